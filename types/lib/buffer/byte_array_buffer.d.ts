import { type ArrayBufferOptions } from "./array_storage.js";
import { Inspectable } from "./inspectable.js";
/** Text that is not a string, such as a `CharArrayBuffer`. */ export interface CharSource {
  /** The number of UTF-16 code units. */ readonly length: number;
  /** Copies the text from `start` up to `end`. */ substring(start: number, end: number): string;
}
/**
 * A byte array that grows as it is appended to.
 */ export declare class ByteArrayBuffer extends Inspectable {
  /** Makes an empty buffer from a capacity or from options. */ constructor(options?: number | ArrayBufferOptions);
  /** The number of bytes held. It can be set to anything up to the capacity. */ get length(): number;
  set length(length: number);
  /** How many bytes fit before the buffer grows. */ get capacity(): number;
  /** Whether the length is 0. */ get isEmpty(): boolean;
  /** Whether the length has reached the capacity. */ get isFull(): boolean;
  /** The storage itself, shared until the buffer grows. */ get array(): Uint8Array<ArrayBuffer>;
  /** Appends one byte, or `length` bytes or characters from `offset`. Characters must be ISO-8859-1. */ append(source: number | Uint8Array | ByteArrayBuffer | string | CharSource, offset?: number, length?: number): this;
  /** Reads the signed byte at `index`. */ byteAt(index: number): number;
  /** Finds a byte, signed or unsigned, from `from` up to `to`; −1 if it is not there. */ indexOf(byte: number, from?: number, to?: number): number;
  /** Grows to a capacity of at least `required`. */ ensureCapacity(required: number): this;
  /** Sets {@linkcode length}, in a chain of calls. */ setLength(length: number): this;
  /** Empties the buffer, keeping its capacity. */ clear(): this;
  /** Copies the bytes held. */ toByteArray(): Uint8Array<ArrayBuffer>;
  /** Shows the length, the capacity and the first bytes. */ override toString(): string;
}
