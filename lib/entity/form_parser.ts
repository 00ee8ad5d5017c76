// Each runtime has a parser of forms, but they differ on what is malformed: a cut-off upload can pass as whole.
import { codecOf, readLatin1 } from "../buffer/encoding/charset.ts";
import { ParseError } from "../errors.ts";
import { parseExtendedValue } from "../header/extended_value.ts";
import { CR, EQUALS, excerpt, hexValue, isBlank, LF, sliceTrimmed, SPACE } from "../header/syntax.ts";
import { copyOf, viewOf } from "../internal/bytes.ts";

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const HYPHEN = 0x2d;

/** Decodes a name or a value, which in a multipart form may have a content type of its own. */
export type FieldDecoder = (bytes: Uint8Array, contentType?: string) => string;

/** Parses `application/x-www-form-urlencoded`. As in the URL standard, a `%` without two hex digits is itself. */
export function parseUrlEncoded(bytes: Uint8Array, decode: FieldDecoder): FormData {
  const form = new FormData();
  const field = new Uint8Array(bytes.length);
  let name: string | undefined;
  let length = 0;
  for (let at = 0; at <= bytes.length; at++) {
    const byte = at < bytes.length ? bytes[at] : AMPERSAND;
    if (byte === AMPERSAND || byte === EQUALS && name === undefined) {
      const text = decode(viewOf(field, 0, length));
      length = 0;
      if (byte === AMPERSAND && (name !== undefined || text !== "")) {
        form.append(name ?? text, name === undefined ? "" : text);
      }
      name = byte === EQUALS ? text : undefined;
    } else {
      const escaped = byte === PERCENT ? hexValue(bytes[at + 1]) << 4 | hexValue(bytes[at + 2]) : -1;
      if (escaped >= 0) at += 2;
      field[length++] = escaped >= 0 ? escaped : byte === PLUS ? SPACE : byte;
    }
  }
  return form;
}

/** Parses `multipart/form-data` (RFC 7578, and RFC 2046, section 5.1.1). */
export function parseMultipart(bytes: Uint8Array, boundary: string, decode: FieldDecoder): FormData {
  if (!/^[ -~]+$/.test(boundary)) throw malformed("its content type has no valid boundary");
  const form = new FormData();
  const delimiter = `\r\n--${boundary}`;
  // The first delimiter needs no line end before it.
  let at = startsWith(bytes, 0, delimiter.slice(2)) ? -2 : indexOf(bytes, 0, delimiter);
  if (at === -1) throw malformed(`its boundary ${excerpt(boundary)} never appears`);
  for (;;) {
    at += delimiter.length;
    if (bytes[at] === HYPHEN && bytes[at + 1] === HYPHEN) return form;
    while (isBlank(bytes[at])) at++;
    const end = indexOf(bytes, at, delimiter);
    if (end < 0) throw malformed("it ends before its closing boundary");
    if (bytes[at] !== CR || bytes[at + 1] !== LF) throw malformed("a boundary is not followed by a line end");
    // The line end of the next delimiter may also be the empty line of a part without content.
    const headEnd = indexOf(viewOf(bytes, 0, end + 2), at, "\r\n\r\n");
    if (headEnd < 0) throw malformed("a part has no empty line after its headers");
    const start = Math.min(headEnd + 4, end);
    addPart(form, readLatin1(bytes, at, headEnd - at), viewOf(bytes, start, end - start), decode);
    at = end;
  }
}

function addPart(form: FormData, head: string, content: Uint8Array, decode: FieldDecoder): void {
  head = head.replace(/\r\n(?=[ \t])/g, "");
  const disposition = /\r\ncontent-disposition:[ \t]*form-data[ \t]*(;[^\r]*)/i.exec(head)?.[1] ?? "";
  const type = sliceTrimmed(/\r\ncontent-type:([^\r]*)/i.exec(head)?.[1] ?? "");
  const parameters = parametersOf(disposition);
  const [name, filename] = ["name", "filename"].map((key) => {
    const extended = parameters.get(`${key}*`);
    if (extended !== undefined) return parseExtendedValue(extended).value;
    const value = parameters.get(key)?.replace(/%(?:22|0D|0A)/g, decodeURIComponent);
    return value === undefined ? undefined : decode(latin1Bytes(value));
  });
  if (name === undefined) throw malformed("a part has no Content-Disposition of form-data with a name");
  if (filename === undefined) form.append(name, decode(content, type));
  else form.append(name, new File([copyOf(content)], filename, { type: type || "text/plain" }));
}

/**
 * Browsers send a backslash as it is and a quote as `%22`, while other clients escape both with a backslash. So `\"` is
 * a quote unless it ends the parameter, and any other backslash is data.
 */
function parametersOf(text: string): Map<string, string> {
  const parameter = /;[ \t]*([^=;]*)(?:=[ \t]*(?:"([^]*?)"[ \t]?(?=;|$)|([^;"]*)))?/y;
  const parameters = new Map<string, string>();
  text = sliceTrimmed(text);
  while (parameter.lastIndex < text.length) {
    const match = parameter.exec(text);
    if (!match) throw malformed(`a part has the malformed parameters ${excerpt(text)}`);
    const [, name, quoted, plain = ""] = match;
    parameters.set(sliceTrimmed(name).toLowerCase(), quoted?.replaceAll('\\"', '"') ?? sliceTrimmed(plain));
  }
  return parameters;
}

function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  codecOf("iso-8859-1").write(text, bytes, 0);
  return bytes;
}

/** Finds text that starts with CR. A boundary holds no other CR, so the search is linear. */
function indexOf(bytes: Uint8Array, from: number, text: string): number {
  let at = bytes.indexOf(CR, from);
  while (at >= 0 && !startsWith(bytes, at, text)) at = bytes.indexOf(CR, at + 1);
  return at;
}

function startsWith(bytes: Uint8Array, at: number, text: string): boolean {
  let count = 0;
  while (count < text.length && bytes[at + count] === text.charCodeAt(count)) count++;
  return count === text.length;
}

function malformed(reason: string): ParseError {
  return new ParseError(`Cannot read the body as a multipart form: ${reason}`);
}
