import { type Block, detached, newBlock, NO_BLOCK } from "./block.ts";
import { MIN_RESERVE, nextCapacity } from "./growth.ts";

/** A block, and the positions of the bytes in it. */
interface Part {
  block: Block;
  start: number;
  end: number;
}

/**
 * The memory of a `GrowableDataBuffer`'s values. The buffer keeps count of how many bytes it has written.
 *
 * It grows by adding a block, so that nothing is copied. A value is never split, and so a reader that makes the same
 * calls as the writer finds each in one block. Any other read that spans blocks first joins them all into one, which
 * cannot happen more often than the capacity doubles.
 *
 * @internal
 */
export class ValueBlocks {
  /** The block that is being written, which no user can reach. There is none until the first write. */
  last: Block = NO_BLOCK;
  /** The position of its first byte. */
  start = 0;
  /** The capacity: the position that writing may reach before the buffer grows. */
  declare limit: number;
  #filled: Part[] = [];

  constructor(capacity: number) {
    this.limit = capacity;
  }

  /** Whether the memory that was wrapped is gone. */
  get isDetached(): boolean {
    return !!this.#filled[0]?.block.isDetached;
  }

  /** Makes sure that `size` bytes after the first `length` lie in the last block. */
  reserve(length: number, size: number, maxCapacity: number): void {
    if (this.isDetached) throw detached();
    const { last, start } = this;
    const end = length + size;
    const capacity = end > this.limit ? nextCapacity(this.limit, end, maxCapacity) : this.limit;
    if (end - start > last.size) {
      this.last = newBlock(Math.max(capacity - length, length && MIN_RESERVE));
      this.start = length;
      if (length > start) this.#filled.push({ block: last, start, end: length });
    }
    this.limit = capacity;
  }

  /** Finds the block of a position. That of the last one ends at the capacity. */
  partAt(position: number): Part {
    if (position < this.start) return this.#filled.findLast(({ start }) => start <= position)!;
    return { block: this.last, start: this.start, end: this.limit };
  }

  /** Copies `size` bytes from `position` to the index `at` of `target`, which by default is new. */
  copy(position: number, size: number, target: Uint8Array = new Uint8Array(size), at = 0): Uint8Array<ArrayBuffer> {
    while (size > 0) {
      const { block, start, end } = this.partAt(position);
      const count = Math.min(end - position, size);
      target.set(block.share(position - start, count), at);
      at += count;
      position += count;
      size -= count;
    }
    return target as Uint8Array<ArrayBuffer>;
  }

  /** Moves the first `length` bytes into one block. */
  join(length: number): void {
    const block = newBlock(this.limit);
    this.copy(0, length, block.bytes);
    this.#use(block);
  }

  /** Gives the first `length` bytes in memory that is no longer used here. */
  take(length: number): Uint8Array<ArrayBuffer> {
    const { last } = this;
    // A block that is mostly unused is cheaper to keep than to replace.
    if (this.start > 0 || length <= last.size / 4) return this.copy(0, length);
    // The rest of the block goes along, and may hold what an earlier owner wrote.
    last.bytes.fill(0, length);
    this.last = NO_BLOCK;
    return last.share(0, length) as Uint8Array<ArrayBuffer>;
  }

  /** Forgets the bytes. Of several blocks none is kept, so that one of the whole capacity will take their place. */
  reset(): this {
    if (this.start > 0) this.#use(NO_BLOCK);
    return this;
  }

  /** Starts with the bytes of a user's block, which is read and never written. */
  wrap(block: Block): this {
    if (block.size > 0) this.#filled.push({ block, start: 0, end: this.start = block.size });
    return this;
  }

  #use(block: Block): void {
    this.last = block;
    this.start = 0;
    this.#filled = [];
  }
}
