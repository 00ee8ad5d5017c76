import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { getEventListeners } from "node:events";
import {
  ConnectError,
  ConnectionClosedError,
  EntityUtils,
  HttpProcessor,
  InputStreamEntity,
  MessageConstraintError,
  NoHttpResponseError,
  ProtocolError,
  requestExpectContinue,
  TimeoutError,
} from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { rawServer, request, scripted, sleep, until } from "../support/peers.ts";
import { bytes, streamOf } from "../support/wire.ts";

const answer = (body, status = 200, fields = "") =>
  `HTTP/1.1 ${status} X\r\n${fields}Content-Length: ${body.length}\r\n\r\n${body}`;
const bodyOf = async (reply) => await EntityUtils.toString((await reply).entity);
const expecting = HttpProcessor.forClient({ request: [requestExpectContinue] });

/** A server whose first connection answers with `first`, and every later one with "second". */
const firstThen = (first) =>
  rawServer(async (peer, number) => {
    await peer.expect("\r\n\r\n");
    await peer.send(number === 0 ? first : answer("second"));
  });

describe("HttpClient", () => {
  it("sends the request as given, with Host, and leaves the caller's alone", async () => {
    let received;
    await using server = await rawServer(async (peer) => {
      await peer.expect("body");
      received = peer.received;
      await peer.send(
        `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n${answer("made", 201)}`,
      );
    });
    await using client = new HttpClient();
    const [sent, hints] = [request("POST", "/a?b", "body", [["x-b", "caf\xe9"], ["X-A", "1"]]), []];
    const reply = await client.execute(server.origin, sent, {
      onInformational: (hint) => hints.push(`${hint.headers}`),
    });
    assertEquals([reply.statusCode, await bodyOf(reply), hints, sent.headers.length], [201, "made", ["Link: </a>"], 2]);
    assertEquals(
      received,
      `POST /a?b HTTP/1.1\r\nHost: 127.0.0.1:${server.port}\r\nx-b: caf\xe9\r\nX-A: 1\r\nContent-Type: text/plain; charset=UTF-8\r\nContent-Length: 4\r\n\r\nbody`,
    );
    assertEquals(client.pool.totalStats.available, 1);
  });

  it("sends the body after a 100, or after a bounded wait for a silent server", async () => {
    for (const [interim, waitForContinue] of [["HTTP/1.1 100 Continue\r\n\r\n", 30_000], ["", 150]]) {
      await using server = await rawServer(async (peer) => {
        await peer.expect("100-continue");
        assert(peer.received.endsWith("\r\n\r\n"));
        if (interim) await peer.send(interim);
        await peer.expect("body");
        await peer.send(answer("got it"));
      });
      await using client = new HttpClient({ processor: expecting, waitForContinue });
      assertEquals(await bodyOf(client.execute(server.origin, request("PUT", "/", "body"))), "got it");
    }
  });

  it("sends no body to a server that answers 401 instead, and drops the connection", async () => {
    let rest;
    await using server = await rawServer(async (peer) => {
      await peer.expect("\r\n\r\n");
      rest = peer.rest();
      await peer.send(answer("who?", 401));
    });
    await using client = new HttpClient({ processor: expecting, waitForContinue: 30_000 });
    assertEquals(await bodyOf(client.execute(server.origin, request("PUT", "/", "secret"))), "who?");
    assertFalse((await rest).includes("secret"));
  });

  it("retries on a stale connection only what is idempotent and repeatable", async () => {
    for (const reset of [false, true]) {
      for (
        const [sent, isRetried] of [[request("GET", "/2"), true], [request("PUT", "/2", "a"), true], [
          request("POST", "/2", "a"),
          false,
        ], [request("PUT", "/2", new InputStreamEntity(streamOf("a"))), false]]
      ) {
        await using server = await rawServer(async (peer, number) => {
          await peer.expect("\r\n\r\n");
          await peer.send(answer(`connection ${number}`));
          if (number > 0) return;
          await peer.expect("/2");
          if (reset) peer.socket.resetAndDestroy();
          else peer.socket.end();
        });
        await using client = new HttpClient();
        await bodyOf(client.execute(server.origin));
        if (isRetried) assertEquals(await bodyOf(client.execute(server.origin, sent)), "connection 1");
        else await assertRejects(() => client.execute(server.origin, sent), NoHttpResponseError);
        assertEquals([server.sockets.size, client.pool.totalStats.leased], [isRetried ? 2 : 1, 0]);
      }
    }
  });

  it("retries nothing on a new connection, or once a response has begun", async () => {
    for (
      const [wire, type] of [["", NoHttpResponseError], [
        `${answer("")}|HTTP/1.1 100 Continue\r\n\r\n`,
        ConnectionClosedError,
      ]]
    ) {
      const [first, second] = wire.split("|");
      const sockets = [scripted(first)];
      await using client = new HttpClient({ connect: () => Promise.resolve(sockets.pop()) });
      const [socket] = sockets;
      if (second) await client.execute("http://a");
      socket.write = (piece) => (socket.push(second ?? "").end(), Promise.resolve(piece.length));
      assertEquals((await assertRejects(() => client.execute("http://a"))).name, type.name);
    }
  });

  it("serves the next request from a pool of one, whatever became of the last", async () => {
    const cases = [
      ["HTTP/1.1 404 X\r\nContent-Length: 99\r\n\r\npart", (reply) => reply[Symbol.asyncDispose]()],
      ["HTTP/1.1 404 X\r\nContent-Length: 99\r\n\r\npart", (reply) => reply.entity.content.cancel()],
      [answer("", 200, "Keep-Alive: timeout=1\r\n"), () => sleep(800)],
      ["HTTP/1.1 204 X\r\n\r\nstray bytes", (reply) => assertEquals(reply.statusCode, 204)],
      [answer("a", 200, "Connection: close\r\n"), bodyOf],
      ["HTTP/1.1 200 X\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n", bodyOf],
      ["HTTP/1.1 101 X\r\n\r\n", (reply) => assertEquals(reply.statusCode, 101)],
    ];
    for (const [first, finish] of cases) {
      await using server = await firstThen(first);
      await using client = new HttpClient({ maxTotal: 1, leaseTimeout: 5000, timeout: 5000 });
      await finish(await client.execute(server.origin));
      assertEquals(await bodyOf(client.execute(server.origin, request("POST"))), "second", first);
    }
  });

  it("drops an idle connection when the server closes it", async () => {
    await using server = await firstThen(answer("first"));
    await using client = new HttpClient();
    await bodyOf(client.execute(server.origin));
    for (const socket of server.sockets) socket.end();
    await until(() => client.pool.totalStats.available === 0);
    assertEquals(await bodyOf(client.execute(server.origin, request("POST"))), "second");
  });

  it("gets an early 413 while it is still uploading to a server that has stopped reading", async () => {
    await using server = await rawServer(async (peer) => {
      await new Promise((resolve) => peer.socket.once("data", resolve));
      peer.socket.pause();
      await peer.send(answer("too big", 413));
    });
    await using client = new HttpClient();
    let [pieces, cancelled] = [0, false];
    const source = new ReadableStream({
      pull: (stream) => pieces++ < 2000 ? stream.enqueue(new Uint8Array(65536)) : stream.close(),
      cancel: () => void (cancelled = true),
    });
    assertEquals(
      await bodyOf(client.execute(server.origin, request("PUT", "/", new InputStreamEntity(source)))),
      "too big",
    );
    assertEquals([cancelled, client.pool.totalStats.leased, client.pool.totalStats.available], [true, 0, 0]);
  });

  it("reads the answer of a server that left while it was writing", async () => {
    const socket = scripted();
    socket.write = () => (socket.push(answer("too big", 413)).end(), Promise.reject(new Error("EPIPE")));
    await using client = new HttpClient({ connect: () => Promise.resolve(socket) });
    assertEquals(await bodyOf(client.execute("http://a", request("PUT", "/", "body"))), "too big");
  });

  it("fails with the error of a body's source, or of a head it refuses", async () => {
    await using client = new HttpClient({ connect: () => Promise.resolve(scripted()) });
    function* failing() {
      yield bytes("a");
      throw new URIError();
    }
    await assertRejects(
      () => client.execute("http://a", request("PUT", "/", new InputStreamEntity(failing()))),
      URIError,
    );
    await assertRejects(
      () => client.execute("http://a", request("GET", "/", null, { A: "Ω" })),
      ProtocolError,
      "U+03A9",
    );
    await assertRejects(() => client.execute("http://a", request("PUT").setEntity("text")), TypeError, "StringEntity");
    assertEquals(client.pool.totalStats.leased, 0);
  });

  it("times out or aborts before the head and inside the body, freeing the slot", async () => {
    for (const wire of ["", "HTTP/1.1 200 X\r\nContent-Length: 9\r\n\r\npart"]) {
      await using server = await rawServer((peer) => wire && peer.send(wire));
      await using impatient = new HttpClient({ timeout: 50 });
      await assertRejects(() => bodyOf(impatient.execute(server.origin)), TimeoutError);
      await using client = new HttpClient();
      const abort = new AbortController();
      setTimeout(() => abort.abort(new URIError()), 50);
      await assertRejects(() => bodyOf(client.execute(server.origin, request(), abort)), URIError);
      assertEquals([impatient.pool.totalStats.leased, client.pool.totalStats.leased], [0, 0]);
    }
  });

  it("lets go of a signal once the exchange is over", async () => {
    await using server = await firstThen(answer("first"));
    await using client = new HttpClient();
    const abort = new AbortController();
    await bodyOf(client.execute(server.origin, request(), abort));
    assertEquals(getEventListeners(abort.signal, "abort"), []);
    abort.abort();
    assertEquals(client.pool.totalStats.available, 1);
  });

  it("refuses endless 1xx", async () => {
    await using client = new HttpClient({
      connect: () => Promise.resolve(scripted("HTTP/1.1 102 X\r\n\r\n".repeat(101))),
    });
    await assertRejects(() => client.execute("http://a"), MessageConstraintError, "maxInterimResponses");
  });

  it("names a connection that cannot be made", async () => {
    await using silent = await rawServer(() => {});
    await using client = new HttpClient({ connectTimeout: 50 });
    await assertRejects(() => client.execute(`https://127.0.0.1:${silent.port}`), TimeoutError, "connecting");
    const gone = await rawServer(() => {});
    await gone[Symbol.asyncDispose]();
    await using other = new HttpClient();
    assertInstanceOf((await assertRejects(() => other.execute(gone.origin), ConnectError, gone.origin)).cause, Error);
    assertThrows(() => new HttpClient({ maxHeadSize: -1 }), RangeError);
  });
});
