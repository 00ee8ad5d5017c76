import { bytesOf, copyOf } from "../../internal/bytes.ts";
import { checkByte } from "../../internal/checks.ts";
import { findBytes, findLastBytes } from "../common/search.ts";
import { type CharsetCodec, codecOf, encodeText, isCharset } from "../encoding/charset.ts";
import { isWritable } from "../encoding/charset_names.ts";
import { mayLieInsideCharacter } from "../encoding/legacy_charsets.ts";

/** Bytes to look for, at every `step`th index from where the search starts. */
export interface Delimiter {
  readonly bytes: Uint8Array;
  readonly step: number;
}

/** What a user may look for: a byte, signed or unsigned, the bytes of a view, or text. */
type Target = number | string | ArrayBufferView | ArrayBufferLike;

// Making a delimiter takes longer than a short search, so those of bytes and code units are kept, and the last text's.
const ofBytes: Delimiter[] = [];
const ofUnits: Record<string, Delimiter[]> = { "utf-16be": [], "utf-16le": [] };
let last: { text: string; codec: CharsetCodec; delimiter: Delimiter } | undefined;

/** Gives the delimiter that a user asked for. Text is in the charset of `codec`, by default UTF-8. */
export function delimiterOf(target: Target, codec: CharsetCodec = codecOf()): Delimiter {
  if (typeof target === "string") {
    if (last?.text !== target || last.codec !== codec) {
      last = { text: target, codec, delimiter: { bytes: encode(target, codec), step: codec.unitSize } };
    }
    return last.delimiter;
  }
  if (typeof target !== "number") return { bytes: bytesOf(target), step: 1 };
  checkByte(target);
  return ofByte(target & 0xff);
}

/** Does what {@linkcode delimiterOf} does, for what ends a line, which cannot be empty. */
export function lineDelimiterOf(codec: CharsetCodec, target: Target): Delimiter {
  const delimiter = delimiterOf(target, codec);
  const { bytes } = delimiter;
  if (bytes.length === 0) throw new RangeError("Cannot use an empty delimiter");
  if (typeof target === "string" && mayLieInsideCharacter(codec, target[0])) {
    throw unsearchable(target, codec, "its first byte can also be part of another character");
  }
  // A line of UTF-16 has whole code units.
  return delimiter.step < codec.unitSize && bytes.length > 1 ? { bytes, step: codec.unitSize } : delimiter;
}

/** Gives the delimiter that is one control character, with a zero byte of its own even in modified UTF-8. */
export function characterIn(codec: CharsetCodec, code: number): Delimiter {
  if (codec.unitSize === 1) return ofByte(code);
  return ofUnits[codec.name][code] ??= { bytes: encode(String.fromCharCode(code), codec), step: 2 };
}

/** Copies a delimiter, whose bytes may be a user's and change later. */
export function keep({ bytes, step }: Delimiter): Delimiter {
  return { bytes: copyOf(bytes), step };
}

/** Tells whether the delimiter lies at `at`. */
export function liesAt(bytes: Uint8Array, at: number, delimiter: Delimiter): boolean {
  const wanted = delimiter.bytes;
  for (let i = 0; i < wanted.length; i++) if (bytes[at + i] !== wanted[i]) return false;
  return true;
}

/** Finds the first index from `start` where the delimiter lies wholly before `end`, or −1. */
export function findFirst(bytes: Uint8Array, start: number, end: number, delimiter: Delimiter): number {
  return findBytes(bytes, start, end, delimiter.bytes, delimiter.step);
}

/** Finds the last index from `start` where the delimiter lies wholly before `end`, or −1. */
export function findLast(bytes: Uint8Array, start: number, end: number, delimiter: Delimiter): number {
  return findLastBytes(bytes, start, end, delimiter.bytes, delimiter.step);
}

/** Gives the index at which a search that found nothing from `start` to `end` goes on when more has come. */
export function resumptionOf(start: number, end: number, { bytes, step }: Delimiter): number {
  return start + Math.max(Math.ceil((end - bytes.length + 1 - start) / step), 0) * step;
}

function ofByte(byte: number): Delimiter {
  return ofBytes[byte] ??= { bytes: Uint8Array.of(byte), step: 1 };
}

function encode(text: string, codec: CharsetCodec): Uint8Array {
  if (isWritable(codec)) return encodeText(text, isCharset(codec.name) ? codecOf(codec.name) : codec);
  // Every charset that can only be read agrees with ASCII.
  const bytes = encodeText(text);
  if (bytes.length === text.length) return bytes;
  throw unsearchable(text, codec, "only ASCII can be encoded in it");
}

function unsearchable(text: string, codec: CharsetCodec, cause: string): RangeError {
  return new RangeError(
    `Cannot look for ${JSON.stringify(text)} in ${codec.name}: ${cause}. Pass bytes, or search the decoded text`,
  );
}
