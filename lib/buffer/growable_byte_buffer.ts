import { zeros } from "../internal/bytes.ts";
import { checkLong } from "../internal/checks.ts";
import { type ByteOrder, CursorBuffer } from "./cursor_buffer.ts";
import { read1_4, size1_2_4, size1_4, size2_4_8, taggedWidth, write1_4 } from "./encoding/tagged_int.ts";
import { taggedStringSize, writeTaggedString } from "./encoding/tagged_string.ts";
import { readUtf8 } from "./encoding/utf8.ts";
import { checkMaxCapacity, initialCapacity, nextCapacity } from "./growth.ts";

/** Options for a {@linkcode GrowableByteBuffer}. */
export interface GrowableByteBufferOptions {
  /** The initial capacity. Default 64 KiB. */
  capacity?: number;
  /** What the capacity is multiplied by when it runs out; more than 1. Default 2. */
  growFactor?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
}

/**
 * A cursor buffer that grows whenever a write passes its limit, with compact integers and strings.
 *
 * The `1_4`, `1_2_4` and `2_4_8` integers carry their length in their top bits, and are always big-endian.
 *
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

  #growFactor: number;
  #maxCapacity: number;

  /** Makes an empty buffer. */
  constructor(options: GrowableByteBufferOptions = {}) {
    const max = checkMaxCapacity(options.maxCapacity);
    const capacity = initialCapacity(options.capacity, GrowableByteBuffer.DEFAULT_BASE_SIZE, max);
    super(zeros(capacity), options.order);
    this.#growFactor = checkGrowFactor(options.growFactor ?? GrowableByteBuffer.DEFAULT_GROW_FACTOR);
    this.#maxCapacity = max;
  }

  /** Makes an empty buffer of this capacity. */
  static allocate(capacity: number, options?: Omit<GrowableByteBufferOptions, "capacity">): GrowableByteBuffer {
    return new GrowableByteBuffer({ ...options, capacity });
  }

  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */
  static wrap(
    bytes: Uint8Array | ArrayBufferLike,
    options: Omit<GrowableByteBufferOptions, "capacity"> & { offset?: number; length?: number } = {},
  ): GrowableByteBuffer {
    return GrowableByteBuffer.allocate(0, options).adopt(bytes, options.offset, options.length);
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
    return this.#growFactor;
  }

  set growFactor(factor: number) {
    this.#growFactor = checkGrowFactor(factor);
  }

  /** Grows to at least this capacity and opens the limit to it, keeping the bytes, position, mark and order. */
  grow(capacity: number): this {
    this.capacity = capacity;
    this.limit = this.capacity;
    return this;
  }

  /** Shares the remaining bytes as a buffer that starts at position 0, until either of the two grows. */
  slice(): GrowableByteBuffer {
    return this.sliceInto(this.#sibling(), this.position, this.remaining);
  }

  /** Shares all the bytes as a buffer with a cursor of its own, until either of the two grows. */
  duplicate(): GrowableByteBuffer {
    return this.duplicateInto(this.#sibling(), false);
  }

  /** Shares all the bytes as a buffer that refuses writes, until this one grows. */
  asReadOnlyBuffer(): GrowableByteBuffer {
    return this.duplicateInto(this.#sibling(), true);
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
    const width = taggedWidth(this.storageView, this.position, this.limit, 1, 4, 4);
    return read1_4(this.storageView, this.claimRead(width), width);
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
    const view = this.storageView;
    const width = taggedWidth(view, this.position, this.limit, 1, 2, 4);
    const at = this.claimRead(width);
    if (width === 1) return view.getUint8(at);
    return width === 2 ? view.getUint16(at) & 0x3fff : view.getInt32(at) & 0x3fffffff;
  }

  /** Writes an integer below 2⁶² in 2, 4 or 8 bytes. */
  putInt2_4_8Bytes(value: bigint | number): this {
    const width = size2_4_8(value);
    if (width === 2) return this.#putBigEndian(Number(value), 2);
    if (width === 4) return this.putInt2_4_8BytesAs4(value);
    const at = this.claimWrite(8);
    this.storageView.setBigUint64(at, BigInt(value) | 0xc000000000000000n);
    return this;
  }

  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */
  putInt2_4_8BytesAs4(value: bigint | number): this {
    return this.#putBigEndian(Number(checkLong(value, 0n, 0x3fffffffn)) | 0x80000000, 4);
  }

  /** Reads an integer of 2, 4 or 8 bytes. */
  getInt2_4_8Bytes(): bigint {
    const view = this.storageView;
    const width = taggedWidth(view, this.position, this.limit, 2, 4, 8);
    const at = this.claimRead(width);
    if (width === 8) return view.getBigUint64(at) & 0x3fffffffffffffffn;
    return BigInt(width === 2 ? view.getUint16(at) : view.getInt32(at) & 0x3fffffff);
  }

  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putUtf8String(value: string): this {
    const at = this.claimWrite(taggedStringSize(value, this.room));
    return this.endWrite(writeTaggedString(value, this.storage, this.storageView, at));
  }

  /** Reads what {@linkcode putUtf8String} wrote. */
  getUtf8String(): string {
    const at = this.position;
    const width = taggedWidth(this.storageView, at, this.limit, 1, 4, 4);
    const size = read1_4(this.storageView, at, width);
    const text = readUtf8(this.storage, this.claimReadAt(at + width, size), size);
    this.claimRead(width + size);
    return text;
  }

  /** Opens the limit to the capacity, after growing if that is too small. @internal */
  protected makeRoom(_start: number, end: number): void {
    this.grow(end > this.capacity ? nextCapacity(this.capacity, end, this.#maxCapacity, this.#growFactor) : end);
  }

  /** Moves to storage of exactly this capacity. @internal */
  protected reallocate(capacity: number): void {
    this.moveTo(new Uint8Array(nextCapacity(0, capacity, this.#maxCapacity)));
  }

  #sibling(): GrowableByteBuffer {
    return new GrowableByteBuffer({ capacity: 0, growFactor: this.#growFactor, maxCapacity: this.#maxCapacity });
  }

  #put1_4(value: number, width: number): this {
    const at = this.claimWrite(width);
    write1_4(this.storageView, at, value, width);
    return this;
  }

  #putBigEndian(bits: number, width: 2 | 4): this {
    const at = this.claimWrite(width);
    if (width === 2) this.storageView.setInt16(at, bits);
    else this.storageView.setInt32(at, bits);
    return this;
  }
}

function checkGrowFactor(factor: number): number {
  if (Number.isFinite(factor) && factor > 1) return factor;
  throw new RangeError(`Cannot use ${factor} as a grow factor: expected a number above 1`);
}
