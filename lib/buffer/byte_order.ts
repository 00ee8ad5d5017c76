import { describeValue } from "../internal/checks.ts";

/**
 * The order of the bytes within a number.
 *
 * @category Buffers
 */
export type ByteOrder = "big-endian" | "little-endian";

/** Tells which of the two orders this is, and refuses anything else. */
export function isLittleEndian(order: ByteOrder): boolean {
  if (order === "big-endian" || order === "little-endian") return order === "little-endian";
  throw new RangeError(`Cannot use ${describeValue(order)} as a byte order: expected "big-endian" or "little-endian"`);
}

/** Undoes {@linkcode isLittleEndian}. */
export function orderOf(littleEndian: boolean): ByteOrder {
  return littleEndian ? "little-endian" : "big-endian";
}
