import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inspect } from "node:util";
import {
  BufferOverflowError,
  BufferUnderflowError,
  ByteArrayBuffer,
  CharacterCodingError,
  CharArrayBuffer,
} from "@wirekit/core/buffer";
import { bytes, text } from "../support/wire.ts";

for (const [Class, contents] of [[ByteArrayBuffer, (it) => text(it.toByteArray())], [CharArrayBuffer, String]]) {
  describe(Class.name, () => {
    it("appends parts of every kind of source, itself included", () => {
      const buffer = new Class(0).append("xab", 1).append(bytes("c\x80x"), 0, 2)
        .append(new ByteArrayBuffer().append("xd"), 1, 1).append(new CharArrayBuffer().append("\xffx"), 0, 1);
      assertEquals(contents(buffer.append(buffer).append(buffer.array, 1, 2)), "abc\x80d\xffabc\x80d\xffbc");
    });

    it("takes 1,000 items into capacity 0 or 4", () => {
      for (const capacity of [0, 4]) {
        assertEquals(contents(new Class(capacity).append("a".repeat(1000))), "a".repeat(1000));
      }
    });

    it("refuses spans outside the source, and growth beyond the maximum", () => {
      const buffer = new Class({ maxCapacity: 3 }).append("ab");
      for (const span of [[-1, 1], [3, 0], [1, 2], [0, -1], [0.5, 1]]) {
        assertThrows(() => buffer.append("ab", ...span), RangeError);
      }
      assertThrows(() => buffer.append("cd"), BufferOverflowError);
      assertThrows(() => new Class(-1), RangeError);
      assertEquals(contents(buffer), "ab");
    });

    it("manages its length and capacity", () => {
      const buffer = new Class(4).append("abcd");
      assert(buffer.isFull);
      assertEquals([contents(buffer.setLength(1)), contents(buffer.setLength(3)), buffer.isFull], ["a", "abc", false]);
      assertThrows(() => buffer.length = 5, RangeError);
      assertEquals([
        buffer.ensureCapacity(-1).capacity,
        buffer.ensureCapacity(4).capacity,
        buffer.ensureCapacity(5).capacity,
      ], [4, 4, 8]);
      assertEquals([contents(buffer), buffer.clear().isEmpty, buffer.capacity], ["abc", true, 8]);
    });

    it("searches within bounds that may lie outside", () => {
      const buffer = new Class().append("a:b::").setLength(4);
      const colon = Class === ByteArrayBuffer ? 58 : ":";
      assertEquals([[], [2], [-5, 99], [2, 3], [3, 1], [4, 99]].map((span) => buffer.indexOf(colon, ...span)), [
        1,
        3,
        1,
        -1,
        -1,
        -1,
      ]);
    });
  });
}

describe("ByteArrayBuffer bytes", () => {
  it("are read signed, and found either way", () => {
    const buffer = new ByteArrayBuffer(0).append(255).append(-2);
    assertEquals([buffer.byteAt(0), buffer.indexOf(-1), buffer.indexOf(254)], [-1, 0, 1]);
    assertThrows(() => buffer.byteAt(2), BufferUnderflowError);
    assertEquals(inspect(buffer), "ByteArrayBuffer[length=2 cap=2: FF FE]");
  });

  it("are never a narrowed char or number", () => {
    const buffer = new ByteArrayBuffer(0);
    assertThrows(() => buffer.append("aΩ"), CharacterCodingError, "U+03A9 at index 1");
    assertThrows(() => buffer.append(300), RangeError);
    assertThrows(() => buffer.append(Uint16Array.of(300)), TypeError);
    assertEquals([buffer.length, buffer.capacity], [0, 0]);
  });
});

describe("CharArrayBuffer text", () => {
  it("is cut, trimmed and copied", () => {
    const buffer = new CharArrayBuffer().append(" \t\xa0Ω \r\n").append(null).append(Uint16Array.of(33));
    assertEquals([buffer.substringTrimmed(0, 7), buffer.substring(7), buffer.subSequence(3, 4), buffer.charAt(3)], [
      "\xa0Ω",
      "null!",
      "Ω",
      "Ω",
    ]);
    assertEquals(buffer.setLength(2).toCharArray(), Uint16Array.of(32, 9));
    assertEquals(inspect(buffer), 'CharArrayBuffer[length=2 cap=64: " \\t"]');
    assertThrows(() => buffer.charAt(2), BufferUnderflowError);
    assertThrows(() => buffer.substring(2, 1), RangeError);
  });

  it("may be longer than an argument list, and hold lone surrogates", () => {
    const long = "\ud800x".repeat(200_000);
    assert(new CharArrayBuffer().append(long).toString() === long);
  });
});
