import { checkRange, describeValue } from "../internal/checks.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import type { ByteOrder } from "./byte_order.ts";
import { checkBufferOptions, checkNotOptions, isLittleEndianIn } from "./common/buffer_options.ts";
import { checkMaxCapacity, initialCapacity, MAX_CAPACITY } from "./common/growth.ts";
import { Cursor } from "./cursor/cursor.ts";
import { type Rules, rulesOf } from "./cursor/rules.ts";
import { storageOf } from "./cursor/storage.ts";
import { CursorBuffer } from "./cursor_buffer.ts";
import type { StringCharset } from "./encoding/charset_names.ts";
import {
  read1_2_4,
  read1_4,
  read2_4_8,
  size1_2_4,
  size1_4,
  size2_4_8,
  taggedWidth,
  write1_4,
} from "./encoding/tagged_int.ts";
import { readTaggedString, taggedStringSize, writeTaggedString } from "./encoding/tagged_string.ts";

/** How much of the default capacity is allocated at first. Most messages fit, and all of it takes far longer. */
const FIRST_SIZE = 256;

const DEFAULT_RULES = /* @__PURE__ */ rulesOf("to the capacity", MAX_CAPACITY);

type WrapOptions = GrowableByteBufferOptions & { offset?: number; length?: number };

/**
 * Options for a {@linkcode GrowableByteBuffer}.
 *
 * @category Buffers
 */
export interface GrowableByteBufferOptions {
  /** The initial capacity. Default 64 KiB, which is allocated only as it is needed. */
  capacity?: number;
  /** What the capacity is multiplied by when it runs out; more than 1. Default 2. */
  growFactor?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
  /** The charset of the text calls that name none. Default UTF-8. */
  charset?: StringCharset;
}

/**
 * A cursor buffer that grows whenever a write passes its limit, with compact integers and strings.
 *
 * The `1_4`, `1_2_4` and `2_4_8` integers carry their length in their top bits, and are always big-endian.
 *
 * @category Start here
 * @example
 * ```ts
 * import { GrowableByteBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const out = new GrowableByteBuffer({ capacity: 2 });
 * out.putInt1_2_4Bytes(300).putUtf8String("é").flip();
 * assertEquals([out.getInt1_2_4Bytes(), out.getUtf8String()], [300, "é"]);
 * assertEquals(out.toByteArray(), Uint8Array.of(0x81, 0x2c, 2, 0xc3, 0xa9));
 * ```
 */
export class GrowableByteBuffer extends CursorBuffer {
  /** The capacity of a buffer that was given none. */
  static readonly DEFAULT_BASE_SIZE = 65536;
  /** The grow factor of a buffer that was given none. */
  static readonly DEFAULT_GROW_FACTOR = 2;

  /** Makes an empty buffer of this capacity. */
  constructor(capacity: number, growFactor?: number);
  /**
   * Serves the bytes of `cursor`.
   *
   * @internal
   * @ignore
   */
  constructor(cursor: Cursor);
  /** Makes an empty buffer. */
  constructor(options?: GrowableByteBufferOptions);
  constructor(first?: number | Cursor | GrowableByteBufferOptions, growFactor?: number) {
    super(first instanceof Cursor ? first : emptyCursor(first, growFactor));
  }

  /** Makes an empty buffer of this capacity, given options or a grow factor. */
  static allocate(
    capacity: number,
    options?: Omit<GrowableByteBufferOptions, "capacity"> | number,
  ): GrowableByteBuffer {
    checkNotOptions(capacity, "new GrowableByteBuffer({ capacity })");
    options = unlessIndex(options, arguments[2]);
    if (typeof options === "number") options = { growFactor: options };
    checkOptions(options, "GrowableByteBuffer.allocate(capacity, { growFactor, maxCapacity, order })");
    return new GrowableByteBuffer({ ...options, capacity });
  }

  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */
  static wrap(
    bytes: ArrayBufferView | ArrayBufferLike,
    offset: number,
    length: number,
    growFactor?: number,
  ): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows by this factor. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, growFactor: number): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */
  static wrap(
    bytes: ArrayBufferView | ArrayBufferLike,
    options?: Omit<GrowableByteBufferOptions, "capacity"> & { offset?: number; length?: number },
  ): GrowableByteBuffer;
  static wrap(
    bytes: ArrayBufferView | ArrayBufferLike,
    second?: number | WrapOptions,
    length?: number,
    growFactor?: number,
  ): GrowableByteBuffer {
    const cursor = new Cursor(DEFAULT_RULES, storageOf(bytes));
    if (second !== undefined) applyWrapOptions(cursor, second, length, growFactor);
    return new GrowableByteBuffer(cursor);
  }

  /** Counts the bytes that {@linkcode putInt1_4Bytes} writes. */
  static getSerializedSize1_4Bytes(value: number): number {
    return size1_4(value);
  }

  /** Counts the bytes that {@linkcode putInt1_2_4Bytes} writes. */
  static getSerializedSize1_2_4Bytes(value: number): number {
    return size1_2_4(value);
  }

  /** Counts the bytes that {@linkcode putInt2_4_8Bytes} writes. */
  static getSerializedSize2_4_8Bytes(value: bigint | number): number {
    return size2_4_8(value);
  }

  /** What the capacity is multiplied by when it runs out. */
  get growFactor(): number {
    return this.cursor.rules.growFactor;
  }

  set growFactor(factor: number) {
    this.cursor.rules = { ...this.cursor.rules, growFactor: checkGrowFactor(factor) };
  }

  /** Grows to at least this capacity and opens the limit to it, keeping the bytes, position, mark and order. */
  grow(capacity: number): this {
    this.capacity = capacity;
    this.limit = this.capacity;
    return this;
  }

  /** Shares the remaining bytes as a buffer that starts at position 0, until either of the two grows. */
  slice(): GrowableByteBuffer {
    return new GrowableByteBuffer(this.cursor.slice(this.position, this.remaining));
  }

  /** Shares all the bytes as a buffer with a cursor of its own, until either of the two grows. */
  duplicate(): GrowableByteBuffer {
    return new GrowableByteBuffer(this.cursor.duplicate(false));
  }

  /** Shares all the bytes as a buffer that refuses writes, until this one grows. */
  asReadOnlyBuffer(): GrowableByteBuffer {
    return new GrowableByteBuffer(this.cursor.duplicate(true));
  }

  /** Writes an integer below 2³¹ in 1 or 4 bytes. */
  putInt1_4Bytes(value: number): this {
    return this.#put1_4(value, size1_4(value));
  }

  /** Writes an integer below 2³¹ in the 4-byte form, so that any other can overwrite it later. */
  putInt1_4BytesAs4(value: number): this {
    size1_4(value);
    return this.#put1_4(value, 4);
  }

  /** Reads an integer of 1 or 4 bytes. */
  getInt1_4Bytes(): number {
    const { cursor } = this;
    const width = taggedWidth(cursor, 1, 4, 4);
    cursor.at += width;
    return read1_4(cursor.view, cursor.at - width, width);
  }

  /** Writes an integer below 2³⁰ in 1, 2 or 4 bytes. */
  putInt1_2_4Bytes(value: number): this {
    const width = size1_2_4(value);
    if (width === 1) return this.putByte(value);
    return width === 2 ? this.#putBigEndian(value | 0x8000, 2) : this.putInt1_2_4BytesAs4(value);
  }

  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */
  putInt1_2_4BytesAs4(value: number): this {
    size1_2_4(value);
    return this.#putBigEndian(value | 0xc0000000, 4);
  }

  /** Reads an integer of 1, 2 or 4 bytes. */
  getInt1_2_4Bytes(): number {
    const { cursor } = this;
    const width = taggedWidth(cursor, 1, 2, 4);
    cursor.at += width;
    return read1_2_4(cursor.view, cursor.at - width, width);
  }

  /** Writes an integer below 2⁶² in 2, 4 or 8 bytes. */
  putInt2_4_8Bytes(value: bigint | number): this {
    const width = size2_4_8(value);
    if (width === 2) return this.#putBigEndian(Number(value), 2);
    if (width === 4) return this.putInt2_4_8BytesAs4(value);
    const at = this.cursor.writable(8);
    this.cursor.view.setBigUint64(at, BigInt(value) | 0xc000000000000000n);
    this.cursor.wrote(at + 8);
    return this;
  }

  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */
  putInt2_4_8BytesAs4(value: bigint | number): this {
    const number = checkRange("a 30-bit integer", typeof value === "bigint" ? Number(value) : value, 0, 0x3fffffff);
    return this.#putBigEndian(number | 0x80000000, 4);
  }

  /** Reads an integer of 2, 4 or 8 bytes. */
  getInt2_4_8Bytes(): bigint {
    const { cursor } = this;
    const width = taggedWidth(cursor, 2, 4, 8);
    cursor.at += width;
    return read2_4_8(cursor.view, cursor.at - width, width);
  }

  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putUtf8String(value: string): this {
    const { cursor } = this;
    const at = cursor.writable(taggedStringSize(value, cursor.room));
    cursor.wrote(writeTaggedString(value, cursor.bytes, cursor.view, at));
    return this;
  }

  /** Reads what {@linkcode putUtf8String} wrote. */
  getUtf8String(): string {
    return readTaggedString(this.cursor);
  }

  #put1_4(value: number, width: number): this {
    const { cursor } = this;
    const at = cursor.writable(width);
    write1_4(cursor.view, at, value, width);
    cursor.wrote(at + width);
    return this;
  }

  #putBigEndian(bits: number, width: 2 | 4): this {
    const { cursor } = this;
    const at = cursor.writable(width);
    if (width === 2) cursor.view.setInt16(at, bits);
    else cursor.view.setInt32(at, bits);
    cursor.wrote(at + width);
    return this;
  }
}

function rulesFor({ maxCapacity, growFactor, charset }: GrowableByteBufferOptions): Rules {
  growFactor = checkGrowFactor(growFactor ?? GrowableByteBuffer.DEFAULT_GROW_FACTOR);
  return rulesOf("to the capacity", checkMaxCapacity(maxCapacity), growFactor, charset);
}

function emptyCursor(first: number | GrowableByteBufferOptions | undefined, growFactor?: number): Cursor {
  const options = typeof first === "number" ? { capacity: first, growFactor } : first;
  checkBufferOptions(options, "new GrowableByteBuffer({ capacity }), or GrowableByteBuffer.wrap(bytes) to read bytes");
  if (typeof first === "number" && typeof growFactor === "object") {
    throw new TypeError("Cannot use options after a capacity: call GrowableByteBuffer.allocate(capacity, options)");
  }
  const rules = options ? rulesFor(options) : DEFAULT_RULES;
  const littleEndian = isLittleEndianIn(options);
  const capacity = initialCapacity(options?.capacity, GrowableByteBuffer.DEFAULT_BASE_SIZE, rules.maxCapacity);
  const cursor = Cursor.allocate(rules, capacity, options?.capacity ?? Math.min(capacity, FIRST_SIZE));
  cursor.littleEndian = littleEndian;
  return cursor;
}

function applyWrapOptions(cursor: Cursor, second: number | WrapOptions, length?: number, growFactor?: number): void {
  const usage = "GrowableByteBuffer.wrap(bytes, { offset, length, growFactor })";
  let options = unlessIndex(second, length);
  if (typeof options === "number" && typeof length === "number") options = { offset: options, length, growFactor };
  // One number alone is a grow factor, as in Java. One that cannot be is refused below, since it means an offset.
  else if (typeof options === "number" && options > 1 && length === undefined) options = { growFactor: options };
  checkOptions(options, usage);
  if (!options || typeof options === "number") return;
  cursor.rules = rulesFor(options);
  cursor.littleEndian = isLittleEndianIn(options);
  cursor.narrow(options);
}

function checkGrowFactor(factor: number): number {
  if (Number.isFinite(factor) && factor > 1) return factor;
  throw new RangeError(`Cannot use ${describeValue(factor)} as a grow factor: expected a number above 1`);
}
