import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteArrayEntity, EntityUtils, HttpServerConnection, HttpService, InputStreamEntity } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { deferred, rawClient, response, scripted, sleep, until } from "../support/peers.ts";
import { streamOf } from "../support/wire.ts";

const GET = (path = "/") => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
const PUT = (body) => `PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: ${body.length}\r\n\r\n${body}`;

/** Serves a transport as `HttpServer` does. */
async function serve(socket, handler) {
  const connection = new HttpServerConnection(socket);
  new HttpService({ handler }).serve(connection, false);
  await connection.closed;
}

describe("pipelined responses", () => {
  it("share writes when they are ready together", async () => {
    const socket = scripted(GET().repeat(100)).end();
    await serve(socket, () => response(204));
    assertEquals(socket.sent.match(/ 204 /g).length, 100);
    assert(socket.writes < 50, `${socket.writes} writes`);
  });

  it("wait neither for a later handler nor for the rest of a later request", async () => {
    for (const next of [GET("/slow"), "GET /", PUT("body").slice(0, -1)]) {
      const gate = deferred();
      await using server = await HttpServer.listen({
        handler: ({ uri, entity }) =>
          uri === "/slow"
            ? gate.promise
            : entity
            ? EntityUtils.toString(entity).then(() => response())
            : response(200, "first"),
      });
      using peer = await rawClient(server.port);
      await peer.send(GET() + next);
      await peer.expect("first");
      gate.resolve(response());
    }
  });

  it("do not wait for a series of handlers that compute", async () => {
    const [socket, seen] = [scripted(GET().repeat(3)).end(), []];
    await serve(socket, () => {
      seen.push(socket.writes);
      for (const end = Date.now() + 10; Date.now() < end;);
      return response(204);
    });
    assertEquals(seen.slice(0, 2), [0, 1]);
  });

  it("are not lost when a later handler drops the connection", async () => {
    const socket = scripted(GET() + GET("/drop"));
    await serve(socket, ({ uri }, { connection }) => (uri === "/drop" && connection.shutdown(), response(200, uri)));
    assertMatch(socket.sent, /^HTTP\/1.1 200 OK\r\n[^/]*text\/plain[^/]*\/$/);
  });

  it("keep their order and their own bodies, however each is made", async () => {
    const makers = [
      (text) => response(200, text),
      (text) => sleep(1).then(() => response(200, text)),
      (text) => response(200, new InputStreamEntity(streamOf(text))),
      (text) => response(200, text.padEnd(100_000)),
    ];
    await using server = await HttpServer.listen({
      handler: async ({ entity }) => {
        const text = await EntityUtils.toString(entity);
        return makers[text.slice(1, -1) % 4](text);
      },
    });
    using peer = await rawClient(server.port);
    const bodies = Array.from({ length: 60 }, (_, number) => `<${number}>`);
    peer.socket.end(bodies.map(PUT).join(""));
    assertEquals((await peer.rest()).match(/<\d+>/g), bodies);
  });

  it("stop being made for a client that never reads", async () => {
    let handled = 0;
    const page = new ByteArrayEntity(new Uint8Array(20_000));
    const server = await HttpServer.listen({ handler: () => (handled++, response(200, page)) });
    using peer = await rawClient(server.port);
    peer.socket.pause();
    peer.socket.write(GET().repeat(20_000));
    await until(async () => {
      const before = handled;
      await sleep(100);
      return handled > 0 && handled === before;
    });
    // The system's own buffers hold some megabytes.
    assert(handled < 2000, `${handled} responses were made`);
    await server.shutdown({ gracePeriod: 0 });
  });
});
