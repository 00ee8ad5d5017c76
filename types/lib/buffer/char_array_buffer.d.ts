import { type ArrayBufferOptions } from "./array_storage.js";
import { Inspectable } from "./inspectable.js";
/**
 * An array of UTF-16 code units that grows as it is appended to.
 */ export declare class CharArrayBuffer extends Inspectable {
  /** Makes an empty buffer from a capacity or from options. */ constructor(options?: number | ArrayBufferOptions);
  /** The number of code units held. It can be set to anything up to the capacity. */ get length(): number;
  set length(length: number);
  /** How many code units fit before the buffer grows. */ get capacity(): number;
  /** Whether the length is 0. */ get isEmpty(): boolean;
  /** Whether the length has reached the capacity. */ get isFull(): boolean;
  /** The storage itself, shared until the buffer grows. */ get array(): Uint16Array<ArrayBuffer>;
  /**
   * Appends `length` characters of `source` from `offset`.
   *
   * A `Uint8Array` or `ByteArrayBuffer` is read as ISO-8859-1, a `Uint16Array` as code units, and anything else as
   * `String(source)`.
   */ append(source: unknown, offset?: number, length?: number): this;
  /** Reads the code unit at `index`, as a string. */ charAt(index: number): string;
  /** Reads the code unit at `index`, as a number. */ charCodeAt(index: number): number;
  /** Finds a character from `from` up to `to`; −1 if it is not there. */ indexOf(char: string, from?: number, to?: number): number;
  /** Copies the text from `start` up to `end`. */ substring(start: number, end?: number): string;
  /** Copies the text from `start` up to `end`, without the spaces, tabs, CRs and LFs around it. */ substringTrimmed(start: number, end?: number): string;
  /** Copies the text from `start` up to `end`, as {@linkcode substring} does. */ subSequence(start: number, end: number): string;
  /** Grows to a capacity of at least `required`. */ ensureCapacity(required: number): this;
  /** Sets {@linkcode length}, in a chain of calls. */ setLength(length: number): this;
  /** Empties the buffer, keeping its capacity. */ clear(): this;
  /** Copies the code units held. */ toCharArray(): Uint16Array<ArrayBuffer>;
  /** Gives the text held. */ override toString(): string;
  /** Makes `console.log` show the length, the capacity and the start of the text. @internal */ protected override preview(): string;
}
