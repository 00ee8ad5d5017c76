import { bytesOf, copyOf, EMPTY, hexDump, resized, spanOf, viewOf, zeros } from "../internal/bytes.ts";
import { checkByte, checkCount, checkRange, checkSpan, wrongType } from "../internal/checks.ts";
import { type ArrayBufferOptions, capacitiesOf, checkAttached, indexWithin } from "./common/array_storage.ts";
import { nextCapacity } from "./common/growth.ts";
import { Inspectable } from "./common/inspectable.ts";
import { underflow } from "./common/underflow.ts";
import { codecOf } from "./encoding/charset.ts";

/**
 * Text that is not a string, such as a `CharArrayBuffer`.
 *
 * @category Buffers
 */
export interface CharSource {
  /** The number of UTF-16 code units. */
  readonly length: number;
  /** Copies the text from `start` up to `end`. */
  substring(start: number, end: number): string;
}

/**
 * A byte array that grows as it is appended to.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { ByteArrayBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = new ByteArrayBuffer(2).append("OK").append(13).append(Uint8Array.of(10));
 * assertEquals(bytes.toByteArray(), Uint8Array.of(79, 75, 13, 10));
 * ```
 */
export class ByteArrayBuffer extends Inspectable {
  #bytes: Uint8Array<ArrayBuffer>;
  #length = 0;
  #maxCapacity: number;

  /** Makes an empty buffer from a capacity or from options. */
  constructor(options: number | ArrayBufferOptions = {}) {
    super();
    const [capacity, max] = capacitiesOf(options, arguments[1], "new ByteArrayBuffer(capacity).append(bytes)");
    this.#bytes = zeros(capacity);
    this.#maxCapacity = max;
  }

  /** The number of bytes held. It can be set to anything up to the capacity. */
  get length(): number {
    return this.#length;
  }

  set length(length: number) {
    this.#length = checkRange("a length", length, 0, this.#bytes.length);
  }

  /** How many bytes fit before the buffer grows. */
  get capacity(): number {
    return this.#bytes.length;
  }

  /** Whether the length is 0. */
  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Whether the length has reached the capacity. */
  get isFull(): boolean {
    return this.#length === this.#bytes.length;
  }

  /** The storage itself, shared until the buffer grows. */
  get array(): Uint8Array<ArrayBuffer> {
    return this.#bytes === EMPTY ? new Uint8Array(0) : this.#bytes;
  }

  /** Appends one byte, or `length` bytes or characters from `offset`. Characters must be ISO-8859-1. */
  append(
    source: number | ArrayBufferView | ArrayBufferLike | ByteArrayBuffer | string | CharSource,
    offset = 0,
    length?: number,
  ): this {
    if (typeof source === "number") {
      checkByte(source);
      this.#reserve(this.#length + 1)[this.#length++] = source;
      return this;
    }
    if (source instanceof Uint8Array) {
      const bytes = spanOf(source, offset, length);
      this.#reserve(this.#length + bytes.length).set(bytes, this.#length);
      this.#length += bytes.length;
      return this;
    }
    const items = source instanceof ByteArrayBuffer ? source : itemsOf(source);
    length ??= items.length - offset;
    checkSpan(offset, length, items.length);
    if (typeof items === "string" || "substring" in items) {
      const text = items.substring(offset, offset + length);
      const latin1 = codecOf("iso-8859-1");
      latin1.write(text, this.#reserve(this.#length + latin1.measure(text)), this.#length);
    } else {
      const bytes = items instanceof ByteArrayBuffer ? items.#bytes : items;
      this.#reserve(this.#length + length).set(viewOf(bytes, offset, length), this.#length);
    }
    this.#length += length;
    return this;
  }

  /** Reads the signed byte at `index`. */
  byteAt(index: number): number {
    if (checkCount("an index", index) >= this.#length) throw underflow(1, index, this.#length);
    return checkAttached(this.#bytes, this.#length)[index] << 24 >> 24;
  }

  /** Finds a byte, signed or unsigned, from `from` up to `to`; −1 if it is not there. */
  indexOf(byte: number, from = 0, to: number = this.#length): number {
    checkByte(byte);
    return indexWithin(this.#bytes, this.#length, byte & 0xff, from, to);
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

  /** Copies the bytes held. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return copyOf(this.#bytes, 0, this.#length);
  }

  /**
   * Gives the bytes held and empties the buffer. If they fill the storage, it goes along in place of a copy.
   *
   * @internal
   * @ignore
   */
  takeBytes(): Uint8Array<ArrayBuffer> {
    const bytes = this.#bytes, length = this.#length;
    this.#length = 0;
    if (length === 0 || length < bytes.length) return bytes.slice(0, length);
    this.#bytes = EMPTY;
    return bytes;
  }

  /** Shows the length, the capacity and the first bytes. */
  override toString(): string {
    if (this.#bytes.length < this.#length) return "ByteArrayBuffer[detached]";
    return `ByteArrayBuffer[length=${this.#length} cap=${this.capacity}: ${hexDump(this.#bytes, 0, this.#length)}]`;
  }

  #reserve(required: number): Uint8Array {
    if (required > this.#bytes.length) {
      this.#bytes = resized(this.#bytes, this.#length, nextCapacity(this.capacity, required, this.#maxCapacity));
    }
    return this.#bytes;
  }
}

function itemsOf(source: ArrayBufferView | ArrayBufferLike | string | CharSource): Uint8Array | string | CharSource {
  if (typeof (source as CharSource)?.substring === "function") return source as string | CharSource;
  if (source instanceof Uint16Array) {
    throw wrongType(source, "bytes, since it may hold characters: pass a Uint8Array or a string");
  }
  return bytesOf(source as ArrayBufferView);
}
