import { viewOf } from "../../internal/bytes.ts";
import { checkByte, describeValue } from "../../internal/checks.ts";
import { type LooseOptions, refusedOption } from "../common/refused_options.ts";
import type { CharsetCodec } from "../encoding/charset.ts";
import { checkFieldSize, fieldSizeIn, sizeBeforeNul } from "../encoding/fixed_field.ts";
import { MODIFIED_UTF8 } from "../encoding/modified_utf8.ts";
import { codecIn, type FieldOptions } from "../encoding/text_options.ts";
import { BufferUnderflowError, CharacterCodingError } from "../errors.ts";
import type { Cursor } from "./cursor.ts";
import { checkPrefixLength, endPrefixed, maxPrefixed, peekPrefix, startPrefixed } from "./length_prefix.ts";
import type { PrefixedStringOptions, StringOptions } from "./string_options.ts";

/** Reads a string up to a NUL or the limit, and moves past the NUL; with `fieldSize`, within and past that field. */
export function readString(cursor: Cursor, options: StringOptions): string {
  const fieldSize = fieldSizeIn(options);
  const codec = codecIn(options, cursor.rules.charset);
  const span = fieldSize === undefined ? cursor.remaining : checkFieldSize(fieldSize, codec);
  const at = cursor.readable(span);
  const size = sizeBeforeNul(cursor.bytes, at, span, codec.unitSize);
  if (size === span && options.nulTerminated && fieldSize === undefined) {
    throw new BufferUnderflowError(
      `Cannot read a string at position ${cursor.position}: no NUL ends the ${span} bytes that remain`,
    );
  }
  const text = codec.read(cursor.bytes, at, size, cursor.position);
  cursor.at = at + (fieldSize ?? Math.min(size + codec.unitSize, span));
  return text;
}

/** Reads exactly `size` bytes as text. */
export function readText(cursor: Cursor, size: number, codec: CharsetCodec): string {
  const at = cursor.readable(size);
  const text = codec.read(cursor.bytes, at, size, cursor.position);
  cursor.at = at + size;
  return text;
}

/** Writes all of a string: bare, or in a field of fixed size. */
export function writeText(cursor: Cursor, text: string, options: FieldOptions): void {
  const fieldSize = fieldSizeIn(options);
  const codec = codecIn(options, cursor.rules.charset);
  if ((options as LooseOptions).nulTerminated) throw refusedOption("nulTerminated", "call putText(text).putByte(0)");
  if (fieldSize === undefined) {
    const at = cursor.writable(codec.measure(text, cursor.room));
    return cursor.wrote(codec.write(text, cursor.bytes, at));
  }
  const size = codec.measure(text);
  checkNoNul(text, codec);
  if (size > checkFieldSize(fieldSize, codec)) {
    throw new RangeError(`Cannot write ${size} bytes of text in a field of ${fieldSize}: it does not fit`);
  }
  writePadded(cursor, text, codec, fieldSize);
}

/** Writes a string: bare, or NUL-terminated, or in a field of fixed size. */
export function writeString(cursor: Cursor, text: string, options: StringOptions): void {
  const fieldSize = fieldSizeIn(options), { nulTerminated } = options;
  const codec = codecIn(options, cursor.rules.charset);
  const terminator = nulTerminated ? codec.unitSize : 0;
  const size = codec.measure(text);
  if (nulTerminated || fieldSize !== undefined) checkNoNul(text, codec);
  if (fieldSize !== undefined && size + terminator > checkFieldSize(fieldSize, codec)) {
    text = fitText(text, codec, fieldSize - terminator);
  }
  writePadded(cursor, text, codec, fieldSize ?? size + terminator);
}

/** Writes checked text, and NULs up to `span` bytes. */
function writePadded(cursor: Cursor, text: string, codec: CharsetCodec, span: number): void {
  const at = cursor.writable(span);
  const { bytes } = cursor;
  const end = at + span;
  let next = codec.write(text, bytes, at);
  // A call of `fill` costs as much as a loop over a short field.
  if (end - next > 32) bytes.fill(0, next, end);
  else while (next < end) bytes[next++] = 0;
  cursor.wrote(end);
}

/** Reads a string that follows its length in bytes. */
export function readPrefixedString(cursor: Cursor, options: PrefixedStringOptions): string {
  const { prefixLength = 2, padding = 0, padValue = 0 } = options;
  const codec = codecIn(options, cursor.rules.charset);
  checkPadding(padding, padValue);
  const span = peekPrefix(cursor, prefixLength);
  const at = cursor.readable(prefixLength + span) + prefixLength;
  const { bytes } = cursor;
  const pad = padding && paddingOf(viewOf(bytes, at, span), padding, padValue, codec.unitSize);
  const text = codec.read(bytes, at, span - pad, cursor.position + prefixLength);
  cursor.at = at + span;
  return text;
}

/** Writes a string after its length in bytes. */
export function writePrefixedString(cursor: Cursor, text: string, options: PrefixedStringOptions): void {
  const { prefixLength = 2, padding = 0, padValue = 0 } = options;
  const codec = codecIn(options, cursor.rules.charset);
  checkPadding(padding, padValue);
  const bound = codec.measure(
    text,
    Math.min(maxPrefixed(checkPrefixLength(prefixLength)), cursor.room - prefixLength) - padding,
  );
  const start = startPrefixed(cursor, prefixLength, padded(bound, padding));
  const size = codec.write(text, cursor.bytes, start) - start;
  const span = padded(size, padding);
  if (padding) cursor.bytes.fill(padValue, start + size, start + span);
  endPrefixed(cursor, prefixLength, span);
}

/** Adds the pad bytes to a size. */
function padded(size: number, padding: number): number {
  return padding && size ? size + padding - size % padding : size;
}

/** Checks the padding options. */
function checkPadding(padding: number, padValue: number): void {
  checkByte(padValue);
  if (padding !== 0 && padding !== 1 && padding !== 2 && padding !== 4) {
    throw new RangeError(`Cannot use ${describeValue(padding)} as padding: expected 0, 1, 2 or 4`);
  }
}

/** Refuses text that a reader would take to end early. */
function checkNoNul(text: string, codec: CharsetCodec): void {
  const index = codec.name === MODIFIED_UTF8.name ? -1 : text.indexOf("\0");
  if (index >= 0) throw new CharacterCodingError(`Cannot encode the NUL at index ${index}: it would end the string`);
}

/** Gives the longest run of whole characters at the start of `text` that fits in `room` bytes. */
function fitText(text: string, codec: CharsetCodec, room: number): string {
  let end = 0;
  for (const character of text) {
    room -= codec.measure(character);
    if (room < 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}

/** Counts the pad bytes that end `field`, in whole code units so that none is taken from the text. */
function paddingOf(field: Uint8Array, padding: number, padValue: number, unitSize: number): number {
  const step = Math.min(unitSize, padding);
  const isPad = (fromEnd: number) => field[field.length - fromEnd] === (padValue & 0xff);
  let count = 0;
  while (count < padding && isPad(count + 1) && isPad(count + step)) count += step;
  return count;
}
