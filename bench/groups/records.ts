import { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";
import ByteBuffer from "bytebuffer";
import { IOBuffer } from "iobuffer";
import { createHash } from "node:crypto";
import { SmartBuffer } from "smart-buffer";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";

// Each entrant has a loop of its own, as in a program that uses it; a shared loop would measure a megamorphic call.
const COUNT = 1_000_000;
const SIZE = 13 * COUNT;

/** The least that a growable buffer can do: it checks no value, and keeps no limit, mark or byte order. */
class Unchecked {
  bytes = new Uint8Array(0);
  view = new DataView(this.bytes.buffer);
  capacity = 0;
  write = 0;
  read = 0;

  constructor(capacity: number) {
    this.grow(capacity);
  }

  grow(capacity: number) {
    const bytes = new Uint8Array(this.capacity = capacity);
    bytes.set(this.bytes);
    this.view = new DataView((this.bytes = bytes).buffer);
  }

  claim(size: number) {
    if (this.write + size > this.capacity) this.grow(this.capacity * 2);
    return (this.write += size) - size;
  }

  putByte(value: number) {
    const at = this.claim(1);
    this.view.setInt8(at, value);
    return this;
  }

  putInt(value: number) {
    const at = this.claim(4);
    this.view.setInt32(at, value);
    return this;
  }

  putDouble(value: number) {
    const at = this.claim(8);
    this.view.setFloat64(at, value);
    return this;
  }

  getByte() {
    return this.view.getInt8(this.read++);
  }

  getInt() {
    return this.view.getInt32((this.read += 4) - 4);
  }

  getDouble() {
    return this.view.getFloat64((this.read += 8) - 8);
  }
}

const growth: Group = {
  name: "1M records from 64 bytes",
  target: 1.3,
  digest: (bytesOf: () => Uint8Array) => createHash("sha1").update(bytesOf()).digest("hex"),
  peers: {
    "@jsonjoy.com/buffers"() {
      const out = new Writer(64);
      for (let i = 0; i < COUNT; i++) out.u8(i & 127), out.i32(i), out.f64(i / 2);
      return () => out.flush();
    },
    iobuffer() {
      const out = new IOBuffer(64).setBigEndian();
      for (let i = 0; i < COUNT; i++) out.writeInt8(i & 127).writeInt32(i).writeFloat64(i / 2);
      return () => out.toArray().subarray(0, out.offset);
    },
    bytebuffer() {
      const out = new ByteBuffer(64);
      for (let i = 0; i < COUNT; i++) out.writeInt8(i & 127).writeInt32(i).writeFloat64(i / 2);
      return () => out.flip().toBuffer();
    },
    "smart-buffer"() {
      const out = SmartBuffer.fromSize(64);
      for (let i = 0; i < COUNT; i++) out.writeInt8(i & 127).writeInt32BE(i).writeDoubleBE(i / 2);
      return () => out.toBuffer();
    },
  },
  floor() {
    const out = new Unchecked(64);
    for (let i = 0; i < COUNT; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
    return () => out.bytes.subarray(0, out.write);
  },
  ours: {
    GrowableDataBuffer() {
      const out = new GrowableDataBuffer({ valueCapacity: 64 });
      for (let i = 0; i < COUNT; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
      return () => out.toLanes().values;
    },
    GrowableByteBuffer() {
      const out = GrowableByteBuffer.allocate(64);
      for (let i = 0; i < COUNT; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
      return () => out.toByteArray();
    },
    IoBuffer() {
      const out = IoBuffer.allocate(64, { autoExpand: true });
      for (let i = 0; i < COUNT; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
      return () => out.toByteArray();
    },
  },
};

const reused = {
  view: new DataView(new ArrayBuffer(SIZE)),
  unchecked: new Unchecked(SIZE),
  data: new GrowableDataBuffer({ valueCapacity: SIZE }),
  growable: GrowableByteBuffer.allocate(SIZE),
  io: IoBuffer.allocate(SIZE),
};

const reuse: Group = {
  name: "1M records into a reused buffer, and read back",
  target: 1 / 2.5,
  peers: {
    DataView() {
      const { view } = reused;
      let sum = 0;
      for (let i = 0, at = 0; i < COUNT; i++, at += 13) {
        view.setInt8(at, i & 127), view.setInt32(at + 1, i), view.setFloat64(at + 5, i / 2);
      }
      for (let at = 0; at < SIZE; at += 13) sum += view.getInt8(at) + view.getInt32(at + 1) + view.getFloat64(at + 5);
      return sum;
    },
  },
  floor() {
    const buffer = reused.unchecked;
    let sum = buffer.write = buffer.read = 0;
    for (let i = 0; i < COUNT; i++) buffer.putByte(i & 127).putInt(i).putDouble(i / 2);
    for (let i = 0; i < COUNT; i++) sum += buffer.getByte() + buffer.getInt() + buffer.getDouble();
    return sum;
  },
  ours: {
    GrowableDataBuffer() {
      const buffer = reused.data.reset();
      let sum = 0;
      for (let i = 0; i < COUNT; i++) buffer.putByte(i & 127).putInt(i).putDouble(i / 2);
      for (let i = 0; i < COUNT; i++) sum += buffer.getByte() + buffer.getInt() + buffer.getDouble();
      return sum;
    },
    GrowableByteBuffer() {
      const buffer = reused.growable.clear();
      let sum = 0;
      for (let i = 0; i < COUNT; i++) buffer.putByte(i & 127).putInt(i).putDouble(i / 2);
      buffer.flip();
      for (let i = 0; i < COUNT; i++) sum += buffer.getByte() + buffer.getInt() + buffer.getDouble();
      return sum;
    },
    IoBuffer() {
      const buffer = reused.io.clear();
      let sum = 0;
      for (let i = 0; i < COUNT; i++) buffer.putByte(i & 127).putInt(i).putDouble(i / 2);
      buffer.flip();
      for (let i = 0; i < COUNT; i++) sum += buffer.getByte() + buffer.getInt() + buffer.getDouble();
      return sum;
    },
  },
};

const things = Array.from({ length: 1024 }, (_, id) => ({ id }));

const objects: Group = {
  name: "1M objects",
  target: 1 / 1.5,
  digest: (listOf: () => { id: number }[]) => listOf().reduce((hash, { id }) => Math.imul(hash, 31) + id | 0, 1),
  peers: {
    "Array.push"() {
      const out: unknown[] = [];
      for (let i = 0; i < COUNT; i++) out.push(things[i & 1023]);
      return () => out;
    },
  },
  ours: {
    GrowableDataBuffer() {
      const out = new GrowableDataBuffer();
      for (let i = 0; i < COUNT; i++) out.putObject(things[i & 1023]);
      return () => out.toLanes().objects;
    },
  },
};

export const recordGroups: Group[] = [growth, reuse, objects];
