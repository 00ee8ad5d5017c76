import { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";
import ByteBuffer from "bytebuffer";
import { IOBuffer } from "iobuffer";
import protobuf from "protobufjs/minimal.js";
import { SmartBuffer } from "smart-buffer";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";
import { f32 } from "./json_joy.ts";

const COUNT = 10_000;
const CAPACITY = 32 * COUNT;

// Every entrant reuses its buffer, so that only the numbers are measured.
const writer = new Writer(CAPACITY);
const iobuffer = new IOBuffer(CAPACITY).setBigEndian();
const bytebuffer = new ByteBuffer(CAPACITY);
const smart = SmartBuffer.fromSize(CAPACITY);
const view = new DataView(new ArrayBuffer(CAPACITY));
const data = new GrowableDataBuffer({ valueCapacity: CAPACITY });
const growable = GrowableByteBuffer.allocate(CAPACITY);
const io = IoBuffer.allocate(CAPACITY);

/** Entrants that only write give a function for their bytes, which is not timed. */
const digest = (bytesOf: () => Uint8Array) => new Uint8Array(bytesOf());
const bytesOfWriter = () => writer.uint8.subarray(0, writer.x);
const bytesOfView = () => new Uint8Array(view.buffer, 0, 4 * COUNT);
const bytesOfData = () => data.toLanes().values;
const bytesOfGrowable = () => growable.toByteArray();

let seed = 1;
const random = () => (seed = Math.imul(seed, 1664525) + 1013904223 | 0) >>> 4;
const sizes = Array.from({ length: COUNT }, () => random() >> 7 * (random() >> 26));

const varints: Group = {
  name: "10,000 varints of 1 to 4 bytes, written and read",
  target: 1,
  peers: {
    bytebuffer() {
      let sum = 0;
      bytebuffer.clear();
      for (let i = 0; i < COUNT; i++) bytebuffer.writeVarint32(sizes[i]);
      bytebuffer.flip();
      for (let i = 0; i < COUNT; i++) sum += bytebuffer.readVarint32();
      return sum;
    },
    protobufjs() {
      let sum = 0;
      const out = protobuf.Writer.create();
      for (let i = 0; i < COUNT; i++) out.uint32(sizes[i]);
      const input = protobuf.Reader.create(out.finish());
      for (let i = 0; i < COUNT; i++) sum += input.uint32();
      return sum;
    },
  },
  ours: {
    GrowableByteBuffer() {
      let sum = 0;
      growable.clear();
      for (let i = 0; i < COUNT; i++) growable.putVarint(sizes[i]);
      growable.flip();
      for (let i = 0; i < COUNT; i++) sum += growable.getVarint();
      return sum;
    },
    IoBuffer() {
      let sum = 0;
      io.clear();
      for (let i = 0; i < COUNT; i++) io.putVarint(sizes[i]);
      io.flip();
      for (let i = 0; i < COUNT; i++) sum += io.getVarint();
      return sum;
    },
  },
};

const times = Array.from({ length: COUNT }, () => 1_700_000_000_000 + random());

const longs: Group = {
  name: "10,000 safe integers as longs",
  target: 2,
  digest,
  peers: {
    "@jsonjoy.com/buffers"() {
      writer.x = 0;
      for (let i = 0; i < COUNT; i++) writer.u64(times[i]);
      return bytesOfWriter;
    },
  },
  ours: {
    GrowableDataBuffer() {
      data.reset();
      for (let i = 0; i < COUNT; i++) data.putLong(times[i]);
      return bytesOfData;
    },
    GrowableByteBuffer() {
      growable.clear();
      for (let i = 0; i < COUNT; i++) growable.putLong(times[i]);
      return bytesOfGrowable;
    },
  },
};

const floats = Array.from({ length: COUNT }, () => random() / 1000);

const commands: Group = {
  name: "10,000 commands of six floats",
  target: 1.3,
  digest,
  peers: {
    iobuffer() {
      iobuffer.rewind();
      for (let i = 0; i < COUNT; i++) {
        iobuffer.writeInt8(7).writeFloat32(1).writeFloat32(0).writeFloat32(0).writeFloat32(1);
        iobuffer.writeFloat32(floats[i]).writeFloat32(i);
      }
      return () => iobuffer.toArray();
    },
    bytebuffer() {
      bytebuffer.clear();
      for (let i = 0; i < COUNT; i++) {
        bytebuffer.writeInt8(7).writeFloat32(1).writeFloat32(0).writeFloat32(0).writeFloat32(1);
        bytebuffer.writeFloat32(floats[i]).writeFloat32(i);
      }
      return () => bytebuffer.flip().toBuffer();
    },
    "smart-buffer"() {
      smart.clear();
      for (let i = 0; i < COUNT; i++) {
        smart.writeInt8(7).writeFloatBE(1).writeFloatBE(0).writeFloatBE(0).writeFloatBE(1);
        smart.writeFloatBE(floats[i]).writeFloatBE(i);
      }
      return () => smart.toBuffer();
    },
  },
  ours: {
    GrowableDataBuffer() {
      data.reset();
      for (let i = 0; i < COUNT; i++) data.putByte(7).putFloats([1, 0, 0, 1, floats[i], i]);
      return bytesOfData;
    },
    GrowableByteBuffer() {
      growable.clear();
      for (let i = 0; i < COUNT; i++) growable.putByte(7).putFloats([1, 0, 0, 1, floats[i], i]);
      return bytesOfGrowable;
    },
  },
};

const commandsByHand: Group = {
  name: "10,000 such commands, against stores by hand",
  digest,
  peers: {
    "@jsonjoy.com/buffers and its DataView"() {
      writer.x = 0;
      for (let i = 0; i < COUNT; i++) {
        writer.u8(7), f32(writer, 1), f32(writer, 0), f32(writer, 0), f32(writer, 1);
        f32(writer, floats[i]), f32(writer, i);
      }
      return bytesOfWriter;
    },
  },
  ours: commands.ours,
};

function inOneCall(kind: string, values: ArrayLike<number>, bare: () => unknown): Group {
  return {
    name: `10,000 floats in one call, from ${kind}`,
    target: 0.8,
    digest,
    peers: { DataView: bare },
    ours: {
      GrowableDataBuffer: () => (data.reset().putFloats(values), bytesOfData),
      GrowableByteBuffer: () => (growable.clear().putFloats(values), bytesOfGrowable),
    },
  };
}

const typed = Float32Array.from(floats);

export const numberGroups: Group[] = [
  varints,
  longs,
  commands,
  commandsByHand,
  inOneCall("a Float32Array", typed, () => {
    for (let i = 0; i < COUNT; i++) view.setFloat32(4 * i, typed[i]);
    return bytesOfView;
  }),
  inOneCall("an array", floats, () => {
    for (let i = 0; i < COUNT; i++) view.setFloat32(4 * i, floats[i]);
    return bytesOfView;
  }),
];
