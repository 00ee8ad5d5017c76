// Bytes that OpenJDK 17's DataOutputStream wrote. Every release must go on reading them: add cases, change none.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createHash } from "node:crypto";
import { CharacterCodingError, GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const JAVA = { charset: "modified-utf-8" };
const growing = () => IoBuffer.allocate(0, { autoExpand: true });

describe("modified UTF-8", () => {
  it("is what writeUTF writes", () => {
    const cases = [
      ["", "0000"],
      ["A", "000141"],
      ["a\0b", "000461c08062"],
      ["\x7f\x80", "00037fc280"],
      ["\u07ff\u0800", "0005dfbfe0a080"],
      ["é€", "0005c3a9e282ac"],
      ["\uffff", "0003efbfbf"],
      ["😀", "0006eda0bdedb880"],
      ["\udc00\ud800", "0006edb080eda080"],
    ];
    for (const [text, digits] of cases) {
      assertEquals(hex(growing().putPrefixedString(text, JAVA).take()), digits);
      assertEquals(IoBuffer.wrap(unhex(digits)).getPrefixedString(JAVA), text);
    }
  });

  it("is what writeUTF writes for every code unit, in 256 calls of 256", () => {
    const texts = Array.from(
      { length: 256 },
      (_, high) => String.fromCharCode(...Array.from({ length: 256 }, (_, low) => high << 8 | low)),
    );
    const io = growing();
    for (const text of texts) io.putPrefixedString(text, JAVA);
    assertEquals(
      createHash("sha256").update(io.toByteArray()).digest("hex"),
      "cb5a58202b68fe6326e653ecdda3c61bb4cce429826d70144c3125ec70cad6b2",
    );
    io.flip();
    assertEquals(texts.map(() => io.getPrefixedString(JAVA)), texts);
  });

  it("refuses bytes that writeUTF never writes, and text that is too long for it", () => {
    for (const digits of ["00", "80", "c1bf", "c3", "c341", "e080bf", "e282", "e28241", "f09f9880", "ff"]) {
      const io = growing().putShort(digits.length / 2).putBytes(unhex(`${digits}80`)).flip();
      assertThrows(() => io.getPrefixedString(JAVA), CharacterCodingError, "at position 2: they are not modified");
      assertEquals(io.position, 0);
    }
    assertThrows(() => growing().putPrefixedString("\0".repeat(32768), JAVA), RangeError, "65536 bytes");
  });

  it("carries a NUL within a terminated string", () => {
    const io = growing().putString("a\0", { ...JAVA, nulTerminated: true }).flip();
    assertEquals([hex(io.toByteArray()), io.getString(JAVA)], ["61c08000", "a\0"]);
  });
});

describe("arrays of scalars, and longs from numbers", () => {
  const DIGITS = "0001fffe00000001fffffffe3fc00000800000003ff8000000000000c000000000000000ffe0000000000001";
  const buffers = [
    [
      new GrowableDataBuffer(),
      (it) => it.takeLanes().values,
      (values) => GrowableDataBuffer.wrap({ values, objects: [] }),
    ],
    [new GrowableByteBuffer(), (it) => it.take(), GrowableByteBuffer.wrap],
    [growing(), (it) => it.take(), IoBuffer.wrap],
  ];
  for (const [out, bytesOf, open] of buffers) {
    it(`are in ${out.constructor.name} what Java writes one by one`, () => {
      out.putShorts([1, -2]).putInts([1, -2]).putFloats([1.5, -0]).putDoubles([1.5, -2]).putLong(1 - 2 ** 53);
      assertEquals(hex(bytesOf(out)), DIGITS);
      const input = open(unhex(DIGITS));
      assertEquals([input.getShorts(2), input.getInts(2), input.getFloats(2), input.getDoubles(2), input.getLong()], [
        Int16Array.of(1, -2),
        Int32Array.of(1, -2),
        Float32Array.of(1.5, -0),
        Float64Array.of(1.5, -2),
        1n - 2n ** 53n,
      ]);
    });
  }
});
