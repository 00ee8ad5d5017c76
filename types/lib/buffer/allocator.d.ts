/** Where an `IoBuffer` gets its storage, and where `free()` takes it. */ export interface IoBufferAllocator {
  /** Gives exactly `capacity` bytes, all zero. */ allocate(capacity: number): Uint8Array;
  /** Takes back what `allocate` gave, once nothing uses it. */ free(bytes: Uint8Array): void;
}
/** Options for a {@linkcode CachedBufferAllocator}. */ export interface CachedBufferAllocatorOptions {
  /** How many blocks are kept of each power of two. Default 8. */ maxPoolSize?: number;
  /** The largest block that is kept, in bytes. Default 256 KiB. */ maxCachedBufferSize?: number;
}
/**
 * An allocator that keeps a bounded number of freed blocks for reuse.
 */ export declare class CachedBufferAllocator implements IoBufferAllocator {
  /** Makes an allocator with nothing cached. */ constructor(options?: CachedBufferAllocatorOptions);
  /** Gives exactly `capacity` bytes, all zero. */ allocate(capacity: number): Uint8Array;
  /** Wipes and keeps a block. One that is not on loan is ignored, so that none gets two owners. */ free(bytes: Uint8Array): void;
}
