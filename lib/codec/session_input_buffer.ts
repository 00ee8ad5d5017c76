import type { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import { readLatin1 } from "../buffer/encoding/charset.ts";
import { IllegalStateError } from "../buffer/errors.ts";
import { MAX_CAPACITY, nextCapacity } from "../buffer/common/growth.ts";
import { underflow } from "../buffer/common/underflow.ts";
import { CR, LF } from "../header/syntax.ts";
import { abortable, type AbortOptions } from "../internal/abort.ts";
import { copyOf } from "../internal/bytes.ts";
import { checkBytes, checkCount, checkRange, limitOf } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";
import { Spares } from "../internal/spares.ts";
import { DEFAULT_MAX_LINE_LENGTH, lineTooLong } from "./limits.ts";

/**
 * Something to read bytes from.
 *
 * @category Shared types
 */
export interface ByteSource {
  /** Fills the start of `into` and tells with how many bytes, or gives `null` at the end. */
  read(into: Uint8Array): Promise<number | null>;
}

/**
 * What has passed through a session buffer.
 *
 * @category Codec
 */
export interface HttpTransportMetrics {
  /** The number of bytes taken in, or given out. */
  readonly bytesTransferred: number;
}

/**
 * Options for a {@linkcode SessionInputBuffer}.
 *
 * @category Codec
 */
export interface SessionInputBufferOptions {
  /** The size of the storage until more is needed. Default 4 KiB. */
  capacity?: number;
  /** The longest line that `takeLine` and `readLine` accept, or 0 for no limit. Default 64 KiB. */
  maxLineLength?: number;
  /**
   * Borrows storage of the default size when input comes, and gives it back at `shrink`.
   *
   * @internal
   * @ignore
   */
  borrows?: boolean;
}

const DEFAULT_CAPACITY = 4096;

/** While a source keeps filling the storage, the storage doubles from `MIN_BULK` up to `MAX_BULK`. */
const MIN_BULK = 65536;
const MAX_BULK = 262144;

/** From this size on, giving storage away or taking it over is cheaper than a copy. */
const MIN_MOVED = 16384;

const NO_STORAGE = /* @__PURE__ */ new Uint8Array(0);
const NO_MEMORY = /* @__PURE__ */ new ArrayBuffer(0);

/** Storage with its views. Making the views costs as much as parsing a small request, so they are kept. */
interface Storage {
  readonly memory: ArrayBuffer;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

const spares = /* @__PURE__ */ new Spares((): Storage => {
  const memory = new ArrayBuffer(DEFAULT_CAPACITY);
  return { memory, bytes: new Uint8Array(memory), view: new DataView(memory) };
});

/**
 * Holds input until it is read as bytes or as lines. Feed it by hand, or let its async methods wait for a source.
 *
 * @category Codec
 * @example
 * ```ts
 * import { SessionInputBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const input = new SessionInputBuffer();
 * input.feed(new TextEncoder().encode("+OK\r\n+PO"));
 * assertEquals([input.takeLine(), input.takeLine(), input.length], ["+OK", undefined, 3]);
 * ```
 */
export class SessionInputBuffer {
  // The `ArrayBuffer` is kept at hand because asking an array for it is slow.
  #memory: ArrayBuffer = NO_MEMORY;
  #bytes: Uint8Array = NO_STORAGE;
  #view: DataView | undefined;
  /** Where the storage comes from, unless it was made for this buffer. */
  #source: Storage | "adopted" | undefined;
  #borrows: boolean;
  #start = 0;
  #end = 0;
  /** How many unread bytes are known to hold no LF. */
  #searched = 0;
  #received = 0;
  #ended = false;
  #filling: Promise<number> | undefined;
  /** How much the next read should have room for. */
  #wanted = 0;
  #initialCapacity: number;
  #maxLineLength: number;

  /** Makes an empty buffer. A number is its capacity. */
  constructor(options: SessionInputBufferOptions | number = {}) {
    if (typeof options === "number") options = { capacity: options };
    checkOptions(options, "new SessionInputBuffer({ capacity }), and then feed(bytes)");
    const { capacity = DEFAULT_CAPACITY, maxLineLength, borrows = false } = options;
    this.#maxLineLength = limitOf("maxLineLength", maxLineLength, DEFAULT_MAX_LINE_LENGTH);
    this.#initialCapacity = checkRange("a capacity", capacity, 1, MAX_CAPACITY);
    this.#borrows = borrows;
    if (!borrows) this.#moveTo(capacity);
  }

  /** The number of unread bytes. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** The size of the storage, which grows as needed. */
  get capacity(): number {
    return this.#bytes.length;
  }

  /** How many more bytes fit before the storage grows. */
  get available(): number {
    return this.capacity - this.length;
  }

  /** Whether any byte is unread. */
  get hasData(): boolean {
    return this.#start < this.#end;
  }

  /** Whether no more input will come. */
  get isEnded(): boolean {
    return this.#ended;
  }

  /** The offset in the whole input of the first unread byte. */
  get offset(): number {
    return this.#received - this.length;
  }

  /** How many bytes have come in so far. */
  get metrics(): HttpTransportMetrics {
    return { bytesTransferred: this.#received };
  }

  /** The storage, whose unread bytes start at {@linkcode position}; valid until more input comes. */
  get view(): DataView {
    return this.#view ??= new DataView(this.#memory);
  }

  /** The index of the first unread byte in {@linkcode view}. */
  get position(): number {
    return this.#start;
  }

  /**
   * Adds a copy of `bytes`.
   *
   * @throws {IllegalStateError} If the input has ended, or a read from a source is waiting.
   */
  feed(bytes: Uint8Array): void {
    if (this.#ended) throw new IllegalStateError("Cannot feed input after its end");
    if (this.#filling) throw new IllegalStateError("Cannot feed input while a read from a source is waiting");
    const { length } = checkBytes(bytes);
    this.#makeRoom(length);
    this.#bytes.set(bytes, this.#end);
    this.#commit(length);
  }

  /**
   * Adds bytes that the caller gives up, making a large array the storage in place of a copy.
   *
   * @internal
   * @ignore
   */
  adopt(bytes: Uint8Array): void {
    const { length } = bytes;
    if (length < MIN_MOVED || this.hasData || length !== bytes.buffer.byteLength) return this.feed(bytes);
    this.#release();
    this.#use(bytes.buffer as ArrayBuffer, bytes);
    this.#source = "adopted";
    this.#commit(length);
  }

  /**
   * Makes bytes that were just taken the caller's own, with no copy if they are all of the storage.
   *
   * @internal
   * @ignore
   */
  handOver(taken: Uint8Array): Uint8Array {
    const isWhole = taken.length >= MIN_MOVED && taken.length === this.capacity;
    // A large array that waits for the next read outlives a young collection, and then needs a full one.
    if (isWhole || this.#source === "adopted" && !this.hasData) this.#release();
    return isWhole ? taken : copyOf(taken);
  }

  /** Marks the end of the input. */
  end(): void {
    this.#ended = true;
  }

  /**
   * Gives a view of the next `count` bytes, without moving past them. The view is valid until more input comes.
   *
   * @throws {BufferUnderflowError} If fewer bytes are unread.
   */
  peek(count: number = this.length): Uint8Array {
    return new Uint8Array(this.#memory, this.#start, this.#checkUnread(count));
  }

  /** Moves past `count` bytes. */
  skip(count: number): void {
    this.#start += this.#checkUnread(count);
    this.#searched = count < this.#searched ? this.#searched - count : 0;
  }

  /**
   * Gives a view of the next `count` bytes, and moves past them. The view is valid until more input comes.
   *
   * @throws {BufferUnderflowError} If fewer bytes are unread.
   */
  take(count: number = this.length): Uint8Array {
    const bytes = this.peek(count);
    this.skip(count);
    return bytes;
  }

  /** Counts the unread bytes before the next LF; −1 if there is none yet. No byte is searched twice. */
  indexOfLineEnd(): number {
    const bytes = this.#bytes;
    let at = this.#start + this.#searched;
    while (at < this.#end && bytes[at] !== LF) at++;
    this.#searched = at - this.#start;
    return at < this.#end ? this.#searched : -1;
  }

  /**
   * Takes a line as ISO-8859-1, without its LF or CRLF. Gives `undefined` until the line is whole. Once the input has
   * ended, the last line needs no line end.
   *
   * @throws {MessageConstraintError} If the line is longer than `maxLineLength`.
   */
  takeLine(): string | undefined {
    const lf = this.indexOfLineEnd();
    const end = lf < 0 ? this.length : lf;
    const length = end > 0 && this.#bytes[this.#start + end - 1] === CR && (lf >= 0 || !this.#ended) ? end - 1 : end;
    if (length > this.#maxLineLength) throw lineTooLong(this.#maxLineLength, this.offset + this.#maxLineLength, 400);
    if (lf < 0 && !(this.#ended && this.hasData)) return undefined;
    const line = readLatin1(this.#bytes, this.#start, length);
    this.skip(lf < 0 ? end : end + 1);
    return line;
  }

  /** Reads once from `source`, and tells how many bytes came; −1 at its end. Calls that overlap share one read. */
  fill(source: ByteSource, options?: AbortOptions): Promise<number> {
    checkOptions(options, "it with { signal }");
    return abortable(this.#ended ? Promise.resolve(-1) : this.#filling ??= this.#fill(source), options?.signal);
  }

  /** Reads one unsigned byte, waiting for `source` if there is none; −1 at the end. */
  read(source: ByteSource, options?: AbortOptions): Promise<number>;
  /**
   * Fills the start of `target`, waiting for `source` if nothing is unread, and tells with how many bytes; −1 at the
   * end.
   */
  read(target: Uint8Array, source: ByteSource, options?: AbortOptions): Promise<number>;
  async read(
    first: Uint8Array | ByteSource,
    second?: ByteSource | AbortOptions,
    options?: AbortOptions,
  ): Promise<number> {
    if (!(first instanceof Uint8Array)) {
      return await this.#hasMore(first, second as AbortOptions) ? this.take(1)[0] : -1;
    }
    if (first.length > 0 && !await this.#hasMore(second as ByteSource, options)) return -1;
    const bytes = this.take(Math.min(first.length, this.length));
    first.set(bytes);
    return bytes.length;
  }

  /** Appends a line to `line`, waiting for `source` until it is whole, and tells its length; −1 at the end. */
  async readLine(line: CharArrayBuffer, source: ByteSource, options?: AbortOptions): Promise<number> {
    let text;
    while ((text = this.takeLine()) === undefined) {
      if (this.#ended) return -1;
      await this.fill(source, options);
    }
    line.append(text);
    return text.length;
  }

  /** Goes back to the initial capacity, if nothing is unread and no read is waiting. */
  shrink(): void {
    if (this.hasData || this.#filling) return;
    this.#wanted = 0;
    if (this.#borrows) this.#release();
    else if (this.capacity > this.#initialCapacity) this.#moveTo(this.#initialCapacity);
  }

  async #hasMore(source: ByteSource, options: AbortOptions | undefined): Promise<boolean> {
    while (!this.hasData && !this.#ended) await this.fill(source, options);
    return this.hasData;
  }

  #fill(source: ByteSource): Promise<number> {
    this.#makeRoom(Math.max(this.#wanted - this.length, 1));
    const room = this.capacity - this.#end;
    return source.read(this.#end === 0 ? this.#bytes : new Uint8Array(this.#memory, this.#end, room)).then((count) => {
      this.#filling = undefined;
      this.#wanted = count === room ? Math.min(Math.max(2 * count, MIN_BULK), MAX_BULK) : 0;
      if (count === null) this.end();
      else this.#commit(checkRange("the result of a read", count, 0, room));
      return count ?? -1;
    }, (error) => {
      this.#filling = undefined;
      throw error;
    });
  }

  #commit(count: number): void {
    this.#end += count;
    this.#received += count;
  }

  #checkUnread(count: number): number {
    if (count >>> 0 === count && count <= this.#end - this.#start) return count;
    throw underflow(checkCount("a count", count), this.offset, this.#received);
  }

  #makeRoom(count: number): void {
    const { length, capacity } = this;
    if (length === 0) this.#start = this.#end = 0;
    if (count <= capacity - this.#end) return;
    // Moving no more bytes than were consumed keeps the total work linear.
    if (length + count <= capacity && length <= this.#start) {
      this.#bytes.copyWithin(0, this.#start, this.#end);
      this.#start = 0;
      this.#end = length;
    } else {
      this.#moveTo(nextCapacity(capacity, Math.max(length + count, this.#initialCapacity), MAX_CAPACITY));
    }
  }

  #moveTo(capacity: number): void {
    const unread = this.hasData ? this.peek() : undefined;
    if (this.#borrows && capacity === DEFAULT_CAPACITY) this.#borrow();
    else this.#use(new ArrayBuffer(capacity));
    if (!unread) return;
    this.#bytes.set(unread);
    this.#end = unread.length;
  }

  #borrow(): void {
    const storage = spares.take();
    this.#use(storage.memory, storage.bytes);
    this.#view = storage.view;
    this.#source = storage;
  }

  #release(): void {
    if (typeof this.#source === "object") spares.give(this.#source);
    this.#use(NO_MEMORY, NO_STORAGE);
  }

  #use(memory: ArrayBuffer, bytes: Uint8Array = new Uint8Array(memory)): void {
    this.#memory = memory;
    this.#bytes = bytes;
    this.#view = this.#source = undefined;
    this.#start = this.#end = 0;
  }
}
