import { codecOf } from "../buffer/encoding/charset.ts";
import { checkWellFormed } from "../buffer/encoding/utf8.ts";
import { ParseError } from "../errors.ts";
import { excerpt, refusal } from "./syntax.ts";

/**
 * The meaning of a parameter such as `filename*` (RFC 8187).
 *
 * @category Headers
 */
export interface ExtendedValue {
  /** The decoded text. */
  value: string;
  /** The language tag, or `""`. */
  language: string;
}

/**
 * Encodes any text as the value of a parameter such as `filename*` (RFC 8187).
 *
 * @throws {ProtocolError} If `language` is not a language tag.
 * @throws {CharacterCodingError} If `value` holds a lone surrogate.
 * @category Headers
 * @example
 * ```ts
 * import { formatExtendedValue } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatExtendedValue("naïve.txt"), "UTF-8''na%C3%AFve.txt");
 * ```
 */
export function formatExtendedValue(value: string, language = ""): string {
  if (!/^[a-z\d-]*$/i.test(language)) throw refusal(`${excerpt(language)} as a language tag`);
  checkWellFormed(value);
  const encoded = encodeURIComponent(value).replace(
    /['()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `UTF-8'${language}'${encoded}`;
}

/**
 * Decodes the value of a parameter such as `filename*`, in UTF-8 or ISO-8859-1 (RFC 8187).
 *
 * @throws {ParseError} If the text is malformed, or its bytes are not valid in its charset.
 * @category Headers
 * @example
 * ```ts
 * import { parseExtendedValue } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseExtendedValue("UTF-8'fr'na%C3%AFve.txt"), { value: "naïve.txt", language: "fr" });
 * ```
 */
export function parseExtendedValue(text: string): ExtendedValue {
  const match = /^(utf-8|iso-8859-1)'([a-z\d-]*)'([ -~]*)$/i.exec(text);
  if (!match) throw new ParseError(`Expected UTF-8'language'text but found ${excerpt(text)}`, { offset: 0 });
  const [, charset, language, encoded] = match;
  const offset = text.search(/%(?![\da-f]{2})/i);
  if (offset >= 0) throw new ParseError(`Expected two hex digits after % in ${excerpt(text)}`, { offset });
  const units = encoded.match(/%..|./g) ?? [];
  const bytes = Uint8Array.from(units, (unit) => unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0));
  try {
    return { value: codecOf(/^u/i.test(charset) ? "utf-8" : "iso-8859-1").read(bytes, 0, bytes.length), language };
  } catch (cause) {
    throw new ParseError(`The bytes of ${excerpt(text)} are not ${charset}`, {
      cause,
      offset: text.length - encoded.length,
    });
  }
}
