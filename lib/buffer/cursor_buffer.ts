import { bytesOf, bytesToPut, copyOf, spanOf } from "../internal/bytes.ts";
import * as checks from "../internal/checks.ts";
import { checkChar, checkCount, checkRange } from "../internal/checks.ts";
import { unlessIndex } from "../internal/options.ts";
import { type ByteOrder, isLittleEndian, orderOf } from "./byte_order.ts";
import { Inspectable } from "./common/inspectable.ts";
import type { Cursor } from "./cursor/cursor.ts";
import { checkPrefixed, type LengthPrefix, writePrefixed } from "./cursor/prefixed_block.ts";
import { readText, writeText } from "./cursor/string_fields.ts";
import type { StringCharset } from "./encoding/charset_names.ts";
import { checkInt64, checkUint64, writeInt64 } from "./encoding/int64.ts";
import { fromZigzag, readVarint, readVarintLong, readZigzag, toZigzag, writeVarint } from "./encoding/leb128.ts";
import { readMediumInt, writeMediumInt } from "./encoding/medium_int.ts";
import * as lists from "./encoding/number_lists.ts";
import { codecIn, GET_TEXT, optionsForRest, type TextOptions, textOptionsOf } from "./encoding/text_options.ts";
import { type AnyArray, type ArrayKind, getArray, putArray, sizeOfArray, sizeToGet } from "./encoding/typed_arrays.ts";
import { IllegalStateError, InvalidMarkError } from "./errors.ts";
import { ScalarView } from "./scalar_view.ts";

// V8 looks up an imported function on every call and a local one only once, which a put is small enough to feel.
const checkByte = checks.checkByte;
const checkShort = checks.checkShort;
const checkInt = checks.checkInt;
const checkFloat = checks.checkFloat;
const checkDouble = checks.checkDouble;

/**
 * The position, limit and mark that `GrowableByteBuffer` and `IoBuffer` share, with every scalar type.
 *
 * Always 0 ≤ mark ≤ position ≤ limit ≤ capacity. Reads and writes move the position; their `…At` forms do not. Use the
 * class as a type for code that takes either buffer. Its protected members serve those two and may change.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { type CursorBuffer, GrowableByteBuffer, IoBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const putPoint = (out: CursorBuffer) => out.putShort(3).putShort(4).toByteArray();
 * assertEquals(putPoint(new GrowableByteBuffer()), putPoint(IoBuffer.allocate(4)));
 * ```
 */
export abstract class CursorBuffer extends Inspectable {
  readonly #cursor: Cursor;

  /**
   * Serves the bytes of `cursor`.
   *
   * @internal
   * @ignore
   */
  protected constructor(cursor: Cursor) {
    super();
    this.#cursor = cursor;
  }

  /** Where the next read or write happens. Setting it before the mark drops the mark. */
  get position(): number {
    return this.#cursor.position;
  }

  set position(position: number) {
    this.#cursor.position = position;
  }

  /** Where reading stops. Lowering it pulls the position along, and drops a mark beyond it. */
  get limit(): number {
    return this.#cursor.limit;
  }

  set limit(limit: number) {
    this.#cursor.limit = limit;
  }

  /** The size of the storage. Setting it higher grows the storage and keeps the cursor; lower does nothing. */
  get capacity(): number {
    return this.#cursor.capacity;
  }

  set capacity(capacity: number) {
    if (checkCount("a capacity", capacity) > this.#cursor.capacity) this.#cursor.resize(capacity);
  }

  /** The byte order of numbers. */
  get order(): ByteOrder {
    return orderOf(this.#cursor.littleEndian);
  }

  set order(order: ByteOrder) {
    this.#cursor.littleEndian = isLittleEndian(order);
  }

  /** The number of bytes from the position to the limit. */
  get remaining(): number {
    return this.#cursor.remaining;
  }

  /** Whether the position is before the limit. */
  get hasRemaining(): boolean {
    return this.#cursor.remaining > 0;
  }

  /** The marked position, or −1. */
  get markValue(): number {
    return this.#cursor.mark;
  }

  /** Whether writes are refused. */
  get isReadOnly(): boolean {
    return this.#cursor.rules.isReadOnly;
  }

  /** Whether {@linkcode array} is available, which it is unless the buffer is read-only. */
  get hasArray(): boolean {
    return !this.#cursor.rules.isReadOnly;
  }

  /** The storage itself, index for index, shared until the capacity changes. */
  get array(): Uint8Array<ArrayBuffer> {
    return this.#cursor.lend() as Uint8Array<ArrayBuffer>;
  }

  /** Remembers the position for {@linkcode reset}. */
  mark(): this {
    this.#cursor.mark = this.#cursor.position;
    return this;
  }

  /** Moves back to the mark. */
  reset(): this {
    if (this.#cursor.mark < 0) throw new InvalidMarkError("Cannot reset: no mark is set");
    this.position = this.#cursor.mark;
    return this;
  }

  /** Moves to position 0 and drops the mark. */
  rewind(): this {
    this.#cursor.rewind();
    return this;
  }

  /** Turns from writing to reading: the position becomes the limit, and the buffer is rewound. */
  flip(): this {
    this.#cursor.flip();
    return this;
  }

  /** Starts over for writing: the limit becomes the capacity, and nothing counts as written. */
  clear(): this {
    this.#cursor.clear();
    return this;
  }

  /** Turns from reading to writing: the unread bytes move to the front, and the position follows them. */
  compact(): this {
    this.#cursor.compact();
    return this;
  }

  // The scalars spell out the cursor's `readable`, `writable` and `wrote`, so that more of a message's fields fit in
  // what the engine will inline. V8 always inlines a get of up to 75 bytes of bytecode, and these have 72.

  /** Reads a signed byte. */
  getByte(): number {
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 1 > cursor.readEnd) at = cursor.openToRead(1);
    const value = cursor.view.getInt8(at);
    cursor.at = at + 1;
    return value;
  }

  /** Reads a signed byte at `index`. */
  getByteAt(index: number): number {
    const cursor = this.#cursor;
    const at = cursor.readableAt(index, 1);
    return cursor.view.getInt8(at);
  }

  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this {
    checkByte(value);
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 1 > cursor.writeEnd) at = cursor.openToWrite(1);
    cursor.view.setInt8(at, value);
    cursor.runEnd = cursor.at = at + 1;
    return this;
  }

  /** Writes 8 bits, signed or unsigned, at `index`. */
  putByteAt(index: number, value: number): this {
    checkByte(value);
    const cursor = this.#cursor;
    const at = cursor.claimAt(index, 1);
    cursor.view.setInt8(at, value);
    return this;
  }

  /** Reads a signed 16-bit integer. */
  getShort(): number {
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 2 > cursor.readEnd) at = cursor.openToRead(2);
    const value = cursor.view.getInt16(at, cursor.littleEndian);
    cursor.at = at + 2;
    return value;
  }

  /** Reads a signed 16-bit integer at `index`. */
  getShortAt(index: number): number {
    const cursor = this.#cursor;
    const at = cursor.readableAt(index, 2);
    return cursor.view.getInt16(at, cursor.littleEndian);
  }

  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this {
    checkShort(value);
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 2 > cursor.writeEnd) at = cursor.openToWrite(2);
    cursor.view.setInt16(at, value, cursor.littleEndian);
    cursor.runEnd = cursor.at = at + 2;
    return this;
  }

  /** Writes 16 bits, signed or unsigned, at `index`. */
  putShortAt(index: number, value: number): this {
    checkShort(value);
    const cursor = this.#cursor;
    const at = cursor.claimAt(index, 2);
    cursor.view.setInt16(at, value, cursor.littleEndian);
    return this;
  }

  /**
   * Reads a signed 32-bit integer.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getInt(): number {
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 4 > cursor.readEnd) at = cursor.openToRead(4);
    const value = cursor.view.getInt32(at, cursor.littleEndian);
    cursor.at = at + 4;
    return value;
  }

  /** Reads a signed 32-bit integer at `index`. */
  getIntAt(index: number): number {
    const cursor = this.#cursor;
    const at = cursor.readableAt(index, 4);
    return cursor.view.getInt32(at, cursor.littleEndian);
  }

  /**
   * Writes 32 bits, signed or unsigned.
   *
   * @throws {RangeError} If the value is not an integer that fits.
   * @throws {BufferOverflowError} If there is no room, and the buffer may not grow.
   */
  putInt(value: number): this {
    checkInt(value);
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 4 > cursor.writeEnd) at = cursor.openToWrite(4);
    cursor.view.setInt32(at, value | 0, cursor.littleEndian);
    cursor.runEnd = cursor.at = at + 4;
    return this;
  }

  /** Writes 32 bits, signed or unsigned, at `index`. */
  putIntAt(index: number, value: number): this {
    checkInt(value);
    const cursor = this.#cursor;
    const at = cursor.claimAt(index, 4);
    cursor.view.setInt32(at, value | 0, cursor.littleEndian);
    return this;
  }

  /** Reads a signed 64-bit integer. */
  getLong(): bigint {
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 8 > cursor.readEnd) at = cursor.openToRead(8);
    const value = cursor.view.getBigInt64(at, cursor.littleEndian);
    cursor.at = at + 8;
    return value;
  }

  /** Reads a signed 64-bit integer at `index`. */
  getLongAt(index: number): bigint {
    const cursor = this.#cursor;
    const at = cursor.readableAt(index, 8);
    return cursor.view.getBigInt64(at, cursor.littleEndian);
  }

  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this {
    checkInt64(value);
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 8 > cursor.writeEnd) at = cursor.openToWrite(8);
    writeInt64(cursor.view, at, value, cursor.littleEndian);
    cursor.runEnd = cursor.at = at + 8;
    return this;
  }

  /** Writes 64 bits, signed or unsigned, at `index`. */
  putLongAt(index: number, value: bigint | number): this {
    checkInt64(value);
    const cursor = this.#cursor;
    const at = cursor.claimAt(index, 8);
    writeInt64(cursor.view, at, value, cursor.littleEndian);
    return this;
  }

  /** Reads a 32-bit float. */
  getFloat(): number {
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 4 > cursor.readEnd) at = cursor.openToRead(4);
    const value = cursor.view.getFloat32(at, cursor.littleEndian);
    cursor.at = at + 4;
    return value;
  }

  /** Reads a 32-bit float at `index`. */
  getFloatAt(index: number): number {
    const cursor = this.#cursor;
    const at = cursor.readableAt(index, 4);
    return cursor.view.getFloat32(at, cursor.littleEndian);
  }

  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this {
    checkFloat(value);
    const cursor = this.#cursor;
    if (cursor.at + 4 > cursor.writeEnd) cursor.openToWrite(4);
    storeFloat32(cursor, value);
    return this;
  }

  /** Writes a number rounded to 32 bits at `index`. */
  putFloatAt(index: number, value: number): this {
    checkFloat(value);
    const cursor = this.#cursor;
    const at = cursor.claimAt(index, 4);
    cursor.view.setFloat32(at, value, cursor.littleEndian);
    return this;
  }

  /** Reads a 64-bit float. */
  getDouble(): number {
    const cursor = this.#cursor;
    let at = cursor.at;
    if (at + 8 > cursor.readEnd) at = cursor.openToRead(8);
    const value = cursor.view.getFloat64(at, cursor.littleEndian);
    cursor.at = at + 8;
    return value;
  }

  /** Reads a 64-bit float at `index`. */
  getDoubleAt(index: number): number {
    const cursor = this.#cursor;
    const at = cursor.readableAt(index, 8);
    return cursor.view.getFloat64(at, cursor.littleEndian);
  }

  /** Writes a number in 64 bits. */
  putDouble(value: number): this {
    checkDouble(value);
    const cursor = this.#cursor;
    if (cursor.at + 8 > cursor.writeEnd) cursor.openToWrite(8);
    storeFloat64(cursor, value);
    return this;
  }

  /** Writes a number in 64 bits at `index`. */
  putDoubleAt(index: number, value: number): this {
    checkDouble(value);
    const cursor = this.#cursor;
    const at = cursor.claimAt(index, 8);
    cursor.view.setFloat64(at, value, cursor.littleEndian);
    return this;
  }

  /** Reads one UTF-16 code unit. */
  getChar(): string {
    return String.fromCharCode(this.getShort());
  }

  /** Reads one UTF-16 code unit at `index`. */
  getCharAt(index: number): string {
    return String.fromCharCode(this.getShortAt(index));
  }

  /** Writes one UTF-16 code unit. */
  putChar(value: string): this {
    return this.putShort(checkChar(value));
  }

  /** Writes one UTF-16 code unit at `index`. */
  putCharAt(index: number, value: string): this {
    return this.putShortAt(index, checkChar(value));
  }

  /** Reads an unsigned byte. */
  getUnsigned(): number {
    return this.getByte() & 0xff;
  }

  /** Reads an unsigned byte at `index`. */
  getUnsignedAt(index: number): number {
    return this.getByteAt(index) & 0xff;
  }

  /** Writes an unsigned byte. */
  putUnsigned(value: number): this {
    return this.putByte(checkRange("an unsigned byte", value, 0, 0xff));
  }

  /** Writes an unsigned byte at `index`. */
  putUnsignedAt(index: number, value: number): this {
    return this.putByteAt(index, checkRange("an unsigned byte", value, 0, 0xff));
  }

  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number {
    return this.getShort() & 0xffff;
  }

  /** Reads an unsigned 16-bit integer at `index`. */
  getUnsignedShortAt(index: number): number {
    return this.getShortAt(index) & 0xffff;
  }

  /** Writes an unsigned 16-bit integer. */
  putUnsignedShort(value: number): this {
    return this.putShort(checkRange("an unsigned short", value, 0, 0xffff));
  }

  /** Writes an unsigned 16-bit integer at `index`. */
  putUnsignedShortAt(index: number, value: number): this {
    return this.putShortAt(index, checkRange("an unsigned short", value, 0, 0xffff));
  }

  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number {
    return this.getInt() >>> 0;
  }

  /** Reads an unsigned 32-bit integer at `index`. */
  getUnsignedIntAt(index: number): number {
    return this.getIntAt(index) >>> 0;
  }

  /** Writes an unsigned 32-bit integer. */
  putUnsignedInt(value: number): this {
    return this.putInt(checkRange("an unsigned int", value, 0, 0xffffffff));
  }

  /** Writes an unsigned 32-bit integer at `index`. */
  putUnsignedIntAt(index: number, value: number): this {
    return this.putIntAt(index, checkRange("an unsigned int", value, 0, 0xffffffff));
  }

  /** Reads an unsigned 64-bit integer. */
  getUnsignedLong(): bigint {
    return BigInt.asUintN(64, this.getLong());
  }

  /** Reads an unsigned 64-bit integer at `index`. */
  getUnsignedLongAt(index: number): bigint {
    return BigInt.asUintN(64, this.getLongAt(index));
  }

  /** Writes an unsigned 64-bit integer. */
  putUnsignedLong(value: bigint | number): this {
    return this.putLong(checkUint64(value));
  }

  /** Writes an unsigned 64-bit integer at `index`. */
  putUnsignedLongAt(index: number, value: bigint | number): this {
    return this.putLongAt(index, checkUint64(value));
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
    const cursor = this.#cursor;
    const at = cursor.readable(3);
    const value = readMediumInt(cursor.view, at, cursor.littleEndian);
    cursor.at = at + 3;
    return value;
  }

  /** Reads an unsigned 24-bit integer at `index`. */
  getUnsignedMediumIntAt(index: number): number {
    const at = this.#cursor.readableAt(index, 3);
    return readMediumInt(this.#cursor.view, at, this.#cursor.littleEndian);
  }

  /** Writes 24 bits, signed or unsigned. */
  putMediumInt(value: number): this {
    checkRange("a medium int", value, -0x800000, 0xffffff);
    const cursor = this.#cursor;
    const at = cursor.writable(3);
    writeMediumInt(cursor.view, at, value, cursor.littleEndian);
    cursor.wrote(at + 3);
    return this;
  }

  /** Writes 24 bits, signed or unsigned, at `index`. */
  putMediumIntAt(index: number, value: number): this {
    checkRange("a medium int", value, -0x800000, 0xffffff);
    const at = this.#cursor.claimAt(index, 3);
    writeMediumInt(this.#cursor.view, at, value, this.#cursor.littleEndian);
    return this;
  }

  /** Writes an unsigned 24-bit integer. */
  putUnsignedMediumInt(value: number): this {
    return this.putMediumInt(checkRange("an unsigned medium int", value, 0, 0xffffff));
  }

  /** Writes an unsigned 24-bit integer at `index`. */
  putUnsignedMediumIntAt(index: number, value: number): this {
    return this.putMediumIntAt(index, checkRange("an unsigned medium int", value, 0, 0xffffff));
  }

  /** Reads one byte as a boolean, which is true unless it is 0. */
  getBoolean(): boolean {
    return this.getByte() !== 0;
  }

  /** Writes a boolean as one byte. */
  putBoolean(value: boolean): this {
    return this.putByte(value ? 1 : 0);
  }

  /**
   * Reads an unsigned LEB128 varint that is a safe integer.
   *
   * @throws {BufferDataError} If the value is above 2⁵³ − 1. `getVarintLong` reads such a value.
   */
  getVarint(): number {
    return readVarint(this.#cursor);
  }

  /** Reads an unsigned LEB128 varint of up to 64 bits. */
  getVarintLong(): bigint {
    return readVarintLong(this.#cursor);
  }

  /** Writes an unsigned integer of up to 64 bits as an LEB128 varint. */
  putVarint(value: bigint | number): this {
    const cursor = this.#cursor;
    const { at } = cursor;
    // Most are tags and small counts. Writing those here keeps the call short enough to inline.
    if (typeof value === "number" && (value & 0x7f) === value && at < cursor.writeEnd) {
      cursor.view.setUint8(at, value);
      cursor.runEnd = cursor.at = at + 1;
    } else {
      writeVarint(cursor, value);
    }
    return this;
  }

  /** Reads a zigzag varint that is a safe integer. */
  getZigzag(): number {
    return readZigzag(this.#cursor);
  }

  /** Reads a zigzag varint of up to 64 bits. */
  getZigzagLong(): bigint {
    return BigInt(fromZigzag(this.getVarintLong()));
  }

  /** Writes a signed integer of up to 64 bits as a zigzag varint, which keeps small negative values short. */
  putZigzag(value: bigint | number): this {
    return this.putVarint(toZigzag(value));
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
    return readArray(this.#cursor, target, count);
  }

  /** Writes the values of a typed array of any kind, without their count. Its kind gives their width. */
  putArray(values: ArrayBufferView & { readonly BYTES_PER_ELEMENT: number; readonly length: number }): this {
    const cursor = this.#cursor;
    cursor.checkAttached();
    const at = cursor.writable(sizeOfArray(values));
    cursor.wrote(putArray(cursor.view, at, cursor.apart(values), cursor.littleEndian));
    return this;
  }

  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer> {
    return readArray(this.#cursor, Int16Array, count);
  }

  /** Writes integers in 16 bits each, signed or unsigned, without their count. */
  putShorts(values: ArrayLike<number>): this {
    const cursor = this.#cursor;
    const at = cursor.writable(2 * lists.checkShorts(values));
    cursor.wrote(lists.writeShorts(cursor.view, at, cursor.apart(values), cursor.littleEndian));
    return this;
  }

  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer> {
    return readArray(this.#cursor, Int32Array, count);
  }

  /** Writes integers in 32 bits each, signed or unsigned, without their count. */
  putInts(values: ArrayLike<number>): this {
    const cursor = this.#cursor;
    const at = cursor.writable(4 * lists.checkInts(values));
    cursor.wrote(lists.writeInts(cursor.view, at, cursor.apart(values), cursor.littleEndian));
    return this;
  }

  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer> {
    return readArray(this.#cursor, Float32Array, count);
  }

  /** Writes numbers rounded to 32 bits each, without their count. */
  putFloats(values: ArrayLike<number>): this {
    const cursor = this.#cursor;
    const at = cursor.writable(4 * lists.checkFloats(values));
    cursor.wrote(lists.writeFloats(cursor.view, at, cursor.apart(values), cursor.littleEndian));
    return this;
  }

  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer> {
    return readArray(this.#cursor, Float64Array, count);
  }

  /** Writes numbers in 64 bits each, without their count. */
  putDoubles(values: ArrayLike<number>): this {
    const cursor = this.#cursor;
    const at = cursor.writable(8 * lists.checkDoubles(values));
    cursor.wrote(lists.writeDoubles(cursor.view, at, cursor.apart(values), cursor.littleEndian));
    return this;
  }

  /**
   * Reads a copy of the next `length` bytes, by default all that remain.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getBytes(length: number = this.remaining): Uint8Array<ArrayBuffer> {
    const cursor = this.#cursor;
    const at = cursor.readable(checkCount("a length", length));
    const bytes = length > 0 ? copyOf(cursor.bytes, at, length) : new Uint8Array(cursor.consume(0));
    cursor.at = at + length;
    return bytes;
  }

  /** Fills `target`, or `length` bytes of it from `offset`, with the next bytes. */
  getInto(target: ArrayBufferView | ArrayBufferLike, offset = 0, length?: number): this {
    const bytes = spanOf(bytesOf(target), offset, length);
    bytes.set(this.#cursor.consume(bytes.length));
    return this;
  }

  /**
   * Writes the bytes of a view or an `ArrayBuffer`, or the remaining bytes of a buffer, or `length` of them from `offset`.
   *
   * Another buffer's position moves past what was taken. The source may overlap this buffer, or be it.
   */
  putBytes(source: ArrayBufferView | ArrayBufferLike | CursorBuffer, offset = 0, length?: number): this {
    if (source instanceof Uint8Array || !(source instanceof CursorBuffer)) {
      this.#cursor.put(spanOf(bytesToPut(source, "putText"), offset, length));
      return this;
    }
    if (source.cursor.awaitsFlip) {
      throw new IllegalStateError("Cannot put the unused room of a buffer: pass what its take() gives, or flip() it");
    }
    const bytes = spanOf(source.unreadBytes(), offset, length);
    const sourceEnd = source.position + offset + bytes.length;
    this.#cursor.put(bytes);
    if (source.position < sourceEnd) source.position = sourceEnd;
    return this;
  }

  /**
   * Reads exactly `length` bytes as text, by default all that remain. NULs are kept.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, unless `fatal` is false.
   */
  getText(length?: number, options?: TextOptions | StringCharset): string;
  /** Reads all the bytes that remain as text. */
  getText(options: TextOptions | StringCharset): string;
  getText(length?: number | TextOptions | StringCharset, options?: TextOptions | StringCharset): string {
    const rest = typeof length === "number" ? undefined : optionsForRest(length, options);
    const codec = codecIn(rest ?? textOptionsOf(options, GET_TEXT), this.#cursor.rules.charset);
    return readText(this.#cursor, rest ? this.remaining : checkCount("a length", length as number), codec);
  }

  /**
   * Writes the bare bytes of a string, with no length and no end mark. With `fieldSize` it pads them with NULs.
   *
   * @throws {RangeError} If the text does not fit in `fieldSize`.
   * @throws {CharacterCodingError} If the charset cannot carry the text.
   */
  putText(text: string, options?: TextOptions & { fieldSize?: number } | StringCharset): this {
    this.#cursor.checkAttached();
    writeText(this.#cursor, text, textOptionsOf(unlessIndex(options, arguments[2]), "putText(text, { charset })"));
    return this;
  }

  /**
   * Calls `write` with this buffer, and puts the number of bytes that it wrote before them. Calls may nest.
   *
   * If `write` throws, or the prefix cannot count that many, the buffer is left as it was.
   *
   * @throws {RangeError} If the prefix cannot count that many bytes.
   * @throws {IllegalStateError} If `write` flips, clears or takes the buffer, or leaves the position before its last byte.
   */
  putPrefixed(prefix: LengthPrefix, write: (out: this) => unknown): this {
    checkPrefixed(this.#cursor, prefix, write);
    this.#cursor.writeOrUndo(writePrefixed, prefix, write, this);
    return this;
  }

  /**
   * Copies everything written since the last `clear`, `compact` or `take`, with no need to flip.
   *
   * Bytes that the position was moved forward over count too, be they padding or written through a view.
   */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return this.#cursor.toByteArray();
  }

  /**
   * Gives what {@linkcode toByteArray} would without copying it, and clears the buffer.
   *
   * The buffer goes on in the storage that follows, so the bytes never change. Their `buffer` may also hold others that
   * were written to this buffer. Storage that is wrapped, from an allocator, or shared as a slice or an array is copied.
   */
  take(): Uint8Array<ArrayBuffer> {
    return this.#cursor.take();
  }

  /** Shares the remaining bytes as an array. */
  viewRemaining(): Uint8Array<ArrayBuffer> {
    this.#cursor.lend();
    return this.unreadBytes() as Uint8Array<ArrayBuffer>;
  }

  /** Shares the next `length` bytes as an array, and moves past them. They are valid as those of `viewRemaining` are. */
  viewBytes(length: number): Uint8Array<ArrayBuffer> {
    const bytes = this.viewBytesAt(this.#cursor.position, length);
    this.#cursor.at += length;
    return bytes;
  }

  /** Shares `length` bytes at `index` as an array. They are valid as those of `viewRemaining` are. */
  viewBytesAt(index: number, length: number): Uint8Array<ArrayBuffer> {
    return this.#cursor.lendPart(index, checkCount("a length", length)) as Uint8Array<ArrayBuffer>;
  }

  /** Shares the remaining bytes as a buffer that starts at position 0. */
  abstract slice(): CursorBuffer;

  /** Shares all the bytes as a buffer with a cursor of its own. */
  abstract duplicate(): CursorBuffer;

  /** Shares all the bytes as a buffer that refuses writes. */
  abstract asReadOnlyBuffer(): CursorBuffer;

  /** Shares the remaining bytes as UTF-16 code units. */
  asCharBuffer(): ScalarView<string> {
    const part = this.slice();
    return new ScalarView(part.capacity, 2, (at) => part.getCharAt(at), (at, value) => part.putCharAt(at, value));
  }

  /** Shares the remaining bytes as 16-bit integers. */
  asShortBuffer(): ScalarView<number> {
    const part = this.slice();
    return new ScalarView(part.capacity, 2, (at) => part.getShortAt(at), (at, value) => part.putShortAt(at, value));
  }

  /** Shares the remaining bytes as 32-bit integers. */
  asIntBuffer(): ScalarView<number> {
    const part = this.slice();
    return new ScalarView(part.capacity, 4, (at) => part.getIntAt(at), (at, value) => part.putIntAt(at, value));
  }

  /** Shares the remaining bytes as 64-bit integers. */
  asLongBuffer(): ScalarView<bigint> {
    const part = this.slice();
    return new ScalarView(part.capacity, 8, (at) => part.getLongAt(at), (at, value) => part.putLongAt(at, value));
  }

  /** Shares the remaining bytes as 32-bit floats. */
  asFloatBuffer(): ScalarView<number> {
    const part = this.slice();
    return new ScalarView(part.capacity, 4, (at) => part.getFloatAt(at), (at, value) => part.putFloatAt(at, value));
  }

  /** Shares the remaining bytes as 64-bit floats. */
  asDoubleBuffer(): ScalarView<number> {
    const part = this.slice();
    return new ScalarView(part.capacity, 8, (at) => part.getDoubleAt(at), (at, value) => part.putDoubleAt(at, value));
  }

  /** Tells whether `other` is a buffer with the same remaining bytes. */
  equals(other: unknown): boolean {
    return other instanceof CursorBuffer && other.remaining === this.remaining && this.compareTo(other) === 0;
  }

  /** Orders buffers by their remaining bytes, taken as signed; the result is negative, zero or positive. */
  compareTo(other: CursorBuffer): number {
    const ours = this.unreadBytes();
    const theirs = other.unreadBytes();
    for (let i = 0, end = Math.min(ours.length, theirs.length); i < end; i++) {
      if (ours[i] !== theirs[i]) return (ours[i] << 24 >> 24) - (theirs[i] << 24 >> 24);
    }
    return ours.length - theirs.length;
  }

  /** Hashes the remaining bytes to a 32-bit integer, the same one as Java's `ByteBuffer`. */
  hashCode(): number {
    return this.unreadBytes().reduceRight((hash, byte) => Math.imul(hash, 31) + (byte << 24 >> 24) | 0, 1);
  }

  /** Shows the cursor and the first remaining bytes; or, if none of those was written, the first that were. */
  override toString(): string {
    const cursor = this.#cursor;
    const { position, remaining, written } = cursor;
    const head = `${this.constructor.name}[pos=${position} lim=${this.limit} cap=${this.capacity}`;
    if (cursor.isDetached) return `${head}: detached]`;
    if (written > 0 && position >= written) return `${head} written: ${cursor.hexDump(0, written, 16)}]`;
    return `${head}: ${cursor.hexDump(position, remaining, 16)}]`;
  }

  /**
   * The state behind the buffer.
   *
   * @internal
   * @ignore
   */
  protected get cursor(): Cursor {
    return this.#cursor;
  }

  /**
   * Shares the remaining bytes, also when they are read-only.
   *
   * @internal
   * @ignore
   */
  protected unreadBytes(): Uint8Array {
    return this.#cursor.share(this.#cursor.position, this.#cursor.remaining);
  }
}

function readArray<A extends AnyArray>(cursor: Cursor, target: A | ArrayKind<A>, count: number | undefined): A {
  cursor.checkAttached();
  const size = sizeToGet(target, count);
  const at = cursor.readable(size);
  const values = getArray(cursor.view, at, target, count, cursor.littleEndian);
  cursor.at = at + size | 0;
  return values;
}

// Apart from their puts, since V8 always inlines a function of up to 75 bytes of bytecode that is passed a float.

function storeFloat32(cursor: Cursor, value: number): void {
  cursor.view.setFloat32(cursor.at, value, cursor.littleEndian);
  cursor.runEnd = cursor.at += 4;
}

function storeFloat64(cursor: Cursor, value: number): void {
  cursor.view.setFloat64(cursor.at, value, cursor.littleEndian);
  cursor.runEnd = cursor.at += 8;
}
