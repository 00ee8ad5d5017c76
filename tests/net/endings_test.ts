import { assert, assertEquals, assertInstanceOf, assertMatch, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteArrayEntity, ConnectionClosedError, EntityUtils } from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { needs, tempFolder } from "../support/machine.ts";
import { deferred, request, response, sleep, until } from "../support/peers.ts";
import { scriptedPeer } from "../support/scripted_peer.ts";

const PYTHON = needs("python3");
const HEAD = { expect: "\r\n\r\n" };
const UNTIL_CLOSE = "HTTP/1.1 200 OK\r\n\r\n";
const GET = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
const PUT = (length) => `PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n\r\n`;
const large = () => new ByteArrayEntity(new Uint8Array(20_000_000));
/** Pieces that come one by one, so that a socket that nobody reads is paused before the last. */
const TRICKLE = Array(5).fill([{ sleep: 10 }, { send: 10_000 }]).flat();

async function lengthOf(entity) {
  return (await EntityUtils.toByteArray(entity)).length;
}

describe("a body that ends with a reset", () => {
  const moments = {
    "right behind its data": [[{ send: "part" }]],
    "after a silence": [[{ send: "part" }, { sleep: 50 }]],
    "while nobody reads": [TRICKLE],
    "during the upload": [[{ send: "part" }], () => request("PUT", "/", large())],
  };
  for (const [name, [steps, makeRequest = request]] of Object.entries(moments)) {
    it(`${name} is not taken for whole`, PYTHON, async () => {
      const script = [HEAD, { send: UNTIL_CLOSE }, { sleep: 50 }, ...steps, { do: "reset" }];
      await using peer = await scriptedPeer("listen", 0, script);
      await using client = new HttpClient();
      const { entity } = await client.execute(peer.origin, makeRequest());
      await peer.seen();
      await sleep(10);
      await assertRejects(() => lengthOf(entity), ConnectionClosedError);
    });
  }
});

describe("a body that ends with a close", () => {
  it("is whole, though the peer then resets what is still sent to it", PYTHON, async () => {
    await using peer = await scriptedPeer("listen", 0, [{ send: "whole" }]);
    const transport = await connect(peer.origin);
    await peer.seen();
    await transport.write(Uint8Array.of(1));
    const into = new Uint8Array(9);
    assertEquals([await transport.read(into), await transport.read(into)], [5, null]);
    transport.close();
  });
});

for (const kind of ["TCP", "a Unix socket"]) {
  const pathIn = (folder) => kind === "TCP" ? undefined : folder.file("socket");

  describe(`over ${kind}, what a peer sent before it closed`, () => {
    it("reaches a client that reads only afterwards", PYTHON, async () => {
      using folder = tempFolder();
      const socketPath = pathIn(folder);
      await using peer = await scriptedPeer("listen", socketPath ?? 0, [HEAD, { send: UNTIL_CLOSE }, ...TRICKLE]);
      await using client = new HttpClient({ socketPath });
      const { entity } = await client.execute(peer.origin);
      await peer.seen();
      await sleep(10);
      assertEquals(await lengthOf(entity), 50_000);
    });

    it("reaches a slow client, however long it is", PYTHON, async () => {
      using folder = tempFolder();
      const socketPath = pathIn(folder);
      const script = [HEAD, { send: UNTIL_CLOSE }, { send: 5_000_000 }];
      await using peer = await scriptedPeer("listen", socketPath ?? 0, script);
      await using client = new HttpClient({ socketPath });
      let length = 0;
      for await (const piece of (await client.execute(peer.origin)).entity) {
        length += await sleep(1).then(() => piece.length);
      }
      assertEquals(length, 5_000_000);
    });

    it("reaches a transport that had stopped writing", PYTHON, async () => {
      using folder = tempFolder();
      const socketPath = pathIn(folder);
      await using peer = await scriptedPeer("listen", socketPath ?? 0, [{ do: "read all" }, ...TRICKLE]);
      const transport = await connect(peer.origin, { socketPath });
      await transport.closeWrite();
      await peer.seen();
      await sleep(10);
      let length = 0;
      for (let count; (count = await transport.read(new Uint8Array(65536))) !== null;) length += count;
      transport.close();
      assertEquals(length, 50_000);
    });

    it("reaches a handler that reads only afterwards", PYTHON, async () => {
      using folder = tempFolder();
      const [socketPath, gate, length] = [pathIn(folder), deferred(), deferred()];
      await using server = await HttpServer.listen({
        socketPath,
        onError() {},
        handler: ({ entity }) =>
          gate.promise.then(() => lengthOf(entity)).catch(String).then(length.resolve).then(() => response()),
      });
      await using peer = await scriptedPeer("connect", socketPath ?? server.port, [{ send: PUT(50_000) }, ...TRICKLE]);
      await peer.seen();
      await sleep(10).then(gate.resolve);
      assertEquals(await length.promise, 50_000);
    });
  });

  describe(`over ${kind}, a peer`, () => {
    it("that half-closes gets the whole of a late and long response", PYTHON, async () => {
      using folder = tempFolder();
      const socketPath = pathIn(folder);
      await using server = await HttpServer.listen({
        socketPath,
        handler: () => sleep(30).then(() => response(200, large())),
      });
      const script = [{ send: GET }, { do: "half-close" }, { sleep: 80 }, { do: "read all" }];
      await using peer = await scriptedPeer("connect", socketPath ?? server.port, script);
      const { text, received } = await peer.seen();
      assertEquals(received - text.indexOf("\r\n\r\n") - 4, 20_000_000);
    });

    it("that sends more than is read is held back", PYTHON, async () => {
      using folder = tempFolder();
      const socketPath = pathIn(folder);
      const script = [HEAD, { send: UNTIL_CLOSE }, { offer: 200_000_000 }];
      await using peer = await scriptedPeer("listen", socketPath ?? 0, script);
      await using client = new HttpClient({ socketPath });
      await client.execute(peer.origin);
      const { offered } = await peer.seen();
      assert(offered < 50_000_000, `${offered} bytes were taken`);
    });

    it("that sends more than is read is held back while writes to it wait too", PYTHON, async () => {
      using folder = tempFolder();
      const socketPath = pathIn(folder);
      await using peer = await scriptedPeer("listen", socketPath ?? 0, [...TRICKLE, { offer: 200_000_000 }]);
      const transport = await connect(peer.origin, { socketPath });
      await sleep(150);
      const writing = transport.write(new Uint8Array(20_000_000)).catch(() => {});
      const { offered } = await peer.seen();
      transport.close();
      await writing;
      assert(offered < 50_000_000, `${offered} bytes were taken`);
    });
  });
}

describe("a client outside the runtime", () => {
  for (
    const [name, sign, answer] of [["the handler waits", " 103 ", () => new Promise(() => {})], [
      "a long response is written",
      " 200 ",
      () => response(200, large()),
    ]]
  ) {
    it(`that resets while ${name} fires the signal and frees its connection`, PYTHON, async () => {
      let signal;
      const server = await HttpServer.listen({
        async handler(_, context) {
          signal = context.signal;
          await context.connection.sendResponseHeader(response(103));
          return answer();
        },
      });
      // The peer waits for a sign of the handler. On a busy machine, a reset after a pause can overtake the request.
      await using peer = await scriptedPeer("connect", server.port, [{ send: GET }, { expect: sign }, { do: "reset" }]);
      await peer.seen();
      await until(() => signal?.aborted && server.connectionCount === 0).finally(() =>
        server.shutdown({ gracePeriod: 0 })
      );
      assertInstanceOf(signal.reason, ConnectionClosedError);
    });
  }

  it("that reads only after its upload, which nobody wants, gets a long response", PYTHON, async () => {
    await using server = await HttpServer.listen({ handler: () => response(200, large()) });
    const script = [{ send: PUT(20_000_000) }, { send: 20_000_000 }, { do: "read all" }];
    await using peer = await scriptedPeer("connect", server.port, script);
    const { text, received } = await peer.seen();
    assertMatch(text, /^HTTP\/1.1 200 /);
    assert(received > 20_000_000);
  });
});
