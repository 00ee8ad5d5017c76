import { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import type { HeaderElement } from "./header_element.js";
import type { NameValuePair } from "./name_value_pair.js";
/**
 * Writes header elements and parameters, quoting values so that they read back as they were.
 *
 * Static methods give strings. Instance methods append to a buffer, or to a new one for `null`. Text that could
 * change the structure of a header throws `ProtocolError`, and leaves the buffer as it was.
 */ export declare class BasicHeaderValueFormatter {
  /** The characters that make a value need quotes. */ static readonly SEPARATORS: string;
  /** The characters that need a backslash within quotes. */ static readonly UNSAFE_CHARS: string;
  /** The formatter that serves when none is given. */ static readonly INSTANCE: BasicHeaderValueFormatter;
  /** Formats elements, separated by commas; `quote` forces quotes around values. */ static formatElements(elements: Iterable<HeaderElement>, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Formats one element with its parameters. */ static formatHeaderElement(element: HeaderElement, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Formats pairs, separated by semicolons. */ static formatParameters(pairs: Iterable<NameValuePair>, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Formats one pair. */ static formatNameValuePair(pair: NameValuePair, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Appends elements, separated by commas; `quote` forces quotes around values. */ formatElements(buffer: CharArrayBuffer | null, elements: Iterable<HeaderElement>, quote?: boolean): CharArrayBuffer;
  /** Appends one element with its parameters. Its name need not be a token, as `text/html` is not. */ formatHeaderElement(buffer: CharArrayBuffer | null, element: HeaderElement, quote?: boolean): CharArrayBuffer;
  /** Appends pairs, separated by semicolons, with none before the first. */ formatParameters(buffer: CharArrayBuffer | null, pairs: Iterable<NameValuePair>, quote?: boolean): CharArrayBuffer;
  /** Appends one pair, whose name must be a token. */ formatNameValuePair(buffer: CharArrayBuffer | null, pair: NameValuePair, quote?: boolean): CharArrayBuffer;
  /** Appends a value, without the `=` before it. */ protected doFormatValue(buffer: CharArrayBuffer, value: string, quote: boolean): void;
  /** Tells whether a character makes a value need quotes. */ protected isSeparator(char: string): boolean;
  /** Tells whether a character needs a backslash. */ protected isUnsafe(char: string): boolean;
}
