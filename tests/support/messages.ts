// Random binary messages of every kind of field, with the function that reads them.
import fc from "fast-check";
import { GrowableByteBuffer } from "@wirekit/core/buffer";
import { stringOf } from "./property.ts";

const text = stringOf(["a", "-", "é", "Ā", "😀"], { maxLength: 12 });
const UTF16 = { charset: "utf-16le" };

/** Each kind's values, writer and reader. */
const KINDS = [
  [fc.integer(), (out, value) => out.putInt(value), (input) => input.getInt()],
  [fc.nat(0xffffff), (out, value) => out.putMediumInt(value), (input) => input.getUnsignedMediumInt()],
  [fc.boolean(), (out, value) => out.putBoolean(value), (input) => input.getBoolean()],
  [fc.oneof(fc.nat(300), fc.maxSafeNat()), (out, value) => out.putVarint(value), (input) => input.getVarint()],
  [fc.integer(), (out, value) => out.putZigzag(value), (input) => input.getZigzag()],
  [fc.nat(1 << 20), (out, value) => out.putInt1_2_4Bytes(value), (input) => input.getInt1_2_4Bytes()],
  [text, (out, value) => out.putUtf8String(value), (input) => input.getUtf8String()],
  [text, (out, value) => out.putText(`${value}\0`), (input) => input.getCString()],
  [text, (out, value) => out.putText(`${value}\0`, UTF16), (input) => input.getCString(UTF16)],
  [text, (out, value) => out.putText(`${value}\r\n`), (input) => input.getLine()],
  [
    text,
    (out, value) => out.putText(`${value}--;`),
    (input) => input.getText(input.indexOf("--;") - input.position + 3).slice(0, -3),
  ],
  [
    text,
    (out, value) => out.putPrefixed("varint", () => out.putText(value)),
    (input) => input.getText(input.getVarint()),
  ],
  [
    text,
    (out, value) => out.putPrefixed(2, () => out.putText(value)),
    (input) => input.getReader(input.getShort()).getText(),
  ],
  [
    fc.nat(255),
    (out, value) => out.putByte(0).putByte(value),
    (input) => [input.getUnsignedAt(input.position + 1), input.skip(2)][0],
  ],
];

const field = fc.oneof(...KINDS.map(([values], kind) => values.map((value) => [kind, value])));

/** A message is a list of kinds and values. */
export const messageLists = fc.array(fc.array(field, { maxLength: 5 }), { maxLength: 5 });

export function encodeMessages(messages) {
  const out = new GrowableByteBuffer();
  for (const message of messages) {
    out.putByte(message.length);
    for (const [kind, value] of message) KINDS[kind][1](out.putByte(kind), value);
  }
  return out.take();
}

export const parseMessage = (input) =>
  Array.from({ length: input.getByte() & 7 }, () => {
    const kind = input.getUnsigned() % KINDS.length;
    return [kind, KINDS[kind][2](input)];
  });

/** Yields the pieces in one array that is wiped after each, as a source that reuses its memory does. */
export function* reusing(pieces) {
  const memory = new Uint8Array(Math.max(0, ...pieces.map(({ length }) => length)));
  for (const piece of pieces) {
    memory.set(piece);
    yield memory.subarray(0, piece.length);
    memory.fill(0xee);
  }
}

export function* piecesOf(whole, size) {
  for (let at = 0; at < whole.length; at += size) yield whole.subarray(at, at + size);
}
