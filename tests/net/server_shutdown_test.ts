import { assertEquals, assertInstanceOf, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BasicHttpResponse, ConnectionClosedError, fromFetchHandler, HttpProcessor } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { deferred, rawClient, response, sleep, until } from "../support/peers.ts";

const GET = (path = "/") => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
const EVENTS = { "Content-Type": "Text/Event-Stream; charset=utf-8" };

describe("shutdown", () => {
  /** Starts a server with one handler that waits for `work`, and whose connection is gone. */
  async function orphaned(work) {
    let connection;
    const server = await HttpServer.listen({
      handler: (_, context) => (connection = context.connection, work.then(() => response())),
    });
    using peer = await rawClient(server.port);
    await peer.send(GET());
    await until(() => connection);
    peer.socket.resetAndDestroy();
    await until(() => server.connectionCount === 0);
    return server;
  }

  it("waits for a handler whose client has reset", async () => {
    const [work, events] = [deferred(), []];
    const server = await orphaned(work.promise);
    const closing = server.shutdown({ gracePeriod: Infinity }).then(() => events.push("closed"));
    await sleep(30);
    events.push("saved");
    work.resolve();
    await closing;
    assertEquals(events, ["saved", "closed"]);
  });

  it("waits for that handler no longer than the grace period", async () => {
    const server = await orphaned(new Promise(() => {}));
    let isFinished = false;
    server.finished.then(() => isFinished = true);
    server.shutdown({ gracePeriod: 10 });
    await until(() => isFinished);
  });
});

describe("a quiet body", () => {
  it("is cancelled at once if its client closes a second after the request", async () => {
    const [cancelled, errors] = [[], []];
    const server = await HttpServer.listen({
      onError: (error) => errors.push(error),
      handler: ({ uri }) => BasicHttpResponse.of(200, new ReadableStream({ cancel: () => void cancelled.push(uri) })),
    });
    using early = await rawClient(server.port);
    using late = await rawClient(server.port);
    early.socket.end(GET("/early"));
    await late.send(GET("/late"));
    await late.expect("\r\n\r\n");
    await sleep(1050);
    late.socket.end();
    await until(() => errors.length > 0);
    assertEquals([cancelled, early.isEnded], [["/late"], false]);
    assertInstanceOf(errors[0], ConnectionClosedError);
    await server.shutdown({ gracePeriod: 0 });
  });

  it("of events is cancelled at once if its client closed before the handler answered", async () => {
    let isCancelled = false;
    const body = new ReadableStream({ cancel: () => void (isCancelled = true) });
    await using server = await HttpServer.listen({
      handler: (_, { signal }) => until(() => signal.aborted).then(() => BasicHttpResponse.of(200, body, EVENTS)),
    });
    using peer = await rawClient(server.port);
    peer.socket.end(GET());
    await until(() => isCancelled && server.connectionCount === 0);
  });
});

describe("a client that half-closes", () => {
  it("gets the events that are ready", async () => {
    async function* events() {
      yield* ["data: 1\n\n", "data: 2\n\n"];
    }
    await using server = await HttpServer.listen({ handler: () => BasicHttpResponse.of(200, events(), EVENTS) });
    using peer = await rawClient(server.port);
    peer.socket.end(GET());
    assertMatch(await peer.rest(), /data: 2\n\n\r\n0\r\n\r\n$/);
  });

  it("before a Fetch handler starts has aborted its request with an AbortError", async () => {
    let reason;
    await using server = await HttpServer.listen({
      processor: HttpProcessor.forServer({ request: [(_, { signal }) => until(() => signal.aborted)] }),
      handler: fromFetchHandler(({ signal }) => (reason = signal.reason, new Response())),
    });
    using peer = await rawClient(server.port);
    peer.socket.end(GET());
    await peer.rest();
    assertInstanceOf(reason, ConnectionClosedError);
    assertEquals(reason.name, "AbortError");
  });
});
