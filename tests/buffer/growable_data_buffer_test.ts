import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inspect } from "node:util";
import { BufferOverflowError, BufferUnderflowError, GrowableDataBuffer, IllegalStateError } from "@wirekit/core/buffer";
import { hex } from "../support/wire.ts";

const positions = (
  ops,
) => [ops.readValuePosition, ops.writeValuePosition, ops.readObjectPosition, ops.writeObjectPosition];

describe("GrowableDataBuffer", () => {
  it("reads back every type, from capacity 0", () => {
    const ops = new GrowableDataBuffer({ valueCapacity: 0, objectCapacity: 0 });
    ops.putBoolean(true).putBoolean(false).putByte(-2).putByte(254).putChar("\ud800").putShort(65535).putInt(2 ** 31)
      .putLong(2n ** 64n - 1n).putLong(5).putFloat(0.1).putDouble(-0).putString("é😀").putBytes(Uint8Array.of(1, 2, 3))
      .putObject(undefined);
    assertEquals([ops.getBoolean(), ops.getBoolean(), ops.getByte(), ops.getUByte(), ops.getChar()], [
      true,
      false,
      -2,
      254,
      "\ud800",
    ]);
    assertEquals([ops.getShort(), ops.getInt(), ops.getLong(), ops.getLong()], [-1, -(2 ** 31), -1n, 5n]);
    assertEquals([ops.getFloat(), ops.getDouble(), ops.getString()], [Math.fround(0.1), -0, "é😀"]);
    const rest = new Uint8Array(2);
    assertEquals(ops.getBytes(1), Uint8Array.of(1));
    ops.getInto(rest);
    assertEquals([rest, ops.hasValues, ops.hasObjects, ops.getObject(), ops.hasObjects], [
      Uint8Array.of(2, 3),
      false,
      true,
      undefined,
      false,
    ]);
  });

  it("saves and restores both lanes, at first to the start", () => {
    const ops = new GrowableDataBuffer().putInt(1).putInt(2).putObject("a").putObject("b");
    ops.getInt();
    assertEquals(positions(ops.restore()), [0, 8, 0, 2]);
    ops.getInt(), ops.getObject(), ops.save(), ops.getInt(), ops.getObject();
    assertEquals(positions(ops.restore()), [4, 8, 1, 2]);
    assertEquals(positions(ops.reset().restore()), [0, 0, 0, 0]);
  });

  it("peeks only within what was written", () => {
    const ops = new GrowableDataBuffer().putByte(-1).putObject("a");
    assertEquals([ops.peekByte(0), ops.peekObject(0), positions(ops)], [-1, "a", [0, 1, 0, 1]]);
    assertThrows(() => ops.peekByte(1), BufferUnderflowError);
    assertThrows(() => ops.peekObject(1), BufferUnderflowError);
    assertThrows(() => ops.peekObject(-1), RangeError);
    assertThrows(() => ops.reset().getObject(), BufferUnderflowError);
    assert(ops.putObject("only an object").isEmpty);
  });

  it("moves nothing when a read falls short, so that it can be retried", () => {
    const ops = new GrowableDataBuffer().putByte(5).putShort(0x6162);
    assertThrows(() => ops.getInt(), BufferUnderflowError, "Cannot read 4 bytes at position 0: only 3 remain");
    for (const read of [() => ops.getBytes(5), () => ops.getString(), () => ops.getInto(new Uint8Array(5))]) {
      assertThrows(read, BufferUnderflowError);
    }
    assertEquals(ops.putBytes(Uint8Array.of(99, 100, 101)).getString(), "abcde");
  });

  it("refuses values that do not fit", () => {
    const ops = new GrowableDataBuffer();
    const unfit = {
      putByte: [256, -129, 0.5, NaN, "1"],
      putShort: [65536, -32769],
      putInt: [2 ** 32, -(2 ** 31) - 1, 1.5, Infinity],
      putLong: [2n ** 64n, -(2n ** 63n) - 1n, 2 ** 53],
      putChar: ["", "😀"],
      putFloat: [1e39],
    };
    for (const [put, values] of Object.entries(unfit)) {
      for (const value of values) assertThrows(() => ops[put](value), RangeError);
    }
    for (const put of ["putDouble", "putString", "putBytes"]) assertThrows(() => ops[put]([300]), TypeError);
    assert(ops.isEmpty);
  });

  it("appends another buffer, or itself, whatever was read of it", () => {
    const other = new GrowableDataBuffer({ valueCapacity: 2, objectCapacity: 1 }).putShort(0x0102).putObject("x");
    other.getByte();
    const ops = new GrowableDataBuffer().putByte(9).append(other.append(other));
    assertEquals([hex(ops.toLanes().values), ops.toLanes().objects, positions(other)], ["0901020102", ["x", "x"], [
      1,
      4,
      0,
      2,
    ]]);
  });

  it("grows both lanes geometrically up to the maximum, and then changes nothing", () => {
    const ops = new GrowableDataBuffer({ valueCapacity: 1, objectCapacity: 1, maxCapacity: 100_000 });
    const seen = new Set();
    for (let i = 0; i < 100_000; i++) seen.add(`${ops.putByte(1).putObject(i).valueCapacity} ${ops.objectCapacity}`);
    assertEquals([seen.size, [...seen].at(-1)], [18, "100000 100000"]);
    assertThrows(() => ops.putByte(1), BufferOverflowError, "maximum capacity is 100000");
    assertThrows(() => ops.putObject(1), BufferOverflowError);
    const small = new GrowableDataBuffer({ maxCapacity: 1 }).putObject(1);
    assertThrows(() => small.append(new GrowableDataBuffer().putByte(1).putObject(2)), BufferOverflowError);
    assertEquals(positions(small), [0, 0, 0, 1]);
  });

  it("copies its lanes both ways", () => {
    const ops = new GrowableDataBuffer().putByte(1).putObject("a");
    const lanes = ops.toLanes();
    const copy = GrowableDataBuffer.from(lanes);
    lanes.values[0] = lanes.objects[0] = 7;
    assertEquals([ops.getByte(), ops.getObject(), copy.getByte(), copy.getObject()], [1, "a", 1, "a"]);
  });

  it("reuses returned storage, which its last owner can no longer reach", () => {
    const first = GrowableDataBuffer.getBuffer(77_777, 5).putInt(1).putObject("secret");
    GrowableDataBuffer.returnBuffer(first);
    using second = GrowableDataBuffer.getBuffer(77_000, 99);
    assertEquals([second.valueCapacity, second.objectCapacity, positions(second)], [77_777, 99, [0, 0, 0, 0]]);
    for (
      const misuse of [() => GrowableDataBuffer.returnBuffer(first), () => first.putByte(1), () => first.putObject(1)]
    ) {
      assertThrows(misuse, IllegalStateError);
    }
    first[Symbol.dispose]();
    assertStrictEquals(GrowableDataBuffer.getBuffer(77_000).valueCapacity, 77_000);
  });

  it("bounds its pool in count and in size", () => {
    for (let i = 0; i < 40; i++) new GrowableDataBuffer({ valueCapacity: 5001 })[Symbol.dispose]();
    new GrowableDataBuffer({ valueCapacity: 5_000_000 })[Symbol.dispose]();
    const capacities = Array.from({ length: 40 }, () => GrowableDataBuffer.getBuffer(5000).valueCapacity);
    assertEquals(capacities.filter((capacity) => capacity === 5001).length, 16);
    assertFalse(capacities.includes(5_000_000));
  });

  it("shows its cursors on the console", () => {
    assertEquals(inspect(new GrowableDataBuffer().putShort(0xab)), "GrowableDataBuffer[values=0/2 objects=0/0: 00 AB]");
  });
});
