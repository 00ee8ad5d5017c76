import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { AsyncLocalStorage } from "node:async_hooks";
import { EntityUtils, fromFetchHandler, HttpProcessor, InputStreamEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES } from "../support/certificates.ts";
import { rawClient, request, response, sleep, until } from "../support/peers.ts";

const GET = (path = "/", more = "") => `GET ${path} HTTP/1.1\r\nHost: a\r\n${more}\r\n`;
const POST = (length, more = "") => `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n${more}\r\n`;
const SIZES = [0, 100, 20_000, 70_000, 1_000_000, 1];

/**
 * Starts a server in the store "server". Its interceptor notes in `starts` the stores that each request starts with, and
 * then changes them for good.
 */
async function watched(handler, options) {
  const [outer, unset, starts] = [new AsyncLocalStorage(), new AsyncLocalStorage(), []];
  const note = ({ uri }) => {
    starts.push(`${outer.getStore()} ${unset.getStore()}`);
    outer.enterWith(uri);
    unset.enterWith(uri);
  };
  const processor = HttpProcessor.forServer({ request: [note] });
  const server = await outer.run("server", () => HttpServer.listen({ handler, processor, ...options }));
  const assertClean = (count) => assertEquals(starts, Array(count).fill("server undefined"));
  return Object.assign(server, { outer, assertClean });
}

const measure = async ({ entity }) => {
  await sleep(1);
  return response(200, `${(await EntityUtils.toByteArray(entity)).length} bytes`);
};

describe("each request starts in the async context of listen", () => {
  it("when it is pipelined, though no store was in use before the first", async () => {
    const [storage, seen] = [new AsyncLocalStorage(), []];
    await using server = await HttpServer.listen({
      handler({ uri }) {
        seen.push(storage.getStore());
        storage.enterWith(uri);
        return uri === "/slow" ? sleep(1).then(() => response()) : response();
      },
    });
    using peer = await rawClient(server.port);
    await peer.send(GET() + GET() + GET("/slow") + GET("/", "Connection: close\r\n"));
    await peer.rest();
    assertEquals(seen, Array(4).fill(undefined));
  });

  const handlers = {
    "a handler": measure,
    "a Fetch handler": fromFetchHandler((it) => sleep(1).then(async () => new Response(`${await it.text()}`))),
  };
  for (const [name, handler] of Object.entries(handlers)) {
    for (const scheme of ["HTTP", "HTTPS"]) {
      it(`after ${name} has read bodies of each size over ${scheme}`, async () => {
        const { ca, cert, key } = CERTIFICATES;
        await using server = await watched(handler, { tls: scheme === "HTTPS" ? { cert, key } : undefined });
        await using client = new HttpClient({ maxPerRoute: 1, tls: scheme === "HTTPS" ? { ca } : undefined });
        for (const size of SIZES) {
          await EntityUtils.consume(
            (await client.execute(server.origin, request("POST", "/", "a".repeat(size)))).entity,
          );
        }
        server.assertClean(SIZES.length);
        assertEquals(server.connectionCount, 1);
      });
    }
  }

  it("after a 100", async () => {
    await using server = await watched(measure);
    using peer = await rawClient(server.port);
    await peer.send(POST(70_000, "Expect: 100-continue\r\n"));
    await peer.expect(" 100 ");
    await peer.send("a".repeat(70_000) + GET());
    await peer.expect("\n0 bytes");
    server.assertClean(2);
  });

  it("when it is an upgrade, whose new owner goes on in the request's own", async () => {
    let store;
    await using server = await watched((message, context) => {
      if (message.uri !== "/chat") return measure(message);
      context.onUpgrade = (transport) => (store = server.outer.getStore(), transport.close());
      return response(101, null, { Connection: "upgrade", Upgrade: "chat" });
    });
    using peer = await rawClient(server.port);
    await peer.send(POST(70_000) + "a".repeat(70_000) + GET("/chat", "Connection: upgrade\r\nUpgrade: chat\r\n"));
    await peer.rest();
    server.assertClean(2);
    assertEquals(store, "/chat");
  });

  it("when it cannot be parsed", async () => {
    let store;
    await using server = await watched(measure, { onError: () => store = server.outer.getStore() });
    using peer = await rawClient(server.port);
    await peer.send(POST(70_000) + "a".repeat(70_000));
    await peer.expect("bytes");
    await peer.send("nonsense\r\n\r\n");
    await peer.rest();
    assertEquals(store, "server");
  });

  it("and hears of its client's departure in no other request's", async () => {
    const seen = {};
    await using server = await watched((message, { signal }) => {
      if (message.uri !== "/events") return measure(message);
      signal.onabort = () => seen.abort = server.outer.getStore();
      const body = new ReadableStream({ cancel: () => void (seen.cancel = server.outer.getStore()) });
      return response(200, new InputStreamEntity(body), { "Content-Type": "text/event-stream" });
    });
    using peer = await rawClient(server.port);
    await peer.send(GET("/first") + GET("/events"));
    await peer.expect("event-stream");
    peer.socket.destroy();
    await until(() => Object.keys(seen).length === 2);
    assertEquals(seen, { abort: "server", cancel: "/events" });
  });
});

describe("a pooled client connection", () => {
  it("runs the interceptors of each request in the async context of its caller", async () => {
    const [storage, seen] = [new AsyncLocalStorage(), []];
    const note = (_, { request }) => void seen.push([request.uri, storage.getStore()]);
    await using server = await HttpServer.listen({ handler: () => response(200, "a".repeat(70_000)) });
    const processor = HttpProcessor.forClient({ request: [note], response: [note] });
    await using client = new HttpClient({ maxPerRoute: 1, processor });
    const call = (uri) =>
      storage.run(uri, async () => {
        await EntityUtils.consume((await client.execute(server.origin, request("GET", uri))).entity);
        seen.push([uri, storage.getStore()]);
      });
    await Promise.all(["/a", "/b", "/c"].map(call));
    await call("/d");
    assertEquals([seen.length, seen.filter(([uri, store]) => uri !== store)], [12, []]);
  });
});
