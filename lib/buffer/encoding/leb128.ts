import { checkLong } from "../../internal/checks.ts";
import { BufferDataError } from "../errors.ts";
import { underflow } from "../underflow.ts";

// Unsigned LEB128, as in Protocol Buffers: seven bits a byte, lowest first, the top bit set on all but the last.
// Values stay numbers while they are safe, because bigint arithmetic allocates.

/** Returns `value` if it is an unsigned 64-bit integer. */
export function checkVarint(value: bigint | number): bigint | number {
  return Number.isSafeInteger(value) && value >= 0 ? value : checkLong(value, 0n);
}

/** Counts the bytes of an unsigned value. */
export function varintSize(value: bigint | number): number {
  let size = 1;
  for (let bound = 0x80; value >= bound; bound *= 0x80) size++;
  return size;
}

/** Writes an unsigned value where there is room for it. */
export function writeVarint(bytes: Uint8Array, at: number, value: bigint | number): void {
  if (typeof value === "bigint") {
    for (; value > Number.MAX_SAFE_INTEGER; value >>= 7n) bytes[at++] = Number(value & 0x7fn) | 0x80;
  }
  let rest = Number(value);
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes[at++] = rest & 0x7f | 0x80;
  bytes[at] = rest;
}

/** Tells how many bytes the value at `at` takes, once they are all before `limit`. */
export function varintWidth(bytes: Uint8Array, at: number, limit: number): number {
  for (let width = 1;; width++) {
    if (at + width > limit) throw underflow(width, at, limit);
    const byte = bytes[at + width - 1];
    if (width === 10 && byte > 1) {
      throw new BufferDataError(`Cannot read a varint at position ${at}: it exceeds 64 bits`);
    }
    if (byte < 0x80) return width;
  }
}

/** Reads an unsigned value of a known width. */
export function readVarint(bytes: Uint8Array, at: number, width: number): bigint | number {
  if (width > 7) return BigInt(readVarint(bytes, at + 7, width - 7)) << 49n | BigInt(readVarint(bytes, at, 7));
  let value = 0;
  for (let i = at + width - 1; i >= at; i--) value = value * 0x80 + (bytes[i] & 0x7f);
  return value;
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

/** Returns `value` as a number, if that loses nothing. */
export function toSafeNumber(value: bigint | number, at: number): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw new BufferDataError(`Cannot read ${value} at position ${at} as a number: read it as a long`);
}
