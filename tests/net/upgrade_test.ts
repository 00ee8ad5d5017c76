import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer } from "node:http";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { BasicHttpResponse, fromFetchHandler, HttpContext, HttpServerConnection } from "@wirekit/core";
import { delegateUpgrade, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES } from "../support/certificates.ts";
import { deferred, rawClient, sleep, started, until } from "../support/peers.ts";
import { bytes } from "../support/wire.ts";

// Deno 2.2 shows this global only to packages, which a bundle of ws is not.
globalThis.Buffer ??= Buffer;
const { WebSocket: WsClient, WebSocketServer } = await import("ws");

const HANDSHAKE = "GET /chat?a HTTP/1.1\r\nHost: a\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n" +
  "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\nSec-WebSocket-Version: 13\r\n\r\n";

/** The text "hi" as a client sends it, with a mask of zeros, and as a server does (RFC 6455, section 5.2). */
const [HI_UP, HI_DOWN] = ["\x81\x82\0\0\0\0hi", "\x81\x02hi"];

const KINDS = {
  "plain handler": (listener) => (_, context) => delegateUpgrade(context, listener),
  "Fetch handler": (listener) => fromFetchHandler((_, context) => delegateUpgrade(context, listener)),
  "Hono app with a middleware": (listener) =>
    fromFetchHandler(new Hono().use(cors()).all("*", (c) => delegateUpgrade(c.env, listener)).fetch),
};
const plain = KINDS["plain handler"];

/** An echo server of `ws`, which notes the code of each close. */
function echo(options = {}) {
  const sockets = new WebSocketServer({ noServer: true, ...options });
  const codes = [];
  const onSocket = (peer) =>
    peer.on("message", (data, binary) => peer.send(data, { binary })).on("close", (code) => codes.push(code));
  return { sockets, codes, listener: (...given) => sockets.handleUpgrade(...given, onSocket) };
}

async function opened(server, options) {
  const client = new WsClient(server.origin.replace("http", "ws"), options);
  await once(client, "open");
  return client;
}

async function echoed(client, data) {
  client.send(data);
  return (await once(client, "message"))[0];
}

describe("delegateUpgrade", () => {
  for (const [kind, handlerOf] of Object.entries(KINDS)) {
    it(`serves ws from a ${kind}, with large and compressed messages`, async () => {
      for (const perMessageDeflate of [false, true]) {
        const { listener, codes } = echo({ perMessageDeflate });
        await using server = await HttpServer.listen({ handler: handlerOf(listener) });
        const client = await opened(server);
        const large = Buffer.alloc(3_000_000, "0123456");
        assertEquals(`${await echoed(client, "é")}`, "é");
        assert(large.equals(await echoed(client, large)));
        client.close(4000);
        await until(() => codes.length > 0 && server.connectionCount === 0);
        assertEquals(codes, [4000]);
      }
    });

    it(`follows the responses to pipelined requests, and loses no early frame, in a ${kind}`, async () => {
      const upgrade = handlerOf(echo().listener);
      for (const size of [1, 60_000, 3_000_000]) {
        const page = BasicHttpResponse.of(200, "x".repeat(size));
        const handler = (request, context) => request.uri === "/" ? page : upgrade(request, context);
        await using server = await HttpServer.listen({ handler });
        using peer = await rawClient(server.port);
        await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n".repeat(2) + HANDSHAKE + HI_UP);
        await until(() => peer.received.endsWith(HI_DOWN));
        const responses = peer.received.split("HTTP/1.1 ").slice(1).map((it) => it.split("\r\n\r\n"));
        assertEquals(responses.map(([head, body]) => [head.slice(0, 3), body.length]), [
          ["200", size],
          ["200", size],
          ["101", HI_DOWN.length],
        ]);
      }
    });
  }

  it("serves the runtime's own WebSocket", { ignore: !globalThis.WebSocket }, async () => {
    await using server = await HttpServer.listen({ handler: plain(echo().listener) });
    const client = new WebSocket(server.origin.replace("http", "ws"), ["chat"]);
    client.onopen = () => client.send("hi");
    const { data } = await new Promise((resolve) => client.onmessage = resolve);
    client.close(1000);
    const { code } = await new Promise((resolve) => client.onclose = resolve);
    assertEquals([data, client.protocol, code], ["hi", "chat", 1000]);
  });

  it("serves ws over TLS", async () => {
    const { cert, key, ca } = CERTIFICATES;
    const seen = [];
    const { listener, codes } = echo({ verifyClient: ({ secure }) => seen.push(secure) });
    await using server = await HttpServer.listen({ tls: { cert, key }, handler: plain(listener) });
    const client = await opened(server, { ca });
    const large = Buffer.alloc(1_000_000, "0123456");
    assert(large.equals(await echoed(client, large)));
    client.close(1000);
    await until(() => codes.length > 0 && server.connectionCount === 0);
    assertEquals([seen, codes], [[true], [1000]]);
  });

  it("outlives the timeouts of HTTP, and has the grace period of a shutdown", async () => {
    const { listener, codes } = echo();
    const timeouts = { idleTimeout: 200, bodyTimeout: 200 };
    await using server = await HttpServer.listen({ handler: plain(listener), ...timeouts });
    const [polite, stubborn] = [await opened(server), await opened(server)];
    await sleep(300);
    const stopping = server.shutdown({ gracePeriod: 1000 });
    assertEquals(`${await echoed(polite, "still here")}`, "still here");
    polite.close(1001);
    assertEquals((await once(stubborn, "close"))[0], 1006);
    await stopping;
    await until(() => codes.length === 2);
    assertEquals(codes, [1001, 1006]);
  });

  it("lets the listener refuse", async () => {
    await using server = await HttpServer.listen({ handler: plain(echo({ verifyClient: () => false }).listener) });
    for (const [wire, status] of [[HANDSHAKE, 401], ["GET / HTTP/1.1\r\nHost: a\r\n\r\n", 400]]) {
      using peer = await rawClient(server.port);
      await peer.send(wire);
      assertEquals((await peer.rest()).match(/HTTP\/1.1 \d+/g), [`HTTP/1.1 ${status}`]);
    }
    await until(() => server.connectionCount === 0);
  });

  it("gives a listener the message and the socket that node:http would", async () => {
    const wire = HANDSHAKE.replace("Upgrade: websocket", "Upgrade: x\r\nCookie: a\r\ncookie: b\r\nX: 1\r\nX: 2");
    async function seenAt(port, arrival) {
      using peer = await rawClient(port);
      await peer.send(wire);
      const [{ method, url, httpVersion, headers, rawHeaders, socket: own }, socket, head] = await arrival.promise;
      const addresses = [own.remoteAddress, own.remotePort === peer.socket.localPort, own.localPort === port];
      return [method, url, httpVersion, { ...headers }, rawHeaders, addresses, Buffer.isBuffer(head), own === socket];
    }
    const [ours, theirs] = [deferred(), deferred()];
    await using server = await HttpServer.listen({ handler: plain((...given) => ours.resolve(given)) });
    await using model = await started(createServer().on("upgrade", (...given) => theirs.resolve(given)));
    assertEquals(await seenAt(server.port, ours), await seenAt(model.port, theirs));
    (await ours.promise)[1].destroy();
  });

  it("gives a socket that times out, and that reads on after its own end", async () => {
    const events = [];
    const listener = (_, socket) => {
      socket.on("data", (data) => events.push(`${data}`)).on("close", () => events.push("close"));
      socket.setNoDelay(true).setKeepAlive(true, 0).unref().ref().setTimeout(20, () => socket.end("quiet"));
    };
    await using server = await HttpServer.listen({ handler: plain(listener) });
    using peer = await rawClient(server.port);
    await peer.send(HANDSHAKE);
    assertEquals(await peer.rest(), "quiet");
    peer.socket.end("late");
    await until(() => events.includes("close"));
    assertEquals([events, server.connectionCount], [["late", "close"], 0]);
  });

  it("is void if a middleware answers otherwise, and reports a listener that fails", async () => {
    const errors = [];
    const app = new Hono().use(async (c, next) => {
      await next();
      if (c.req.path === "/") c.res = new Response("no", { status: 403 });
    }).get("*", (c) => delegateUpgrade(c.env, () => Promise.reject(new SyntaxError())));
    const onError = (error) => errors.push(error.name);
    await using server = await HttpServer.listen({ handler: fromFetchHandler(app.fetch), onError });
    using peer = await rawClient(server.port);
    await peer.send(HANDSHAKE.replace("/chat?a", "/") + HANDSHAKE);
    assertMatch(await peer.rest(), /^HTTP\/1.1 403 [^]*\r\n\r\nno$/);
    await until(() => errors.length > 0 && server.connectionCount === 0);
    assertEquals(errors, ["SyntaxError"]);
  });

  it("names a wrong argument", async () => {
    for (const wrong of [undefined, new HttpContext(), new Request("http://a/")]) {
      assertThrows(() => delegateUpgrade(wrong, () => {}), TypeError, "second argument");
    }
    const failure = deferred();
    await using server = await HttpServer.listen({ handler: plain(undefined), onError: failure.resolve });
    assertEquals((await (await fetch(server.origin)).text()).trim(), "Internal Server Error");
    assertMatch((await failure.promise).message, /without a listener/);
  });

  it("is what onError points to, when a WebSocket's 101 is not taken", async () => {
    const failure = deferred();
    const upgrade = globalThis.Deno
      ? fromFetchHandler((request) => Deno.upgradeWebSocket(request).response)
      : () => BasicHttpResponse.of(101, null, { Upgrade: "websocket", Connection: "Upgrade" });
    await using server = await HttpServer.listen({ handler: upgrade, onError: failure.resolve });
    using peer = await rawClient(server.port);
    await peer.send(HANDSHAKE);
    assertMatch((await failure.promise).message, /delegateUpgrade.*upgradeWebSocket/);
  });
});

describe("detach, in a handler", () => {
  const pipelined = "GET /first HTTP/1.1\r\nHost: a\r\n\r\nGET /raw HTTP/1.1\r\nHost: a\r\n\r\n";
  const detaching = (use) => ({ uri }, { connection }) =>
    uri === "/first" ? BasicHttpResponse.of(200, "first") : use(connection.detach()).then(() => new Response());

  it("writes, ends and closes only after the responses to earlier requests", async () => {
    const uses = {
      firstraw: (transport) => transport.write(bytes("raw")).finally(transport.close),
      first: (transport) => Promise.resolve(transport.close()),
      "\nfirst": (transport) => transport.closeWrite().finally(transport.close),
    };
    for (const [ending, use] of Object.entries(uses)) {
      await using server = await HttpServer.listen({ handler: detaching(use) });
      using peer = await rawClient(server.port);
      await peer.send(pipelined);
      assertMatch(await peer.rest(), new RegExp(`^HTTP/1.1 200 [^]*${ending}$`));
    }
  });

  it("closes if those responses cannot leave", async () => {
    const closed = deferred();
    const requests = [bytes(pipelined)];
    const connection = new HttpServerConnection({
      read: (into) => Promise.resolve(requests.length ? (into.set(requests.pop()), pipelined.length) : null),
      write: () => sleep(5).then(() => Promise.reject(new Error("gone"))),
      close: closed.resolve,
    });
    await connection.receiveRequestHeader();
    const sending = connection.sendResponse(BasicHttpResponse.of(204)).catch(() => {});
    await assertRejects(() => connection.detach().write(bytes("raw")), Error, "gone");
    await Promise.all([closed.promise, sending]);
  });
});
