import { type Block, detached, newBlock, NO_BLOCK } from "./block.ts";
import { IllegalStateError } from "./errors.ts";
import { nextCapacity } from "./growth.ts";
import { underflow } from "./underflow.ts";

/** A block, and the positions of the bytes in it. */
interface Part {
  block: Block;
  start: number;
  end: number;
}

/** A lane's memory and capacity, as the pool keeps them. @internal */
export interface LaneStorage {
  block: Block;
  capacity: number;
}

/** The least size of a block after the first, since allocating a smaller one takes nearly as long. */
const MIN_BLOCK_SIZE = 1024;

/**
 * The bytes of a `GrowableDataBuffer`, with a write and a read position.
 *
 * It grows by adding a block, so that nothing is copied. A value is never split, and so a reader that makes the same
 * calls as the writer finds each in one block. Any other read that spans blocks first joins them all into one, which
 * cannot happen more often than the capacity doubles.
 *
 * Users count in positions, and memory in indexes into a block. Ask `writable` or `readable` for an index
 * before using the views, which asking may replace.
 *
 * @internal
 */
export class ValueLane {
  writeView: DataView = NO_BLOCK.view;
  /** The index of the write position. */
  writeAt = 0;
  #writeEnd = 0;
  /** The memory that is being read. */
  view: DataView = NO_BLOCK.view;
  /** The index of the read position. */
  at = 0;
  #readEnd = 0;
  /** The block that is being written, which no user can reach, and the position of its first byte. */
  #writeBlock = NO_BLOCK;
  #writeStart = 0;
  #readBlock = NO_BLOCK;
  #readStart = 0;
  #filled: Part[] = [];
  capacity: number;
  readonly maxCapacity: number;
  isClosed = false;

  /** Makes an empty lane, which gets its memory at the first write. */
  constructor(capacity: number, maxCapacity: number) {
    this.capacity = capacity;
    this.maxCapacity = maxCapacity;
  }

  /** The write position. */
  get length(): number {
    return this.#writeStart + this.writeAt;
  }

  /** The read position. */
  get position(): number {
    return this.#readStart + this.at;
  }

  set position(position: number) {
    this.#readStart = position;
    this.at = 0;
    this.#readEnd = -1;
  }

  /** The memory that is being read, as bytes. */
  get bytes(): Uint8Array {
    return this.#readBlock.bytes;
  }

  get writeBytes(): Uint8Array {
    return this.#writeBlock.bytes;
  }

  /** How many bytes can be written with no closer look. */
  get room(): number {
    return this.#writeEnd - this.writeAt;
  }

  /** Makes room for the next `size` bytes, and gives their index. */
  writable(size: number): number {
    const at = this.writeAt;
    return at + size > this.#writeEnd ? this.#grow(size) : at;
  }

  /** Gives the index of the next `size` bytes, if they can be read. */
  readable(size: number): number {
    const { at } = this;
    return at + size > this.#readEnd ? this.#seek(size) : at;
  }

  /** Copies `size` bytes from `position` to the index `at` of `target`. */
  copyInto<A extends Uint8Array>(target: A, at: number, position: number, size: number): A {
    for (const end = position + size; position < end;) {
      const part = this.#partAt(position);
      const count = Math.min(part.end, end) - position;
      target.set(part.block.share(position - part.start, count), at);
      at += count;
      position += count;
    }
    return target;
  }

  /** Copies `size` bytes from `position`. */
  copy(position: number, size: number): Uint8Array<ArrayBuffer> {
    return this.copyInto(new Uint8Array(size), 0, position, size);
  }

  /** Reads the signed byte at `position`. */
  peek(position: number): number {
    if (position >= this.length) throw underflow(1, position, this.length);
    const { block, start } = this.#partAt(position);
    return block.view.getInt8(position - start);
  }

  /** Gives all the bytes in memory that the lane then forgets, and empties the lane. */
  take(): Uint8Array<ArrayBuffer> {
    const { length } = this;
    const block = this.#writeBlock;
    // A block that is mostly unused is cheaper to keep than to replace.
    const keepsBlock = this.#writeStart > 0 || length <= block.size / 4;
    const bytes = keepsBlock ? this.copy(0, length) : block.share(0, length) as Uint8Array<ArrayBuffer>;
    if (!keepsBlock) {
      // The rest of the block goes along, and may hold what an earlier owner wrote.
      block.bytes.fill(0, length);
      this.#writeBlock = NO_BLOCK;
    }
    this.reset();
    return bytes;
  }

  /** Empties the lane, keeping its capacity. Of several blocks none is kept, so that one will take their place. */
  reset(): void {
    this.use(this.#writeStart > 0 ? NO_BLOCK : this.#writeBlock, this.capacity);
  }

  /** Starts empty on a block that holds the whole capacity, or on none. */
  use(block: Block, capacity: number): void {
    this.capacity = capacity;
    if (this.#filled.length > 0) this.#filled = [];
    this.#writeTo(block, 0);
    this.#readBlock = NO_BLOCK;
    this.view = NO_BLOCK.view;
    this.position = 0;
  }

  /** Starts with the bytes of a user's block, which is read and never written. */
  wrap(block: Block): void {
    this.use(NO_BLOCK, nextCapacity(0, block.size, this.maxCapacity));
    this.#filled.push({ block, start: 0, end: block.size });
    this.#writeTo(NO_BLOCK, block.size);
  }

  /** Gives up the storage, and refuses all further use. */
  close(): LaneStorage {
    this.reset();
    const storage = { block: this.#writeBlock, capacity: this.capacity };
    this.use(NO_BLOCK, 0);
    this.#writeEnd = -1;
    this.isClosed = true;
    return storage;
  }

  /** Whether the memory that was wrapped is gone. */
  get isDetached(): boolean {
    return this.#filled.length > 0 && this.#filled[0].block.isDetached;
  }

  /** Returns the lane, unless it was closed. */
  open(): this {
    if (this.isClosed) throw new IllegalStateError("Cannot use a buffer that was returned to the pool");
    return this;
  }

  #grow(size: number): number {
    const { length } = this.open();
    if (this.isDetached) throw detached();
    const end = length + size;
    const capacity = end > this.capacity ? nextCapacity(this.capacity, end, this.maxCapacity) : this.capacity;
    if (this.writeAt + size > this.#writeBlock.size) {
      const block = newBlock(Math.max(capacity - length, length && MIN_BLOCK_SIZE));
      if (this.writeAt > 0) this.#filled.push(this.#partAt(this.#writeStart));
      this.#writeTo(block, length);
    }
    this.capacity = capacity;
    this.#writeEnd = Math.min(this.#writeBlock.size, capacity - this.#writeStart);
    return this.writeAt;
  }

  #writeTo(block: Block, start: number): void {
    this.#writeBlock = block;
    this.writeView = block.view;
    this.#writeStart = start;
    this.writeAt = 0;
    this.#writeEnd = Math.min(block.size, this.capacity - start);
  }

  #seek(size: number): number {
    const { position, length } = this.open();
    if (position + size > length) throw underflow(size, position, length);
    if (position + size > this.#partAt(position).end) this.#join();
    const { block, start, end } = this.#partAt(position);
    this.#readBlock = block;
    this.view = block.view;
    this.#readStart = start;
    this.at = position - start;
    this.#readEnd = end - start;
    return this.at;
  }

  #join(): void {
    const { length } = this;
    const block = newBlock(this.capacity);
    this.copyInto(block.bytes, 0, 0, length);
    this.use(block, this.capacity);
    this.writeAt = length;
  }

  #partAt(position: number): Part {
    if (position < this.#writeStart) return this.#filled.findLast(({ start }) => start <= position)!;
    return { block: this.#writeBlock, start: this.#writeStart, end: this.length };
  }
}
