import { bytesOf, bytesToPut, copyOf, hexDump, spanOf, viewOf } from "../internal/bytes.ts";
import * as checks from "../internal/checks.ts";
import { checkChar, checkCount } from "../internal/checks.ts";
import { unlessIndex } from "../internal/options.ts";
import { blockOf, NO_BLOCK } from "./common/block.ts";
import { checkBufferOptions, checkNotOptions } from "./common/buffer_options.ts";
import { checkMaxCapacity, initialCapacity, nextCapacity } from "./common/growth.ts";
import { Inspectable } from "./common/inspectable.ts";
import { littleEndianKeyIn, refusedOption } from "./common/refused_options.ts";
import { underflow } from "./common/underflow.ts";
import { ValueBlocks } from "./common/value_blocks.ts";
import { checkInt64, writeInt64 } from "./encoding/int64.ts";
import * as lists from "./encoding/number_lists.ts";
import { taggedStringSize, writeTaggedString } from "./encoding/tagged_string.ts";
import {
  type AnyArray,
  type ArrayKind,
  getArray,
  isFewFloats,
  loadFloats,
  putArray,
  sizeOfArray,
  sizeToGet,
} from "./encoding/typed_arrays.ts";
import { readUtf8 } from "./encoding/utf8.ts";
import { BufferUnderflowError, IllegalStateError } from "./errors.ts";

// V8 looks up an imported function on every call and a local one only once, which a put is small enough to feel.
const checkByte = checks.checkByte;
const checkShort = checks.checkShort;
const checkInt = checks.checkInt;
const checkFloat = checks.checkFloat;
const checkDouble = checks.checkDouble;

/**
 * Options for a {@linkcode GrowableDataBuffer}.
 *
 * @category Buffers
 */
export interface GrowableDataBufferOptions {
  /** The initial capacity of the value lane, in bytes. Default 1024. */
  valueCapacity?: number;
  /** The initial capacity of the object lane. Default 32. */
  objectCapacity?: number;
  /** The capacity that neither lane grows beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
}

/**
 * The contents of a {@linkcode GrowableDataBuffer} as plain data, fit for `postMessage`.
 *
 * @category Buffers
 */
export interface Lanes<T> {
  /** The encoded values. */
  values: Uint8Array<ArrayBuffer>;
  /** The objects. */
  objects: T[];
}

const MAX_POOLED_COUNT = 16;
const MAX_POOLED_SIZE = 4194304;

// The pool holds storage and never buffers, so a stale reference cannot reach the next owner's data.
const pool: ValueBlocks[] = [];

/**
 * Records values and object references in two growing lanes, and replays them in order.
 *
 * Each lane has its own read, write and saved position, so there is nothing to flip. Values are big-endian.
 *
 * @category Start here
 * @example
 * ```ts
 * import { GrowableDataBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const ops = new GrowableDataBuffer<{ color: string }>();
 * ops.putByte(1).putDouble(0.5).putObject({ color: "teal" });
 *
 * ops.save();
 * assertEquals([ops.getByte(), ops.getDouble(), ops.getObject().color], [1, 0.5, "teal"]);
 * ops.restore();
 * assertEquals(ops.getByte(), 1);
 * ```
 */
export class GrowableDataBuffer<T = unknown> extends Inspectable {
  // Writing and reading each happen at an index into one block, and need a closer look only at that block's end. Ask
  // `#writable` or `#readable` for the index before using a view, which asking may replace.
  #writeView = NO_BLOCK.view;
  #writeAt = 0;
  #writeEnd = 0;
  #readView = NO_BLOCK.view;
  #readAt = 0;
  #readEnd = 0;
  #readBlock = NO_BLOCK;
  /** The position of index 0 of the block that is being read. */
  #readStart = 0;
  /** The values, or nothing once the buffer was returned to the pool. */
  #blocks: ValueBlocks | undefined;
  #maxCapacity: number;
  #saved = 0;
  #objects: T[] = [];
  #objectCapacity = 0;
  #objectRead = 0;
  #objectSaved = 0;

  /** Makes an empty buffer of these capacities. */
  constructor(valueCapacity: number, objectCapacity?: number);
  /** Makes an empty buffer. */
  constructor(options?: GrowableDataBufferOptions);
  constructor(first?: number | GrowableDataBufferOptions, objectCapacity?: number) {
    super();
    const options = typeof first === "number" ? { valueCapacity: first, objectCapacity } : first;
    const usage = "new GrowableDataBuffer({ valueCapacity, maxCapacity }), or GrowableDataBuffer.wrap(lanes) to read";
    checkBufferOptions(options, usage);
    checkNotOptions(objectCapacity, usage);
    if (options) {
      // Lanes are a plain object too, and would pass for options.
      if ("values" in options && "objects" in options) {
        throw new TypeError(`Cannot use lanes as options: call ${usage}`);
      }
      const key = littleEndianKeyIn(options);
      if (key) throw refusedOption(key, "a GrowableDataBuffer is always big-endian; use a GrowableByteBuffer");
    }
    const max = this.#maxCapacity = checkMaxCapacity(options?.maxCapacity);
    this.#objectCapacity = initialCapacity(options?.objectCapacity, 32, max);
    this.#blocks = new ValueBlocks(initialCapacity(options?.valueCapacity, 1024, max));
  }

  /**
   * Makes a buffer that holds a copy of the lanes, ready to be read from the start.
   *
   * Called on a subclass whose constructor needs no argument, it gives an instance of that.
   */
  static from<T, C = unknown>(
    this: C,
    lanes: { values: ArrayBufferView | ArrayBufferLike; objects: Iterable<T> },
  ): (C extends new () => infer B ? (GrowableDataBuffer extends B ? unknown : B) : unknown) & GrowableDataBuffer<T>;
  static from<T>(lanes: { values: ArrayBufferView | ArrayBufferLike; objects: Iterable<T> }): GrowableDataBuffer<T> {
    return instanceOf<T>(this).#load(lanes, false).putBytes(lanes.values);
  }

  /** Does what {@linkcode from} does without copying the values. It never changes them, and writes go elsewhere. */
  static wrap<T, C = unknown>(
    this: C,
    lanes: { values: ArrayBufferView | ArrayBufferLike; objects: Iterable<T> },
  ): (C extends new () => infer B ? (GrowableDataBuffer extends B ? unknown : B) : unknown) & GrowableDataBuffer<T>;
  static wrap<T>(lanes: { values: ArrayBufferView | ArrayBufferLike; objects: Iterable<T> }): GrowableDataBuffer<T> {
    return instanceOf<T>(this).#load(lanes, true);
  }

  /** Gives an empty instance of a subclass, on pooled storage where some fits. */
  static getBuffer<B extends GrowableDataBuffer, T = never>(
    this: GrowableDataBuffer extends B ? never : new () => B,
    minValues?: number,
    minObjects?: number,
  ): B & GrowableDataBuffer<T>;
  /** Gives an empty buffer of at least these capacities, by default 1024 and 32, on pooled storage where some fits. */
  static getBuffer<T = unknown>(minValues?: number, minObjects?: number): GrowableDataBuffer<T>;
  static getBuffer(minValues?: number, minObjects?: number): GrowableDataBuffer {
    checkNotOptions(minValues, "getBuffer(minValues, minObjects)");
    const buffer = instanceOf(this);
    const max = buffer.#maxCapacity;
    const min = initialCapacity(minValues, 1024, max);
    buffer.#objectCapacity = initialCapacity(minObjects, 32, max);
    const index = pool.findLastIndex(({ limit }) => limit >= min && limit <= max);
    return buffer.#startOn(index < 0 ? new ValueBlocks(min) : pool.splice(index, 1)[0], []);
  }

  /**
   * Gives a buffer's storage to the pool, which keeps up to 16 of at most 4 MiB each.
   *
   * Any use of the buffer afterwards, or returning it again, throws `IllegalStateError`.
   */
  static returnBuffer<T>(buffer: GrowableDataBuffer<T>): void {
    const blocks = buffer.#owned().reset();
    if (blocks.limit <= MAX_POOLED_SIZE && pool.push(blocks) > MAX_POOLED_COUNT) pool.shift();
    buffer.#startOn(new ValueBlocks(0), []).#blocks = undefined;
    buffer.#objectCapacity = 0;
    buffer.#writeEnd = -1;
  }

  /** Where the next value is read. */
  get readValuePosition(): number {
    this.#owned();
    return this.#position;
  }

  /** Where the next value is written, which is the number of bytes held. */
  get writeValuePosition(): number {
    return this.#length;
  }

  /** Where the next object is read. */
  get readObjectPosition(): number {
    this.#owned();
    return this.#objectRead;
  }

  /** Where the next object is written, which is the number of objects held. */
  get writeObjectPosition(): number {
    this.#owned();
    return this.#objects.length;
  }

  /** How many bytes fit before the value lane grows. */
  get valueCapacity(): number {
    return this.#blocks?.limit ?? 0;
  }

  /** How many objects fit before the object lane grows. */
  get objectCapacity(): number {
    return this.#objectCapacity;
  }

  /** Whether any value is still unread. */
  get hasValues(): boolean {
    return this.#readAt < this.#readEnd || this.#position < this.#length;
  }

  /** Whether any object is still unread. */
  get hasObjects(): boolean {
    return this.#objectRead < this.writeObjectPosition;
  }

  /** Whether the value lane holds nothing, read or unread. Objects do not count. */
  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Remembers the read positions of both lanes. */
  save(): this {
    this.#owned();
    this.#saved = this.#position;
    this.#objectSaved = this.#objectRead;
    return this;
  }

  /** Rewinds both lanes to the last {@linkcode save}, or to the start. */
  restore(): this {
    this.#owned();
    this.#readFrom(this.#saved);
    this.#objectRead = this.#objectSaved;
    return this;
  }

  /** Empties both lanes and lets go of the objects, keeping the capacities. */
  reset(): this {
    return this.#startOn(this.#owned().reset(), []);
  }

  /** Does what {@linkcode reset} does, under the name that empties the other buffers too. */
  clear(): this {
    return this.reset();
  }

  /** Appends everything written to `other`, which may be this buffer, and leaves its positions alone. */
  append(other: GrowableDataBuffer<T>): this {
    const size = other.#length;
    const count = other.#objects.length;
    const capacity = this.#objectCapacityFor(this.#objects.length + count);
    const at = this.#writable(size);
    other.#owned().copy(0, size, this.#owned().last.bytes, at);
    this.#writeAt = at + size;
    this.#objectCapacity = capacity;
    for (let i = 0; i < count; i++) this.#objects.push(other.#objects[i]);
    return this;
  }

  /** Copies everything written; the objects themselves are not cloned. */
  toLanes(): Lanes<T> {
    return { values: this.#owned().copy(0, this.#length), objects: this.#objects.slice() };
  }

  /** Gives everything written, in memory that can be transferred, and leaves the buffer as {@linkcode reset} does. */
  takeLanes(): Lanes<T> {
    const blocks = this.#owned();
    const lanes = { values: blocks.take(this.#length), objects: this.#objects };
    this.#startOn(blocks.reset(), []);
    return lanes;
  }

  /** Writes a boolean as one byte. */
  putBoolean(value: boolean): this {
    return this.putByte(value ? 1 : 0);
  }

  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this {
    checkByte(value);
    const at = this.#writable(1);
    this.#writeView.setInt8(at, value);
    this.#writeAt = at + 1 | 0;
    return this;
  }

  /** Writes one UTF-16 code unit. */
  putChar(value: string): this {
    return this.putShort(checkChar(value));
  }

  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this {
    checkShort(value);
    const at = this.#writable(2);
    this.#writeView.setInt16(at, value);
    this.#writeAt = at + 2 | 0;
    return this;
  }

  /**
   * Writes 32 bits, signed or unsigned.
   *
   * @throws {RangeError} If the value is not an integer that fits.
   * @throws {BufferOverflowError} If there is no room, and the buffer may not grow.
   */
  putInt(value: number): this {
    checkInt(value);
    const at = this.#writable(4);
    this.#writeView.setInt32(at, value | 0);
    this.#writeAt = at + 4 | 0;
    return this;
  }

  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this {
    checkInt64(value);
    const at = this.#writable(8);
    writeInt64(this.#writeView, at, value, false);
    this.#writeAt = at + 8 | 0;
    return this;
  }

  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this {
    checkFloat(value);
    const at = this.#writable(4);
    this.#writeView.setFloat32(at, value);
    this.#writeAt = at + 4 | 0;
    return this;
  }

  /** Writes a number in 64 bits. */
  putDouble(value: number): this {
    checkDouble(value);
    const at = this.#writable(8);
    this.#writeView.setFloat64(at, value);
    this.#writeAt = at + 8 | 0;
    return this;
  }

  /** Writes the values of a typed array of any kind, without their count. Its kind gives their width. */
  putArray(values: ArrayBufferView & { readonly BYTES_PER_ELEMENT: number; readonly length: number }): this {
    this.#owned();
    const at = this.#writable(sizeOfArray(values));
    this.#writeAt = putArray(this.#writeView, at, values, false);
    return this;
  }

  /** Writes integers in 16 bits each, signed or unsigned, without their count. */
  putShorts(values: ArrayLike<number>): this {
    const at = this.#writable(2 * lists.checkShorts(values));
    this.#writeAt = lists.writeShorts(this.#writeView, at, values, false);
    return this;
  }

  /** Writes integers in 32 bits each, signed or unsigned, without their count. */
  putInts(values: ArrayLike<number>): this {
    const at = this.#writable(4 * lists.checkInts(values));
    this.#writeAt = lists.writeInts(this.#writeView, at, values, false);
    return this;
  }

  /** Writes numbers rounded to 32 bits each, without their count. */
  putFloats(values: ArrayLike<number>): this {
    const at = this.#writable(4 * lists.checkFloats(values));
    this.#writeAt = lists.writeFloats(this.#writeView, at, values, false);
    return this;
  }

  /** Writes numbers in 64 bits each, without their count. */
  putDoubles(values: ArrayLike<number>): this {
    const at = this.#writable(8 * lists.checkDoubles(values));
    this.#writeAt = lists.writeDoubles(this.#writeView, at, values, false);
    return this;
  }

  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putString(value: string): this {
    const at = this.#writable(taggedStringSize(value, this.#writeEnd - this.#writeAt));
    this.#writeAt = writeTaggedString(value, this.#owned().last.bytes, this.#writeView, at);
    return this;
  }

  /** Writes the bytes of any view or `ArrayBuffer`, or `length` of them from `offset`, without their count. */
  putBytes(source: ArrayBufferView | ArrayBufferLike, offset = 0, length?: number): this {
    const all = bytesToPut(source, "putString");
    const bytes = unlessIndex(offset, length) === undefined ? all : spanOf(all, offset, length);
    const at = this.#writable(bytes.length);
    this.#owned().last.bytes.set(bytes, at);
    this.#writeAt = at + bytes.length;
    return this;
  }

  /** Writes a reference to the object lane. */
  putObject(value: T): this {
    const objects = this.#objects;
    if (objects.length === this.#objectCapacity) this.#objectCapacity = this.#objectCapacityFor(objects.length + 1);
    objects.push(value);
    return this;
  }

  /** Reads one byte as a boolean. */
  getBoolean(): boolean {
    return this.getByte() !== 0;
  }

  /** Reads a signed byte. */
  getByte(): number {
    const at = this.#readable(1);
    const value = this.#readView.getInt8(at);
    this.#readAt = at + 1 | 0;
    return value;
  }

  /** Reads an unsigned byte. */
  getUnsigned(): number {
    return this.getByte() & 0xff;
  }

  /** Reads an unsigned byte, as {@linkcode getUnsigned} does. */
  getUByte(): number {
    return this.getUnsigned();
  }

  /** Reads one UTF-16 code unit. */
  getChar(): string {
    return String.fromCharCode(this.getShort());
  }

  /** Reads a signed 16-bit integer. */
  getShort(): number {
    const at = this.#readable(2);
    const value = this.#readView.getInt16(at);
    this.#readAt = at + 2 | 0;
    return value;
  }

  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number {
    return this.getShort() & 0xffff;
  }

  /** Reads a signed 32-bit integer. */
  getInt(): number {
    const at = this.#readable(4);
    const value = this.#readView.getInt32(at);
    this.#readAt = at + 4 | 0;
    return value;
  }

  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number {
    return this.getInt() >>> 0;
  }

  /** Reads a signed 64-bit integer. */
  getLong(): bigint {
    const at = this.#readable(8);
    const value = this.#readView.getBigInt64(at);
    this.#readAt = at + 8 | 0;
    return value;
  }

  /** Reads a 32-bit float. */
  getFloat(): number {
    const at = this.#readable(4);
    const value = this.#readView.getFloat32(at);
    this.#readAt = at + 4 | 0;
    return value;
  }

  /** Reads a 64-bit float. */
  getDouble(): number {
    const at = this.#readable(8);
    const value = this.#readView.getFloat64(at);
    this.#readAt = at + 8 | 0;
    return value;
  }

  /**
   * Reads `count` values into a new typed array of any kind, as in `getArray(Uint16Array, count)`.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getArray<K extends { readonly BYTES_PER_ELEMENT: number; new (length: number): ArrayBufferView }>(
    kind: K,
    count: number,
  ): InstanceType<K>;
  /** Fills a typed array with the next values, allocates nothing, and gives the array back. */
  getArray<A extends ArrayBufferView & { readonly length: number }>(target: A): A;
  getArray(target: AnyArray | ArrayKind, count?: number): ArrayBufferView {
    const at = this.#readAt;
    // A replay does this for each matrix, and Bun does not inline the general way.
    if (count !== undefined || !isFewFloats(target, this.#readEnd - at)) return this.#getArray(target, count);
    this.#readAt = loadFloats(this.#readView, at, target, false);
    return target;
  }

  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer> {
    return this.#getArray(Int16Array, count);
  }

  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer> {
    return this.#getArray(Int32Array, count);
  }

  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer> {
    return this.#getArray(Float32Array, count);
  }

  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer> {
    return this.#getArray(Float64Array, count);
  }

  /** Reads what {@linkcode putString} wrote. */
  getString(): string {
    const tagAt = this.#readable(1);
    let size = this.#readView.getInt8(tagAt), width = 1;
    if (size < 0) {
      const sizeAt = this.#readable(width = 4);
      size = this.#readView.getInt32(sizeAt) & 0x7fffffff;
    }
    const at = this.#readable(width + size) + width;
    const text = readUtf8(this.#readBlock.bytes, at, size, this.#readStart + at);
    this.#readAt = at + size;
    return text;
  }

  /** Reads a copy of the next `length` bytes. */
  getBytes(length: number): Uint8Array<ArrayBuffer> {
    const at = this.#readable(checkCount("a length", length));
    const bytes = copyOf(this.#readBlock.bytes, at, length);
    this.#readAt = at + length;
    return bytes;
  }

  /** Fills `target` with the next bytes. */
  getInto(target: ArrayBufferView | ArrayBufferLike): this {
    const bytes = bytesOf(target);
    const at = this.#readable(bytes.length);
    bytes.set(viewOf(this.#readBlock.bytes, at, bytes.length));
    this.#readAt = at + bytes.length;
    return this;
  }

  /**
   * Reads the next reference from the object lane.
   *
   * @throws {BufferUnderflowError} If every object has been read.
   */
  getObject(): T {
    if (this.#objectRead >= this.#objects.length) throw this.#noObject(this.#objectRead);
    return this.#objects[this.#objectRead++];
  }

  /** Reads the signed byte at `index`, moving nothing. */
  peekByte(index: number): number {
    const blocks = this.#owned(), length = this.#length;
    if (checkCount("an index", index) >= length) throw underflow(1, index, length);
    if (index >= blocks.start) return this.#writeView.getInt8(index - blocks.start);
    const { block, start } = blocks.partAt(index);
    return block.view.getInt8(index - start);
  }

  /** Reads the object at `index`, moving nothing. */
  peekObject(index: number): T {
    if (checkCount("an index", index) >= this.#objects.length) throw this.#noObject(index);
    return this.#objects[index];
  }

  /** Returns the buffer to the pool, unless that was done already. */
  [Symbol.dispose](): void {
    if (this.#blocks) GrowableDataBuffer.returnBuffer(this);
  }

  /** Shows the positions and the first unread bytes. */
  override toString(): string {
    const blocks = this.#blocks;
    let state = blocks ? "detached" : "returned";
    if (blocks && !blocks.isDetached) {
      const position = this.#position, size = Math.min(this.#length - position, 17);
      state = `values=${position}/${this.#length} objects=${this.#objectRead}/${this.#objects.length}: ` +
        hexDump(blocks.copy(position, size), 0, size);
    }
    return `GrowableDataBuffer[${state}]`;
  }

  get #position(): number {
    return this.#readStart + this.#readAt;
  }

  get #length(): number {
    return this.#owned().start + this.#writeAt;
  }

  // Indexes are below 2³¹, and `| 0` spares the engine its overflow checks.
  #writable(size: number): number {
    const at = this.#writeAt;
    return size > (this.#writeEnd - at | 0) ? this.#grow(size) : at;
  }

  #readable(size: number): number {
    const at = this.#readAt;
    return size > (this.#readEnd - at | 0) ? this.#seek(size) : at;
  }

  #grow(size: number): number {
    const length = this.#length;
    this.#owned().reserve(length, size, this.#maxCapacity);
    this.#writeFrom(length);
    return this.#writeAt;
  }

  #seek(size: number): number {
    const blocks = this.#owned(), position = this.#position, length = this.#length;
    if (position + size > length) throw underflow(size, position, length);
    if (position + size > blocks.partAt(position).end) {
      blocks.join(length);
      this.#writeFrom(length);
    }
    const { block, start, end } = blocks.partAt(position);
    this.#readBlock = block;
    this.#readView = block.view;
    this.#readStart = start;
    this.#readEnd = Math.min(end, length) - start;
    return this.#readAt = position - start;
  }

  #writeFrom(position: number): void {
    const { last, start, limit } = this.#owned();
    this.#writeView = last.view;
    this.#writeAt = position - start;
    this.#writeEnd = Math.min(last.size, limit - start);
  }

  #readFrom(position: number): void {
    this.#readBlock = NO_BLOCK;
    this.#readView = NO_BLOCK.view;
    this.#readStart = position;
    this.#readAt = 0;
    this.#readEnd = -1;
  }

  #getArray<A extends AnyArray>(target: A | ArrayKind<A>, count: number | undefined): A {
    this.#owned();
    const size = sizeToGet(target, count);
    const at = this.#readable(size);
    const values = getArray(this.#readView, at, target, count, false);
    this.#readAt = at + size | 0;
    return values;
  }

  #load(lanes: { values: ArrayBufferView | ArrayBufferLike; objects: Iterable<T> }, sharesValues: boolean): this {
    if (!lanes?.objects) throw checks.wrongType(lanes, "lanes: expected { values, objects }");
    const block = blockOf(lanes.values);
    const blocks = new ValueBlocks(nextCapacity(0, block.size, this.#maxCapacity));
    const objects = [...lanes.objects];
    this.#objectCapacity = this.#objectCapacityFor(objects.length);
    return this.#startOn(sharesValues ? blocks.wrap(block) : blocks, objects);
  }

  /** Starts over on these lanes, reading from their start and writing after what they hold. */
  #startOn(blocks: ValueBlocks, objects: T[]): this {
    this.#blocks = blocks;
    this.#objects = objects;
    this.#saved = this.#objectRead = this.#objectSaved = 0;
    this.#writeFrom(blocks.start);
    this.#readFrom(0);
    return this;
  }

  #owned(): ValueBlocks {
    if (!this.#blocks) throw new IllegalStateError("Cannot use a buffer that was returned to the pool");
    return this.#blocks;
  }

  #objectCapacityFor(count: number): number {
    this.#owned();
    return count > this.#objectCapacity
      ? nextCapacity(this.#objectCapacity, count, this.#maxCapacity)
      : this.#objectCapacity;
  }

  #noObject(index: number): BufferUnderflowError {
    return new BufferUnderflowError(
      `Cannot read the object at position ${index}: ${this.writeObjectPosition} were written`,
    );
  }
}

/** Makes an instance of the class that a static method was called on, which may also have been called on none. */
function instanceOf<T>(Type?: typeof GrowableDataBuffer): GrowableDataBuffer<T> {
  try {
    if (Type?.prototype instanceof GrowableDataBuffer) return new Type();
  } catch {
    // A subclass whose constructor needs arguments gets a plain buffer, as the types of these methods say.
  }
  return new GrowableDataBuffer();
}
