import { viewOf } from "../../internal/bytes.ts";
import { fromShortUnits, SHORT_TEXT, shortUnits } from "./short_text.ts";
import { decodeLossy, undecodable } from "./utf8.ts";

/** The decoders of big-endian and of little-endian text, each made on first use. */
const decoders: TextDecoder[] = [];

/** Writes text where there is room for it, and returns its end. */
export function writeUtf16(text: string, target: Uint8Array, at: number, littleEndian: boolean): number {
  const high = littleEndian ? 1 : 0;
  for (let i = 0; i < text.length; i++, at += 2) {
    const unit = text.charCodeAt(i);
    target[at + high] = unit >> 8;
    target[at + 1 - high] = unit;
  }
  return at;
}

/** Decodes `size` bytes from `at`, a byte-order mark included. An error says that they lie at `position`. */
export function readUtf16(
  bytes: Uint8Array,
  at: number,
  size: number,
  littleEndian: boolean,
  position: number,
): string {
  const short = readShort(bytes, at, size, littleEndian);
  if (short !== undefined) return short;
  const text = readAny(bytes, at, size, littleEndian);
  if (size % 2 === 0 && !hasReplacement(text, bytes, at, littleEndian)) return text;
  throw undecodable(size, position, littleEndian ? "utf-16le" : "utf-16be");
}

/** Does what {@linkcode readUtf16} does, with U+FFFD for a lone surrogate or an odd last byte. */
export function readLossyUtf16(bytes: Uint8Array, at: number, size: number, littleEndian: boolean): string {
  return readShort(bytes, at, size, littleEndian) ?? readAny(bytes, at, size, littleEndian);
}

/** Leaves long text, and any with a surrogate, to the real decoder. */
function readShort(bytes: Uint8Array, at: number, size: number, littleEndian: boolean): string | undefined {
  if (size > 2 * SHORT_TEXT || size & 1) return undefined;
  const units = shortUnits, count = size >> 1;
  const high = littleEndian ? at + 1 : at, low = littleEndian ? at : at + 1;
  for (let i = 0; i < count; i++) {
    const unit = bytes[high + 2 * i] << 8 | bytes[low + 2 * i];
    if ((unit & 0xf800) === 0xd800) return undefined;
    units[i] = unit;
  }
  return fromShortUnits(count);
}

function readAny(bytes: Uint8Array, at: number, size: number, littleEndian: boolean): string {
  const decoder = decoders[+littleEndian] ??= new TextDecoder(littleEndian ? "utf-16le" : "utf-16be", {
    ignoreBOM: true,
  });
  return decodeLossy(viewOf(bytes, at, size), decoder);
}

/** Tells whether `text` has a U+FFFD that its bytes do not have. */
function hasReplacement(text: string, bytes: Uint8Array, at: number, littleEndian: boolean): boolean {
  for (let i = text.indexOf("\ufffd"); i >= 0; i = text.indexOf("\ufffd", i + 1)) {
    if (utf16UnitAt(bytes, at + 2 * i, littleEndian) !== 0xfffd) return true;
  }
  return false;
}

/** Gives the code unit whose two bytes start at `at`. */
export function utf16UnitAt(bytes: Uint8Array, at: number, littleEndian: boolean): number {
  return littleEndian ? bytes[at] | bytes[at + 1] << 8 : bytes[at] << 8 | bytes[at + 1];
}
