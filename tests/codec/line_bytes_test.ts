import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BasicHttpRequest, MessageEncoder, ProtocolError } from "@wirekit/core";

describe("a header's value", () => {
  it("is written as its bytes, or refused, wherever in it a character stands", () => {
    const encoder = new MessageEncoder();
    for (const code of [...Array(0x101).keys(), 0x10a, 0x141, 0x8000, 0xffff]) {
      for (let at = 0; at <= 8; at++) {
        const value = "abcdefgh".slice(0, at) + String.fromCharCode(code) + "abcdefgh".slice(at);
        const head = () => encoder.head(new BasicHttpRequest("GET", "/").addHeader("A", value));
        if ([0, 10, 13].includes(code) || code > 0xff) assertThrows(head, ProtocolError, `at index ${at}`);
        else assertEquals(String.fromCharCode(...head()), `GET / HTTP/1.1\r\nA: ${value}\r\n\r\n`);
      }
    }
  });
});
