import { assert, assertEquals, assertFalse, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  ConnectionClosedError,
  DefaultHttpRequestParser,
  EntityUtils,
  HttpClientConnection,
  HttpServerConnection,
  IllegalStateError,
  InputStreamEntity,
  NoHttpResponseError,
  ParseError,
  ProtocolError,
  streamTransport,
  TimeoutError,
} from "@wirekit/core";
import { request, response, scripted, sleep, until } from "../support/peers.ts";
import { bytes, pairs, streamOf, text, textOf } from "../support/wire.ts";

const CHUNKED = { "Transfer-Encoding": "chunked" };
const OK = "HTTP/1.1 200 OK\r\n";

async function reply(connection, sent = request()) {
  await connection.sendRequest(sent);
  const received = await connection.receiveResponseHeader();
  connection.receiveResponseEntity(received);
  return received;
}

describe("connections", () => {
  it("talk to each other over web streams, head and body in separate steps", async () => {
    const [up, down] = [new TransformStream(), new TransformStream()];
    await using client = new HttpClientConnection(streamTransport({ readable: down.readable, writable: up.writable }));
    await using server = new HttpServerConnection(streamTransport({ readable: up.readable, writable: down.writable }), {
      lingerTimeout: 1,
    });
    const upload = request(
      "PUT",
      "/",
      new InputStreamEntity(streamOf("a".repeat(100_000), "b"), { trailers: { Sum: "1" } }),
      CHUNKED,
    );
    const [received] = await Promise.all([server.receiveRequestHeader(), client.sendRequestHeader(upload)]);
    server.receiveRequestEntity(received);
    const [body] = await Promise.all([textOf(received.entity.content), client.sendRequestEntity(upload)]);
    assertEquals([body.length, pairs(received.entity.trailers), received.entity.isChunked], [
      100_001,
      [["Sum", "1"]],
      true,
    ]);

    const answer = response(200, "ok", { "Content-Length": "2" });
    const [head] = await Promise.all([client.receiveResponseHeader(), server.sendResponseHeader(answer)]);
    client.receiveResponseEntity(head);
    assertEquals((await Promise.all([EntityUtils.toString(head.entity), server.sendResponseEntity(answer)]))[0], "ok");
    assertEquals(client.metrics, {
      requestCount: 1,
      responseCount: 1,
      sentBytesCount: server.metrics.receivedBytesCount,
      receivedBytesCount: 40,
    });
    assertEquals([server.metrics.sentBytesCount, client.isReusable], [40, true]);
  });

  it("unlock their web streams when closed", async () => {
    const streams = { readable: new ReadableStream(), writable: new WritableStream() };
    await new HttpClientConnection(streamTransport(streams)).close();
    await until(() => !streams.readable.locked && !streams.writable.locked);
    assert((await streams.readable.getReader().read()).done);
  });

  it("send a head and a small body in one write, and survive short ones", async () => {
    for (const [writeSize, writes] of [[Infinity, 1], [1, 40]]) {
      const socket = scripted("", { writeSize });
      await using server = new HttpServerConnection(socket);
      await server.sendResponse(response(200, "ok", { "Content-Length": "2" }));
      assertEquals([socket.sent, socket.writes], [`${OK}Content-Length: 2\r\n\r\nok`, writes]);
    }
  });

  it("refuse a head that is bad or belies its entity before a byte leaves", async () => {
    const socket = scripted();
    await using client = new HttpClientConnection(socket);
    for (
      const bad of [
        request("GET", "/", null, { A: "Ω" }),
        request("PUT", "/", "body"),
        request("PUT", "/", "body", { "Content-Length": "3" }),
      ]
    ) {
      await assertRejects(() => client.sendRequest(bad), ProtocolError);
    }
    await client.sendRequest(request());
    assertEquals(socket.sent, "GET / HTTP/1.1\r\n\r\n");
  });

  it("close with the body unfinished when its source fails or is too long", async () => {
    function* failing() {
      yield bytes("a");
      throw new URIError();
    }
    for (
      const [source, headers, type, sent] of [[failing(), CHUNKED, URIError, "1\r\na\r\n"], [
        streamOf("ab", "c"),
        { "Content-Length": "2" },
        ProtocolError,
        "",
      ]]
    ) {
      const socket = scripted();
      await assertRejects(
        () => new HttpServerConnection(socket).sendResponse(response(200, new InputStreamEntity(source), headers)),
        type,
      );
      assertEquals([socket.sent.split("\r\n\r\n").slice(1), socket.isClosed], [[sent], true]);
    }
  });

  it("pull a body no faster than the peer reads, and cancel it at a timeout", async () => {
    let [pulls, cancelled] = [0, false];
    const source = new ReadableStream({
      pull: (stream) => (pulls++, stream.enqueue(new Uint8Array(10))),
      cancel: () => void (cancelled = true),
    });
    const socket = scripted();
    const write = socket.write;
    socket.write = (piece) => socket.writes < 3 ? write(piece) : new Promise(() => {});
    await assertRejects(
      () =>
        new HttpServerConnection(socket, { bodyTimeout: 20 }).sendResponse(
          response(200, new InputStreamEntity(source), CHUNKED),
        ),
      TimeoutError,
    );
    assert(pulls <= 4 && cancelled && socket.isClosed);
  });

  it("read a body no faster than it is asked for, and only once", async () => {
    const socket = scripted(`${OK}Content-Length: 1000000\r\n\r\n${"a".repeat(1_000_000)}`);
    await using client = new HttpClientConnection(socket, { timeout: 20 });
    const { entity } = await reply(client);
    const first = await entity.content.getReader().read();
    await sleep(50);
    assert(first.value.length > 0 && socket.unread > 900_000 && client.isOpen);
    await assertRejects(() => EntityUtils.toString(entity), IllegalStateError);
    await assertRejects(() => client.receiveResponseHeader(), IllegalStateError);
    assertThrows(() => client.detach(), IllegalStateError);
    assertThrows(() => client.park(), IllegalStateError);
  });

  it("read a 6,000-byte cookie through their smaller buffer", async () => {
    await using client = new HttpClientConnection(scripted(`${OK}Set-Cookie: ${"c".repeat(6000)}\r\n\r\nrest`).end());
    const received = await reply(client);
    assertEquals([received.headers[0].value.length, await EntityUtils.toString(received.entity), client.isOpen], [
      6000,
      "rest",
      false,
    ]);
  });

  it("never take a cut-off response for a whole one", async () => {
    for (
      const [wire, type] of [
        ["", NoHttpResponseError],
        ["HTTP/1.", ConnectionClosedError],
        [`${OK}Content-Length: 2\r\n\r\na`, ConnectionClosedError],
        [`${OK}Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n`, ConnectionClosedError],
        [`${OK}Transfer-Encoding: chunked\r\n\r\n1\r\na\r\nx\r\n`, ParseError],
      ]
    ) {
      const client = new HttpClientConnection(scripted(wire).end());
      const error = await assertRejects(async () => await EntityUtils.toString((await reply(client)).entity));
      assertEquals([error.name, client.isOpen], [type.name, false]);
    }
    const socket = scripted(`${OK}\r\nuntil the close`);
    const reset = new HttpClientConnection(socket);
    const { entity } = await reply(reset);
    socket.read = () => {
      throw new URIError("reset");
    };
    assertInstanceOf(
      (await assertRejects(() => EntityUtils.toString(entity), ConnectionClosedError, "reset")).cause,
      URIError,
    );
  });

  it("stay usable when an unread body had all arrived, and close otherwise", async () => {
    for (const [body, isReusable] of [["ab", true], ["a", false]]) {
      await using client = new HttpClientConnection(scripted(`${OK}Content-Length: 2\r\n\r\n${body}`));
      const received = await reply(client);
      received[Symbol.dispose]();
      assertEquals([client.isReusable, client.isOpen], [isReusable, isReusable]);
      await assertRejects(() => EntityUtils.toString(received.entity), IllegalStateError);
    }
  });

  it("pipeline, matching each response to its method", async () => {
    const socket = scripted(
      "HEAD /1 HTTP/1.1\r\n\r\nCONNECT a:1 HTTP/1.1\r\n\r\nPUT /3 HTTP/1.1\r\nContent-Length: 1\r\n\r\na",
    ).end();
    await using server = new HttpServerConnection(socket);
    for (const uri of ["/1", "a:1", "/3"]) assertEquals((await server.receiveRequestHeader()).uri, uri);
    await assertRejects(() => server.receiveRequestHeader(), IllegalStateError);
    assertEquals([server.unreadLength, await server.discardRequestEntity(1), await server.receiveRequestHeader()], [
      1,
      true,
      null,
    ]);
    for (const status of [200, 407, 201]) await server.sendResponse(response(status, "x", { "Content-Length": "1" }));

    await using client = new HttpClientConnection(scripted(socket.sent));
    for (const method of ["HEAD", "CONNECT", "PUT"]) await client.sendRequest(request(method));
    for (const body of ["", "x", "x"]) {
      const received = await client.receiveResponseHeader();
      client.receiveResponseEntity(received);
      assertEquals(await EntityUtils.toString(received.entity), body);
    }
    assert(client.isReusable);
  });

  it("hand over the transport with its unread bytes", async () => {
    const socket = scripted("HTTP/1.1 101 Switching Protocols\r\n\r\nearly");
    const client = new HttpClientConnection(socket);
    await reply(client);
    const [transport, into] = [client.detach(), new Uint8Array(9)];
    await client.close();
    socket.push("late").end();
    const read = async () => text(into.subarray(0, await transport.read(into) ?? 0));
    await transport.write(bytes("!"));
    assertEquals([await read(), await read(), await read(), socket.sent.at(-1), client.isOpen, socket.isClosed], [
      "early",
      "late",
      "",
      "!",
      false,
      false,
    ]);
    transport.close();
    await client.closed;
    assert(socket.isClosed);
  });

  it("end a wait at a signal or a shutdown, whatever the transport does", async () => {
    const abort = new AbortController();
    const [first, second] = [new HttpClientConnection(scripted()), new HttpServerConnection(scripted("GET"))];
    const waits = [
      assertRejects(() => first.receiveResponseHeader(abort), SyntaxError),
      assertRejects(() => second.receiveRequestHeader(), URIError),
    ];
    abort.abort(new SyntaxError());
    second.shutdown(new URIError());
    await Promise.all(waits);
    assertFalse(first.isOpen || second.isOpen);
  });

  it("give a trickling response head no more than the timeout", async () => {
    const socket = scripted(`${OK}A: `);
    const timer = setInterval(() => socket.push("a"), 5);
    await assertRejects(() => reply(new HttpClientConnection(socket, { timeout: 50 })), TimeoutError).finally(() =>
      clearInterval(timer)
    );
    assertThrows(() => new HttpClientConnection(socket, { timeout: -1 }), RangeError);
  });

  it("do not count the time of a slow upload against the response", async () => {
    const socket = scripted();
    await using client = new HttpClientConnection(socket, { timeout: 100 });
    async function* slowly() {
      await sleep(250);
      yield bytes("a");
      socket.push("HTTP/1.1 204 No Content\r\n\r\n");
    }
    const [, received] = await Promise.all([
      client.sendRequest(request("PUT", "/", new InputStreamEntity(slowly()), CHUNKED)).catch(() => {}),
      client.receiveResponseHeader(),
    ]);
    assertEquals(received.statusCode, 204);
  });

  it("close when parked, once the peer closes or speaks", async () => {
    for (const disturb of [(socket) => socket.end(), (socket) => socket.push("stray")]) {
      const socket = scripted();
      new HttpClientConnection(socket).park();
      disturb(socket);
      await until(() => socket.isClosed);
    }
  });

  it("take the user's parser and writer", async () => {
    class Upper extends DefaultHttpRequestParser {
      parseHead = (line) => super.parseHead(line.toUpperCase());
    }
    const socket = scripted("get /a http/1.1\r\n\r\n");
    const writer = { write: (message, output) => output.writeLine(`status ${message.statusCode}`) };
    await using server = new HttpServerConnection(socket, { createParser: (options) => new Upper(options), writer });
    assertEquals(`${await server.receiveRequestHeader()}`, "GET /A HTTP/1.1");
    await server.sendResponse(response(200, "until the close"));
    assertEquals([socket.sent, socket.isClosed], ["status 200\r\nuntil the close", true]);
  });
});
