import { Reader } from "@jsonjoy.com/buffers/lib/Reader.js";
import { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";
import { IOBuffer } from "iobuffer";
import protobuf from "protobufjs/minimal.js";
import { SmartBuffer } from "smart-buffer";
import { ByteReader, GrowableByteBuffer, IoBuffer } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";

// A message is 20 fields in 120 bytes, spelled out for each entrant as a program would.
const COUNT = 100;

function each(encode: (id: number, x: number, y: number) => Uint8Array): () => Uint8Array[] {
  return () => {
    const messages = [];
    for (let id = 0; id < COUNT; id++) messages.push(encode(id, id + 0.25, 0.5 - id));
    return messages;
  };
}

/** Byte orders differ, and so only the sets of bytes are compared. */
const digest = (messages: Uint8Array[]) => messages.map((bytes) => [...bytes].sort());

const fresh: Group = {
  name: "100 small messages, each in a new buffer",
  sliceTime: 30,
  target: 0.9,
  digest,
  peers: {
    iobuffer: each((id, x, y) => {
      const out = new IOBuffer(256).setBigEndian();
      out.writeInt32(id).writeFloat64(x).writeInt16(1).writeFloat64(y).writeFloat64(x + y);
      out.writeInt32(id + 1).writeFloat64(x).writeInt16(2).writeFloat64(y).writeFloat64(x + y);
      out.writeInt32(id + 2).writeFloat64(x).writeInt16(3).writeFloat64(y).writeFloat64(x + y);
      out.writeInt32(id + 3).writeFloat64(x).writeInt16(4).writeFloat64(y).writeFloat64(x + y);
      return out.toArray();
    }),
  },
  ours: {
    GrowableByteBuffer: each((id, x, y) => {
      const out = new GrowableByteBuffer();
      out.putInt(id).putDouble(x).putShort(1).putDouble(y).putDouble(x + y);
      out.putInt(id + 1).putDouble(x).putShort(2).putDouble(y).putDouble(x + y);
      out.putInt(id + 2).putDouble(x).putShort(3).putDouble(y).putDouble(x + y);
      out.putInt(id + 3).putDouble(x).putShort(4).putDouble(y).putDouble(x + y);
      return out.take();
    }),
  },
  others: {
    "protobufjs (shared pool)": each((id, x, y) => {
      const out = protobuf.Writer.create();
      out.sfixed32(id).double(x).uint32(1).uint32(0).double(y).double(x + y);
      out.sfixed32(id + 1).double(x).uint32(2).uint32(0).double(y).double(x + y);
      out.sfixed32(id + 2).double(x).uint32(3).uint32(0).double(y).double(x + y);
      out.sfixed32(id + 3).double(x).uint32(4).uint32(0).double(y).double(x + y);
      return out.finish();
    }),
    "smart-buffer (shared pool)": each((id, x, y) => {
      const out = SmartBuffer.fromSize(256);
      out.writeInt32BE(id).writeDoubleBE(x).writeInt16BE(1).writeDoubleBE(y).writeDoubleBE(x + y);
      out.writeInt32BE(id + 1).writeDoubleBE(x).writeInt16BE(2).writeDoubleBE(y).writeDoubleBE(x + y);
      out.writeInt32BE(id + 2).writeDoubleBE(x).writeInt16BE(3).writeDoubleBE(y).writeDoubleBE(x + y);
      out.writeInt32BE(id + 3).writeDoubleBE(x).writeInt16BE(4).writeDoubleBE(y).writeDoubleBE(x + y);
      return out.toBuffer();
    }),
  },
};

const kept = { writer: new Writer(), growable: new GrowableByteBuffer(), io: IoBuffer.allocate(256) };

const reused: Group = {
  name: "100 small messages from a reused buffer",
  sliceTime: 30,
  target: 0.9,
  digest,
  peers: {
    "@jsonjoy.com/buffers": each((id, x, y) => {
      const out = kept.writer;
      out.i32(id), out.f64(x), out.u16(1), out.f64(y), out.f64(x + y);
      out.i32(id + 1), out.f64(x), out.u16(2), out.f64(y), out.f64(x + y);
      out.i32(id + 2), out.f64(x), out.u16(3), out.f64(y), out.f64(x + y);
      out.i32(id + 3), out.f64(x), out.u16(4), out.f64(y), out.f64(x + y);
      return out.flush();
    }),
  },
  ours: {
    GrowableByteBuffer: each((id, x, y) => {
      const out = kept.growable;
      out.putInt(id).putDouble(x).putShort(1).putDouble(y).putDouble(x + y);
      out.putInt(id + 1).putDouble(x).putShort(2).putDouble(y).putDouble(x + y);
      out.putInt(id + 2).putDouble(x).putShort(3).putDouble(y).putDouble(x + y);
      out.putInt(id + 3).putDouble(x).putShort(4).putDouble(y).putDouble(x + y);
      return out.take();
    }),
    IoBuffer: each((id, x, y) => {
      const out = kept.io;
      out.putInt(id).putDouble(x).putShort(1).putDouble(y).putDouble(x + y);
      out.putInt(id + 1).putDouble(x).putShort(2).putDouble(y).putDouble(x + y);
      out.putInt(id + 2).putDouble(x).putShort(3).putDouble(y).putDouble(x + y);
      out.putInt(id + 3).putDouble(x).putShort(4).putDouble(y).putDouble(x + y);
      return out.take();
    }),
  },
};

const messages = fresh.ours.GrowableByteBuffer() as Uint8Array[];

function total(decode: (bytes: Uint8Array) => number): () => number {
  return () => {
    let sum = 0;
    for (const bytes of messages) sum += decode(bytes);
    return sum;
  };
}

const wrapped: Group = {
  name: "100 small messages wrapped and read",
  target: 0.9,
  peers: {
    "@jsonjoy.com/buffers": total((bytes) => {
      const input = new Reader(bytes);
      let sum = 0;
      sum += input.i32() + input.f64() + input.i16() + input.f64() + input.f64();
      sum += input.i32() + input.f64() + input.i16() + input.f64() + input.f64();
      sum += input.i32() + input.f64() + input.i16() + input.f64() + input.f64();
      sum += input.i32() + input.f64() + input.i16() + input.f64() + input.f64();
      return sum;
    }),
  },
  ours: {
    GrowableByteBuffer: total((bytes) => {
      const input = GrowableByteBuffer.wrap(bytes);
      let sum = 0;
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      return sum;
    }),
    IoBuffer: total((bytes) => {
      const input = IoBuffer.wrap(bytes);
      let sum = 0;
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      return sum;
    }),
  },
};

const read: Group = {
  name: "100 small messages read",
  target: 0.9,
  peers: wrapped.peers,
  ours: {
    ByteReader: total((bytes) => {
      const input = new ByteReader(bytes);
      let sum = 0;
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      sum += input.getInt() + input.getDouble() + input.getShort() + input.getDouble() + input.getDouble();
      return sum;
    }),
  },
};

export const messageGroups: Group[] = [fresh, reused, read, wrapped];
