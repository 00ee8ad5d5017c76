import { ParseError } from "../errors.ts";
import { BACKSLASH, hexValue, isBlank, QUOTE, skipBlanks, tokenEnd } from "../header/syntax.ts";
import { checkText, unexpected } from "../message/line_grammar.ts";

/** Reads the size from the line before a chunk, and drops its extensions (RFC 9112, section 7.1). */
export function readChunkLine(line: string, lenient: boolean): number {
  let size = 0;
  let at = 0;
  for (let digit; at < line.length && (digit = hexValue(line.charCodeAt(at))) >= 0; at++) size = size * 16 + digit;
  if (at === 0) throw unexpected("a chunk size", line, 0);
  if (size > Number.MAX_SAFE_INTEGER) throw new ParseError("A chunk size must be below 2^53", { offset: 0 });
  if (at === line.length) return size;
  if (line[at] !== ";" && !(lenient && isBlank(line.charCodeAt(at)))) {
    throw unexpected("the end of the chunk size", line, at);
  }
  checkText(line, at, !lenient);
  while (!lenient && at < line.length) at = extensionEnd(line, skipBlanks(line, at));
  return size;
}

function extensionEnd(line: string, at: number): number {
  if (line[at] !== ";") throw unexpected("a chunk extension", line, at);
  const nameEnd = requiredTokenEnd(line, skipBlanks(line, at + 1));
  at = skipBlanks(line, nameEnd);
  if (line[at] !== "=") return nameEnd;
  at = skipBlanks(line, at + 1);
  if (line[at] !== '"') return requiredTokenEnd(line, at);
  while (++at < line.length) {
    if (line.charCodeAt(at) === QUOTE) return at + 1;
    if (line.charCodeAt(at) === BACKSLASH) at++;
  }
  throw unexpected("the closing quote of a chunk extension", line, line.length);
}

function requiredTokenEnd(line: string, at: number): number {
  const end = tokenEnd(line, at);
  if (end === at) throw unexpected("a token in the chunk extension", line, at);
  return end;
}
