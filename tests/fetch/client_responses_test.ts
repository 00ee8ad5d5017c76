import { assert, assertEquals, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { getEventListeners } from "node:events";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { ConnectionClosedError, EntityUtils } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { deferred, rawServer, response } from "../support/peers.ts";
import { text } from "../support/wire.ts";

const BEGUN = "HTTP/1.1 200 OK\r\nContent-Length: 900000\r\n\r\nstart";
const CODED = BEGUN.replace("\r\n", "\r\nContent-Encoding: gzip\r\n").replace("start", text(gzipSync("start")));
const WHOLE = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

/** A server that gives one answer, and can then cut the connection. */
async function answering(answer) {
  const accepted = deferred();
  const server = await rawServer(async (peer) => {
    await peer.expect("\r\n\r\n");
    peer.send(answer);
    accepted.resolve(peer);
  });
  return { ...server, cut: async () => (await accepted.promise).socket.end() };
}

const echo = () =>
  HttpServer.listen({
    handler: async ({ entity }) => response(200, `${entity.contentLength} ${await EntityUtils.toString(entity)}`),
  });

async function assertAborts(call, answer) {
  await using server = await answering(answer);
  const [abort, reason] = [new AbortController(), new URIError()];
  const { closed } = (await call(server.origin, { signal: abort.signal })).body.getReader();
  abort.abort(reason);
  assertStrictEquals(await assertRejects(() => closed), reason);
}

describe("reader.closed of a body that nobody is reading", () => {
  it("rejects with the reason of an abort, however much has come", async () => {
    await using client = new HttpClient();
    for (const answer of [BEGUN, CODED, BEGUN + "a".repeat(300_000), WHOLE]) await assertAborts(client.fetch, answer);
    assertEquals(client.pool.totalStats.leased, 0);
  });

  it("does the same in the runtime's fetch", () => assertAborts(fetch, BEGUN));

  it("rejects when the connection is cut, also in a clone and behind a pipe", async () => {
    const roomy = () => new TransformStream({}, {}, { highWaterMark: 9 });
    const ways = [(it) => it.body, (it) => it.clone().body, (it) => it.body.pipeThrough(roomy())];
    for (const [answer, bodyOf] of [[CODED, ways[0]], ...ways.map((way) => [BEGUN, way])]) {
      await using server = await answering(answer), client = new HttpClient();
      const { closed } = bodyOf(await client.fetch(server.origin)).getReader();
      server.cut();
      const { cause } = await assertRejects(() => closed, TypeError, "ended inside a body");
      // Node 20.5 gives a clone a copy of the error, without its class.
      if (bodyOf !== ways[1]) assertInstanceOf(cause, ConnectionClosedError);
    }
  });

  it("costs a shared signal one listener for all unread bodies, and none once they are read", async () => {
    await using server = await HttpServer.listen({ handler: () => response(200, "ok") }), client = new HttpClient();
    const [{ signal }, replies] = [new AbortController(), []];
    while (replies.length < 20) replies.push(await client.fetch(server.origin, { signal }));
    assert(getEventListeners(signal, "abort").length <= 1);
    for (const reply of replies) assertEquals(await reply.text(), "ok");
    assertEquals(getEventListeners(signal, "abort").length, 0);
  });
});

describe("client.fetch under a test runner", () => {
  it("sends bytes of another realm, as the runtime's fetch does", async () => {
    await using server = await echo(), client = new HttpClient();
    for (const code of ["Uint8Array.of(104, 105).buffer", "Uint8Array.of(104, 105)"]) {
      for (const call of [client.fetch, fetch]) {
        assertEquals(await (await call(server.origin, { method: "PUT", body: runInNewContext(code) })).text(), "2 hi");
      }
    }
  });

  it("finds the length of a Request whose pieces are of another realm", async () => {
    await using server = await echo(), client = new HttpClient();
    const body = new ReadableStream({
      start: (stream) => (stream.enqueue(runInNewContext("Uint8Array.of(104, 105)")), stream.close()),
    });
    const request = new Request(server.origin, { method: "PUT", body, duplex: "half" });
    assertEquals(await (await client.fetch(request)).text(), "2 hi");
  });

  it("lets a mock redefine what a response says, as the runtime's fetch does", async () => {
    await using server = await HttpServer.listen({ handler: () => response(204) }), client = new HttpClient();
    for (const call of [client.fetch, fetch]) {
      const reply = await call(server.origin);
      for (const each of [reply.clone(), reply]) {
        for (const name of ["url", "redirected", "status", "type", "clone"]) {
          assertEquals(Object.defineProperty(each, name, { get: () => "mocked" })[name], "mocked");
        }
      }
    }
  });
});
