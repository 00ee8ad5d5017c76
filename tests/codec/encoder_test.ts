import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BasicLineFormatter,
  DefaultHttpRequestWriter,
  DefaultHttpResponseWriter,
  IllegalStateError,
  MessageEncoder,
  ProtocolError,
} from "@wirekit/core";
import { request, response } from "../support/peers.ts";
import { bytes, text } from "../support/wire.ts";

const CHUNKED = { "Transfer-Encoding": "chunked" };

describe("MessageEncoder", () => {
  it("frames by the head's headers, writing é as one byte each way", () => {
    const encoder = new MessageEncoder();
    for (
      const [headers, body] of [[{ "Content-Length": "17" }, "a".repeat(17)], [
        CHUNKED,
        `11\r\n${"a".repeat(17)}\r\n0\r\n\r\n`,
      ], [{}, "a".repeat(17)]]
    ) {
      const parts = [
        encoder.head(response(200, null, { X: "caf\xe9", ...headers })),
        encoder.data(bytes("")),
        encoder.data(bytes("a".repeat(17))),
        encoder.end(),
      ];
      const fields = Object.entries(headers).map((pair) => `${pair.join(": ")}\r\n`).join("");
      assertEquals(parts.map(text).join(""), `HTTP/1.1 200 OK\r\nX: caf\xe9\r\n${fields}\r\n${body}`);
    }
  });

  it("gives arrays that stay as they are, even if another is transferred", () => {
    const encoder = new MessageEncoder();
    const heads = Array.from({ length: 2000 }, (_, i) => encoder.head(request("GET", `/${i}`)));
    structuredClone(heads[1000], { transfer: [heads[1000].buffer] });
    heads.forEach((head, i) => i === 1000 || assertEquals(text(head), `GET /${i} HTTP/1.1\r\n\r\n`));
  });

  it("refuses a bad head whole, and carries on", () => {
    const encoder = new MessageEncoder();
    const fields = [
      { A: "Ω" },
      { A: "a\rb" },
      { A: "a\nb" },
      { A: "\0" },
      { "A b": "c" },
      { "": "c" },
      { "Ā": "c" },
      { A: 5 },
      { A: undefined },
      { "Content-Length": "x" },
      { "Content-Length": "1", ...CHUNKED },
    ];
    for (const headers of fields) {
      assertEquals(
        assertThrows(() => encoder.head(response(200, null, { Fine: "1", ...headers })), ProtocolError).status,
        500,
      );
    }
    assertThrows(() => encoder.head(request("POST", "/", null, { "Transfer-Encoding": "gzip" })), ProtocolError);
    assertEquals(text(encoder.head(request())), "GET / HTTP/1.1\r\n\r\n");
  });

  it("holds a body to its declared length", () => {
    const encoder = new MessageEncoder();
    assertThrows(() => encoder.data(bytes("a")), IllegalStateError);
    encoder.head(request());
    assertThrows(() => encoder.data(bytes("a")), ProtocolError, "declares none");
    encoder.head(request("PUT", "/", null, { "Content-Length": "2" }));
    assertThrows(() => encoder.data(bytes("abc")), ProtocolError, "more than the 2");
    assertThrows(() => encoder.end(), ProtocolError, "2 bytes short");
    assertThrows(() => encoder.head(request()), IllegalStateError);
    assertEquals(text(encoder.data(bytes("ab"))), "ab");
    assertThrows(() => encoder.end({ T: "1" }), ProtocolError, "not chunked");
  });

  it("checks trailers before the last chunk leaves", () => {
    const encoder = new MessageEncoder();
    encoder.head(response(200, null, CHUNKED));
    for (const trailers of [{ T: "a\r\nb" }, { "content-length": "1" }]) {
      assertThrows(() => encoder.end(trailers), ProtocolError);
    }
    assertEquals(text(encoder.end([["T", "1"]])), "0\r\nT: 1\r\n\r\n");
  });

  it("writes no body for a HEAD, past any 1xx", () => {
    const encoder = new MessageEncoder();
    encoder.expect("HEAD");
    encoder.head(response(103));
    const ends = [1, 2].map(() => (encoder.head(response(200, null, CHUNKED)), text(encoder.end())));
    assertEquals(ends, ["", "0\r\n\r\n"]);
  });

  it("takes the user's formatter, but no extra line from it", () => {
    const encoderWith = (separator) => {
      const lineFormatter = Object.assign(new BasicLineFormatter(), {
        doFormatHeader: (buffer, { name, value }) => buffer.append(name + separator + value),
      });
      return new MessageEncoder({
        requestWriter: new DefaultHttpRequestWriter({ lineFormatter }),
        responseWriter: new DefaultHttpResponseWriter({ lineFormatter }),
      });
    };
    assertEquals(text(encoderWith(":").head(request().addHeader("A", "b"))), "GET / HTTP/1.1\r\nA:b\r\n\r\n");
    assertThrows(() => encoderWith(":\r\n").head(response().addHeader("A", "b")), ProtocolError);
  });
});
