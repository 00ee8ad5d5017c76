// A capture is handled as a string with one character for each byte, so that patterns can search it.
import { Buffer } from "node:buffer";

/** A line of a capture. */
export interface Line {
  /** The line without its end. */
  text: string;
  /** The LF with any CRs before it; without the LF where the input stops first. */
  ending: string;
  offset: number;
  /** Where the next line starts. */
  end: number;
}

/** Gives the bytes of a file, after turning UTF-16 into UTF-8 with no byte-order mark. */
export function textOfFile(file: Uint8Array): { text: string; isUtf16: boolean } {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const start = bytes.toString("latin1", 0, 4);
  const isLittleEndian = /^(?:\xff\xfe[^\0]|[^\0]\0[^\0]\0)/.test(start);
  const isUtf16 = isLittleEndian || /^(?:\xfe\xff|\0[^\0]\0[^\0])/.test(start);
  const utf8 = isUtf16 ? Buffer.from(new TextDecoder(isLittleEndian ? "utf-16le" : "utf-16be").decode(file)) : bytes;
  return { text: utf8.toString("latin1"), isUtf16 };
}

/** Gives the bytes that a part of a capture stands for. */
export function bytesOf(text: string): Uint8Array {
  return Buffer.from(text, "latin1");
}

/** Gives the text that bytes spell in UTF-8, or `null` if they are not valid. */
export function utf8Of(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Gives the line that starts at `offset`, which is empty at the end of the text. */
export function lineAt(text: string, offset: number): Line {
  const lf = text.indexOf("\n", offset);
  const end = lf < 0 ? text.length : lf + 1;
  let stop = lf < 0 ? end : lf;
  while (stop > offset && text[stop - 1] === "\r") stop--;
  return { text: text.slice(offset, stop), ending: text.slice(stop, end), offset, end };
}

/** Yields the lines from `offset` on. */
export function* linesFrom(text: string, offset: number): Generator<Line, undefined> {
  for (let line; offset < text.length; offset = line.end) yield line = lineAt(text, offset);
}

/** Drops the spaces and tabs at the end. `trimEnd` would also drop the byte 0xA0, which ends an "à" in UTF-8. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}

/** Tells whether a line holds nothing but spaces and tabs. */
export function isBlank({ text }: Line): boolean {
  return trimBlanks(text) === "";
}

/** Matches a global pattern from `offset` on, or a sticky one at `offset`. */
export function matchAt(text: string, pattern: RegExp, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Finds the first match of a global pattern from `offset` on, or else the end of the text. */
export function search(text: string, pattern: RegExp, offset: number): number {
  return matchAt(text, pattern, offset)?.index ?? text.length;
}

/** Gives the number of the line that holds `offset`, counted from 1. */
export function lineNumberAt(text: string, offset: number): number {
  let line = 1;
  for (let at = -1; (at = text.indexOf("\n", at + 1)) >= 0 && at < offset;) line++;
  return line;
}
