// Each runtime has a parser of forms, but they differ on what is malformed: a cut-off upload can pass as whole.
import { readLatin1 } from "../buffer/encoding/charset.ts";
import { ParseError } from "../errors.ts";
import { CR, EQUALS, excerpt, hexValue, isBlank, LF, sliceTrimmed, SPACE } from "../header/syntax.ts";
import { EMPTY, viewOf } from "../internal/bytes.ts";

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const HYPHEN = 0x2d;

/** A field whose text is not yet decoded, since a later one may name the charset. */
export interface RawField {
  /** What `Content-Disposition` says, such as `name` and `filename*`, with one character for each byte. */
  readonly parameters: { readonly [name: string]: string | undefined };
  /** The content type of a part, or `""`; a URL-encoded field has none. */
  readonly type?: string;
  /** Valid only until the next field is asked for. */
  readonly content: Uint8Array;
}

/** Parses `application/x-www-form-urlencoded`. As in the URL standard, a `%` without two hex digits is itself. */
export function* parseUrlEncoded(bytes: Uint8Array): Generator<RawField> {
  const field = new Uint8Array(bytes.length);
  let name: string | undefined;
  let length = 0;
  for (let at = 0; at <= bytes.length; at++) {
    const byte = at < bytes.length ? bytes[at] : AMPERSAND;
    if (byte === EQUALS && name === undefined) {
      name = readLatin1(field, 0, length);
      length = 0;
    } else if (byte === AMPERSAND) {
      if (name !== undefined) yield { parameters: { name }, content: viewOf(field, 0, length) };
      else if (length > 0) yield { parameters: { name: readLatin1(field, 0, length) }, content: EMPTY };
      name = undefined;
      length = 0;
    } else {
      const escaped = byte === PERCENT ? hexValue(bytes[at + 1]) << 4 | hexValue(bytes[at + 2]) : -1;
      if (escaped >= 0) at += 2;
      field[length++] = escaped >= 0 ? escaped : byte === PLUS ? SPACE : byte;
    }
  }
}

/** Parses `multipart/form-data` (RFC 7578, and RFC 2046, section 5.1.1). */
export function* parseMultipart(bytes: Uint8Array, boundary: string): Generator<RawField> {
  if (!/^[ -~]+$/.test(boundary)) throw malformed("its content type has no valid boundary");
  const delimiter = `\r\n--${boundary}`;
  // The first delimiter needs no line end before it.
  let at = startsWith(bytes, 0, delimiter.slice(2)) ? -2 : indexOf(bytes, 0, delimiter);
  if (at === -1) throw malformed(`its boundary ${excerpt(boundary)} never appears`);
  for (;;) {
    at += delimiter.length;
    if (bytes[at] === HYPHEN && bytes[at + 1] === HYPHEN) return;
    while (isBlank(bytes[at])) at++;
    const end = indexOf(bytes, at, delimiter);
    if (end < 0) throw malformed("it ends before its closing boundary");
    if (bytes[at] !== CR || bytes[at + 1] !== LF) throw malformed("a boundary is not followed by a line end");
    // The line end of the next delimiter may also be the empty line of a part without content.
    const headEnd = indexOf(viewOf(bytes, 0, end + 2), at, "\r\n\r\n");
    if (headEnd < 0) throw malformed("a part has no empty line after its headers");
    const start = Math.min(headEnd + 4, end);
    yield partOf(readLatin1(bytes, at, headEnd - at), viewOf(bytes, start, end - start));
    at = end;
  }
}

function partOf(head: string, content: Uint8Array): RawField {
  head = head.replace(/\r\n(?=[ \t])/g, "");
  const disposition = /\r\ncontent-disposition:[ \t]*form-data[ \t]*(;[^\r]*)/i.exec(head)?.[1] ?? "";
  const type = sliceTrimmed(/\r\ncontent-type:([^\r]*)/i.exec(head)?.[1] ?? "");
  const parameters = parametersOf(disposition);
  const [name, filename] = ["name", "filename"]
    .map((key) => parameters.get(key)?.replace(/%(?:22|0D|0A)/g, decodeURIComponent));
  if (name === undefined && !parameters.has("name*")) {
    throw malformed("a part has no Content-Disposition of form-data with a name");
  }
  const extended = { "name*": parameters.get("name*"), "filename*": parameters.get("filename*") };
  return { parameters: { name, filename, ...extended }, type, content };
}

/**
 * Browsers send a backslash as it is and a quote as `%22`, while other clients escape both with a backslash. So `\"` is
 * a quote unless it ends the parameter, and any other backslash is data. A filename whose quotes do not pair up is
 * taken as it stands.
 */
function parametersOf(text: string): Map<string, string> {
  const parameter = /;[ \t]*([^=;]*)(?:=[ \t]*(?:"([^]*?)"[ \t]?(?=;|$)|((?<=filename\*?=)(?:"[^]*|[^;]*)|[^;"]*)))?/iy;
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
