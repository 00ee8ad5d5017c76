import { codeName } from "../buffer/encoding/charset.ts";
import { ProtocolError } from "../errors.ts";

const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const EQUALS = 0x3d;
export const BACKSLASH = 0x5c;
export const DELETE = 0x7f;

/** Makes a table that holds 1 for each byte whose character matches `pattern`. */
export function tableOf(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, code) => pattern.test(String.fromCharCode(code)) ? 1 : 0);
}

/** RFC 9110, section 5.6.2. */
const WHOLE_TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;

/** The characters that would end a line on the wire, or that do not fit in a byte. */
const UNWRITABLE = /[\0\r\n\u0100-\uffff]/;

/** The bytes of a token. */
export const TOKEN: Uint8Array = /* @__PURE__ */ tableOf(WHOLE_TOKEN);

/** The bytes that a line may hold. */
export const WRITABLE: Uint8Array = /* @__PURE__ */ tableOf(/[^\0\r\n]/);

/** Tells whether a code is a space or a tab. */
export function isBlank(code: number): boolean {
  return code === SPACE || code === TAB;
}

/** Gives the value of a hex digit, or −1. */
export function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x66 ? (code | 0x20) - 0x57 : -1;
}

/** Finds the end of the token that starts at `at`. */
export function tokenEnd(text: string, at: number): number {
  for (const table = TOKEN, { length } = text; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0xff || table[code] === 0) break;
  }
  return at;
}

/** Tells whether all of `text` is one token. */
export function isToken(text: string): boolean {
  return WHOLE_TOKEN.test(text);
}

/** Tells whether text is free of CR, LF, NUL and characters above U+00FF. */
export function isWritable(text: string): boolean {
  return !UNWRITABLE.test(text);
}

/** Finds the first character from `at` that is not a space or a tab. */
export function skipBlanks(text: string, at: number): number {
  while (at < text.length && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** Slices without the spaces and tabs at either end. `trim` would also take U+00A0, which is data here. */
export function sliceTrimmed(text: string, start = 0, end: number = text.length): string {
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Compares two strings, taking ASCII letters of either case as the same. */
export function equalsIgnoreCase(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  // Comparing two strings that differ is a call into the engine, which their first letters mostly spare.
  if (a.length > 0 && (a.charCodeAt(0) | 0x20) !== (b.charCodeAt(0) | 0x20)) return false;
  if (a === b) return true;
  for (let i = 0; i < a.length; i++) {
    const code = a.charCodeAt(i);
    const difference = code ^ b.charCodeAt(i);
    if (difference !== 0 && (difference !== 0x20 || (code | 0x20) < 0x61 || (code | 0x20) > 0x7a)) return false;
  }
  return true;
}

/** Quotes the start of some text for an error message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** Describes a write that was refused. */
export function refusal(reason: string): ProtocolError {
  return new ProtocolError(`Cannot write ${reason}`, { status: 500 });
}

/** Returns `text` if it is a token. */
export function checkToken(what: string, text: string): string {
  if (typeof text === "string" && isToken(text)) return text;
  throw refusal(`${excerpt(String(text))} as ${what}: it is not a valid token`);
}

/** Returns `text` if it is writable. An error calls it `what`, followed by `name`. */
export function checkWritable(text: string, what: string, name = ""): string {
  if (typeof text !== "string") throw refusal(`${what}${name}: it is not a string`);
  if (isWritable(text)) return text;
  const index = text.search(UNWRITABLE);
  throw refusal(`${what}${name}: it holds ${codeName(text.codePointAt(index)!)} at index ${index}`);
}

/** Returns the value of the header or parameter `name`, if it is writable. */
export function checkValue(name: string, value: string): string {
  return checkWritable(value, "the value of ", name);
}
