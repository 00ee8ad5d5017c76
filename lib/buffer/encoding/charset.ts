import { viewOf } from "../../internal/bytes.ts";
import { checkString } from "../../internal/checks.ts";
import { CharacterCodingError } from "../errors.ts";
import { checkWellFormed, decodeAscii, readUtf8, undecodable, utf8Length, writeUtf8 } from "./utf8.ts";

/** A way to turn text into bytes and back without loss. */
export type Charset = "utf-8" | "iso-8859-1" | "us-ascii" | "utf-16be" | "utf-16le";

/** What the buffers need of a charset. */
export interface CharsetCodec {
  /** The size of one code unit, and so of a NUL terminator. */
  readonly unitSize: number;
  /** Counts the bytes of `text`, and refuses text that the charset cannot carry. It may overstate, up to `room`. */
  measure(text: string, room?: number): number;
  /** Writes text that `measure` has accepted, where there is room for it, and returns its end. */
  write(text: string, target: Uint8Array, at: number): number;
  /** Decodes `size` bytes from `at`, and refuses malformed ones, saying that they lie at `position`. */
  read(bytes: Uint8Array, at: number, size: number, position?: number): string;
}

/** Names a character by its code, as in `U+03A9`. */
export function codeName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Makes a string of code units, in pieces that fit an argument list. */
export function fromCodeUnits(units: Uint8Array | Uint16Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, Math.min(at + 8192, end)));
  }
  return text;
}

/** Decodes ISO-8859-1, which `TextDecoder` cannot: its "latin1" is windows-1252. */
export function readLatin1(bytes: Uint8Array, at: number, size: number): string {
  const text = decodeAscii(viewOf(bytes, at, size));
  // A byte above 0x7F either merges with others or becomes U+FFFD.
  return text.length === size && !text.includes("\ufffd") ? text : fromCodeUnits(bytes, at, at + size);
}

function singleByte(name: Charset, foreign: RegExp): CharsetCodec {
  function check(text: string, verb: string, position?: number): string {
    const index = text.search(foreign);
    if (index < 0) return text;
    const place = position === undefined ? `index ${index}` : `position ${position + index}`;
    throw new CharacterCodingError(`Cannot ${verb} ${codeName(text.codePointAt(index)!)} at ${place} as ${name}`);
  }
  return {
    unitSize: 1,
    measure: (text) => check(checkString(text), "encode").length,
    write(text, target, at) {
      for (let i = 0; i < text.length; i++) target[at++] = text.charCodeAt(i);
      return at;
    },
    read: (bytes, at, size, position) => check(readLatin1(bytes, at, size), "decode", position),
  };
}

function utf16(name: Charset, high: number, low: number): CharsetCodec {
  return {
    unitSize: 2,
    measure(text) {
      checkWellFormed(checkString(text));
      return text.length * 2;
    },
    write(text, target, at) {
      for (let i = 0; i < text.length; i++, at += 2) {
        target[at + high] = text.charCodeAt(i) >> 8;
        target[at + low] = text.charCodeAt(i);
      }
      return at;
    },
    read(bytes, at, size, position = at) {
      const units = new Uint16Array(size >> 1);
      for (let i = 0; i < units.length; i++) units[i] = bytes[at + 2 * i + high] << 8 | bytes[at + 2 * i + low];
      const text = fromCodeUnits(units, 0, units.length);
      if (size % 2 === 0 && text.isWellFormed()) return text;
      throw undecodable(size, position, name);
    },
  };
}

const CODECS: Record<Charset, CharsetCodec> = {
  "utf-8": { unitSize: 1, measure: utf8Length, write: writeUtf8, read: readUtf8 },
  "iso-8859-1": /* @__PURE__ */ singleByte("iso-8859-1", /[\u0100-\uffff]/),
  "us-ascii": /* @__PURE__ */ singleByte("us-ascii", /[\u0080-\uffff]/),
  "utf-16be": /* @__PURE__ */ utf16("utf-16be", 0, 1),
  "utf-16le": /* @__PURE__ */ utf16("utf-16le", 1, 0),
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

/** Encodes text as UTF-8 into a new array. */
export function encodeText(text: string): Uint8Array<ArrayBuffer> {
  const codec = codecOf("utf-8");
  const bytes = new Uint8Array(codec.measure(text));
  codec.write(text, bytes, 0);
  return bytes;
}
