import { copyOf, dataViewOf, EMPTY, hexDump, resized, viewOf, zeros } from "../internal/bytes.ts";
import * as range from "../internal/checks.ts";
import { checkBytes, checkChar, checkCount, checkFloat, checkLong, checkShort } from "../internal/checks.ts";
import { read1_4, taggedWidth } from "./encoding/tagged_int.ts";
import { taggedStringSize, writeTaggedString } from "./encoding/tagged_string.ts";
import { readUtf8 } from "./encoding/utf8.ts";
import { BufferUnderflowError, IllegalStateError } from "./errors.ts";
import { checkMaxCapacity, initialCapacity, MAX_CAPACITY, nextCapacity } from "./growth.ts";
import { Inspectable } from "./inspectable.ts";
import { underflow } from "./underflow.ts";

// V8 looks up an imported function on every call and a local one only once, which a put is small enough to feel.
const checkByte = range.checkByte;
const checkInt = range.checkInt;
const checkDouble = range.checkDouble;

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
const pool: Uint8Array[] = [];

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
  #bytes!: Uint8Array;
  #view!: DataView;
  #capacity = 0;
  #write = 0;
  #read = 0;
  #saved = 0;
  #objects: T[] = [];
  #objectCapacity = 0;
  #objectRead = 0;
  #objectSaved = 0;
  #maxCapacity: number;
  #returned = false;

  /** Makes an empty buffer. */
  constructor(options: GrowableDataBufferOptions = {}) {
    super();
    const max = this.#maxCapacity = checkMaxCapacity(options.maxCapacity);
    this.#objectCapacity = initialCapacity(options.objectCapacity, 32, max);
    this.#use(zeros(initialCapacity(options.valueCapacity, 1024, max)));
  }

  /** Makes a buffer that holds a copy of the lanes, ready to be read from the start. */
  static from<T>(lanes: { values: Uint8Array; objects: Iterable<T> }): GrowableDataBuffer<T> {
    const buffer = new GrowableDataBuffer<T>({ valueCapacity: lanes.values.length }).putBytes(lanes.values);
    for (const object of lanes.objects) buffer.putObject(object);
    return buffer;
  }

  /** Gives an empty buffer of at least these capacities, on pooled storage where some fits. */
  static getBuffer<T = unknown>(minValues = 1024, minObjects = 32): GrowableDataBuffer<T> {
    initialCapacity(minValues, 0, MAX_CAPACITY);
    const buffer = new GrowableDataBuffer<T>({ valueCapacity: 0, objectCapacity: minObjects });
    const index = pool.findLastIndex((bytes) => bytes.length >= minValues);
    buffer.#use(index < 0 ? zeros(minValues) : pool.splice(index, 1)[0]);
    return buffer;
  }

  /**
   * Gives a buffer's storage to the pool, which keeps up to 16 of at most 4 MiB each.
   *
   * The buffer is empty afterwards. Writing to it, or returning it again, throws `IllegalStateError`.
   */
  static returnBuffer<T>(buffer: GrowableDataBuffer<T>): void {
    buffer.#checkOwned();
    if (buffer.#capacity <= MAX_POOLED_SIZE && pool.push(buffer.#bytes) > MAX_POOLED_COUNT) pool.shift();
    buffer.reset().#use(EMPTY);
    buffer.#objectCapacity = 0;
    buffer.#returned = true;
  }

  /** Where the next value is read. */
  get readValuePosition(): number {
    return this.#read;
  }

  /** Where the next value is written, which is the number of bytes held. */
  get writeValuePosition(): number {
    return this.#write;
  }

  /** Where the next object is read. */
  get readObjectPosition(): number {
    return this.#objectRead;
  }

  /** Where the next object is written, which is the number of objects held. */
  get writeObjectPosition(): number {
    return this.#objects.length;
  }

  /** How many bytes fit before the value lane grows. */
  get valueCapacity(): number {
    return this.#capacity;
  }

  /** How many objects fit before the object lane grows. */
  get objectCapacity(): number {
    return this.#objectCapacity;
  }

  /** Whether any value is still unread. */
  get hasValues(): boolean {
    return this.#read < this.#write;
  }

  /** Whether any object is still unread. */
  get hasObjects(): boolean {
    return this.#objectRead < this.#objects.length;
  }

  /** Whether the value lane holds nothing, read or unread. Objects do not count. */
  get isEmpty(): boolean {
    return this.#write === 0;
  }

  /** Remembers the read positions of both lanes. */
  save(): this {
    this.#saved = this.#read;
    this.#objectSaved = this.#objectRead;
    return this;
  }

  /** Rewinds both lanes to the last {@linkcode save}, or to the start. */
  restore(): this {
    this.#read = this.#saved;
    this.#objectRead = this.#objectSaved;
    return this;
  }

  /** Empties both lanes and lets go of the objects, keeping the capacities. */
  reset(): this {
    this.#write =
      this.#read =
      this.#saved =
      this.#objectRead =
      this.#objectSaved =
      this.#objects.length =
        0;
    return this;
  }

  /** Appends everything written to `other`, which may be this buffer, and leaves its positions alone. */
  append(other: GrowableDataBuffer<T>): this {
    const count = other.#objects.length;
    const capacity = this.#objectCapacityFor(this.#objects.length + count);
    this.putBytes(viewOf(other.#bytes, 0, other.#write));
    this.#objectCapacity = capacity;
    for (let i = 0; i < count; i++) this.#objects.push(other.#objects[i]);
    return this;
  }

  /** Copies everything written; the objects themselves are not cloned. */
  toLanes(): Lanes<T> {
    return { values: copyOf(this.#bytes, 0, this.#write), objects: this.#objects.slice() };
  }

  /** Writes a boolean as one byte. */
  putBoolean(value: boolean): this {
    return this.putByte(value ? 1 : 0);
  }

  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this {
    checkByte(value);
    const at = this.#claim(1);
    this.#view.setInt8(at, value);
    return this;
  }

  /** Writes one UTF-16 code unit. */
  putChar(value: string): this {
    return this.putShort(checkChar(value));
  }

  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this {
    checkShort(value);
    const at = this.#claim(2);
    this.#view.setInt16(at, value);
    return this;
  }

  /** Writes 32 bits, signed or unsigned. */
  putInt(value: number): this {
    checkInt(value);
    const at = this.#claim(4);
    this.#view.setInt32(at, value);
    return this;
  }

  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this {
    const long = checkLong(value);
    const at = this.#claim(8);
    this.#view.setBigInt64(at, long);
    return this;
  }

  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this {
    checkFloat(value);
    const at = this.#claim(4);
    this.#view.setFloat32(at, value);
    return this;
  }

  /** Writes a number in 64 bits. */
  putDouble(value: number): this {
    checkDouble(value);
    const at = this.#claim(8);
    this.#view.setFloat64(at, value);
    return this;
  }

  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putString(value: string): this {
    const at = this.#claim(taggedStringSize(value, this.#capacity - this.#write));
    this.#write = writeTaggedString(value, this.#bytes, this.#view, at);
    return this;
  }

  /** Writes a run of bytes, without its length. */
  putBytes(source: Uint8Array): this {
    const at = this.#claim(checkBytes(source).length);
    this.#bytes.set(source, at);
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
    return this.#view.getInt8(this.#take(1));
  }

  /** Reads an unsigned byte. */
  getUByte(): number {
    return this.#view.getUint8(this.#take(1));
  }

  /** Reads one UTF-16 code unit. */
  getChar(): string {
    return String.fromCharCode(this.getShort());
  }

  /** Reads a signed 16-bit integer. */
  getShort(): number {
    return this.#view.getInt16(this.#take(2));
  }

  /** Reads a signed 32-bit integer. */
  getInt(): number {
    return this.#view.getInt32(this.#take(4));
  }

  /** Reads a signed 64-bit integer. */
  getLong(): bigint {
    return this.#view.getBigInt64(this.#take(8));
  }

  /** Reads a 32-bit float. */
  getFloat(): number {
    return this.#view.getFloat32(this.#take(4));
  }

  /** Reads a 64-bit float. */
  getDouble(): number {
    return this.#view.getFloat64(this.#take(8));
  }

  /** Reads what {@linkcode putString} wrote. */
  getString(): string {
    const width = taggedWidth(this.#view, this.#read, this.#write, 1, 4, 4);
    const size = read1_4(this.#view, this.#read, width);
    const at = this.#read + width;
    if (at + size > this.#write) throw underflow(size, at, this.#write);
    const text = readUtf8(this.#bytes, at, size);
    this.#read = at + size;
    return text;
  }

  /** Reads a copy of the next `length` bytes. */
  getBytes(length: number): Uint8Array<ArrayBuffer> {
    return copyOf(this.#bytes, this.#take(checkCount("a length", length)), length);
  }

  /** Fills `target` with the next bytes. */
  getInto(target: Uint8Array): this {
    target.set(viewOf(this.#bytes, this.#take(checkBytes(target).length), target.length));
    return this;
  }

  /** Reads the next reference from the object lane. */
  getObject(): T {
    if (this.#objectRead >= this.#objects.length) throw this.#noObject(this.#objectRead);
    return this.#objects[this.#objectRead++];
  }

  /** Reads the signed byte at `index`, moving nothing. */
  peekByte(index: number): number {
    if (checkCount("an index", index) >= this.#write) throw underflow(1, index, this.#write);
    return this.#view.getInt8(index);
  }

  /** Reads the object at `index`, moving nothing. */
  peekObject(index: number): T {
    if (checkCount("an index", index) >= this.#objects.length) throw this.#noObject(index);
    return this.#objects[index];
  }

  /** Returns the buffer to the pool, unless that was done already. */
  [Symbol.dispose](): void {
    if (!this.#returned) GrowableDataBuffer.returnBuffer(this);
  }

  /** Shows the positions and the first unread bytes. */
  override toString(): string {
    return `GrowableDataBuffer[values=${this.#read}/${this.#write} objects=${this.#objectRead}/` +
      `${this.#objects.length}: ${hexDump(this.#bytes, this.#read, this.#write)}]`;
  }

  /** Moves the write position. This may replace the storage, so call it before reading `#view` or `#bytes`. */
  #claim(size: number): number {
    const at = this.#write;
    if (size > (this.#capacity - at | 0)) this.#grow(at + size);
    this.#write = at + size | 0;
    return at;
  }

  // Positions are below 2³¹, and `| 0` spares the engine its overflow checks.
  #take(size: number): number {
    const at = this.#read;
    if (size > (this.#write - at | 0)) throw underflow(size, at, this.#write);
    this.#read = at + size | 0;
    return at;
  }

  #grow(required: number): void {
    this.#checkOwned();
    this.#use(resized(this.#bytes, this.#write, nextCapacity(this.#capacity, required, this.#maxCapacity)));
  }

  #use(bytes: Uint8Array): void {
    this.#bytes = bytes;
    this.#view = dataViewOf(bytes);
    this.#capacity = bytes.length;
  }

  #objectCapacityFor(count: number): number {
    this.#checkOwned();
    return count > this.#objectCapacity
      ? nextCapacity(this.#objectCapacity, count, this.#maxCapacity)
      : this.#objectCapacity;
  }

  #checkOwned(): void {
    if (this.#returned) throw new IllegalStateError("Cannot use a buffer returned to the pool");
  }

  #noObject(index: number): BufferUnderflowError {
    return new BufferUnderflowError(
      `Cannot read the object at position ${index}: ${this.#objects.length} were written`,
    );
  }
}
