import { bytesOf, copyOf } from "../internal/bytes.ts";
import { checkByte, checkCount, checkRange } from "../internal/checks.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { type IoBufferAllocator, SIMPLE_ALLOCATOR } from "./allocator.ts";
import type { ByteOrder } from "./byte_order.ts";
import { checkNotOptions, isLittleEndianIn } from "./common/buffer_options.ts";
import { checkMaxCapacity, initialCapacity, MAX_CAPACITY } from "./common/growth.ts";
import { findByte } from "./common/search.ts";
import { Cursor } from "./cursor/cursor.ts";
import { fromBits, fromOrdinal, toBits, toLongBits, toOrdinal } from "./cursor/enums.ts";
import {
  checkPrefixLength,
  endPrefixed,
  peekPrefix,
  type PrefixLength,
  startPrefixed,
} from "./cursor/length_prefix.ts";
import { checkCodec, JSON_CODEC, type ObjectCodec } from "./cursor/object_codec.ts";
import { type Rules, rulesOf } from "./cursor/rules.ts";
import { storageOf } from "./cursor/storage.ts";
import { readPrefixedString, readString, writePrefixedString, writeString } from "./cursor/string_fields.ts";
import {
  type PrefixedStringArguments,
  prefixedStringOptions,
  type StringArguments,
  stringOptions,
} from "./cursor/string_options.ts";
import { CursorBuffer } from "./cursor_buffer.ts";
import type { StringCharset } from "./encoding/charset_names.ts";
import { BufferDataError } from "./errors.ts";

const DEFAULT_RULES = /* @__PURE__ */ rulesOf("nowhere", MAX_CAPACITY);

type WrapOptions = IoBufferOptions & { offset?: number; length?: number };

/**
 * Options for an {@linkcode IoBuffer}.
 *
 * @category Buffers
 */
export interface IoBufferOptions {
  /** Whether a write past the limit makes room for itself. Default false. */
  autoExpand?: boolean;
  /** Whether `compact` gives back memory when a quarter or less is in use. Default false. */
  autoShrink?: boolean;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
  /** The charset of the text calls that name none. Default UTF-8. */
  charset?: StringCharset;
  /** Where storage comes from. Default `IoBuffer.allocator`. */
  allocator?: IoBufferAllocator;
}

/**
 * A cursor buffer for protocol codecs, with strings, length prefixes, enums and optional growth.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { IoBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const io = IoBuffer.allocate(4, { autoExpand: true });
 * io.putString("id", { fieldSize: 4 }).putPrefixedString("name").flip();
 * assertEquals(io.getHexDump(), "69 64 00 00 00 04 6E 61 6D 65");
 * assertEquals([io.getString({ fieldSize: 4 }), io.getPrefixedString()], ["id", "name"]);
 * ```
 */
export class IoBuffer extends CursorBuffer {
  /** The allocator of buffers that are given none. The initial one leaves memory to the garbage collector. */
  static allocator: IoBufferAllocator = SIMPLE_ALLOCATOR;

  #minimumCapacity: number;
  #autoShrink: boolean;

  /** Makes an empty buffer; users call {@linkcode allocate} or {@linkcode wrap}. */
  protected constructor(capacity: number, options?: IoBufferOptions);
  /**
   * Serves the bytes of `cursor`.
   *
   * @internal
   * @ignore
   */
  protected constructor(cursor: Cursor, options?: IoBufferOptions);
  protected constructor(first: number | Cursor, options?: IoBufferOptions) {
    const cursor = first instanceof Cursor ? first : emptyCursor(first, options);
    super(cursor);
    this.#minimumCapacity = cursor.rules.isDerived ? 0 : cursor.capacity;
    this.#autoShrink = options?.autoShrink ?? false;
  }

  /** Makes an empty buffer of this capacity. */
  static allocate(capacity: number, options?: IoBufferOptions): IoBuffer {
    return new IoBuffer(capacity, unlessIndex(options, arguments[2]));
  }

  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, offset: number, length: number): IoBuffer;
  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */
  static wrap(
    bytes: ArrayBufferView | ArrayBufferLike,
    options?: IoBufferOptions & { offset?: number; length?: number },
  ): IoBuffer;
  static wrap(
    bytes: ArrayBufferView | ArrayBufferLike,
    second?: number | WrapOptions,
    length?: number,
    extra?: unknown,
  ): IoBuffer {
    const cursor = new Cursor(DEFAULT_RULES, storageOf(bytes));
    if (second === undefined && IoBuffer.allocator === SIMPLE_ALLOCATOR) return new IoBuffer(cursor);
    return new IoBuffer(cursor, applyWrapOptions(cursor, second, length, extra));
  }

  /** Whether a write past the limit moves the limit to its end, growing the storage if need be. */
  get autoExpand(): boolean {
    return this.cursor.rules.growth !== "nowhere";
  }

  set autoExpand(autoExpand: boolean) {
    if (autoExpand) this.cursor.checkResizable();
    this.cursor.setGrowth(autoExpand ? "to its end" : "nowhere");
  }

  /** Whether {@linkcode compact} gives back memory when a quarter or less is in use. */
  get autoShrink(): boolean {
    return this.#autoShrink;
  }

  set autoShrink(autoShrink: boolean) {
    if (autoShrink) this.cursor.checkResizable();
    this.#autoShrink = autoShrink;
  }

  /** The capacity that shrinking stops at; at first, the initial capacity. */
  get minimumCapacity(): number {
    return this.#minimumCapacity;
  }

  set minimumCapacity(capacity: number) {
    this.#minimumCapacity = checkCount("a minimum capacity", capacity);
  }

  /** Whether this is a slice, a duplicate or a read-only view of another buffer, and so cannot change capacity. */
  get isDerived(): boolean {
    return this.cursor.rules.isDerived;
  }

  /** Makes sure that `size` bytes lie between `position` and the limit, whatever {@linkcode autoExpand} says. */
  expand(size: number, position: number = this.position): this {
    this.cursor.checkResizable();
    this.cursor.expandTo(checkCount("a position", position) + checkCount("a size", size));
    return this;
  }

  /** Halves the capacity for as long as the limit and the minimum capacity allow; a change drops the mark. */
  shrink(): this {
    this.cursor.checkResizable();
    this.#shrinkTo(this.limit);
    return this;
  }

  /** Moves the unread bytes to the front, and then gives back memory if {@linkcode autoShrink} is set. */
  override compact(): this {
    super.compact();
    if (this.#autoShrink && this.position <= this.capacity / 4) this.#shrinkTo(this.position * 2);
    return this;
  }

  /** Empties the buffer and returns its storage to the allocator, unless a derived buffer may still see it. */
  free(): void {
    this.cursor.free();
  }

  /** Calls {@linkcode free}. */
  [Symbol.dispose](): void {
    this.free();
  }

  /** Shares the remaining bytes as a derived buffer that starts at position 0. */
  slice(): IoBuffer {
    return this.getSliceAt(this.position, this.remaining);
  }

  /** Shares the next `length` bytes as a derived buffer, and moves past them. */
  getSlice(length: number): IoBuffer {
    const slice = this.getSliceAt(this.position, length);
    this.cursor.position += length;
    return slice;
  }

  /** Shares `length` bytes at `index` as a derived buffer. */
  getSliceAt(index: number, length: number): IoBuffer {
    this.cursor.readableAt(index, checkCount("a length", length));
    return new IoBuffer(this.cursor.slice(index, length));
  }

  /** Shares all the bytes as a derived buffer with a cursor of its own. */
  duplicate(): IoBuffer {
    return new IoBuffer(this.cursor.duplicate(false));
  }

  /** Shares all the bytes as a derived buffer that refuses writes. */
  asReadOnlyBuffer(): IoBuffer {
    return new IoBuffer(this.cursor.duplicate(true));
  }

  /** Gives a stream that reads the remaining bytes, moving the position as it is read. */
  asInputStream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    return new ReadableStream({
      pull: (stream) =>
        this.hasRemaining ? stream.enqueue(this.getBytes(Math.min(this.remaining, 65536))) : stream.close(),
    }, { highWaterMark: 0 });
  }

  /** Gives a stream that writes at the position. */
  asOutputStream(): WritableStream<Uint8Array> {
    return new WritableStream({ write: (bytes) => void this.putBytes(bytes) });
  }

  /**
   * Moves the position by `size` bytes, backwards if negative.
   *
   * While you write with {@linkcode autoExpand}, skipping past the limit pads the buffer.
   *
   * @throws {BufferUnderflowError} If it passes the limit while you read.
   */
  skip(size: number): this {
    const { cursor } = this;
    const end = cursor.position + checkRange("a distance", size, -cursor.position, Number.MAX_SAFE_INTEGER);
    const isAppending = size >= 0 && cursor.isAppendingAfterFlip;
    if (size > 0) {
      cursor.checkAttached();
      if (this.autoExpand && (isAppending || !cursor.isReading)) cursor.expandTo(end);
      cursor.readableAt(cursor.position, size);
    }
    cursor.position = end;
    cursor.keepPadding();
    if (isAppending) cursor.wrote(cursor.at);
    return this;
  }

  /** Writes `size` zeros. */
  fill(size: number): this;
  /** Writes the byte `value`, `size` times. */
  fill(value: number, size: number): this;
  fill(first: number, size?: number): this {
    const [value, count] = size === undefined ? [0, first] : [first, size];
    checkByte(value);
    const at = this.cursor.writable(checkCount("a size", count));
    this.cursor.bytes.fill(value, at, at + count);
    this.cursor.wrote(at + count);
    return this;
  }

  /** Writes `size` zeros, and leaves the position. */
  fillAndReset(size: number): this;
  /** Writes the byte `value`, `size` times, and leaves the position. */
  fillAndReset(value: number, size: number): this;
  fillAndReset(first: number, size?: number): this {
    return size === undefined ? this.fill(first).skip(-first) : this.fill(first, size).skip(-size);
  }

  /** Overwrites the whole storage with a byte, and clears the buffer. */
  sweep(value = 0): this {
    checkByte(value);
    this.array.fill(value);
    return this.clear();
  }

  /** Finds a byte, signed or unsigned, between the position and the limit; −1 if it is not there. */
  indexOf(byte: number): number {
    checkByte(byte);
    const { cursor } = this;
    const at = cursor.readable(cursor.remaining);
    const index = findByte(cursor.bytes, at, at + cursor.remaining, byte & 0xff);
    return index < 0 ? -1 : cursor.position + index - at;
  }

  /** Spells the remaining bytes in hex, at most `length` of them. */
  getHexDump(length: number = this.remaining): string {
    return this.cursor.hexDump(this.position, this.remaining, checkCount("a length", length));
  }

  /**
   * Reads a string that stops at the first NUL or at the limit, and moves past the NUL.
   *
   * With `fieldSize` it reads within that field and moves past it. Otherwise `nulTerminated` requires the NUL.
   */
  getString(...options: StringArguments): string {
    return readString(this.cursor, stringOptions(options));
  }

  /** Writes a string: bare by default, or NUL-terminated, or in a field of fixed size. */
  putString(text: string, ...options: StringArguments): this {
    writeString(this.cursor, text, stringOptions(options));
    return this;
  }

  /** Reads a string that follows its length in bytes. */
  getPrefixedString(...options: PrefixedStringArguments): string {
    return readPrefixedString(this.cursor, prefixedStringOptions(options));
  }

  /** Writes a string after its length in bytes. */
  putPrefixedString(text: string, ...options: PrefixedStringArguments): this {
    writePrefixedString(this.cursor, text, prefixedStringOptions(options));
    return this;
  }

  /**
   * Tells whether a length prefix and all the bytes that it announces remain.
   *
   * A prefix above `maxDataLength` throws `BufferDataError`, so that a peer cannot make the caller wait for gigabytes.
   */
  prefixedDataAvailable(prefixLength: PrefixLength, maxDataLength: number = MAX_CAPACITY): boolean {
    checkCount("a maximum length", maxDataLength);
    if (this.remaining < checkPrefixLength(prefixLength)) return false;
    const length = peekPrefix(this.cursor, prefixLength);
    if (length <= maxDataLength) return this.remaining - prefixLength >= length;
    throw new BufferDataError(
      `Cannot accept the length ${length} at position ${this.position}: the maximum is ${maxDataLength}`,
    );
  }

  /** Reads what {@linkcode putObject} wrote. */
  getObject<T = unknown>(codec: ObjectCodec<T> = JSON_CODEC as ObjectCodec<T>): T {
    const size = peekPrefix(this.cursor, 4);
    const at = this.cursor.readable(4 + size) + 4;
    return this.#advance(4 + size, checkCodec(codec, "decode").decode(copyOf(this.cursor.bytes, at, size)));
  }

  /** Writes a value as a 4-byte length and the codec's bytes, by default JSON. */
  putObject<T>(value: T, codec: ObjectCodec<T> = JSON_CODEC as ObjectCodec<T>): this {
    const bytes = bytesOf(checkCodec(codec, "encode").encode(value));
    const at = startPrefixed(this.cursor, 4, bytes.length);
    this.cursor.bytes.set(bytes, at);
    endPrefixed(this.cursor, 4, bytes.length);
    return this;
  }

  /** Reads a byte as an index into `values`. */
  getEnum<E>(values: readonly E[]): E {
    return this.#advance(1, this.getEnumAt(this.position, values));
  }

  /** Reads a byte at `index` as an index into `values`. */
  getEnumAt<E>(index: number, values: readonly E[]): E {
    return fromOrdinal(this.getUnsignedAt(index), values);
  }

  /** Writes the index of `value` in `values`, in a byte. */
  putEnum<E>(value: E, values: readonly E[]): this {
    return this.putUnsigned(toOrdinal(value, values));
  }

  /** Writes the index of `value` in `values`, in a byte at `index`. */
  putEnumAt<E>(index: number, value: E, values: readonly E[]): this {
    return this.putUnsignedAt(index, toOrdinal(value, values));
  }

  /** Reads 16 bits as an index into `values`. */
  getEnumShort<E>(values: readonly E[]): E {
    return this.#advance(2, this.getEnumShortAt(this.position, values));
  }

  /** Reads 16 bits at `index` as an index into `values`. */
  getEnumShortAt<E>(index: number, values: readonly E[]): E {
    return fromOrdinal(this.getUnsignedShortAt(index), values);
  }

  /** Writes the index of `value` in `values`, in 16 bits. */
  putEnumShort<E>(value: E, values: readonly E[]): this {
    return this.putUnsignedShort(toOrdinal(value, values));
  }

  /** Writes the index of `value` in `values`, in 16 bits at `index`. */
  putEnumShortAt<E>(index: number, value: E, values: readonly E[]): this {
    return this.putUnsignedShortAt(index, toOrdinal(value, values));
  }

  /** Reads 32 bits as an index into `values`. */
  getEnumInt<E>(values: readonly E[]): E {
    return this.#advance(4, this.getEnumIntAt(this.position, values));
  }

  /** Reads 32 bits at `index` as an index into `values`. */
  getEnumIntAt<E>(index: number, values: readonly E[]): E {
    return fromOrdinal(this.getUnsignedIntAt(index), values);
  }

  /** Writes the index of `value` in `values`, in 32 bits. */
  putEnumInt<E>(value: E, values: readonly E[]): this {
    return this.putUnsignedInt(toOrdinal(value, values));
  }

  /** Writes the index of `value` in `values`, in 32 bits at `index`. */
  putEnumIntAt<E>(index: number, value: E, values: readonly E[]): this {
    return this.putUnsignedIntAt(index, toOrdinal(value, values));
  }

  /** Reads a byte as a set of `values`, the lowest bit standing for the first. */
  getEnumSet<E>(values: readonly E[]): Set<E> {
    return fromBits(this.getUnsigned(), values);
  }

  /** Reads a byte at `index` as a set of `values`. */
  getEnumSetAt<E>(index: number, values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedAt(index), values);
  }

  /** Writes a set of `values` in a byte, the lowest bit standing for the first. */
  putEnumSet<E>(set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsigned(toBits(set, values, 8));
  }

  /** Writes a set of `values` in a byte at `index`. */
  putEnumSetAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedAt(index, toBits(set, values, 8));
  }

  /** Reads 16 bits as a set of `values`, the lowest bit standing for the first. */
  getEnumSetShort<E>(values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedShort(), values);
  }

  /** Reads 16 bits at `index` as a set of `values`. */
  getEnumSetShortAt<E>(index: number, values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedShortAt(index), values);
  }

  /** Writes a set of `values` in 16 bits, the lowest bit standing for the first. */
  putEnumSetShort<E>(set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedShort(toBits(set, values, 16));
  }

  /** Writes a set of `values` in 16 bits at `index`. */
  putEnumSetShortAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedShortAt(index, toBits(set, values, 16));
  }

  /** Reads 32 bits as a set of `values`, the lowest bit standing for the first. */
  getEnumSetInt<E>(values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedInt(), values);
  }

  /** Reads 32 bits at `index` as a set of `values`. */
  getEnumSetIntAt<E>(index: number, values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedIntAt(index), values);
  }

  /** Writes a set of `values` in 32 bits, the lowest bit standing for the first. */
  putEnumSetInt<E>(set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedInt(toBits(set, values, 32));
  }

  /** Writes a set of `values` in 32 bits at `index`. */
  putEnumSetIntAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedIntAt(index, toBits(set, values, 32));
  }

  /** Reads 64 bits as a set of `values`, the lowest bit standing for the first. */
  getEnumSetLong<E>(values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedLong(), values);
  }

  /** Reads 64 bits at `index` as a set of `values`. */
  getEnumSetLongAt<E>(index: number, values: readonly E[]): Set<E> {
    return fromBits(this.getUnsignedLongAt(index), values);
  }

  /** Writes a set of `values` in 64 bits, the lowest bit standing for the first. */
  putEnumSetLong<E>(set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedLong(toLongBits(set, values));
  }

  /** Writes a set of `values` in 64 bits at `index`. */
  putEnumSetLongAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedLongAt(index, toLongBits(set, values));
  }

  /** Moves past the `size` bytes that an `…At` form has just read or written, and passes on its result. */
  #advance<R>(size: number, result: R): R {
    this.cursor.at += size;
    return result;
  }

  #shrinkTo(needed: number): void {
    const floor = Math.max(needed, this.#minimumCapacity, 1);
    let capacity = this.capacity;
    while (capacity >> 1 >= floor) capacity >>= 1;
    if (capacity === this.capacity) return;
    this.cursor.resize(capacity);
    this.cursor.mark = -1;
  }
}

/** Gives the options that the arguments of `wrap` stand for, after applying them. */
function applyWrapOptions(
  cursor: Cursor,
  second: number | WrapOptions | undefined,
  length: number | undefined,
  extra: unknown,
): IoBufferOptions | undefined {
  const usage = "IoBuffer.wrap(bytes, { offset, length })";
  if (extra !== undefined) throw new TypeError(`Cannot use a fourth argument: call ${usage}`);
  const isSpan = typeof second === "number" && typeof length === "number";
  const options = isSpan ? { offset: second, length } : unlessIndex(second, length) as WrapOptions | undefined;
  cursor.rules = rulesFor(options, usage);
  cursor.littleEndian = isLittleEndianIn(options);
  if (options) cursor.narrow(options);
  return options;
}

function rulesFor(options: IoBufferOptions | undefined, usage: string): Rules {
  checkOptions(options, usage);
  if (options && "allocate" in options) throw new TypeError("Cannot use an allocator as options: pass { allocator }");
  const allocator = options?.allocator ?? IoBuffer.allocator;
  const growth = options?.autoExpand ? "to its end" : "nowhere";
  return rulesOf(
    growth,
    checkMaxCapacity(options?.maxCapacity),
    2,
    options?.charset,
    allocator === SIMPLE_ALLOCATOR ? undefined : allocator,
  );
}

function emptyCursor(capacity: number, options: IoBufferOptions | undefined): Cursor {
  const usage = "IoBuffer.allocate(capacity, { autoExpand })";
  checkNotOptions(capacity, usage);
  const rules = rulesFor(options, usage);
  const littleEndian = isLittleEndianIn(options);
  const cursor = Cursor.allocate(rules, initialCapacity(capacity, 0, rules.maxCapacity));
  cursor.littleEndian = littleEndian;
  return cursor;
}
