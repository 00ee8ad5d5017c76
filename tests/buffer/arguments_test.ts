import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  ByteArrayBuffer,
  CachedBufferAllocator,
  CharArrayBuffer,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IoBuffer,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const growing = () => IoBuffer.allocate(0, { autoExpand: true });
const bytes = unhex("01020304");

describe("values in place of a buffer's options", () => {
  it("give capacities, grow factors and spans, as in Java", () => {
    for (const out of [new GrowableByteBuffer(4, 1.5), GrowableByteBuffer.allocate(4, 1.5)]) {
      assertEquals([out.capacity, out.growFactor], [4, 1.5]);
    }
    const ops = new GrowableDataBuffer(5, 6);
    assertEquals([ops.valueCapacity, ops.objectCapacity, new GrowableByteBuffer(7).capacity], [5, 6, 7]);
    for (const Class of [GrowableByteBuffer, IoBuffer]) assertEquals(hex(Class.wrap(bytes, 1, 2).getBytes()), "0203");
    assertEquals(GrowableByteBuffer.wrap(bytes, 1, 2, 3).growFactor, 3);
  });

  it("give a span of the bytes to put, on each buffer", () => {
    assertEquals(hex(new GrowableDataBuffer().putBytes(bytes, 1, 2).putBytes(bytes, 3).toLanes().values), "020304");
    assertEquals(hex(growing().putBytes(bytes, 1, 2).putBytes(bytes, 3).take()), "020304");
  });

  it("are not confused with the index that map and forEach pass", () => {
    for (const Class of [GrowableByteBuffer, IoBuffer]) {
      assertEquals([bytes, bytes].map(Class.wrap).map((it) => it.remaining), [4, 4]);
      assertEquals([4, 8, 2].map(Class.allocate).map((it) => it.capacity), [4, 8, 2]);
    }
    const [io, ops] = [growing(), new GrowableDataBuffer()];
    for (const put of [io.putString, io.putPrefixedString]) ["a", "b"].forEach(put, io);
    [bytes, bytes].forEach(ops.putBytes, ops);
    assertEquals([hex(io.take()), hex(ops.toLanes().values)], ["6162000161000162", "0102030401020304"]);
  });

  it("lay out strings, as in MINA", () => {
    const cases = [
      ["String", [4], "c3a90000"],
      ["String", ["iso-8859-1"], "e9"],
      ["String", [undefined, "utf-16be"], "00e9"],
      ["String", [4, "utf-16be"], "00e90000"],
      ["PrefixedString", [1], "02c3a9"],
      ["PrefixedString", ["iso-8859-1"], "0001e9"],
      ["PrefixedString", [1, "iso-8859-1"], "01e9"],
      ["PrefixedString", [1, 4, "iso-8859-1"], "04e9000000"],
      ["PrefixedString", [1, 2, 0x2e, "iso-8859-1"], "02e92e"],
    ];
    for (const [type, args, digits] of cases) {
      const io = growing()[`put${type}`]("é", ...args).flip();
      assertEquals([hex(io.toByteArray()), io[`get${type}`](...args), io.remaining], [digits, "é", 0]);
    }
    assertEquals(IoBuffer.wrap(unhex("6162636465")).getString(4), "abcd");
  });

  it("are otherwise refused, naming the right call", () => {
    const cases = [
      [() => new GrowableByteBuffer(bytes), "GrowableByteBuffer.wrap(bytes)"],
      [() => new GrowableByteBuffer(bytes.buffer), "GrowableByteBuffer.wrap(bytes)"],
      [() => new GrowableByteBuffer(IoBuffer.wrap(bytes)), "GrowableByteBuffer.wrap(bytes)"],
      [() => new GrowableByteBuffer(4, { order: "little-endian" }), "allocate(capacity, options)"],
      [() => GrowableByteBuffer.allocate(4, "little-endian"), "order })"],
      [() => GrowableByteBuffer.wrap(bytes, 1), "{ offset, length, growFactor }"],
      [() => IoBuffer.wrap(bytes, 2), "{ offset, length }"],
      [() => IoBuffer.allocate(4, true), "{ autoExpand }"],
      [() => new GrowableDataBuffer(bytes), "GrowableDataBuffer.wrap(lanes)"],
      [() => new GrowableDataBuffer({ values: bytes, objects: [] }), "GrowableDataBuffer.wrap(lanes)"],
      [() => GrowableDataBuffer.wrap(bytes), "{ values, objects }"],
      [() => new ByteArrayBuffer(bytes), "append(bytes)"],
      [() => new ByteArrayBuffer(new ByteArrayBuffer()), "append(bytes)"],
      [() => new CharArrayBuffer("text"), "append(text)"],
      [() => new ByteArrayBuffer(4, { maxCapacity: 4 }), "{ capacity, maxCapacity }"],
      [() => growing().putBytes(new ByteArrayBuffer()), "ByteArrayBuffer as a Uint8Array"],
      [() => IoBuffer.wrap(bytes, 1, 2, { order: "little-endian" }), "{ offset, length }"],
      [() => IoBuffer.allocate(4, new CachedBufferAllocator()), "{ allocator }"],
      [() => IoBuffer.allocate({ capacity: 4 }), "allocate(capacity, {"],
      [() => GrowableByteBuffer.allocate({ capacity: 4 }), "new GrowableByteBuffer({ capacity })"],
      [() => GrowableDataBuffer.getBuffer({ valueCapacity: 4 }), "getBuffer(minValues"],
      [() => new GrowableDataBuffer(4, { maxCapacity: 4 }), "{ valueCapacity, maxCapacity }"],
      [() => growing().putString("a", { fieldSize: 4 }, "utf-16le"), "putString(text, {"],
      [() => growing().putObject({}, "json"), "{ encode, decode }"],
      [() => new CachedBufferAllocator(8), "{ maxPoolSize"],
      [() => growing().putString("a", true), "putString(text, {"],
      [() => growing().putString("a", "utf-8", 4), "putString(text, {"],
      [() => growing().getString(4, { charset: "utf-8" }), "getString({"],
      [() => growing().getString(new TextDecoder()), "getString({"],
      [() => growing().getPrefixedString([1]), "getPrefixedString({"],
    ];
    for (const [call, usage] of cases) assertThrows(call, TypeError, usage);
  });
});

describe("a value of the wrong type", () => {
  it("is shown with its type", () => {
    for (const out of [growing(), new GrowableDataBuffer()]) {
      assertThrows(() => out.putInt("5"), RangeError, 'Cannot use the string "5" as an int');
      assertThrows(() => out.putByte(5n), RangeError, "Cannot use the bigint 5 as a byte");
      assertThrows(() => out.putShort([5]), RangeError, "Cannot use this Array as a short");
      assertThrows(() => out.putLong("5"), RangeError, 'the string "5"');
      assertThrows(() => out.putFloat(null), TypeError, "Cannot use null as a number");
      assertThrows(() => out.putDoubles(["5"]), TypeError, 'the string "5"');
      assertThrows(() => out.putFloats(BigInt64Array.of(5n)), TypeError, "the bigint 5");
      for (const other of [5, "5", null, new Set([5])]) {
        assertThrows(() => out.putInts(other), TypeError, "as an array of numbers");
      }
    }
  });
});
