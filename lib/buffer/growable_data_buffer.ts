import { hexDump } from "../internal/bytes.ts";
import * as checks from "../internal/checks.ts";
import { checkBytes, checkChar, checkCount } from "../internal/checks.ts";
import { blockOf, NO_BLOCK } from "./block.ts";
import { checkBufferOptions } from "./buffer_options.ts";
import { checkInt64, writeInt64 } from "./encoding/int64.ts";
import { consume } from "./encoding/reader.ts";
import {
  checkDoubles,
  checkFloats,
  checkInts,
  checkShorts,
  readArray,
  readDoubles,
  readFloats,
  readInts,
  readShorts,
  writeDoubles,
  writeFloats,
  writeInts,
  writeShorts,
} from "./encoding/scalar_arrays.ts";
import { readTaggedString, taggedStringSize, writeTaggedString } from "./encoding/tagged_string.ts";
import { BufferUnderflowError } from "./errors.ts";
import { checkMaxCapacity, initialCapacity, nextCapacity } from "./growth.ts";
import { Inspectable } from "./inspectable.ts";
import { type LaneStorage, ValueLane } from "./value_lane.ts";

// V8 looks up an imported function on every call and a local one only once, which a put is small enough to feel.
const checkByte = checks.checkByte;
const checkShort = checks.checkShort;
const checkInt = checks.checkInt;
const checkFloat = checks.checkFloat;
const checkDouble = checks.checkDouble;

/** Options for a {@linkcode GrowableDataBuffer}. */
export interface GrowableDataBufferOptions {
  /** The initial capacity of the value lane, in bytes. Default 1024. */
  valueCapacity?: number;
  /** The initial capacity of the object lane. Default 32. */
  objectCapacity?: number;
  /** The capacity that neither lane grows beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
}

/** The contents of a {@linkcode GrowableDataBuffer} as plain data, fit for `postMessage`. */
export interface Lanes<T> {
  /** The encoded values. */
  values: Uint8Array<ArrayBuffer>;
  /** The objects. */
  objects: T[];
}

const MAX_POOLED_COUNT = 16;
const MAX_POOLED_SIZE = 4194304;

// The pool holds storage and never buffers, so a stale reference cannot reach the next owner's data.
const pool: LaneStorage[] = [];

/**
 * Records values and object references in two growing lanes, and replays them in order.
 *
 * Each lane has its own read, write and saved position, so there is nothing to flip. Values are big-endian.
 *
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
  readonly #lane: ValueLane;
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
    checkBufferOptions(options, "new GrowableDataBuffer({ valueCapacity }), or GrowableDataBuffer.wrap(lanes) to read");
    // Lanes are a plain object too, and would pass for options.
    if (options && "values" in options) {
      throw new TypeError("Cannot use lanes as options: call GrowableDataBuffer.wrap(lanes)");
    }
    const max = checkMaxCapacity(options?.maxCapacity);
    this.#objectCapacity = initialCapacity(options?.objectCapacity, 32, max);
    this.#lane = new ValueLane(initialCapacity(options?.valueCapacity, 1024, max), max);
  }

  /** Makes a buffer of the class that it is called on, which holds a copy of the lanes and reads them from the start. */
  static from<T, B extends GrowableDataBuffer<T> = GrowableDataBuffer<T>>(
    this: (new () => B) | object | void,
    lanes: { values: Uint8Array; objects: Iterable<T> },
  ): B {
    const buffer = GrowableDataBuffer.#withObjectsOf<T, B>(this, lanes);
    const lane = buffer.#lane;
    lane.use(NO_BLOCK, nextCapacity(0, lanes.values.length, lane.maxCapacity));
    return buffer.putBytes(lanes.values);
  }

  /** Does what {@linkcode from} does without copying the values. It never changes them, and writes go elsewhere. */
  static wrap<T, B extends GrowableDataBuffer<T> = GrowableDataBuffer<T>>(
    this: (new () => B) | object | void,
    lanes: { values: Uint8Array; objects: Iterable<T> },
  ): B {
    const buffer = GrowableDataBuffer.#withObjectsOf<T, B>(this, lanes);
    buffer.#lane.wrap(blockOf(lanes.values));
    return buffer;
  }

  /** Gives an empty buffer of the class that it is called on, of at least these capacities, on pooled storage if any fits. */
  static getBuffer<T = unknown, B extends GrowableDataBuffer<T> = GrowableDataBuffer<T>>(
    this: (new () => B) | object | void,
    minValues?: number,
    minObjects?: number,
  ): B {
    const buffer = instanceOf<B>(this);
    const max = buffer.#lane.maxCapacity;
    const min = initialCapacity(minValues, 1024, max);
    buffer.#objectCapacity = initialCapacity(minObjects, 32, max);
    const index = pool.findLastIndex(({ capacity }) => capacity >= min && capacity <= max);
    const { block, capacity } = index < 0 ? { block: NO_BLOCK, capacity: min } : pool.splice(index, 1)[0];
    buffer.#lane.use(block, capacity);
    buffer.#setObjects([]);
    return buffer;
  }

  /**
   * Gives a buffer's storage to the pool, which keeps up to 16 of at most 4 MiB each.
   *
   * Any use of the buffer afterwards, or returning it again, throws `IllegalStateError`.
   */
  static returnBuffer<T>(buffer: GrowableDataBuffer<T>): void {
    const storage = buffer.#lane.open().close();
    if (storage.capacity <= MAX_POOLED_SIZE && pool.push(storage) > MAX_POOLED_COUNT) pool.shift();
    buffer.#setObjects([]);
    buffer.#objectCapacity = 0;
  }

  static #withObjectsOf<T, B extends GrowableDataBuffer<T>>(
    type: unknown,
    lanes: { values: Uint8Array; objects: Iterable<T> },
  ): B {
    if (!lanes?.objects) throw checks.wrongType(lanes, "lanes: expected { values, objects }");
    checkBytes(lanes.values);
    const buffer = instanceOf<B>(type);
    const objects = [...lanes.objects];
    buffer.#objectCapacity = buffer.#objectCapacityFor(objects.length);
    buffer.#setObjects(objects);
    return buffer;
  }

  /** Where the next value is read. */
  get readValuePosition(): number {
    return this.#lane.open().position;
  }

  /** Where the next value is written, which is the number of bytes held. */
  get writeValuePosition(): number {
    return this.#lane.open().length;
  }

  /** Where the next object is read. */
  get readObjectPosition(): number {
    this.#lane.open();
    return this.#objectRead;
  }

  /** Where the next object is written, which is the number of objects held. */
  get writeObjectPosition(): number {
    this.#lane.open();
    return this.#objects.length;
  }

  /** How many bytes fit before the value lane grows. */
  get valueCapacity(): number {
    return this.#lane.capacity;
  }

  /** How many objects fit before the object lane grows. */
  get objectCapacity(): number {
    return this.#objectCapacity;
  }

  /** Whether any value is still unread. */
  get hasValues(): boolean {
    return this.#lane.open().position < this.#lane.length;
  }

  /** Whether any object is still unread. */
  get hasObjects(): boolean {
    return this.#objectRead < this.writeObjectPosition;
  }

  /** Whether the value lane holds nothing, read or unread. Objects do not count. */
  get isEmpty(): boolean {
    return this.writeValuePosition === 0;
  }

  /** Remembers the read positions of both lanes. */
  save(): this {
    this.#saved = this.readValuePosition;
    this.#objectSaved = this.#objectRead;
    return this;
  }

  /** Rewinds both lanes to the last {@linkcode save}, or to the start. */
  restore(): this {
    this.#lane.open().position = this.#saved;
    this.#objectRead = this.#objectSaved;
    return this;
  }

  /** Empties both lanes and lets go of the objects, keeping the capacities. */
  reset(): this {
    this.#lane.open().reset();
    this.#setObjects([]);
    return this;
  }

  /** Appends everything written to `other`, which may be this buffer, and leaves its positions alone. */
  append(other: GrowableDataBuffer<T>): this {
    const lane = this.#lane;
    const size = other.#lane.open().length;
    const count = other.#objects.length;
    const capacity = this.#objectCapacityFor(this.#objects.length + count);
    const at = lane.writable(size);
    other.#lane.copyInto(lane.writeBytes, at, 0, size);
    lane.writeAt = at + size;
    this.#objectCapacity = capacity;
    for (let i = 0; i < count; i++) this.#objects.push(other.#objects[i]);
    return this;
  }

  /** Copies everything written; the objects themselves are not cloned. */
  toLanes(): Lanes<T> {
    return { values: this.#lane.copy(0, this.writeValuePosition), objects: this.#objects.slice() };
  }

  /** Gives everything written, in memory that can be transferred, and leaves the buffer as {@linkcode reset} does. */
  takeLanes(): Lanes<T> {
    const lanes = { values: this.#lane.open().take(), objects: this.#objects };
    this.#setObjects([]);
    return lanes;
  }

  /** Writes a boolean as one byte. */
  putBoolean(value: boolean): this {
    return this.putByte(value ? 1 : 0);
  }

  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this {
    checkByte(value);
    const lane = this.#lane;
    const at = lane.writable(1);
    lane.writeView.setInt8(at, value);
    lane.writeAt = at + 1;
    return this;
  }

  /** Writes one UTF-16 code unit. */
  putChar(value: string): this {
    return this.putShort(checkChar(value));
  }

  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this {
    checkShort(value);
    const lane = this.#lane;
    const at = lane.writable(2);
    lane.writeView.setInt16(at, value);
    lane.writeAt = at + 2;
    return this;
  }

  /** Writes 32 bits, signed or unsigned. */
  putInt(value: number): this {
    checkInt(value);
    const lane = this.#lane;
    const at = lane.writable(4);
    lane.writeView.setInt32(at, value | 0);
    lane.writeAt = at + 4;
    return this;
  }

  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this {
    checkInt64(value);
    const lane = this.#lane;
    const at = lane.writable(8);
    writeInt64(lane.writeView, at, value, false);
    lane.writeAt = at + 8;
    return this;
  }

  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this {
    checkFloat(value);
    const lane = this.#lane;
    const at = lane.writable(4);
    lane.writeView.setFloat32(at, value);
    lane.writeAt = at + 4;
    return this;
  }

  /** Writes a number in 64 bits. */
  putDouble(value: number): this {
    checkDouble(value);
    const lane = this.#lane;
    const at = lane.writable(8);
    lane.writeView.setFloat64(at, value);
    lane.writeAt = at + 8;
    return this;
  }

  /** Writes integers in 16 bits each, signed or unsigned, without their count. */
  putShorts(values: ArrayLike<number>): this {
    const lane = this.#lane;
    const at = lane.writable(2 * checkShorts(values));
    lane.writeAt = writeShorts(lane.writeView, at, values, false);
    return this;
  }

  /** Writes integers in 32 bits each, signed or unsigned, without their count. */
  putInts(values: ArrayLike<number>): this {
    const lane = this.#lane;
    const at = lane.writable(4 * checkInts(values));
    lane.writeAt = writeInts(lane.writeView, at, values, false);
    return this;
  }

  /** Writes numbers rounded to 32 bits each, without their count. */
  putFloats(values: ArrayLike<number>): this {
    const lane = this.#lane;
    const at = lane.writable(4 * checkFloats(values));
    lane.writeAt = writeFloats(lane.writeView, at, values, false);
    return this;
  }

  /** Writes numbers in 64 bits each, without their count. */
  putDoubles(values: ArrayLike<number>): this {
    const lane = this.#lane;
    const at = lane.writable(8 * checkDoubles(values));
    lane.writeAt = writeDoubles(lane.writeView, at, values, false);
    return this;
  }

  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putString(value: string): this {
    const lane = this.#lane;
    const at = lane.writable(taggedStringSize(value, lane.room));
    lane.writeAt = writeTaggedString(value, lane.writeBytes, lane.writeView, at);
    return this;
  }

  /** Writes a run of bytes, without its length. */
  putBytes(source: Uint8Array): this {
    const lane = this.#lane;
    const at = lane.writable(checkBytes(source).length);
    lane.writeBytes.set(source, at);
    lane.writeAt = at + source.length;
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
    const lane = this.#lane;
    const at = lane.readable(1);
    const value = lane.view.getInt8(at);
    lane.at = at + 1;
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
    const lane = this.#lane;
    const at = lane.readable(2);
    const value = lane.view.getInt16(at);
    lane.at = at + 2;
    return value;
  }

  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number {
    return this.getShort() & 0xffff;
  }

  /** Reads a signed 32-bit integer. */
  getInt(): number {
    const lane = this.#lane;
    const at = lane.readable(4);
    const value = lane.view.getInt32(at);
    lane.at = at + 4;
    return value;
  }

  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number {
    return this.getInt() >>> 0;
  }

  /** Reads a signed 64-bit integer. */
  getLong(): bigint {
    const lane = this.#lane;
    const at = lane.readable(8);
    const value = lane.view.getBigInt64(at);
    lane.at = at + 8;
    return value;
  }

  /** Reads a 32-bit float. */
  getFloat(): number {
    const lane = this.#lane;
    const at = lane.readable(4);
    const value = lane.view.getFloat32(at);
    lane.at = at + 4;
    return value;
  }

  /** Reads a 64-bit float. */
  getDouble(): number {
    const lane = this.#lane;
    const at = lane.readable(8);
    const value = lane.view.getFloat64(at);
    lane.at = at + 8;
    return value;
  }

  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer> {
    return readArray(this.#lane, count, 2, readShorts, false);
  }

  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer> {
    return readArray(this.#lane, count, 4, readInts, false);
  }

  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer> {
    return readArray(this.#lane, count, 4, readFloats, false);
  }

  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer> {
    return readArray(this.#lane, count, 8, readDoubles, false);
  }

  /** Reads what {@linkcode putString} wrote. */
  getString(): string {
    return readTaggedString(this.#lane);
  }

  /** Reads a copy of the next `length` bytes. */
  getBytes(length: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(consume(this.#lane, checkCount("a length", length)));
  }

  /** Fills `target` with the next bytes. */
  getInto(target: Uint8Array): this {
    target.set(consume(this.#lane, checkBytes(target).length));
    return this;
  }

  /** Reads the next reference from the object lane. */
  getObject(): T {
    if (this.#objectRead >= this.#objects.length) throw this.#noObject(this.#objectRead);
    return this.#objects[this.#objectRead++];
  }

  /** Reads the signed byte at `index`, moving nothing. */
  peekByte(index: number): number {
    return this.#lane.open().peek(checkCount("an index", index));
  }

  /** Reads the object at `index`, moving nothing. */
  peekObject(index: number): T {
    if (checkCount("an index", index) >= this.#objects.length) throw this.#noObject(index);
    return this.#objects[index];
  }

  /** Returns the buffer to the pool, unless that was done already. */
  [Symbol.dispose](): void {
    if (!this.#lane.isClosed) GrowableDataBuffer.returnBuffer(this);
  }

  /** Shows the positions and the first unread bytes. */
  override toString(): string {
    const lane = this.#lane;
    if (lane.isClosed || lane.isDetached) return `GrowableDataBuffer[${lane.isClosed ? "returned" : "detached"}]`;
    const { position, length } = lane;
    const bytes = lane.copy(position, Math.min(length - position, 17));
    return `GrowableDataBuffer[values=${position}/${length} objects=${this.#objectRead}/` +
      `${this.#objects.length}: ${hexDump(bytes, 0, bytes.length)}]`;
  }

  /** Starts over on these objects, and forgets what was saved of both lanes. */
  #setObjects(objects: T[]): void {
    this.#objects = objects;
    this.#saved = this.#objectRead = this.#objectSaved = 0;
  }

  #objectCapacityFor(count: number): number {
    const { maxCapacity } = this.#lane.open();
    return count > this.#objectCapacity ? nextCapacity(this.#objectCapacity, count, maxCapacity) : this.#objectCapacity;
  }

  #noObject(index: number): BufferUnderflowError {
    return new BufferUnderflowError(
      `Cannot read the object at position ${index}: ${this.writeObjectPosition} were written`,
    );
  }
}

/** Makes an instance of the class that a static method was called on, which may also have been called on none. */
function instanceOf<B>(type: unknown): B {
  const isSubclass = Object.prototype.isPrototypeOf.call(GrowableDataBuffer, type as object);
  return new ((isSubclass ? type : GrowableDataBuffer) as new () => B)();
}
