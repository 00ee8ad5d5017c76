import { describeValue } from "../../internal/checks.ts";
import { writeMediumInt } from "../encoding/medium_int.ts";
import type { Cursor } from "./cursor.ts";

// A run of bytes after its unsigned length, which is in the buffer's byte order.

/**
 * The size of a length prefix, in bytes.
 *
 * @category Buffers
 */
export type PrefixLength = 1 | 2 | 4;

/** Returns the checked size of a length prefix. */
export function checkPrefixLength(length: number): PrefixLength {
  if (length === 1 || length === 2 || length === 4) return length;
  throw new RangeError(`Cannot use ${describeValue(length)} as a prefix length: expected 1, 2 or 4`);
}

/** Gives the most bytes that a length prefix can count. */
export function maxPrefixed(prefixLength: number): number {
  return prefixLength === 4 ? 0x7fffffff : (1 << 8 * prefixLength) - 1;
}

/** Reads the next prefix, moving nothing. */
export function peekPrefix(cursor: Cursor, prefixLength: PrefixLength): number {
  const at = cursor.readable(checkPrefixLength(prefixLength));
  const { view, littleEndian } = cursor;
  if (prefixLength === 1) return view.getUint8(at);
  return prefixLength === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
}

/** Refuses a size that a prefix cannot count. */
export function checkCountable(size: number, prefixLength: number): void {
  if (size <= maxPrefixed(prefixLength)) return;
  throw new RangeError(`Cannot write ${size} bytes after a ${prefixLength}-byte length prefix: too many to count`);
}

/** Writes a checked size in 1 to 4 bytes. */
export function writePrefix(
  view: DataView,
  at: number,
  prefixLength: number,
  size: number,
  littleEndian: boolean,
): void {
  if (prefixLength === 1) view.setUint8(at, size);
  else if (prefixLength === 2) view.setUint16(at, size, littleEndian);
  else if (prefixLength === 3) writeMediumInt(view, at, size, littleEndian);
  else view.setUint32(at, size, littleEndian);
}

/** Makes room for a prefix and `size` bytes, and gives the index of those bytes. */
export function startPrefixed(cursor: Cursor, prefixLength: PrefixLength, size: number): number {
  checkCountable(size, prefixLength);
  return cursor.writable(prefixLength + size) + prefixLength;
}

/** Writes the prefix of the `size` bytes that were put after it, and moves past them. */
export function endPrefixed(cursor: Cursor, prefixLength: PrefixLength, size: number): void {
  writePrefix(cursor.view, cursor.at, prefixLength, size, cursor.littleEndian);
  cursor.wrote(cursor.at + prefixLength + size);
}
