import { checkHeader, type Header } from "../header/header.ts";
import { checkWritable, COLON, CR, LF, SPACE, TOKEN, WRITABLE } from "../header/syntax.ts";
import type { SessionOutputBuffer } from "./session_output_buffer.ts";

/**
 * Adds a first line, fields and the empty line after them, checking and copying in one pass; or, if any is refused,
 * nothing.
 */
export function writeSection(firstLine: string, fields: readonly Header[], output: SessionOutputBuffer): void {
  let size = firstLine.length + 4;
  for (const field of fields) {
    if (typeof field.name !== "string" || typeof field.value !== "string") checkHeader(field);
    size += field.name.length + field.value.length + 4;
  }
  const bytes = output.ensureCapacity(output.length + size).array;
  let at = copy(firstLine, WRITABLE, bytes, output.length);
  if (at < 0) checkWritable(firstLine, "a line");
  for (const field of fields) {
    bytes[at] = CR;
    bytes[at + 1] = LF;
    const colon = copy(field.name, TOKEN, bytes, at + 2);
    if (colon <= at + 2) checkHeader(field);
    bytes[colon] = COLON;
    bytes[colon + 1] = SPACE;
    at = copy(field.value, WRITABLE, bytes, colon + 2);
    if (at < 0) checkHeader(field);
  }
  bytes[at] = bytes[at + 2] = CR;
  bytes[at + 1] = bytes[at + 3] = LF;
  output.length = at + 4;
}

/** Copies text as bytes and returns their end, or −1 at a character that is not in `allowed`. */
function copy(text: string, allowed: Uint8Array, bytes: Uint8Array, at: number): number {
  const { length } = text;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0xff || allowed[code] === 0) return -1;
    bytes[at + i | 0] = code;
  }
  return at + length;
}
