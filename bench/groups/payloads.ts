import { Buffer } from "node:buffer";
import protobuf from "protobufjs/minimal.js";
import { ByteReader, GrowableByteBuffer, StreamReader } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";
import { ReaderByHand } from "./reader_by_hand.ts";
import { arriving, piecesOf } from "./samples.ts";

// A packet is a header of two ints, its id and its size, and then a payload of that size.
const COUNT = 10_000;
const SIZE = 200;

const out = new GrowableByteBuffer();
for (let id = 0; id < COUNT; id++) out.putInt(id).putInt(SIZE).putBytes(new Uint8Array(SIZE).fill(id));
const whole = Buffer.from(out.take());
const pieces = piecesOf(whole, 65536);

/** The latest payloads are kept, so that an engine has to make each view. */
const latest: Uint8Array[] = Array(16).fill(whole);
const handle = (id: number, payload: Uint8Array) => (latest[id & 15] = payload).length + payload[SIZE - 1];

const viewed: Group = {
  name: "10,000 payloads of 200 bytes viewed",
  target: 0.6,
  peers: {
    "a loop over Buffer"() {
      let sum = 0;
      for (let at = 0; at < whole.length;) {
        const end = at + 8 + whole.readInt32BE(at + 4);
        sum += handle(whole.readInt32BE(at), whole.subarray(at + 8, end));
        at = end;
      }
      return sum;
    },
  },
  ours: {
    ByteReader() {
      let sum = 0;
      const input = new ByteReader(whole);
      while (input.hasRemaining) sum += handle(input.getInt(), input.viewBytes(input.getInt()));
      return sum;
    },
  },
};

const header = (input: ByteReader) => ({ id: input.getInt(), size: input.getInt() });

const skipped: Group = {
  name: "10,000 headers awaited, and their payloads skipped",
  target: 0.8,
  peers: {
    async "an async reader by hand"() {
      let sum = 0;
      const reader = new ReaderByHand(arriving(pieces));
      for (let i = 0; i < COUNT; i++) {
        const bytes = await reader.read(8);
        sum += bytes.readInt32BE(0);
        await reader.skip(bytes.readInt32BE(4));
      }
      return sum;
    },
  },
  ours: {
    async StreamReader() {
      let sum = 0;
      const reader = new StreamReader(arriving(pieces));
      for (let i = 0; i < COUNT; i++) {
        const { id, size } = await reader.read(header);
        sum += id;
        await reader.skip(size);
      }
      return sum;
    },
  },
};

/** Most orders are under 128 bytes. Every eighth is longer, so that its length takes two bytes. */
const orders = Array.from({ length: 1000 }, (_, id) => ({
  id,
  items: Array.from({ length: id % 8 === 7 ? 20 : 3 }, (_, k) => ({ product: 1000 * id + k, count: k + 1 })),
}));

const nested: Group = {
  name: "1,000 nested messages with varint lengths",
  target: 0.5,
  digest: (bytes: Uint8Array) => new Uint8Array(bytes),
  peers: {
    protobufjs() {
      const out = protobuf.Writer.create();
      for (const { id, items } of orders) {
        out.uint32(10).fork().uint32(8).uint32(id);
        for (const { product, count } of items) {
          out.uint32(18).fork().uint32(8).uint32(product).uint32(16).uint32(count).ldelim();
        }
        out.ldelim();
      }
      return out.finish();
    },
  },
  ours: {
    GrowableByteBuffer() {
      const out = new GrowableByteBuffer();
      for (const { id, items } of orders) {
        out.putVarint(10).putPrefixed("varint", () => {
          out.putVarint(8).putVarint(id);
          for (const { product, count } of items) {
            out.putVarint(18).putPrefixed("varint", () => {
              out.putVarint(8).putVarint(product).putVarint(16).putVarint(count);
            });
          }
        });
      }
      return out.take();
    },
  },
};

export const payloadGroups: Group[] = [viewed, skipped, nested];
