import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { streamSSE } from "hono/streaming";
import { BasicHttpRequest, EntityUtils, fromFetchHandler, InputStreamEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { sleep, started } from "../support/peers.ts";
import { streamOf, text } from "../support/wire.ts";

const app = new Hono()
  .use("/cors", cors())
  .get("/text", (c) => c.text("héllo"))
  .get("/bare", () => new Response("hi"))
  .get("/long", () => new Response("é".repeat(100_000)))
  .get("/json", (c) => c.json({ a: 1 }, 201, { "X-Extra": "1" }))
  .get("/html", (c) => c.html("<p>"))
  .get("/bytes", (c) => c.body(Uint8Array.of(0, 255), 200, { "Content-Type": "image/png" }))
  .get("/empty", (c) => c.body(null, 204))
  .get("/moved", (c) => c.redirect("/text", 308))
  .get("/cors", (c) => c.text("open"))
  .get("/query/:id", (c) => c.json([c.req.param("id"), c.req.queries(), c.req.header("x-twice")]))
  .get("/cookies", (c) => {
    setCookie(c, "a", "1", { expires: new Date(1e12) });
    setCookie(c, "b", "2");
    return c.json(getCookie(c));
  })
  .get("/events", (c) =>
    streamSSE(c, async (stream) => {
      for (const data of "ab") await stream.writeSSE({ data }).then(() => sleep(20));
    }))
  .post("/echo", async (c) => c.json(await c.req.json()))
  .post("/form", async (c) => {
    const { name, file } = await c.req.parseBody();
    return c.json([name, await file?.text()]);
  })
  .put("/length", async (c) => c.text(`${(await c.req.arrayBuffer()).byteLength}`))
  .get("/throw", () => Promise.reject(new Error("broken")))
  .onError((error, c) => c.text(error.message, 500));

/** Starts the server that Hono usually runs on in this runtime. */
function usualServer() {
  const hostname = "127.0.0.1";
  if (globalThis.Deno) {
    const server = Deno.serve({ hostname, port: 0, onListen() {} }, app.fetch);
    return { origin: `http://${hostname}:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
  }
  if (globalThis.Bun) {
    const server = Bun.serve({ hostname, port: 0, fetch: app.fetch });
    return { origin: server.url.origin, [Symbol.asyncDispose]: () => server.stop(true) };
  }
  return started(createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }));
}

function requests() {
  const form = new FormData();
  form.append("name", "é");
  form.append("file", new File(["content"], "a.txt"));
  const paths = "text bare long json html bytes empty moved cors events throw missing".split(" ");
  return [
    ...paths.map((path) => ["GET", `/${path}`]),
    ["HEAD", "/json"],
    ["OPTIONS", "/cors", null, { Origin: "http://a", "Access-Control-Request-Method": "PUT" }],
    ["GET", "/query/a%20b?q=%C3%A9&q=2", null, [["X-Twice", "1"], ["X-Twice", "2"]]],
    ["GET", "/cookies", null, [["Cookie", "x=1"], ["Cookie", "y=2"]]],
    ["POST", "/echo", '{"é":1}'],
    ["POST", "/echo", new InputStreamEntity(streamOf("[1,", "2]"))],
    ["POST", "/form", form],
    ["POST", "/form", new URLSearchParams({ name: "é" })],
    ["PUT", "/length", new Uint8Array(1_000_000)],
    ["PUT", "/length"],
  ].map((parts) => BasicHttpRequest.of(...parts));
}

async function transcript(origin) {
  await using client = new HttpClient();
  const lines = [];
  for (const request of requests()) {
    const response = await client.execute(origin, request);
    const headers = response.headers.map(({ name, value }) => `${name}: ${value}`.toLowerCase().replaceAll("; ", ";"))
      .filter((line) => /^(?:content-type|location|set-cookie|access-control-.*|x-.*|cache-control):/.test(line));
    lines.push([
      `${request}`,
      response.statusCode,
      headers.sort(),
      text(await EntityUtils.toByteArray(response.entity)),
    ]);
  }
  return lines;
}

describe("a Hono app", () => {
  it("answers as it does on the runtime's own server", async () => {
    await using usual = await usualServer();
    await using ours = await HttpServer.listen({ handler: fromFetchHandler(app.fetch) });
    const expected = await transcript(usual.origin);
    (await transcript(ours.origin)).forEach((line, index) => assertEquals(line, expected[index]));
  });

  it("gives each body in memory its length", async () => {
    await using server = await HttpServer.listen({ handler: fromFetchHandler(app.fetch) });
    await using client = new HttpClient();
    const lengths = { text: 6, bare: 2, long: 200_000, json: 7, bytes: 2, cors: 4, events: -1 };
    for (const [path, length] of Object.entries(lengths)) {
      await using response = await client.execute(`${server.origin}/${path}`);
      assertEquals(response.entity.contentLength, length, path);
    }
  });
});
