import { assert, assertEquals, assertFalse, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as http from "@wirekit/core";
import { request, response } from "../support/peers.ts";
import { itMatchesVectors } from "../support/vectors.ts";

const { HTTP_1_0 } = http.HttpVersion;
const old = (message) => Object.assign(message, { protocolVersion: HTTP_1_0 });
const contextOf = (sent = request()) => Object.assign(new http.HttpContext(), { request: sent });
const sized = (options) => new http.ByteArrayEntity(new Uint8Array(3), options);
const unsized = () => new http.InputStreamEntity([]);

function after(interceptor, message, context = contextOf()) {
  interceptor(message, context);
  return message.headers.join("|");
}

describe("interceptors", () => {
  it("requestContent frames by the entity", () => {
    const cases = [
      [request(), ""],
      [request("POST"), "Content-Length: 0"],
      [request("GET", "/", null, { "Transfer-Encoding": "chunked" }), "Content-Length: 0"],
      [
        request("PUT", "/", sized({ contentType: "a/b", contentEncoding: "c" })),
        "Content-Type: a/b|Content-Encoding: c|Content-Length: 3",
      ],
      [
        request("PUT", "/", sized({ contentType: "a/b" }), [["content-length", "9"], ["content-type", "x/y"], [
          "Content-Length",
          "9",
        ]]),
        "content-length: 3|content-type: x/y",
      ],
      [request("PUT", "/", unsized(), { "Content-Length": "9" }), "Transfer-Encoding: chunked"],
      [
        request("PUT", "/", sized(), { "Transfer-Encoding": "gzip" }),
        "Transfer-Encoding: gzip|Transfer-Encoding: chunked",
      ],
      [old(request("PUT", "/", sized({ chunked: true }))), "Content-Length: 3"],
    ];
    for (const [message, expected] of cases) assertEquals(after(http.requestContent, message), expected);
    assertThrows(() => http.requestContent(old(request("PUT", "/", unsized()))), http.ProtocolError, "unknown length");
  });

  it("responseContent also heeds the status and the request", () => {
    const [nine, coded] = [{ "Content-Length": "9" }, { "Transfer-Encoding": "chunked" }];
    const cases = [
      [response(200, null, nine), request(), "Content-Length: 0"],
      [response(200, null, nine), request("HEAD"), "Content-Length: 9"],
      [response(200, sized()), request("HEAD"), "Content-Length: 3"],
      [response(304, null, nine), request(), "Content-Length: 9"],
      [response(204, sized(), nine), request(), ""],
      [response(205, sized()), request(), "Content-Length: 0"],
      [response(200, null, nine), request("CONNECT"), ""],
      [response(200, unsized()), request(), "Transfer-Encoding: chunked"],
      [response(200, unsized(), coded), old(request()), ""],
      [response(304, null, coded), old(request()), ""],
    ];
    for (const [message, sent, expected] of cases) {
      assertEquals(after(http.responseContent, message, contextOf(sent)), expected);
    }
    assertThrows(
      () => http.responseContent(response(200, sized(), { "Transfer-Encoding": "gzip" }), contextOf(old(request()))),
      http.ProtocolError,
    );
  });

  it("the connection controls speak only where the version's default will not do", () => {
    assertEquals(
      [request(), old(request()), old(request()).addHeader("Connection", "close")].map((it) =>
        after(http.requestConnControl, it)
      ),
      ["", "Connection: keep-alive", "Connection: close"],
    );
    const answer = (sent, message = response(204)) => after(http.responseConnControl, message, contextOf(sent));
    const keeping = old(request()).addHeader("Connection", "Keep-Alive");
    assertEquals([
      answer(request()),
      answer(old(request())),
      answer(keeping),
      answer(keeping, response(200, unsized())),
    ], ["", "Connection: close", "Connection: keep-alive", "Connection: close"]);
    assertEquals(
      answer(request().addHeader("Connection", "close"), response(204, null, { Connection: "keep-alive, X" })),
      "Connection: x, close",
    );
  });

  it("the others add their header once, where it belongs", () => {
    const date = /^Date: \w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;
    assertMatch(after(http.requestDate, request("PUT", "/", sized())), date);
    assertMatch(after(http.responseDate, response()), date);
    assertEquals([
      after(http.requestDate, request()),
      after(http.responseDate, response(103)),
      after(http.responseDate, response(200, null, { date: "x" })),
    ], ["", "", "date: x"]);
    assertEquals(
      [request("PUT", "/", sized()), request("PUT", "/", ""), old(request("PUT", "/", sized()))].map((it) =>
        after(http.requestExpectContinue, it)
      ),
      ["Expect: 100-continue", "", ""],
    );
    assertEquals([after(http.requestUserAgent("a/1"), request()), after(http.responseServer("b/2"), response())], [
      "User-Agent: a/1",
      "Server: b/2",
    ]);
    assertThrows(() => http.responseServer("b\r\n"), http.ProtocolError);
  });

  it("requestTargetHost puts Host first", () => {
    const context = Object.assign(contextOf(), { targetHost: new http.HttpHost("::1", 8080) });
    assertEquals(
      [request().addHeader("A", "1"), request("CONNECT", "b:1")].map((it) =>
        after(http.requestTargetHost, it, context)
      ),
      ["Host: [::1]:8080|A: 1", "Host: b:1"],
    );
    assertThrows(() => after(http.requestTargetHost, request()), http.ProtocolError, "Host");
  });

  it("run in order in a processor, async ones too, sharing the context", async () => {
    const first = async (_, context) => void context.setAttribute("id", await Promise.resolve("7"));
    const second = (message, context) => void message.addHeader("Session-ID", context.removeAttribute("id"));
    const [message, context] = [request(), contextOf()];
    await new http.HttpProcessor({ request: [first, second] }).process(message, context);
    assertEquals([message.headers.join(), context.getAttribute("id")], ["Session-ID: 7", undefined]);
  });

  it("removeHopByHopHeaders keeps a coding that the body is still in", () => {
    assertEquals(
      ["chunked", "gzip, chunked"].map((coding) =>
        after(http.removeHopByHopHeaders, response(200, null, { TE: "a", "Transfer-Encoding": coding }))
      ),
      ["", "Transfer-Encoding: gzip, chunked"],
    );
  });
});

describe("DefaultConnectionReuseStrategy", () => {
  const keeps = (message, context) => http.DefaultConnectionReuseStrategy.INSTANCE.keepAlive(message, context);

  itMatchesVectors("agrees with HttpCore", "reuse", ({ minor, status, headers, keepAlive }) => {
    assertEquals(
      keeps(new http.BasicHttpResponse(new http.HttpVersion(1, minor), status).addHeaders(headers)),
      keepAlive,
    );
  });

  it("drops a connection whose framing or wishes are in doubt", () => {
    const coded = { "Transfer-Encoding": "chunked", Connection: "keep-alive" };
    for (
      const message of [
        response(200, null, { ...coded, "Content-Length": "1" }),
        old(response(200, null, coded)),
        response(200, null, { "Content-Length": "x" }),
        response(204, null, { "Content-Length": "1" }),
        response(204, null, { Connection: "a b" }),
        response(101),
        response(200, unsized()),
      ]
    ) {
      assertFalse(keeps(message));
    }
    assert(keeps(response(200, sized())));
  });

  it("takes the request and the connection from a context", () => {
    assert(keeps(response(), contextOf(request("HEAD"))));
    assertFalse(keeps(response(204), contextOf(request().addHeader("Connection", "close"))));
    assertFalse(keeps(response(204), Object.assign(contextOf(), { connection: { isOpen: false } })));
  });

  it("uses the token iterator of a subclass", () => {
    const strategy = Object.assign(new http.DefaultConnectionReuseStrategy(), { createTokenIterator: () => ["close"] });
    assertFalse(strategy.keepAlive(response(204, null, { Connection: "keep-alive" })));
  });
});

describe("UriHttpRequestHandlerMapper", () => {
  it("picks the exact, then the longest pattern", () => {
    const mapper = new http.UriHttpRequestHandlerMapper();
    for (const pattern of ["*", "*.do", "/a/*", "/a/b", "/a/long/*", "/"]) mapper.register(pattern, () => pattern);
    const pick = (uri) => mapper.lookup(request("GET", uri))?.();
    assertEquals(["/a/b?x=.do", "/a/c.do", "/c.do#x", "/a/long/x", "http://h/a/b", "http://h?x", "/z", "*"].map(pick), [
      "/a/b",
      "/a/*",
      "*.do",
      "/a/long/*",
      "/a/b",
      "/",
      "*",
      "*",
    ]);
    mapper.unregister("*");
    assertEquals(pick("/z"), undefined);
    for (const bad of ["", "/a/*/b", "*a*"]) assertThrows(() => mapper.register(bad, () => {}), TypeError);
  });
});
