import { assert, assertEquals, assertInstanceOf, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { createGzip, deflateRawSync, gzipSync } from "node:zlib";
import ky from "ky";
import { ConnectError, ConnectionClosedError, fromFetchResponse, ProtocolError } from "@wirekit/core";
import { HttpClient } from "@wirekit/core/net";
import { encode, hasZstd } from "../support/codings.ts";
import { sleep, started, until } from "../support/peers.ts";
import { bytes, collect, streamOf, text, textOf } from "../support/wire.ts";

const SHOWN = ["authorization", "cookie", "content-type", "content-language", "x-kept"];

const ROUTES = {
  echo(request, out, _, body) {
    const headers = SHOWN.map((name) => request.headers[name]?.toLowerCase().replace("; ", ";") ?? null);
    out.end(JSON.stringify([request.method, request.url, ...headers, body]));
  },
  headers: (request, out) => out.end(JSON.stringify(request.headers)),
  redirect: (_, out, { status = 302, to }) => out.writeHead(+status, to ? { Location: to } : {}).end("moved"),
  hops: (_, out, { left }) => out.writeHead(+left ? 302 : 200, { Location: `?left=${left - 1}` }).end(),
  status: (_, out, { status }) => out.writeHead(+status, { "Set-Cookie": ["a=1", "b=2"] }).end(),
  coded: (_, out, { label }) => out.writeHead(200, { "Content-Encoding": label }).end(encode("plain", label)),
  raw: (_, out, { label, hex }) => out.writeHead(200, { "Content-Encoding": label }).end(Buffer.from(hex, "hex")),
  open: (_, out) => out.write("start"),
  silent() {},
};

function serve(routes = {}) {
  return started(createServer(async (request, out) => {
    const { pathname, searchParams } = new URL(request.url, "http://a");
    const body = await collect(request).then((pieces) => text(Buffer.concat(pieces)), () => "");
    ({ ...ROUTES, ...routes }[pathname.split("/")[1]])(request, out, Object.fromEntries(searchParams), body);
  }));
}

const leased = (client) => client.pool.totalStats.leased;

async function outcome(fetcher, args) {
  try {
    const response = await fetcher(...args);
    const { status, statusText, ok, url, redirected } = response.clone();
    return {
      status,
      statusText,
      ok,
      url,
      redirected,
      cookies: response.headers.getSetCookie(),
      body: await response.text(),
    };
  } catch {
    return "failed";
  }
}

/** Runs each case with our `fetch` and with the runtime's. */
async function compare(cases) {
  await using client = new HttpClient();
  for (const make of cases) {
    assertEquals(await outcome(client.fetch, make()), await outcome(fetch, make()), `${make} ${make()[0]}`);
  }
  await until(() => leased(client) === 0);
}

describe("client.fetch, beside the runtime's fetch,", () => {
  it("sends the same requests", async () => {
    await using server = await serve();
    const url = `${server.origin}/echo/é?q=é`;
    const typed = { "Content-Type": "a/b" };
    await compare([
      () => [url],
      () => [new URL(url), { method: "delete", headers: [["X-Kept", "1"], ["x-kept", "2"]] }],
      () => [url, { method: "POST", body: "é\ud800", headers: { "Content-Type": "text/plain;charset=latin1" } }],
      () => [url, { method: "POST", body: bytes("xaby").subarray(1, 3) }],
      () => [url, { method: "POST", body: new Blob(["ab"], { type: "a/b" }) }],
      () => [url, { method: "POST", body: new URLSearchParams({ a: "é" }) }],
      () => [url, { method: "PUT", body: streamOf("a", "b"), duplex: "half" }],
      () => [new Request(url, { method: "PUT", body: "ab", headers: typed })],
      () => [new Request(url, { method: "PUT", body: "ab", headers: typed }), { method: "PATCH", body: "cd" }],
      () => [url, { method: "HEAD" }],
      () => [url, { body: "a" }],
      () => [url, { headers: { "a b": "c" } }],
      () => ["/relative"],
      ...[201, 204, 304, 404].map((status) => () => [`${server.origin}/status?status=${status}`]),
    ]);
  });

  it("follows the same redirects", async () => {
    await using server = await serve();
    await using other = await serve();
    const at = (status, to = "/echo") => `${server.origin}/redirect?${new URLSearchParams({ status, to })}`;
    const headers = { Authorization: "secret", "Content-Type": "a/b", "Content-Language": "fr", "X-Kept": "1" };
    await compare([
      ...[300, 301, 302, 303, 307, 308].flatMap((status) => [
        () => [at(status), { method: "POST", body: "a", headers }],
        () => [at(status), { method: "PUT", body: "a", headers }],
        () => [new Request(at(status), { method: "POST", body: "a", headers })],
        () => [at(status), { method: "HEAD" }],
        () => [at(status), { redirect: "manual" }],
      ]),
      () => [at(302), { redirect: "error" }],
      () => [at(307, `${other.origin}/echo`), { headers: { Authorization: "secret", Cookie: "a=1", "X-Kept": "1" } }],
      () => [at(302, "ftp://127.0.0.1/")],
      () => [at(302, "http://[")],
      () => [`${server.origin}/hops?left=5`],
    ]);
  });

  it("decodes the same", async () => {
    await using server = await serve();
    await compare([() => [`${server.origin}/coded?label=gzip`], () => [`${server.origin}/coded?label=other`]]);
  });
});

describe("client.fetch", () => {
  it("keeps to the standard where runtimes differ", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const { origin } = server;
    const echoed = async (...args) => await (await client.fetch(...args)).json();
    assertEquals((await client.fetch(`${origin}/hops?left=20#hash`)).url, `${origin}/hops?left=0`);
    assertInstanceOf(
      (await assertRejects(() => client.fetch(`${origin}/hops?left=21`), TypeError, "20")).cause,
      ProtocolError,
    );
    assertEquals((await client.fetch(`${origin}/redirect`)).status, 302);
    assertEquals((await echoed(`${origin}/redirect?to=/echo/%C3%83%C2%A9`))[1], "/echo/%C3%A9");
    const odd = await client.fetch(`${origin}/status?status=999`);
    assertEquals([odd.status, odd.ok], [999, false]);

    const post = { method: "POST", body: "a" };
    for (const args of [[`${origin}/headers`, post], [new Request(`${origin}/headers`, post)]]) {
      // Bun gives a Request of text no type, and its fetch sends none.
      const isTyped = args[0].headers?.has("content-type") ?? true;
      const sent = await echoed(...args);
      assertEquals([sent["content-type"], sent["content-length"], sent.accept], [
        isTyped ? "text/plain;charset=UTF-8" : undefined,
        "1",
        "*/*",
      ]);
    }
    const sent = await echoed(`${origin}/headers`, { headers: { Host: "other", "Content-Length": "5" } });
    assertEquals([sent.host, sent["content-length"]], [origin.slice(7), undefined]);

    const body = bytes("ab");
    const sending = echoed(`${origin}/echo`, { method: "PUT", body });
    body.fill(0);
    assertEquals((await sending).at(-1), "ab");

    const streamed = (status) =>
      echoed(`${origin}/redirect?status=${status}&to=/echo`, { method: "PUT", body: streamOf("a") });
    await assertRejects(() => streamed(307), TypeError, "cannot be sent again");
    assertEquals((await streamed(303))[0], "GET");
  });

  it("refuses what Fetch does not allow, before it connects", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const used = new Request(server.origin, { method: "PUT", body: "a" });
    await used.text();
    const cases = [
      [[server.origin, { method: "TRACE" }], "method"],
      [[server.origin, { method: "a b" }], "method"],
      [[server.origin, { method: "HEAD", body: "a" }], "body"],
      [[server.origin, { method: "PUT", body: { a: 1 } }], "as a body"],
      [[server.origin, { redirect: "never" }], "redirect"],
      [[server.origin, { integrity: "sha256-a" }], "integrity"],
      [[server.origin, "POST"], "{ method, headers, body, signal }"],
      [[server.origin.replace("//", "//u:p@")], "credentials"],
      [["data:,a"], "scheme"],
      [[used], "already been read"],
    ];
    for (const [args, advice] of cases) await assertRejects(() => client.fetch(...args), TypeError, advice);
    assertEquals(server.sockets.size, 0);
  });

  it("offers only what it decodes, and passes any other coding on with its label", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const offered = async (headers) =>
      (await (await client.fetch(`${server.origin}/headers`, { headers })).json())["accept-encoding"];
    assertEquals([await offered({}), await offered({ Range: "bytes=0-" })], [
      `gzip, deflate, br${hasZstd() ? ", zstd" : ""}`,
      "identity",
    ]);
    const labels = {
      gzip: null,
      "X-Gzip": null,
      deflate: null,
      "deflate, identity, gzip": null,
      other: "other",
      "gzip, other": "gzip, other",
    };
    for (const [label, left] of Object.entries(labels)) {
      const { entity } = fromFetchResponse((await client.fetch(`${server.origin}/coded?label=${label}`)).clone());
      assertEquals([entity.contentEncoding?.value ?? null, await textOf(entity)], [
        left,
        text(encode("plain", left ?? "")),
      ]);
    }
    const raw = async (label, data) =>
      await (await client.fetch(`${server.origin}/raw?label=${label}&hex=${data.toString("hex")}`)).text();
    assertEquals([await raw("deflate", deflateRawSync("plain")), await raw("gzip", Buffer.of())], ["plain", ""]);
    for (const [rest, expected] of [[gzipSync("b"), "ab"], [Buffer.alloc(9), "a"]]) {
      assertEquals(await raw("gzip", Buffer.concat([gzipSync("a"), rest])), expected);
    }
    for (const data of [Buffer.from("not gzip at all"), gzipSync("plain").subarray(0, -9)]) {
      await assertRejects(() => raw("gzip", data), TypeError, "Cannot fetch");
    }
    assertEquals(leased(client), 0);
  });

  it("decodes a stream as it arrives, and no faster than it is read", async () => {
    const gzip = createGzip();
    const noise = gzipSync(randomBytes(1_000_000));
    let flooded = 0;
    await using server = await serve({
      live: (_, out) => (out.writeHead(200, { "Content-Encoding": "gzip" }).flushHeaders(), gzip.pipe(out)),
      flood(_, out) {
        const endless = createGzip({ level: 0 });
        endless.pipe(out.writeHead(200, { "Content-Encoding": "gzip" }));
        const more = () => ++flooded < 200 && endless.write(noise, more);
        more();
      },
    });
    await using client = new HttpClient();
    const reader = (await client.fetch(`${server.origin}/live`)).body.getReader();
    for (const event of ["one", "two"]) {
      gzip.write(event);
      gzip.flush();
      assertEquals(text((await reader.read()).value), event);
    }
    gzip.end();
    assertEquals([(await reader.read()).done, leased(client)], [true, 0]);

    const slow = (await client.fetch(`${server.origin}/flood`)).body.getReader();
    await slow.read();
    await sleep(300);
    assert(flooded < 50, `${flooded} MB were taken`);
    await slow.cancel();
    await until(() => leased(client) === 0);
  });

  it("frees its connection when a body is read, cancelled, or short and ignored", async () => {
    await using server = await serve({
      late: (_, out) => (out.flushHeaders(), setTimeout(() => out.end("late"), 10)),
      large: (_, out) => out.end(Buffer.alloc(3_000_000)),
      busy: (_, out) => out.writeHead(503).end(Buffer.alloc(1_000_000)),
    });
    await using client = new HttpClient({ maxPerRoute: 1 });
    const ignored = [];
    for (const path of ["echo", "late", "coded?label=gzip", "redirect?to=/echo", "busy"]) {
      ignored.push(await client.fetch(`${server.origin}/${path}`));
    }
    assertEquals((await (await client.fetch(`${server.origin}/large`)).arrayBuffer()).byteLength, 3_000_000);
    assertEquals(leased(client), 0);
    for (const path of ["open", "large"]) {
      await (await client.fetch(`${server.origin}/${path}`)).body.cancel();
      await until(() => leased(client) === 0);
    }
  });

  it("sends a form whose names end in half a character", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const body = new FormData();
    body.append("a\ud83d", new File(["x"], "b\ud83d"));
    assertEquals((await client.fetch(`${server.origin}/echo`, { method: "POST", body })).status, 200);
  });

  it("keeps each body intact while its connection is reused", async () => {
    await using server = await serve();
    await using client = new HttpClient({ maxPerRoute: 1 });
    const responses = [];
    for (const body of "abc") responses.push(await client.fetch(`${server.origin}/echo`, { method: "PUT", body }));
    assertEquals([await Promise.all(responses.map(async (it) => (await it.json()).at(-1))), server.sockets.size], [[
      "a",
      "b",
      "c",
    ], 1]);
  });

  it("fails with a TypeError whose cause is our error", async () => {
    const cut = (headers, start) => (_, out) => out.writeHead(200, headers).write(start, () => out.socket.end());
    await using server = await serve({
      cut: cut({ "Content-Length": 99 }, "part"),
      cutGzip: cut({ "Content-Encoding": "gzip" }, gzipSync("plain").subarray(0, 12)),
    });
    await using client = new HttpClient();
    for (const path of ["cut", "cutGzip"]) {
      const error = await assertRejects(
        async () => await (await client.fetch(`${server.origin}/${path}`)).text(),
        TypeError,
      );
      assertInstanceOf(error.cause, ConnectionClosedError);
    }
    const gone = await serve();
    await gone[Symbol.asyncDispose]();
    assertInstanceOf((await assertRejects(() => client.fetch(gone.origin), TypeError)).cause, ConnectError);
  });

  it("rejects with the reason of its signal, at any stage", async () => {
    await using server = await serve();
    await using client = new HttpClient();
    const reason = new SyntaxError();
    const rejects = async (promise) => assertStrictEquals(await assertRejects(() => promise), reason);
    await rejects(client.fetch(server.origin, { signal: AbortSignal.abort(reason) }));

    const early = new AbortController();
    const waiting = client.fetch(new Request(`${server.origin}/silent`, { signal: early.signal }));
    await until(() => server.sockets.size === 1);
    early.abort(reason);
    await rejects(waiting);

    for (const path of ["open", "echo", "coded?label=gzip"]) {
      const late = new AbortController();
      const response = await client.fetch(`${server.origin}/${path}`, { signal: late.signal });
      late.abort(reason);
      await until(() => leased(client) === 0);
      await rejects(response.text());
    }
  });
});

describe("ky over client.fetch", () => {
  it("sends JSON and forms, retries, reports errors and times out, on one connection at a time", async () => {
    let tries = 0;
    await using server = await serve({
      flaky: (_, out) => out.writeHead(++tries < 3 ? 503 : 200).end(`${tries}`),
    });
    await using client = new HttpClient({ maxPerRoute: 1 });
    const api = ky.create({ prefixUrl: server.origin, fetch: client.fetch, retry: { delay: () => 1 } });
    const echoed = await api.post("redirect?status=307&to=/echo", { json: { a: 1 } }).json();
    assertEquals([echoed[0], echoed[4], echoed.at(-1)], ["POST", "application/json", '{"a":1}']);
    const form = new FormData();
    form.append("a", "field");
    assert((await api.post("echo", { body: form }).json()).at(-1).includes("\r\n\r\nfield\r\n"));
    assertEquals([await api("flaky").text(), await api("coded?label=gzip").text()], ["3", "plain"]);
    assertEquals((await assertRejects(() => api("status?status=404"))).response.status, 404);
    assertEquals((await assertRejects(() => api("silent", { timeout: 30 }))).name, "TimeoutError");
    await until(() => leased(client) === 0);
  });
});
