import { ParseError } from "../errors.ts";
import { BasicHeader, type Header } from "../header/header.ts";
import { BasicNameValuePair, type NameValuePair } from "../header/name_value_pair.ts";
import {
  checkToken,
  checkValue,
  COMMA,
  EQUALS,
  equalsIgnoreCase,
  excerpt,
  isToken,
  isWritable,
  refusal,
  SEMICOLON,
  sliceTrimmed,
} from "../header/syntax.ts";
import { BasicHeaderValueFormatter } from "../header/value_formatter.ts";
import { ValueReader } from "../header/value_reader.ts";
import { checkOptions } from "../internal/options.ts";
import { leadingMimeType, usualParameters } from "./media_type.ts";

/**
 * An immutable media type with its parameters.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { ContentType } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const type = ContentType.parse("Multipart/Related; boundary=ab/cd;");
 * assertEquals(type.getParameter("boundary"), "ab/cd");
 * assertEquals(type.withCharset("utf-8").toString(), 'multipart/related; boundary="ab/cd"; charset=utf-8');
 * ```
 */
export class ContentType {
  /** `application/json`. */
  static readonly APPLICATION_JSON: ContentType = /* @__PURE__ */ ContentType.create("application/json");
  /** `application/x-www-form-urlencoded`. */
  static readonly APPLICATION_FORM_URLENCODED: ContentType = /* @__PURE__ */ ContentType.create(
    "application/x-www-form-urlencoded",
  );
  /** `application/octet-stream`. */
  static readonly APPLICATION_OCTET_STREAM: ContentType = /* @__PURE__ */ ContentType.create(
    "application/octet-stream",
  );
  /** `application/xml` in UTF-8. */
  static readonly APPLICATION_XML: ContentType = /* @__PURE__ */ ContentType.create("application/xml", "UTF-8");
  /** `text/html` in UTF-8. */
  static readonly TEXT_HTML: ContentType = /* @__PURE__ */ ContentType.create("text/html", "UTF-8");
  /** `text/plain` in UTF-8. */
  static readonly TEXT_PLAIN: ContentType = /* @__PURE__ */ ContentType.create("text/plain", "UTF-8");

  /** The `type/subtype`, in lower case. */
  declare readonly mimeType: string;
  /** The parameters, in their own order and case. */
  declare readonly parameters: readonly NameValuePair[];
  #header: BasicHeader | undefined;

  private constructor(mimeType: string, parameters: readonly NameValuePair[]) {
    this.mimeType = mimeType;
    this.parameters = parameters;
  }

  /** Makes a content type from a `type/subtype` and either a charset or parameters. */
  static create(mimeType: string, parameters: string | Readonly<Record<string, string>> = {}): ContentType {
    if (!isMimeType(mimeType)) throw refusal(`${excerpt(mimeType)} as a media type: expected type/subtype`);
    return new ContentType(mimeType.toLowerCase(), []).withParameters(
      typeof parameters === "string" ? { charset: parameters } : parameters,
    );
  }

  /** Parses the value of a `Content-Type` header, or throws `ParseError`. */
  static parse(value: string): ContentType {
    const usualType = leadingMimeType(value);
    const usual = usualType === undefined ? undefined : usualParameters(value, usualType.length);
    if (usual) return new ContentType(usualType!, usual);
    const reader = new ValueReader(value);
    const mimeType = reader.word(true);
    if (reader.stop === EQUALS || !isMimeType(mimeType)) {
      throw new ParseError(`Expected type/subtype but found ${excerpt(value)}`, { offset: 0 });
    }
    const parameters = reader.stop === SEMICOLON ? readParameters(reader, value) : [];
    if (reader.stop === COMMA) {
      throw new ParseError(`Expected one media type but found a list in ${excerpt(value)}`, { offset: reader.at - 1 });
    }
    return new ContentType(mimeType.toLowerCase(), parameters);
  }

  /** Parses the content type of an entity; `null` if it has none. */
  static get(entity: { readonly contentType: Header | null } | null): ContentType | null {
    return entity?.contentType ? ContentType.parse(entity.contentType.value) : null;
  }

  /** The `charset` parameter, as it was spelled. */
  get charset(): string | null {
    return this.getParameter("charset");
  }

  /** Finds the value of the first parameter of this name, in any case. */
  getParameter(name: string): string | null {
    for (let i = 0, { parameters } = this; i < parameters.length; i++) {
      if (equalsIgnoreCase(parameters[i].name, name)) return parameters[i].value;
    }
    return null;
  }

  /** Makes a copy with this charset. */
  withCharset(charset: string): ContentType {
    return this.withParameters({ charset });
  }

  /** Makes a copy with these parameters in place of any of the same names. */
  withParameters(parameters: Readonly<Record<string, string>>): ContentType {
    checkOptions(parameters, "withParameters({ name: value })");
    const added = Object.entries(parameters).map(([name, value]) =>
      new BasicNameValuePair(checkToken("a parameter name", name), checkValue(name, value))
    );
    const kept = this.parameters.filter((old) => !added.some(({ name }) => equalsIgnoreCase(name, old.name)));
    return new ContentType(this.mimeType, [...kept, ...added]);
  }

  /** Formats the value of a `Content-Type` header. */
  toString(): string {
    return this.toHeader().value;
  }

  /**
   * Gives the `Content-Type` header, which every entity of this type shares.
   *
   * @internal
   * @ignore
   */
  toHeader(): BasicHeader {
    return this.#header ??= new BasicHeader(
      "Content-Type",
      this.parameters.reduce((text, pair) => `${text}; ${formatParameter(pair)}`, this.mimeType),
    );
  }
}

function isMimeType(text: string): boolean {
  return leadingMimeType(text)?.length === text.length;
}

/** Reads parameters up to a comma. Junk without `=` is skipped, and a quote in it opens nothing. */
function readParameters(reader: ValueReader, text: string): NameValuePair[] {
  const parameters = [];
  const nameEnd = /[=;,]|$/g;
  do {
    const offset = nameEnd.lastIndex = reader.at;
    const { index, 0: delimiter } = nameEnd.exec(text)!;
    if (delimiter !== "=" && !isToken(sliceTrimmed(text, offset, index))) {
      reader.at = index;
      reader.word(true);
      continue;
    }
    const pair = reader.pair();
    if (!isToken(pair.name)) {
      throw new ParseError(`The parameter name ${excerpt(pair.name)} is not a valid token`, { offset });
    }
    if (!isWritable(pair.value ?? "")) {
      throw new ParseError(`The parameter ${pair.name} holds CR, LF, NUL or a character above U+00FF`, { offset });
    }
    parameters.push(pair);
  } while (reader.stop === SEMICOLON);
  return parameters;
}

function formatParameter(pair: NameValuePair): string {
  // RFC 9110, section 5.6.6: a value that is not a token, even an empty one, is quoted.
  return pair.value !== null && isToken(pair.value)
    ? `${pair.name}=${pair.value}`
    : BasicHeaderValueFormatter.formatNameValuePair(pair, true);
}
