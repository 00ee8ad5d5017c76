import { Inspectable } from "./inspectable.js";
/** Options for a {@linkcode GrowableDataBuffer}. */ export interface GrowableDataBufferOptions {
  /** The initial capacity of the value lane, in bytes. Default 1024. */ valueCapacity?: number;
  /** The initial capacity of the object lane. Default 32. */ objectCapacity?: number;
  /** The capacity that neither lane grows beyond. Default 2 GiB − 1. */ maxCapacity?: number;
}
/** The contents of a {@linkcode GrowableDataBuffer} as plain data, fit for `postMessage`. */ export interface Lanes<T> {
  /** The encoded values. */ values: Uint8Array<ArrayBuffer>;
  /** The objects. */ objects: T[];
}
/** The class of `B`, if `B` adds anything to {@linkcode GrowableDataBuffer}. @internal */ type Subclass<B> = (new() => B) & (GrowableDataBuffer extends B ? never : unknown);
/** An instance of the class `C`, if that adds anything to {@linkcode GrowableDataBuffer}. @internal */ type Added<C> = C extends new() => infer B ? (GrowableDataBuffer extends B ? unknown : B) : unknown;
/**
 * Records values and object references in two growing lanes, and replays them in order.
 *
 * Each lane has its own read, write and saved position, so there is nothing to flip. Values are big-endian.
 */ export declare class GrowableDataBuffer<T = unknown> extends Inspectable {
  /** Makes an empty buffer of these capacities. */ constructor(valueCapacity: number, objectCapacity?: number);
  /** Makes an empty buffer. */ constructor(options?: GrowableDataBufferOptions);
  /** Makes a buffer of this class that holds a copy of the lanes, ready to be read from the start. */ static from<T, C = unknown>(this: C, lanes: {
    values: Uint8Array;
    objects: Iterable<T>;
  }): Added<C> & GrowableDataBuffer<T>;
  /** Does what {@linkcode from} does without copying the values. It never changes them, and writes go elsewhere. */ static wrap<T, C = unknown>(this: C, lanes: {
    values: Uint8Array;
    objects: Iterable<T>;
  }): Added<C> & GrowableDataBuffer<T>;
  /** Gives an empty instance of a subclass, on pooled storage where some fits. */ static getBuffer<B extends GrowableDataBuffer, T = never>(this: Subclass<B>, minValues?: number, minObjects?: number): B & GrowableDataBuffer<T>;
  /** Gives an empty buffer of at least these capacities, by default 1024 and 32, on pooled storage where some fits. */ static getBuffer<T = unknown>(minValues?: number, minObjects?: number): GrowableDataBuffer<T>;
  /**
   * Gives a buffer's storage to the pool, which keeps up to 16 of at most 4 MiB each.
   *
   * Any use of the buffer afterwards, or returning it again, throws `IllegalStateError`.
   */ static returnBuffer<T>(buffer: GrowableDataBuffer<T>): void;
  /** Where the next value is read. */ get readValuePosition(): number;
  /** Where the next value is written, which is the number of bytes held. */ get writeValuePosition(): number;
  /** Where the next object is read. */ get readObjectPosition(): number;
  /** Where the next object is written, which is the number of objects held. */ get writeObjectPosition(): number;
  /** How many bytes fit before the value lane grows. */ get valueCapacity(): number;
  /** How many objects fit before the object lane grows. */ get objectCapacity(): number;
  /** Whether any value is still unread. */ get hasValues(): boolean;
  /** Whether any object is still unread. */ get hasObjects(): boolean;
  /** Whether the value lane holds nothing, read or unread. Objects do not count. */ get isEmpty(): boolean;
  /** Remembers the read positions of both lanes. */ save(): this;
  /** Rewinds both lanes to the last {@linkcode save}, or to the start. */ restore(): this;
  /** Empties both lanes and lets go of the objects, keeping the capacities. */ reset(): this;
  /** Appends everything written to `other`, which may be this buffer, and leaves its positions alone. */ append(other: GrowableDataBuffer<T>): this;
  /** Copies everything written; the objects themselves are not cloned. */ toLanes(): Lanes<T>;
  /** Gives everything written, in memory that can be transferred, and leaves the buffer as {@linkcode reset} does. */ takeLanes(): Lanes<T>;
  /** Writes a boolean as one byte. */ putBoolean(value: boolean): this;
  /** Writes 8 bits, signed or unsigned. */ putByte(value: number): this;
  /** Writes one UTF-16 code unit. */ putChar(value: string): this;
  /** Writes 16 bits, signed or unsigned. */ putShort(value: number): this;
  /** Writes 32 bits, signed or unsigned. */ putInt(value: number): this;
  /** Writes 64 bits, signed or unsigned. */ putLong(value: bigint | number): this;
  /** Writes a number rounded to 32 bits. */ putFloat(value: number): this;
  /** Writes a number in 64 bits. */ putDouble(value: number): this;
  /** Writes integers in 16 bits each, signed or unsigned, without their count. */ putShorts(values: ArrayLike<number>): this;
  /** Writes integers in 32 bits each, signed or unsigned, without their count. */ putInts(values: ArrayLike<number>): this;
  /** Writes numbers rounded to 32 bits each, without their count. */ putFloats(values: ArrayLike<number>): this;
  /** Writes numbers in 64 bits each, without their count. */ putDoubles(values: ArrayLike<number>): this;
  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */ putString(value: string): this;
  /** Writes a run of bytes, or `length` of them from `offset`, without their count. */ putBytes(source: Uint8Array, offset?: number, length?: number): this;
  /** Writes a reference to the object lane. */ putObject(value: T): this;
  /** Reads one byte as a boolean. */ getBoolean(): boolean;
  /** Reads a signed byte. */ getByte(): number;
  /** Reads an unsigned byte. */ getUnsigned(): number;
  /** Reads an unsigned byte, as {@linkcode getUnsigned} does. */ getUByte(): number;
  /** Reads one UTF-16 code unit. */ getChar(): string;
  /** Reads a signed 16-bit integer. */ getShort(): number;
  /** Reads an unsigned 16-bit integer. */ getUnsignedShort(): number;
  /** Reads a signed 32-bit integer. */ getInt(): number;
  /** Reads an unsigned 32-bit integer. */ getUnsignedInt(): number;
  /** Reads a signed 64-bit integer. */ getLong(): bigint;
  /** Reads a 32-bit float. */ getFloat(): number;
  /** Reads a 64-bit float. */ getDouble(): number;
  /** Reads `count` signed 16-bit integers. */ getShorts(count: number): Int16Array<ArrayBuffer>;
  /** Reads `count` signed 32-bit integers. */ getInts(count: number): Int32Array<ArrayBuffer>;
  /** Reads `count` 32-bit floats. */ getFloats(count: number): Float32Array<ArrayBuffer>;
  /** Reads `count` 64-bit floats. */ getDoubles(count: number): Float64Array<ArrayBuffer>;
  /** Reads what {@linkcode putString} wrote. */ getString(): string;
  /** Reads a copy of the next `length` bytes. */ getBytes(length: number): Uint8Array<ArrayBuffer>;
  /** Fills `target` with the next bytes. */ getInto(target: Uint8Array): this;
  /** Reads the next reference from the object lane. */ getObject(): T;
  /** Reads the signed byte at `index`, moving nothing. */ peekByte(index: number): number;
  /** Reads the object at `index`, moving nothing. */ peekObject(index: number): T;
  /** Returns the buffer to the pool, unless that was done already. */ [Symbol.dispose](): void;
  /** Shows the positions and the first unread bytes. */ override toString(): string;
}
