import { type IoBufferAllocator } from "./allocator.js";
import { type ByteOrder, Cursor } from "./cursor.js";
import { CursorBuffer } from "./cursor_buffer.js";
import { type PrefixLength } from "./encoding/length_prefix.js";
import { type ObjectCodec } from "./encoding/object_codec.js";
import { type PrefixedStringArguments, type StringArguments } from "./encoding/string_options.js";
/** Options for an {@linkcode IoBuffer}. */ export interface IoBufferOptions {
  /** Whether a write past the limit makes room for itself. Default false. */ autoExpand?: boolean;
  /** Whether `compact` gives back memory when a quarter or less is in use. Default false. */ autoShrink?: boolean;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */ maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */ order?: ByteOrder;
  /** Where storage comes from. Default `IoBuffer.allocator`. */ allocator?: IoBufferAllocator;
}
/**
 * A cursor buffer for protocol codecs, with strings, length prefixes, enums and optional growth.
 */ export declare class IoBuffer extends CursorBuffer {
  /** The allocator of buffers that are given none. The initial one leaves memory to the garbage collector. */ static allocator: IoBufferAllocator;
  /** Makes an empty buffer; users call {@linkcode allocate} or {@linkcode wrap}. */ protected constructor(capacity: number, options?: IoBufferOptions);
  /** Serves the bytes of `cursor`. @internal */ protected constructor(cursor: Cursor, options?: IoBufferOptions);
  /** Makes an empty buffer of this capacity. */ static allocate(capacity: number, options?: IoBufferOptions): IoBuffer;
  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */ static wrap(bytes: Uint8Array | ArrayBufferLike, offset: number, length: number): IoBuffer;
  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */ static wrap(bytes: Uint8Array | ArrayBufferLike, options?: IoBufferOptions & {
    offset?: number;
    length?: number;
  }): IoBuffer;
  /** Whether a write past the limit moves the limit to its end, growing the storage if need be. */ get autoExpand(): boolean;
  set autoExpand(autoExpand: boolean);
  /** Whether {@linkcode compact} gives back memory when a quarter or less is in use. */ get autoShrink(): boolean;
  set autoShrink(autoShrink: boolean);
  /** The capacity that shrinking stops at; at first, the initial capacity. */ get minimumCapacity(): number;
  set minimumCapacity(capacity: number);
  /** Whether this is a slice, a duplicate or a read-only view of another buffer, and so cannot change capacity. */ get isDerived(): boolean;
  /** Makes sure that `size` bytes lie between `position` and the limit, whatever {@linkcode autoExpand} says. */ expand(size: number, position?: number): this;
  /** Halves the capacity for as long as the limit and the minimum capacity allow; a change drops the mark. */ shrink(): this;
  /** Moves the unread bytes to the front, and then gives back memory if {@linkcode autoShrink} is set. */ override compact(): this;
  /** Empties the buffer and returns its storage to the allocator, unless a derived buffer may still see it. */ free(): void;
  /** Calls {@linkcode free}. */ [Symbol.dispose](): void;
  /** Shares the remaining bytes as a derived buffer that starts at position 0. */ slice(): IoBuffer;
  /** Shares the next `length` bytes as a derived buffer, and moves past them. */ getSlice(length: number): IoBuffer;
  /** Shares `length` bytes at `index` as a derived buffer. */ getSliceAt(index: number, length: number): IoBuffer;
  /** Shares all the bytes as a derived buffer with a cursor of its own. */ duplicate(): IoBuffer;
  /** Shares all the bytes as a derived buffer that refuses writes. */ asReadOnlyBuffer(): IoBuffer;
  /** Gives a stream that reads the remaining bytes, moving the position as it is read. */ asInputStream(): ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Gives a stream that writes at the position. */ asOutputStream(): WritableStream<Uint8Array>;
  /** Moves the position by `size` bytes, backwards if negative. With {@linkcode autoExpand} it may pass the limit. */ skip(size: number): this;
  /** Writes `size` zeros. */ fill(size: number): this;
  /** Writes the byte `value`, `size` times. */ fill(value: number, size: number): this;
  /** Writes `size` zeros, and leaves the position. */ fillAndReset(size: number): this;
  /** Writes the byte `value`, `size` times, and leaves the position. */ fillAndReset(value: number, size: number): this;
  /** Overwrites the whole storage with a byte, and clears the buffer. */ sweep(value?: number): this;
  /** Finds a byte, signed or unsigned, between the position and the limit; −1 if it is not there. */ indexOf(byte: number): number;
  /** Spells the remaining bytes in hex, at most `length` of them. */ getHexDump(length?: number): string;
  /** Reads a signed 24-bit integer. */ getMediumInt(): number;
  /** Reads a signed 24-bit integer at `index`. */ getMediumIntAt(index: number): number;
  /** Reads an unsigned 24-bit integer. */ getUnsignedMediumInt(): number;
  /** Reads an unsigned 24-bit integer at `index`. */ getUnsignedMediumIntAt(index: number): number;
  /** Writes 24 bits, signed or unsigned. */ putMediumInt(value: number): this;
  /** Writes 24 bits, signed or unsigned, at `index`. */ putMediumIntAt(index: number, value: number): this;
  /** Writes an unsigned 24-bit integer. */ putUnsignedMediumInt(value: number): this;
  /** Writes an unsigned 24-bit integer at `index`. */ putUnsignedMediumIntAt(index: number, value: number): this;
  /** Reads a string up to a NUL or the limit, and moves past the NUL; with `fieldSize`, within and past that field. */ getString(...options: StringArguments): string;
  /** Writes a string: bare by default, or NUL-terminated, or in a field of fixed size. */ putString(text: string, ...options: StringArguments): this;
  /** Reads a string that follows its length in bytes. */ getPrefixedString(...options: PrefixedStringArguments): string;
  /** Writes a string after its length in bytes. */ putPrefixedString(text: string, ...options: PrefixedStringArguments): this;
  /**
   * Tells whether a length prefix and all the bytes that it announces remain.
   *
   * A prefix above `maxDataLength` throws `BufferDataError`, so that a peer cannot make the caller wait for gigabytes.
   */ prefixedDataAvailable(prefixLength: PrefixLength, maxDataLength?: number): boolean;
  /** Reads what {@linkcode putObject} wrote. */ getObject<T = unknown>(codec?: ObjectCodec<T>): T;
  /** Writes a value as a 4-byte length and the codec's bytes, by default JSON. */ putObject<T>(value: T, codec?: ObjectCodec<T>): this;
  /** Reads a byte as an index into `values`. */ getEnum<E>(values: readonly E[]): E;
  /** Reads a byte at `index` as an index into `values`. */ getEnumAt<E>(index: number, values: readonly E[]): E;
  /** Writes the index of `value` in `values`, in a byte. */ putEnum<E>(value: E, values: readonly E[]): this;
  /** Writes the index of `value` in `values`, in a byte at `index`. */ putEnumAt<E>(index: number, value: E, values: readonly E[]): this;
  /** Reads 16 bits as an index into `values`. */ getEnumShort<E>(values: readonly E[]): E;
  /** Reads 16 bits at `index` as an index into `values`. */ getEnumShortAt<E>(index: number, values: readonly E[]): E;
  /** Writes the index of `value` in `values`, in 16 bits. */ putEnumShort<E>(value: E, values: readonly E[]): this;
  /** Writes the index of `value` in `values`, in 16 bits at `index`. */ putEnumShortAt<E>(index: number, value: E, values: readonly E[]): this;
  /** Reads 32 bits as an index into `values`. */ getEnumInt<E>(values: readonly E[]): E;
  /** Reads 32 bits at `index` as an index into `values`. */ getEnumIntAt<E>(index: number, values: readonly E[]): E;
  /** Writes the index of `value` in `values`, in 32 bits. */ putEnumInt<E>(value: E, values: readonly E[]): this;
  /** Writes the index of `value` in `values`, in 32 bits at `index`. */ putEnumIntAt<E>(index: number, value: E, values: readonly E[]): this;
  /** Reads a byte as a set of `values`, the lowest bit standing for the first. */ getEnumSet<E>(values: readonly E[]): Set<E>;
  /** Reads a byte at `index` as a set of `values`. */ getEnumSetAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in a byte, the lowest bit standing for the first. */ putEnumSet<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in a byte at `index`. */ putEnumSetAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
  /** Reads 16 bits as a set of `values`, the lowest bit standing for the first. */ getEnumSetShort<E>(values: readonly E[]): Set<E>;
  /** Reads 16 bits at `index` as a set of `values`. */ getEnumSetShortAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in 16 bits, the lowest bit standing for the first. */ putEnumSetShort<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in 16 bits at `index`. */ putEnumSetShortAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
  /** Reads 32 bits as a set of `values`, the lowest bit standing for the first. */ getEnumSetInt<E>(values: readonly E[]): Set<E>;
  /** Reads 32 bits at `index` as a set of `values`. */ getEnumSetIntAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in 32 bits, the lowest bit standing for the first. */ putEnumSetInt<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in 32 bits at `index`. */ putEnumSetIntAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
  /** Reads 64 bits as a set of `values`, the lowest bit standing for the first. */ getEnumSetLong<E>(values: readonly E[]): Set<E>;
  /** Reads 64 bits at `index` as a set of `values`. */ getEnumSetLongAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in 64 bits, the lowest bit standing for the first. */ putEnumSetLong<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in 64 bits at `index`. */ putEnumSetLongAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
}
