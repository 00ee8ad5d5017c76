import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import {
  BufferUnderflowError,
  CharacterCodingError,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IoBuffer,
} from "@wirekit/core/buffer";
import { holds } from "../support/property.ts";
import { hex, unhex } from "../support/wire.ts";

const growing = () => IoBuffer.allocate(0, { autoExpand: true });
const written = (put, ...args) => hex(growing()[put](...args).toByteArray());

describe("strings in buffers", () => {
  it("match Node's encoders, and read back", () => {
    const anyText = fc.oneof(
      fc.string({ unit: "binary", maxLength: 90, size: "max" }),
      fc.string({ maxLength: 90, size: "max" }),
    );
    holds([anyText], (value) => {
      const expected = {
        "utf-8": Buffer.from(value),
        "utf-16le": Buffer.from(value, "utf16le"),
        "utf-16be": Buffer.from(value, "utf16le").swap16(),
      };
      for (const [charset, encoded] of Object.entries(expected)) {
        const io = growing().putByte(1).putPrefixedString(value, { charset }).flip().skip(1);
        assertEquals([io.getShortAt(1), hex(io.toByteArray().subarray(3)), io.getPrefixedString({ charset })], [
          encoded.length,
          hex(encoded),
          value,
        ]);
      }
    });
  });

  it("keep a byte-order mark, U+FFFD, and any length", () => {
    for (const value of ["\ufeffa", "\ufffd", "😀é".repeat(100_000), "a".repeat(500_000)]) {
      assert(new GrowableDataBuffer().putString(value).getString() === value);
      assert(growing().putString(value, { charset: "utf-16le" }).flip().getString({ charset: "utf-16le" }) === value);
    }
  });

  it("take ISO-8859-1 for what it is, not for windows-1252 or UTF-8", () => {
    const all = String.fromCharCode(...Array(256).keys());
    for (const value of [all, "\xc3\xa9", "\xef\xbb\xbf"]) {
      assertEquals(
        growing().putPrefixedString(value, { charset: "iso-8859-1" }).flip().getPrefixedString({
          charset: "iso-8859-1",
        }),
        value,
      );
    }
  });

  it("refuse what the charset cannot carry, writing nothing", () => {
    const cases = [
      ["utf-8", "a\ud800"],
      ["utf-8", "\udc00\udc00"],
      ["utf-8", `${"a".repeat(99)}\ud800b`],
      ["utf-16be", "\udfff"],
      ["iso-8859-1", "€"],
      ["us-ascii", "é"],
    ];
    for (const [charset, value] of cases) {
      const io = growing();
      assertThrows(() => io.putString(value, { charset }), CharacterCodingError, "at index");
      assertThrows(() => io.putPrefixedString(value, { charset }), CharacterCodingError);
      assertEquals([io.position, io.capacity], [0, 0]);
    }
    assertThrows(() => new GrowableByteBuffer().putUtf8String("\ud800"), CharacterCodingError, "lone surrogate");
    assertThrows(() => growing().putString("a\0b", { fieldSize: 8 }), CharacterCodingError, "NUL");
  });

  it("refuse malformed bytes, and read a split character once it is whole", () => {
    for (
      const [charset, digits] of [
        ["utf-8", "c0af"],
        ["utf-8", "eda080"],
        ["utf-16be", "d83d"],
        ["utf-16le", "610062"],
        ["us-ascii", "80"],
      ]
    ) {
      assertThrows(() => IoBuffer.wrap(unhex(digits)).getString({ charset }), CharacterCodingError);
    }
    const io = growing().putBytes(unhex("61f09f")).flip();
    assertThrows(() => io.getString(), CharacterCodingError);
    assertEquals(io.compact().putBytes(unhex("9880")).flip().getString(), "a😀");
  });

  it("end at a NUL of whole code units, at any position", () => {
    for (
      const [charset, digits] of [["utf-8", "61c48000"], ["utf-16le", "610000010000"], ["utf-16be", "006101000000"]]
    ) {
      assertEquals(written("putString", "aĀ", { charset, nulTerminated: true }), digits);
      const io = IoBuffer.wrap(unhex(`ff${digits}07`)).skip(1);
      assertEquals([io.getString({ charset }), io.getByte()], ["aĀ", 7]);
    }
  });

  it("fill a field, cut only between characters", () => {
    assertEquals(written("putString", "aé😀", { fieldSize: 6 }), "61c3a9000000");
    assertEquals(written("putString", "a😀", { fieldSize: 4, charset: "utf-16be" }), "00610000");
    assertEquals([
      written("putString", "abc", { fieldSize: 2 }),
      written("putString", "abc", { fieldSize: 2, nulTerminated: true }),
    ], ["6162", "6100"]);
    assertEquals(hex(IoBuffer.allocate(3).sweep(9).putString("a", { fieldSize: 3 }).array), "610000");
    assertThrows(() => IoBuffer.wrap(unhex("6100")).getString({ fieldSize: 3 }), BufferUnderflowError);
  });

  it("are padded as MINA 2.2.1 pads them", () => {
    for (
      const [value, padding, digits] of [["", 4, "00"], ["a", 1, "02612e"], ["ab", 2, "0461622e2e"], [
        "a",
        4,
        "04612e2e2e",
      ], ["abcd", 4, "08616263642e2e2e2e"]]
    ) {
      const options = { prefixLength: 1, padding, padValue: 0x2e };
      assertEquals([
        written("putPrefixedString", value, options),
        IoBuffer.wrap(unhex(digits)).getPrefixedString(options),
      ], [digits, value]);
    }
    for (const padding of [1, 2, 4]) {
      const options = { charset: "utf-16le", padding };
      assertEquals(growing().putPrefixedString("a", options).flip().getPrefixedString(options), "a");
    }
  });

  it("refuse a length that the prefix cannot count, and bad options", () => {
    assertEquals(written("putPrefixedString", "a".repeat(255), { prefixLength: 1 }).slice(0, 4), "ff61");
    assertThrows(() => growing().putPrefixedString("é".repeat(128), { prefixLength: 1 }), RangeError, "256 bytes");
    for (const options of [{ prefixLength: 3 }, { padding: 3 }, { charset: "toString" }]) {
      assertThrows(() => growing().putPrefixedString("a", options), RangeError);
    }
    assertThrows(() => growing().putString("a", { charset: "utf-16be", fieldSize: 3 }), RangeError, "even");
  });
});
