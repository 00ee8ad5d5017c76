import { checkLong } from "../../internal/checks.ts";
import type { Cursor } from "../cursor/cursor.ts";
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
  if (typeof value === "bigint" && BigInt.asUintN(28, value) === value) return writeVarint(cursor, Number(value));
  if (value < 0 && (typeof value === "bigint" || Number.isSafeInteger(value))) {
    throw new RangeError(
      `Cannot use ${value} as a varint, which is unsigned: call putZigzag(${value}), ` +
        `or putVarint(BigInt.asUintN(64, ${value}n)) for the int32 and int64 of Protocol Buffers`,
    );
  }
  const at = cursor.writable(varintSize(checkUint64(value)));
  cursor.wrote(storeVarint(cursor.bytes, at, value));
}

/** Counts the bytes of a checked value. */
export function varintSize(value: bigint | number): number {
  let size = 1;
  for (let bound = 0x80; value >= bound; bound *= 0x80) size++;
  return size;
}

/** Writes a checked value where there is room for it, and returns its end. */
export function storeVarint(bytes: Uint8Array, at: number, value: bigint | number): number {
  if (typeof value === "bigint") {
    for (; value > Number.MAX_SAFE_INTEGER; value >>= 7n) bytes[at++] = Number(value & 0x7fn) | 0x80;
  }
  let rest = Number(value);
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes[at++] = rest & 0x7f | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** Masks the bits of a little-endian word that its first varint takes; 0 if that goes on beyond the word. */
export function maskInWord(word: number): number {
  const ends = ~word & 0x80808080;
  return ends === 0 ? 0 : ends ^ ends - 1;
}

/** Counts the bytes of a mask that {@linkcode maskInWord} gave. */
export function widthOfMask(mask: number): number {
  return 4 - (Math.clz32(mask) >> 3);
}

/** Gives the value of the masked bits of a word. */
export function valueOfWord(bits: number): number {
  return bits & 0x7f | bits >> 1 & 0x3f80 | bits >> 2 & 0x1fc000 | bits >> 3 & 0xfe00000;
}

/** Counts the bytes of the value at `at`. If the `size` bytes there do not hold all of it, it gives one more. */
export function varintWidth(view: DataView, at: number, size: number, position: number): number {
  for (let width = 1; width <= size; width++) {
    const byte = view.getUint8(at + width - 1);
    if (width === 10 && byte > 1) {
      throw new BufferDataError(`Cannot read a varint at position ${position}: it exceeds 64 bits`);
    }
    if (byte < 0x80) return width;
  }
  return size + 1;
}

/** Gives the value of `width` bytes. */
export function decodeVarint(view: DataView, at: number, width: number): bigint | number {
  if (width > 7) return BigInt(decodeVarint(view, at + 7, width - 7)) << 49n | BigInt(decodeVarint(view, at, 7));
  let value = 0;
  for (let i = at + width - 1; i >= at; i--) value = value * 0x80 + (view.getUint8(i) & 0x7f);
  return value;
}

/** Turns the value of a varint into what was asked for, or refuses it, saying that it lies at `position`. */
export type VarintConversion<T> = (value: bigint | number, position: number) => T;

/** Reads a value of up to four bytes, or gives −1 having moved nothing. */
function readShort(cursor: Cursor): number {
  if (cursor.ready < 4) return -1;
  const word = cursor.view.getInt32(cursor.at, true);
  const mask = maskInWord(word);
  if (mask === 0) return -1;
  cursor.at += widthOfMask(mask);
  return valueOfWord(word & mask);
}

/** Reads a value of any width, and moves past it once `convert` has accepted it. */
function readAny<T>(cursor: Cursor, convert: VarintConversion<T>): T {
  const size = Math.min(cursor.remaining, 10);
  const at = cursor.readable(size);
  const width = varintWidth(cursor.view, at, size, cursor.position);
  cursor.readable(width);
  const value = convert(decodeVarint(cursor.view, at, width), cursor.position);
  cursor.at = at + width;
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

/** Gives the value of a varint as a number, if that is exact. */
export function toSafeNumber(value: bigint | number, position: number): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw new BufferDataError(`Cannot read ${value} at position ${position} as a number: read it as a long`);
}

/** Gives the value of a zigzag varint as a number, if that is exact. */
export function toSafeSigned(value: bigint | number, position: number): number {
  return toSafeNumber(fromZigzag(value), position);
}
