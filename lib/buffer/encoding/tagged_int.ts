import { checkLong, checkRange } from "../../internal/checks.ts";
import type { Cursor } from "../cursor/cursor.ts";

// Big-endian integers whose top bits give their length: `0`, `10` or `11`, or in the `1_4` family `0` or `1`.

/** Counts the bytes of a value in the `1_4` family. */
export function size1_4(value: number): number {
  return checkRange("a 31-bit integer", value, 0, 0x7fffffff) < 0x80 ? 1 : 4;
}

/** Counts the bytes of a value in the `1_2_4` family. */
export function size1_2_4(value: number): number {
  return checkRange("a 30-bit integer", value, 0, 0x3fffffff) < 0x80 ? 1 : value < 0x4000 ? 2 : 4;
}

/** Counts the bytes of a value in the `2_4_8` family. */
export function size2_4_8(value: bigint | number): number {
  if (typeof value === "number" && (value & 0x3fffffff) === value) return value < 0x8000 ? 2 : 4;
  return checkLong(value, 0n, 0x3fffffffffffffffn) < 0x8000n ? 2 : value < 0x40000000 ? 4 : 8;
}

/** Writes a value of the `1_4` family in `size` bytes. */
export function write1_4(view: DataView, at: number, value: number, size: number): void {
  if (size === 1) view.setUint8(at, value);
  else view.setInt32(at, value | 0x80000000);
}

/** Reads a value of the `1_4` family from `size` bytes. */
export function read1_4(view: DataView, at: number, size: number): number {
  return size === 1 ? view.getUint8(at) : view.getInt32(at) & 0x7fffffff;
}

/** Reads a value of the `1_2_4` family from `size` bytes. */
export function read1_2_4(view: DataView, at: number, size: number): number {
  if (size === 1) return view.getUint8(at);
  return size === 2 ? view.getUint16(at) & 0x3fff : view.getInt32(at) & 0x3fffffff;
}

/** Reads a value of the `2_4_8` family from `size` bytes. */
export function read2_4_8(view: DataView, at: number, size: number): bigint {
  if (size === 8) return view.getBigUint64(at) & 0x3fffffffffffffffn;
  return BigInt(size === 2 ? view.getUint16(at) : view.getInt32(at) & 0x3fffffff);
}

/** Picks the width that the first byte of a value announces. */
export function widthOfTag(first: number, short: number, middle: number, long: number): number {
  return first < 0x80 ? short : first < 0xc0 ? middle : long;
}

/** Picks the width that the next tag announces, once that many bytes can be read. */
export function taggedWidth(cursor: Cursor, short: number, middle: number, long: number): number {
  const at = cursor.readable(short);
  const width = widthOfTag(cursor.view.getUint8(at), short, middle, long);
  if (width > short) cursor.readable(width);
  return width;
}
