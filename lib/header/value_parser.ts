import type { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import { BasicHeaderElement } from "./header_element.ts";
import type { BasicNameValuePair } from "./name_value_pair.ts";
import { cursorFor, type ParserCursor } from "./parser_cursor.ts";
import { SEMICOLON } from "./syntax.ts";
import { ValueReader } from "./value_reader.ts";

/**
 * Splits header values into elements and parameters.
 *
 * Any text parses. A comma within quotes, or within a leading `<uri>`, splits nothing. `Set-Cookie` is not a list, so
 * read it with `parseSetCookie`.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeaderValueParser } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const [a, b] = BasicHeaderValueParser.parseElements('a="1,2"; q=0.5, b');
 * assertEquals([a.value, a.parameters[0].value, b.value], ["1,2", "0.5", null]);
 * ```
 */
export class BasicHeaderValueParser {
  /** The default parser. */
  static readonly INSTANCE: BasicHeaderValueParser = /* @__PURE__ */ new BasicHeaderValueParser();

  /** Parses all the elements of a value. */
  static parseElements(value: string, parser?: BasicHeaderValueParser | null): BasicHeaderElement[] {
    return (parser ?? BasicHeaderValueParser.INSTANCE).parseElements(value);
  }

  /** Parses the first element of a value. */
  static parseHeaderElement(value: string, parser?: BasicHeaderValueParser | null): BasicHeaderElement {
    return (parser ?? BasicHeaderValueParser.INSTANCE).parseHeaderElement(value);
  }

  /** Parses pairs separated by semicolons, up to a comma. */
  static parseParameters(value: string, parser?: BasicHeaderValueParser | null): BasicNameValuePair[] {
    return (parser ?? BasicHeaderValueParser.INSTANCE).parseParameters(value);
  }

  /** Parses the first pair of a value. */
  static parseNameValuePair(value: string, parser?: BasicHeaderValueParser | null): BasicNameValuePair {
    return (parser ?? BasicHeaderValueParser.INSTANCE).parseNameValuePair(value);
  }

  /** Parses the elements from the cursor on, leaving out empty ones. */
  parseElements(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicHeaderElement[] {
    cursor = cursorFor(text, cursor);
    const elements = [];
    while (!cursor.atEnd) {
      const element = this.parseHeaderElement(text, cursor);
      if (element.name !== "" || element.value !== null || element.parameterCount > 0) elements.push(element);
    }
    return elements;
  }

  /** Parses one element, and moves the cursor past its comma. */
  parseHeaderElement(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicHeaderElement {
    return read(text, cursor, (reader) => {
      const { name, value } = reader.pair();
      return new BasicHeaderElement(name, value, reader.stop === SEMICOLON ? reader.parameters() : null);
    });
  }

  /** Parses pairs separated by semicolons, and moves the cursor past the comma that ends them. */
  parseParameters(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicNameValuePair[] {
    return read(text, cursor, (reader) => reader.parameters());
  }

  /** Parses one pair, and moves the cursor past its delimiter. */
  parseNameValuePair(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicNameValuePair {
    return read(text, cursor, (reader) => reader.pair());
  }
}

function read<T>(text: string | CharArrayBuffer, given: ParserCursor | undefined, rule: (reader: ValueReader) => T): T {
  const cursor = cursorFor(text, given);
  const reader = new ValueReader(text, cursor.pos, cursor.upperBound);
  const result = rule(reader);
  cursor.updatePos(reader.at);
  return result;
}
