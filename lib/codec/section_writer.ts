import { checkHeader, type Header } from "../header/header.ts";
import { checkWritable, COLON, CR, LF, SPACE, TOKEN, WRITABLE } from "../header/syntax.ts";
import { copyOf } from "../internal/bytes.ts";
import type { SessionOutputBuffer } from "./session_output_buffer.ts";

/** How many times in a row a line must be written before its bytes are kept for reuse. */
const REPEATS = 16;

/** The line that was last written in one place of a head. Most, such as `Date`, are the same from head to head. */
class RecentLine {
  #name = "";
  #value = "";
  #repeats = 0;
  #bytes: Uint8Array | undefined;

  /** Gives the checked bytes of this line, if they have been kept. */
  recall(name: string, value: string): Uint8Array | undefined {
    if (value === this.#value && name === this.#name) return this.#bytes;
    this.#name = name;
    this.#value = value;
    this.#repeats = 0;
    return this.#bytes = undefined;
  }

  /** Notes where a line that was not kept has been written. */
  note(bytes: Uint8Array, start: number, end: number): void {
    if (++this.#repeats === REPEATS) this.#bytes = copyOf(bytes, start, end - start);
  }
}

/** The first line, and then the first fields. */
const recentLines = /* @__PURE__ */ Array.from({ length: 16 }, () => new RecentLine());

/**
 * Adds a first line, fields and the empty line after them. It checks and copies in one pass, and adds nothing if a line
 * is refused.
 */
export function writeSection(firstLine: string, fields: readonly Header[], output: SessionOutputBuffer): void {
  let size = firstLine.length + 4;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    if (typeof field.name !== "string" || typeof field.value !== "string") checkHeader(field);
    size += field.name.length + field.value.length + 4;
  }
  const bytes = output.ensureCapacity(output.length + size).array;
  let at = output.length;
  for (let i = 0; i <= fields.length; i++) {
    const recent = i < recentLines.length ? recentLines[i] : undefined;
    const field = i > 0 ? fields[i - 1] : undefined;
    const known = field ? recent?.recall(field.name, field.value) : recent!.recall("", firstLine);
    if (known) {
      bytes.set(known, at);
      at += known.length;
    } else {
      const start = at;
      at = field ? writeField(field, bytes, at) : copyText(firstLine, bytes, at);
      if (at < 0) checkWritable(firstLine, "a line");
      recent?.note(bytes, start, at);
    }
    bytes[at++] = CR;
    bytes[at++] = LF;
  }
  bytes[at] = CR;
  bytes[at + 1] = LF;
  output.length = at + 2;
}

function writeField(field: Header, bytes: Uint8Array, at: number): number {
  const colon = copy(field.name, 0, TOKEN, bytes, at);
  if (colon <= at) checkHeader(field);
  bytes[colon] = COLON;
  bytes[colon + 1] = SPACE;
  const end = copyText(field.value, bytes, colon + 2);
  if (end < 0) checkHeader(field);
  return end;
}

/** Does what `copy` does for the text of a line, four characters at a time while all are above CR and fit a byte. */
function copyText(text: string, bytes: Uint8Array, at: number): number {
  let i = 0;
  for (const last = text.length - 4; i <= last; i += 4) {
    const a = text.charCodeAt(i), b = text.charCodeAt(i + 1), c = text.charCodeAt(i + 2), d = text.charCodeAt(i + 3);
    // A code of at most CR, which is 13, turns negative here.
    if ((a | b | c | d | a - 14 | b - 14 | c - 14 | d - 14) >> 8 !== 0) break;
    const to = at + i | 0;
    bytes[to] = a, bytes[to + 1 | 0] = b, bytes[to + 2 | 0] = c, bytes[to + 3 | 0] = d;
  }
  return copy(text, i, WRITABLE, bytes, at);
}

/**
 * Copies `text` from the index `from` on, where its index 0 belongs at `bytes[at]`. Returns the end of the copy, or −1
 * at a character that is not in `allowed`.
 */
function copy(text: string, from: number, allowed: Uint8Array, bytes: Uint8Array, at: number): number {
  const { length } = text;
  for (let i = from; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0xff || allowed[code] === 0) return -1;
    bytes[at + i | 0] = code;
  }
  return at + length;
}
