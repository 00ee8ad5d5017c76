import type { HeldBytes } from "./held_bytes.ts";

/** The first bytes of a text file, which tell its charset. */
export interface ByteOrderMark {
  readonly charset: "utf-8" | "utf-16le" | "utf-16be" | "utf-32";
  readonly bytes: readonly number[];
}

const MARKS: ByteOrderMark[] = [
  { charset: "utf-32", bytes: [0xff, 0xfe, 0, 0] },
  { charset: "utf-32", bytes: [0, 0, 0xfe, 0xff] },
  { charset: "utf-16le", bytes: [0xff, 0xfe] },
  { charset: "utf-16be", bytes: [0xfe, 0xff] },
  { charset: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
];

/** Gives the mark that the bytes start with, `null` if there is none, or `undefined` if only more bytes can tell. */
export function markIn(held: HeldBytes, hasEnded: boolean, mayBeUtf32: boolean): ByteOrderMark | null | undefined {
  for (const mark of MARKS) {
    if (mark.charset === "utf-32" && !mayBeUtf32) continue;
    if (!mark.bytes.every((byte, i) => i >= held.length || held.bytes[held.start + i] === byte)) continue;
    if (held.length >= mark.bytes.length) return mark;
    if (!hasEnded) return undefined;
  }
  return null;
}

/** Tells whether a first line is most likely UTF-16 without a mark. That has a NUL beside each ASCII character. */
export function looksLikeUtf16(line: string): boolean {
  return /^\0?(?:(?:[^\0]\0){2,3}$|(?:[^\0]\0){4})/.test(line);
}
