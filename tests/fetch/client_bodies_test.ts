import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import ky from "ky";
import { HttpProcessor, requestUserAgent } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { sleep, started, until } from "../support/peers.ts";
import { bytes, streamOf, text } from "../support/wire.ts";

/** Redirects `/moved` with a 308, and otherwise tells what it was sent. */
async function serve() {
  const pieces = [];
  const server = await started(createServer((request, out) => {
    let [body, length] = ["", 0];
    request.on("error", () => {}).on("data", (piece) => {
      if ((length += piece.length) > 1000) return;
      body += text(piece);
      pieces.push(text(piece));
    }).on("end", () => {
      if (request.url === "/moved") out.writeHead(308, { Location: "/" }).end();
      else out.end(JSON.stringify({ headers: request.headers, body, length }));
    });
  }));
  return { ...server, pieces };
}

const sent = async (response) => await (await response).json();
const put = (url, body) => new Request(url, { method: "PUT", body, duplex: "half" });

function formOf(...sizes) {
  const form = new FormData();
  form.append("title", "a");
  for (const size of sizes) form.append("file", new File([new Uint8Array(size)], "a.bin"));
  return form;
}

describe("a Request that was made of a value", () => {
  const BODIES = [
    () => formOf(1),
    () => formOf(0, 1, 100_000),
    () => formOf(...Array(300).fill(1)),
    () => formOf(5_000_000, 5_000_000),
    () => new Blob(["a", new Blob(["b"])]),
    () => new Uint8Array(10_000_000),
    () => "text",
  ];

  it("has a length and follows a 308, also as a clone or a copy", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const url = `${server.origin}/moved`;
    const ways = [(it) => [it], (it) => [it.clone()], (it) => [new Request(it)], (it) => [url, it]];
    for (const make of BODIES) {
      const { byteLength } = await put(url, make()).arrayBuffer();
      for (const way of ways) {
        const { headers, length } = await sent(client.fetch(...way(put(url, make()))));
        assertEquals([headers["content-length"], length], [`${byteLength}`, byteLength], `${make} ${way}`);
      }
    }
  });

  it("does so under ky, many at once, while timers keep the event loop busy", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const busy = setInterval(() => {
      for (const end = performance.now() + 2; performance.now() < end;);
    }, 1);
    const upload = () => ky.post(`${server.origin}/moved`, { body: formOf(1), fetch: client.fetch }).json();
    const uploads = await Promise.all(Array.from({ length: 40 }, upload)).finally(() => clearInterval(busy));
    for (const { headers, length } of uploads) assertEquals(headers["content-length"], `${length}`);
  });

  it("does so after its body has been looked at, which in Bun hides what it was made of", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const request = put(`${server.origin}/moved`, formOf(1));
    assert(request.headers.has("content-type") && !request.body.locked);
    const { headers, length } = await sent(client.fetch(request));
    assertEquals(headers["content-length"], `${length}`);
  });

  it("is sent with the type that the runtime's fetch sends, or with none", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const bodies = [bytes("text"), bytes("\xff"), "text", new Blob(["a"]), new Blob(["a"], { type: "a/b" })];
    for (const body of [...bodies, new URLSearchParams("a=b")]) {
      const typeBy = async (fetcher) => (await sent(fetcher(put(server.origin, body)))).headers["content-type"];
      assertEquals(await typeBy(client.fetch), await typeBy(fetch), `${body}`);
    }
    assertEquals((await sent(client.fetch(put(server.origin, streamOf("a"))))).headers["content-type"], undefined);
  });
});

describe("a Request that was made of a stream", () => {
  it("leaves as it comes, whatever its headers say", async () => {
    await using client = new HttpClient();
    for (const headers of [{}, { "Content-Type": "multipart/form-data; boundary=b", X: "  Blob (1 bytes)" }]) {
      await using server = await serve();
      let source;
      const body = new ReadableStream({ start: (stream) => (source = stream).enqueue(bytes("one")) });
      const sending = client.fetch(new Request(server.origin, { method: "PUT", body, headers, duplex: "half" }));
      await until(() => server.pieces.length === 1);
      source.enqueue(bytes("two"));
      await until(() => server.pieces.length === 2);
      source.close();
      const echo = await sent(sending);
      assertEquals([echo.body, echo.headers["transfer-encoding"]], ["onetwo", "chunked"]);
    }
  });

  it("has a length if its pieces need no I/O, however many promises they take", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const body = new ReadableStream({
      async pull(stream) {
        for (let turn = 0; turn < 1000; turn++) await undefined;
        stream.enqueue(bytes("a"));
        stream.close();
      },
    });
    assertEquals((await sent(client.fetch(put(`${server.origin}/moved`, body)))).headers["content-length"], "1");
  });

  it("is read only a little ahead if it is endless, and fails with its source", async () => {
    const reason = new URIError();
    await using client = new HttpClient({ connect: () => Promise.reject(reason) });
    for (const size of [0, 100_000]) {
      let [pulls, isCancelled] = [0, false];
      const pull = (stream) => (pulls++, stream.enqueue(new Uint8Array(size)));
      const endless = new ReadableStream({ pull, cancel: () => void (isCancelled = true) });
      await assertRejects(() => client.fetch(put("http://a", endless)), TypeError);
      await until(() => isCancelled);
      assert(pulls < 5000 && pulls * size < 5_000_000, `${pulls} pieces`);
    }
    await using server = await serve();
    await using other = new HttpClient();
    const failing = new ReadableStream({ pull: (stream) => stream.error(reason) });
    assertStrictEquals((await assertRejects(() => other.fetch(put(server.origin, failing)), TypeError)).cause, reason);
  });
});

describe("the body of client.fetch", () => {
  const send = (fetcher, url, body) => sent(fetcher(url, { method: "PUT", body, duplex: "half" }));

  it("may be any value that has a text, as for the runtime's fetch", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    for (const body of [42, 0, 1.5, true, false, 10n, new URL("http://a/b"), { toString: () => "own" }]) {
      const { headers, body: received } = await send(client.fetch, server.origin, body);
      assertEquals([received, headers["content-type"]], [`${body}`, "text/plain;charset=UTF-8"]);
    }
    assertEquals((await send(fetch, server.origin, 42)).body, "42");
  });

  it("may come in pieces of text or of any binary data", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const pieces = () => ["é", "", bytes("a"), bytes("b").buffer, new DataView(bytes("xc").buffer, 1)];
    async function* slowly() {
      for (const piece of pieces()) yield await sleep(1).then(() => piece);
    }
    function* promptly() {
      yield* pieces();
    }
    const stream = new ReadableStream({ start: (it) => (pieces().forEach((piece) => it.enqueue(piece)), it.close()) });
    for (const body of [Readable.from(pieces()), slowly(), slowly, promptly(), stream]) {
      const echo = await send(client.fetch, server.origin, body);
      assertEquals([echo.body, echo.headers["content-type"]], ["\xc3\xa9abc", undefined], `${body}`);
    }
    const declared = { method: "PUT", body: Readable.from(["a"]), headers: { "Content-Length": "1" } };
    assertEquals((await sent(client.fetch(server.origin, declared))).headers["content-length"], "1");
  });

  it("is refused where its text would be a mistake", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const mistakes = [
      {},
      Object.create(null),
      [1],
      new Map(),
      new (class {})(),
      () => {},
      Symbol(),
      Promise.resolve(""),
    ];
    for (const body of mistakes) {
      await assertRejects(() => send(client.fetch, server.origin, body), TypeError, "a body");
    }
    assertEquals(server.sockets.size, 0);
    await assertRejects(() => send(client.fetch, server.origin, Readable.from([{}])), TypeError, "Uint8Array");
  });
});

describe("the User-Agent of client.fetch", () => {
  it("is ours unless the caller or an interceptor sets one, while execute sends none", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    await using named = new HttpClient({
      processor: HttpProcessor.forClient({ request: [requestUserAgent("app/1")] }),
    });
    const echoes = await Promise.all([
      client.fetch(`${server.origin}/moved`),
      client.fetch(server.origin, { headers: { "User-Agent": "own" } }),
      named.fetch(server.origin),
      client.execute(server.origin).then(({ entity }) => new Response(entity.content)),
    ].map(sent));
    assertEquals(echoes.map(({ headers }) => headers["user-agent"]), ["wirekit", "own", "app/1", undefined]);
  });
});
