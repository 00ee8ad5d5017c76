import { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import type { BasicHeaderElement } from "./header_element.js";
/** A header or trailer field. */ export interface Header {
  /** The name, in its own case. */ readonly name: string;
  /** The value, one character for each byte on the wire. */ readonly value: string;
}
/**
 * An immutable header field. It is checked when it is written, not when it is made.
 */ export declare class BasicHeader implements Header {
  /** The name, in its own case. */ readonly name: string;
  /** The value, one character for each byte on the wire. */ readonly value: string;
  /** Makes a header. */ constructor(name: string, value: string);
  /** The elements of the value, parsed on each access. */ get elements(): BasicHeaderElement[];
  /** Shows `name: value`, unchecked. */ toString(): string;
}
/**
 * A header that was parsed, and can still show its line as it came.
 */ export declare class FormattedHeader extends BasicHeader {
  /** Makes a header from its parts and, unless that is just `name: value`, its line. */ constructor(name: string, value: string, line?: string);
  /** The line, with folds joined and without its line end. */ get line(): string;
  /** A copy of {@linkcode line} in a buffer. */ get buffer(): CharArrayBuffer;
  /** The index just after the colon in {@linkcode buffer}. */ get valuePos(): number;
}
