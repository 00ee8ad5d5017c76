import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { once } from "node:events";
import net from "node:net";
import { PassThrough } from "node:stream";
import { BufferUnderflowError, StreamReader } from "@wirekit/core/buffer";
import { deferred, sleep, started } from "../support/peers.ts";
import { collect, textOf } from "../support/wire.ts";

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
