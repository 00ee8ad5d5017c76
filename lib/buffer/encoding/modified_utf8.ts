import { checkString } from "../../internal/checks.ts";
import { type CharsetCodec, fromCodeUnits } from "./charset.ts";
import { readShortLatin1, SHORT_TEXT } from "./short_text.ts";
import { undecodable } from "./utf8.ts";

function sizeOf(unit: number): number {
  return unit > 0 && unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
}

/**
 * The text of Java's `DataOutput.writeUTF`. Each UTF-16 code unit is encoded by itself, so that any string passes, and
 * a NUL takes two bytes, so that no byte is zero. Only the one form that Java writes for a unit is read.
 */
export const MODIFIED_UTF8: CharsetCodec = {
  name: "modified-utf-8",
  unitSize: 1,
  measure(text) {
    let size = 0;
    for (let i = checkString(text).length; i-- > 0;) size += sizeOf(text.charCodeAt(i));
    return size;
  },
  write(text, target, at) {
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      const size = sizeOf(unit);
      target[at++] = size === 1 ? unit : size === 2 ? 0xc0 | unit >> 6 : 0xe0 | unit >> 12;
      if (size === 3) target[at++] = 0x80 | unit >> 6 & 0x3f;
      if (size > 1) target[at++] = 0x80 | unit & 0x3f;
    }
    return at;
  },
  read(bytes, at, size, position = at) {
    return decode(bytes, at, size, () => {
      throw undecodable(size, position, "modified UTF-8");
    });
  },
  readLossy: (bytes, at, size) => decode(bytes, at, size, () => 0xfffd),
};

function decode(bytes: Uint8Array, at: number, size: number, onMalformed: () => number): string {
  if (size <= SHORT_TEXT && isPlain(bytes, at, size)) return readShortLatin1(bytes, at, size);
  const units = new Uint16Array(size);
  let count = 0;
  for (const end = at + size; at < end;) {
    const first = bytes[at++];
    const width = first < 0x80 ? 1 : first >> 5 === 6 ? 2 : first >> 4 === 14 ? 3 : 0;
    let unit = width === 1 ? first : first & 0x1f;
    let length = 1;
    for (; length < width && at < end && bytes[at] >> 6 === 2; length++) unit = unit << 6 | bytes[at++] & 0x3f;
    units[count++] = length === width && sizeOf(unit) === width ? unit : onMalformed();
  }
  return fromCodeUnits(units, 0, count);
}

function isPlain(bytes: Uint8Array, at: number, size: number): boolean {
  for (const end = at + size; at < end; at++) if (sizeOf(bytes[at]) > 1) return false;
  return true;
}
