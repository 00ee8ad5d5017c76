import { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import type { HeaderElement } from "./header_element.ts";
import type { NameValuePair } from "./name_value_pair.ts";
import { formatToString } from "./scratch.ts";
import { checkToken, checkValue, checkWritable, excerpt, refusal, tokenEnd } from "./syntax.ts";
import { ValueReader } from "./value_reader.ts";

const SEPARATORS = ' ;,:@()<>\\"/[]?={}\t';
const UNSAFE_CHARS = '"\\';

const SEPARATOR = /[ ;,:@()<>\\"/[\]?={}\t]/;
const USUAL_ELEMENT_NAME = /^[\w*+./-]+$/;
/** Text that can be written, and needs no backslash. */
const PLAIN_TEXT = /^[ !#-[\]-\xff]*$/;

/**
 * Writes header elements and parameters, quoting values so that they read back as they were.
 *
 * Static methods give strings. Instance methods append to `buffer`, or make a new buffer if it is `null`. Text that
 * could change the structure of a header throws `ProtocolError`, and leaves the buffer as it was.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeaderElement, BasicHeaderValueFormatter } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const element = new BasicHeaderElement("attachment", null, [{ name: "filename", value: 'a "b".txt' }]);
 * assertEquals(BasicHeaderValueFormatter.formatHeaderElement(element), 'attachment; filename="a \\"b\\".txt"');
 * ```
 */
export class BasicHeaderValueFormatter {
  /** The characters that make a value need quotes. */
  static readonly SEPARATORS: string = SEPARATORS;
  /** The characters that need a backslash within quotes. */
  static readonly UNSAFE_CHARS: string = UNSAFE_CHARS;
  /** The default formatter. */
  static readonly INSTANCE: BasicHeaderValueFormatter = /* @__PURE__ */ new BasicHeaderValueFormatter();

  /**
   * Formats elements, separated by commas; `quote` forces quotes around values.
   *
   * @throws {ProtocolError} If a name or a value would not read back as it is.
   */
  static formatElements(
    elements: Iterable<HeaderElement>,
    quote = false,
    formatter?: BasicHeaderValueFormatter | null,
  ): string {
    return formatter
      ? formatToString((buffer) => formatter.formatElements(buffer, elements, quote))
      : Array.from(elements, (element) => elementText(element, quote)).join(", ");
  }

  /**
   * Formats one element with its parameters.
   *
   * @throws {ProtocolError} If a name or a value would not read back as it is.
   */
  static formatHeaderElement(
    element: HeaderElement,
    quote = false,
    formatter?: BasicHeaderValueFormatter | null,
  ): string {
    return formatter
      ? formatToString((buffer) => formatter.formatHeaderElement(buffer, element, quote))
      : elementText(element, quote);
  }

  /** Formats pairs, separated by semicolons. */
  static formatParameters(
    pairs: Iterable<NameValuePair>,
    quote = false,
    formatter?: BasicHeaderValueFormatter | null,
  ): string {
    return formatter
      ? formatToString((buffer) => formatter.formatParameters(buffer, pairs, quote))
      : Array.from(pairs, (pair) => parameterText(pair, quote, quoted)).join("; ");
  }

  /** Formats one pair. */
  static formatNameValuePair(pair: NameValuePair, quote = false, formatter?: BasicHeaderValueFormatter | null): string {
    return formatter
      ? formatToString((buffer) => formatter.formatNameValuePair(buffer, pair, quote))
      : parameterText(pair, quote, quoted);
  }

  /** Appends elements, separated by commas; `quote` forces quotes around values. */
  formatElements(buffer: CharArrayBuffer | null, elements: Iterable<HeaderElement>, quote = false): CharArrayBuffer {
    const texts = Array.from(
      elements,
      (element) => BasicHeaderValueFormatter.formatHeaderElement(element, quote, this),
    );
    return appendTo(buffer, texts.join(", "));
  }

  /** Appends one element with its parameters. Its name need not be a token: `text/html` is allowed. */
  formatHeaderElement(buffer: CharArrayBuffer | null, element: HeaderElement, quote = false): CharArrayBuffer {
    let text = pairText(checkElementName(element.name), element.value, quote, this.#formatValue);
    for (const pair of element.parameters) {
      text += `; ${BasicHeaderValueFormatter.formatNameValuePair(pair, quote, this)}`;
    }
    return appendTo(buffer, text);
  }

  /** Appends pairs, separated by semicolons, with none before the first. */
  formatParameters(buffer: CharArrayBuffer | null, pairs: Iterable<NameValuePair>, quote = false): CharArrayBuffer {
    const texts = Array.from(pairs, (pair) => BasicHeaderValueFormatter.formatNameValuePair(pair, quote, this));
    return appendTo(buffer, texts.join("; "));
  }

  /** Appends one pair, whose name must be a token. */
  formatNameValuePair(buffer: CharArrayBuffer | null, pair: NameValuePair, quote = false): CharArrayBuffer {
    return appendTo(buffer, parameterText(pair, quote, this.#formatValue));
  }

  /** Appends a value, without the `=` before it. */
  protected doFormatValue(buffer: CharArrayBuffer, value: string, quote: boolean): void {
    const chars = value.split("");
    const escaped = chars.map((char) => this.isUnsafe(char) ? `\\${char}` : char).join("");
    buffer.append(quote || chars.some((char) => this.isSeparator(char)) ? `"${escaped}"` : escaped);
  }

  /** Tells whether a character makes a value need quotes. */
  protected isSeparator(char: string): boolean {
    return SEPARATORS.includes(char);
  }

  /** Tells whether a character needs a backslash. */
  protected isUnsafe(char: string): boolean {
    return UNSAFE_CHARS.includes(char);
  }

  #formatValue: ValueFormat = (value, quote) =>
    formatToString((buffer) => (this.doFormatValue(buffer, value, quote), buffer));
}

type ValueFormat = (value: string, quote: boolean) => string;

/** What `doFormatValue` gives when no hook is overridden, without a call for each character. */
function quoted(value: string, quote: boolean): string {
  if (!quote && !SEPARATOR.test(value)) return value;
  return `"${/["\\]/.test(value) ? value.replace(/["\\]/g, "\\$&") : value}"`;
}

function pairText(name: string, value: string | null, quote: boolean, format: ValueFormat): string {
  if (value === null) return name;
  // RFC 8187, section 3.2.2: an extended value, as of `filename*`, is never a quoted string.
  return `${name}=${format(checkValue(name, value), quote && !(name.length > 1 && name.endsWith("*")))}`;
}

function parameterText({ name, value }: NameValuePair, quote: boolean, format: ValueFormat): string {
  return pairText(checkToken("a parameter name", name), value, quote, format);
}

function elementText({ name, value, parameters }: HeaderElement, quote: boolean): string {
  let text = pairText(checkElementName(name), value, quote, quoted);
  for (const pair of parameters) text = withParameter(text, pair, quote);
  return text;
}

/** Adds the same text as `parameterText` gives, but scans a usual value only once or twice. */
function withParameter(text: string, pair: NameValuePair, quote: boolean): string {
  const { name, value } = pair;
  if (!quote && isShortToken(name) && typeof value === "string") {
    if (isShortToken(value)) return text + "; " + name + "=" + value;
    if (PLAIN_TEXT.test(value) && SEPARATOR.test(value)) return text + "; " + name + '="' + value + '"';
  }
  return `${text}; ${parameterText(pair, quote, quoted)}`;
}

/** Does what `isToken` does, faster where the text is a word or two. */
function isShortToken(text: string): boolean {
  return typeof text === "string" && text.length > 0 && tokenEnd(text, 0) === text.length;
}

function checkElementName(name: string): string {
  if (typeof name === "string" && USUAL_ELEMENT_NAME.test(name)) return name;
  if (new ValueReader(`${checkWritable(name, "an element name")},`).word(true) === name) return name;
  throw refusal(`${excerpt(name)} as an element name: it would not read back as one`);
}

function appendTo(buffer: CharArrayBuffer | null, text: string): CharArrayBuffer {
  return (buffer ?? new CharArrayBuffer(text.length)).append(text);
}
