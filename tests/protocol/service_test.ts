import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  EntityUtils,
  fromFetchHandler,
  HttpProcessor,
  HttpServerConnection,
  HttpService,
  InputStreamEntity,
  ParseError,
  ProtocolError,
  ResponseDecoder,
  responseServer,
  UriHttpRequestHandlerMapper,
} from "@wirekit/core";
import { response, scripted, until } from "../support/peers.ts";
import { decode } from "../support/wire.ts";

const head = (line, ...fields) => [`${line} HTTP/1.1`, "Host: a", ...fields, "", ""].join("\r\n");
const GET = head("GET /");
const echo = async (request) => response(200, await EntityUtils.toString(request.entity, { maxLength: 10 }));

/** Serves what the socket sends, and gives the responses and the errors reported. */
async function serve(socket, handler, options = {}) {
  if (typeof socket === "string") socket = scripted(socket).end();
  const errors = [];
  const service = new HttpService({ handler, onError: (error) => errors.push(error), ...options });
  for (const connection = new HttpServerConnection(socket, { lingerTimeout: 5, ...options }); connection.isOpen;) {
    await service.handleRequest(connection);
  }
  const { messages } = decode(new ResponseDecoder({ strict: true }), socket.sent, { end: true });
  const summary = messages.map(({ statusCode, headers }) =>
    `${statusCode} ${Object.fromEntries(headers).Connection ?? ""}`.trim()
  );
  return { summary, messages, errors, sent: socket.sent };
}

describe("HttpService", () => {
  it("answers pipelined requests with one response object, which it leaves alone", async () => {
    const shared = response(200, "hi");
    const { summary, messages } = await serve(
      `${GET}GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n${GET}${head("GET /", "Connection: close")}${GET}`,
      () => shared,
    );
    assertEquals([summary, messages[3].body, shared.headers], [
      ["200", "200 keep-alive", "200", "200 close"],
      "hi",
      [],
    ]);
  });

  it("answers a bad request with its status and a close, without calling the handler", async () => {
    const cases = [
      ["GET\r\n", 400],
      ["GET / HTTP/1.1\r\n\r\n", 400],
      [head("GET /", "Host: a"), 400],
      ["GET / HTTP/1.1\r\nHost: a/b\r\n\r\n", 400],
      [head("GET a"), 400],
      [head("GET *"), 400],
      [head("CONNECT /"), 400],
      [head(`GET /${"a".repeat(70_000)}`), 414],
      [head("GET /", `A: ${"a".repeat(70_000)}`), 431],
      ["GET / HTTP/3.0\r\n\r\n", 505],
      [head("PUT /", "Transfer-Encoding: gzip, chunked"), 501],
      [head("PUT /", "Expect: a-miracle"), 417],
    ];
    for (const [wire, status] of cases) {
      let calls = 0;
      const { summary, errors } = await serve(GET + wire + GET, () => (calls++, response(204)));
      assertEquals(
        [summary, calls, errors.map((error) => error.status)],
        [["204", `${status} close`], 1, [status]],
        wire.slice(0, 60),
      );
    }
  });

  it("answers a body that is malformed, cut off, too long or too slow", async () => {
    const cases = [
      [`${head("PUT /", "Transfer-Encoding: chunked")}x\r\n`, 400],
      [`${head("PUT /", "Content-Length: 2")}a`, 400],
      [head("PUT /", "Content-Length: 11"), 413],
      [scripted(head("PUT /", "Content-Length: 2")), 408],
      [scripted("GET /"), 408],
    ];
    for (const [wire, status] of cases) {
      assertEquals((await serve(wire, echo, { bodyTimeout: 10, headTimeout: 10 })).summary, [`${status} close`]);
    }
    assertEquals((await serve(scripted(`${GET}\r\n`), echo, { idleTimeout: 10 })).summary, ["200"]);
  });

  it("gives a 500 with no detail for whatever goes wrong in a handler", async () => {
    const throwing = (error) => () => {
      throw error;
    };
    const handlers = [
      throwing(new Error("secret")),
      throwing(new ParseError("secret")),
      throwing(undefined),
      () => Promise.reject("secret"),
      () => {},
      () => response(103),
      () => response().setEntity("secret"),
      () => response(200, "secret", { A: "secret\r\nB: 1" }),
    ];
    for (const handler of handlers) {
      const { summary, messages, errors, sent } = await serve(GET, handler);
      assertEquals([summary, messages[0].body, errors.length, sent.includes("secret")], [
        ["500 close"],
        "Internal Server Error\n",
        1,
        false,
      ]);
    }
    assertThrows(() => new HttpService({}), TypeError);
  });

  it("survives interceptors and error listeners that throw", async () => {
    const fail = () => Promise.reject(new Error());
    assertEquals(
      (await serve(GET, echo, { processor: HttpProcessor.forServer({ response: [fail] }), onError: fail })).summary,
      ["500 close"],
    );
    const deny = () => Promise.reject(new ProtocolError("No entry", { status: 403 }));
    const { sent } = await serve(GET, echo, {
      processor: HttpProcessor.forServer({ request: [deny], response: [responseServer("s")] }),
    });
    assertMatch(sent, /^HTTP\/1.1 403 Forbidden\r\nServer: s\r\n[^]*Forbidden: No entry\n$/);
  });

  it("logs a handler's failure, but not a client's, when nobody listens", async () => {
    const [logged, original] = [[], console.error];
    console.error = (error) => logged.push(error);
    for (const wire of ["?\r\n", GET]) await serve(wire, () => Promise.reject("ours"), { onError: undefined });
    console.error = original;
    assertEquals(logged, ["ours"]);
  });

  it("drains an ignored body up to its limit, and closes beyond it", async () => {
    const counted = `${head("POST /", "Content-Length: 70000")}${"a".repeat(70_000)}`;
    const chunked = `${head("POST /", "Transfer-Encoding: chunked")}${
      `3e8\r\n${"a".repeat(1000)}\r\n`.repeat(200)
    }0\r\n\r\n`;
    for (
      const [wire, maxDrainLength, summary] of [
        [counted, undefined, ["204", "204"]],
        [chunked, undefined, ["204", "204"]],
        [counted, 1000, ["204 close"]],
        [chunked, 1000, ["204"]],
      ]
    ) {
      assertEquals((await serve(wire + GET, () => response(204), { maxDrainLength })).summary, summary);
    }
  });

  it("sends a 100 only when the body is wanted", async () => {
    const expecting = head("PUT /", "Expect: 100-Continue", "Content-Length: 2");
    for (const handler of [echo, (request) => response(200, request.entity)]) {
      const socket = scripted(expecting);
      const served = serve(socket, handler);
      await until(() => socket.sent.startsWith("HTTP/1.1 100 Continue\r\n\r\n"));
      socket.push("ab").end();
      assertEquals((await served).messages.map(({ body }) => body), ["", "ab"]);
    }
    assertEquals((await serve(scripted(expecting), () => response(401))).summary, ["401 close"]);
    assertEquals((await serve(`${expecting.replace("1.1", "1.0")}ab`, echo)).summary, ["200 close"]);
  });

  it("lets a handler send other 1xx, and change its request", async () => {
    const { summary, sent } = await serve(head("HEAD /", "Connection: close"), async (request, { connection }) => {
      await connection.sendResponseHeader(response(103));
      request.removeHeaders("Connection").method = "GET";
      return response(200, "unsent");
    });
    assertEquals(summary, ["103", "200 close"]);
    assertMatch(sent, /Content-Length: 6\r\n.*\r\n\r\n$/);
  });

  it("sends an HTTP/1.0 client no 1xx", async () => {
    const handler = (_, { connection }) => connection.sendResponseHeader(response(103)).then(() => response(204));
    assertEquals((await serve("GET / HTTP/1.0\r\n\r\n", handler)).summary, ["204 close"]);
  });

  it("closes the source of a body that is not sent", async () => {
    for (const [wire, status, headers] of [[head("HEAD /"), 200], [GET, 304], [GET, 200, { A: "Ω" }]]) {
      let cancelled = false;
      await serve(
        wire,
        () =>
          response(
            status,
            new InputStreamEntity(new ReadableStream({ cancel: () => void (cancelled = true) })),
            headers,
          ),
      );
      assert(cancelled);
    }
  });

  it("routes by a mapper, with 404 for the rest, and closes after a CONNECT it turned down", async () => {
    const mapper = new UriHttpRequestHandlerMapper().register("/", () => response(204));
    assertEquals((await serve(GET + head("GET /other") + head("CONNECT a:1") + GET, mapper)).summary, [
      "204",
      "404",
      "404 close",
    ]);
  });

  it("closes an upgraded transport that nobody takes, or whose taker fails", async () => {
    for (const onUpgrade of [null, () => Promise.reject(new Error())]) {
      const socket = scripted(GET);
      const { summary, errors } = await serve(socket, (_, context) => (context.onUpgrade = onUpgrade, response(101)));
      assertEquals([summary, errors.length, socket.isClosed], [["101"], 1, true]);
    }
  });

  it("serves a Fetch handler", async () => {
    const handler = fromFetchHandler(async (request) =>
      new Response(`${request.method} ${request.url} ${await request.text()}`, {
        status: 201,
        headers: [["Set-Cookie", "a=1"], ["Set-Cookie", "b=2"]],
      })
    );
    const { summary, messages } = await serve(
      `${head("PUT //b/c?d", "Content-Length: 2")}hi${head("TRACE /")}${head("GET http://u:p@[/")}${head("OPTIONS *")}`,
      handler,
    );
    assertEquals([summary, messages[0].body, messages[3].body], [
      ["201", "501", "400", "201"],
      "PUT http://a//b/c?d hi",
      "OPTIONS http://a/ ",
    ]);
    assertEquals(messages[0].headers.filter(([name]) => name === "set-cookie").length, 2);
  });
});
