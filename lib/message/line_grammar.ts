import { codeName } from "../buffer/encoding/charset.ts";
import { ParseError } from "../errors.ts";
import { FormattedHeader } from "../header/header.ts";
import { COLON, DELETE, excerpt, skipBlanks, sliceTrimmed, SPACE, tokenEnd } from "../header/syntax.ts";
import { BasicRequestLine, BasicStatusLine } from "./start_line.ts";
import { HttpVersion, ProtocolVersion } from "./version.ts";

// The grammar of the lines of a head (RFC 9112, sections 2 to 5). Offsets are within the line.

const NO_TEXT = /[\0\r\n\u0100-\uffff]/g;
const NO_STRICT_TEXT = /[^\t -~\x80-\xff]/g;

// The usual start lines. A match spares the walk below, which is slow on a slice of a head.
const PLAIN_GET_LINE = /^GET [!-~]+ HTTP\/1\.1$/;
const PLAIN_REQUEST_LINE = /^[A-Z]+ [!-~]+ HTTP\/1\.1$/;
const PLAIN_STATUS_LINE = /^HTTP\/1\.1 [1-9]\d\d [!-~](?:[ -~]*[!-~])?$/;

/** Describes what was found at `offset` in place of what was expected. */
export function unexpected(expected: string, line: string, offset: number): ParseError {
  const code = line.charCodeAt(offset);
  const found = offset >= line.length
    ? "the end"
    : code < SPACE || code >= DELETE
    ? codeName(code)
    : excerpt(line[offset]);
  return new ParseError(`Expected ${expected} but found ${found} in ${excerpt(line)}`, { offset });
}

/** Refuses NUL, CR, LF and characters above U+00FF. When strict, it also refuses every other control except tab. */
export function checkText(line: string, at: number, strict: boolean): void {
  const pattern = strict ? NO_STRICT_TEXT : NO_TEXT;
  pattern.lastIndex = at;
  if (pattern.test(line)) throw unexpected("text", line, pattern.lastIndex - 1);
}

/** Finds the end of the request target that starts at `at`: a blank, a control, or a character above U+00FF. */
function targetEnd(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE || code === DELETE || code > 0xff) break;
  }
  return at;
}

function digitAt(line: string, at: number, expected: string): number {
  const digit = at < line.length ? line.charCodeAt(at) - 0x30 : -1;
  if (digit < 0 || digit > 9) throw unexpected(expected, line, at);
  return digit;
}

function checkChar(line: string, at: number, code: number, expected: string): void {
  if (at >= line.length || line.charCodeAt(at) !== code) throw unexpected(expected, line, at);
}

/** Counts the characters of a version: the name, a slash and `1.1`. */
export function versionLength(protocol: string): number {
  return protocol.length + 4;
}

/** Reads the version at `at`. */
export function readVersion(line: string, at: number, protocol: string): ProtocolVersion {
  const expected = "a protocol version";
  for (let i = 0; i < protocol.length; i++) checkChar(line, at++, protocol.charCodeAt(i), expected);
  checkChar(line, at, 0x2f, expected);
  const major = digitAt(line, at + 1, expected);
  checkChar(line, at + 2, 0x2e, expected);
  const minor = digitAt(line, at + 3, expected);
  if (protocol !== "HTTP") return new ProtocolVersion(protocol, major, minor);
  if (major !== 1 || minor > 1) return new HttpVersion(major, minor);
  return minor === 1 ? HttpVersion.HTTP_1_1 : HttpVersion.HTTP_1_0;
}

function readSupportedVersion(line: string, at: number, protocol: string): ProtocolVersion {
  const version = readVersion(line, at, protocol);
  if (version.major === 1 || protocol !== "HTTP") return version;
  throw new ParseError(`Expected HTTP/1.x but found ${version}`, { offset: at, status: 505 });
}

/**
 * Reads a request line. Only single spaces may separate its parts: if two parsers guess differently at other blanks, a
 * request can be smuggled past one of them.
 */
export function readRequestLine(line: string, protocol: string): BasicRequestLine {
  if (protocol === "HTTP" && PLAIN_GET_LINE.test(line)) {
    return new BasicRequestLine("GET", line.slice(4, -9), HttpVersion.HTTP_1_1);
  }
  if (protocol === "HTTP" && PLAIN_REQUEST_LINE.test(line)) {
    const method = line.slice(0, line.indexOf(" "));
    return new BasicRequestLine(method, line.slice(method.length + 1, -9), HttpVersion.HTTP_1_1);
  }
  const methodEnd = tokenEnd(line, 0);
  if (methodEnd === 0) throw unexpected("a method", line, 0);
  checkChar(line, methodEnd, SPACE, "a space after the method");
  const uriEnd = targetEnd(line, methodEnd + 1);
  if (uriEnd === methodEnd + 1) throw unexpected("a request target", line, uriEnd);
  checkChar(line, uriEnd, SPACE, "a space after the request target");
  const version = readSupportedVersion(line, uriEnd + 1, protocol);
  const end = uriEnd + 1 + versionLength(protocol);
  if (end < line.length) throw unexpected("the end of the request line", line, end);
  return new BasicRequestLine(line.slice(0, methodEnd), line.slice(methodEnd + 1, uriEnd), version);
}

/** Reads a status line. */
export function readStatusLine(line: string, protocol: string, strict: boolean): BasicStatusLine {
  if (protocol === "HTTP" && PLAIN_STATUS_LINE.test(line)) {
    return new BasicStatusLine(HttpVersion.HTTP_1_1, Number(line.slice(9, 12)), line.slice(13));
  }
  const version = readSupportedVersion(line, 0, protocol);
  let at = versionLength(protocol);
  checkChar(line, at++, SPACE, "a space after the version");
  if (!strict) at = skipBlanks(line, at);
  const expected = "a status from 100 to 999";
  const status = digitAt(line, at, expected) * 100 + digitAt(line, at + 1, expected) * 10 +
    digitAt(line, at + 2, expected);
  if (status < 100) throw unexpected(expected, line, at);
  at += 3;
  if (at < line.length) checkChar(line, at, SPACE, "a space after the status");
  checkText(line, at, strict);
  return new BasicStatusLine(version, status, sliceTrimmed(line, at));
}

/** Reads a header line whose folds have been joined. */
export function readHeaderLine(line: string, strict: boolean, allowBlanksBeforeColon: boolean): FormattedHeader {
  const nameEnd = tokenEnd(line, 0);
  if (nameEnd === 0) throw unexpected("a header name", line, 0);
  const colon = allowBlanksBeforeColon ? skipBlanks(line, nameEnd) : nameEnd;
  checkChar(line, colon, COLON, "a colon after the header name");
  checkText(line, colon + 1, strict);
  return new FormattedHeader(line.slice(0, nameEnd), sliceTrimmed(line, colon + 1), line);
}
