// Bytes that users may have stored. Every release must go on reading them: add cases, and never change one.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const LONG_TEXT = ["a".repeat(128), `80000080${"61".repeat(128)}`];
const COLORS = ["red", "green", "blue"];

const FORMATS = [
  [
    () => new GrowableDataBuffer(),
    (values) => GrowableDataBuffer.from({ values, objects: [] }),
    (it) => it.toLanes().values,
    [
      ["Boolean", true, "01"],
      ["Byte", -2, "fe"],
      ["Char", "€", "20ac"],
      ["Short", 258, "0102"],
      ["Int", -2, "fffffffe"],
      ["Long", 258n, "0000000000000102"],
      ["Float", 1.5, "3fc00000"],
      ["Double", -2, "c000000000000000"],
      ["String", "é", "02c3a9"],
      ["String", ...LONG_TEXT],
    ],
  ],
  [() => new GrowableByteBuffer(), GrowableByteBuffer.wrap, (it) => it.toByteArray(), [
    ["Int1_4Bytes", 300, "8000012c"],
    ["Int1_2_4Bytes", 300, "812c"],
    ["Int2_4_8Bytes", 70000n, "80011170"],
    ["Utf8String", "é", "02c3a9"],
    ["Utf8String", ...LONG_TEXT],
    ["Varint", 300, "ac02"],
    ["Zigzag", -65, "8101"],
  ]],
  [() => IoBuffer.allocate(64), IoBuffer.wrap, (it) => it.toByteArray(), [
    ["MediumInt", -2, "fffffe"],
    ["String", "é", "c3a900", { nulTerminated: true }],
    ["String", "é", "00e90000", { charset: "utf-16be", fieldSize: 4 }],
    ["PrefixedString", "é", "0002c3a9"],
    ["PrefixedString", "é", "00000004e9000000", { charset: "iso-8859-1", prefixLength: 4, padding: 4 }],
    ["Enum", "blue", "02", COLORS],
    ["EnumSetShort", new Set(["red", "blue"]), "0005", COLORS],
    ["Object", { a: 1 }, "000000077b2261223a317d"],
  ]],
];

describe("stored formats", () => {
  for (const [make, open, bytesOf, cases] of FORMATS) {
    it(`of ${make().constructor.name} are written and read as ever`, () => {
      for (const [type, value, digits, options] of cases) {
        assertEquals(hex(bytesOf(make()[`put${type}`](value, options))), digits, type);
        assertEquals(open(unhex(digits))[`get${type}`](options), value, type);
      }
    });
  }
});
