// Text in a field of fixed size, which NULs fill up.
import { checkCount } from "../../internal/checks.ts";
import { refusedOption } from "../common/refused_options.ts";
import { findByte } from "../common/search.ts";
import type { CharsetCodec } from "./charset.ts";

/** Gives the `fieldSize` of the options, and refuses a `length` that stands in its place. */
export function fieldSizeIn(options: { fieldSize?: number; length?: unknown }): number | undefined {
  if (options.fieldSize !== undefined || options.length == null) return options.fieldSize;
  throw refusedOption("length", "pass { fieldSize }, or for exactly that many bytes call getText(length)");
}

/** Returns the checked size of a fixed field. */
export function checkFieldSize(fieldSize: number, codec: CharsetCodec): number {
  if (checkCount("a field size", fieldSize) % codec.unitSize === 0) return fieldSize;
  throw new RangeError(`Cannot use ${fieldSize} as a field size: UTF-16 needs an even one`);
}

/** Counts the bytes before the first NUL unit among `size` bytes from `at`; all of them if there is none. */
export function sizeBeforeNul(bytes: Uint8Array, at: number, size: number, unitSize: number): number {
  if (unitSize === 1) {
    const nul = findByte(bytes, at, at + size, 0);
    return nul < 0 ? size : nul - at;
  }
  for (let i = 0; i + 2 <= size; i += 2) if (bytes[at + i] === 0 && bytes[at + i + 1] === 0) return i;
  return size;
}
