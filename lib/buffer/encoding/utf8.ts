import { copyOf, viewOf } from "../../internal/bytes.ts";
import { checkString } from "../../internal/checks.ts";
import { CharacterCodingError } from "../errors.ts";
import { listOf, SHORT_TEXT } from "./short_text.ts";

const encoder = /* @__PURE__ */ new TextEncoder();
const lossyDecoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
const exactDecoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

let scratch: Uint8Array | undefined;

/** Refuses text with a lone surrogate, which no Unicode charset can carry. */
export function checkWellFormed(text: string): void {
  if (text.isWellFormed()) return;
  throw new CharacterCodingError(`Cannot encode the lone surrogate at index ${text.search(/\p{Surrogate}/u)}`);
}

/**
 * Counts the UTF-8 bytes of `text`, and refuses text that has none.
 *
 * Where even the worst case fits in `room`, it gives that instead, which spares the writer a pass over the text.
 */
export function utf8Length(text: string, room = 0): number {
  checkWellFormed(checkString(text));
  if (text.length * 3 <= room) return text.length * 3;
  scratch ??= new Uint8Array(16384);
  if (text.length <= SHORT_TEXT) return writeUtf8(text, scratch, 0);
  let size = 0;
  while (text !== "") {
    const { read, written } = encoder.encodeInto(text, scratch);
    size += written;
    text = text.slice(read);
  }
  return size;
}

/** Writes text that {@linkcode utf8Length} has accepted, where there is room for it, and returns its end. */
export function writeUtf8(text: string, target: Uint8Array, at: number): number {
  const { length } = text;
  if (length > SHORT_TEXT) return at + encodeInto(text, viewOf(target, at, target.length - at));
  for (let i = 0; i < length; i++) {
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
  return at;
}

// Browsers refuse shared and resizable memory, which then goes through a copy. Asking first would slow all the rest.

function encodeInto(text: string, target: Uint8Array): number {
  try {
    return encoder.encodeInto(text, target).written;
  } catch {
    const bytes = encoder.encode(text);
    target.set(bytes);
    return bytes.length;
  }
}

/** Decodes with U+FFFD for what is invalid, by default as UTF-8. */
export function decodeLossy(bytes: Uint8Array, decoder: TextDecoder = lossyDecoder): string {
  try {
    return decoder.decode(bytes);
  } catch {
    return decoder.decode(copyOf(bytes));
  }
}

/** Decodes bytes known to be ASCII. */
export function decodeAscii(bytes: Uint8Array): string {
  return decodeLossy(bytes);
}

/** Decodes `size` bytes of UTF-8 from `at`, a byte-order mark included. An error says that they lie at `position`. */
export function readUtf8(bytes: Uint8Array, at: number, size: number, position = at): string {
  return (size <= SHORT_TEXT ? readShort(bytes, at, size) : undefined) ?? readAny(bytes, at, size, position);
}

/** Does what {@linkcode readUtf8} does, with U+FFFD for what is invalid. */
export function readLossyUtf8(bytes: Uint8Array, at: number, size: number): string {
  return (size <= SHORT_TEXT ? readShort(bytes, at, size) : undefined) ?? decodeLossy(viewOf(bytes, at, size));
}

/** It takes a list, since the calls that are spelled out would add a twentieth to the bundle of one buffer. */
function readShort(bytes: Uint8Array, at: number, size: number): string | undefined {
  const units = listOf(size);
  let all = 0;
  for (let i = 0; i < size; i++) all |= units[i] = bytes[at + i];
  return all < 0x80 ? String.fromCharCode.apply(null, units) : readMixed(bytes, at, size, units);
}

/** Leaves four-byte sequences, and all that is malformed, to the real decoder. */
function readMixed(bytes: Uint8Array, at: number, size: number, units: number[]): string | undefined {
  const end = at + size;
  let count = 0;
  while (at < end) {
    let unit = bytes[at++];
    if (unit > 0x7f) {
      if (unit < 0xc2 || unit > 0xef || at === end || bytes[at] >> 6 !== 2) return undefined;
      const hasThird = unit >= 0xe0;
      unit = (unit & 0x1f) << 6 | bytes[at++] & 0x3f;
      if (hasThird) {
        if (at === end || bytes[at] >> 6 !== 2 || unit < 0x20 || unit >> 5 === 0x1b) return undefined;
        unit = unit << 6 | bytes[at++] & 0x3f;
      }
    }
    units[count++] = unit;
  }
  const exact = listOf(count);
  for (let i = 0; i < count; i++) exact[i] = units[i];
  return String.fromCharCode.apply(null, exact);
}

function readAny(bytes: Uint8Array, at: number, size: number, position: number): string {
  const view = viewOf(bytes, at, size);
  // Deno's fatal decoder is five times slower, so it sees only text that the other may have patched.
  const text = decodeLossy(view);
  if (!text.includes("\ufffd")) return text;
  try {
    return exactDecoder.decode(copyOf(view));
  } catch (cause) {
    throw undecodable(size, position, "UTF-8", { cause });
  }
}

/** Describes bytes that are not valid in a charset. */
export function undecodable(size: number, position: number, charset: string, options?: ErrorOptions): Error {
  return new CharacterCodingError(
    `Cannot decode ${size} bytes at position ${position}: they are not ${charset}`,
    options,
  );
}
