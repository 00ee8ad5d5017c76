import type { ByteOrder, Cursor } from "./cursor.js";
import { Inspectable } from "./inspectable.js";
import { ScalarView } from "./scalar_view.js";
/**
 * The position, limit and mark that `GrowableByteBuffer` and `IoBuffer` share, with every scalar type.
 *
 * Always 0 ≤ mark ≤ position ≤ limit ≤ capacity. Reads and writes move the position; their `…At` forms do not. Use the
 * class as a type for code that takes either buffer. Its protected members serve those two and may change.
 */ export declare abstract class CursorBuffer extends Inspectable {
  /** Serves the bytes of `cursor`. @internal */ protected constructor(cursor: Cursor);
  /** Where the next read or write happens. Setting it before the mark drops the mark. */ get position(): number;
  set position(position: number);
  /** Where reading stops. Lowering it pulls the position along, and drops a mark beyond it. */ get limit(): number;
  set limit(limit: number);
  /** The size of the storage. Setting it higher grows the storage and keeps the cursor; lower does nothing. */ get capacity(): number;
  set capacity(capacity: number);
  /** The byte order of numbers. */ get order(): ByteOrder;
  set order(order: ByteOrder);
  /** The number of bytes from the position to the limit. */ get remaining(): number;
  /** Whether the position is before the limit. */ get hasRemaining(): boolean;
  /** The marked position, or −1. */ get markValue(): number;
  /** Whether writes are refused. */ get isReadOnly(): boolean;
  /** Whether {@linkcode array} is available, which it is unless the buffer is read-only. */ get hasArray(): boolean;
  /** The storage itself, index for index, shared until the capacity changes. */ get array(): Uint8Array;
  /** Remembers the position for {@linkcode reset}. */ mark(): this;
  /** Moves back to the mark. */ reset(): this;
  /** Moves to position 0 and drops the mark. */ rewind(): this;
  /** Turns from writing to reading: the position becomes the limit, and the buffer is rewound. */ flip(): this;
  /** Starts over for writing: the limit becomes the capacity, and nothing counts as written. */ clear(): this;
  /** Turns from reading to writing: the unread bytes move to the front, and the position follows them. */ compact(): this;
  /** Reads a signed byte. */ getByte(): number;
  /** Reads a signed byte at `index`. */ getByteAt(index: number): number;
  /** Writes 8 bits, signed or unsigned. */ putByte(value: number): this;
  /** Writes 8 bits, signed or unsigned, at `index`. */ putByteAt(index: number, value: number): this;
  /** Reads a signed 16-bit integer. */ getShort(): number;
  /** Reads a signed 16-bit integer at `index`. */ getShortAt(index: number): number;
  /** Writes 16 bits, signed or unsigned. */ putShort(value: number): this;
  /** Writes 16 bits, signed or unsigned, at `index`. */ putShortAt(index: number, value: number): this;
  /** Reads a signed 32-bit integer. */ getInt(): number;
  /** Reads a signed 32-bit integer at `index`. */ getIntAt(index: number): number;
  /** Writes 32 bits, signed or unsigned. */ putInt(value: number): this;
  /** Writes 32 bits, signed or unsigned, at `index`. */ putIntAt(index: number, value: number): this;
  /** Reads a signed 64-bit integer. */ getLong(): bigint;
  /** Reads a signed 64-bit integer at `index`. */ getLongAt(index: number): bigint;
  /** Writes 64 bits, signed or unsigned. */ putLong(value: bigint | number): this;
  /** Writes 64 bits, signed or unsigned, at `index`. */ putLongAt(index: number, value: bigint | number): this;
  /** Reads a 32-bit float. */ getFloat(): number;
  /** Reads a 32-bit float at `index`. */ getFloatAt(index: number): number;
  /** Writes a number rounded to 32 bits. */ putFloat(value: number): this;
  /** Writes a number rounded to 32 bits at `index`. */ putFloatAt(index: number, value: number): this;
  /** Reads a 64-bit float. */ getDouble(): number;
  /** Reads a 64-bit float at `index`. */ getDoubleAt(index: number): number;
  /** Writes a number in 64 bits. */ putDouble(value: number): this;
  /** Writes a number in 64 bits at `index`. */ putDoubleAt(index: number, value: number): this;
  /** Reads one UTF-16 code unit. */ getChar(): string;
  /** Reads one UTF-16 code unit at `index`. */ getCharAt(index: number): string;
  /** Writes one UTF-16 code unit. */ putChar(value: string): this;
  /** Writes one UTF-16 code unit at `index`. */ putCharAt(index: number, value: string): this;
  /** Reads an unsigned byte. */ getUnsigned(): number;
  /** Reads an unsigned byte at `index`. */ getUnsignedAt(index: number): number;
  /** Writes an unsigned byte. */ putUnsigned(value: number): this;
  /** Writes an unsigned byte at `index`. */ putUnsignedAt(index: number, value: number): this;
  /** Reads an unsigned 16-bit integer. */ getUnsignedShort(): number;
  /** Reads an unsigned 16-bit integer at `index`. */ getUnsignedShortAt(index: number): number;
  /** Writes an unsigned 16-bit integer. */ putUnsignedShort(value: number): this;
  /** Writes an unsigned 16-bit integer at `index`. */ putUnsignedShortAt(index: number, value: number): this;
  /** Reads an unsigned 32-bit integer. */ getUnsignedInt(): number;
  /** Reads an unsigned 32-bit integer at `index`. */ getUnsignedIntAt(index: number): number;
  /** Writes an unsigned 32-bit integer. */ putUnsignedInt(value: number): this;
  /** Writes an unsigned 32-bit integer at `index`. */ putUnsignedIntAt(index: number, value: number): this;
  /** Reads an unsigned 64-bit integer. */ getUnsignedLong(): bigint;
  /** Reads an unsigned 64-bit integer at `index`. */ getUnsignedLongAt(index: number): bigint;
  /** Writes an unsigned 64-bit integer. */ putUnsignedLong(value: bigint | number): this;
  /** Writes an unsigned 64-bit integer at `index`. */ putUnsignedLongAt(index: number, value: bigint | number): this;
  /** Reads an unsigned LEB128 varint that is a safe integer. */ getVarint(): number;
  /** Reads an unsigned LEB128 varint of up to 64 bits. */ getVarintLong(): bigint;
  /** Writes an unsigned integer of up to 64 bits as an LEB128 varint. */ putVarint(value: bigint | number): this;
  /** Reads a zigzag varint that is a safe integer. */ getZigzag(): number;
  /** Reads a zigzag varint of up to 64 bits. */ getZigzagLong(): bigint;
  /** Writes a signed integer of up to 64 bits as a zigzag varint, which keeps small negative values short. */ putZigzag(value: bigint | number): this;
  /** Reads `count` signed 16-bit integers. */ getShorts(count: number): Int16Array<ArrayBuffer>;
  /** Writes integers in 16 bits each, signed or unsigned, without their count. */ putShorts(values: ArrayLike<number>): this;
  /** Reads `count` signed 32-bit integers. */ getInts(count: number): Int32Array<ArrayBuffer>;
  /** Writes integers in 32 bits each, signed or unsigned, without their count. */ putInts(values: ArrayLike<number>): this;
  /** Reads `count` 32-bit floats. */ getFloats(count: number): Float32Array<ArrayBuffer>;
  /** Writes numbers rounded to 32 bits each, without their count. */ putFloats(values: ArrayLike<number>): this;
  /** Reads `count` 64-bit floats. */ getDoubles(count: number): Float64Array<ArrayBuffer>;
  /** Writes numbers in 64 bits each, without their count. */ putDoubles(values: ArrayLike<number>): this;
  /** Reads a copy of the next `length` bytes, by default all that remain. */ getBytes(length?: number): Uint8Array<ArrayBuffer>;
  /** Fills `target`, or `length` bytes of it from `offset`, with the next bytes. */ getInto(target: Uint8Array, offset?: number, length?: number): this;
  /**
   * Writes the bytes of an array or the remaining bytes of a buffer, or `length` of them from `offset`.
   *
   * Another buffer's position moves past what was taken. The source may overlap this buffer, or be it.
   */ putBytes(source: Uint8Array | CursorBuffer, offset?: number, length?: number): this;
  /**
   * Copies everything written since the last `clear`, `compact` or `take`, with no need to flip.
   *
   * Bytes that the position was moved forward over count too, be they padding or written through a view.
   */ toByteArray(): Uint8Array<ArrayBuffer>;
  /**
   * Gives what {@linkcode toByteArray} would without copying it, and clears the buffer.
   *
   * The buffer goes on in the storage that follows, so the bytes never change. Their `buffer` may also hold others that
   * were written to this buffer. Storage that is wrapped, from an allocator, or shared as a slice or an array is copied.
   */ take(): Uint8Array<ArrayBuffer>;
  /** Shares the remaining bytes as an array. */ viewRemaining(): Uint8Array;
  /** Shares the remaining bytes as a buffer that starts at position 0. */ abstract slice(): CursorBuffer;
  /** Shares all the bytes as a buffer with a cursor of its own. */ abstract duplicate(): CursorBuffer;
  /** Shares all the bytes as a buffer that refuses writes. */ abstract asReadOnlyBuffer(): CursorBuffer;
  /** Shares the remaining bytes as UTF-16 code units. */ asCharBuffer(): ScalarView<string>;
  /** Shares the remaining bytes as 16-bit integers. */ asShortBuffer(): ScalarView<number>;
  /** Shares the remaining bytes as 32-bit integers. */ asIntBuffer(): ScalarView<number>;
  /** Shares the remaining bytes as 64-bit integers. */ asLongBuffer(): ScalarView<bigint>;
  /** Shares the remaining bytes as 32-bit floats. */ asFloatBuffer(): ScalarView<number>;
  /** Shares the remaining bytes as 64-bit floats. */ asDoubleBuffer(): ScalarView<number>;
  /** Tells whether `other` is a buffer with the same remaining bytes. */ equals(other: unknown): boolean;
  /** Orders buffers by their remaining bytes, taken as signed; the result is negative, zero or positive. */ compareTo(other: CursorBuffer): number;
  /** Hashes the remaining bytes to a 32-bit integer, the same one as Java's `ByteBuffer`. */ hashCode(): number;
  /** Shows the cursor and the first remaining bytes. */ override toString(): string;
  /** The state behind the buffer. @internal */ protected get cursor(): Cursor;
  /** Shares the remaining bytes, also when they are read-only. @internal */ protected unreadBytes(): Uint8Array;
}
