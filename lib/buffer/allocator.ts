import { viewOf } from "../internal/bytes.ts";
import { checkCount } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";

/**
 * Where an `IoBuffer` gets its storage, and where `free()` takes it.
 *
 * @category Buffers
 */
export interface IoBufferAllocator {
  /** Gives exactly `capacity` bytes, all zero. */
  allocate(capacity: number): Uint8Array;
  /** Takes back what `allocate` gave, once nothing uses it. */
  free(bytes: Uint8Array): void;
}

/** Leaves memory to the garbage collector. */
export const SIMPLE_ALLOCATOR: IoBufferAllocator = { allocate: (capacity) => new Uint8Array(capacity), free() {} };

/**
 * Options for a {@linkcode CachedBufferAllocator}.
 *
 * @category Buffers
 */
export interface CachedBufferAllocatorOptions {
  /** How many blocks are kept of each power of two. Default 8. */
  maxPoolSize?: number;
  /** The largest block that is kept, in bytes. Default 256 KiB. */
  maxCachedBufferSize?: number;
}

/**
 * An allocator that keeps a bounded number of freed blocks for reuse.
 *
 * @category Buffers
 * @example
 * ```ts
 * import { CachedBufferAllocator, IoBuffer } from "@wirekit/core";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const allocator = new CachedBufferAllocator();
 * const first = IoBuffer.allocate(100, { allocator });
 * const memory = first.array.buffer;
 * first.free();
 * assertStrictEquals(IoBuffer.allocate(128, { allocator }).array.buffer, memory);
 * ```
 */
export class CachedBufferAllocator implements IoBufferAllocator {
  #pools = new Map<number, Uint8Array[]>();
  #lent = new WeakSet<Uint8Array>();
  #maxPoolSize: number;
  #maxSize: number;

  /** Makes an allocator with nothing cached. */
  constructor(options?: CachedBufferAllocatorOptions) {
    checkOptions(options, "new CachedBufferAllocator({ maxPoolSize, maxCachedBufferSize })");
    const { maxPoolSize = 8, maxCachedBufferSize = 262144 } = options ?? {};
    this.#maxPoolSize = checkCount("a pool size", maxPoolSize);
    this.#maxSize = checkCount("a block size", maxCachedBufferSize);
  }

  /** Gives exactly `capacity` bytes, all zero. */
  allocate(capacity: number): Uint8Array {
    const size = 2 ** (32 - Math.clz32(checkCount("a capacity", capacity) - 1));
    if (size > this.#maxSize) return new Uint8Array(capacity);
    const cached = this.#pools.get(size)?.pop();
    // A block has no length once an earlier owner has transferred it.
    const bytes = viewOf(cached?.length ? cached : new Uint8Array(size), 0, capacity);
    this.#lent.add(bytes);
    return bytes;
  }

  /** Wipes and keeps a block. One that is not on loan is ignored, so that none gets two owners. */
  free(bytes: Uint8Array): void {
    if (!this.#lent.delete(bytes) || bytes.length === 0) return;
    const size = bytes.buffer.byteLength;
    const pool = this.#pools.get(size) ?? [];
    this.#pools.set(size, pool);
    if (pool.length < this.#maxPoolSize) pool.push(bytes.fill(0));
  }
}
