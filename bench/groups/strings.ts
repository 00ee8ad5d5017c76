import { Reader } from "@jsonjoy.com/buffers/lib/Reader.js";
import { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";
import ByteBuffer from "bytebuffer";
import { IOBuffer } from "iobuffer";
import { SmartBuffer } from "smart-buffer";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";
import { type Group, touch } from "../group.ts";
import { prefixedUtf8 } from "./json_joy.ts";

const CAPACITY = 1 << 20;
const PREFIX = { prefixLength: 4 } as const;

/** Strings of about `length` characters, every fourth of them with some beyond ASCII. */
function samples(count: number, length: number): string[] {
  const words = ["id", "name", "stroke", "x", "fill-rule", "translate", "opacity"];
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, i) => {
    let text = i % 4 === 3 ? "naïve€" : "";
    for (let k = i; text.length < length / 2 + i % length; k++) {
      text += words[k % 7] + (i % 4 === 3 && k % 5 === 0 ? "é" : k % 10);
    }
    return text;
  })));
}

/** Writes each string after its length into a reused buffer, and reads them all back. */
function group(name: string, texts: string[]): Group {
  const [writer, iobuffer, bytebuffer, smart] = [
    new Writer(CAPACITY),
    new IOBuffer(CAPACITY),
    new ByteBuffer(CAPACITY),
    SmartBuffer.fromSize(CAPACITY),
  ];
  const [data, growable, io] = [
    new GrowableDataBuffer({ valueCapacity: CAPACITY }),
    GrowableByteBuffer.allocate(CAPACITY),
    IoBuffer.allocate(CAPACITY),
  ];
  const reader = new Reader(writer.uint8);
  return {
    name,
    target: 1,
    peers: {
      "@jsonjoy.com/buffers"() {
        let sum = reader.x = writer.x = 0;
        for (const text of texts) prefixedUtf8(writer, text);
        for (let i = 0; i < texts.length; i++) sum += touch(reader.utf8(reader.u32()));
        return sum;
      },
      iobuffer() {
        let sum = iobuffer.offset = 0;
        for (const text of texts) {
          const at = iobuffer.offset;
          const end = iobuffer.skip(4).writeUtf8(text).offset;
          iobuffer.seek(at).writeUint32(end - at - 4).seek(end);
        }
        iobuffer.rewind();
        for (let i = 0; i < texts.length; i++) sum += touch(iobuffer.readUtf8(iobuffer.readUint32()));
        return sum;
      },
      bytebuffer() {
        let sum = 0;
        bytebuffer.clear();
        for (const text of texts) bytebuffer.writeIString(text);
        bytebuffer.flip();
        for (let i = 0; i < texts.length; i++) sum += touch(bytebuffer.readIString());
        return sum;
      },
      "smart-buffer"() {
        let sum = 0;
        smart.clear();
        for (const text of texts) {
          const at = smart.writeOffset;
          smart.writeUInt32BE(0).writeString(text).writeUInt32BE(smart.writeOffset - at - 4, at);
        }
        for (let i = 0; i < texts.length; i++) sum += touch(smart.readString(smart.readUInt32BE()));
        return sum;
      },
    },
    ours: {
      GrowableDataBuffer() {
        let sum = 0;
        data.reset();
        for (const text of texts) data.putString(text);
        for (let i = 0; i < texts.length; i++) sum += touch(data.getString());
        return sum;
      },
      GrowableByteBuffer() {
        let sum = 0;
        growable.clear();
        for (const text of texts) growable.putUtf8String(text);
        growable.flip();
        for (let i = 0; i < texts.length; i++) sum += touch(growable.getUtf8String());
        return sum;
      },
      IoBuffer() {
        let sum = 0;
        io.clear();
        for (const text of texts) io.putPrefixedString(text, PREFIX);
        io.flip();
        for (let i = 0; i < texts.length; i++) sum += touch(io.getPrefixedString(PREFIX));
        return sum;
      },
    },
  };
}

export const stringGroups: Group[] = [
  group("1,000 short strings", samples(1000, 12)),
  group("100 long strings", samples(100, 4000)),
];
