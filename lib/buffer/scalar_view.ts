import { checkCount, checkRange } from "../internal/checks.ts";
import { BufferOverflowError, BufferUnderflowError } from "./errors.ts";

/**
 * A buffer's bytes seen as values of one type, in the buffer's byte order and at any alignment.
 *
 * `asIntBuffer` and its siblings make one. Its length is fixed, and its position is its own.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { IoBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = Uint8Array.of(9, 0, 1, 0, 2);
 * const shorts = IoBuffer.wrap(bytes).skip(1).asShortBuffer();
 * shorts.putAt(1, 0x0304);
 * assertEquals([...shorts], [1, 0x0304]);
 * assertEquals(bytes, Uint8Array.of(9, 0, 1, 3, 4));
 * ```
 */
export class ScalarView<T> implements Iterable<T> {
  /** The number of whole values in the view. */
  readonly length: number;
  #position = 0;
  #width: number;
  #read: (at: number) => T;
  #write: (at: number, value: T) => void;

  /**
   * Views `size` bytes as values of `width` bytes.
   *
   * @internal
   * @ignore
   */
  constructor(size: number, width: number, read: (at: number) => T, write: (at: number, value: T) => void) {
    this.length = Math.floor(size / width);
    this.#width = width;
    this.#read = read;
    this.#write = write;
  }

  /** The index of the next value to read or write. */
  get position(): number {
    return this.#position;
  }

  set position(position: number) {
    this.#position = checkRange("a position", position, 0, this.length);
  }

  /** The number of values from the position to the end. */
  get remaining(): number {
    return this.length - this.#position;
  }

  /** Reads the next value. */
  get(): T {
    const value = this.getAt(this.#position);
    this.#position++;
    return value;
  }

  /** Reads the value at `index`. */
  getAt(index: number): T {
    if (checkCount("an index", index) < this.length) return this.#read(index * this.#width);
    throw new BufferUnderflowError(`Cannot read value ${index} of a view of ${this.length}`);
  }

  /** Writes the next value. */
  put(value: T): this {
    this.putAt(this.#position, value);
    this.#position++;
    return this;
  }

  /** Writes the value at `index`. */
  putAt(index: number, value: T): this {
    if (checkCount("an index", index) >= this.length) {
      throw new BufferOverflowError(`Cannot write value ${index} of a view of ${this.length}`);
    }
    this.#write(index * this.#width, value);
    return this;
  }

  /** Yields every value, wherever the position is. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let index = 0; index < this.length; index++) yield this.getAt(index);
  }
}
