import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { BasicHttpRequest, BasicHttpResponse, EntityUtils, InputStreamEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { tempFolder } from "../support/machine.ts";
import { SERVERS } from "../support/own_server.ts";

/** Gives the status, the declared length and the content that a server sends. */
async function download(server) {
  await using client = new HttpClient();
  const reply = await client.execute(server.origin);
  const content = await EntityUtils.toByteArray(reply.entity);
  return { status: reply.statusCode, length: reply.getFirstHeader("Content-Length")?.value, content };
}

async function served(answer) {
  await using server = await HttpServer.listen({ handler: answer, onError() {} });
  return await download(server);
}

const streamOf = (pieces) =>
  new ReadableStream({
    start(stream) {
      for (const piece of pieces) stream.enqueue(piece);
      stream.close();
    },
  });

async function* generatorOf(pieces) {
  yield* pieces;
}

describe("a body in pieces of text", () => {
  it("is sent as UTF-8, as a Response sends text", async () => {
    const pieces = ["é", "", Uint8Array.of(33), "😀\ud800"];
    const expected = new Uint8Array(await new Response("é!😀\ud800").arrayBuffer());
    const counted = (it) => new InputStreamEntity(generatorOf(it), { contentLength: expected.length });
    for (const make of [generatorOf, streamOf, counted]) {
      assertEquals((await served(() => BasicHttpResponse.of(200, make(pieces)))).content, expected);
    }
  });
});

describe("an ArrayBuffer of another realm", () => {
  const foreign = () => runInNewContext("Uint8Array.of(1, 2, 3).buffer");

  it("is a body, whole or as a piece", async () => {
    const answers = [
      () => BasicHttpResponse.of(200, foreign()),
      () => BasicHttpResponse.of(200, runInNewContext("Uint8Array.of(0, 1, 2, 3).subarray(1)")),
      () => BasicHttpResponse.of(200, generatorOf([foreign()])),
      () => new Response(streamOf([foreign()])),
    ];
    for (const answer of answers) assertEquals((await served(answer)).content, Uint8Array.of(1, 2, 3), `${answer}`);
    assertEquals(BasicHttpRequest.of("PUT", "/", foreign()).entity.contentLength, 3);
  });
});

describe("a Response of a known size", () => {
  /** The runtime's own server sends the same bytes, though it does not always declare their length. */
  async function assertMeasured(makeBody, size) {
    await using ours = await SERVERS["our server"](() => new Response(makeBody()));
    await using own = await SERVERS["the runtime's own server"](() => new Response(makeBody()));
    const [{ length, content }, model] = [await download(ours), await download(own)];
    assertEquals([length, content.length, model.content.length], [`${size}`, size, size], `${makeBody}`);
  }

  it("has a Content-Length if it is bytes or a Blob", async () => {
    await assertMeasured(() => new Uint8Array(9_000_000), 9_000_000);
    await assertMeasured(() => new Blob([new Uint8Array(9_000_000)]), 9_000_000);
    await assertMeasured(() => new Blob(["a", "bc", "def"]), 6);
    await assertMeasured(() => new File(["abc"], "a.txt"), 3);
    await assertMeasured(() => new Blob([]), 0);
  });

  it("has a Content-Length if it is a Bun.file", { ignore: !globalThis.Bun }, async () => {
    using folder = tempFolder();
    const path = folder.file("a.bin");
    for (const size of [0, 10, 5_000_000]) {
      writeFileSync(path, new Uint8Array(size));
      const { length, content } = await served(() => new Response(Bun.file(path)));
      assertEquals([length, content.length], [`${size}`, size]);
    }
    for (const size of [95, 200_000]) {
      const { length, content } = await served(() => new Response(Bun.file(path).slice(5, 5 + size)));
      assertEquals([length, content.length], [`${size}`, size]);
    }
  });

  it(
    "is whole if its Bun.file misstates its size",
    { ignore: !globalThis.Bun || !existsSync("/proc/version") },
    async () => {
      const { content } = await served(() => new Response(Bun.file("/proc/version")));
      assertEquals(content, new Uint8Array(readFileSync("/proc/version")));
    },
  );
});
