import { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import type { HeaderElement } from "./header_element.ts";
import type { NameValuePair } from "./name_value_pair.ts";
import { formatToString } from "./scratch.ts";
import { checkToken, checkWritable, excerpt, isToken, refusal } from "./syntax.ts";
import { ValueReader } from "./value_reader.ts";

const SEPARATORS = ' ;,:@()<>\\"/[]?={}\t';
const UNSAFE_CHARS = '"\\';

/**
 * Writes header elements and parameters, quoting values so that they read back as they were.
 *
 * Static methods give strings. Instance methods append to a buffer, or to a new one for `null`. Text that could
 * change the structure of a header throws `ProtocolError`, and leaves the buffer as it was.
 *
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
  /** The formatter that serves when none is given. */
  static readonly INSTANCE: BasicHeaderValueFormatter = /* @__PURE__ */ new BasicHeaderValueFormatter();

  /** Formats elements, separated by commas; `quote` forces quotes around values. */
  static formatElements(
    elements: Iterable<HeaderElement>,
    quote = false,
    formatter?: BasicHeaderValueFormatter | null,
  ): string {
    return formatToString((buffer) =>
      (formatter ?? BasicHeaderValueFormatter.INSTANCE).formatElements(buffer, elements, quote)
    );
  }

  /** Formats one element with its parameters. */
  static formatHeaderElement(
    element: HeaderElement,
    quote = false,
    formatter?: BasicHeaderValueFormatter | null,
  ): string {
    return formatToString((buffer) =>
      (formatter ?? BasicHeaderValueFormatter.INSTANCE).formatHeaderElement(buffer, element, quote)
    );
  }

  /** Formats pairs, separated by semicolons. */
  static formatParameters(
    pairs: Iterable<NameValuePair>,
    quote = false,
    formatter?: BasicHeaderValueFormatter | null,
  ): string {
    return formatToString((buffer) =>
      (formatter ?? BasicHeaderValueFormatter.INSTANCE).formatParameters(buffer, pairs, quote)
    );
  }

  /** Formats one pair. */
  static formatNameValuePair(pair: NameValuePair, quote = false, formatter?: BasicHeaderValueFormatter | null): string {
    return formatToString((buffer) =>
      (formatter ?? BasicHeaderValueFormatter.INSTANCE).formatNameValuePair(buffer, pair, quote)
    );
  }

  /** Appends elements, separated by commas; `quote` forces quotes around values. */
  formatElements(buffer: CharArrayBuffer | null, elements: Iterable<HeaderElement>, quote = false): CharArrayBuffer {
    return appendAll(buffer, elements, ", ", (out, element) => this.formatHeaderElement(out, element, quote));
  }

  /** Appends one element with its parameters. Its name need not be a token, as `text/html` is not. */
  formatHeaderElement(buffer: CharArrayBuffer | null, element: HeaderElement, quote = false): CharArrayBuffer {
    return appendWhole(buffer, (out) => {
      this.#appendPair(out, checkElementName(element.name), element.value, quote);
      for (const pair of element.parameters) this.formatNameValuePair(out.append("; "), pair, quote);
    });
  }

  /** Appends pairs, separated by semicolons, with none before the first. */
  formatParameters(buffer: CharArrayBuffer | null, pairs: Iterable<NameValuePair>, quote = false): CharArrayBuffer {
    return appendAll(buffer, pairs, "; ", (out, pair) => this.formatNameValuePair(out, pair, quote));
  }

  /** Appends one pair, whose name must be a token. */
  formatNameValuePair(buffer: CharArrayBuffer | null, pair: NameValuePair, quote = false): CharArrayBuffer {
    return appendWhole(
      buffer,
      (out) => this.#appendPair(out, checkToken("a parameter name", pair.name), pair.value, quote),
    );
  }

  /** Appends a value, without the `=` before it. */
  protected doFormatValue(buffer: CharArrayBuffer, value: string, quote: boolean): void {
    for (let i = 0; i < value.length && !quote; i++) quote = this.isSeparator(value[i]);
    if (quote) buffer.append('"');
    let start = 0;
    for (let i = 0; i < value.length; i++) {
      if (!this.isUnsafe(value[i])) continue;
      buffer.append(value, start, i - start).append("\\");
      start = i;
    }
    buffer.append(value, start);
    if (quote) buffer.append('"');
  }

  /** Tells whether a character makes a value need quotes. */
  protected isSeparator(char: string): boolean {
    return SEPARATORS.includes(char);
  }

  /** Tells whether a character needs a backslash. */
  protected isUnsafe(char: string): boolean {
    return char === '"' || char === "\\";
  }

  #appendPair(buffer: CharArrayBuffer, name: string, value: string | null, quote: boolean): void {
    buffer.append(name);
    if (value === null) return;
    // RFC 8187, section 3.2.2: an extended value, as of `filename*`, is never a quoted string.
    const extended = name.length > 1 && name.endsWith("*");
    this.doFormatValue(buffer.append("="), checkWritable(`the value of ${name}`, value), quote && !extended);
  }
}

function checkElementName(name: string): string {
  if (isToken(checkWritable("an element name", name)) || new ValueReader(`${name},`).word(true) === name) return name;
  throw refusal(`${excerpt(name)} as an element name: it would not read back as one`);
}

function appendWhole(buffer: CharArrayBuffer | null, append: (buffer: CharArrayBuffer) => void): CharArrayBuffer {
  buffer ??= new CharArrayBuffer();
  const { length } = buffer;
  try {
    append(buffer);
    return buffer;
  } catch (error) {
    buffer.length = length;
    throw error;
  }
}

function appendAll<T>(
  buffer: CharArrayBuffer | null,
  items: Iterable<T>,
  separator: string,
  append: (buffer: CharArrayBuffer, item: T) => void,
): CharArrayBuffer {
  return appendWhole(buffer, (out) => {
    let count = 0;
    for (const item of items) append(count++ > 0 ? out.append(separator) : out, item);
  });
}
