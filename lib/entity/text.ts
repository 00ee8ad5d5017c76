import { type Charset, codecOf, isCharset } from "../buffer/encoding/charset.ts";
import { CharacterCodingError } from "../buffer/errors.ts";
import { excerpt } from "../header/syntax.ts";
import { BasicHeaderValueParser } from "../header/value_parser.ts";
import { ContentType } from "./content_type.ts";

const ALIASES: Record<string, Charset> = { utf8: "utf-8", latin1: "iso-8859-1", ascii: "us-ascii" };

function findCharset(label: string): Charset | undefined {
  if (label === "UTF-8") return "utf-8";
  const name = label.toLowerCase();
  return isCharset(name) ? name : Object.hasOwn(ALIASES, name) ? ALIASES[name] : undefined;
}

/** Finds the charset in which to encode text under a `charset` parameter, by default UTF-8. */
export function charsetFor(label: string | null): Charset {
  const charset = findCharset(label ?? "UTF-8");
  if (!charset) {
    throw new CharacterCodingError(`Cannot encode text as ${excerpt(label!)}: encode it yourself and send bytes`);
  }
  return charset;
}

let last = { contentType: "", charset: "" };

/** Finds the `charset` parameter of a content type, or `""`. Any text will do, so a sloppy type costs no body. */
export function charsetIn(contentType = ""): string {
  if (!contentType.includes(";")) return "";
  if (contentType !== last.contentType) last = { contentType, charset: parseCharset(contentType) ?? "" };
  return last.charset;
}

function parseCharset(contentType: string): string | null | undefined {
  try {
    return ContentType.parse(contentType).charset;
  } catch {
    return BasicHeaderValueParser.parseHeaderElement(contentType).getParameterByName("charset")?.value;
  }
}

/** Tells whether {@linkcode decodeText} knows a charset. */
export function canDecode(label: string): boolean {
  try {
    return Boolean(findCharset(label) ?? new TextDecoder(label));
  } catch {
    return false;
  }
}

/** Decodes a body in one of our charsets, or else in any that the runtime knows. */
export function decodeText(bytes: Uint8Array, label: string): string {
  const charset = findCharset(label);
  if (charset) return codecOf(charset).read(bytes, 0, bytes.length);
  // RFC 2781, section 4.3: plain UTF-16 is big-endian unless its mark says otherwise; `TextDecoder` assumes the
  // reverse.
  if (/^utf-16$/i.test(label)) label = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-16be";
  try {
    // Unless it is streaming, Node 20 reads windows-1252 as ISO-8859-1.
    const decoder = new TextDecoder(label, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    const reason = canDecode(label) ? "it is malformed" : "the charset is unknown";
    throw new CharacterCodingError(`Cannot decode the body as ${excerpt(label)}: ${reason}`, { cause });
  }
}
