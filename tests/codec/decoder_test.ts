import { assert, assertEquals, assertInstanceOf, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  AbstractMessageParser,
  BasicHttpRequest,
  BasicLineParser,
  ConnectionClosedError,
  IllegalStateError,
  MessageConstraintError,
  ParseError,
  ProtocolError,
  RequestDecoder,
  ResponseDecoder,
} from "@wirekit/core";
import { itMatchesVectors } from "../support/vectors.ts";
import { bytes, collect, decode, streamOf, text } from "../support/wire.ts";

const START = { request: "POST / HTTP/1.1\r\n", response: "HTTP/1.1 200 OK\r\n" };
const CHUNKED = "Transfer-Encoding: chunked\r\n\r\n";
const decoderOf = (kind, options) => new (kind === "request" ? RequestDecoder : ResponseDecoder)(options);

/** Decodes whole and byte by byte, which must come to the same. */
function read(kind, wire, options = {}) {
  const [whole, split] = [wire, [...wire]].map((pieces) => decode(decoderOf(kind, options), pieces, options));
  assertEquals([split.messages, split.error?.message], [whole.messages, whole.error?.message], JSON.stringify(wire));
  return whole;
}

const bodies = (wire, options) => {
  const { messages, error } = read("response", wire, options);
  if (error) throw error;
  return messages.map(({ statusCode, body, complete }) => [statusCode, body, complete]);
};

/** For each input after the start line: who reads it by default. Nobody does when strict, but for "always". */
const TABLE = {
  always: [
    "A:\r\n\r\n",
    "A: \x80\xff\r\n\r\n",
    "A:\tb\t\r\n\r\n",
    `${CHUNKED}1;a;b = "c\\"" ; d=e\r\nx\r\n0\r\nT: 1\r\n\r\n`,
  ],
  both: [
    "A: b\n\r\n",
    "A: b\r\n\n",
    "A: b\r\n c\r\n\r\n",
    "A: \x01\r\n\r\n",
    "A: \x7f\r\n\r\n",
    "Content-Length: 0\r\nContent-Length: 0\r\n\r\n",
    "Content-Length: 0, 0\r\n\r\n",
  ],
  response: [
    "A : b\r\n\r\n",
    `${CHUNKED}0 \r\n\r\n`,
    `${CHUNKED}0 ;a\r\n\r\n`,
    `${CHUNKED}0;\r\n\r\n`,
    `${CHUNKED}0;a="\r\n\r\n`,
    `${CHUNKED}0;a=b c\r\n\r\n`,
    `Content-Length: 9\r\n${CHUNKED}0\r\n\r\n`,
    `Transfer-Encoding: chunked\r\n${CHUNKED}0\r\n\r\n`,
  ],
  nobody: [
    // Found by the fuzzer: llhttp reads such a response until the close.
    "Transfer-Encoding: chunked,\r\n\r\n",
    "Transfer-Encoding: chunked\t\r\n\r\n",
    "Transfer-Encoding: chunked\r\nTransfer-Encoding:\r\n\r\n",
    "Content-Length: 1\r\nContent-Length: 2\r\n\r\n",
    "Content-Length: +1\r\n\r\n",
    "Content-Length: -0\r\n\r\n",
    "Content-Length: 1,\r\n\r\n",
    "Content-Length: 0x1\r\n\r\n",
    "Content-Length: 9007199254740992\r\n\r\n",
    "A: b\rc\r\n\r\n",
    "A: b\r\r\n\r\n",
    "A: \0\r\n\r\n",
    "A: b\r\n \0\r\n\r\n",
    " A: b\r\n\r\n",
    "A(: b\r\n\r\n",
    "\xe9: b\r\n\r\n",
    ": b\r\n\r\n",
    `${CHUNKED}1\nx\r\n0\r\n\r\n`,
    `${CHUNKED}1\r\nx\n0\r\n\r\n`,
    `${CHUNKED}0\r\n\n`,
    `${CHUNKED}1;a\rb\r\n`,
    `${CHUNKED}1x\r\n`,
    `${CHUNKED}-1\r\n`,
    `${CHUNKED}\r\n`,
    `${CHUNKED}20000000000000\r\n`,
    `${CHUNKED}1\r\nxy`,
  ],
};

describe("decoders", () => {
  itMatchesVectors("agree with llhttp, also byte by byte", "llhttp", ({ kind, input, messages, refused }) => {
    if (refused) return assertInstanceOf(read(kind, `${input}\r\n\r\n`, { strict: true }).error, ProtocolError);
    assertEquals(read(kind, input), { messages });
  });

  for (const [readers, inputs] of Object.entries(TABLE)) {
    it(`follow the parsing table: read by ${readers}`, () => {
      for (const input of inputs) {
        for (const [kind, strict] of [["request", false], ["request", true], ["response", false], ["response", true]]) {
          const { error } = read(kind, START[kind] + input, { strict });
          const isRead = readers === "always" || !strict && (readers === "both" || readers === kind);
          assertEquals(
            error && [error.name, error.status],
            isRead ? undefined : ["ParseError", kind === "request" ? 400 : 502],
            `${kind} ${strict} ${input}`,
          );
        }
      }
    });
  }

  it("refuse requests whose end is in doubt", () => {
    for (
      const head of [
        `POST / HTTP/1.0\r\n${CHUNKED}`,
        `${START.request}Transfer-Encoding: chunked, gzip\r\n\r\n`,
        `${START.request}Transfer-Encoding:\r\n\r\n`,
        "CONNECT a:1 HTTP/1.1\r\nContent-Length: 1\r\n\r\n",
      ]
    ) {
      assertInstanceOf(read("request", head).error, ParseError);
    }
    assertEquals(read("request", "PRI * HTTP/2.0\r\n\r\n").error.status, 505);
  });

  it("read the odd responses of real servers", () => {
    const headers = (fields) => read("response", `${START.response}${fields}`).messages[0].headers;
    assertEquals(headers("A: 1\nB: 2\r\nX-Mode : on\r\nC: a \r\n\t b\r\n \r\n c\r\nD:\xa0\r\n\n"), [
      ["A", "1"],
      ["B", "2"],
      ["X-Mode", "on"],
      ["C", "a b c"],
      ["D", "\xa0"],
    ]);
    assertEquals(bodies("HTTP/1.1 612 \r\nServer:\r\nContent-Length: 1\r\nContent-Length: 1\r\n\r\nx"), [[
      612,
      "x",
      true,
    ]]);
    assertEquals(bodies(`${START.response}${CHUNKED}4 \r\nabcd\r\n0\r\n\r\n`), [[200, "abcd", true]]);
    assertEquals(bodies(`HTTP/1.0 200 OK\r\n${CHUNKED}1\r\nx\r\n0\r\n\r\n`), [[200, "x", true]]);
    assertEquals(bodies(`${START.response}Upgrade: h2\r\nConnection: Upgrade\r\nContent-Length: 1\r\n\r\nx`), [[
      200,
      "x",
      true,
    ]]);
    assertEquals(
      bodies(`HTTP/1.1 304 Not Modified\r\n${CHUNKED}\r\n\nHTTP/1.1  100\r\n\r\nHTTP/1.1 201\r\n\r\nab`, { end: true }),
      [[304, "", true], [100, "", true], [201, "ab", true]],
    );
  });

  it("keep the body of a POST that offers h2c, and go on", () => {
    const { messages } = read(
      "request",
      `${START.request}Connection: Upgrade\r\nUpgrade: h2c\r\nContent-Length: 2\r\n\r\nabm-x!~ /\xe9 HTTP/1.2\r\n\r\n`,
    );
    assertEquals(messages.map(({ method, uri, version, body }) => [method, uri, version, body]), [[
      "POST",
      "/",
      "HTTP/1.1",
      "ab",
    ], ["m-x!~", "/\xe9", "HTTP/1.2", ""]]);
  });

  it("match queued methods to final responses only", () => {
    const decoder = new ResponseDecoder();
    for (const method of ["HEAD", "CONNECT", "HEAD"]) decoder.expect(method);
    const counted = (status) => `HTTP/1.1 ${status}\r\nContent-Length: 1\r\n\r\n`;
    const { messages } = decode(
      decoder,
      `${counted(103)}${counted(200)}${counted(407)}a${counted(200)}${counted(200)}b`,
    );
    assertEquals(messages.map(({ body }) => body), ["", "", "a", "", "b"]);
  });

  it("pause at a tunnel, and hand over its bytes", () => {
    for (
      const [kind, head] of [["request", "CONNECT a:1 HTTP/1.1\r\n\r\n"], ["response", "HTTP/1.1 101\r\n\r\n"], [
        "response",
        `${START.response}${CHUNKED}`,
      ]]
    ) {
      const decoder = decoderOf(kind);
      decoder.expect?.("CONNECT");
      assertEquals(decode(decoder, [`${head}\0\r\n`, "\x01"]).messages.map(({ complete }) => complete), [true]);
      assertEquals([decoder.isTunnel, text(decoder.detach())], [true, "\0\r\n\x01"]);
      assertEquals(decode(decoder, `${START[kind]}\r\n`).messages.length, 1);
    }
    const busy = new RequestDecoder();
    decode(busy, START.request + CHUNKED);
    assertThrows(() => busy.detach(), IllegalStateError);
  });

  it("fail when the input ends inside a message, wherever that is", () => {
    for (
      const wire of [
        `${START.request}Content-Length: 2\r\n\r\nab`,
        `${START.request}${CHUNKED}1\r\na\r\n0\r\nT: 1\r\n\r\n`,
      ]
    ) {
      for (let length = 1; length < wire.length; length++) {
        assertInstanceOf(read("request", wire.slice(0, length), { end: true }).error, ConnectionClosedError);
      }
      assertEquals(read("request", `${wire}\r\n`, { end: true }).error, undefined);
    }
  });

  it("give the events before an error, its offset in the stream, and stay failed", () => {
    const decoder = new RequestDecoder();
    const wire = `GET / HTTP/1.1\r\n\r\n${START.request}${CHUNKED}1\r\na\r\n0\r\nA: 1\r\nB@: 2\r\n\r\n`;
    const { messages, error } = decode(decoder, wire);
    assertEquals([messages.map(({ body }) => body), error.offset, error.code], [["", "a"], wire.indexOf("@"), "PARSE"]);
    decoder.feed(bytes("GET / HTTP/1.1\r\n\r\n"));
    for (const call of [() => decoder.next(), () => decoder.detach()]) assertStrictEquals(assertThrows(call), error);
  });

  it("let the caller reuse its array at once, and keep messages for good", () => {
    const decoder = new RequestDecoder();
    const wire = bytes(`${START.request}Content-Length: 2\r\n\r\nab`);
    decoder.feed(wire);
    wire.fill(0);
    const [{ message }, data] = [decoder.next(), decoder.next()];
    assertEquals([text(data.bytes), decoder.framing], ["ab", 2]);
    decoder.feed(new Uint8Array(100));
    assertEquals([`${message}`, `${message.headers[0].buffer}`, message.headers[0].valuePos], [
      "POST / HTTP/1.1",
      "Content-Length: 2",
      15,
    ]);
  });

  it("take the user's line parser or head parser", () => {
    class Lowering extends BasicLineParser {
      parseHeader = (line, kind) => super.parseHeader(line.toLowerCase(), kind);
    }
    class Terse extends AbstractMessageParser {
      parseHead = (line) => line === "#" ? undefined : new BasicHttpRequest("GET", line);
    }
    assertEquals(read("request", `${START.request}A: B\r\n\r\n`, { lineParser: new Lowering() }).messages[0].headers, [[
      "a",
      "b",
    ]]);
    assertEquals(
      decode(new RequestDecoder({ parser: new Terse("request") }), "#\r\n\r\n/a\r\nA: 1\r\n\r\n").messages.map((
        { uri },
      ) => uri),
      ["/a"],
    );
    assertEquals(
      read("response", "RTSP/1.0 200 OK\r\n\r\n", { lineParser: new BasicLineParser({ protocol: "RTSP" }) }).messages[0]
        .version,
      "RTSP/1.0",
    );
  });
});

describe("decoder limits", () => {
  const head = `${START.request}A: ${"b".repeat(30)}\r\nC: d\r\n\r\n`;
  const long = "b".repeat(60);
  const cases = [
    ["maxHeadSize", head, head.length, 431],
    ["maxLineLength", head, 33, 431],
    ["maxHeaderCount", head, 2, 431],
    ["maxLineLength", "GET /a HTTP/1.1\r\n\r\n", 15, 414],
    ["maxLineLength", `${START.request}A: 0123456789\r\n 0123456789\r\n\r\n`, 24, 431],
    ["maxHeadSize", `\r\n\r\n${START.request}\r\n`, 23, 431],
    ["maxLineLength", `${START.request}${CHUNKED}0;${long}\r\n\r\n`, 62, 400],
    ["maxHeadSize", `${START.request}${CHUNKED}0;${long}\r\n\r\n`, 64, 400],
    ["maxLineLength", `${START.request}${CHUNKED}0\r\nA: ${long}\r\n\r\n`, 63, 431],
    ["maxHeadSize", `${START.request}${CHUNKED}0\r\nA: ${long}\r\n\r\n`, 67, 431],
    ["maxHeaderCount", `${START.request}${CHUNKED}0\r\nA: 1\r\nB: 2\r\n\r\n`, 2, 431],
  ];

  it("admit exactly what they say, in every message", () => {
    for (const [name, wire, most, status] of cases) {
      for (const limit of [most, 0]) {
        assertEquals(
          read("request", wire + wire, { [name]: limit }).messages.map((it) => it.complete),
          [true, true],
          name,
        );
      }
      const { error } = read("request", wire, { [name]: most - 1 });
      assertInstanceOf(error, MessageConstraintError);
      assertEquals([error.status, error.message.includes(name)], [status, true], wire);
    }
    assertThrows(() => new RequestDecoder({ maxHeadSize: -1 }), RangeError);
  });

  it("refuse as soon as they are crossed, by default at 64 KiB, 128 KiB and 1,000", () => {
    for (
      const [start, more] of [[`GET /${"a".repeat(65531)}`, "a"], ["\r\n".repeat(65536), "\r"], [
        START.request + "a:\r\n".repeat(1000),
        "a:\r\n",
      ]]
    ) {
      const decoder = new RequestDecoder();
      assertEquals(decode(decoder, start).error, undefined);
      assertInstanceOf(decode(decoder, more).error, MessageConstraintError);
    }
  });
});

describe("a decoder's TransformStream", () => {
  const describeEvent = (event) => event.bytes ? `${event.type} ${text(event.bytes)}` : event.type;
  const events = (...pieces) => streamOf(...pieces).pipeThrough(new ResponseDecoder().asTransformStream());

  it("yields bytes that stay valid, and passes a tunnel on", async () => {
    assert(new RequestDecoder().asTransformStream() instanceof TransformStream);
    assertEquals((await collect(events(`${START.response}\r\n`, "ab", "cd"))).map(describeEvent), [
      "head",
      "data ab",
      "data cd",
      "end",
    ]);
    assertEquals((await collect(events("HTTP/1.1 101\r\n\r\nab", "cd"))).map(describeEvent), [
      "head",
      "end",
      "tunnel ab",
      "tunnel cd",
    ]);
  });

  it("fails only after the events before the fault", async () => {
    const seen = [];
    await assertRejects(async () => {
      for await (const event of events(`${START.response}${CHUNKED}1\r\na\r\n?\r\n`)) seen.push(describeEvent(event));
    }, ParseError);
    assertEquals(seen, ["head", "data a"]);
    await assertRejects(() => collect(events("HTTP")), ConnectionClosedError);
  });

  it("cancels its source with its reader", async () => {
    const { readable, writable } = new ResponseDecoder().asTransformStream();
    await readable.cancel(new SyntaxError());
    await assertRejects(() => writable.getWriter().closed, SyntaxError);
  });
});
