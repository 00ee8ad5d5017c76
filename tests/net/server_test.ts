import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { equals } from "@std/bytes";
import { describe, it } from "@std/testing/bdd";
import { randomBytes } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import {
  ByteArrayEntity,
  ConnectError,
  ConnectionClosedError,
  EntityUtils,
  fromFetchHandler,
  InputStreamEntity,
  TimeoutError,
} from "@wirekit/core";
import { HttpClient, HttpServer, openFileEntity } from "@wirekit/core/net";
import { CERTIFICATES } from "../support/certificates.ts";
import { tempFolder } from "../support/machine.ts";
import { deferred, rawClient, request, response, sleep, until } from "../support/peers.ts";
import { bytes, pairs, streamOf, text } from "../support/wire.ts";

const GET = (path = "/") => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
const hello = () => response(200, "hello");
const echo = (received) => response(200, received.entity);
const bodyOf = async (reply) => await EntityUtils.toString((await reply).entity);

describe("HttpServer", () => {
  it("echoes a large body while it is still arriving, over TCP, TLS and a Unix socket", async () => {
    using folder = tempFolder();
    const [{ ca, ...tls }, socketPath, payload] = [CERTIFICATES, folder.file("s"), randomBytes(12_000_000)];
    for (
      const [serverOptions, clientOptions] of [[{}, {}], [{ tls }, { tls: { ca } }], [{ socketPath }, { socketPath }]]
    ) {
      await using server = await HttpServer.listen({ ...serverOptions, handler: echo });
      await using client = new HttpClient({ ...clientOptions, timeout: 10_000 });
      for (const [chunked, headers] of [[false, {}], [true, {}], [false, { Connection: "close" }]]) {
        const entity = new ByteArrayEntity(payload, chunked ? { trailers: { Sum: "1" } } : {});
        const reply = await client.execute(server.origin, request("PUT", "/", entity, headers));
        assert(equals(await EntityUtils.toByteArray(reply.entity), payload));
        assertEquals([pairs(reply.entity.trailers), client.pool.totalStats.available], [
          chunked ? [["Sum", "1"]] : [],
          headers.Connection ? 0 : 1,
        ]);
      }
    }
    assert(!existsSync(socketPath));
  });

  it("binds loopback, and tells handlers who is calling", async () => {
    await using server = await HttpServer.listen({
      handler: (_, { connection }) => response(200, `${connection.remoteAddr.hostname} ${connection.localAddr.port}`),
    });
    assertEquals([server.origin, await (await fetch(server.origin)).text()], [
      `http://127.0.0.1:${server.port}`,
      `127.0.0.1 ${server.port}`,
    ]);
    await assertRejects(() => HttpServer.listen({ port: server.port, handler: hello }), Error);
    await assertRejects(() => HttpServer.listen({ headTimeout: -1, handler: hello }), RangeError);
    await assertRejects(() => HttpServer.listen({ tls: CERTIFICATES, socketPath: "s", handler: hello }), TypeError);
  });

  it("is verified by the client: its authority and its name", async () => {
    const { ca, ...tls } = CERTIFICATES;
    await using server = await HttpServer.listen({ tls, handler: fromFetchHandler(({ url }) => new Response(url)) });
    for (const options of [{}, { ca, serverName: "other.test" }]) {
      await using client = new HttpClient({ tls: options });
      await assertRejects(() => client.execute(server.origin), ConnectError);
    }
    using plain = await rawClient(server.port);
    await plain.send(GET());
    await using client = new HttpClient({ tls: { ca: [ca], serverName: "wirekit.test" } });
    assertEquals(await bodyOf(client.execute(`${server.origin}/a`)), `https://127.0.0.1:${server.port}/a`);
  });

  it("delivers the very end of a large TLS response to a slow reader", async () => {
    const { ca, ...tls } = CERTIFICATES;
    await using server = await HttpServer.listen({
      tls,
      handler: () => response(200, new ByteArrayEntity(new Uint8Array(9_000_000))),
    });
    await using client = new HttpClient({ tls: { ca }, timeout: 5000 });
    let [size, pieces] = [0, 0];
    for await (const piece of (await client.execute(server.origin)).entity) {
      size += piece.length;
      if (pieces++ % 4 === 0) await sleep(1);
    }
    assertEquals(size, 9_000_000);
  });

  it("answers a client that half-closes after its request", async () => {
    await using server = await HttpServer.listen({ handler: () => sleep(30).then(hello) });
    using peer = await rawClient(server.port);
    peer.socket.end(GET() + GET());
    assertEquals((await peer.rest()).match(/hello/g).length, 2);
  });

  it("does not lose a refusal to a client that goes on sending", async () => {
    await using server = await HttpServer.listen({
      handler: async ({ entity }) => response(200, await EntityUtils.toString(entity, { maxLength: 9 })),
    });
    for (
      const [start, status] of [["GET / HTTP/1.1\r\nA: ", 431], [
        "PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 8000000\r\n\r\n",
        413,
      ]]
    ) {
      using peer = await rawClient(server.port);
      peer.socket.pause();
      assertEquals(await peer.send(start + "a".repeat(8_000_000)) ?? null, null);
      peer.socket.resume();
      assertMatch(await peer.rest(), new RegExp(`^HTTP/1.1 ${status} `));
    }
    await using client = new HttpClient();
    const endless = new InputStreamEntity(Array(4000).fill(new Uint8Array(65536)));
    await using reply = await client.execute(server.origin, request("PUT", "/", endless));
    assertEquals(reply.statusCode, 413);
  });

  it("cuts off clients that trickle, idle or never read, while others are served", async () => {
    const errors = [];
    const handler = async ({ uri, entity }) =>
      uri === "/large"
        ? response(200, new InputStreamEntity(Array(4000).fill(new Uint8Array(65536))))
        : (await EntityUtils.consume(entity), hello());
    await using server = await HttpServer.listen({
      handler,
      headTimeout: 300,
      bodyTimeout: 300,
      idleTimeout: 300,
      lingerTimeout: 50,
      onError: (error) => errors.push(error),
    });
    using slowHead = await rawClient(server.port),
      slowBody = await rawClient(server.port),
      idle = await rawClient(server.port),
      deaf = await rawClient(server.port);
    deaf.socket.pause();
    await Promise.all([
      slowHead.send("GET /"),
      slowBody.send("PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 9999\r\n\r\n"),
      deaf.send(GET("/large")),
    ]);
    const trickle = setInterval(() => [slowHead, slowBody].forEach((peer) => peer.isEnded || peer.send("a")), 50);
    try {
      await using client = new HttpClient();
      assertEquals(await bodyOf(client.execute(server.origin)), "hello");
      await until(() => server.connectionCount === 0);
    } finally {
      clearInterval(trickle);
    }
    assertEquals(
      (await Promise.all([slowHead, slowBody, idle].map((peer) => peer.rest()))).map((wire) => wire.slice(9, 12)),
      ["408", "408", ""],
    );
    assertEquals(errors.map((error) => error instanceof TimeoutError), [true, true, true]);
  });

  it("makes connections beyond its cap wait", async () => {
    await using server = await HttpServer.listen({ handler: hello, maxConnections: 1 });
    using first = await rawClient(server.port), second = await rawClient(server.port);
    await Promise.all([first.send(GET()), second.send(GET()), first.expect("hello"), sleep(50)]);
    assertEquals([second.received, server.connectionCount], ["", 1]);
    first.socket.end();
    await second.expect("hello");
  });

  it("shuts down gracefully: idle connections at once, busy ones when done, stuck ones at the deadline", async () => {
    const [gate, seen] = [deferred(), []];
    const handler = (
      { uri },
    ) => (seen.push(uri), uri === "/" ? hello() : uri === "/busy" ? gate.promise : new Promise(() => {}));
    const server = await HttpServer.listen({ handler });
    using idle = await rawClient(server.port),
      busy = await rawClient(server.port),
      stuck = await rawClient(server.port);
    await Promise.all([
      idle.send(GET()),
      busy.send(GET("/busy")),
      stuck.send(GET("/stuck")),
      idle.expect("hello"),
      until(() => seen.length === 3),
    ]);
    const done = server.shutdown({ gracePeriod: 400 });
    await idle.rest();
    await assertRejects(() => rawClient(server.port));
    gate.resolve(hello());
    assertMatch(await busy.rest(), /Connection: close\r\n\r\nhello$/);
    await Promise.all([done, server.finished, server.close()]);
    assertEquals([await stuck.rest(), server.connectionCount], ["", 0]);
  });

  it("lets the client see that a body's source failed", async () => {
    const errors = [];
    await using server = await HttpServer.listen({
      handler: () => response(200, new InputStreamEntity(streamOf("ab"), { contentLength: 3 })),
      onError: (error) => errors.push(error.message),
    });
    await using client = new HttpClient();
    await assertRejects(() => bodyOf(client.execute(server.origin)), ConnectionClosedError);
    assertEquals(errors, ["The stream ended after 2 of 3 bytes"]);
  });

  it("hands both ends of an upgrade or a tunnel to their new owners", async () => {
    for (
      const [sent, status] of [[request("GET", "/", null, { Connection: "Upgrade", Upgrade: "shout" }), 101], [
        request("CONNECT", "a:1"),
        200,
      ]]
    ) {
      const into = new Uint8Array(9);
      const read = async (transport) => text(into.subarray(0, await transport.read(into)));
      const server = await HttpServer.listen({
        handler(_, context) {
          context.onUpgrade = async (transport) =>
            void await transport.write(bytes((await read(transport)).toUpperCase()));
          return response(status);
        },
      });
      await using client = new HttpClient();
      let transport;
      await client.execute(server.origin, sent, { onUpgrade: (taken) => transport = taken });
      await transport.write(bytes("ping"));
      assertEquals([await read(transport), client.pool.totalStats.leased, server.connectionCount], ["PING", 0, 1]);
      await server.shutdown({ gracePeriod: 0 });
      assertEquals(await transport.read(into).catch(() => null), null);
      transport.close();
    }
  });

  it("sends a file, and fails if it has shrunk", async () => {
    using folder = tempFolder();
    const [path, payload] = [folder.file("a"), randomBytes(200_000)];
    writeFileSync(path, payload);
    const entity = await openFileEntity(path);
    await using server = await HttpServer.listen({ handler: () => response(200, entity) });
    await using client = new HttpClient();
    for (let i = 0; i < 2; i++) {
      assert(equals(await EntityUtils.toByteArray((await client.execute(server.origin)).entity), payload));
    }
    writeFileSync(path, "a");
    await assertRejects(() => EntityUtils.toByteArray(entity), ConnectionClosedError, "short");
    await assertRejects(() => openFileEntity(folder.path), TypeError);
  });
});
