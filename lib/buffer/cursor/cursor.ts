import { hexDump } from "../../internal/bytes.ts";
import * as checks from "../../internal/checks.ts";
import { checkRange, checkSpan } from "../../internal/checks.ts";
import { detached } from "../common/block.ts";
import { MAX_CAPACITY, nextCapacity, reserveFor } from "../common/growth.ts";
import { refusedOption } from "../common/refused_options.ts";
import { underflow } from "../common/underflow.ts";
import { copyOfArray } from "../encoding/typed_arrays.ts";
import { BufferOverflowError, IllegalStateError, ReadOnlyBufferError } from "../errors.ts";
import { type Journal, newJournal, restoreBytes, saveBytes } from "./journal.ts";
import { type Rules, rulesOfSlice } from "./rules.ts";
import { newStorage, type Storage } from "./storage.ts";

// V8 looks up an imported function on every call and a local one only once.
const checkCount = checks.checkCount;

/** How far a block may exceed the capacity, so that many small messages can be taken from it. */
const SPARE_SIZE = 16384;

/**
 * Where the position and the limits of a cursor buffer are. Its `Storage` knows whose the memory is.
 *
 * Users count in positions, from 0 to the capacity. Memory is counted in indexes into the storage, where position 0 lies
 * at its `base`. The storage may end before the capacity does, and is replaced when a call needs what lies beyond it.
 *
 * - Always mark ≤ position ≤ limit ≤ capacity.
 * - Up to `readEnd` and `writeEnd` there is memory, and a call is allowed. Either may be too low, which costs only a
 *   closer look.
 * - A read or write asks `readable` or `writable` for an index, and only then uses `view` or `bytes`, which asking may
 *   replace. It moves the cursor last, so that a call that throws changes nothing.
 *
 * @internal
 */
export class Cursor {
  // The fields are declared and not `#private`, so that the constructor alone makes them. Only then does Bun size the
  // object at once, and every message that is wrapped makes a cursor.
  /** That of the storage, kept here to spare each get and put a load. */
  declare view: DataView;
  /** The index of the position. */
  declare at: number;
  declare readEnd: number;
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
  declare littleEndian: boolean;
  declare rules: Rules;
  declare private storage: Storage;
  /** What the bytes are for, where that is known. Wrapped ones may be input or room for output, until a put tells. */
  declare private phase: "writing" | "reading" | "wrapped";
  /** Set while a write of many steps is under way. */
  declare private journal: Journal | undefined;

  /** Starts on all of a storage, whose bytes count as written. */
  constructor(rules: Rules, storage: Storage) {
    this.view = storage.view;
    this.at = this.runEnd = this.padded = 0;
    this.readEnd =
      this.writeEnd =
      this.settledLimit =
      this.settledWritten =
      this.capacity =
        storage.size;
    this.mark = -1;
    this.littleEndian = false;
    this.rules = rules;
    this.storage = storage;
    this.phase = "wrapped";
    this.journal = undefined;
  }

  /** Makes an empty cursor of this capacity, of which only `size` bytes exist so far. */
  static allocate(rules: Rules, capacity: number, size = capacity): Cursor {
    const cursor = new Cursor(rules, newStorage(size, rules.allocator));
    cursor.capacity = cursor.settledLimit = capacity;
    cursor.settledWritten = 0;
    cursor.phase = "writing";
    return cursor;
  }

  /** Leaves only `length` bytes remaining, from `offset`. */
  narrow(options: { offset?: number; length?: number; byteOffset?: unknown }): void {
    const { offset = 0, length = this.capacity - offset } = options;
    checkSpan(offset, length, this.capacity);
    if (options.byteOffset && options.offset === undefined) {
      throw refusedOption("byteOffset", "pass { offset, length }");
    }
    this.at = offset;
    this.settledLimit =
      this.settledWritten =
      this.readEnd =
      this.writeEnd =
        offset + length;
  }

  get position(): number {
    return this.at - this.storage.base;
  }

  set position(position: number) {
    this.settle();
    const isForward = checkRange("a position", position, 0, this.settledLimit) > this.position;
    this.at = this.base + position;
    this.padded = isForward ? position : Math.min(this.padded, position);
    if (this.mark > position) this.mark = -1;
    // Whoever holds the memory moves the position to announce what they wrote there.
    if (this.storage.isExposed) this.keepPadding();
    if (this.journal) this.refresh();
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

  /** Whether the bytes are being read, so that what lies beyond the limit is missing input and not room for output. */
  get isReading(): boolean {
    return this.phase === "reading" || this.phase === "wrapped" && this.runEnd === 0 && this.position > this.padded;
  }

  /** Whether the last call was a put that ended at the limit of a flipped buffer, which is so being written again. */
  get isAppendingAfterFlip(): boolean {
    return this.phase === "reading" && this.runEnd > 0 && this.runEnd === this.at && this.remaining === 0;
  }

  /** Whether the position follows what was put, with only unused room remaining. */
  get awaitsFlip(): boolean {
    return this.runEnd > 0 && this.position >= this.written && this.remaining > 0 && !this.storage.isExposed;
  }

  setGrowth(growth: Rules["growth"]): void {
    this.rules = { ...this.rules, growth };
    this.setLimit(this.limit);
  }

  /** The storage as bytes, by index. */
  get bytes(): Uint8Array {
    return this.storage.bytes;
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
    const at = this.storage.base + checkCount("an index", position);
    return at + size > this.readEnd ? this.findToRead(position, size) : at;
  }

  private findToRead(position: number, size: number): number {
    if (size > this.limit - position) throw underflow(size, position, this.limit);
    this.provide(position + size);
    return this.base + position;
  }

  /** Moves past the next `size` bytes, and gives a view of them for the caller to copy. */
  consume(size: number): Uint8Array {
    const at = this.readable(size);
    const bytes = this.storage.share(at, size);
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
    const at = this.findToRead(this.position, size);
    this.openWindows();
    return at;
  }

  /** Takes the closer look for a write that passes `writeEnd`, as the first one after `take` does. */
  openToWrite(size: number): number {
    this.refresh();
    return this.at + size > this.writeEnd ? this.open(this.position, size) : this.at;
  }

  /** Writes bytes, which may lie in this memory. */
  put(bytes: Uint8Array): void {
    const at = this.writable(bytes.length);
    this.bytes.set(bytes, at);
    this.wrote(at + bytes.length);
  }

  /** Moves to the index where a write ended. */
  wrote(end: number): void {
    this.at = this.runEnd = end;
  }

  /** Makes room for `size` bytes at `position`, counts them as written, and gives their index. */
  claimAt(position: number, size: number): number {
    const end = checkCount("an index", position) + size;
    const { base } = this.storage;
    if (base + end > this.writeEnd || end > this.settledLimit || this.journal) return this.openAt(position, size);
    if (end > this.settledWritten) this.settledWritten = end;
    return base + position;
  }

  private openAt(position: number, size: number): number {
    const at = this.open(position, size);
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
    if (this.journal) this.refresh();
  }

  flip(): void {
    this.checkNoJournal();
    this.keepPadding();
    this.setLimit(this.position);
    this.rewind();
    this.phase = "reading";
  }

  clear(): void {
    this.checkNoJournal();
    this.restart();
    // Bytes that were taken may still be transferred, and the block with them.
    if (this.base > 0) this.readEnd = this.writeEnd = -1;
    else this.refresh();
  }

  compact(): void {
    this.checkNoJournal();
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
    return this.storage.share(this.base + position, size);
  }

  /** Gives the whole storage to a user. From then on it stays where it is, until it is resized. */
  lend(): Uint8Array {
    this.checkWritable();
    this.provide(this.capacity);
    return this.storage.lend(this.capacity);
  }

  /** Gives a user `size` bytes at `position`, under the terms of {@linkcode lend}. */
  lendPart(position: number, size: number): Uint8Array {
    this.readableAt(position, size);
    if (!this.storage.isLent) this.lend();
    return this.storage.share(this.base + position, size);
  }

  /** Copies `values` if a write could change them before they are all read. */
  apart<A>(values: A): A {
    return this.storage.mayHold(values) ? copyOfArray(values) : values;
  }

  toByteArray(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.share(0, this.written));
  }

  /** Gives what was written, and starts over behind it. */
  take(): Uint8Array<ArrayBuffer> {
    this.checkNoJournal();
    const size = this.written;
    const isOurs = size > 0 && this.storage.isOursAlone;
    if (isOurs && this.base + size > this.storage.size) this.provide(size);
    const bytes = isOurs ? this.storage.giveAway(size) : this.toByteArray();
    this.restart();
    // The bytes may be transferred now, and the block with them, which only a closer look would notice.
    this.readEnd = this.writeEnd = -1;
    return bytes as Uint8Array<ArrayBuffer>;
  }

  /** Calls `steps` with the arguments after it. If that throws, the cursor and its bytes are as they were before. */
  writeOrUndo<A, B, C>(steps: (cursor: Cursor, a: A, b: B, c: C) => void, a: A, b: B, c: C): void {
    this.settle();
    // The old state stays in variables, since an object for it would double the cost of a short nested message in Bun.
    const { storage, settledLimit, settledWritten, padded, mark, capacity, littleEndian, journal: outer } = this;
    const journal = outer ?? (this.journal = newJournal());
    const { keptEnd, reached, saved } = journal;
    const savedCount = saved === undefined ? 0 : saved.length;
    const position = this.at - storage.base;
    journal.keptEnd = Math.max(storage.isExposed ? capacity : settledWritten, padded, keptEnd);
    journal.reached = 0;
    if (position < journal.keptEnd) this.writeEnd = -1;
    try {
      steps(this, a, b, c);
    } catch (error) {
      restoreBytes(journal, savedCount, storage, this.written);
      this.use(storage);
      Object.assign(this, {
        at: storage.base + position,
        runEnd: 0,
        settledWritten,
        padded,
        mark,
        capacity,
        littleEndian,
      });
      journal.reached = 0;
      this.leave(journal, outer, keptEnd, reached);
      this.setLimit(settledLimit);
      throw error;
    }
    this.leave(journal, outer, keptEnd, reached);
  }

  /** Whether the position lies before the end of what the write under way has put. */
  get hasMovedBack(): boolean {
    return this.at - this.storage.base < this.journal!.reached;
  }

  /** Makes a cursor that shares `size` bytes from `position`. */
  slice(position: number, size: number, readOnly = false): Cursor {
    this.provide(this.capacity);
    if (!this.storage.isShareable) {
      this.moveTo(this.capacity);
      this.openWindows();
    }
    const rules = rulesOfSlice(this.rules, readOnly);
    const slice = new Cursor(rules, this.storage.shareWithBuffer(this.base + position, size));
    slice.littleEndian = this.littleEndian;
    if (rules.isReadOnly) slice.writeEnd = -1;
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
    this.checkAttached();
    if (end > this.capacity) this.grow(end);
    if (end > this.limit) this.setLimit(end);
  }

  /** Moves what fits to storage of exactly this capacity. */
  resize(capacity: number): void {
    this.checkWritable();
    this.checkResizable();
    this.checkAttached();
    this.moveTo(nextCapacity(0, capacity, Math.max(this.rules.maxCapacity, this.capacity)));
    this.capacity = capacity;
    this.settledWritten = Math.min(this.settledWritten, capacity);
    this.limit = Math.min(this.settledLimit, capacity);
  }

  /** Lets go of the memory. */
  free(): void {
    this.checkNoJournal();
    const { storage } = this;
    this.use(newStorage(0));
    this.capacity = 0;
    this.clear();
    storage.release(this.rules.allocator);
  }

  /** Spells at most `max` of the `size` bytes from `position` in hex. */
  hexDump(position: number, size: number, max: number): string {
    const bytes = this.share(position, Math.min(size, max + 1));
    return hexDump(bytes, 0, bytes.length, max);
  }

  /** Whether bytes were lost to a transfer, as opposed to storage that only followed the bytes that were taken. */
  get isDetached(): boolean {
    return this.storage.isDetached && (this.base === 0 || this.written > 0);
  }

  checkAttached(): void {
    if (this.isDetached) throw detached();
  }

  checkWritable(): void {
    if (this.rules.isReadOnly) throw new ReadOnlyBufferError("Cannot change a read-only buffer or hand out its memory");
  }

  checkResizable(): void {
    if (this.rules.isDerived) throw new IllegalStateError("Cannot resize a buffer that is derived from another");
  }

  /** Gives the journal back to the outer write, with what that had in it. */
  private leave(journal: Journal, outer: Journal | undefined, keptEnd: number, reached: number): void {
    journal.keptEnd = keptEnd;
    if (reached > journal.reached) journal.reached = reached;
    if (outer === undefined) this.journal = undefined;
  }

  private checkNoJournal(): void {
    if (this.journal) throw new IllegalStateError("Cannot flip, empty or take a buffer within putPrefixed");
  }

  private grow(end: number): void {
    const { storage, rules: { maxCapacity, growFactor } } = this;
    const capacity = nextCapacity(this.capacity, end, maxCapacity, growFactor);
    this.checkWritable();
    this.checkResizable();
    // A write that is undone returns to the old storage, which must then be as it was.
    const wider = this.journal === undefined ? storage.widenTo(capacity) : undefined;
    if (wider) this.use(wider);
    // A write that alone sets the capacity is seldom followed by more.
    else this.moveTo(capacity, capacity === end ? capacity : reserveFor(capacity, maxCapacity));
    this.capacity = capacity;
    this.setLimit(this.limit);
  }

  private open(position: number, size: number): number {
    const end = position + size;
    this.checkWritable();
    if (end > this.settledLimit) this.passLimit(position, size);
    this.provide(end);
    if (this.journal) saveBytes(this.journal, this.storage, position, size);
    this.openWindows();
    return this.base + position;
  }

  private passLimit(position: number, size: number): void {
    if (this.rules.growth === "nowhere") {
      throw new BufferOverflowError(
        `Cannot write ${size} byte${size === 1 ? "" : "s"} at position ${position}: ` +
          `the limit is ${this.limit} and autoExpand is off`,
      );
    }
    this.expandTo(position + size);
    if (this.rules.growth === "to the capacity") this.setLimit(this.capacity);
  }

  /** Makes sure that there is memory behind the positions up to `end`. */
  private provide(end: number): void {
    if (!this.storage.holds(end)) this.replaceStorage(end);
  }

  private replaceStorage(end: number): void {
    this.checkAttached();
    const { storage, base } = this;
    // Storage that keeps being transferred away serves one message each time, and so has no reason to grow.
    const size = storage.isDetached ? base : 4 * storage.size;
    this.moveTo(Math.min(Math.max(size, end), this.capacity + (base && SPARE_SIZE), MAX_CAPACITY));
    this.openWindows();
  }

  private moveTo(size: number, reserve = size): void {
    const old = this.storage;
    const storage = old.copy(size, this.capacity, this.rules.allocator, reserve);
    this.settle();
    this.at -= old.base;
    this.use(storage);
    // A write that is undone returns to the old storage.
    if (this.journal === undefined) old.recycle();
  }

  private use(storage: Storage): void {
    this.storage = storage;
    this.view = storage.view;
  }

  private get base(): number {
    return this.storage.base;
  }

  private restart(): void {
    this.at = this.base;
    this.settledLimit = this.capacity;
    this.runEnd = this.settledWritten = this.padded = 0;
    this.phase = "writing";
    this.mark = -1;
  }

  private extendTo(end: number): void {
    if (end > this.settledLimit) this.settledLimit = end;
    if (end > this.settledWritten) this.settledWritten = end;
  }

  private settle(): void {
    if (this.runEnd === 0) return;
    if (this.phase === "wrapped") this.phase = "writing";
    const { journal } = this, end = this.runEnd - this.storage.base;
    if (journal !== undefined && end > journal.reached) journal.reached = end;
    this.extendTo(end);
    this.runEnd = 0;
  }

  private setLimit(limit: number): void {
    this.settle();
    this.settledLimit = limit;
    this.refresh();
  }

  private refresh(): void {
    if (this.storage.hasFollowedGivenBytes) this.readEnd = this.writeEnd = -1;
    else this.openWindows();
  }

  private openWindows(): void {
    const { size } = this.storage;
    const reach = this.rules.growth === "to its end" ? this.capacity : this.settledLimit;
    this.readEnd = Math.min(this.base + this.settledLimit, size);
    const overwrites = this.journal !== undefined && this.position < this.journal.keptEnd;
    this.writeEnd = this.rules.isReadOnly || overwrites ? -1 : Math.min(this.base + reach, size);
  }
}
