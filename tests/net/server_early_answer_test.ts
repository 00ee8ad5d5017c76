import { assertEquals, assertFalse, assertInstanceOf, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ContentTooLongError, EntityUtils, fromFetchHandler, IllegalStateError, TimeoutError } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { deferred, rawClient, response, sleep } from "../support/peers.ts";

const GET = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
const POST = "POST / HTTP/1.1\r\nHost: a\r\n";
const counted = (size) => [`Content-Length: ${size}\r\n\r\n`, "a".repeat(size)];
const chunked = (
  size,
) => ["Transfer-Encoding: chunked\r\n\r\n", `${size.toString(16)}\r\n${"a".repeat(size)}\r\n0\r\n\r\n`];

/** Starts a server that begins to `read` each POST and answers it at once. `outcome` is what the read gives or throws. */
async function accepting(read, { wrap = (handler) => handler, status = 202, ...options } = {}) {
  const { promise, resolve } = deferred();
  const handler = wrap((request) => {
    if (request.method === "GET") return response(200, "next");
    read(request).then(resolve, resolve);
    return response(status);
  });
  return Object.assign(await HttpServer.listen({ handler, onError() {}, ...options }), { outcome: promise });
}

async function slowly({ entity }) {
  let length = 0;
  for await (const piece of entity) length += await sleep(1).then(() => piece.length);
  return length;
}

describe("a read that began before the response", () => {
  const readers = {
    "request.text()": [async (request) => (await request.text()).length, { wrap: fromFetchHandler }],
    "EntityUtils": [async ({ entity }) => (await EntityUtils.toByteArray(entity)).length],
    "a slow reader": [slowly, { maxDrainLength: 10_000 }],
  };
  for (const [name, [read, options]] of Object.entries(readers)) {
    it(`by ${name} gets a body that comes after the response, and the connection is kept`, async () => {
      for (const [framed, size] of [[counted, 20_000], [chunked, 20_000], [counted, 1_200_000], [chunked, 1_200_000]]) {
        const [head, body] = framed(size);
        await using server = await accepting(read, options);
        using peer = await rawClient(server.port);
        await peer.send(POST + head);
        await peer.expect(" 202 ");
        await peer.send(body + GET);
        assertEquals(await server.outcome, size);
        await peer.expect("next");
        assertFalse(peer.received.includes("close"));
      }
    });

    it(`by ${name} ends before the connection is closed`, async () => {
      for (const [framed, size] of [[chunked, 10], [counted, 200_000]]) {
        await using server = await accepting(read, options);
        using peer = await rawClient(server.port);
        await peer.send(`${POST}Connection: close\r\n${framed(size).join("")}`);
        await peer.rest();
        assertEquals(await server.outcome, size);
      }
    });

    it(`by ${name} asks for a body that waits for a 100`, async () => {
      const [head, body] = counted(20_000);
      await using server = await accepting(read, options);
      using peer = await rawClient(server.port);
      await peer.send(`${POST}Expect: 100-continue\r\n${head}`);
      await peer.expect(" 100 ");
      await peer.send(body);
      assertEquals(await server.outcome, 20_000);
    });
  }

  it("is held to bodyTimeout", async () => {
    await using server = await accepting(slowly, { bodyTimeout: 30 });
    using peer = await rawClient(server.port);
    await peer.send(POST + counted(10)[0]);
    assertInstanceOf(await server.outcome, TimeoutError);
    await peer.rest();
  });

  it("is held to maxLength", async () => {
    const [head, body] = chunked(20_000);
    await using server = await accepting(slowly, { maxLength: 10_000 });
    using peer = await rawClient(server.port);
    await peer.send(POST + head);
    await peer.expect(" 202 ");
    await peer.send(body);
    assertInstanceOf(await server.outcome, ContentTooLongError);
  });

  it("and has stopped near the end delays no request, and can go on later", async () => {
    let chunks;
    const [head, body] = counted(200_000);
    await using server = await accepting(({ entity }) => (chunks = entity[Symbol.asyncIterator]()).next());
    using peer = await rawClient(server.port);
    await peer.send(POST + head + body + GET);
    await peer.expect("next");
    const rest = await slowly({ entity: { [Symbol.asyncIterator]: () => chunks } });
    assertEquals((await server.outcome).value.length + rest, 200_000);
  });

  it("and has stopped is not waited for after a refusal", async () => {
    let chunks;
    const options = { status: 400, maxDrainLength: 10 };
    await using server = await accepting(({ entity }) => (chunks = entity[Symbol.asyncIterator]()).next(), options);
    using peer = await rawClient(server.port);
    await peer.send(`${POST}${counted(1000)[0]}a`);
    await peer.rest();
    await assertRejects(() => chunks.next(), IllegalStateError);
  });
});
