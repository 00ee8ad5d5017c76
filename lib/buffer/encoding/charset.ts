import { viewOf } from "../../internal/bytes.ts";
import { checkString } from "../../internal/checks.ts";
import { CharacterCodingError } from "../errors.ts";
import { fromShortUnits, readShortLatin1, SHORT_TEXT, shortUnits } from "./short_text.ts";
import { readLossyUtf16, readUtf16, writeUtf16 } from "./utf16.ts";
import { checkWellFormed, decodeAscii, readLossyUtf8, readUtf8, utf8Length, writeUtf8 } from "./utf8.ts";

/**
 * A way to turn text into bytes and back without loss.
 *
 * @category Buffers
 */
export type Charset = "utf-8" | "iso-8859-1" | "us-ascii" | "utf-16be" | "utf-16le";

/**
 * What the buffers need of a charset.
 *
 * @internal
 */
export interface CharsetCodec {
  /** The charset's usual name, in lower case. */
  readonly name: string;
  /** The size of one code unit, and so of a NUL terminator. */
  readonly unitSize: number;
  /** Counts the bytes of `text`, and refuses text that the charset cannot carry. It may overstate, up to `room`. */
  measure(text: string, room?: number): number;
  /** Writes text that `measure` has accepted, where there is room for it, and returns its end. */
  write(text: string, target: Uint8Array, at: number): number;
  /** Decodes `size` bytes from `at`, and refuses malformed ones, saying that they lie at `position`. */
  read(bytes: Uint8Array, at: number, size: number, position?: number): string;
  /** Does what `read` does, with U+FFFD for what is malformed. */
  readLossy(bytes: Uint8Array, at: number, size: number): string;
}

/** Names a character by its code, as in `U+03A9`. */
export function codeName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Makes a string of code units, in pieces that fit an argument list. */
export function fromCodeUnits(units: Uint8Array | Uint16Array, start: number, end: number): string {
  // Memory that is gone reads as `undefined`, and only `subarray` throws for it.
  if (end - start <= SHORT_TEXT && units[end - 1] !== undefined) {
    for (let at = start; at < end; at++) shortUnits[at - start] = units[at];
    return fromShortUnits(end - start);
  }
  let text = "";
  for (let at = start; at < end; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, Math.min(at + 8192, end)));
  }
  return text;
}

/** Decodes ISO-8859-1, which `TextDecoder` cannot: its "latin1" is windows-1252. */
export function readLatin1(bytes: Uint8Array, at: number, size: number): string {
  if (size <= SHORT_TEXT) return readShortLatin1(bytes, at, size);
  const text = decodeAscii(viewOf(bytes, at, size));
  // A byte above 0x7F either merges with others or becomes U+FFFD.
  return text.length === size && !text.includes("\ufffd") ? text : fromCodeUnits(bytes, at, at + size);
}

/** Makes the codec of a charset whose bytes are the code points up to `max`. `beyond` matches all others. */
function singleByte(name: Charset, max: number, beyond: RegExp): CharsetCodec {
  function check(text: string, verb: string, position?: number): string {
    let index = 0;
    if (text.length > SHORT_TEXT) index = text.search(beyond);
    else while (index < text.length && text.charCodeAt(index) <= max) index++;
    if (index < 0 || index === text.length) return text;
    const place = position === undefined ? `index ${index}` : `position ${position + index}`;
    throw new CharacterCodingError(`Cannot ${verb} ${codeName(text.codePointAt(index)!)} at ${place} as ${name}`);
  }
  return {
    name,
    unitSize: 1,
    measure: (text) => check(checkString(text), "encode").length,
    write(text, target, at) {
      if (text.length > 4 * SHORT_TEXT && !NOT_ASCII.test(text)) return writeUtf8(text, target, at);
      for (let i = 0; i < text.length; i++) target[at++] = text.charCodeAt(i);
      return at;
    },
    read: max === 0xff
      ? readLatin1
      : (bytes, at, size, position) => check(readLatin1(bytes, at, size), "decode", position),
    readLossy: (bytes, at, size) => readLatin1(bytes, at, size).replace(beyond, "\ufffd"),
  };
}

function utf16(name: Charset, littleEndian: boolean): CharsetCodec {
  return {
    name,
    unitSize: 2,
    measure(text) {
      checkWellFormed(checkString(text));
      return text.length * 2;
    },
    write: (text, target, at) => writeUtf16(text, target, at, littleEndian),
    read: (bytes, at, size, position = at) => readUtf16(bytes, at, size, littleEndian, position),
    readLossy: (bytes, at, size) => readLossyUtf16(bytes, at, size, littleEndian),
  };
}

const NOT_ASCII = /[\u0080-\uffff]/;

const CODECS: Record<Charset, CharsetCodec> = {
  "utf-8": {
    name: "utf-8",
    unitSize: 1,
    measure: utf8Length,
    write: writeUtf8,
    read: readUtf8,
    readLossy: readLossyUtf8,
  },
  "iso-8859-1": /* @__PURE__ */ singleByte("iso-8859-1", 0xff, /[\u0100-\uffff]/g),
  "us-ascii": /* @__PURE__ */ singleByte("us-ascii", 0x7f, /[\u0080-\uffff]/g),
  "utf-16be": /* @__PURE__ */ utf16("utf-16be", false),
  "utf-16le": /* @__PURE__ */ utf16("utf-16le", true),
};

/** Tells whether `name` is one of the five charsets. */
export function isCharset(name: string): name is Charset {
  return Object.hasOwn(CODECS, name);
}

/** Finds the codec of a charset, by default UTF-8. */
export function codecOf(charset: Charset = "utf-8"): CharsetCodec {
  if (charset === "utf-8" || isCharset(charset)) return CODECS[charset];
  throw new RangeError(
    `Cannot use the charset "${charset}": expected one of ${Object.keys(CODECS).join(", ")}`,
  );
}

/** Encodes text into a new array, by default as UTF-8. */
export function encodeText(text: string, codec: CharsetCodec = codecOf()): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(codec.measure(text));
  codec.write(text, bytes, 0);
  return bytes;
}
