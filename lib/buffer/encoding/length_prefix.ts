import { describeValue } from "../../internal/checks.ts";
import type { Cursor } from "../cursor.ts";

// A run of bytes after its unsigned length, which is in the buffer's byte order.

/** The size of a length prefix, in bytes. */
export type PrefixLength = 1 | 2 | 4;

/** Returns the checked size of a length prefix. */
export function checkPrefixLength(length: number): PrefixLength {
  if (length === 1 || length === 2 || length === 4) return length;
  throw new RangeError(`Cannot use ${describeValue(length)} as a prefix length: expected 1, 2 or 4`);
}

/** Gives the most bytes that a length prefix can count. */
export function maxPrefixed(prefixLength: number): number {
  return checkPrefixLength(prefixLength) === 1 ? 0xff : prefixLength === 2 ? 0xffff : 0x7fffffff;
}

/** Reads the next prefix, moving nothing. */
export function peekPrefix(cursor: Cursor, prefixLength: PrefixLength): number {
  const at = cursor.readable(checkPrefixLength(prefixLength));
  const { view, littleEndian } = cursor;
  if (prefixLength === 1) return view.getUint8(at);
  return prefixLength === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
}

/** Makes room for a prefix and `size` bytes, and gives the index of those bytes. */
export function startPrefixed(cursor: Cursor, prefixLength: PrefixLength, size: number): number {
  if (size <= maxPrefixed(prefixLength)) return cursor.writable(prefixLength + size) + prefixLength;
  throw new RangeError(`Cannot write ${size} bytes after a ${prefixLength}-byte length prefix: too many to count`);
}

/** Writes the prefix of the `size` bytes that were put after it, and moves past them. */
export function endPrefixed(cursor: Cursor, prefixLength: PrefixLength, size: number): void {
  const { view, at, littleEndian } = cursor;
  if (prefixLength === 1) view.setUint8(at, size);
  else if (prefixLength === 2) view.setUint16(at, size, littleEndian);
  else view.setUint32(at, size, littleEndian);
  cursor.wrote(at + prefixLength + size);
}
