import { bytesOf } from "../internal/bytes.ts";
import { checkChar, checkCount, checkRange, checkSpan } from "../internal/checks.ts";
import { ByteArrayBuffer } from "./byte_array_buffer.ts";
import { type ArrayBufferOptions, capacitiesOf, checkAttached, indexWithin } from "./common/array_storage.ts";
import { nextCapacity } from "./common/growth.ts";
import { Inspectable } from "./common/inspectable.ts";
import { fromCodeUnits } from "./encoding/charset.ts";
import { BufferUnderflowError } from "./errors.ts";

/** Tells whether a code is a space, a tab, a CR or an LF. */
export function isWhitespace(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0d || code === 0x0a;
}

/**
 * An array of UTF-16 code units that grows as it is appended to.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { CharArrayBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const line = new CharArrayBuffer(64).append("Retry-After:  ").append(120);
 * assertEquals(line.substringTrimmed(line.indexOf(":") + 1), "120");
 * ```
 */
export class CharArrayBuffer extends Inspectable {
  #units: Uint16Array<ArrayBuffer>;
  #length = 0;
  #maxCapacity: number;

  /** Makes an empty buffer from a capacity or from options. */
  constructor(options: number | ArrayBufferOptions = {}) {
    super();
    const [capacity, max] = capacitiesOf(options, arguments[1], "new CharArrayBuffer(capacity).append(text)");
    this.#units = new Uint16Array(capacity);
    this.#maxCapacity = max;
  }

  /** The number of code units held. It can be set to anything up to the capacity. */
  get length(): number {
    return this.#length;
  }

  set length(length: number) {
    this.#length = checkRange("a length", length, 0, this.#units.length);
  }

  /** How many code units fit before the buffer grows. */
  get capacity(): number {
    return this.#units.length;
  }

  /** Whether the length is 0. */
  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Whether the length has reached the capacity. */
  get isFull(): boolean {
    return this.#length === this.#units.length;
  }

  /** The storage itself, shared until the buffer grows. */
  get array(): Uint16Array<ArrayBuffer> {
    return this.#units;
  }

  /**
   * Appends `length` characters of `source` from `offset`.
   *
   * A `Uint8Array`, `DataView`, `ArrayBuffer` or `ByteArrayBuffer` is read as ISO-8859-1, a `Uint16Array` as code
   * units, and anything else as `String(source)`.
   */
  append(source: unknown, offset = 0, length?: number): this {
    const items = typeof source === "string" ? source : itemsOf(source);
    length ??= items.length - offset;
    checkSpan(offset, length, items.length);
    const at = this.#length;
    const units = this.#reserve(at + length);
    if (typeof items !== "string") units.set(items.subarray(offset, offset + length), at);
    else for (let i = 0; i < length; i++) units[at + i] = items.charCodeAt(offset + i);
    this.#length = at + length;
    return this;
  }

  /** Reads the code unit at `index`, as a string. */
  charAt(index: number): string {
    return String.fromCharCode(this.charCodeAt(index));
  }

  /** Reads the code unit at `index`, as a number. */
  charCodeAt(index: number): number {
    if (checkCount("an index", index) < this.#length) return checkAttached(this.#units, this.#length)[index];
    throw new BufferUnderflowError(`Cannot read the character at position ${index}: the length is ${this.#length}`);
  }

  /** Finds a character from `from` up to `to`; −1 if it is not there. */
  indexOf(char: string, from = 0, to: number = this.#length): number {
    return indexWithin(this.#units, this.#length, checkChar(char), from, to);
  }

  /** Copies the text from `start` up to `end`. */
  substring(start: number, end: number = this.#length): string {
    checkSpan(start, end - start, this.#length);
    return fromCodeUnits(this.#units, start, end);
  }

  /** Copies the text from `start` up to `end`, without the spaces, tabs, CRs and LFs around it. */
  substringTrimmed(start: number, end: number = this.#length): string {
    checkSpan(start, end - start, this.#length);
    while (start < end && isWhitespace(this.#units[start])) start++;
    while (end > start && isWhitespace(this.#units[end - 1])) end--;
    return fromCodeUnits(this.#units, start, end);
  }

  /** Copies the text from `start` up to `end`, as {@linkcode substring} does. */
  subSequence(start: number, end: number): string {
    return this.substring(start, end);
  }

  /** Grows to a capacity of at least `required`. */
  ensureCapacity(required: number): this {
    if (!(required <= 0)) this.#reserve(checkCount("a capacity", required));
    return this;
  }

  /** Sets {@linkcode length}, in a chain of calls. */
  setLength(length: number): this {
    this.length = length;
    return this;
  }

  /** Empties the buffer, keeping its capacity. */
  clear(): this {
    return this.setLength(0);
  }

  /** Copies the code units held. */
  toCharArray(): Uint16Array<ArrayBuffer> {
    return this.#units.slice(0, this.#length);
  }

  /** Gives the text held. */
  override toString(): string {
    return fromCodeUnits(this.#units, 0, this.#length);
  }

  /**
   * Makes `console.log` show the length, the capacity and the start of the text.
   *
   * @internal
   * @ignore
   */
  protected override preview(): string {
    if (this.#units.length < this.#length) return "CharArrayBuffer[detached]";
    const preview = JSON.stringify(this.substring(0, Math.min(this.#length, 64))) + (this.#length > 64 ? "..." : "");
    return `CharArrayBuffer[length=${this.#length} cap=${this.capacity}: ${preview}]`;
  }

  #reserve(required: number): Uint16Array {
    if (required > this.#units.length) {
      const units = new Uint16Array(nextCapacity(this.#units.length, required, this.#maxCapacity));
      units.set(this.#units);
      this.#units = units;
    }
    return this.#units;
  }
}

function itemsOf(source: unknown): string | Uint8Array | Uint16Array {
  if (source instanceof CharArrayBuffer || source instanceof ByteArrayBuffer) {
    return source.array.subarray(0, source.length);
  }
  if (source instanceof DataView || source instanceof ArrayBuffer) return bytesOf(source);
  return source instanceof Uint8Array || source instanceof Uint16Array ? source : String(source);
}
