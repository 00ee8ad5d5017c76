import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { gunzipSync } from "node:zlib";
import { ByteArrayEntity, EntityUtils, InputStreamEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES } from "../support/certificates.ts";
import { output, tempFolder, which } from "../support/machine.ts";
import { startNginx } from "../support/nginx.ts";
import { request, response, started } from "../support/peers.ts";
import { pairs, streamOf } from "../support/wire.ts";

async function handler({ method, uri, entity }, { connection }) {
  const summary = `${connection.metrics.requestCount} ${method} ${(await EntityUtils.toByteArray(entity)).length};`;
  return response(200, uri === "/chunked" ? new InputStreamEntity(streamOf(summary, "more")) : summary);
}

describe("our server", () => {
  it("serves curl, plain and over TLS", { ignore: !which("curl") }, async () => {
    using folder = tempFolder();
    const { ca, ...tls } = CERTIFICATES;
    writeFileSync(folder.file("ca.pem"), ca);
    writeFileSync(folder.file("upload"), new Uint8Array(2_000_000));
    for (const options of [{}, { tls }]) {
      await using server = await HttpServer.listen({ ...options, handler });
      const { origin } = server;
      const curl = (...args) =>
        output("curl", ["-sS", "--noproxy", "*", "--cacert", "ca.pem", ...args], { cwd: folder.path });
      assertEquals(await curl(origin, `${origin}/chunked`, origin), "1 GET 0;2 GET 0;more3 GET 0;");
      assertEquals(await curl("--http1.0", `${origin}/chunked`), "1 GET 0;more");
      assertMatch(
        await curl("-I", origin, `${origin}/chunked`),
        /Content-Length: 9\r\n\r\nHTTP[^]*Transfer-Encoding: chunked\r\n\r\n$/,
      );
      assertMatch(
        await curl("-i", "-T", "upload", "-H", "Transfer-Encoding: chunked", "-H", "Expect: 100-continue", origin),
        /^HTTP\/1.1 100 Continue\r\n[^]*1 PUT 2000000;$/,
      );
      assertEquals(await curl("--http2", "-d", "abc", origin), "1 POST 3;");
    }
  });

  it("serves fetch", async () => {
    await using server = await HttpServer.listen({ handler });
    const get = async (path, init) => await (await fetch(server.origin + path, init)).text();
    assertMatch(await get("/chunked", { method: "POST", body: streamOf("ab", "c"), duplex: "half" }), /POST 3;more$/);
    assertEquals(await get("/", { method: "HEAD" }), "");
    const later = [];
    for (let i = 0; i < 4; i++) later.push(await get("/"));
    assertMatch(later.join(""), /[2-9] GET 0;/);
  });
});

describe("our client", () => {
  it("talks to nginx, plain and over TLS with SNI", { ignore: !which("nginx") }, async () => {
    const page = "A line of text.\n".repeat(20_000);
    await using nginx = await startNginx({ "page.txt": page });
    for (const [origin, name] of [[nginx.origin, ""], [nginx.secureOrigin, " wirekit.test"]]) {
      await using client = new HttpClient({ tls: { ca: CERTIFICATES.ca, serverName: "wirekit.test" } });
      const head = await client.execute(origin, request("HEAD", "/page.txt"));
      assertEquals([head.entity, head.getFirstHeader("Content-Length").value], [null, `${page.length}`]);
      assertEquals(await EntityUtils.toString((await client.execute(`${origin}/page.txt`)).entity), page);
      const zipped = await client.execute(origin, request("GET", "/page.txt", null, { "Accept-Encoding": "gzip" }));
      assertEquals([zipped.entity.isChunked, gunzipSync(await EntityUtils.toByteArray(zipped.entity)).toString()], [
        true,
        page,
      ]);
      const cached = await client.execute(
        origin,
        request("GET", "/page.txt", null, { "If-None-Match": head.getFirstHeader("ETag").value }),
      );
      assertEquals([cached.statusCode, cached.getFirstHeader("X-Exchange").value], [304, `4${name}`]);
      await using refused = await client.execute(
        origin,
        request("PUT", "/page.txt", new ByteArrayEntity(new Uint8Array(50_000_000))),
      );
      assertEquals(refused.statusCode, 413);
    }
  });

  it("talks to node:http, plain and over TLS", async () => {
    const { ca, ...tls } = CERTIFICATES;
    const listener = (incoming, outgoing) => {
      outgoing.writeHead(200, { "X-Port": incoming.socket.remotePort });
      incoming.on("data", (piece) => outgoing.write(piece)).on("end", () => {
        outgoing.addTrailers({ "X-Method": incoming.method });
        outgoing.end();
      });
    };
    for (
      const [made, scheme] of [[http.createServer(listener), "http"], [https.createServer(tls, listener), "https"]]
    ) {
      await using server = await started(made, scheme);
      await using client = new HttpClient({ tls: { ca } });
      const ports = new Set();
      for (
        const [sent, body] of [[request("POST", "/", new InputStreamEntity(streamOf("ab", "c"))), "abc"], [
          request("PUT", "/", "é", { Expect: "100-continue" }),
          "é",
        ], [request("HEAD"), ""]]
      ) {
        const reply = await client.execute(server.origin, sent);
        assertEquals([await EntityUtils.toString(reply.entity), pairs(reply.entity?.trailers ?? [])], [
          body,
          body ? [["X-Method", sent.method]] : [],
        ]);
        ports.add(reply.getFirstHeader("X-Port").value);
      }
      assertEquals(ports.size, 1);
    }
  });
});
