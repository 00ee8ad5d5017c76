import type { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import { BasicHeaderElement } from "./header_element.js";
import type { BasicNameValuePair } from "./name_value_pair.js";
import { type ParserCursor } from "./parser_cursor.js";
/**
 * Splits header values into elements and parameters.
 *
 * Any text parses. A comma within quotes, or within a leading `<uri>`, splits nothing. `Set-Cookie` is not a list, so
 * read it with `parseSetCookie`.
 */ export declare class BasicHeaderValueParser {
  /** The parser that serves when none is given. */ static readonly INSTANCE: BasicHeaderValueParser;
  /** Parses all the elements of a value. */ static parseElements(value: string, parser?: BasicHeaderValueParser | null): BasicHeaderElement[];
  /** Parses the first element of a value. */ static parseHeaderElement(value: string, parser?: BasicHeaderValueParser | null): BasicHeaderElement;
  /** Parses pairs separated by semicolons, up to a comma. */ static parseParameters(value: string, parser?: BasicHeaderValueParser | null): BasicNameValuePair[];
  /** Parses the first pair of a value. */ static parseNameValuePair(value: string, parser?: BasicHeaderValueParser | null): BasicNameValuePair;
  /** Parses the elements from the cursor on, leaving out empty ones. */ parseElements(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicHeaderElement[];
  /** Parses one element, and moves the cursor past its comma. */ parseHeaderElement(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicHeaderElement;
  /** Parses pairs separated by semicolons, and moves the cursor past the comma that ends them. */ parseParameters(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicNameValuePair[];
  /** Parses one pair, and moves the cursor past its delimiter. */ parseNameValuePair(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicNameValuePair;
}
