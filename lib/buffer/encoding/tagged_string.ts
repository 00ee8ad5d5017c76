import type { Cursor } from "../cursor/cursor.ts";
import { read1_4, taggedWidth, write1_4 } from "./tagged_int.ts";
import { readUtf8, utf8Length, writeUtf8 } from "./utf8.ts";

// A string as its UTF-8 length in the `1_4` family, and then its UTF-8.

/** Tells how many bytes to claim for `text`: exactly enough, or more if that is within `room`. */
export function taggedStringSize(text: string, room: number): number {
  const size = utf8Length(text, room - 4);
  return (size < 0x80 ? 1 : 4) + size;
}

/** Writes text that {@linkcode taggedStringSize} has accepted, and returns its end. */
export function writeTaggedString(text: string, bytes: Uint8Array, view: DataView, at: number): number {
  const start = at + (text.length < 0x80 ? 1 : 4);
  const size = writeUtf8(text, bytes, start) - start;
  const width = size < 0x80 ? 1 : 4;
  if (start < at + width) bytes.copyWithin(at + width, start, start + size);
  write1_4(view, at, size, width);
  return at + width + size;
}

/** Reads the next string, and moves past it. */
export function readTaggedString(cursor: Cursor): string {
  const width = taggedWidth(cursor, 1, 4, 4);
  const size = read1_4(cursor.view, cursor.at, width);
  const at = cursor.readable(width + size) + width;
  const text = readUtf8(cursor.bytes, at, size, cursor.position + width);
  cursor.at = at + size;
  return text;
}
