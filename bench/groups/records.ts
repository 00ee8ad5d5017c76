import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";

// Each entrant has a loop of its own, as in a program that uses it; a shared loop would measure a megamorphic call.
const COUNT = 1_000_000;
const SIZE = 13 * COUNT;

const reused = {
  view: new DataView(new ArrayBuffer(SIZE)),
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

export const recordGroups: Group[] = [reuse, objects];
