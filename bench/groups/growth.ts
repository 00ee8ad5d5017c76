import { Reader } from "@jsonjoy.com/buffers/lib/Reader.js";
import { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";
import ByteBuffer from "bytebuffer";
import { IOBuffer } from "iobuffer";
import { createHash } from "node:crypto";
import { SmartBuffer } from "smart-buffer";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import type { Group, Series } from "../group.ts";

/** Each entrant has loops of its own, as in a program that uses it; shared ones would measure megamorphic calls. */
interface Entrant<B> {
  /** Writes records of a byte, an int and a double into a new buffer of 64 bytes. */
  write(count: number): B;
  replay(out: B, count: number): number;
  /** Gives the bytes in one piece, in the cheapest way that the entrant has. */
  bytesOf(out: B): Uint8Array;
}

const entrant = <B>(methods: Entrant<B>) => methods as Entrant<unknown>;

const peers = {
  "@jsonjoy.com/buffers": entrant({
    write(count) {
      const out = new Writer(64);
      for (let i = 0; i < count; i++) out.u8(i & 127), out.i32(i), out.f64(i / 2);
      return out;
    },
    replay(out, count) {
      const input = new Reader(out.flush());
      let sum = 0;
      for (let i = 0; i < count; i++) sum += input.i8() + input.i32() + input.f64();
      return sum;
    },
    bytesOf: (out) => out.flush(),
  }),
  iobuffer: entrant({
    write(count) {
      const out = new IOBuffer(64).setBigEndian();
      for (let i = 0; i < count; i++) out.writeInt8(i & 127).writeInt32(i).writeFloat64(i / 2);
      return out;
    },
    replay(out, count) {
      out.rewind();
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out.readInt8() + out.readInt32() + out.readFloat64();
      return sum;
    },
    bytesOf: (out) => out.toArray(),
  }),
  bytebuffer: entrant({
    write(count) {
      const out = new ByteBuffer(64);
      for (let i = 0; i < count; i++) out.writeInt8(i & 127).writeInt32(i).writeFloat64(i / 2);
      return out;
    },
    replay(out, count) {
      out.flip();
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out.readInt8() + out.readInt32() + out.readFloat64();
      return sum;
    },
    bytesOf: (out) => out.flip().toBuffer(),
  }),
  "smart-buffer": entrant({
    write(count) {
      const out = SmartBuffer.fromSize(64);
      for (let i = 0; i < count; i++) out.writeInt8(i & 127).writeInt32BE(i).writeDoubleBE(i / 2);
      return out;
    },
    replay(out, count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out.readInt8() + out.readInt32BE() + out.readDoubleBE();
      return sum;
    },
    bytesOf: (out) => out.toBuffer(),
  }),
};

const ours = {
  GrowableDataBuffer: entrant({
    write(count) {
      const out = new GrowableDataBuffer({ valueCapacity: 64 });
      for (let i = 0; i < count; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
      return out;
    },
    replay(out, count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out.getByte() + out.getInt() + out.getDouble();
      return sum;
    },
    bytesOf: (out) => out.takeLanes().values,
  }),
  GrowableByteBuffer: entrant({
    write(count) {
      const out = GrowableByteBuffer.allocate(64);
      for (let i = 0; i < count; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
      return out;
    },
    replay(out, count) {
      out.flip();
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out.getByte() + out.getInt() + out.getDouble();
      return sum;
    },
    bytesOf: (out) => out.take(),
  }),
  IoBuffer: entrant({
    write(count) {
      const out = IoBuffer.allocate(64, { autoExpand: true });
      for (let i = 0; i < count; i++) out.putByte(i & 127).putInt(i).putDouble(i / 2);
      return out;
    },
    replay(out, count) {
      out.flip();
      let sum = 0;
      for (let i = 0; i < count; i++) sum += out.getByte() + out.getInt() + out.getDouble();
      return sum;
    },
    bytesOf: (out) => out.take(),
  }),
};

function group(count: number, suffix: string, series: Series, work: (entrant: Entrant<unknown>) => unknown): Group {
  const bind = (entrants: Record<string, Entrant<unknown>>) =>
    Object.fromEntries(Object.entries(entrants).map(([name, entrant]) => [name, () => work(entrant)]));
  const label = count === 1_000_000 ? "1M" : count.toLocaleString("en");
  return { name: `${label} records from 64 bytes${suffix}`, series, peers: bind(peers), ours: bind(ours) };
}

const written: Series = { name: "Growth from 64 bytes, until the bytes are in hand", target: 1 };
const replayed: Series = { name: "Growth from 64 bytes, and replay", target: 1 };

export const growthGroups: Group[] = [
  ...[100, 1000, 10_000, 100_000, 1_000_000].map((count) => ({
    ...group(count, "", written, ({ write, bytesOf }) => bytesOf(write(count))),
    digest: (bytes: Uint8Array) => createHash("sha1").update(bytes).digest("hex"),
  })),
  ...[1000, 100_000, 1_000_000].map((count) =>
    group(count, ", and replayed", replayed, ({ write, replay }) => replay(write(count), count))
  ),
];
