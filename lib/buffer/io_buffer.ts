import { copyOf, EMPTY, hexDump, viewOf } from "../internal/bytes.ts";
import { checkByte, checkBytes, checkCount, checkRange } from "../internal/checks.ts";
import { type IoBufferAllocator, SIMPLE_ALLOCATOR } from "./allocator.ts";
import { type ByteOrder, CursorBuffer } from "./cursor_buffer.ts";
import { codecOf } from "./encoding/charset.ts";
import { fromBits, fromOrdinal, toBits, toOrdinal } from "./encoding/enums.ts";
import { JSON_CODEC, type ObjectCodec } from "./encoding/object_codec.ts";
import {
  checkFieldSize,
  checkNoNul,
  checkPadding,
  checkPrefixLength,
  fitText,
  maxPrefixed,
  padded,
  paddingOf,
  type PrefixedStringOptions,
  type PrefixLength,
  sizeBeforeNul,
  type StringOptions,
} from "./encoding/string_fields.ts";
import { BufferDataError, BufferOverflowError, IllegalStateError } from "./errors.ts";
import { checkMaxCapacity, initialCapacity, MAX_CAPACITY, nextCapacity } from "./growth.ts";

/** Options for an {@linkcode IoBuffer}. */
export interface IoBufferOptions {
  /** Whether a write past the limit makes room for itself. Default false. */
  autoExpand?: boolean;
  /** Whether `compact` gives back memory when a quarter or less is in use. Default false. */
  autoShrink?: boolean;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
  /** Where storage comes from. Default `IoBuffer.allocator`. */
  allocator?: IoBufferAllocator;
}

/**
 * A cursor buffer for protocol codecs, with strings, length prefixes, enums and optional growth.
 *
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

  #allocator: IoBufferAllocator;
  #maxCapacity: number;
  #minimumCapacity: number;
  #autoExpand = false;
  #autoShrink = false;
  #derived = false;
  /** Whether the storage came from the allocator and no other buffer can see it. */
  #recyclable: boolean;

  /** Makes an empty buffer; users call {@linkcode allocate} or {@linkcode wrap}. */
  protected constructor(capacity: number, options: IoBufferOptions = {}) {
    const { allocator = IoBuffer.allocator } = options;
    const max = checkMaxCapacity(options.maxCapacity);
    super(initialCapacity(capacity, 0, max) ? allocator.allocate(capacity) : EMPTY, options.order);
    this.#allocator = allocator;
    this.#maxCapacity = max;
    this.#minimumCapacity = capacity;
    this.#recyclable = capacity > 0;
    this.#autoExpand = options.autoExpand ?? false;
    this.#autoShrink = options.autoShrink ?? false;
  }

  /** Makes an empty buffer of this capacity. */
  static allocate(capacity: number, options?: IoBufferOptions): IoBuffer {
    return new IoBuffer(capacity, options);
  }

  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */
  static wrap(
    bytes: Uint8Array | ArrayBufferLike,
    options: IoBufferOptions & { offset?: number; length?: number } = {},
  ): IoBuffer {
    const buffer = new IoBuffer(0, options).adopt(bytes, options.offset, options.length);
    buffer.#minimumCapacity = buffer.capacity;
    return buffer;
  }

  /** Whether a write past the limit moves the limit to its end, growing the storage if need be. */
  get autoExpand(): boolean {
    return this.#autoExpand;
  }

  set autoExpand(autoExpand: boolean) {
    if (autoExpand) this.#checkResizable();
    this.#autoExpand = autoExpand;
    this.stretchTo(0);
  }

  /** Whether {@linkcode compact} gives back memory when a quarter or less is in use. */
  get autoShrink(): boolean {
    return this.#autoShrink;
  }

  set autoShrink(autoShrink: boolean) {
    if (autoShrink) this.#checkResizable();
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
    return this.#derived;
  }

  /** Makes sure that `size` bytes lie between `position` and the limit, whatever {@linkcode autoExpand} says. */
  expand(size: number, position: number = this.position): this {
    this.#checkResizable();
    this.#expandTo(checkCount("a position", position) + checkCount("a size", size));
    return this;
  }

  /** Halves the capacity for as long as the limit and the minimum capacity allow; a change drops the mark. */
  shrink(): this {
    this.#checkResizable();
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
    const bytes = this.storage;
    const recyclable = this.#recyclable;
    this.#use(EMPTY);
    this.clear();
    if (recyclable) this.#allocator.free(bytes);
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
    return this.getSliceAt(this.claimRead(checkCount("a length", length)), length);
  }

  /** Shares `length` bytes at `index` as a derived buffer. */
  getSliceAt(index: number, length: number): IoBuffer {
    this.claimReadAt(index, checkCount("a length", length));
    return this.sliceInto(this.#derive(), index, length);
  }

  /** Shares all the bytes as a derived buffer with a cursor of its own. */
  duplicate(): IoBuffer {
    return this.duplicateInto(this.#derive(), false);
  }

  /** Shares all the bytes as a derived buffer that refuses writes. */
  asReadOnlyBuffer(): IoBuffer {
    return this.duplicateInto(this.#derive(), true);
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

  /** Moves the position by `size` bytes, backwards if negative. With {@linkcode autoExpand} it may pass the limit. */
  skip(size: number): this {
    const end = this.position + checkRange("a distance", size, -this.position, Number.MAX_SAFE_INTEGER);
    if (this.#autoExpand) this.#expandTo(end);
    if (size > 0) this.claimRead(size);
    else this.position = end;
    return this;
  }

  /** Writes `size` zeros. */
  fill(size: number): this;
  /** Writes the byte `value`, `size` times. */
  fill(value: number, size: number): this;
  fill(first: number, size?: number): this {
    const [value, count] = size === undefined ? [0, first] : [first, size];
    checkByte(value);
    const at = this.claimWrite(checkCount("a size", count));
    this.storage.fill(value, at, at + count);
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
    const index = this.unreadBytes().indexOf(byte & 0xff);
    return index < 0 ? -1 : this.position + index;
  }

  /** Spells the remaining bytes in hex, at most `length` of them. */
  getHexDump(length: number = this.remaining): string {
    return hexDump(this.storage, this.position, this.limit, checkCount("a length", length));
  }

  /** Reads a signed 24-bit integer. */
  getMediumInt(): number {
    return this.getUnsignedMediumInt() << 8 >> 8;
  }

  /** Reads a signed 24-bit integer at `index`. */
  getMediumIntAt(index: number): number {
    return this.getUnsignedMediumIntAt(index) << 8 >> 8;
  }

  /** Reads an unsigned 24-bit integer. */
  getUnsignedMediumInt(): number {
    return this.getUnsignedMediumIntAt(this.claimRead(3));
  }

  /** Reads an unsigned 24-bit integer at `index`. */
  getUnsignedMediumIntAt(index: number): number {
    this.claimReadAt(index, 3);
    const short = this.getUnsignedShortAt(index);
    const last = this.storage[index + 2];
    return this.order === "big-endian" ? short << 8 | last : last << 16 | short;
  }

  /** Writes 24 bits, signed or unsigned. */
  putMediumInt(value: number): this {
    this.putMediumIntAt(this.position, value).claimWrite(3);
    return this;
  }

  /** Writes 24 bits, signed or unsigned, at `index`. */
  putMediumIntAt(index: number, value: number): this {
    checkRange("a medium int", value, -0x800000, 0xffffff);
    this.claimWriteAt(index, 3);
    const bigEndian = this.order === "big-endian";
    this.storage[index + 2] = bigEndian ? value : value >> 16;
    return this.putShortAt(index, bigEndian ? value >> 8 : value & 0xffff);
  }

  /** Writes an unsigned 24-bit integer. */
  putUnsignedMediumInt(value: number): this {
    return this.putMediumInt(checkRange("an unsigned medium int", value, 0, 0xffffff));
  }

  /** Writes an unsigned 24-bit integer at `index`. */
  putUnsignedMediumIntAt(index: number, value: number): this {
    return this.putMediumIntAt(index, checkRange("an unsigned medium int", value, 0, 0xffffff));
  }

  /** Reads a string up to a NUL or the limit, and moves past the NUL; with `fieldSize`, within and past that field. */
  getString({ charset, fieldSize }: StringOptions = {}): string {
    const codec = codecOf(charset);
    const span = fieldSize === undefined ? this.remaining : checkFieldSize(fieldSize, codec);
    const at = this.claimReadAt(this.position, span);
    const size = sizeBeforeNul(this.storage, at, span, codec.unitSize);
    const text = codec.read(this.storage, at, size);
    this.claimRead(fieldSize ?? Math.min(size + codec.unitSize, span));
    return text;
  }

  /** Writes a string: bare by default, or NUL-terminated, or in a field of fixed size. */
  putString(text: string, { charset, fieldSize, nulTerminated }: StringOptions = {}): this {
    const codec = codecOf(charset);
    const terminator = nulTerminated ? codec.unitSize : 0;
    let size = codec.measure(text);
    if (nulTerminated || fieldSize !== undefined) checkNoNul(text);
    if (fieldSize !== undefined && size + terminator > checkFieldSize(fieldSize, codec)) {
      text = fitText(text, codec, fieldSize - terminator);
      size = codec.measure(text);
    }
    const span = fieldSize ?? size + terminator;
    const at = this.claimWrite(span);
    codec.write(text, this.storage, at);
    if (span > size) this.storage.fill(0, at + size, at + span);
    return this;
  }

  /** Reads a string that follows its length in bytes. */
  getPrefixedString({ charset, prefixLength = 2, padding = 0, padValue = 0 }: PrefixedStringOptions = {}): string {
    const codec = codecOf(charset);
    checkPadding(padding, padValue);
    const span = this.#peekPrefix(prefixLength);
    const at = this.claimReadAt(this.position + prefixLength, span);
    const pad = padding && paddingOf(viewOf(this.storage, at, span), padding, padValue, codec.unitSize);
    const text = codec.read(this.storage, at, span - pad);
    this.claimRead(prefixLength + span);
    return text;
  }

  /** Writes a string after its length in bytes. */
  putPrefixedString(
    text: string,
    { charset, prefixLength = 2, padding = 0, padValue = 0 }: PrefixedStringOptions = {},
  ): this {
    const codec = codecOf(charset);
    checkPadding(padding, padValue);
    const bound = codec.measure(text, Math.min(this.room - prefixLength, maxPrefixed(prefixLength)) - padding);
    const start = this.#claimPrefixed(prefixLength, padded(bound, padding));
    const size = codec.write(text, this.storage, start) - start;
    const end = start + padded(size, padding);
    if (padding) this.storage.fill(padValue, start + size, end);
    return this.#endPrefixed(prefixLength, start, end);
  }

  /**
   * Tells whether a length prefix and all the bytes that it announces remain.
   *
   * A prefix above `maxDataLength` throws `BufferDataError`, so that a peer cannot make the caller wait for gigabytes.
   */
  prefixedDataAvailable(prefixLength: PrefixLength, maxDataLength: number = MAX_CAPACITY): boolean {
    checkCount("a maximum length", maxDataLength);
    if (this.remaining < checkPrefixLength(prefixLength)) return false;
    const length = this.#peekPrefix(prefixLength);
    if (length <= maxDataLength) return this.remaining - prefixLength >= length;
    throw new BufferDataError(
      `Cannot accept the length ${length} at position ${this.position}: the maximum is ${maxDataLength}`,
    );
  }

  /** Reads what {@linkcode putObject} wrote. */
  getObject<T = unknown>(codec: ObjectCodec<T> = JSON_CODEC as ObjectCodec<T>): T {
    const size = this.#peekPrefix(4);
    const value = codec.decode(copyOf(this.storage, this.claimReadAt(this.position + 4, size), size));
    this.claimRead(4 + size);
    return value;
  }

  /** Writes a value as a 4-byte length and the codec's bytes, by default JSON. */
  putObject<T>(value: T, codec: ObjectCodec<T> = JSON_CODEC as ObjectCodec<T>): this {
    const bytes = checkBytes(codec.encode(value));
    const at = this.#claimPrefixed(4, bytes.length);
    this.storage.set(bytes, at);
    return this.#endPrefixed(4, at, at + bytes.length);
  }

  /** Reads a byte as an index into `values`. */
  getEnum<E>(values: readonly E[]): E {
    const value = this.getEnumAt(this.position, values);
    this.claimRead(1);
    return value;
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
    const value = this.getEnumShortAt(this.position, values);
    this.claimRead(2);
    return value;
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
    const value = this.getEnumIntAt(this.position, values);
    this.claimRead(4);
    return value;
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
    return this.putUnsigned(Number(toBits(set, values, 8)));
  }

  /** Writes a set of `values` in a byte at `index`. */
  putEnumSetAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedAt(index, Number(toBits(set, values, 8)));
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
    return this.putUnsignedShort(Number(toBits(set, values, 16)));
  }

  /** Writes a set of `values` in 16 bits at `index`. */
  putEnumSetShortAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedShortAt(index, Number(toBits(set, values, 16)));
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
    return this.putUnsignedInt(Number(toBits(set, values, 32)));
  }

  /** Writes a set of `values` in 32 bits at `index`. */
  putEnumSetIntAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedIntAt(index, Number(toBits(set, values, 32)));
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
    return this.putUnsignedLong(toBits(set, values, 64));
  }

  /** Writes a set of `values` in 64 bits at `index`. */
  putEnumSetLongAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this {
    return this.putUnsignedLongAt(index, toBits(set, values, 64));
  }

  /** Moves the limit to `end` if {@linkcode autoExpand} allows. @internal */
  protected makeRoom(start: number, end: number): void {
    if (!this.#autoExpand) {
      throw new BufferOverflowError(
        `Cannot write ${end - start} byte${end - start === 1 ? "" : "s"} at position ${start}: ` +
          `the limit is ${this.limit} and autoExpand is off`,
      );
    }
    this.#expandTo(end);
    this.stretchTo(this.capacity);
  }

  /** Moves to storage of exactly this capacity. @internal */
  protected reallocate(capacity: number): void {
    this.#checkResizable();
    this.#use(this.#allocator.allocate(nextCapacity(0, capacity, Math.max(this.#maxCapacity, this.capacity))));
  }

  #use(bytes: Uint8Array): void {
    this.moveTo(bytes);
    this.#recyclable = bytes !== EMPTY;
  }

  #expandTo(end: number): void {
    if (end > this.capacity) this.reallocate(nextCapacity(this.capacity, end, this.#maxCapacity));
    if (end > this.limit) this.limit = end;
  }

  #shrinkTo(needed: number): void {
    const floor = Math.max(needed, this.#minimumCapacity, 1);
    let capacity = this.capacity;
    while (capacity >> 1 >= floor) capacity >>= 1;
    if (capacity === this.capacity) return;
    this.reallocate(capacity);
    const position = this.position;
    this.rewind().position = position;
  }

  #checkResizable(): void {
    if (this.#derived) throw new IllegalStateError("Cannot resize a buffer that is derived from another");
  }

  #derive(): IoBuffer {
    const derived = new IoBuffer(0);
    derived.#derived = true;
    this.#recyclable = false;
    return derived;
  }

  #peekPrefix(prefixLength: PrefixLength): number {
    if (checkPrefixLength(prefixLength) === 1) return this.getUnsignedAt(this.position);
    return prefixLength === 2 ? this.getUnsignedShortAt(this.position) : this.getUnsignedIntAt(this.position);
  }

  /** Moves past a prefix and `size` bytes, and returns where those bytes go. */
  #claimPrefixed(prefixLength: PrefixLength, size: number): number {
    if (size <= maxPrefixed(prefixLength)) return this.claimWrite(prefixLength + size) + prefixLength;
    throw new RangeError(`Cannot write ${size} bytes after a ${prefixLength}-byte length prefix: too many to count`);
  }

  #endPrefixed(prefixLength: PrefixLength, start: number, end: number): this {
    const littleEndian = this.order === "little-endian";
    if (prefixLength === 1) this.storageView.setUint8(start - 1, end - start);
    else if (prefixLength === 2) this.storageView.setUint16(start - 2, end - start, littleEndian);
    else this.storageView.setUint32(start - 4, end - start, littleEndian);
    return this.endWrite(end);
  }
}
