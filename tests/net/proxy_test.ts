import { assert, assertEquals, assertFalse, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { inspect } from "node:util";
import {
  ConnectError,
  DefaultHttpRequestWriter,
  DefaultHttpResponseParser,
  EntityUtils,
  HttpContext,
  ProxyError,
  TimeoutError,
} from "@wirekit/core";
import { connect, HttpClient, HttpServer } from "@wirekit/core/net";
import { CERTIFICATES, CLIENT } from "../support/certificates.ts";
import { needs } from "../support/machine.ts";
import { freePorts } from "../support/nginx.ts";
import { deferred, rawServer, request, response } from "../support/peers.ts";
import { startTinyproxy } from "../support/tinyproxy.ts";
import { secureServer, textFrom } from "../support/tls.ts";
import { text } from "../support/wire.ts";

const { ca } = CERTIFICATES;
const BASIC = `Basic ${btoa("user:secret")}`;
const withLogin = ({ port }, login = "user:secret") => `http://${login}@127.0.0.1:${port}`;

function assertKeepsSecret(value) {
  assertFalse(new RegExp(`secret|${BASIC}`).test(inspect(value, { depth: 8 })), "The credentials show");
}

/** A proxy that answers each request with its head. */
const mirror = () =>
  HttpServer.listen({ handler: (received) => response(200, [received, ...received.headers].join("|")) });

describe("through tinyproxy", () => {
  const options = needs("tinyproxy");

  it("http: reaches the origin, without the credentials", options, async () => {
    await using proxy = await startTinyproxy("BasicAuth user secret"), origin = await mirror();
    await using client = new HttpClient({ proxy: `http://user:secret@${proxy.address}` });
    for (const sent of [request("GET", "/a?b"), request("POST", "/c", "body")]) {
      const head = await EntityUtils.toString((await client.execute(origin.origin, sent)).entity);
      assert(head.startsWith(`${sent}|`) && head.includes("tinyproxy"), head);
      assertKeepsSecret(head);
      assertEquals(client.pool.totalStats.available, 0);
    }
  });

  it("https: keeps one tunnel, verifies the origin, and shows it a client certificate", options, async () => {
    await using proxy = await startTinyproxy("BasicAuth user secret");
    await using origin = await secureServer({ ca, requestCert: true });
    const url = new URL(`http://user:secret@${proxy.address}`);
    await using client = new HttpClient({ proxy: url, tls: { ca, ...CLIENT } });
    for (let i = 0; i < 3; i++) {
      assertMatch(await EntityUtils.toString((await client.execute(`${origin.origin}/a`)).entity), /^CN=sensor 7/);
    }
    assertEquals(new Set(origin.requests.map(({ remoteAddr }) => remoteAddr.port)).size, 1);
    for (const { request } of origin.requests) {
      assertEquals([request.uri, request.containsHeader("Proxy-Authorization")], ["/a", false]);
    }
    const error = await assertRejects(() => textFrom(origin.origin, { proxy: url }), ConnectError, "certificate");
    assertKeepsSecret(error);
  });

  it("a refusal is a ProxyError with its status", options, async () => {
    await using plain = await mirror(), secure = await secureServer();
    await using proxy = await startTinyproxy("BasicAuth user secret", `ConnectPort ${plain.port}`);
    for (
      const [origin, login, status] of [[plain, "", 407], [secure, "", 407], [secure, "user:secret@", 403]]
    ) {
      const settings = { proxy: `http://${login}${proxy.address}`, tls: { ca } };
      const error = await assertRejects(() => textFrom(origin.origin, settings), ProxyError, proxy.address);
      assertEquals([error.status, error.code, error instanceof ConnectError], [status, "PROXY", true]);
      assertKeepsSecret(error);
    }
    assertEquals(secure.requests, []);
  });
});

describe("a proxy for http:", () => {
  it("gets absolute targets and the credentials over one connection, unseen by interceptors", async () => {
    await using proxy = await mirror();
    await using client = new HttpClient({ proxy: withLogin(proxy) });
    for (
      const [method, uri, target] of [
        ["GET", "/a?b", "http://wirekit.test:81/a?b"],
        ["GET", "//a", "http://wirekit.test:81//a"],
        ["GET", "http://wirekit.test:81/c", "http://wirekit.test:81/c"],
        ["OPTIONS", "*", "http://wirekit.test:81"],
      ]
    ) {
      const context = new HttpContext();
      const reply = await client.execute("http://wirekit.test:81", request(method, uri), { context });
      assertEquals(
        await EntityUtils.toString(reply.entity),
        `${method} ${target} HTTP/1.1|Host: wirekit.test:81|Proxy-Authorization: ${BASIC}`,
      );
      assertEquals([context.request.uri, context.request.headers.join(), proxy.connectionCount], [
        uri,
        "Host: wirekit.test:81",
        1,
      ]);
    }
  });

  it("gets credentials as UTF-8, none if there are none, and a request's own in their place", async () => {
    await using proxy = await mirror();
    for (
      const [url, headers, sent] of [
        [withLogin(proxy, "é:p%40:%zz"), {}, [`Basic ${btoa("\xc3\xa9:p@:%zz")}`]],
        [proxy.origin, {}, []],
        [withLogin(proxy), { "Proxy-Authorization": "Bearer a" }, ["Bearer a"]],
      ]
    ) {
      const head = await textFrom("http://wirekit.test", { proxy: url }, request("GET", "/", null, headers));
      assertEquals(Array.from(head.matchAll(/Proxy-Authorization: ([^|]*)/g), ([, value]) => value), sent);
    }
  });

  it("leaves the user's writer and parser at work", async () => {
    await using proxy = await mirror();
    const seen = [];
    class Parser extends DefaultHttpResponseParser {
      parseHead(line) {
        seen.push(line);
        return super.parseHead(line);
      }
    }
    const write = (head, output) => new DefaultHttpRequestWriter().write(head.addHeader("Written", "1"), output);
    const options = { proxy: proxy.origin, writer: { write }, createParser: (options) => new Parser(options) };
    assertMatch(await textFrom("http://wirekit.test", options), /^GET http:.*Written: 1$/);
    assertEquals(seen, ["HTTP/1.1 200 OK"]);
  });

  it("may answer with any status but 407, since that could be the origin's", async () => {
    await using proxy = await HttpServer.listen({ handler: () => response(403, "no") });
    assertEquals(await textFrom("http://wirekit.test", { proxy: proxy.origin }), "no");
  });
});

describe("a tunnel", () => {
  it("is asked for by host and port, and starts right after the 2xx", async () => {
    for (const [origin, authority] of [["http://wirekit.test", "wirekit.test:80"], ["http://[::1]:81", "[::1]:81"]]) {
      await using proxy = await rawServer(async (peer) => {
        await peer.expect("\r\n\r\n");
        await peer.send("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.0 200 OK\r\nContent-Length: 2\r\n\r\nhello");
        assertEquals(
          peer.received,
          `CONNECT ${authority} HTTP/1.1\r\nHost: ${authority}\r\nProxy-Authorization: ${BASIC}\r\n\r\n`,
        );
      });
      const [transport, into] = [await connect(origin, { proxy: withLogin(proxy) }), new Uint8Array(9)];
      assertEquals(text(into.subarray(0, await transport.read(into))), "hello");
      transport.close();
    }
  });

  it("that fails is closed, and its error keeps the credentials to itself", async () => {
    for (
      const [answer, type] of [
        [`HTTP/1.1 407 Not ${BASIC}\r\nContent-Length: 99\r\n\r\nsecret`, ProxyError],
        ["HTTP/1.1 101 Switching Protocols\r\n\r\n", ProxyError],
        ["SSH-2.0\r\n\r\n", ConnectError],
        ["HTTP/1.1 200 OK\r\n\r\nHTTP/1.1 200 OK\r\n\r\n", ConnectError],
        ["", TimeoutError],
      ]
    ) {
      const accepted = deferred();
      await using proxy = await rawServer(async (peer) => {
        accepted.resolve(peer);
        await peer.expect("\r\n\r\n");
        if (answer) await peer.send(answer);
      });
      const options = { proxy: withLogin(proxy), connectTimeout: answer ? 5000 : 200 };
      assertKeepsSecret(await assertRejects(() => textFrom("https://wirekit.test", options), type, "wirekit.test"));
      assertFalse((await (await accepted.promise).rest()).includes("GET /"));
    }
  });
});

describe("the proxy option", () => {
  it("is refused when malformed, without being quoted", () => {
    for (
      const proxy of [
        "",
        "user:secret@127.0.0.1:1",
        "socks5://user:secret@127.0.0.1:1",
        "https://user:secret@127.0.0.1:1/path",
        "http://user:secret@",
        "http://secret:1/2@127.0.0.1:1",
        "http://us%3Aer:secret@127.0.0.1:1",
        { host: "secret" },
      ]
    ) assertKeepsSecret(assertThrows(() => new HttpClient({ proxy }), TypeError, "proxy"));
    assertThrows(() => new HttpClient({ proxy: "http://127.0.0.1:1", socketPath: "s" }), TypeError, "socketPath");
  });

  it("names a proxy that cannot be reached", async () => {
    const [port] = await freePorts();
    for (const origin of ["http://wirekit.test", "https://wirekit.test"]) {
      const words = `wirekit.test through the proxy http://127.0.0.1:${port}`;
      assertKeepsSecret(
        await assertRejects(() => textFrom(origin, { proxy: withLogin({ port }) }), ConnectError, words),
      );
    }
  });

  it("is not taken from the environment", async () => {
    await using proxy = await mirror(), origin = await HttpServer.listen({ handler: () => response(200, "direct") });
    const before = process.env.http_proxy;
    process.env.http_proxy = proxy.origin;
    try {
      assertEquals(await textFrom(origin.origin), "direct");
    } finally {
      if (before === undefined) delete process.env.http_proxy;
      else process.env.http_proxy = before;
    }
  });
});
