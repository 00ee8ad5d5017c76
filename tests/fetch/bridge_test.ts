import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createServer } from "node:http";
import {
  BasicHttpRequest,
  BasicHttpResponse,
  EntityUtils,
  fromFetchHandler,
  fromFetchRequest,
  fromFetchResponse,
  HttpContext,
  HttpEntity,
  toFetchRequest,
  toFetchResponse,
  UriHttpRequestHandlerMapper,
} from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { encode } from "../support/codings.ts";
import { deferred, rawClient, rawServer, started, until } from "../support/peers.ts";
import { holds, stringOf } from "../support/property.ts";
import { bytes, streamOf, text, textOf } from "../support/wire.ts";

const listen = (handler, options) => HttpServer.listen({ handler: fromFetchHandler(handler, options), onError() {} });
const get = (uri) => BasicHttpRequest.of("GET", uri, null, { Host: "a" });
const answer = (response) => fromFetchHandler(() => response)(get("/"), new HttpContext());

/** Sends one request as it is spelled, and gives its status and its body. */
async function ask(server, line, rest = "\r\n") {
  using peer = await rawClient(server.port);
  await peer.send(`${line} HTTP/1.1\r\nHost: a\r\nConnection: close\r\n${rest}`);
  const wire = await peer.rest();
  return [Number(wire.slice(9, 12)), wire.slice(wire.indexOf("\r\n\r\n") + 4)];
}

describe("the URL of a bridged request", () => {
  it("has each raw byte percent-encoded once", async () => {
    await using server = await listen(({ url }) => new Response(url));
    assertEquals(await ask(server, "GET /\xc3\xa9?q=\xc3\xa9&r=%C3%A9\xff"), [
      200,
      "http://a/%C3%A9?q=%C3%A9&r=%C3%A9%FF",
    ]);
  });

  it("never leaves the route that was chosen", async () => {
    const handler = new UriHttpRequestHandlerMapper()
      .register("/staff/*", () => BasicHttpResponse.of(403))
      .register("*", fromFetchHandler(({ url }) => new Response(url)));
    await using server = await HttpServer.listen({ handler });
    const targets = ["/pub/../staff/a", "/pub/%2E%2e/staff/a", "/pub/.%2e/staff/a", "/./staff/a", "/pub/..\\staff/a"];
    for (const target of [...targets, "/staff\\a", "http://a/pub/../staff/a", "http://a\\staff/a", "/pub/..?a"]) {
      assertEquals((await ask(server, `GET ${target}`))[0], 400, target);
    }
    for (const target of ["/..a/b../.../.c", "//staff/a", "/a?b=/../\\", "/%2F..%2F"]) {
      assertEquals(await ask(server, `GET ${target}`), [200, `http://a${target}`]);
    }
  });

  it("has the path as it was sent, or is refused", () => {
    holds([stringOf(["/", ".", "%2e", "%2E", "\\", "a", "?", "#", "\t", "%"], { maxLength: 7 })], (rest) => {
      const path = `/${rest}`.split(/[?#]/)[0];
      if (new URL(`http://a/${rest}`).pathname !== path) assertThrows(() => toFetchRequest(get(`/${rest}`)), TypeError);
      else assertEquals(new URL(toFetchRequest(get(`/${rest}`)).url).pathname, path);
    }, 3000);
  });

  it("has the scheme of the connection", async () => {
    await using server = await listen(({ url, headers }) => new Response(`${url} ${headers.get("host")}`));
    for (const target of ["https://b/x", "http:///x/y", "http://:80/x", "file:///x", "ftp://b/x"]) {
      assertEquals((await ask(server, `GET ${target}`))[0], 400, target);
    }
    assertEquals(await ask(server, "GET HTTP://b:81?x"), [200, "http://b:81/?x b:81"]);
    assertThrows(() => toFetchRequest(get("http://b/"), { secure: true }), TypeError, "https");
    assertThrows(() => toFetchRequest(get("https://b/"), { secure: false }), TypeError, "http URL");
    assertEquals(toFetchRequest(get("https://b/"), { secure: true }).url, "https://b/");
    assertEquals([get("https://b/"), get("/")].map(toFetchRequest).map(({ url }) => url), ["https://b/", "http://a/"]);
  });
});

describe("a target that is a whole URL", () => {
  it("replaces Host for any handler, and is refused for another scheme", async () => {
    const handler = (request) => BasicHttpResponse.of(200, `${request.uri} ${request.getHeaders("host")}`);
    await using server = await HttpServer.listen({ handler });
    assertEquals(await ask(server, "GET http://u:p@b:81/x"), [200, "http://u:p@b:81/x Host: b:81"]);
    assertEquals(await ask(server, "GET http://[/x"), [200, "http://[/x Host: "]);
    assertEquals((await ask(server, "GET https://b/x"))[0], 400);
  });
});

describe("a bridged request", () => {
  const capture = (request, context = new HttpContext()) =>
    new Promise((resolve) => fromFetchHandler((it) => (resolve(it), new Response()))(request, context));

  it("is a Request in every way, with changes to its headers", async () => {
    await using upstream = await listen(({ method, headers }) => new Response(`${method} ${headers.get("x")}`));
    for (const method of ["GET", "DELETE"]) {
      const headers = { Host: `127.0.0.1:${upstream.port}`, X: "1" };
      const request = await capture(BasicHttpRequest.of(method, '/a"b', null, headers));
      const model = new Request(`${upstream.origin}/a"b`, { method, headers });
      assertEquals([request instanceof Request, request.constructor, `${request}`], [true, Request, `${model}`]);
      for (const key of ["url", "method", "body", "bodyUsed", "redirect"]) assertEquals(request[key], model[key], key);
      assertEquals([[...request.headers], await request.text()], [[...model.headers], ""]);
      request.headers.set("x", "2");
      const copies = [request.clone(), new Request(request), new Request("http://b/", request)];
      assertEquals(copies.map((it) => `${it.method} ${it.headers.get("x")}`), Array(3).fill(`${method} 2`));
      request.headers.delete("x");
      assertEquals(await (await fetch(request)).text(), `${method} null`);
    }
  });

  it("gets a 400 for a Host that a URL cannot have", async () => {
    for (const method of ["GET", "PUT"]) {
      const request = BasicHttpRequest.of(method, "/", null, { Host: "a:99999" });
      assertEquals((await fromFetchHandler(() => new Response())(request, new HttpContext())).statusCode, 400);
    }
  });

  it("has a signal that fires when its client leaves, and only then", async () => {
    const [signals, copies] = [[], []];
    const answers = {
      "/done": () => new Response("done"),
      "/waiting": ({ signal }) => new Promise((resolve) => signal.onabort = () => resolve(new Response())),
      "/streaming": () => new Response(new ReadableStream()),
    };
    await using server = await listen((request) => {
      copies.push([request.clone(), new Request(request)]);
      signals.push([request.signal, ...copies.at(-1).map(({ signal }) => signal)]);
      return answers[new URL(request.url).pathname](request);
    });
    for (const [index, line] of ["GET /done", "GET /waiting", "POST /waiting", "GET /streaming"].entries()) {
      const peer = await rawClient(server.port);
      await peer.send(`${line} HTTP/1.1\r\nHost: a\r\n\r\n`);
      await (index === 0 ? peer.expect("done") : until(() => signals.length > index));
      assertEquals(signals[index][0].aborted, false);
      peer.socket.resetAndDestroy();
      if (index > 0) await until(() => signals[index].every((signal) => signal.aborted));
    }
    assertEquals(signals[0][0].aborted, false);
  });
});

describe("the body of a bridged request", () => {
  it("stays intact when the memory that it arrived in is reused", async () => {
    const input = bytes("[first]");
    class Arrived extends HttpEntity {
      takeArrived = () => input.subarray(1, -1);
    }
    const request = toFetchRequest(BasicHttpRequest.of("PUT", "/", new Arrived()));
    input.fill(0);
    assertEquals(await request.text(), "first");
  });

  it("gets a 413 beyond maxLength, even if the handler catches the error", async () => {
    const read = async (request) => new Response(await request.arrayBuffer());
    for (const handler of [read, (request) => read(request).catch(() => new Response("", { status: 500 }))]) {
      await using server = await listen(handler, { maxLength: 3 });
      const counted = (body) => ask(server, "PUT /", `Content-Length: ${body.length}\r\n\r\n${body}`);
      const chunked = (body) =>
        ask(server, "PUT /", `Transfer-Encoding: chunked\r\n\r\n${body.length}\r\n${body}\r\n0\r\n\r\n`);
      for (const send of [counted, chunked]) {
        assertEquals([await send("abc"), (await send("abcd"))[0]], [[200, "abc"], 413]);
      }
    }
  });
});

describe("a bridged response", () => {
  it("in memory has a length and a type, so that an HTTP/1.0 client keeps its connection", async () => {
    await using server = await listen(() => new Response("hi"));
    using peer = await rawClient(server.port);
    await peer.send("GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n".repeat(2));
    await until(() => peer.received.split("\r\n\r\nhi").length === 3);
    assertMatch(peer.received, /content-type: text\/plain;charset=UTF-8\r\n[^]*Content-Length: 2\r\n/);
  });

  it("has the bytes that the Response would give", async () => {
    class Subclass extends Response {}
    const latin1 = { headers: { "Content-Type": "text/plain; charset=latin1" } };
    const makers = [
      () => new Response("é\ud800", latin1),
      () => new Response(""),
      () => new Response(bytes("xaby").subarray(1, 3)),
      () => new Response(new Blob(["a", "b"])),
      () => new Response(new URLSearchParams("a=b")),
      () => new Response(streamOf("a", "", "b")),
      () => new Response("cloned").clone(),
      () => new Response(new Response("moved").body),
      () => new Subclass("sub"),
      () => Response.json("é"),
    ];
    for (const make of makers) {
      const [{ entity }, expected] = [await answer(make()), text(await make().arrayBuffer())];
      assertEquals(await textOf(entity), expected, `${make}`);
      // From Node 24 on, a Blob is read through the event loop.
      if (!`${make}`.includes("Blob")) assertEquals(entity.contentLength, expected.length, `${make}`);
    }
  });

  it("has the headers that the Response would give", async () => {
    const headers = [["Z", "1"], ["Set-Cookie", "a=1"], ["z", "2"], ["set-cookie", "b=2"], ["Content-Type", "a/b"]];
    const changed = Response.json(1);
    changed.headers.set("Content-Type", "c/d");
    changed.headers.append("A", "1");
    for (
      const response of [new Response("a", { headers }), Response.json(1), changed, Response.redirect("http://a/")]
    ) {
      assertEquals((await answer(response)).headers.map(({ name, value }) => [name, value]), [...response.headers]);
    }
  });

  it("sends the head of a stream, and each event, at once", async () => {
    let events;
    await using server = await listen(() => new Response(new ReadableStream({ start: (stream) => events = stream })));
    using peer = await rawClient(server.port);
    await peer.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
    await peer.expect("chunked\r\n");
    for (const event of ["one", "two"]) {
      events.enqueue(bytes(event));
      await peer.expect(event);
    }
    events.close();
    await peer.expect("0\r\n\r\n");
  });

  it("reads an endless stream only a little ahead, and cancels it when closed", async () => {
    for (const size of [0, 1, 50_000]) {
      let [pulls, isCancelled] = [0, false];
      const pull = (stream) => (pulls++, stream.enqueue(new Uint8Array(size)));
      const response = await answer(new Response(new ReadableStream({ pull, cancel: () => isCancelled = true })));
      assert(pulls < 300 && pulls * size < 400_000 && response.entity.contentLength === -1);
      response.close();
      await until(() => isCancelled);
    }
  });

  it("in memory has its actual length, unless it is empty or coded", async () => {
    const declared = async (body, headers) => {
      const response = await answer(new Response(body, { headers: { "Content-Length": "5", ...headers } }));
      return [response.getFirstHeader("content-length").value, response.entity.contentLength];
    };
    assertEquals([await declared("a"), await declared("abcdefg")], [["1", 1], ["7", 7]]);
    assertEquals([await declared(""), await declared("a", { "Content-Encoding": "other" })], [["5", 5], ["5", 5]]);
  });

  it("may be a stream of text and of any binary data", async () => {
    const body = new ReadableStream({
      start(stream) {
        for (const piece of ["é", bytes("a").buffer, new DataView(bytes("xb").buffer, 1)]) stream.enqueue(piece);
        stream.close();
      },
    });
    assertEquals(await textOf((await answer(new Response(body))).entity), "\xc3\xa9ab");
  });

  it("fails if its stream does, or if it was read before", async () => {
    const pieces = [bytes("a")];
    const pull = (stream) => pieces.length ? stream.enqueue(pieces.pop()) : stream.error(new SyntaxError());
    const { entity } = await answer(new Response(new ReadableStream({ pull })));
    await assertRejects(() => textOf(entity), SyntaxError);
    const used = new Response("a");
    await used.text();
    await assertRejects(() => answer(used), TypeError, "already been read");
    await assertRejects(() => answer(undefined), TypeError, "not a Response");
  });
});

describe("a response from fetch", () => {
  const PLAIN = "plain text, plain text";
  const upstream = () =>
    started(createServer(({ url, headers }, out) => {
      const label = decodeURIComponent(url.slice(1));
      const body = encode(PLAIN, label);
      out.writeHead(headers.range === "bytes=0-" ? 206 : 200, {
        "Content-Encoding": label,
        "Content-Length": body.length,
      }).end(body);
    }));

  it("is passed on with a label and a length that agree with its bytes", async () => {
    await using origin = await upstream();
    await using proxy = await listen(({ url, headers }) =>
      fetch(origin.origin + new URL(url).pathname, { headers: JSON.parse(headers.get("x-ask")) })
    );
    await using client = new HttpClient();
    for (
      const label of ["gzip", "GZIP", "x-gzip", "deflate", "br", "zstd", "gzip, br", "identity, gzip", "other, gzip"]
    ) {
      for (const asked of [{}, { Range: "bytes=0-" }, { Range: "ignored" }, { "Accept-Encoding": "identity" }]) {
        const request = BasicHttpRequest.of("GET", `/${encodeURIComponent(label)}`, null, {
          "X-Ask": JSON.stringify(asked),
        });
        const { entity } = await client.execute(proxy.origin, request);
        const expected = text(encode(PLAIN, entity.contentEncoding?.value ?? ""));
        assertEquals(await textOf(entity), expected, `${label} ${JSON.stringify(asked)}`);
      }
    }
  });

  it("can be copied, if it is from client.fetch or has been converted there and back", async () => {
    await using origin = await upstream();
    await using client = new HttpClient();
    for (const label of ["gzip", "deflate", "br"]) {
      const url = `${origin.origin}/${label}`;
      for (const fetched of [await client.fetch(url), toFetchResponse(fromFetchResponse(await fetch(url)))]) {
        const { entity } = await answer(new Response(fetched.body, fetched));
        assertEquals(await textOf(entity), text(encode(PLAIN, entity.contentEncoding?.value ?? "")), label);
      }
    }
  });

  it("is taken as decoded, or not, if the caller says so", async () => {
    await using origin = await upstream();
    const fetched = await fetch(`${origin.origin}/gzip`);
    const copied = fromFetchResponse(new Response(fetched.body, fetched), { decoded: true });
    assertEquals([copied.entity.contentEncoding, copied.entity.contentLength, await textOf(copied.entity)], [
      null,
      -1,
      PLAIN,
    ]);
    using kept = fromFetchResponse(await fetch(`${origin.origin}/gzip`), { decoded: false });
    assertEquals(kept.entity.contentEncoding.value, "gzip");
    const own = [new Response(encode(PLAIN, "gzip"), { headers: { "Content-Encoding": "gzip" } })].map(
      fromFetchResponse,
    );
    assertEquals(own[0].entity.contentEncoding.value, "gzip");
  });
});

describe("a plain handler", () => {
  it("may return a Response, and gets a 400 or a 415 for a body that it cannot read", async () => {
    const handler = new UriHttpRequestHandlerMapper()
      .register("/json", async ({ entity }) => Response.json(await EntityUtils.toJson(entity)))
      .register("/form", async ({ entity }) => new Response((await EntityUtils.toFormData(entity)).get("a")));
    await using server = await HttpServer.listen({ handler });
    const post = (path, type, body) =>
      ask(server, `POST ${path}`, `Content-Type: ${type}\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
    assertEquals(await post("/json", "application/json", "[1]"), [200, "[1]"]);
    assertEquals(await post("/form", "application/x-www-form-urlencoded", "a=b"), [200, "b"]);
    const refused = [
      await ask(server, "POST /json"),
      await post("/json", "application/json", "{"),
      await post("/json", "application/json", '"\xff"'),
      await post("/form", "multipart/form-data; boundary=b", "--b"),
      await post("/json", "application/json; charset=made-up", "1"),
      await post("/form", "text/plain", "a=b"),
    ];
    assertEquals(refused.map(([status]) => status), [400, 400, 400, 400, 415, 415]);
  });
});

describe("a conversion", () => {
  it("to a Response frees the connection when it throws", async () => {
    const done = deferred();
    await using server = await rawServer(async (peer) => {
      await peer.expect("\r\n\r\n");
      await peer.send("HTTP/1.1 999 Odd\r\nContent-Length: 9\r\n\r\npart");
      await done.promise;
    });
    await using client = new HttpClient();
    const response = await client.execute(server.origin);
    done.resolve();
    assertThrows(() => toFetchResponse(response), RangeError);
    await until(() => client.pool.totalStats.leased === 0);
  });

  it("keeps an empty query, and names the right call for a mistake", async () => {
    assertEquals(fromFetchRequest(new Request("http://a/b?#c")).uri, "/b?");
    assertEquals(await EntityUtils.toString((await answer(BasicHttpResponse.of(200, "ours"))).entity), "ours");
    const cases = [
      [() => toFetchRequest(get("/"), true), "{ secure }"],
      [() => toFetchRequest(new Request("http://a/")), "fromFetchRequest"],
      [() => fromFetchRequest(get("/")), "toFetchRequest"],
      [() => toFetchResponse(new Response()), "fromFetchResponse"],
      [() => fromFetchResponse(new Response(), true), "{ decoded }"],
      [() => fromFetchHandler({ fetch }), "app.fetch"],
      [() => fromFetchHandler(fetch, 1000), "{ maxLength }"],
    ];
    for (const [mistake, advice] of cases) assertThrows(mistake, TypeError, advice);
  });
});
