// The calls of StreamReader and FrameDecoder. Each loop is written out, and serves one call at both sizes.
import { Buffer } from "node:buffer";
import { type ByteReader, FrameDecoder, StreamReader } from "@wirekit/core/buffer";
import { touch } from "../group.ts";
import { ReaderByHand } from "../groups/reader_by_hand.ts";
import { arriving, piecesOf } from "../groups/samples.ts";
import type { Case } from "./case.ts";
import { textOf } from "./text.ts";

function cases(n: number, count: number): Case[] {
  // Every message is a line of `n` bytes, so that all the calls can read the same input.
  const whole = Buffer.from(Array.from({ length: count }, (_, i) => `${textOf(i, n - 1)}\n`).join(""));
  const pieces = piecesOf(whole, 16384);
  const parse = (input: ByteReader) => input.getReader(n).getInt();
  const head = (input: ByteReader) => input.getInt();

  async function readByHand(): Promise<number> {
    let sum = 0;
    const reader = new ReaderByHand(arriving(pieces));
    for (let i = 0; i < count; i++) sum += (await reader.read(n)).readInt32BE(0);
    return sum;
  }

  function decodeByHand(): number {
    let sum = 0;
    let rest: Buffer = Buffer.alloc(0);
    for (const piece of pieces) {
      const bytes = rest.length ? Buffer.concat([rest, piece]) : piece;
      let at = 0;
      for (; at + n <= bytes.length; at += n) sum += bytes.readInt32BE(at);
      rest = bytes.subarray(at);
    }
    return sum;
  }

  async function* linesByHand(): AsyncGenerator<string> {
    const decoder = new TextDecoder();
    let rest = "";
    for await (const piece of arriving(pieces)) {
      const lines = (rest + decoder.decode(piece, { stream: true })).split("\n");
      rest = lines.pop()!;
      for (const line of lines) yield line;
    }
  }

  const streaming: Omit<Case, "subject">[] = [{
    call: "read(parse)",
    peer: readByHand,
    async ours() {
      let sum = 0;
      const reader = new StreamReader(arriving(pieces));
      for (let i = 0; i < count; i++) sum += await reader.read(parse);
      return sum;
    },
  }, {
    call: "readAll(parse)",
    peer: readByHand,
    async ours() {
      let sum = 0;
      for await (const value of new StreamReader(arriving(pieces)).readAll(parse)) sum += value;
      return sum;
    },
  }, {
    call: "readLines()",
    async peer() {
      let sum = 0;
      for await (const line of linesByHand()) sum += touch(line);
      return sum;
    },
    async ours() {
      let sum = 0;
      for await (const line of new StreamReader(arriving(pieces)).readLines()) sum += touch(line);
      return sum;
    },
  }, {
    call: "peek(parse)",
    async peer() {
      let sum = 0;
      const reader = new ReaderByHand(arriving(pieces));
      for (let i = 0; i < count; i++) sum += (await reader.peek(n)).readInt32BE(0), await reader.skip(n);
      return sum;
    },
    async ours() {
      let sum = 0;
      const reader = new StreamReader(arriving(pieces));
      for (let i = 0; i < count; i++) sum += await reader.peek(parse), await reader.skip(n);
      return sum;
    },
  }, {
    call: "skip(n)",
    async peer() {
      const reader = new ReaderByHand(arriving(pieces));
      for (let i = 1; i < count; i++) await reader.skip(n);
      return (await reader.read(4)).readInt32BE(0);
    },
    async ours() {
      const reader = new StreamReader(arriving(pieces));
      for (let i = 1; i < count; i++) await reader.skip(n);
      return await reader.read(head);
    },
  }, {
    call: 'skipPast("\\n")',
    async peer() {
      const reader = new ReaderByHand(arriving(pieces));
      for (let i = 1; i < count; i++) await reader.skipPast(10);
      return (await reader.read(4)).readInt32BE(0);
    },
    async ours() {
      const reader = new StreamReader(arriving(pieces));
      for (let i = 1; i < count; i++) await reader.skipPast("\n");
      return await reader.read(head);
    },
  }];

  const decoding: Omit<Case, "subject">[] = [{
    call: "feed(piece)",
    peer: decodeByHand,
    ours() {
      let sum = 0;
      const decoder = new FrameDecoder(parse);
      for (const piece of pieces) for (const value of decoder.feed(piece)) sum += value;
      return sum;
    },
  }, {
    call: "skip(n)",
    peer: decodeByHand,
    ours() {
      let sum = 0;
      const decoder = new FrameDecoder(head);
      for (const piece of pieces) for (const value of decoder.feed(piece)) sum += value, decoder.skip(n - 4);
      return sum;
    },
  }, {
    call: 'skipPast("\\n")',
    peer() {
      let sum = 0;
      let rest: Buffer = Buffer.alloc(0);
      for (const piece of pieces) {
        const bytes = rest.length ? Buffer.concat([rest, piece]) : piece;
        let at = 0;
        for (let end; (end = bytes.indexOf(10, at + 4)) >= 0; at = end + 1) sum += bytes.readInt32BE(at);
        rest = bytes.subarray(at);
      }
      return sum;
    },
    ours() {
      let sum = 0;
      const decoder = new FrameDecoder(head);
      for (const piece of pieces) for (const value of decoder.feed(piece)) sum += value, decoder.skipPast("\n");
      return sum;
    },
  }];

  const input = `${n} bytes`;
  return [
    ...streaming.map((rest): Case => ({ subject: "StreamReader", input, ...rest })),
    ...decoding.map((rest): Case => ({ subject: "FrameDecoder", input, ...rest })),
  ];
}

export const MESSAGE_CASES: Case[] = [...cases(20, 2000), ...cases(4000, 50)];
