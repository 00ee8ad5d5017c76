import { checkLong } from "../../internal/checks.ts";
import type { Cursor } from "../cursor.ts";
import { BufferDataError } from "../errors.ts";
import { checkUint64 } from "./int64.ts";

// Unsigned LEB128, as in Protocol Buffers: seven bits a byte, lowest first, the top bit set on all but the last.
// Values stay numbers while they are safe, because bigint arithmetic allocates. Those of up to four bytes, which are
// nearly all, are handled as one little-endian word.

/** Writes an unsigned value of up to 64 bits. */
export function writeVarint(cursor: Cursor, value: bigint | number): void {
  if (typeof value !== "number" || (value & 0xfffffff) !== value || cursor.room < 4) return writeAny(cursor, value);
  const { view, at } = cursor;
  if (value < 0x80) {
    view.setUint8(at, value);
    return cursor.wrote(at + 1);
  }
  const low = value & 0x7f | 0x80 | value << 1 & 0x7f00;
  if (value < 0x4000) {
    view.setUint16(at, low, true);
    return cursor.wrote(at + 2);
  }
  view.setUint16(at, low | 0x8000, true);
  if (value < 0x200000) {
    view.setUint8(at + 2, value >> 14);
    return cursor.wrote(at + 3);
  }
  view.setUint16(at + 2, value >> 14 & 0x7f | 0x80 | value >> 13 & 0x7f00, true);
  cursor.wrote(at + 4);
}

function writeAny(cursor: Cursor, value: bigint | number): void {
  checkUint64(value);
  let size = 1;
  for (let bound = 0x80; value >= bound; bound *= 0x80) size++;
  let at = cursor.writable(size);
  const { bytes } = cursor;
  if (typeof value === "bigint") {
    for (; value > Number.MAX_SAFE_INTEGER; value >>= 7n) bytes[at++] = Number(value & 0x7fn) | 0x80;
  }
  let rest = Number(value);
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes[at++] = rest & 0x7f | 0x80;
  bytes[at] = rest;
  cursor.wrote(at + 1);
}

/** Reads a value of up to four bytes, or gives −1 having moved nothing. */
function readShort(cursor: Cursor): number {
  if (cursor.ready < 4) return -1;
  const word = cursor.view.getInt32(cursor.at, true);
  const ends = ~word & 0x80808080;
  if (ends === 0) return -1;
  const mask = ends ^ ends - 1;
  const bits = word & mask;
  cursor.at += 4 - (Math.clz32(mask) >> 3);
  return bits & 0x7f | bits >> 1 & 0x3f80 | bits >> 2 & 0x1fc000 | bits >> 3 & 0xfe00000;
}

/** Reads a value of any width, and moves past it once `convert` has accepted it. */
function readAny<T>(cursor: Cursor, convert: (value: bigint | number, position: number) => T): T {
  let width = 0;
  for (let byte = 0x80; byte >= 0x80;) {
    const at = cursor.readable(++width);
    byte = cursor.view.getUint8(at + width - 1);
    if (width === 10 && byte > 1) {
      throw new BufferDataError(`Cannot read a varint at position ${cursor.position}: it exceeds 64 bits`);
    }
  }
  const value = convert(decode(cursor.view, cursor.at, width), cursor.position);
  cursor.at += width;
  return value;
}

function decode(view: DataView, at: number, width: number): bigint | number {
  if (width > 7) return BigInt(decode(view, at + 7, width - 7)) << 49n | BigInt(decode(view, at, 7));
  let value = 0;
  for (let i = at + width - 1; i >= at; i--) value = value * 0x80 + (view.getUint8(i) & 0x7f);
  return value;
}

/** Reads an unsigned value of up to 64 bits. */
export function readVarintLong(cursor: Cursor): bigint {
  return readAny(cursor, BigInt);
}

/** Reads an unsigned value that is a safe integer. */
export function readVarint(cursor: Cursor): number {
  const value = readShort(cursor);
  return value < 0 ? readAny(cursor, toSafeNumber) : value;
}

/** Reads a zigzag value that is a safe integer. */
export function readZigzag(cursor: Cursor): number {
  const value = readShort(cursor);
  return value < 0 ? readAny(cursor, toSafeSigned) : value >> 1 ^ -(value & 1);
}

/** Maps 0, −1, 1, −2, … to 0, 1, 2, 3, …. */
export function toZigzag(value: bigint | number): bigint | number {
  if (typeof value === "number" && (value | 0) === value) return (value << 1 ^ value >> 31) >>> 0;
  const long = checkLong(value, -0x8000000000000000n, 0x7fffffffffffffffn);
  return long << 1n ^ long >> 63n;
}

/** Undoes {@linkcode toZigzag}. */
export function fromZigzag(value: bigint | number): bigint | number {
  if (typeof value === "bigint") return value >> 1n ^ -(value & 1n);
  return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
}

function toSafeNumber(value: bigint | number, position: number): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw new BufferDataError(`Cannot read ${value} at position ${position} as a number: read it as a long`);
}

function toSafeSigned(value: bigint | number, position: number): number {
  return toSafeNumber(fromZigzag(value), position);
}
