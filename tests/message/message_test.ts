import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicHeader,
  BasicLineFormatter,
  BasicLineParser,
  BasicRequestLine,
  BasicStatusLine,
  CharArrayBuffer,
  getReasonPhrase,
  HttpHost,
  HttpVersion,
  ParseError,
  ParserCursor,
  ProtocolError,
  ProtocolVersion,
} from "@wirekit/core";
import { request, response } from "../support/peers.ts";

const { HTTP_1_0, HTTP_1_1 } = HttpVersion;

describe("messages", () => {
  it("find, replace and remove headers in any case, keeping the order", () => {
    const message = request().addHeaders([["A", "1"], ["b", "2"], ["a", "3"], ["C", "4"], ["c", "5"], ["^", "6"]]);
    assertEquals([
      message.getLastHeader("A").value,
      message.getHeaders("a").length,
      message.getFirstHeader("~"),
      message.getLastHeader("z"),
    ], ["3", 2, null, null]);
    message.setHeader("a", "7").setHeader(new BasicHeader("D", "8")).removeHeader({ name: "C", value: "5" })
      .removeHeader({ name: "b", value: "0" });
    assertEquals(message.headers.join(), "a: 7,b: 2,C: 4,^: 6,D: 8");
    for (const { name } of message.headers) message.removeHeaders(name);
    assertEquals([...message.headerIterator()], []);
  });

  it("clone their head", () => {
    for (const message of [request("PUT", "/a", "body", { A: "1" }), response(404, "body", { A: "1" })]) {
      const copy = message.clone().addHeader("B", "2");
      assertEquals([`${copy}`, copy.entity === message.entity, message.headers.length], [`${message}`, true, 1]);
    }
  });

  it("keep a reason phrase only for its own status", () => {
    const message = response(200);
    message.reasonPhrase = "Fine";
    assertEquals(`${message}`, "HTTP/1.1 200 Fine");
    message.statusCode = 413;
    assertEquals([message.reasonPhrase, getReasonPhrase(612)], ["Content Too Large", ""]);
  });
});

describe("versions and hosts", () => {
  it("compare within one protocol", () => {
    const rtsp = new ProtocolVersion("RTSP", 1, 0);
    assert(HTTP_1_1.greaterEquals(HTTP_1_0) && HTTP_1_0.equals(new ProtocolVersion("HTTP", 1, 0)));
    assertFalse(HTTP_1_1.lessEquals(HTTP_1_0) || rtsp.lessEquals(HTTP_1_1) || rtsp.equals(HTTP_1_0));
    assertThrows(() => rtsp.compareToVersion(HTTP_1_0), TypeError);
    assertThrows(() => new ProtocolVersion("A\r\n", 1, 0), ProtocolError);
  });

  it("name an origin in one way", () => {
    assertEquals(
      [HttpHost.create("HTTP://A.example:80/x"), new HttpHost("A.example"), new HttpHost("::1", 8, "https")].map(
        String,
      ),
      ["http://a.example", "http://a.example", "https://[::1]:8"],
    );
    for (const bad of ["ftp://a", "a.example:80", "http://user:secret@a"]) {
      assertThrows(() => HttpHost.create(bad), TypeError);
    }
    for (const bad of ["", "a/b", "a\r\nb", "a:80"]) assertThrows(() => new HttpHost(bad), TypeError);
  });
});

describe("BasicLineParser", () => {
  it("reads from a cursor, and moves it", () => {
    const line = new CharArrayBuffer().append(">GET /a HTTP/1.0<");
    const cursor = new ParserCursor(1, 16);
    assertEquals([`${BasicLineParser.INSTANCE.parseRequestLine(line, cursor)}`, cursor.atEnd], [
      "GET /a HTTP/1.0",
      true,
    ]);
    assertEquals([7, 1].map((from) => BasicLineParser.INSTANCE.hasProtocolVersion(line, new ParserCursor(from, 16))), [
      true,
      false,
    ]);
    assertEquals(`${BasicLineParser.parseProtocolVersion(" HTTP/2.0")}`, "HTTP/2.0");
    assertThrows(() => BasicLineParser.parseProtocolVersion("HTTP/1.10"), ParseError);
  });

  it("says where a line goes wrong", () => {
    const faults = {
      parseRequestLine: [
        [" GET / HTTP/1.1", 0],
        ["GET  / HTTP/1.1", 4],
        ["GET /", 5],
        ["GET /\x7f HTTP/1.1", 5],
        ["GET / http/1.1", 6],
        ["GET / HTTP/1.1 ", 14],
        ["GET / HTTP/2.0", 6],
      ],
      parseStatusLine: [["HTTP/1.1", 8], ["HTTP/1.1 099 A", 9], ["HTTP/1.1 20", 11], ["HTTP/1.1 2000", 12], [
        "HTTP/1.1 200 a\0",
        14,
      ], ["HTTP/1.x 200", 7]],
      parseHeader: [[": a", 0], ["a", 1], ["a b: c", 2], ["a: Ω", 3], ["a: b\rc", 4]],
    };
    for (const [parse, cases] of Object.entries(faults)) {
      for (const [line, offset] of cases) {
        assertEquals(assertThrows(() => BasicLineParser[parse](line), ParseError).offset, offset, line);
      }
    }
  });
});

describe("BasicLineFormatter", () => {
  it("formats through the hooks of a subclass", () => {
    class Terse extends BasicLineFormatter {
      doFormatHeader = (buffer, { name, value }) => void buffer.append(`${name}:${value}`);
      appendProtocolVersion = (buffer) => buffer.append("V");
    }
    assertEquals(BasicLineFormatter.formatHeader(new BasicHeader("a", "b"), new Terse()), "a:b");
    assertEquals(BasicLineFormatter.formatStatusLine(new BasicStatusLine(HTTP_1_1, 612), new Terse()), "V 612 ");
    assertEquals([
      BasicLineFormatter.formatProtocolVersion(HTTP_1_0),
      `${BasicLineFormatter.INSTANCE.appendProtocolVersion(null, HTTP_1_1)}`,
    ], ["HTTP/1.0", "HTTP/1.1"]);
  });

  it("refuses before it touches the buffer", () => {
    const buffer = new CharArrayBuffer().append("kept");
    const { INSTANCE } = BasicLineFormatter;
    for (const parts of [["G T", "/"], ["GET", ""], ["GET", "/a b"], ["GET", "/Ω"]]) {
      assertThrows(() => INSTANCE.formatRequestLine(buffer, new BasicRequestLine(...parts)), ProtocolError);
    }
    for (const parts of [[99], [1000], [200.5], [200, "a\nb"]]) {
      assertThrows(() => INSTANCE.formatStatusLine(buffer, new BasicStatusLine(HTTP_1_1, ...parts)), ProtocolError);
    }
    assertThrows(() => INSTANCE.formatHeader(buffer, new BasicHeader("a", "Ω")), ProtocolError, "U+03A9");
    assertEquals(`${buffer}`, "kept");
  });
});
