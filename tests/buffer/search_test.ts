import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { ByteArrayBuffer, ByteReader, CharArrayBuffer, IoBuffer } from "@wirekit/core/buffer";
import { holds } from "../support/property.ts";

const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
/** Few letters and long runs, so that a pattern often nearly matches. */
const texts = (maxLength) =>
  fc.array(fc.constantFrom("a", "b", "ab", "aab", "\xff", "c".repeat(40)), { maxLength, size: "max" })
    .map((parts) => parts.join(""));

describe("a search", () => {
  it("finds what the search of a string finds", () => {
    holds([texts(60), texts(4), fc.nat(400), fc.nat(400)], (text, other, from, length) => {
      from %= text.length + 1;
      for (const pattern of [other, text.substr(from + 3, length % 20), text.substr(from, length)]) {
        // The bytes around the part must not be found.
        const input = new ByteReader(bytesOf(pattern + text + pattern)).skip(pattern.length).getReader(text.length);
        assertEquals(input.indexOf(bytesOf(pattern), from), text.indexOf(pattern, from));
        assertEquals(input.lastIndexOf(bytesOf(pattern), from), text.lastIndexOf(pattern, from));
        assertEquals(input.lastIndexOf(bytesOf(pattern)), text.lastIndexOf(pattern));
      }
      const found = [
        IoBuffer.wrap(bytesOf(text)).skip(from).indexOf(-1),
        new ByteArrayBuffer().append(text).indexOf(255, from),
        new CharArrayBuffer().append(text).indexOf("\xff", from),
      ];
      assertEquals(found, Array(3).fill(text.indexOf("\xff", from)));
    });
  });

  it("finds text of UTF-16 only at whole code units", () => {
    const input = new ByteReader(bytesOf("\0a\0\0a\0\0a\0\0"), { charset: "utf-16le" });
    assertEquals([input.indexOf("a"), input.lastIndexOf("a"), input.lastIndexOf("a", 3)], [4, 4, -1]);
  });

  it("finds a long pattern in input that repeats, where trying each position would take hours", () => {
    const bytes = new Uint8Array(2_000_000), pattern = new Uint8Array(400_001);
    bytes[1_000_000] = pattern[200_000] = 1;
    const input = new ByteReader(bytes);
    assertEquals([input.indexOf(pattern), input.lastIndexOf(pattern)], [800_000, 800_000]);
  });
});
