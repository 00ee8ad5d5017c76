import { bytesOf } from "../../internal/bytes.ts";
import type { IoBufferAllocator } from "../allocator.ts";
import { Block } from "../common/block.ts";
import { keepOutgrown, takeOutgrown } from "./outgrown.ts";

/** Only memory that is ours alone can be given away, and only an allocator's be freed. */
type Owner = "us" | "allocator" | "several";

/** The memory of every storage that has none, since even an empty `ArrayBuffer` costs a microsecond in Deno. */
const NO_MEMORY = /* @__PURE__ */ new ArrayBuffer(0);

/**
 * The block behind a cursor buffer, and who else can see it. It knows nothing of positions and limits.
 *
 * - The bytes before `base` were given away. They are never read, written or shared again, but their new owner may
 *   transfer them, and the rest of the block with them.
 * - `base` only grows, and only while nobody else can see the block.
 * - Memory of our own may go on after the block. That reserve holds zeros, and only `widenTo` uses it.
 * - Once others can see the block, that stays so. A buffer that needs other memory makes another storage.
 *
 * @internal
 */
export class Storage extends Block {
  /** The index of the buffer's first byte. */
  declare base: number;
  declare private owner: Owner;
  /** The array that users were given, through which they may write unseen. */
  declare private lent: Uint8Array | undefined;

  constructor(memory: ArrayBufferLike, offset: number, size: number, bytes: Uint8Array | undefined, owner: Owner) {
    super(memory, offset, size, bytes);
    this.base = 0;
    this.owner = owner;
    this.lent = undefined;
  }

  /** Whether a user or another buffer can read and write the bytes. */
  get isExposed(): boolean {
    return this.lent !== undefined || this.owner === "several";
  }

  /** Whether a user was given the bytes as an array. */
  get isLent(): boolean {
    return this.lent !== undefined;
  }

  /** Whether bytes can be handed over without a copy. */
  get isOursAlone(): boolean {
    return this.owner === "us" && this.lent === undefined;
  }

  /** Whether the block can be shared with another buffer, which a transfer of given bytes must not harm. */
  get isShareable(): boolean {
    return this.base === 0 || this.lent !== undefined;
  }

  /** Whether a transfer of the bytes that were given away has taken the block too. */
  get hasFollowedGivenBytes(): boolean {
    return this.base > 0 && this.isDetached;
  }

  /** Tells whether there is memory behind the buffer's first `size` bytes. */
  holds(size: number): boolean {
    return this.base + size <= this.size && !this.isDetached;
  }

  /** Tells whether `values` may lie in this block. */
  mayHold(values: unknown): boolean {
    return !this.isOursAlone && ArrayBuffer.isView(values) && values.buffer === this.view.buffer;
  }

  /** Hands over the first `size` bytes, and goes on behind them. */
  giveAway(size: number): Uint8Array {
    const bytes = this.share(this.base, size);
    this.base += size;
    return bytes;
  }

  /** Gives a user the first `size` bytes, as the same array each time. */
  lend(size: number): Uint8Array {
    if (!this.lent?.length) this.lent = this.share(this.base, size);
    return this.lent;
  }

  /** Shares `size` bytes from the index `start` with another buffer. */
  shareWithBuffer(start: number, size: number): Storage {
    this.owner = "several";
    const { buffer, byteOffset } = this.view;
    return new Storage(size ? buffer : NO_MEMORY, size && byteOffset + start, size, undefined, "several");
  }

  /** Makes storage of `size` bytes that starts with a copy of up to `count` of these. */
  copy(size: number, count: number, allocator: IoBufferAllocator | undefined, reserve: number): Storage {
    const storage = newStorage(size, allocator, reserve);
    const { bytes } = storage;
    count = this.isDetached ? 0 : Math.min(this.size - this.base, count, size);
    if (count > 0) bytes.set(this.share(this.base, count));
    return storage;
  }

  /** Makes storage of `size` bytes on the same memory, if the reserve allows that. This storage is not used again. */
  widenTo(size: number): Storage | undefined {
    const memory = this.unseenMemory;
    return memory && memory.byteLength >= size ? new Storage(memory, 0, size, undefined, "us") : undefined;
  }

  /** Lets another buffer have the memory, if that is safe. This storage is not used again. */
  recycle(): void {
    const memory = this.unseenMemory;
    if (memory) keepOutgrown(memory);
  }

  /** Returns the memory to the allocator, if it came from there and no other buffer sees it. */
  release(allocator: IoBufferAllocator | undefined): void {
    if (this.owner === "allocator" && !this.isDetached) allocator!.free(this.bytes);
  }

  /** All of the memory, if no part of it was ever seen outside. */
  private get unseenMemory(): ArrayBufferLike | undefined {
    return this.isOursAlone && this.base === 0 && this.size > 0 ? this.view.buffer : undefined;
  }
}

/** Makes storage of `size` zeros. Unless it comes from an allocator, its memory has `reserve` bytes in all. */
export function newStorage(size: number, allocator?: IoBufferAllocator, reserve = size): Storage {
  if (allocator && size) return storageOf(allocator.allocate(size), "allocator");
  return new Storage(size ? takeOutgrown(reserve) ?? new ArrayBuffer(reserve) : NO_MEMORY, 0, size, undefined, "us");
}

/** Makes storage that shares a user's memory. */
export function storageOf(source: ArrayBufferView | ArrayBufferLike, owner: Owner = "several"): Storage {
  const bytes = source instanceof Uint8Array ? source : bytesOf(source);
  return new Storage(bytes.buffer, bytes.byteOffset, bytes.length, bytes, owner);
}
