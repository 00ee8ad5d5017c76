import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import {
  BufferDataError,
  BufferOverflowError,
  BufferUnderflowError,
  GrowableByteBuffer,
  InvalidMarkError,
  IoBuffer,
  ReadOnlyBufferError,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const SCALARS = [
  ["Byte", -2, "fe"],
  ["Unsigned", 254, "fe"],
  ["Short", -2, "fffe"],
  ["UnsignedShort", 65534, "fffe"],
  ["Char", "€", "20ac"],
  ["Int", -2, "fffffffe"],
  ["UnsignedInt", 2 ** 32 - 2, "fffffffe"],
  ["Long", -2n, "fffffffffffffffe"],
  ["UnsignedLong", 2n ** 64n - 2n, "fffffffffffffffe"],
  ["Float", 1.5, "3fc00000"],
  ["Double", 1.5, "3ff8000000000000"],
];

for (const Class of [GrowableByteBuffer, IoBuffer]) {
  const make = (capacity = 0, options = {}) => Class.allocate(capacity, { autoExpand: true, ...options });

  describe(`${Class.name} as a cursor buffer`, () => {
    it("writes and reads every scalar in both orders, relative and absolute", () => {
      for (const order of ["big-endian", "little-endian"]) {
        for (const [type, value, digits] of SCALARS) {
          const expected = order === "big-endian" ? digits : hex(unhex(digits).reverse());
          const buffer = make(0, { order })[`put${type}`](value);
          const size = buffer.position;
          buffer[`put${type}At`](size, value);
          assertEquals(
            [hex(buffer.toByteArray()), buffer.position, buffer.order],
            [expected + expected, size, order],
            type,
          );
          assertEquals(
            [buffer[`get${type}At`](0), buffer[`get${type}`](), buffer.position],
            [value, value, 2 * size],
            type,
          );
        }
      }
      assertThrows(() => make().order = "middle", RangeError);
    });

    it("takes only the unsigned range as unsigned", () => {
      for (const [type, value] of SCALARS.filter(([type]) => type.startsWith("Unsigned"))) {
        for (const unfit of [-1, typeof value === "bigint" ? value + 2n : value + 2]) {
          assertThrows(() => make()[`put${type}`](unfit), RangeError);
          assertThrows(() => make()[`put${type}At`](0, unfit), RangeError);
        }
      }
    });

    it("overwrites with an absolute write, and leaves the cursor", () => {
      const buffer = make().putInt(0).putInt(2).putShortAt(1, 0xabcd);
      assertEquals([hex(buffer.toByteArray()), buffer.position], ["00abcd0000000002", 8]);
    });

    it("keeps position, mark and order through one large write into capacity 0 or 4", () => {
      for (const capacity of [0, 4]) {
        const buffer = make(capacity, { order: "little-endian" }).putByte(1).mark().putBytes(
          new Uint8Array(1000).fill(7),
        ).putShort(1);
        assertEquals([buffer.position, buffer.getByteAt(1000), buffer.getByteAt(1001), buffer.reset().position], [
          1003,
          7,
          1,
          1,
        ]);
      }
      assertThrows(() => make(4, { maxCapacity: 6 }).putInt(1).putInt(2), BufferOverflowError);
    });

    it("moves nothing when 3 bytes are too few", () => {
      const buffer = make(16).putByte(5).putShort(0).flip();
      const readString = () =>
        Class === IoBuffer ? buffer.getPrefixedString({ prefixLength: 1 }) : buffer.getUtf8String();
      for (const read of [() => buffer.getInt(), () => buffer.getBytes(5), readString, () => buffer.getIntAt(0)]) {
        assertThrows(read, BufferUnderflowError);
        assertEquals([buffer.position, buffer.limit], [0, 3]);
      }
    });

    it("drops a mark that the cursor passes", () => {
      const buffer = make(8).putInt(1).mark();
      buffer.limit = 3;
      assertEquals([buffer.position, buffer.markValue], [3, -1]);
      assertThrows(() => buffer.reset(), InvalidMarkError);
    });

    it("copies everything written, whatever the cursor did", () => {
      const buffer = make(64).putInt(0x01020304).putByte(5);
      buffer.position = 60;
      buffer.getInt();
      buffer.rewind().putByte(9).flip();
      assertEquals(hex(buffer.toByteArray()), "0902030405");
      assertEquals([hex(buffer.compact().toByteArray()), hex(buffer.clear().toByteArray())], ["09", ""]);
    });

    it("takes bytes from arrays and buffers, overlapping ones too", () => {
      const buffer = Class.wrap(unhex("01020304"), { autoExpand: true });
      buffer.position = 1;
      assertEquals(hex(buffer.putBytes(buffer.array, 0, 3).toByteArray()), "01010203");
      assertEquals(hex(buffer.putBytes(buffer.array).toByteArray()), "0101020301010203");
      const source = IoBuffer.wrap(unhex("0a0b0c")).skip(1).asReadOnlyBuffer();
      assertEquals([hex(make().putBytes(source).toByteArray()), source.remaining], ["0b0c", 0]);
      const self = Class.wrap(unhex("0102"));
      assertEquals([hex(self.putBytes(self).toByteArray()), self.position], ["0102", 2]);
      const target = new Uint8Array(4);
      self.rewind().getInto(target, 1, 2);
      assertEquals(hex(target), "00010200");
    });

    it("wraps any array or ArrayBuffer, sharing it, while gets copy", () => {
      const memory = unhex("00010203040506");
      const buffer = Class.wrap(Buffer.from(memory.buffer, 1, 5), { offset: 1, length: 3 });
      assertEquals([buffer.position, buffer.limit, buffer.capacity], [1, 4, 5]);
      buffer.putByte(0xff).getBytes(1).fill(0);
      buffer.viewRemaining().fill(0xee);
      assertEquals(hex(Class.wrap(memory.buffer).getBytes()), "0001ff03ee0506");
      assertThrows(() => Class.wrap(memory, { offset: 5, length: 3 }), RangeError);
      for (const other of ["text", 5, [1]]) assertThrows(() => Class.wrap(other), TypeError);
    });

    it("shares slices and duplicates, with cursors of their own", () => {
      const buffer = Class.wrap(unhex("01020304"), { offset: 1, order: "little-endian" }).mark();
      const [slice, duplicate] = [buffer.slice().putShort(0x0b0a), buffer.duplicate()];
      assertEquals([slice.capacity, duplicate.getShort(), duplicate.reset().position, buffer.position], [
        3,
        0x0b0a,
        1,
        1,
      ]);
    });

    it("refuses every change through a read-only view", () => {
      const view = make(8).asReadOnlyBuffer();
      const changes = [
        () => view.putByte(1),
        () => view.putIntAt(0, 1),
        () => view.compact(),
        () => view.array,
        () => view.viewRemaining(),
        () => view.capacity = 99,
        () => view.slice().putByte(1),
        () => view.duplicate().asIntBuffer().put(1),
      ];
      for (const change of changes) assertThrows(change, ReadOnlyBufferError);
      assertEquals([view.isReadOnly, view.hasArray, view.getLong()], [true, false, 0n]);
    });

    it("views its bytes as each type, unaligned and in its order", () => {
      for (const [type, value, digits] of SCALARS.filter(([type]) => !/Byte|Unsigned/.test(type))) {
        const buffer = make(digits.length + 2, { order: "little-endian" }).putByte(0);
        const view = buffer[`as${type}Buffer`]().put(value).putAt(1, value);
        assertEquals([view.length, view.remaining, view.get(), [...view], buffer[`get${type}`]()], [2, 1, value, [
          value,
          value,
        ], value]);
        assertThrows(() => view.get(), BufferUnderflowError);
        assertThrows(() => view.put(value), BufferOverflowError);
        view.position = 0;
        assertEquals(view.remaining, 2);
      }
    });

    it("compares and hashes its remaining bytes as MINA 2.2.1 does", () => {
      const buffer = Class.wrap(unhex("0901fe03"), { offset: 1 });
      assert(buffer.equals(IoBuffer.wrap(unhex("01fe03"))));
      assertFalse(buffer.equals(Class.wrap(unhex("01fe04"))) || buffer.equals(unhex("01fe03")));
      assertEquals([
        buffer.hashCode(),
        ...["0102", "01fe"].map((other) => Math.sign(buffer.compareTo(Class.wrap(unhex(other))))),
      ], [32613, -1, 1]);
      assertEquals(inspect(buffer), `${Class.name}[pos=1 lim=4 cap=4: 01 FE 03]`);
    });

    it("writes LEB128 and zigzag varints as exact bytes", () => {
      const cases = {
        Varint: [
          [0, "00"],
          [127, "7f"],
          [128, "8001"],
          [300, "ac02"],
          [2 ** 32, "8080808010"],
          [2 ** 53 - 1, "ffffffffffffff0f"],
          [2n ** 63n - 1n, "ffffffffffffffff7f"],
          [2n ** 64n - 1n, "ffffffffffffffffff01"],
        ],
        Zigzag: [[0, "00"], [-1, "01"], [1, "02"], [2 ** 31 - 1, "feffffff0f"], [-(2 ** 31), "ffffffff0f"], [
          1 - 2 ** 53,
          "fdffffffffffff1f",
        ], [-(2n ** 63n), "ffffffffffffffffff01"]],
      };
      for (const [type, values] of Object.entries(cases)) {
        for (const [value, digits] of values) {
          const buffer = make()[`put${type}`](value).flip();
          assertEquals([hex(buffer.toByteArray()), buffer[`get${type}Long`]()], [digits, BigInt(value)]);
          if (typeof value === "number") assertEquals(buffer.rewind()[`get${type}`](), value);
          else assertThrows(() => buffer.rewind()[`get${type}`](), BufferDataError, "as a long");
          assertEquals(buffer.position, typeof value === "number" ? buffer.limit : 0);
        }
      }
      assertThrows(() => Class.wrap(unhex("8080")).getVarint(), BufferUnderflowError);
      assertThrows(() => Class.wrap(unhex("ffffffffffffffffff02")).getVarintLong(), BufferDataError, "64 bits");
      for (const unfit of [-1, 0.5, 2n ** 64n]) assertThrows(() => make().putVarint(unfit), RangeError);
      assertThrows(() => make().putZigzag(2n ** 63n), RangeError);
    });
  });
}
