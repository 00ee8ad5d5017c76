import { copyOf, dataViewOf, hexDump, viewOf } from "../internal/bytes.ts";
import * as range from "../internal/checks.ts";
import {
  checkBytes,
  checkChar,
  checkCount,
  checkFloat,
  checkLong,
  checkRange,
  checkShort,
  checkSpan,
} from "../internal/checks.ts";
import {
  checkVarint,
  fromZigzag,
  readVarint,
  toSafeNumber,
  toZigzag,
  varintSize,
  varintWidth,
  writeVarint,
} from "./encoding/leb128.ts";
import { InvalidMarkError, ReadOnlyBufferError } from "./errors.ts";
import { Inspectable } from "./inspectable.ts";
import { ScalarView } from "./scalar_view.ts";
import { underflow } from "./underflow.ts";

// V8 looks up an imported function on every call and a local one only once, which a put is small enough to feel.
const checkByte = range.checkByte;
const checkInt = range.checkInt;
const checkDouble = range.checkDouble;

/** The order of the bytes within a number. */
export type ByteOrder = "big-endian" | "little-endian";

/**
 * The position, limit and mark that `GrowableByteBuffer` and `IoBuffer` share, with every scalar type.
 *
 * Always 0 ≤ mark ≤ position ≤ limit ≤ capacity. Reads and writes move the position; their `…At` forms do not. Use the
 * class as a type for code that takes either buffer. Its protected members serve those two and may change.
 *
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
  #bytes: Uint8Array;
  #view: DataView;
  #position = 0;
  #limit = 0;
  #mark = -1;
  #written = 0;
  /** How far writes may pull the limit along. */
  #stretch = 0;
  /** How far writes may go without a closer look; −1 if the buffer is read-only. */
  #reach = 0;
  /**
   * The end of the last relative write, never beyond the position. To keep a put at one check, `#limit` and `#written`
   * may lag behind it until `#settle` is called, which must happen before the position moves back.
   */
  #runEnd = 0;
  #littleEndian = false;
  #readOnly = false;

  /** Starts at position 0 of `bytes`, with nothing written. */
  protected constructor(bytes: Uint8Array, order: ByteOrder = "big-endian") {
    super();
    this.#bytes = bytes;
    this.#view = dataViewOf(bytes);
    this.#limit = this.#reach = bytes.length;
    this.#littleEndian = isLittleEndian(order);
  }

  /** Where the next read or write happens. Setting it before the mark drops the mark. */
  get position(): number {
    return this.#position;
  }

  set position(position: number) {
    this.#settle();
    this.#position = checkRange("a position", position, 0, this.#limit);
    if (this.#mark > position) this.#mark = -1;
  }

  /** Where reading stops. Lowering it pulls the position along, and drops a mark beyond it. */
  get limit(): number {
    return Math.max(this.#limit, this.#runEnd);
  }

  set limit(limit: number) {
    this.#setLimit(checkRange("a limit", limit, 0, this.#bytes.length));
    if (this.#position > limit) this.position = limit;
  }

  /** The size of the storage. Setting it higher grows the storage and keeps the cursor; lower does nothing. */
  get capacity(): number {
    return this.#bytes.length;
  }

  set capacity(capacity: number) {
    if (checkCount("a capacity", capacity) <= this.#bytes.length) return;
    this.checkWritable();
    this.reallocate(capacity);
  }

  /** The byte order of numbers. */
  get order(): ByteOrder {
    return this.#littleEndian ? "little-endian" : "big-endian";
  }

  set order(order: ByteOrder) {
    this.#littleEndian = isLittleEndian(order);
  }

  /** The number of bytes from the position to the limit. */
  get remaining(): number {
    return this.limit - this.#position;
  }

  /** Whether the position is before the limit. */
  get hasRemaining(): boolean {
    return this.#position < this.#limit;
  }

  /** The marked position, or −1. */
  get markValue(): number {
    return this.#mark;
  }

  /** Whether writes are refused. */
  get isReadOnly(): boolean {
    return this.#readOnly;
  }

  /** Whether {@linkcode array} is available, which it is unless the buffer is read-only. */
  get hasArray(): boolean {
    return !this.#readOnly;
  }

  /** The storage itself, index for index, shared until the capacity changes. */
  get array(): Uint8Array {
    this.checkWritable();
    return this.#bytes;
  }

  /** Remembers the position for {@linkcode reset}. */
  mark(): this {
    this.#mark = this.#position;
    return this;
  }

  /** Moves back to the mark. */
  reset(): this {
    if (this.#mark < 0) throw new InvalidMarkError("Cannot reset: no mark is set");
    this.position = this.#mark;
    return this;
  }

  /** Moves to position 0 and drops the mark. */
  rewind(): this {
    this.#settle();
    this.#position = 0;
    this.#mark = -1;
    return this;
  }

  /** Turns from writing to reading: the position becomes the limit, and the buffer is rewound. */
  flip(): this {
    this.#setLimit(this.#position);
    return this.rewind();
  }

  /** Starts over for writing: the limit becomes the capacity, and nothing counts as written. */
  clear(): this {
    this.#setLimit(this.#bytes.length);
    this.#written = 0;
    return this.rewind();
  }

  /** Turns from reading to writing: the unread bytes move to the front, and the position follows them. */
  compact(): this {
    this.checkWritable();
    const count = this.remaining;
    if (this.#position > 0) this.#bytes.copyWithin(0, this.#position, this.limit);
    this.clear();
    this.#position = this.#written = count;
    return this;
  }

  /** Reads a signed byte. */
  getByte(): number {
    return this.#view.getInt8(this.claimRead(1));
  }

  /** Reads a signed byte at `index`. */
  getByteAt(index: number): number {
    return this.#view.getInt8(this.claimReadAt(index, 1));
  }

  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this {
    checkByte(value);
    const at = this.claimWrite(1);
    this.#view.setInt8(at, value);
    return this;
  }

  /** Writes 8 bits, signed or unsigned, at `index`. */
  putByteAt(index: number, value: number): this {
    checkByte(value);
    this.claimWriteAt(index, 1);
    this.#view.setInt8(index, value);
    return this;
  }

  /** Reads a signed 16-bit integer. */
  getShort(): number {
    return this.#view.getInt16(this.claimRead(2), this.#littleEndian);
  }

  /** Reads a signed 16-bit integer at `index`. */
  getShortAt(index: number): number {
    return this.#view.getInt16(this.claimReadAt(index, 2), this.#littleEndian);
  }

  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this {
    checkShort(value);
    const at = this.claimWrite(2);
    this.#view.setInt16(at, value, this.#littleEndian);
    return this;
  }

  /** Writes 16 bits, signed or unsigned, at `index`. */
  putShortAt(index: number, value: number): this {
    checkShort(value);
    this.claimWriteAt(index, 2);
    this.#view.setInt16(index, value, this.#littleEndian);
    return this;
  }

  /** Reads a signed 32-bit integer. */
  getInt(): number {
    return this.#view.getInt32(this.claimRead(4), this.#littleEndian);
  }

  /** Reads a signed 32-bit integer at `index`. */
  getIntAt(index: number): number {
    return this.#view.getInt32(this.claimReadAt(index, 4), this.#littleEndian);
  }

  /** Writes 32 bits, signed or unsigned. */
  putInt(value: number): this {
    checkInt(value);
    const at = this.claimWrite(4);
    this.#view.setInt32(at, value, this.#littleEndian);
    return this;
  }

  /** Writes 32 bits, signed or unsigned, at `index`. */
  putIntAt(index: number, value: number): this {
    checkInt(value);
    this.claimWriteAt(index, 4);
    this.#view.setInt32(index, value, this.#littleEndian);
    return this;
  }

  /** Reads a signed 64-bit integer. */
  getLong(): bigint {
    return this.#view.getBigInt64(this.claimRead(8), this.#littleEndian);
  }

  /** Reads a signed 64-bit integer at `index`. */
  getLongAt(index: number): bigint {
    return this.#view.getBigInt64(this.claimReadAt(index, 8), this.#littleEndian);
  }

  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this {
    const long = checkLong(value);
    const at = this.claimWrite(8);
    this.#view.setBigInt64(at, long, this.#littleEndian);
    return this;
  }

  /** Writes 64 bits, signed or unsigned, at `index`. */
  putLongAt(index: number, value: bigint | number): this {
    const long = checkLong(value);
    this.claimWriteAt(index, 8);
    this.#view.setBigInt64(index, long, this.#littleEndian);
    return this;
  }

  /** Reads a 32-bit float. */
  getFloat(): number {
    return this.#view.getFloat32(this.claimRead(4), this.#littleEndian);
  }

  /** Reads a 32-bit float at `index`. */
  getFloatAt(index: number): number {
    return this.#view.getFloat32(this.claimReadAt(index, 4), this.#littleEndian);
  }

  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this {
    checkFloat(value);
    const at = this.claimWrite(4);
    this.#view.setFloat32(at, value, this.#littleEndian);
    return this;
  }

  /** Writes a number rounded to 32 bits at `index`. */
  putFloatAt(index: number, value: number): this {
    checkFloat(value);
    this.claimWriteAt(index, 4);
    this.#view.setFloat32(index, value, this.#littleEndian);
    return this;
  }

  /** Reads a 64-bit float. */
  getDouble(): number {
    return this.#view.getFloat64(this.claimRead(8), this.#littleEndian);
  }

  /** Reads a 64-bit float at `index`. */
  getDoubleAt(index: number): number {
    return this.#view.getFloat64(this.claimReadAt(index, 8), this.#littleEndian);
  }

  /** Writes a number in 64 bits. */
  putDouble(value: number): this {
    checkDouble(value);
    const at = this.claimWrite(8);
    this.#view.setFloat64(at, value, this.#littleEndian);
    return this;
  }

  /** Writes a number in 64 bits at `index`. */
  putDoubleAt(index: number, value: number): this {
    checkDouble(value);
    this.claimWriteAt(index, 8);
    this.#view.setFloat64(index, value, this.#littleEndian);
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
    return this.putLong(checkLong(value, 0n));
  }

  /** Writes an unsigned 64-bit integer at `index`. */
  putUnsignedLongAt(index: number, value: bigint | number): this {
    return this.putLongAt(index, checkLong(value, 0n));
  }

  /** Reads an unsigned LEB128 varint that is a safe integer. */
  getVarint(): number {
    const width = this.#varintWidth();
    const value = toSafeNumber(readVarint(this.#bytes, this.#position, width), this.#position);
    this.#position += width;
    return value;
  }

  /** Reads an unsigned LEB128 varint of up to 64 bits. */
  getVarintLong(): bigint {
    const width = this.#varintWidth();
    return BigInt(readVarint(this.#bytes, this.claimRead(width), width));
  }

  /** Writes an unsigned integer of up to 64 bits as an LEB128 varint. */
  putVarint(value: bigint | number): this {
    const at = this.claimWrite(varintSize(checkVarint(value)));
    writeVarint(this.#bytes, at, value);
    return this;
  }

  /** Reads a zigzag varint that is a safe integer. */
  getZigzag(): number {
    const width = this.#varintWidth();
    const value = toSafeNumber(fromZigzag(readVarint(this.#bytes, this.#position, width)), this.#position);
    this.#position += width;
    return value;
  }

  /** Reads a zigzag varint of up to 64 bits. */
  getZigzagLong(): bigint {
    return BigInt(fromZigzag(this.getVarintLong()));
  }

  /** Writes a signed integer of up to 64 bits as a zigzag varint, which keeps small negative values short. */
  putZigzag(value: bigint | number): this {
    return this.putVarint(toZigzag(value));
  }

  /** Reads a copy of the next `length` bytes, by default all that remain. */
  getBytes(length: number = this.remaining): Uint8Array<ArrayBuffer> {
    return copyOf(this.#bytes, this.claimRead(checkCount("a length", length)), length);
  }

  /** Fills `target`, or `length` bytes of it from `offset`, with the next bytes. */
  getInto(target: Uint8Array, offset = 0, length: number = target.length - offset): this {
    checkSpan(offset, length, checkBytes(target).length);
    target.set(viewOf(this.#bytes, this.claimRead(length), length), offset);
    return this;
  }

  /**
   * Writes the bytes of an array or the remaining bytes of a buffer, or `length` of them from `offset`.
   *
   * Another buffer's position moves past what was taken. The source may overlap this buffer, or be it.
   */
  putBytes(source: Uint8Array | CursorBuffer, offset = 0, length?: number): this {
    const bytes = source instanceof CursorBuffer ? source.unreadBytes() : checkBytes(source);
    length ??= bytes.length - offset;
    checkSpan(offset, length, bytes.length);
    const sourceEnd = source instanceof CursorBuffer ? source.position + offset + length : 0;
    const at = this.claimWrite(length);
    this.#bytes.set(length === bytes.length ? bytes : viewOf(bytes, offset, length), at);
    if (source instanceof CursorBuffer && source.position < sourceEnd) source.position = sourceEnd;
    return this;
  }

  /** Copies everything written since the last `clear` or `compact`, wherever the position and limit are now. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return copyOf(this.#bytes, 0, Math.max(this.#written, this.#runEnd));
  }

  /** Shares the remaining bytes as an array. */
  viewRemaining(): Uint8Array {
    this.checkWritable();
    return this.unreadBytes();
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

  /** Shows the cursor and the first remaining bytes. */
  override toString(): string {
    return `${this.constructor.name}[pos=${this.#position} lim=${this.limit} cap=${this.capacity}: ` +
      `${hexDump(this.#bytes, this.#position, this.limit)}]`;
  }

  /** Raises the limit to at least `end`, growing if need be, or throws having changed nothing. @internal */
  protected abstract makeRoom(start: number, end: number): void;

  /** Moves to storage of exactly this capacity, or throws having changed nothing. @internal */
  protected abstract reallocate(capacity: number): void;

  /** The storage, also when it is read-only. @internal */
  protected get storage(): Uint8Array {
    return this.#bytes;
  }

  /** The storage as a `DataView`. @internal */
  protected get storageView(): DataView {
    return this.#view;
  }

  /** Lets writes pull the limit along up to `end`, without a call to `makeRoom` for each. @internal */
  protected stretchTo(end: number): void {
    this.#stretch = end;
    this.#setLimit(this.limit);
  }

  /** How many bytes can be written without growing. @internal */
  protected get room(): number {
    return this.#reach - this.#position;
  }

  /** Copies what fits into `bytes`, and uses them from now on. @internal */
  protected moveTo(bytes: Uint8Array): void {
    bytes.set(viewOf(this.#bytes, 0, Math.min(bytes.length, this.#bytes.length)));
    this.#bytes = bytes;
    this.#view = dataViewOf(bytes);
    this.#stretch = 0;
    this.limit = Math.min(this.limit, bytes.length);
    this.#written = Math.min(this.#written, bytes.length);
  }

  /** Uses `bytes` as they are, with `length` of them remaining from `offset`. @internal */
  protected adopt(bytes: Uint8Array | ArrayBufferLike, offset = 0, length?: number): this {
    const isMemory = !ArrayBuffer.isView(bytes) && typeof bytes?.byteLength === "number";
    this.#bytes = isMemory
      ? new Uint8Array(bytes, 0, bytes.byteLength)
      : viewOf(checkBytes(bytes as Uint8Array), 0, bytes.byteLength);
    this.#view = dataViewOf(this.#bytes);
    length ??= this.#bytes.length - offset;
    checkSpan(offset, length, this.#bytes.length);
    this.#position = offset;
    this.#setLimit(this.#written = offset + length);
    return this;
  }

  /** Makes `target` share `length` bytes from `start`. @internal */
  protected sliceInto<B extends CursorBuffer>(target: B, start: number, length: number): B {
    target.#littleEndian = this.#littleEndian;
    target.#readOnly ||= this.#readOnly;
    return target.adopt(viewOf(this.#bytes, start, length));
  }

  /** Makes `target` share all the bytes, with a copy of the cursor. @internal */
  protected duplicateInto<B extends CursorBuffer>(target: B, readOnly: boolean): B {
    this.#settle();
    target.#readOnly = readOnly;
    this.sliceInto(target, 0, this.#bytes.length).#setLimit(this.#limit);
    target.#position = this.#position;
    target.#mark = this.#mark;
    target.#written = this.#written;
    return target;
  }

  /** Shares the remaining bytes, also when they are read-only. @internal */
  protected unreadBytes(): Uint8Array {
    return viewOf(this.#bytes, this.#position, this.remaining);
  }

  /** Refuses if the buffer is read-only. @internal */
  protected checkWritable(): void {
    if (this.#readOnly) throw new ReadOnlyBufferError("Cannot change a read-only buffer or hand out its memory");
  }

  /** Moves past `size` readable bytes, and returns where they start. @internal */
  protected claimRead(size: number): number {
    const at = this.#position;
    // Positions are below 2³¹, and `| 0` spares the engine its overflow checks.
    if (size > (this.#limit - at | 0)) return this.claimReadAt(at, size);
    this.#position = at + size | 0;
    return at;
  }

  /** Returns `index` if `size` bytes can be read there. @internal */
  protected claimReadAt(index: number, size: number): number {
    if (size > this.limit - checkCount("an index", index)) throw underflow(size, index, this.limit);
    return index;
  }

  /**
   * Moves past `size` writable bytes, and returns where they start. This may replace the storage, so call it first.
   *
   * @internal
   */
  protected claimWrite(size: number): number {
    const at = this.#position;
    if (size > (this.#reach - at | 0)) this.#open(at, at + size);
    this.#position = this.#runEnd = at + size | 0;
    return at;
  }

  /** Ends a write short of what it claimed within {@linkcode room}. @internal */
  protected endWrite(end: number): this {
    this.#position = this.#runEnd = end;
    return this;
  }

  /** Makes `size` bytes writable at `index`. @internal */
  protected claimWriteAt(index: number, size: number): void {
    const end = checkCount("an index", index) + size;
    if (end > this.#reach) this.#open(index, end);
    this.#extendTo(end);
  }

  #open(start: number, end: number): void {
    this.checkWritable();
    this.makeRoom(start, end);
  }

  #extendTo(end: number): void {
    if (end > this.#limit) this.#limit = end;
    if (end > this.#written) this.#written = end;
  }

  #settle(): void {
    this.#extendTo(this.#runEnd);
    this.#runEnd = 0;
  }

  #setLimit(limit: number): void {
    this.#settle();
    this.#limit = limit;
    this.#reach = this.#readOnly ? -1 : Math.max(limit, this.#stretch);
  }

  #varintWidth(): number {
    return varintWidth(this.#bytes, this.#position, this.limit);
  }
}

function isLittleEndian(order: ByteOrder): boolean {
  if (order === "big-endian" || order === "little-endian") return order === "little-endian";
  throw new RangeError(`Cannot use "${order}" as a byte order: expected "big-endian" or "little-endian"`);
}
