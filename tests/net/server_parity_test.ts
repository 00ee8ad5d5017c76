import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { AsyncLocalStorage } from "node:async_hooks";
import { SERVERS } from "../support/own_server.ts";
import { deferred, rawClient, sleep, until } from "../support/peers.ts";

const GET = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
const POST = (length) => `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n\r\n`;

for (const [name, serve] of Object.entries(SERVERS)) {
  describe(name, () => {
    it("cancels a quiet event stream when its client closes", async () => {
      let isCancelled = false;
      const body = new ReadableStream({
        start: (stream) => stream.enqueue(new TextEncoder().encode("data: 1\n\n")),
        cancel: () => void (isCancelled = true),
      });
      await using server = await serve(() => new Response(body, { headers: { "Content-Type": "text/event-stream" } }));
      using peer = await rawClient(server.port);
      await peer.send(GET);
      await peer.expect("data: 1");
      peer.socket.destroy();
      await until(() => isCancelled);
    });

    it("aborts a request with an AbortError", async () => {
      let signal;
      await using server = await serve((request) =>
        new Promise((resolve) => (signal = request.signal).onabort = () => resolve(new Response()))
      );
      using peer = await rawClient(server.port);
      await peer.send(GET);
      await until(() => signal);
      peer.socket.destroy();
      await until(() => signal.aborted);
      assertEquals(signal.reason.name, "AbortError");
    });

    it("finishes a read that began before the response", async () => {
      for (const length of [100, 20_000]) {
        const saved = deferred();
        await using server = await serve((request) => {
          saved.resolve(request.text());
          return new Response(null, { status: 202 });
        });
        using peer = await rawClient(server.port);
        await peer.send(POST(length) + "a".repeat(length));
        await peer.expect(" 202 ");
        assertEquals((await saved.promise).length, length);
      }
    });

    it("starts no request with the store of an earlier request", async () => {
      const [storage, seen] = [new AsyncLocalStorage(), []];
      await using server = await serve((request) => {
        seen.push(storage.getStore());
        return storage.run("alice", async () => {
          await sleep(1);
          return new Response(`${(await request.text()).length} bytes`);
        });
      });
      using peer = await rawClient(server.port);
      for (const length of [70_000, 1, 2]) {
        await peer.send(POST(length) + "a".repeat(length));
        await peer.expect(`${length} bytes`);
      }
      assertEquals(seen, [undefined, undefined, undefined]);
    });
  });
}
