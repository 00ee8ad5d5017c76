import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { deflateRawSync } from "node:zlib";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { BasicHttpRequest, fromFetchHandler, fromFetchResponse } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { encode } from "../support/codings.ts";
import { rawClient, sleep, started, until } from "../support/peers.ts";
import { bytes, text, textOf } from "../support/wire.ts";

const PLAIN = "plain text, plain text";
const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");
const LABELS = ["gzip", "GZIP", "x-gzip", "gzip,", "deflate", "br", "BR", "zstd", "gzip, br", "identity, gzip"];

/** Applies a label in any spelling. */
const coded = (content, label) => encode(content, label.replace(/,$/, ""));

const upstream = (content, headers = {}, hasLength = true) =>
  started(createServer(({ url }, out) => {
    const label = decodeURIComponent(url.slice(1));
    const body = coded(content, label);
    out.writeHead(200, { "Content-Encoding": label, ...hasLength && { "Content-Length": body.length }, ...headers });
    out.end(body);
  }));

/** Gives the label and the bytes that a handler's answer is sent with. */
async function served(handler, method = "GET") {
  await using server = await HttpServer.listen({ handler });
  await using client = new HttpClient();
  const response = await client.execute(server.origin, BasicHttpRequest.of(method, "/"));
  return [
    response.getFirstHeader("content-encoding")?.value ?? "",
    response.entity ? await textOf(response.entity) : "",
  ];
}

function trickle(content) {
  const pieces = Array.from(content, (byte) => Uint8Array.of(byte));
  return new ReadableStream({
    pull: (stream) => sleep(1).then(() => pieces[0] ? stream.enqueue(pieces.shift()) : stream.close()),
  });
}

const labelled = (body, label, init) =>
  new Response(body, { ...init, headers: { "Content-Encoding": label, ...init?.headers } });

describe("a served body that names a coding", () => {
  const WAYS = {
    "as it is": (get) => get,
    "under Hono's cors": (get) => fromFetchHandler(new Hono().use(cors()).get("/", get).fetch),
    "as a clone": (get) => () => get().then((it) => it.clone()),
    "copied and converted by hand": (get) => () => get().then((it) => fromFetchResponse(new Response(it.body, it))),
    "read and rebuilt": (get) => () => get().then(async (it) => new Response(await it.arrayBuffer(), it)),
  };

  for (const [name, way] of Object.entries(WAYS)) {
    it(`from fetch has a label that agrees with its bytes, ${name}`, async () => {
      for (const content of [PLAIN, "{}", "", PNG]) {
        await using origin = await upstream(content);
        for (const label of LABELS) {
          const [sent, body] = await served(way(() => fetch(`${origin.origin}/${encodeURIComponent(label)}`)));
          assertEquals(body, text(coded(content, sent)), `${label} of ${content.length} bytes, sent as "${sent}"`);
        }
      }
    });
  }

  it("of bytes that show no coding goes by its length, in any copy", async () => {
    const copies = [
      async (it) => new Response(await it.arrayBuffer(), it),
      (it) => new Response(it.body.pipeThrough(new TransformStream()), it),
      (it) => (it.clone().arrayBuffer(), new Response(it.body, it)),
    ];
    await using client = new HttpClient();
    for (const content of [randomBytes(5000), Buffer.alloc(300_000, 0xfb)]) {
      await using origin = await upstream(content);
      for (const copy of copies) {
        for (const get of [fetch, client.fetch]) {
          assertEquals(await served(() => get(`${origin.origin}/br`).then(copy)), ["", text(content)]);
        }
      }
      const body = encode(content, "br");
      const own = () => labelled(new Blob([body]).stream(), "br", { headers: { "Content-Length": `${body.length}` } });
      assertEquals(await served(own), ["br", text(body)]);
    }
    await using chunked = await upstream(PNG, {}, false);
    assertEquals(await served(() => client.fetch(`${chunked.origin}/br`).then(copies[2])), ["", text(PNG)]);
  });

  it("keeps a true label and loses a false one, in whatever pieces it comes", async () => {
    const skippable = Buffer.concat([Buffer.of(0x5e, 0x2a, 0x4d, 0x18, 0, 0, 0, 0), encode("a", "zstd")]);
    const bodies = [
      ...["gzip", "deflate", "br", "zstd"].flatMap((label) => [PLAIN, ""].map((it) => [label, encode(it, label)])),
      ["deflate", deflateRawSync(PLAIN)],
      ["deflate", deflateRawSync(PLAIN, { level: 0 })],
      ["zstd", skippable],
    ];
    for (const shape of [(it) => it, trickle]) {
      for (const [label, body] of bodies) {
        assertEquals(await served(() => labelled(shape(body), label)), [label, text(body)]);
        assertEquals(await served(() => labelled(shape(bytes("x^2 + 1")), label)), ["", "x^2 + 1"]);
      }
    }
    assertEquals(await served(() => labelled("a", "gzip", { headers: { "Content-Length": "21" } })), ["", "a"]);
  });

  it("keeps its label if it is a later part, answers a HEAD, or was declared not decoded", async () => {
    const part = { status: 206, headers: { "Content-Range": "bytes 9-13/40" } };
    assertEquals(await served(() => labelled("later", "gzip", part)), ["gzip", "later"]);
    assertEquals(await served(() => labelled("", "gzip"), "HEAD"), ["gzip", ""]);
    assertEquals(await served(() => fromFetchResponse(labelled("own", "gzip"), { decoded: false })), ["gzip", "own"]);
  });

  it("is not taken for coded because its content is a compressed file", async () => {
    const file = encode(PLAIN, "gzip");
    for (const [headers, hasLength] of [[{}, true], [{ "Content-Type": "application/gzip" }, false]]) {
      await using origin = await upstream(file, headers, hasLength);
      assertEquals(await served(() => fetch(`${origin.origin}/gzip`)), ["", text(file)]);
    }
  });

  it("keeps its label if Bun was told not to decode it", { ignore: !globalThis.Bun }, async () => {
    for (const [headers, hasLength] of [[{}, true], [{ "Content-Type": "text/plain" }, false]]) {
      await using origin = await upstream(PLAIN, headers, hasLength);
      const sent = await served(() => fetch(`${origin.origin}/gzip`, { decompress: false }));
      assertEquals(sent, ["gzip", text(encode(PLAIN, "gzip"))]);
    }
  });

  it("holds back its head only until the first bytes show, and only for a coding that can show", async () => {
    for (const [label, waits] of [["gzip", true], ["identity", false], ["aes128gcm", false]]) {
      let events;
      const handler = () => labelled(new ReadableStream({ start: (stream) => void (events = stream) }), label);
      await using server = await HttpServer.listen({ handler });
      using peer = await rawClient(server.port);
      await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
      await (waits ? until(() => events).then(() => sleep(20)) : peer.expect("\r\n\r\n"));
      assertEquals(peer.received === "", waits);
      events.enqueue(bytes(":"));
      await peer.expect("1\r\n:\r\n");
      assertEquals(peer.received.includes(label), !waits);
      events.close();
    }
  });

  it("is cancelled if its client leaves before the first byte, and is cut off if it fails", async () => {
    let [stream, isCancelled] = [undefined, false];
    const source = { start: (controller) => void (stream = controller), cancel: () => void (isCancelled = true) };
    const handler = () => labelled(new ReadableStream(source), "gzip");
    await using server = await HttpServer.listen({ handler, bodyTimeout: 50, onError() {} });
    for (const leaves of [true, false]) {
      stream = undefined;
      using peer = await rawClient(server.port);
      await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
      await until(() => stream);
      if (leaves) peer.socket.destroy();
      else stream.error(new Error("failed"));
      if (!leaves) assertMatch(await peer.rest(), /chunked\r\n(?:.+\r\n)*\r\n$/);
      await until(() => isCancelled && server.connectionCount === 0);
    }
  });
});

describe("fromFetchResponse", () => {
  it("knows what this runtime's fetch decodes, without reading", async () => {
    await using origin = await upstream(PLAIN);
    let decoded = 0;
    for (const label of [...LABELS, "Deflate", "ZSTD", "br,", "br, identity", "br, gzip", "gzip, other"]) {
      for (const headers of [{}, { Range: "bytes=0-" }, { "Accept-Encoding": "identity" }]) {
        const { entity } = fromFetchResponse(await fetch(`${origin.origin}/${encodeURIComponent(label)}`, { headers }));
        assertEquals(await textOf(entity), text(coded(PLAIN, entity.contentEncoding?.value ?? "")), label);
        if (!entity.contentEncoding) decoded++;
      }
    }
    assert(decoded > 0);
  });
});
