import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BufferOverflowError,
  BufferUnderflowError,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IoBuffer,
} from "@wirekit/core/buffer";
import { hex } from "../support/wire.ts";

const MAKERS = [
  (options) => GrowableByteBuffer.allocate(4, options),
  (options) => IoBuffer.allocate(4, { autoExpand: true, ...options }),
];

function fill(out, count, byte = 0xff) {
  for (let i = 0; i < count; i++) out.putByte(byte);
  return out;
}

describe("a buffer that takes memory ahead", () => {
  it("keeps its capacities, and stays within the stated reserve", () => {
    for (const make of MAKERS) {
      for (const [count, capacity] of [[5, 8], [9, 16], [1025, 2048], [20_000, 32768], [70_000, 131072]]) {
        const out = fill(make(), count);
        const { byteLength } = out.take().buffer;
        assertEquals(out.capacity, capacity);
        assert(byteLength <= Math.max(1024, Math.min(2 * capacity, capacity + 32768)), `${byteLength}`);
      }
      const bounded = fill(make({ maxCapacity: 20 }), 20);
      assertThrows(() => bounded.putByte(1), BufferOverflowError);
      assertEquals(bounded.take().buffer.byteLength, 20);
    }
  });

  it("asks an allocator for exactly the capacity", () => {
    const sizes = [];
    fill(MAKERS[1]({ allocator: { allocate: (size) => (sizes.push(size), new Uint8Array(size)), free() {} } }), 9);
    assertEquals(sizes, [4, 8, 16]);
  });

  it("stops sharing when its capacity changes", () => {
    for (const make of MAKERS) {
      const out = fill(make(), 8, 1);
      const [array, copy] = [out.array, out.duplicate()];
      out.putByte(1).putByteAt(0, 2);
      assertEquals([array.length, array[0], copy.getByteAt(0), out.array.length], [8, 1, 1, 16]);
    }
  });

  it("has zeros again where a putPrefixed grew and failed", () => {
    for (const make of MAKERS) {
      const out = fill(make(), 5);
      assertThrows(() => out.putPrefixed(1, () => fill(out, 300)), RangeError);
      assertEquals([out.capacity, hex(out.putByteAt(15, 1).take())], [8, `${"ff".repeat(5)}${"00".repeat(10)}01`]);
    }
  });

  it("never shows or changes the bytes of a buffer that grew before it", () => {
    for (const make of MAKERS) {
      const seen = [
        (out) => out.take(),
        (out) => out.array,
        (out) => out.viewBytesAt(0, 9),
        (out) => out.duplicate().array,
      ]
        .map((see) => {
          const out = fill(make(), 9);
          const bytes = see(out);
          fill(out, 9000);
          return [bytes, hex(bytes)];
        });
      fill(make(), 9000);
      for (const count of [9, 1025, 4097]) {
        const memory = new Uint8Array(fill(make(), count, 1).take().buffer);
        assertEquals(memory.findIndex((byte, at) => byte !== +(at < count)), -1);
      }
      for (const [bytes, digits] of seen) assertEquals(hex(bytes), digits);
    }
  });

  it("does not put the next message in its reserve, where a transfer would take it along", () => {
    for (const make of MAKERS) {
      const out = fill(make(), 20);
      const first = out.take();
      fill(out, 20);
      structuredClone(first, { transfer: [first.buffer] });
      assertEquals(hex(out.take()), "ff".repeat(20));
      assertEquals(make().putBytes(new Uint8Array(1000)).take().buffer.byteLength, 1000);
    }
  });

  it("keeps no view that a failed putPrefixed gave out", () => {
    const out = fill(MAKERS[0](), 8);
    let view;
    assertThrows(() => out.putPrefixed(1, () => (view = fill(out, 50).array, out.putByte(256))), RangeError);
    view.fill(1);
    assertEquals(hex(out.take()), "ff".repeat(8));
  });

  it("goes on when taken bytes are transferred after a clear", () => {
    for (const put of [(out) => out.putInt(2), (out) => out.putIntAt(0, 2)]) {
      const out = new GrowableByteBuffer();
      const taken = out.putInt(1).take();
      out.clear();
      structuredClone(taken, { transfer: [taken.buffer] });
      assertEquals(hex(put(out).take()), "00000002");
    }
  });
});

describe("a flipped IoBuffer with autoExpand", () => {
  it("pads after a put at its limit, and underflows once it is read again", () => {
    const io = MAKERS[1]().putByte(1).flip();
    io.position = io.limit;
    assertEquals(hex(io.putByte(2).skip(3).skip(1).putByte(3).toByteArray()), "01020000000003");
    io.rewind().getBytes();
    assertThrows(() => io.skip(1), BufferUnderflowError);
  });
});

describe("GrowableDataBuffer.clear", () => {
  it("empties both lanes", () => {
    const ops = new GrowableDataBuffer().putInt(1).putObject({}).clear();
    assertEquals([ops.isEmpty, ops.hasObjects, ops.putByte(2).getByte()], [true, false, 2]);
  });
});
