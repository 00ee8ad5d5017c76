import { Buffer } from "node:buffer";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { ByteReader, FrameDecoder, StreamReader } from "@wirekit/core/buffer";
import { type Group, touch } from "../group.ts";
import { logLine, piecesOf } from "./samples.ts";

const lines = Array.from({ length: 20_000 }, (_, id) => logLine(id));
/** In pieces of the size that a file stream of Node gives. */
const log = piecesOf(Buffer.from(lines.join("\n") + "\n"), 65536);

const streamed: Group = {
  name: "20,000 lines of a log read from a stream",
  target: 1,
  sliceTime: 20,
  peers: {
    async "node:readline"() {
      let sum = 0;
      for await (const line of createInterface({ input: Readable.from(log), crlfDelay: Infinity })) sum += touch(line);
      return sum;
    },
  },
  ours: {
    async StreamReader() {
      let sum = 0;
      for await (const line of new StreamReader(Readable.from(log)).readLines()) sum += touch(line);
      return sum;
    },
  },
};

const parseLine = (input: ByteReader) => input.getLine();

const decoded: Group = {
  name: "20,000 lines of a log decoded from pieces",
  target: { Deno: 0.3, Bun: 0.4, Node: 0.4 },
  peers: {
    "TextDecoder and split"() {
      const decoder = new TextDecoder();
      let sum = 0;
      let rest = "";
      for (const piece of log) {
        const lines = (rest + decoder.decode(piece, { stream: true })).split("\n");
        rest = lines.pop()!;
        for (const line of lines) sum += touch(line);
      }
      return sum;
    },
  },
  ours: {
    FrameDecoder() {
      let sum = 0;
      const decoder = new FrameDecoder(parseLine);
      for (const piece of log) for (const line of decoder.feed(piece)) sum += touch(line);
      decoder.end();
      return sum;
    },
  },
};

const boundary = Buffer.from("\r\n--boundary");
const upload = Buffer.concat([Buffer.from(lines.join("\r\n")).subarray(0, 2 ** 20 - boundary.length), boundary]);

const search: Group = {
  name: "A 12-byte boundary found in 1 MiB of CRLF text",
  target: { Deno: 1, Bun: 0.05, Node: 1 },
  peers: { "Buffer.indexOf": () => upload.indexOf(boundary) },
  ours: { ByteReader: () => new ByteReader(upload).indexOf(boundary) },
};

const COUNT = 10_000;
const TAGS = ["IHDR", "IDAT", "moov", "trak", "fmt ", "data", "©nam"];
const tagBytes = Buffer.from(Array.from({ length: COUNT }, (_, i) => TAGS[i % TAGS.length]).join(""), "latin1");

const tags: Group = {
  name: "10,000 tags of 4 bytes in Latin-1",
  target: { Deno: 1, Bun: 0.45, Node: 1 },
  peers: {
    "Buffer.toString"() {
      let sum = 0;
      for (let at = 0; at < tagBytes.length; at += 4) sum += touch(tagBytes.toString("latin1", at, at + 4));
      return sum;
    },
  },
  ours: {
    ByteReader() {
      let sum = 0;
      const input = new ByteReader(tagBytes);
      while (input.hasRemaining) sum += touch(input.getText(4, { charset: "latin1" }));
      return sum;
    },
  },
};

const nameOf = (id: number) => `${id % 4 === 3 ? "Отчёты" : "Report"}-${10_000 + id}.txt`;
const nameBytes = Buffer.from(Array.from({ length: COUNT }, (_, id) => nameOf(id)).join(""), "utf16le");

const names: Group = {
  name: "10,000 names of 16 characters in UTF-16",
  target: { Deno: 0.75, Bun: 0.4, Node: 0.75 },
  peers: {
    "Buffer.toString"() {
      let sum = 0;
      for (let at = 0; at < nameBytes.length; at += 32) sum += touch(nameBytes.toString("utf16le", at, at + 32));
      return sum;
    },
  },
  ours: {
    ByteReader() {
      let sum = 0;
      const input = new ByteReader(nameBytes);
      while (input.hasRemaining) sum += touch(input.getText(32, { charset: "utf-16le" }));
      return sum;
    },
  },
};

export const textGroups: Group[] = [streamed, decoded, search, tags, names];
