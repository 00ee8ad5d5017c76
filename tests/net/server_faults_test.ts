import { assert, assertEquals, assertFalse, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { connect } from "node:net";
import { ByteArrayEntity, EntityUtils, HttpProcessor, IllegalStateError, InputStreamEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { rawClient, request, response, sleep, until } from "../support/peers.ts";
import { streamOf } from "../support/wire.ts";

const GET = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
const UPLOAD = "a".repeat(2_000_000);
const COUNTED = `PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: ${UPLOAD.length}\r\n\r\n${UPLOAD}`;
const CHUNKED = `PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n1e8480\r\n${UPLOAD}\r\n0\r\n\r\n`;

/** Sends `wire` and half-closes, and gives all that comes back with the errors reported. */
async function converse(wire, handler, options) {
  const errors = [];
  await using server = await HttpServer.listen({ handler, onError: (error) => errors.push(error), ...options });
  using peer = await rawClient(server.port);
  await peer.send(wire);
  peer.socket.end();
  return { received: await peer.rest(), errors };
}

describe("a server", () => {
  it("keeps the connection after an unread upload, unless it has announced a close", async () => {
    const streamed = () => response(200, new InputStreamEntity(streamOf("ok")));
    const begun = ({ entity }) => Promise.resolve(entity?.[Symbol.asyncIterator]().next()).then(streamed);
    for (
      const [upload, handler, isKept] of [
        [COUNTED, streamed, false],
        [COUNTED, () => response(200, "ok"), false],
        [COUNTED, begun, true],
        [CHUNKED, streamed, true],
        [CHUNKED, () => response(200, "ok"), true],
      ]
    ) {
      const { received } = await converse(upload + GET, handler);
      assertEquals([received.match(/ 200 /g).length, received.includes("Connection: close")], [
        isKept ? 2 : 1,
        !isKept,
      ]);
    }
  });

  it("drops an unread upload while it sends a large response, for a client that only then reads", async () => {
    const large = new Uint8Array(20_000_000);
    await using server = await HttpServer.listen({ handler: () => response(200, new ByteArrayEntity(large)) });
    const socket = connect(server.port, "127.0.0.1").pause();
    socket.write(`PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: ${large.length}\r\n\r\n`);
    await new Promise((resolve) => socket.write(large, resolve));
    let received = 0;
    for await (const piece of socket) received += piece.length;
    assert(received > large.length);
  });

  it("lets a handler that has answered finish reading a body that had arrived", async () => {
    let reading;
    await converse("PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 4\r\n\r\nabcd", ({ entity }) => {
      reading = new Response(entity.content).text();
      return response(202);
    });
    assertEquals(await reading, "abcd");
  });

  it("cancels a body of empty pieces once its client has left", async () => {
    async function* nothing() {
      for (let i = 0; i < 2000; i++) yield await sleep(5).then(() => new Uint8Array(0));
    }
    const { errors } = await converse(GET, () => response(200, new InputStreamEntity(nothing())), { bodyTimeout: 50 });
    assertEquals(errors.map(({ name }) => name), ["TimeoutError"]);
  });

  it("sends an HTTP/1.0 client no 101", async () => {
    let isTaken = false;
    const { received } = await converse("GET / HTTP/1.0\r\nUpgrade: a\r\nConnection: upgrade\r\n\r\n", (_, context) => {
      context.onUpgrade = () => void (isTaken = true);
      return response(101);
    });
    assertMatch(received, /^HTTP\/1.1 400 [^]*HTTP\/1.0 request\n$/);
    assertFalse(isTaken);
  });

  it("reports a 101 that nobody takes over", async () => {
    const { errors } = await converse(GET, () => response(101));
    assertEquals(errors.map((error) => error instanceof IllegalStateError && /onUpgrade/.test(error.message)), [true]);
  });

  it("takes a web Response from a handler", async () => {
    for (const handler of [() => new Response("web"), () => Promise.resolve(new Response("web"))]) {
      assertMatch((await converse(GET, handler)).received, /^HTTP\/1.1 200 [^]*content-length: 3\r\n\r\nweb$/i);
    }
  });

  it("reads a body under the Content-Type that an interceptor set, and blames the client for its text", async () => {
    const wire = "PUT / HTTP/1.1\r\nHost: a\r\nContent-Type: text/plain\r\nContent-Length: 1\r\n\r\n\xe9";
    for (const [charset, expected] of [["latin1", /\r\n\r\ne9$/], ["utf-8", /^\S+ 400 /], ["klingon", /^\S+ 415 /]]) {
      const relabel = (received) => void received.setHeader("Content-Type", `text/plain; charset=${charset}`);
      const { received } = await converse(
        wire,
        async ({ entity }) => response(200, (await EntityUtils.toString(entity)).charCodeAt(0).toString(16)),
        { processor: HttpProcessor.forServer({ request: [relabel] }) },
      );
      assertMatch(received, expected);
    }
  });

  it("sees the host of an absolute target, which is also what a client sends", async () => {
    const handler = (received) => response(200, `${received.getHeaders("Host")}`);
    assertMatch((await converse("GET http://b:81/x HTTP/1.1\r\nHost: a\r\n\r\n", handler)).received, /Host: b:81$/);

    const hosts = [];
    const processor = HttpProcessor.forClient({
      response: [(_, context) => void hosts.push(`${context.request.headers[0]}`)],
    });
    await using server = await HttpServer.listen({ handler });
    await using client = new HttpClient({ processor });
    (await client.execute(server.origin, request("GET", "http://origin.test/x"))).close();
    assertEquals(hosts, ["Host: origin.test"]);
  });

  it("lets a client take its time, while the system's buffers hide that it reads", async () => {
    const errors = [];
    const page = response(200, new ByteArrayEntity(new Uint8Array(40_000_000)));
    const server = await HttpServer.listen({
      bodyTimeout: 500,
      handler: () => page,
      onError: (error) => errors.push(error),
    });
    using peer = await rawClient(server.port);
    let size = 0;
    const start = Date.now();
    // 640 KiB for each timeout.
    peer.socket.removeAllListeners("data").on("data", (piece) => {
      peer.socket.pause();
      sleep(start + (size += piece.length) / 1310.72 - Date.now()).then(() => peer.socket.resume());
    });
    await peer.send(GET);
    await until(() => size > 4_000_000);
    assertEquals(errors, []);
    assert(server.connectionCount === 1);
    await server.shutdown({ gracePeriod: 0 });
    await sleep(450);
  });

  it("gives out pieces of a large body that are the reader's to keep", async () => {
    const payload = Uint8Array.from({ length: 3_000_000 }, (_, index) => index % 251);
    const pieces = [];
    await using server = await HttpServer.listen({
      async handler({ entity }) {
        for await (const piece of entity) {
          assertEquals(piece.length, piece.buffer.byteLength);
          pieces.push(structuredClone(piece, { transfer: [piece.buffer] }));
        }
        return response(204);
      },
    });
    await using client = new HttpClient();
    for (const chunked of [false, true]) {
      pieces.length = 0;
      const reply = await client.execute(server.origin, request("PUT", "/", new ByteArrayEntity(payload, { chunked })));
      const whole = new Uint8Array(await new Blob(pieces).arrayBuffer());
      assertEquals([reply.statusCode, whole.length, whole.every((byte, index) => byte === index % 251)], [
        204,
        3e6,
        true,
      ]);
    }
  });
});
