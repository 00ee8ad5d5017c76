import { hexDump } from "../internal/bytes.ts";
import { checkCount, checkRange, checkSpan, describeValue } from "../internal/checks.ts";
import type { IoBufferAllocator } from "./allocator.ts";
import { type Block, blockOf, detached, newBlock } from "./block.ts";
import { BufferOverflowError, IllegalStateError, ReadOnlyBufferError } from "./errors.ts";
import { checkMaxCapacity, MAX_CAPACITY, nextCapacity } from "./growth.ts";
import { underflow } from "./underflow.ts";

/** The order of the bytes within a number. */
export type ByteOrder = "big-endian" | "little-endian";

/** Where a write past the limit moves the limit. */
type Growth = "nowhere" | "to its end" | "to the capacity";

/** How far a block may exceed the capacity, so that many small messages can be taken from it. */
const SPARE_SIZE = 16384;

/**
 * The state of a cursor buffer: its position, limit and mark, and the memory behind them.
 *
 * Users count in positions, from 0 to the capacity. Memory is counted in indexes into a block, where position 0 lies at
 * `base`: `take` moves the base past what it gave away. The block may end before the capacity does, and is replaced by
 * a larger one when a call first needs what lies beyond it.
 *
 * A read or write asks `readable` or `writable` for an index, and only then uses `view` or `bytes`, which asking may
 * replace. It moves the cursor last, so that a call that throws changes nothing.
 *
 * @internal
 */
export class Cursor {
  // The fields are declared and not `#private`, so that the constructor alone makes them. Only then does Bun size the
  // object at once, and every message that is wrapped makes a cursor.
  declare view: DataView;
  /** The index of the position. */
  declare at: number;
  /** The index up to which reads need no closer look. */
  declare readEnd: number;
  /** The index up to which writes need no closer look. */
  declare writeEnd: number;
  /**
   * The index where the last relative write ended, never beyond `at`. To keep a put at one check, `settledLimit` and
   * `settledWritten` may lag behind it until `settle` is called, which must happen before the position moves back.
   */
  declare runEnd: number;
  declare private settledLimit: number;
  declare private settledWritten: number;
  /** Where the position was moved forward to. That counts as written, unless the position moves back before a flip. */
  declare private padded: number;
  declare mark: number;
  declare capacity: number;
  declare private block: Block;
  declare private base: number;
  /** Whose the block is. Only one that is ours alone can be given away, and only an allocator's be freed. */
  declare private owner: "us" | "allocator" | "several";
  /** The array that users were given, through which they may write unseen. */
  declare private lent: Uint8Array | undefined;
  declare littleEndian: boolean;
  declare growth: Growth;
  declare growFactor: number;
  declare maxCapacity: number;
  /** Where memory comes from, unless it is left to the garbage collector. */
  declare allocator: IoBufferAllocator | undefined;
  declare isReadOnly: boolean;
  /** Whether this is a view of an `IoBuffer`, which cannot change its capacity. */
  declare isDerived: boolean;

  /** Starts on all of a block that others see too. For memory of its own, pass `NO_BLOCK` and `allocate`. */
  constructor(growth: Growth, block: Block) {
    this.view = block.view;
    this.at =
      this.runEnd =
      this.padded =
      this.base =
        0;
    this.readEnd =
      this.writeEnd =
      this.settledLimit =
      this.settledWritten =
      this.capacity =
        block.size;
    this.mark = -1;
    this.block = block;
    this.owner = "several";
    this.lent = this.allocator = undefined;
    this.littleEndian = this.isReadOnly = this.isDerived = false;
    this.growth = growth;
    this.growFactor = 2;
    this.maxCapacity = MAX_CAPACITY;
  }

  /** Takes the options that both kinds of buffer have. */
  configure({ maxCapacity, order = "big-endian" }: { maxCapacity?: number; order?: ByteOrder }): void {
    this.maxCapacity = checkMaxCapacity(maxCapacity);
    this.order = order;
  }

  /** Starts empty with this capacity, of which only `size` bytes exist so far. */
  allocate(capacity: number, size = capacity): this {
    this.use(this.newBlock(size));
    this.capacity = capacity;
    this.setLimit(capacity);
    return this;
  }

  /** Leaves only `length` bytes of the block remaining, from `offset`. */
  narrow(offset = 0, length: number = this.capacity - offset): this {
    checkSpan(offset, length, this.capacity);
    this.at = offset;
    this.settledLimit =
      this.settledWritten =
      this.readEnd =
      this.writeEnd =
        offset + length;
    return this;
  }

  get position(): number {
    return this.at - this.base;
  }

  set position(position: number) {
    this.settle();
    const isForward = checkRange("a position", position, 0, this.settledLimit) > this.position;
    this.at = this.base + position;
    this.padded = isForward ? position : Math.min(this.padded, position);
    if (this.mark > position) this.mark = -1;
    // Whoever holds the memory moves the position to announce what they wrote there.
    if (this.lent || this.owner === "several") this.keepPadding();
  }

  get limit(): number {
    return Math.max(this.settledLimit, this.runEnd - this.base);
  }

  set limit(limit: number) {
    this.setLimit(checkRange("a limit", limit, 0, this.capacity));
    if (this.position > limit) this.position = limit;
  }

  get remaining(): number {
    return Math.max(this.settledLimit - this.position, 0);
  }

  /** The number of bytes that count as written. */
  get written(): number {
    return Math.max(this.settledWritten, this.runEnd - this.base, this.padded);
  }

  get order(): ByteOrder {
    return this.littleEndian ? "little-endian" : "big-endian";
  }

  set order(order: ByteOrder) {
    if (order !== "big-endian" && order !== "little-endian") {
      throw new RangeError(
        `Cannot use ${describeValue(order)} as a byte order: expected "big-endian" or "little-endian"`,
      );
    }
    this.littleEndian = order === "little-endian";
  }

  setGrowth(growth: Growth): void {
    this.growth = growth;
    this.setLimit(this.limit);
  }

  /** The block as bytes, by index. */
  get bytes(): Uint8Array {
    return this.block.bytes;
  }

  /** How many bytes can be written with no closer look. */
  get room(): number {
    return this.writeEnd - this.at;
  }

  /** How many bytes can be read with no closer look. */
  get ready(): number {
    return this.readEnd - this.at;
  }

  /** Gives the index of the next `size` bytes, if they can be read. */
  readable(size: number): number {
    const { at } = this;
    return at + size > this.readEnd ? this.openToRead(size) : at;
  }

  /** Gives the index of `size` bytes at `position`, if they can be read. */
  readableAt(position: number, size: number): number {
    if (size > this.limit - checkCount("an index", position)) throw underflow(size, position, this.limit);
    this.provide(position + size);
    return this.base + position;
  }

  /** Moves past the next `size` bytes, and gives a view of them for the caller to copy. */
  consume(size: number): Uint8Array {
    const at = this.readable(size);
    const bytes = this.block.share(at, size);
    this.at = at + size;
    return bytes;
  }

  /** Makes room for the next `size` bytes, and gives their index. */
  writable(size: number): number {
    const { at } = this;
    return at + size > this.writeEnd ? this.openToWrite(size) : at;
  }

  /** Takes the closer look for a read that passes `readEnd`. */
  openToRead(size: number): number {
    const at = this.readableAt(this.position, size);
    this.openWindows();
    return at;
  }

  /** Takes the closer look for a write that passes `writeEnd`, as the first one after `take` does. */
  openToWrite(size: number): number {
    this.refresh();
    return this.at + size > this.writeEnd ? this.open(this.position, size) : this.at;
  }

  /** Moves to the index where a write ended. */
  wrote(end: number): void {
    this.at = this.runEnd = end;
  }

  /** Makes room for `size` bytes at `position`, counts them as written, and gives their index. */
  claimAt(position: number, size: number): number {
    const at = this.open(checkCount("an index", position), size);
    this.extendTo(position + size);
    return at;
  }

  /** Counts what the position was moved over as written, even after it has moved back. */
  keepPadding(): void {
    this.settledWritten = this.written;
  }

  rewind(): void {
    this.settle();
    this.at = this.base;
    this.padded = 0;
    this.mark = -1;
  }

  flip(): void {
    this.keepPadding();
    this.setLimit(this.position);
    this.rewind();
  }

  clear(): void {
    this.restart();
    this.refresh();
  }

  compact(): void {
    this.checkWritable();
    const count = this.remaining;
    const at = this.readable(count);
    this.bytes.copyWithin(this.base, at, at + count);
    this.clear();
    this.wrote(this.base + count);
  }

  /** Shares the bytes from `position`, read-only ones too. */
  share(position: number, size: number): Uint8Array {
    this.provide(position + size);
    return this.block.share(this.base + position, size);
  }

  /** Gives the whole storage to a user. From then on it stays where it is, until it is resized. */
  lend(): Uint8Array {
    this.checkWritable();
    this.provide(this.capacity);
    if (!this.lent?.length) this.lent = this.share(0, this.capacity);
    return this.lent;
  }

  /** Copies `values` if a write could change them before they are all read. */
  apart(values: ArrayLike<number>): ArrayLike<number> {
    const isExposed = this.lent || this.owner !== "us";
    return isExposed && ArrayBuffer.isView(values) && values.buffer === this.view.buffer ? Array.from(values) : values;
  }

  toByteArray(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.share(0, this.written));
  }

  /** Gives what was written, and starts over behind it. */
  take(): Uint8Array<ArrayBuffer> {
    const size = this.written;
    const isOurs = this.owner === "us" && !this.lent && size > 0;
    if (isOurs && this.base + size > this.block.size) this.provide(size);
    const bytes = isOurs ? this.block.share(this.base, size) : this.toByteArray();
    if (isOurs) this.base += size;
    this.restart();
    // The bytes may be transferred now, and the block with them, which only a closer look would notice.
    this.readEnd = this.writeEnd = -1;
    return bytes as Uint8Array<ArrayBuffer>;
  }

  /** Makes a cursor that shares `size` bytes from `position`. */
  slice(position: number, size: number, readOnly = false): Cursor {
    this.provide(this.capacity);
    // The block also holds taken bytes, whose transfer must not harm the new buffer.
    if (this.base > 0 && !this.lent) {
      this.moveTo(this.capacity);
      this.openWindows();
    }
    this.owner = "several";
    const growth = this.growth === "to the capacity" ? this.growth : "nowhere";
    const slice = new Cursor(growth, this.block.part(this.base + position, size));
    slice.isDerived = slice.growth === "nowhere";
    slice.littleEndian = this.littleEndian;
    slice.growFactor = this.growFactor;
    slice.maxCapacity = this.maxCapacity;
    slice.isReadOnly = readOnly || this.isReadOnly;
    if (slice.isReadOnly) slice.writeEnd = -1;
    return slice;
  }

  /** Makes a cursor that shares all the bytes, and starts where this one is. */
  duplicate(readOnly: boolean): Cursor {
    const copy = this.slice(0, this.capacity, readOnly);
    this.settle();
    copy.setLimit(this.settledLimit);
    copy.at = this.position;
    copy.mark = this.mark;
    copy.settledWritten = this.written;
    return copy;
  }

  /** Raises the limit to at least `end`, growing geometrically if need be. */
  expandTo(end: number): void {
    if (this.isDetached) throw detached();
    if (end > this.capacity) this.resize(nextCapacity(this.capacity, end, this.maxCapacity, this.growFactor));
    if (end > this.limit) this.setLimit(end);
  }

  /** Moves what fits to storage of exactly this capacity. */
  resize(capacity: number): void {
    this.checkWritable();
    this.checkResizable();
    if (this.isDetached) throw detached();
    this.moveTo(nextCapacity(0, capacity, Math.max(this.maxCapacity, this.capacity)));
    this.capacity = capacity;
    this.settledWritten = Math.min(this.settledWritten, capacity);
    this.limit = Math.min(this.settledLimit, capacity);
  }

  /** Lets go of the memory, and returns it to the allocator if it came from there and nobody else sees it. */
  free(): void {
    const block = this.block;
    const isRecyclable = this.owner === "allocator" && !block.isDetached;
    this.allocate(0).clear();
    if (isRecyclable) this.allocator!.free(block.bytes);
  }

  /** Spells at most `max` of the remaining bytes in hex. */
  hexDump(max: number): string {
    const bytes = this.share(this.position, Math.min(this.remaining, max + 1));
    return hexDump(bytes, 0, bytes.length, max);
  }

  /** Whether bytes were lost to a transfer, as opposed to storage that only followed the bytes that were taken. */
  get isDetached(): boolean {
    return this.block.isDetached && (this.base === 0 || this.written > 0);
  }

  checkWritable(): void {
    if (this.isReadOnly) throw new ReadOnlyBufferError("Cannot change a read-only buffer or hand out its memory");
  }

  checkResizable(): void {
    if (this.isDerived) throw new IllegalStateError("Cannot resize a buffer that is derived from another");
  }

  private open(position: number, size: number): number {
    const end = position + size;
    this.checkWritable();
    if (end > this.settledLimit) this.passLimit(position, size);
    this.provide(end);
    this.openWindows();
    return this.base + position;
  }

  private passLimit(position: number, size: number): void {
    if (this.growth === "nowhere") {
      throw new BufferOverflowError(
        `Cannot write ${size} byte${size === 1 ? "" : "s"} at position ${position}: ` +
          `the limit is ${this.limit} and autoExpand is off`,
      );
    }
    this.expandTo(position + size);
    if (this.growth === "to the capacity") this.setLimit(this.capacity);
  }

  /** Makes sure that there is memory behind the positions up to `end`. */
  private provide(end: number): void {
    const block = this.block;
    if (this.base + end > block.size || block.isDetached) this.replaceBlock(end);
  }

  private replaceBlock(end: number): void {
    if (this.isDetached) throw detached();
    // Storage that keeps being transferred away serves one message each time, and so has no reason to grow.
    const size = this.block.isDetached ? this.base : 4 * this.block.size;
    this.moveTo(Math.min(Math.max(size, end), this.capacity + (this.base && SPARE_SIZE), MAX_CAPACITY));
    this.openWindows();
  }

  private moveTo(size: number): void {
    const old = this.block;
    const count = old.isDetached ? 0 : Math.min(old.size - this.base, this.capacity, size);
    const block = this.newBlock(size);
    const { bytes } = block;
    if (count > 0) bytes.set(old.share(this.base, count));
    this.settle();
    this.at -= this.base;
    this.use(block);
  }

  private newBlock(size: number): Block {
    return this.allocator && size ? blockOf(this.allocator.allocate(size)) : newBlock(size);
  }

  private use(block: Block): void {
    this.block = block;
    this.view = block.view;
    this.base = 0;
    this.owner = this.allocator && block.size ? "allocator" : "us";
    this.lent = undefined;
  }

  private restart(): void {
    this.at = this.base;
    this.settledLimit = this.capacity;
    this.runEnd = this.settledWritten = this.padded = 0;
    this.mark = -1;
  }

  private extendTo(end: number): void {
    if (end > this.settledLimit) this.settledLimit = end;
    if (end > this.settledWritten) this.settledWritten = end;
  }

  private settle(): void {
    this.extendTo(this.runEnd - this.base);
    this.runEnd = 0;
  }

  private setLimit(limit: number): void {
    this.settle();
    this.settledLimit = limit;
    this.refresh();
  }

  private refresh(): void {
    if (this.base > 0 && this.block.isDetached) this.readEnd = this.writeEnd = -1;
    else this.openWindows();
  }

  private openWindows(): void {
    const { size } = this.block;
    const reach = this.growth === "to its end" ? this.capacity : this.settledLimit;
    this.readEnd = Math.min(this.base + this.settledLimit, size);
    this.writeEnd = this.isReadOnly ? -1 : Math.min(this.base + reach, size);
  }
}
