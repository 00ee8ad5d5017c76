import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BufferOverflowError,
  BufferUnderflowError,
  ByteReader,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IoBuffer,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const KINDS = "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 BigInt64 BigUint64 Float16 Float32 Float64".split(" ")
  .filter((name) => globalThis[`${name}Array`]);
// Around each size at which the way of copying changes.
const COUNTS = [0, 1, 6, 32, 33, 1023, 1025, 2048, 4099, 9000];

/** Values that start within their memory, and their bytes as a DataView writes them one by one. */
function sampleOf(name, count, order) {
  const Kind = globalThis[`${name}Array`], width = Kind.BYTES_PER_ELEMENT;
  const valueAt = (_, i) => name.startsWith("Big") ? BigInt(i - 9) * 0x1020304050607n : (i - 9) * 77_777.25 % 60_000;
  const values = Kind.from({ length: count + 1 }, valueAt).subarray(1);
  const view = new DataView(new ArrayBuffer(width * count));
  values.forEach((value, i) => view[`set${name.replace("Clamped", "")}`](i * width, value, order === "little-endian"));
  return { Kind, values, bytes: new Uint8Array(view.buffer) };
}

const isSame = (a, b) => a.constructor === b.constructor && a.length === b.length && a.every((x, i) => x === b[i]);

describe("getArray and putArray", () => {
  for (const name of KINDS) {
    it(`agree with a DataView on a ${name}Array of any length, in either order, at an odd position`, () => {
      for (const order of ["big-endian", "little-endian"]) {
        for (const count of COUNTS) {
          const { Kind, values, bytes } = sampleOf(name, count, order);
          const outs = [new GrowableByteBuffer({ order }), IoBuffer.allocate(0, { order, autoExpand: true })];
          const written = outs.map((out) => out.putByte(1).putArray(values).putByte(2).toByteArray());
          const inputs = [new ByteReader(written[0], { order }), ...outs.map((out) => out.flip())];
          if (order === "big-endian") {
            inputs.push(new GrowableDataBuffer(1).putByte(1).putArray(values).putByte(2));
            written.push(inputs[3].toLanes().values);
          }
          for (const all of written) assertEquals(isSame(all.slice(1, -1), bytes), true, `${order} ${count}`);
          for (const input of inputs) {
            for (const args of [[Kind, count], [new Kind(count)], [new Kind(count + 1).subarray(1)]]) {
              if (input.restore) input.restore();
              else input.position = 0;
              input.getByte();
              const array = input.getArray(...args);
              if (args.length === 1) assertStrictEquals(array, args[0]);
              assertEquals([isSame(array, values), input.getByte()], [true, 2], `${order} ${count}`);
            }
          }
        }
      }
    });
  }

  it("are not needed by getInts and its siblings, so that a subclass may have its own", () => {
    const bytes = unhex("00000001");
    const own = (Base) =>
      class extends Base {
        getArray = "mine";
      };
    const inputs = [
      new (own(ByteReader))(bytes),
      new (own(GrowableByteBuffer))().putBytes(bytes).flip(),
      new (own(GrowableDataBuffer))().putBytes(bytes),
    ];
    for (const input of inputs) assertEquals([...input.getInts(1)], [1]);
  });

  it("give a copy in memory of its own", () => {
    for (const count of [2, 5000]) {
      const bytes = new Uint8Array(2 * count + 2);
      const array = new ByteReader(bytes, { order: "little-endian" }).getArray(Uint16Array, count);
      bytes.fill(1);
      assertEquals([array[0], array.buffer.byteLength], [0, 2 * count]);
    }
  });

  it("take an array that overlaps the bytes", () => {
    for (const count of [6, 5000]) {
      for (const [from, to] of [[0, 8], [8, 0], [8, 8]]) {
        const { values, bytes } = sampleOf("Int32", count, "big-endian");
        const memory = new Uint8Array(bytes.length + 8);
        memory.set(bytes, from);
        const read = new ByteReader(memory).skip(from).getArray(new Int32Array(memory.buffer, to, count));
        assertEquals(isSame(read, values), true);
        IoBuffer.wrap(memory).skip(from).putArray(read);
        assertEquals(isSame(memory.slice(from, from + bytes.length), bytes), true);
      }
    }
  });

  it("change nothing when they throw", () => {
    const bytes = unhex("0102030405");
    for (const input of [new ByteReader(bytes), IoBuffer.wrap(bytes), new GrowableDataBuffer().putBytes(bytes)]) {
      const target = new Uint16Array(3);
      assertThrows(() => input.getArray(target), BufferUnderflowError, "6 bytes");
      assertThrows(() => input.getArray(Float64Array, 2 ** 40), BufferUnderflowError);
      for (const count of [undefined, -1, 1.5, 1n]) assertThrows(() => input.getArray(Int8Array, count), RangeError);
      for (const args of [[Array, 1], [[0]], [new DataView(bytes.buffer)], [2], [target, 1]]) {
        assertThrows(() => input.getArray(...args), TypeError, "array");
      }
      assertEquals([[...target], input.getByte()], [[0, 0, 0], 1]);
    }
    const out = IoBuffer.allocate(5);
    assertThrows(() => out.putArray(Int16Array.of(1, 2, 3)), BufferOverflowError);
    assertThrows(() => out.putArray([1]), TypeError, "putFloats");
    assertEquals([out.position, hex(out.array)], [0, "0000000000"]);
  });
});

describe("viewBytes and viewBytesAt", () => {
  it("share the bytes, and only viewBytes moves", () => {
    for (const make of [(bytes) => new ByteReader(bytes), GrowableByteBuffer.wrap, IoBuffer.wrap]) {
      const bytes = unhex("ff01020304").subarray(1);
      const input = make(bytes);
      const views = [input.viewBytes(1), input.viewBytes(2), input.viewBytesAt(0, input.position)];
      assertThrows(() => input.viewBytes(2), BufferUnderflowError);
      assertThrows(() => input.viewBytesAt(3, 2), BufferUnderflowError);
      for (const wrong of [-1, 0.5, undefined]) assertThrows(() => input.viewBytes(wrong), RangeError);
      bytes[1] = 9;
      assertEquals([...views.map(hex), input.position], ["01", "0903", "010903", 3]);
    }
  });

  it("count from the start of a part", () => {
    assertEquals(hex(new ByteReader(unhex("010203")).skip(1).getReader(2).viewBytesAt(1, 1)), "03");
  });

  it("show what was just written, and follow later writes within the capacity", () => {
    const out = new GrowableByteBuffer().putInt(1);
    const view = out.viewBytesAt(0, out.position);
    out.putBytes(new Uint8Array(5000)).putByteAt(0, 7);
    assertEquals([hex(view), out.take().length], ["07000001", 5004]);
  });
});

describe("getEnumSet", () => {
  it("refuses values that are no array", () => {
    for (const values of [{ A: 0 }, new Set(["A"]), "A"]) {
      assertThrows(() => IoBuffer.wrap(unhex("01")).getEnumSet(values), TypeError, "an array of values");
    }
  });
});

describe("a wrong kind of bytes", () => {
  it("is refused with the right call", () => {
    for (const [out, textCall] of [[new GrowableByteBuffer(), "putText"], [new GrowableDataBuffer(), "putString"]]) {
      assertThrows(() => out.putBytes([1, 2]), TypeError, "Uint8Array.from");
      assertThrows(() => out.putBytes("ab"), TypeError, textCall);
    }
    assertThrows(() => new ByteReader(new GrowableByteBuffer()), TypeError, "take()");
    assertThrows(() => new ByteReader(new GrowableDataBuffer()), TypeError, "toLanes()");
  });
});
