/**
 * A stretch of memory, seen as numbers and as bytes.
 *
 * Once the memory is transferred, a `DataView` of it throws but a `Uint8Array` drops writes and reads `undefined`. So
 * the bytes are only given out after a check.
 *
 * @internal
 */ export declare class Block {
  readonly view: DataView;
  readonly size: number;
  private memory: any;
  private offset: any;
  /** Made on first use, since it costs as much as writing a small message. */ private array: any;
  constructor(memory: ArrayBufferLike, offset: number, size: number, bytes?: Uint8Array);
  /** The bytes, for use within the library. */ get bytes(): Uint8Array;
  /** Whether the memory was transferred, or has shrunk. */ get isDetached(): boolean;
  /** Gives a view that may reach a user, and so is never of the memory that empty buffers share. */ share(start: number, length: number): Uint8Array;
  /** Shares `size` bytes from `start` as a block. */ part(start: number, size: number): Block;
}
