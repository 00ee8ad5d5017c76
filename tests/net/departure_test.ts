import { assert, assertEquals, assertFalse, assertInstanceOf, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ConnectionClosedError, EntityUtils, InputStreamEntity, TimeoutError } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { deferred, rawClient, response, sleep, until } from "../support/peers.ts";
import { bytes } from "../support/wire.ts";

const GET = (path = "/") => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
const quiet = (cancel) => response(200, new InputStreamEntity(new ReadableStream({ cancel })));
const aborted = (signal) => new Promise((resolve) => signal.aborted ? resolve() : signal.onabort = resolve);

describe("context.signal", () => {
  const exits = {
    "a reset": (peer) => peer.socket.resetAndDestroy(),
    "an end of input": (peer) => peer.socket.end(),
    "a drop by the server": (_, server) => server.shutdown({ gracePeriod: 0 }),
  };
  for (const [name, leave] of Object.entries(exits)) {
    it(`fires on ${name}, while the handler or its body waits`, async () => {
      for (const answer of [() => new Promise(() => {}), () => quiet()]) {
        let signal;
        const server = await HttpServer.listen({ handler: (_, context) => (signal = context.signal, answer()) });
        using peer = await rawClient(server.port);
        await peer.send(GET() + GET());
        await until(() => signal);
        await sleep(10);
        assertFalse(signal.aborted);
        leave(peer, server);
        await until(() => signal.aborted);
        assertInstanceOf(signal.reason, ConnectionClosedError);
        await server.shutdown({ gracePeriod: 0 });
      }
    });
  }

  it("has fired for a handler that asks only after the client has left", async () => {
    const [seen, gate] = [deferred(), deferred()];
    await using server = await HttpServer.listen({
      handler: (_, context) => gate.promise.then(() => (seen.resolve(context.signal.aborted), response())),
    });
    using peer = await rawClient(server.port);
    await peer.send(GET());
    await sleep(30);
    peer.socket.resetAndDestroy();
    await until(() => server.connectionCount === 0);
    gate.resolve();
    assert(await seen.promise);
  });

  it("belongs to one exchange, and never fires once its response is complete", async () => {
    const signals = [];
    await using server = await HttpServer.listen({
      handler: (_, { signal }) => (signals.push(signal), sleep(5).then(() => response(200, "done"))),
    });
    using peer = await rawClient(server.port);
    await peer.send(`${GET()}GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n`);
    await peer.rest();
    await until(() => server.connectionCount === 0);
    assertEquals([new Set(signals).size, signals.map((signal) => signal.aborted)], [2, [false, false]]);
  });

  it("is no failure to log when a handler gives up at it", async () => {
    const [logged, original] = [[], console.error];
    await using server = await HttpServer.listen({
      handler: (_, { signal }) => aborted(signal).then(() => signal.throwIfAborted()),
    });
    using peer = await rawClient(server.port);
    console.error = (error) => logged.push(error);
    peer.socket.end(GET());
    await peer.rest().finally(() => console.error = original);
    assertEquals(logged, []);
  });
});

describe("a client that leaves", () => {
  it("still gets what the handler sends after a half-close, for as long as it keeps sending", async () => {
    async function* events(signal) {
      await aborted(signal);
      for (const event of "abcdef") yield await sleep(100).then(() => bytes(event));
    }
    await using server = await HttpServer.listen({
      bodyTimeout: 400,
      handler: (_, { signal }) => response(200, new InputStreamEntity(events(signal))),
    });
    using peer = await rawClient(server.port);
    peer.socket.end(GET());
    assertMatch(await peer.rest(), /1\r\nf\r\n0\r\n\r\n$/);
  });

  it("frees its slot and cancels a silent body, while one that stays may be silent for longer", async () => {
    const errors = [];
    let cancelled = 0;
    const server = await HttpServer.listen({
      maxConnections: 3,
      bodyTimeout: 100,
      onError: (error) => errors.push(error),
      handler: ({ uri }) => uri === "/" ? response(200, "hello") : quiet(() => void cancelled++),
    });
    const peers = [await rawClient(server.port), await rawClient(server.port), await rawClient(server.port)];
    await Promise.all(peers.map((peer) => peer.send(GET("/events")).then(() => peer.expect("\r\n\r\n"))));
    for (const peer of peers.slice(1)) peer.socket.end();
    using late = await rawClient(server.port);
    await late.send(GET());
    await late.expect("hello");
    await until(() => errors.length === 2);
    await sleep(150);
    assertEquals([cancelled, peers[0].isEnded, errors.map((error) => error instanceof TimeoutError)], [2, false, [
      true,
      true,
    ]]);
    await server.shutdown({ gracePeriod: 0 });
    for (const peer of peers) peer.socket.destroy();
  });

  it("does not take with it a body that had arrived whole", async () => {
    const [started, body] = [deferred(), deferred()];
    await using server = await HttpServer.listen({
      async handler({ entity }, { signal }) {
        started.resolve();
        await aborted(signal);
        body.resolve(EntityUtils.toString(entity));
        return response();
      },
    });
    using peer = await rawClient(server.port);
    await peer.send("PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nkept\r\n0\r\n\r\n");
    await started.promise;
    peer.socket.resetAndDestroy();
    assertEquals(await body.promise, "kept");
  });

  it("ends no process through a source that throws as it is given up", async () => {
    let isGivenUp = false;
    const fail = () => {
      isGivenUp = true;
      throw new URIError();
    };
    async function* source() {
      try {
        for (let i = 0; i < 5000; i++) yield await sleep(1).then(() => bytes("a"));
      } finally {
        fail();
      }
    }
    class Own extends InputStreamEntity {
      [Symbol.asyncIterator] = source;
    }
    for (const entity of [() => new InputStreamEntity(source()), () => new Own([])]) {
      isGivenUp = false;
      await using server = await HttpServer.listen({ handler: () => response(200, entity()) });
      using peer = await rawClient(server.port);
      await peer.send(GET());
      await peer.expect("1\r\na");
      peer.socket.resetAndDestroy();
      await until(() => isGivenUp && server.connectionCount === 0);
      await sleep(10);
    }
  });

  it("delays nobody by resetting before it is accepted", async () => {
    const errors = [];
    await using server = await HttpServer.listen({
      maxConnections: 1,
      handler: () => response(200, "hello"),
      onError: (error) => errors.push(error),
    });
    using first = await rawClient(server.port);
    await until(() => server.connectionCount === 1);
    for (let i = 0; i < 20; i++) (await rawClient(server.port)).socket.resetAndDestroy();
    using last = await rawClient(server.port);
    await last.send(GET());
    first.socket.end();
    await last.expect("hello");
    assertEquals(errors, []);
  });
});
