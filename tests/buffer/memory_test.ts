import { assert, assertEquals, assertFalse, assertMatch, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inspect } from "node:util";
import {
  BufferOverflowError,
  ByteArrayBuffer,
  CachedBufferAllocator,
  CharArrayBuffer,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IllegalStateError,
  IoBuffer,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const transfer = (bytes) => structuredClone(bytes, { transfer: [bytes.buffer] });
const methodsOf = (object) =>
  object === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(object), ...methodsOf(Object.getPrototypeOf(object))];

/** A valid call of each `get…`, `put…` and `peek…` method. */
function accessesOf(buffer) {
  return methodsOf(buffer).filter((name) => /^(get|put|peek)/.test(name)).map((name) => {
    const value = /Bytes$|Into/.test(name) && !/_|getBytes/.test(name)
      ? new Uint8Array(1)
      : /^put.*(String|Char)/.test(name)
      ? "a"
      : /^put.*(s$|EnumSet)/.test(name) && !/_/.test(name)
      ? [0]
      : 1;
    const takesValue = /^p|s$|Into|Slice/.test(name);
    const args = [
      ...name.endsWith("At") ? [0] : [],
      ...takesValue ? [value] : [],
      ...name.includes("Enum") ? [[0, 1]] : [],
    ];
    return [name, () => buffer[name](...args)];
  });
}

for (const Class of [GrowableByteBuffer, IoBuffer]) {
  describe(`the memory of ${Class.name}`, () => {
    it("counts as written once the position was moved over it", () => {
      const writers = [
        (out) => out.asFloatBuffer().put(1).put(2),
        (out) => out.viewRemaining().set(unhex("3f80000040000000")),
        (out) => out.array.set(unhex("3f80000040000000")),
        (out) => out.duplicate().putFloats([1, 2]),
      ];
      for (const write of writers) {
        for (const then of [(out) => out, (out) => out.flip(), (out) => out.rewind()]) {
          const out = Class.allocate(16);
          write(out);
          out.position = 8;
          assertEquals([hex(then(out).toByteArray()), hex(out.take())], ["3f80000040000000", "3f80000040000000"]);
        }
      }
      const padded = Class.allocate(16).putByte(1);
      padded.position += 3;
      assertEquals([hex(padded.toByteArray()), hex(padded.flip().toByteArray())], ["01000000", "01000000"]);
    });

    it("is taken without a copy, and the capacity stays", () => {
      const out = Class.allocate(8);
      assertStrictEquals(out.putShort(1).take().buffer, out.putShort(2).take().buffer);
      assertEquals([out.position, out.limit, out.capacity, out.putLong(2).take().length], [0, 8, 8, 8]);
    });

    it("stays behind an array that was given out, so that taken bytes do not change", () => {
      const out = Class.allocate(16);
      const { array } = out;
      const taken = [1, 2].map((byte) => (array[0] = byte, out.position++, out.take()));
      assertEquals(taken.map(hex), ["01", "02"]);
    });

    it("is copied by take if others can see it", () => {
      const memory = unhex("01020304");
      const parent = Class.allocate(4).putInt(0x01020304).flip();
      const slice = parent.slice();
      for (const buffer of [Class.wrap(memory), parent.duplicate(), parent.asReadOnlyBuffer(), parent]) {
        assertEquals(hex(transfer(buffer.take())), "01020304");
      }
      assertEquals([hex(memory), slice.getInt()], ["01020304", 0x01020304]);
    });

    it("is not shared between taken bytes and a later slice", () => {
      const out = Class.allocate(8);
      const taken = [1, 2, 3, 4].map((value) => out.putInt(value).take());
      const slice = out.putInt(5).flip().slice();
      transfer(taken[3]);
      assertEquals([slice.getInt(), out.getInt()], [5, 5]);
    });

    it("does not grow while each message is taken and transferred", () => {
      const out = Class.allocate(60_000);
      let size;
      for (let i = 0; i < 20; i++) size = transfer(out.putInt(i).take()).buffer.byteLength;
      assert(size < 100, `${size} bytes`);
    });

    it("makes every access throw once it is detached, and nothing moves", () => {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const buffer = Class.wrap(memory.buffer, { offset: 4, length: 60, autoExpand: true });
      memory.grow(1);
      const others = "take toByteArray viewRemaining slice duplicate compact hashCode asIntBuffer".split(" ");
      const calls = [
        ...accessesOf(buffer),
        ...others.map((name) => [name, () => buffer[name]()]),
        ["array", () => buffer.array],
        ["capacity", () => buffer.capacity *= 2],
        ["growth", () => buffer.putBytes(new Uint8Array(100_000))],
        ["source", () => Class.allocate(64).putBytes(buffer)],
      ];
      assert(calls.length > 75);
      for (const [name, call] of calls) {
        assertMatch(`${name} ${assertThrows(call, TypeError).message}`, /detached|out.of.bounds/i);
        assertEquals([buffer.position, buffer.limit, buffer.capacity], [4, 64, 65536], name);
      }
      assertMatch(`${buffer}`, /detached/);
    });

    it("is not silently replaced when a transfer took half a message", () => {
      const out = Class.allocate(64);
      const first = out.putInt(1).take();
      out.putInt(2);
      transfer(first);
      for (const call of [() => out.putInt(3), () => out.take()]) assertThrows(call, TypeError);
      assertEquals(hex(out.clear().putByte(4).take()), "04");
    });
  });
}

describe("the memory of buffers", () => {
  it("includes the padding of skip", () => {
    const io = IoBuffer.allocate(0, { autoExpand: true }).skip(1).putByte(7).skip(2);
    assertEquals(hex(io.rewind().toByteArray()), "00070000");
  });

  it("includes what was written through getSlice", () => {
    const out = IoBuffer.allocate(8).putByte(1);
    out.getSlice(4).putInt(5);
    assertEquals(hex(out.take()), "0100000005");
  });

  it("is not written from an array that is detached", () => {
    for (const out of [new GrowableByteBuffer(), IoBuffer.allocate(8), new GrowableDataBuffer()]) {
      for (const name of ["putShorts", "putInts", "putFloats", "putDoubles"]) {
        const values = new Float32Array(1);
        transfer(values);
        assertThrows(() => out[name](values), TypeError);
        assertStrictEquals(out[name](new Float32Array(0)), out);
      }
    }
  });

  it("is allocated only as needed, whatever capacity is reported", () => {
    const out = new GrowableByteBuffer().putInt(1);
    assertEquals([out.capacity, out.limit, out.take().buffer.byteLength], [65536, 65536, 256]);
    assertEquals([out.getIntAt(65532), out.array.length], [0, 65536]);
  });

  it("is never that of other empty buffers", () => {
    const freed = IoBuffer.allocate(4);
    freed.free();
    const empties = () =>
      [GrowableByteBuffer.allocate(0), IoBuffer.allocate(0), IoBuffer.allocate(1).getSlice(0), freed].flatMap((it) => [
        it.array,
        it.viewRemaining(),
        it.slice().array,
        it.getBytes(),
        it.toByteArray(),
        it.take(),
      ]).concat([
        new ByteArrayBuffer(0).array,
        new ByteArrayBuffer(0).toByteArray(),
        new CharArrayBuffer(0).array,
        new GrowableDataBuffer(0).toLanes().values,
        new GrowableDataBuffer(0).takeLanes().values,
        new GrowableDataBuffer(0).getBytes(0),
      ]);
    const memories = [...empties(), ...empties()].map(({ buffer }) => buffer);
    assertEquals(new Set(memories).size, memories.length);
    structuredClone(memories, { transfer: memories });
    assertEquals([freed.expand(1).putByte(1).position, new ByteArrayBuffer(0).append(1).length], [1, 1]);
  });

  it("of an allocator is copied by take, and not cached once transferred", () => {
    const allocator = new CachedBufferAllocator();
    const io = IoBuffer.allocate(8, { allocator }).putByte(1);
    const { array } = io;
    assertFalse(io.take().buffer === array.buffer);
    io.free();
    transfer(array);
    const next = IoBuffer.allocate(8, { allocator }).putByte(2);
    transfer(next.array);
    next.free();
    assertEquals(IoBuffer.allocate(8, { allocator }).getLong(), 0n);
  });

  it("of the array buffers is missed once transferred", () => {
    const [bytes, chars] = [new ByteArrayBuffer().append("ab"), new CharArrayBuffer().append("ab")];
    for (const { array } of [bytes, chars]) transfer(array);
    const calls = [
      () => bytes.byteAt(0),
      () => bytes.indexOf(97),
      () => bytes.append(1),
      () => bytes.toByteArray(),
      () => chars.charAt(0),
      () => chars.indexOf("a"),
      () => chars.append("c"),
      () => chars.toString(),
    ];
    for (const call of calls) assertThrows(call, TypeError);
    assertEquals([bytes, chars].map((it) => inspect(it)), ["ByteArrayBuffer[detached]", "CharArrayBuffer[detached]"]);
  });

  it("may hold the array that is written into it", () => {
    const io = IoBuffer.wrap(Int16Array.of(1, 2, 3, 0).buffer, { offset: 2, order: "little-endian" });
    io.putShorts(new Int16Array(io.array.buffer, 0, 3));
    assertEquals(io.flip().getShorts(4), Int16Array.of(1, 1, 2, 3));
  });
});

describe("the memory of GrowableDataBuffer", () => {
  it("is shared by wrap, which never changes it and never pools it", () => {
    const lanes = { values: unhex("0102"), objects: ["a"] };
    const ops = GrowableDataBuffer.wrap(lanes);
    lanes.values[0] = 9;
    assertEquals(ops.getByte(), 9);
    transfer(ops.putByte(3).putObject("b").takeLanes().values);
    GrowableDataBuffer.wrap(lanes).reset().putShort(-1);
    GrowableDataBuffer.returnBuffer(GrowableDataBuffer.wrap(lanes));
    GrowableDataBuffer.getBuffer(2).putShort(-1);
    assertEquals(lanes, { values: unhex("0902"), objects: ["a"] });
  });

  it("carries nothing of an earlier owner to whoever gets the lanes", () => {
    GrowableDataBuffer.returnBuffer(new GrowableDataBuffer(999).putBytes(new Uint8Array(999).fill(7)));
    const { values } = GrowableDataBuffer.getBuffer(999).putBytes(new Uint8Array(500)).takeLanes();
    assertEquals(new Uint8Array(values.buffer), new Uint8Array(999));
  });

  it("makes every access throw once what was wrapped is detached", () => {
    const values = new Uint8Array(64);
    const ops = GrowableDataBuffer.wrap({ values, objects: [] });
    ops.getByte();
    transfer(values);
    const calls = accessesOf(ops).filter(([name]) => !name.includes("Object")).map(([, call]) => call);
    for (const call of [...calls, () => ops.toLanes(), () => ops.takeLanes()]) assertThrows(call, TypeError);
    assertEquals([ops.readValuePosition, ops.writeValuePosition, `${ops}`], [1, 64, "GrowableDataBuffer[detached]"]);
  });

  it("refuses every use after its return", () => {
    const ops = GrowableDataBuffer.getBuffer().putLong(1).putObject(1);
    GrowableDataBuffer.returnBuffer(ops);
    const calls = [
      ...accessesOf(ops).map(([, call]) => call),
      ..."toLanes takeLanes save restore reset".split(" ").map((name) => () => ops[name]()),
      ...methodsOf(ops).filter((name) => /^has|^is|Position$/.test(name)).map((name) => () => ops[name]),
      () => ops.getBytes(0),
      () => ops.putBytes(new Uint8Array(0)),
      () => ops.append(new GrowableDataBuffer()),
      () => new GrowableDataBuffer().append(ops),
    ];
    for (const call of calls) assertThrows(call, IllegalStateError, "returned to the pool");
    assertEquals(`${ops}`, "GrowableDataBuffer[returned]");
  });

  it("goes to the subclass that asked, within its maximum", () => {
    class Path extends GrowableDataBuffer {
      constructor() {
        super({ maxCapacity: 2000 });
      }
    }
    const lanes = { values: unhex("01"), objects: [] };
    GrowableDataBuffer.returnBuffer(new GrowableDataBuffer(3000));
    for (const path of [Path.getBuffer(), Path.from(lanes), Path.wrap(lanes)]) {
      assert(path instanceof Path);
      assertThrows(() => path.putBytes(new Uint8Array(2001)), BufferOverflowError);
    }
    assertEquals([lanes].map(GrowableDataBuffer.from)[0].constructor, GrowableDataBuffer);
    class Sized extends GrowableDataBuffer {
      constructor({ size }) {
        super(size);
      }
    }
    assertEquals([Sized.from(lanes).getByte(), Sized.getBuffer().isEmpty], [1, true]);
  });
});
