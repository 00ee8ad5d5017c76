import { BufferList } from "bl";
import { Buffer } from "node:buffer";
import { type ByteReader, FrameDecoder, GrowableByteBuffer, StreamReader } from "@wirekit/core/buffer";
import type { Group } from "../group.ts";
import { arriving, piecesOf } from "./samples.ts";

// A record is a 4-byte length, and within that an int, a double, and a short string that fills the rest.
const COUNT = 100_000;
const PIECE_SIZE = 16384;

interface Reading {
  id: number;
  value: number;
  name: string;
}

const out = new GrowableByteBuffer();
for (let id = 0; id < COUNT; id++) out.putPrefixed(4, () => out.putInt(id).putDouble(id / 4).putText(`sensor-${id}`));
const pieces = piecesOf(out.take(), PIECE_SIZE);

const weigh = ({ id, value, name }: Reading) => id + value + name.charCodeAt(name.length - 1);

function parse(input: ByteReader): Reading {
  const record = input.getReader(input.getUnsignedInt());
  return { id: record.getInt(), value: record.getDouble(), name: record.getText() };
}

const decoded: Group = {
  name: "100,000 records decoded from 16 KiB pieces",
  target: 0.9,
  peers: {
    "a loop over Buffer"() {
      let sum = 0;
      let rest: Buffer = Buffer.alloc(0);
      for (const piece of pieces) {
        const bytes = rest.length ? Buffer.concat([rest, piece]) : piece;
        let at = 0;
        while (at + 4 <= bytes.length) {
          const end = at + 4 + bytes.readUInt32BE(at);
          if (end > bytes.length) break;
          const name = bytes.toString("utf8", at + 16, end);
          sum += weigh({ id: bytes.readInt32BE(at + 4), value: bytes.readDoubleBE(at + 8), name });
          at = end;
        }
        rest = bytes.subarray(at);
      }
      return sum;
    },
  },
  ours: {
    FrameDecoder() {
      let sum = 0;
      const decoder = new FrameDecoder(parse);
      for (const piece of pieces) for (const reading of decoder.feed(piece)) sum += weigh(reading);
      decoder.end();
      return sum;
    },
  },
};

const streamed: Group = {
  name: "100,000 records read from a stream",
  target: 1,
  peers: {
    async bl() {
      let sum = 0;
      const list = new BufferList();
      for await (const piece of arriving(pieces)) {
        list.append(piece);
        while (list.length >= 4) {
          const end = 4 + list.readUInt32BE(0);
          if (end > list.length) break;
          sum += weigh({ id: list.readInt32BE(4), value: list.readDoubleBE(8), name: list.toString("utf8", 16, end) });
          list.consume(end);
        }
      }
      return sum;
    },
  },
  ours: {
    async StreamReader() {
      let sum = 0;
      for await (const reading of new StreamReader(arriving(pieces)).readAll(parse)) sum += weigh(reading);
      return sum;
    },
  },
};

export const readerGroups: Group[] = [decoded, streamed];
