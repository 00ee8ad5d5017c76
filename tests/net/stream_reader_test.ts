import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { PassThrough } from "node:stream";
import { BufferUnderflowError, StreamReader } from "@wirekit/core/buffer";
import { deferred, sleep, started } from "../support/peers.ts";
import { collect, text, textOf } from "../support/wire.ts";

const line = (input) => input.getLine();

describe("a StreamReader on a Node stream", () => {
  it("gives what came before a failure, also one before the first call", async () => {
    for (const [failure, type] of [[new SyntaxError("Reset"), SyntaxError], [undefined, BufferUnderflowError]]) {
      const source = new PassThrough();
      await using stream = new StreamReader(source);
      source.write("a\nbye\n");
      await sleep(1);
      source.destroy(failure);
      await sleep(1);
      assertEquals([await stream.read(line), await stream.read(line)], ["a", "bye"]);
      await assertRejects(() => collect(stream.readAll(line)), type);
    }
  });

  it("destroys it on close, also while a call waits", async () => {
    const source = new PassThrough();
    const stream = new StreamReader(source);
    await Promise.all([assertRejects(() => stream.read(line)), stream.close()]);
    assertEquals(source.destroyed, true);
  });

  /** Sends these requests on one connection, each to a handler that closes its reader after the first line. */
  async function postToEarlyCloser(names) {
    await using server = await started(http.createServer(async (request, response) => {
      const stream = new StreamReader(request);
      const first = await stream.read(line);
      await stream.close();
      await sleep(1);
      response.end(`<${first}>`);
    }));
    const client = net.connect({ port: server.port, host: "127.0.0.1" });
    await using answers = new StreamReader(client);
    for (const name of names) {
      client.write(`POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 300002\r\n\r\n${name}\n`);
      await answers.skipPast("<");
      assertEquals(await answers.read((input) => input.getText(2)), `${name}>`);
      if (name !== names.at(-1)) client.write("-".repeat(300_000));
    }
  }

  it("leaves the response to a node:http request when it closes early", () => postToEarlyCloser(["a"]));

  it("leaves the connection of that request to the next", () => postToEarlyCloser(["a", "b"]));

  it("hands a socket on after its greeting, also while a read was given up", async () => {
    const released = deferred();
    await using server = await started(net.createServer(async (socket) => {
      socket.write("hello\nab");
      await released.promise;
      socket.end("cd");
    }));
    const client = net.connect({ port: server.port, host: "127.0.0.1" });
    const pieces = [];
    {
      await using stream = new StreamReader(client);
      assertEquals(await stream.read(line), "hello");
      const abort = new AbortController();
      sleep(1).then(() => abort.abort());
      await assertRejects(() => stream.read(line, abort));
      pieces.push(await stream.release());
    }
    client.on("data", (piece) => pieces.push(piece));
    released.resolve();
    await once(client, "close");
    assertEquals(pieces.map(text).join(""), "abcd");
  });

  it("leaves a socket open for an answer after its input, and closes once that has left", async () => {
    const [lines, size] = [deferred(), 8_000_000];
    await using server = await started(net.createServer({ allowHalfOpen: true }, async (socket) => {
      await using stream = new StreamReader(socket);
      lines.resolve(await collect(stream.readAll(line)));
      socket.end(new Uint8Array(size));
    }));
    const client = net.connect({ port: server.port, host: "127.0.0.1", allowHalfOpen: true });
    await once(client, "connect");
    await using answer = new StreamReader(client);
    client.end("a\nb\n");
    assertEquals([(await textOf(answer.stream())).length, await lines.promise], [size, ["a", "b"]]);
  });
});
