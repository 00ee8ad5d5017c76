import { checkByte, checkCount } from "../../internal/checks.ts";
import { CharacterCodingError } from "../errors.ts";
import type { Charset, CharsetCodec } from "./charset.ts";

/** How `IoBuffer.getString` and `putString` lay out a string. */
export interface StringOptions {
  /** Default UTF-8. */
  charset?: Charset;
  /** The exact size of the field in bytes. Shorter text is padded with NULs; longer is cut at a whole character. */
  fieldSize?: number;
  /** Whether a NUL follows the text even without a field, or when that cuts it shorter. Only for writing. */
  nulTerminated?: boolean;
}

/** The size of a length prefix, in bytes. */
export type PrefixLength = 1 | 2 | 4;

/** How `IoBuffer.getPrefixedString` and `putPrefixedString` lay out a string. */
export interface PrefixedStringOptions {
  /** Default UTF-8. */
  charset?: Charset;
  /** Default 2. */
  prefixLength?: PrefixLength;
  /**
   * Text that is not empty gets from 1 to this many pad bytes, up to a multiple of it, and the prefix counts them.
   * A reader given the same number drops up to that many again. Default 0.
   */
  padding?: 0 | 1 | 2 | 4;
  /** The pad byte. Default 0. */
  padValue?: number;
}

/** Returns the checked size of a length prefix. */
export function checkPrefixLength(length: number): PrefixLength {
  if (length === 1 || length === 2 || length === 4) return length;
  throw new RangeError(`Cannot use ${length} as a prefix length: expected 1, 2 or 4`);
}

/** Gives the most bytes that a length prefix can count. */
export function maxPrefixed(prefixLength: number): number {
  return checkPrefixLength(prefixLength) === 1 ? 0xff : prefixLength === 2 ? 0xffff : 0x7fffffff;
}

/** Adds the pad bytes to a size. */
export function padded(size: number, padding: number): number {
  return padding && size ? size + padding - size % padding : size;
}

/** Checks the padding options. */
export function checkPadding(padding: number, padValue: number): void {
  checkByte(padValue);
  if (padding !== 0 && padding !== 1 && padding !== 2 && padding !== 4) {
    throw new RangeError(`Cannot use ${padding} as padding: expected 0, 1, 2 or 4`);
  }
}

/** Returns the checked size of a fixed field. */
export function checkFieldSize(fieldSize: number, codec: CharsetCodec): number {
  if (checkCount("a field size", fieldSize) % codec.unitSize === 0) return fieldSize;
  throw new RangeError(`Cannot use ${fieldSize} as a field size: UTF-16 needs an even one`);
}

/** Refuses text that a reader would take to end early. */
export function checkNoNul(text: string): void {
  const index = text.indexOf("\0");
  if (index >= 0) throw new CharacterCodingError(`Cannot encode the NUL at index ${index}: it would end the string`);
}

/** Gives the longest run of whole characters at the start of `text` that fits in `room` bytes. */
export function fitText(text: string, codec: CharsetCodec, room: number): string {
  let end = 0;
  for (const character of text) {
    room -= codec.measure(character);
    if (room < 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}

/** Counts the bytes before the first NUL unit among `size` bytes from `at`; all of them if there is none. */
export function sizeBeforeNul(bytes: Uint8Array, at: number, size: number, unitSize: number): number {
  for (let i = 0; i + unitSize <= size; i += unitSize) {
    if (bytes[at + i] === 0 && bytes[at + i + unitSize - 1] === 0) return i;
  }
  return size;
}

/** Counts the pad bytes that end `field`, in whole code units so that none is taken from the text. */
export function paddingOf(field: Uint8Array, padding: number, padValue: number, unitSize: number): number {
  const step = Math.min(unitSize, padding);
  const isPad = (fromEnd: number) => field[field.length - fromEnd] === (padValue & 0xff);
  let count = 0;
  while (count < padding && isPad(count + 1) && isPad(count + step)) count += step;
  return count;
}
