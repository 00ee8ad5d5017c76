import { viewOf } from "./bytes.ts";
import { CharacterCodingError } from "./errors.ts";
import { checkString } from "./range.ts";

// Below these lengths a loop beats the fixed cost of calling TextEncoder or TextDecoder.
const SHORT_TEXT = 40;
const SHORT_BYTES = 32;
const SCRATCH_SIZE = 0x30000;

const encoder = /* @__PURE__ */ new TextEncoder();
const lossyDecoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
const exactDecoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

// Measuring long text encodes it, so the bytes wait here for the write that usually follows.
let scratch: Uint8Array | undefined;
let measuredText = "";
let measuredSize = 0;

/** Refuses text with a lone surrogate, which no Unicode charset can carry. */
export function checkWellFormed(text: string): void {
  if (text.isWellFormed()) return;
  throw new CharacterCodingError(`Cannot encode the lone surrogate at index ${text.search(/\p{Surrogate}/u)}`);
}

/** Counts the UTF-8 bytes of `text`, and refuses text that has none. */
export function utf8Length(text: string): number {
  let size = checkString(text).length;
  if (size > SHORT_TEXT) return measureLong(text);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) continue;
    if ((unit & 0xf800) !== 0xd800) size += unit < 0x800 ? 1 : 2;
    else if (unit < 0xdc00 && (text.charCodeAt(++i) & 0xfc00) === 0xdc00) size += 2;
    else checkWellFormed(text);
  }
  return size;
}

function measureLong(text: string): number {
  checkWellFormed(text);
  scratch ??= new Uint8Array(SCRATCH_SIZE);
  let { read, written } = encoder.encodeInto(text, scratch);
  measuredText = read === text.length ? text : "";
  measuredSize = written;
  while (read < text.length) {
    const piece = encoder.encodeInto(text.slice(read), scratch);
    read += piece.read;
    written += piece.written;
  }
  return written;
}

/** Writes text that {@linkcode utf8Length} has accepted, where there is room for it. */
export function writeUtf8(text: string, target: Uint8Array, at: number): void {
  if (text.length > SHORT_TEXT) return writeLong(text, target, at);
  for (let i = 0; i < text.length; i++) {
    let point = text.charCodeAt(i);
    if (point < 0x80) {
      target[at++] = point;
      continue;
    }
    if (point < 0x800) {
      target[at++] = 0xc0 | point >> 6;
    } else {
      if ((point & 0xf800) !== 0xd800) {
        target[at++] = 0xe0 | point >> 12;
      } else {
        point = text.codePointAt(i++)!;
        target[at++] = 0xf0 | point >> 18;
        target[at++] = 0x80 | point >> 12 & 0x3f;
      }
      target[at++] = 0x80 | point >> 6 & 0x3f;
    }
    target[at++] = 0x80 | point & 0x3f;
  }
}

function writeLong(text: string, target: Uint8Array, at: number): void {
  if (text === measuredText) target.set(viewOf(scratch!, 0, measuredSize), at);
  else encoder.encodeInto(text, viewOf(target, at, target.length - at));
}

/** Decodes bytes known to be ASCII. */
export function decodeAscii(bytes: Uint8Array): string {
  return lossyDecoder.decode(bytes);
}

/** Decodes `size` bytes of UTF-8 from `at`, a byte-order mark included. */
export function readUtf8(bytes: Uint8Array, at: number, size: number): string {
  const short = size <= SHORT_BYTES ? readShortAscii(bytes, at, at + size) : undefined;
  if (short !== undefined) return short;
  const view = viewOf(bytes, at, size);
  // Deno's fatal decoder is five times slower, so it sees only text that the other may have patched.
  const text = lossyDecoder.decode(view);
  if (!text.includes("\ufffd")) return text;
  try {
    return exactDecoder.decode(view);
  } catch (cause) {
    throw new CharacterCodingError(`Cannot decode ${size} bytes at position ${at}: they are not UTF-8`, { cause });
  }
}

function readShortAscii(bytes: Uint8Array, at: number, end: number): string | undefined {
  let text = "";
  for (; at + 4 <= end; at += 4) {
    const a = bytes[at], b = bytes[at + 1], c = bytes[at + 2], d = bytes[at + 3];
    if ((a | b | c | d) > 0x7f) return undefined;
    text += String.fromCharCode(a, b, c, d);
  }
  for (; at < end; at++) {
    if (bytes[at] > 0x7f) return undefined;
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}
