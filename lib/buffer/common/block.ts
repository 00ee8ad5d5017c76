import { bytesOf } from "../../internal/bytes.ts";

/**
 * A stretch of memory, seen as numbers and as bytes.
 *
 * Once the memory is transferred, a `DataView` of it throws but a `Uint8Array` drops writes and reads `undefined`. So
 * the bytes are only given out after a check.
 *
 * @internal
 */
export class Block {
  // Declared and not `#private`, as in `Cursor`: every message that is wrapped makes a block.
  declare readonly view: DataView;
  declare readonly size: number;
  declare private memory: ArrayBufferLike;
  declare private offset: number;
  /** Made on first use, since it costs as much as writing a small message. */
  declare private array: Uint8Array | undefined;

  constructor(memory: ArrayBufferLike, offset: number, size: number, bytes?: Uint8Array) {
    this.view = new DataView(memory, offset, size);
    this.size = size;
    this.memory = memory;
    this.offset = offset;
    this.array = bytes;
  }

  /** The bytes, for use within the library. */
  get bytes(): Uint8Array {
    const bytes = this.array ??= new Uint8Array(this.memory, this.offset, this.size);
    if (this.isDetached) throw detached();
    return bytes;
  }

  /** Whether the memory was transferred, or has shrunk. */
  get isDetached(): boolean {
    // An array is much the faster to ask in Bun. Not for its length: once Node 20 has compiled this for resizable memory,
    // that no longer drops to 0.
    const { array, size } = this;
    return array ? size > 0 && array[size - 1] === undefined : this.memory.byteLength < this.offset + size;
  }

  /** Gives a view that may reach a user, and so is never of the memory that empty buffers share. */
  share(start: number, length: number): Uint8Array {
    return this.size ? new Uint8Array(this.memory, this.offset + start, length) : new Uint8Array(0);
  }
}

/** The storage of every buffer that has none, since even an empty `ArrayBuffer` costs a microsecond in Deno. */
export const NO_BLOCK: Block = /* @__PURE__ */ new Block(/* @__PURE__ */ new ArrayBuffer(0), 0, 0);

/** Makes a block of zeros. */
export function newBlock(size: number): Block {
  return size ? new Block(new ArrayBuffer(size), 0, size) : NO_BLOCK;
}

/** Makes a block that shares a user's memory. */
export function blockOf(source: ArrayBufferView | ArrayBufferLike): Block {
  const bytes = bytesOf(source);
  return new Block(bytes.buffer, bytes.byteOffset, bytes.length, bytes);
}

/** Describes the use of memory that is gone. */
export function detached(): TypeError {
  return new TypeError("Cannot use detached memory: it was transferred or resized");
}
