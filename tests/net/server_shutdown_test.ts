import { assertEquals, assertInstanceOf, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicHttpResponse,
  ConnectionClosedError,
  EntityUtils,
  fromFetchHandler,
  HttpClientConnection,
  HttpProcessor,
  HttpRequestExecutor,
  HttpServerConnection,
  HttpService,
} from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { deferred, rawClient, request, response, scripted, sleep, until } from "../support/peers.ts";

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
    await peer.send(GET());
    peer.socket.destroy();
    await until(() => isCancelled && server.connectionCount === 0);
  });

  for (const version of ["1.0", "1.1"]) {
    it(`of events is cancelled at once if an HTTP/${version} client half-closes well after its request`, async () => {
      let isCancelled = false;
      const body = new ReadableStream({ cancel: () => void (isCancelled = true) });
      await using server = await HttpServer.listen({ handler: () => BasicHttpResponse.of(200, body, EVENTS) });
      using peer = await rawClient(server.port);
      await peer.send(GET().replace("1.1", version));
      await peer.expect("\r\n\r\n");
      await sleep(70);
      peer.socket.end();
      await until(() => isCancelled);
    });
  }
});

describe("a client that half-closes", () => {
  it("gets the events that are ready", async () => {
    async function* events() {
      yield* ["data: 1\n\n", "data: 2\n\n"];
    }
    await using server = await HttpServer.listen({ handler: () => BasicHttpResponse.of(200, events(), EVENTS) });
    using peer = await rawClient(server.port);
    peer.socket.end(GET());
    assertMatch(await peer.rest(), /data: 2\n\n\r\n0+\r\n\r\n$/);
  });

  for (const version of ["1.0", "1.1"]) {
    it(`with an HTTP/${version} request gets the events that come later`, async () => {
      async function* events(signal) {
        await until(() => signal.aborted);
        for (const event of ["data: 1\n\n", "data: 2\n\n"]) yield await sleep(30).then(() => event);
      }
      const transport = scripted(GET().replace("1.1", version)).end();
      const service = new HttpService({
        handler: (_, { signal }) => BasicHttpResponse.of(200, events(signal), EVENTS),
      });
      await service.handleRequest(new HttpServerConnection(transport));
      await using client = new HttpClientConnection(scripted(transport.sent).end());
      const reply = await new HttpRequestExecutor().execute(request("GET", "/", null, { Host: "a" }), client);
      assertEquals(await EntityUtils.toString(reply.entity), "data: 1\n\ndata: 2\n\n");
    });
  }

  it("gets a quiet body that follows an event stream on its connection", async () => {
    async function* late() {
      yield await sleep(30).then(() => "late");
    }
    await using server = await HttpServer.listen({
      handler: ({ uri }, { signal }) =>
        uri === "/events"
          ? BasicHttpResponse.of(200, late(), EVENTS)
          : until(() => signal.aborted).then(() => BasicHttpResponse.of(200, late())),
    });
    using peer = await rawClient(server.port);
    await peer.send(GET("/events"));
    await peer.expect("\r\n0\r\n\r\n");
    await peer.send(GET());
    await sleep(70);
    peer.socket.end();
    assertEquals((await peer.rest()).match(/late/g).length, 2);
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
