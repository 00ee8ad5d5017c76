import { type ByteOrder, Cursor } from "./cursor.js";
import { CursorBuffer } from "./cursor_buffer.js";
/** Options for a {@linkcode GrowableByteBuffer}. */ export interface GrowableByteBufferOptions {
  /** The initial capacity. Default 64 KiB, which is allocated only as it is needed. */ capacity?: number;
  /** What the capacity is multiplied by when it runs out; more than 1. Default 2. */ growFactor?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */ maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */ order?: ByteOrder;
}
/**
 * A cursor buffer that grows whenever a write passes its limit, with compact integers and strings.
 *
 * The `1_4`, `1_2_4` and `2_4_8` integers carry their length in their top bits, and are always big-endian.
 */ export declare class GrowableByteBuffer extends CursorBuffer {
  /** The capacity of a buffer that was given none. */ static readonly DEFAULT_BASE_SIZE: 65536;
  /** The grow factor of a buffer that was given none. */ static readonly DEFAULT_GROW_FACTOR: 2;
  /** Makes an empty buffer of this capacity. */ constructor(capacity: number, growFactor?: number);
  /** Serves the bytes of `cursor`. @internal */ constructor(cursor: Cursor);
  /** Makes an empty buffer. */ constructor(options?: GrowableByteBufferOptions);
  /** Makes an empty buffer of this capacity, given options or a grow factor. */ static allocate(capacity: number, options?: Omit<GrowableByteBufferOptions, "capacity"> | number): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */ static wrap(bytes: Uint8Array | ArrayBufferLike, offset: number, length: number, growFactor?: number): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */ static wrap(bytes: Uint8Array | ArrayBufferLike, options?: Omit<GrowableByteBufferOptions, "capacity"> & {
    offset?: number;
    length?: number;
  }): GrowableByteBuffer;
  /** Counts the bytes that {@linkcode putInt1_4Bytes} writes. */ static getSerializedSize1_4Bytes(value: number): number;
  /** Counts the bytes that {@linkcode putInt1_2_4Bytes} writes. */ static getSerializedSize1_2_4Bytes(value: number): number;
  /** Counts the bytes that {@linkcode putInt2_4_8Bytes} writes. */ static getSerializedSize2_4_8Bytes(value: bigint | number): number;
  /** What the capacity is multiplied by when it runs out. */ get growFactor(): number;
  set growFactor(factor: number);
  /** Grows to at least this capacity and opens the limit to it, keeping the bytes, position, mark and order. */ grow(capacity: number): this;
  /** Shares the remaining bytes as a buffer that starts at position 0, until either of the two grows. */ slice(): GrowableByteBuffer;
  /** Shares all the bytes as a buffer with a cursor of its own, until either of the two grows. */ duplicate(): GrowableByteBuffer;
  /** Shares all the bytes as a buffer that refuses writes, until this one grows. */ asReadOnlyBuffer(): GrowableByteBuffer;
  /** Writes an integer below 2³¹ in 1 or 4 bytes. */ putInt1_4Bytes(value: number): this;
  /** Writes an integer below 2³¹ in the 4-byte form, so that any other can overwrite it later. */ putInt1_4BytesAs4(value: number): this;
  /** Reads an integer of 1 or 4 bytes. */ getInt1_4Bytes(): number;
  /** Writes an integer below 2³⁰ in 1, 2 or 4 bytes. */ putInt1_2_4Bytes(value: number): this;
  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */ putInt1_2_4BytesAs4(value: number): this;
  /** Reads an integer of 1, 2 or 4 bytes. */ getInt1_2_4Bytes(): number;
  /** Writes an integer below 2⁶² in 2, 4 or 8 bytes. */ putInt2_4_8Bytes(value: bigint | number): this;
  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */ putInt2_4_8BytesAs4(value: bigint | number): this;
  /** Reads an integer of 2, 4 or 8 bytes. */ getInt2_4_8Bytes(): bigint;
  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */ putUtf8String(value: string): this;
  /** Reads what {@linkcode putUtf8String} wrote. */ getUtf8String(): string;
}
