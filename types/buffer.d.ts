// Written by `deno task types`.

/**
 * Options of a call that waits.
 *
 * @category Shared types
 */
export interface AbortOptions {
  /** Ends the wait; the call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Options for a `ByteArrayBuffer` or a `CharArrayBuffer`.
 *
 * @category Buffers
 */
export interface ArrayBufferOptions {
  /** The initial capacity. Default 64. */
  capacity?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
}

/**
 * The bytes are there, but are not a valid encoding of what was asked for.
 *
 * @category Errors
 */
export declare class BufferDataError extends Error {
  /** The name of the class. */
  readonly name: "BufferDataError";
  /** Identifies the error in every release. */
  readonly code: "BUFFER_DATA";
}

/**
 * A write needs more room than the buffer has or may grow to.
 *
 * @category Errors
 */
export declare class BufferOverflowError extends RangeError {
  /** The name of the class. */
  readonly name: "BufferOverflowError";
  /** Identifies the error in every release. */
  readonly code: "BUFFER_OVERFLOW";
}

/**
 * A read needs more data than the buffer holds.
 *
 * @category Errors
 */
export declare class BufferUnderflowError extends RangeError {
  /** The name of the class. */
  readonly name: "BufferUnderflowError";
  /** Identifies the error in every release. */
  readonly code: "BUFFER_UNDERFLOW";
}

/**
 * A byte array that grows as it is appended to.
 *
 * @category Buffers
 */
export declare class ByteArrayBuffer {
  /** Makes an empty buffer from a capacity or from options. */
  constructor(options?: number | ArrayBufferOptions);
  /** The number of bytes held. It can be set to anything up to the capacity. */
  get length(): number;
  set length(length: number);
  /** How many bytes fit before the buffer grows. */
  get capacity(): number;
  /** Whether the length is 0. */
  get isEmpty(): boolean;
  /** Whether the length has reached the capacity. */
  get isFull(): boolean;
  /** The storage itself, shared until the buffer grows. */
  get array(): Uint8Array<ArrayBuffer>;
  /** Appends one byte, or `length` bytes or characters from `offset`. Characters must be ISO-8859-1. */
  append(source: number | ArrayBufferView | ArrayBufferLike | ByteArrayBuffer | string | CharSource, offset?: number, length?: number): this;
  /** Reads the signed byte at `index`. */
  byteAt(index: number): number;
  /** Finds a byte, signed or unsigned, from `from` up to `to`; −1 if it is not there. */
  indexOf(byte: number, from?: number, to?: number): number;
  /** Grows to a capacity of at least `required`. */
  ensureCapacity(required: number): this;
  /** Sets {@linkcode length}, in a chain of calls. */
  setLength(length: number): this;
  /** Empties the buffer, keeping its capacity. */
  clear(): this;
  /** Copies the bytes held. */
  toByteArray(): Uint8Array<ArrayBuffer>;
  /** Shows the length, the capacity and the first bytes. */
  toString(): string;
}

/**
 * The order of the bytes within a number.
 *
 * @category Buffers
 */
export type ByteOrder = "big-endian" | "little-endian";

/**
 * Reads numbers and text from bytes, which it shares and never changes.
 *
 * A read gives all that was asked for and moves past it, or throws and moves nothing. The `…At` forms do not move.
 *
 * @category Start here
 */
export declare class ByteReader {
  /** Reads the bytes of any view or `ArrayBuffer`, without a copy. */
  constructor(bytes: ArrayBufferView | ArrayBufferLike, options?: ByteReaderOptions);
  /** Where the next read happens, counted from the reader's first byte. */
  get position(): number;
  set position(position: number);
  /** The number of bytes that are unread. */
  get remaining(): number;
  /** Whether any byte is unread. */
  get hasRemaining(): boolean;
  /** The byte order of numbers. */
  get order(): ByteOrder;
  set order(order: ByteOrder);
  /** Moves past the next `length` bytes. */
  skip(length: number): this;
  /**
   * Shares the next `length` bytes as a reader of their own, from position 0 and in the same order.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getReader(length: number): ByteReader;
  /** Shares the next `length` bytes without a copy. Reading on never changes them. */
  viewBytes(length: number): Uint8Array;
  /** Shares `length` bytes at `position` without a copy. Reading on never changes them. */
  viewBytesAt(position: number, length: number): Uint8Array;
  /**
   * Reads a copy of the next `length` bytes, by default all that remain.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getBytes(length?: number): Uint8Array<ArrayBuffer>;
  /** Fills `target`, or `length` bytes of it from `offset`, with the next bytes. */
  getInto(target: ArrayBufferView | ArrayBufferLike, offset?: number, length?: number): this;
  /**
   * Reads exactly `length` bytes as text, by default all that remain. NULs are kept.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, unless `fatal` is false.
   */
  getText(length?: number, options?: TextOptions | StringCharset): string;
  /** Reads all the bytes that remain as text. */
  getText(options: TextOptions | StringCharset): string;
  /**
   * Reads text up to a NUL, which must be there and is left out.
   *
   * With `fieldSize` it takes exactly that many bytes, and the text ends at the first NUL or fills the field.
   */
  getCString(options?: TextOptions & {
    fieldSize?: number;
  } | StringCharset): string;
  /**
   * Reads text up to an LF or a CRLF, or up to `delimiter`. That line end must be there, and is left out.
   *
   * @throws {BufferUnderflowError} If no line end follows.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, unless `fatal` is false.
   */
  getLine(options?: TextOptions & {
    delimiter?: string | ArrayBufferView | ArrayBufferLike;
  } | StringCharset): string;
  /** Reads a string that follows its UTF-8 length in 1 or 4 bytes, as `putUtf8String` writes it. */
  getUtf8String(): string;
  /**
   * Gives the first position of a byte, of bytes or of text, from the position `from` on; −1 if there is none.
   *
   * In a message that is still arriving it waits for them instead.
   */
  indexOf(target: number | string | ArrayBufferView | ArrayBufferLike, from?: number): number;
  /** Gives the last position of a byte, of bytes or of text among the unread bytes, up to `from`; or −1. */
  lastIndexOf(target: number | string | ArrayBufferView | ArrayBufferLike, from?: number): number;
  /** Reads one byte as a boolean, which is true unless it is 0. */
  getBoolean(): boolean;
  /** Reads a signed byte. */
  getByte(): number;
  /** Reads a signed byte at `position`. */
  getByteAt(position: number): number;
  /** Reads an unsigned byte. */
  getUnsigned(): number;
  /** Reads an unsigned byte at `position`. */
  getUnsignedAt(position: number): number;
  /** Reads a signed 16-bit integer. */
  getShort(): number;
  /** Reads a signed 16-bit integer at `position`. */
  getShortAt(position: number): number;
  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number;
  /** Reads an unsigned 16-bit integer at `position`. */
  getUnsignedShortAt(position: number): number;
  /**
   * Reads a signed 32-bit integer.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getInt(): number;
  /** Reads a signed 32-bit integer at `position`. */
  getIntAt(position: number): number;
  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number;
  /** Reads an unsigned 32-bit integer at `position`. */
  getUnsignedIntAt(position: number): number;
  /** Reads a signed 64-bit integer. */
  getLong(): bigint;
  /** Reads a signed 64-bit integer at `position`. */
  getLongAt(position: number): bigint;
  /** Reads an unsigned 64-bit integer. */
  getUnsignedLong(): bigint;
  /** Reads an unsigned 64-bit integer at `position`. */
  getUnsignedLongAt(position: number): bigint;
  /** Reads a 32-bit float. */
  getFloat(): number;
  /** Reads a 32-bit float at `position`. */
  getFloatAt(position: number): number;
  /** Reads a 64-bit float. */
  getDouble(): number;
  /** Reads a 64-bit float at `position`. */
  getDoubleAt(position: number): number;
  /** Reads a signed 24-bit integer. */
  getMediumInt(): number;
  /** Reads a signed 24-bit integer at `position`. */
  getMediumIntAt(position: number): number;
  /** Reads an unsigned 24-bit integer. */
  getUnsignedMediumInt(): number;
  /** Reads an unsigned 24-bit integer at `position`. */
  getUnsignedMediumIntAt(position: number): number;
  /** Reads one UTF-16 code unit. */
  getChar(): string;
  /** Reads one UTF-16 code unit at `position`. */
  getCharAt(position: number): string;
  /**
   * Reads an unsigned LEB128 varint that is a safe integer.
   *
   * @throws {BufferDataError} If the value is above 2⁵³ − 1. `getVarintLong` reads such a value.
   */
  getVarint(): number;
  /** Reads an unsigned LEB128 varint of up to 64 bits. */
  getVarintLong(): bigint;
  /** Reads a zigzag varint that is a safe integer. */
  getZigzag(): number;
  /** Reads a zigzag varint of up to 64 bits. */
  getZigzagLong(): bigint;
  /** Reads a compact integer of 1 or 4 bytes. */
  getInt1_4Bytes(): number;
  /** Reads a compact integer of 1, 2 or 4 bytes. */
  getInt1_2_4Bytes(): number;
  /** Reads a compact integer of 2, 4 or 8 bytes. */
  getInt2_4_8Bytes(): bigint;
  /**
   * Reads `count` values into a new typed array of any kind, as in `getArray(Uint16Array, count)`.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getArray<K extends {
    readonly BYTES_PER_ELEMENT: number;
    new(length: number): ArrayBufferView;
  }>(kind: K, count: number): InstanceType<K>;
  /** Fills a typed array with the next values, allocates nothing, and gives the array back. */
  getArray<A extends ArrayBufferView & {
    readonly length: number;
  }>(target: A): A;
  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer>;
  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer>;
  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer>;
  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer>;
  /** Shows the position and the first unread bytes. */
  toString(): string;
}

/**
 * Options for a {@linkcode ByteReader}.
 *
 * @category Readers
 */
export interface ByteReaderOptions {
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
  /** The charset of the text calls that name none. Default UTF-8. */
  charset?: StringCharset;
}

/**
 * An allocator that keeps a bounded number of freed blocks for reuse.
 *
 * @category Buffers
 */
export declare class CachedBufferAllocator implements IoBufferAllocator {
  /** Makes an allocator with nothing cached. */
  constructor(options?: CachedBufferAllocatorOptions);
  /** Gives exactly `capacity` bytes, all zero. */
  allocate(capacity: number): Uint8Array;
  /** Wipes and keeps a block. One that is not on loan is ignored, so that none gets two owners. */
  free(bytes: Uint8Array): void;
}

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
 * An array of UTF-16 code units that grows as it is appended to.
 *
 * @category Buffers
 */
export declare class CharArrayBuffer {
  /** Makes an empty buffer from a capacity or from options. */
  constructor(options?: number | ArrayBufferOptions);
  /** The number of code units held. It can be set to anything up to the capacity. */
  get length(): number;
  set length(length: number);
  /** How many code units fit before the buffer grows. */
  get capacity(): number;
  /** Whether the length is 0. */
  get isEmpty(): boolean;
  /** Whether the length has reached the capacity. */
  get isFull(): boolean;
  /** The storage itself, shared until the buffer grows. */
  get array(): Uint16Array<ArrayBuffer>;
  /**
   * Appends `length` characters of `source` from `offset`.
   *
   * A `Uint8Array`, `DataView`, `ArrayBuffer` or `ByteArrayBuffer` is read as ISO-8859-1, a `Uint16Array` as code
   * units, and anything else as `String(source)`.
   */
  append(source: unknown, offset?: number, length?: number): this;
  /** Reads the code unit at `index`, as a string. */
  charAt(index: number): string;
  /** Reads the code unit at `index`, as a number. */
  charCodeAt(index: number): number;
  /** Finds a character from `from` up to `to`; −1 if it is not there. */
  indexOf(char: string, from?: number, to?: number): number;
  /** Copies the text from `start` up to `end`. */
  substring(start: number, end?: number): string;
  /** Copies the text from `start` up to `end`, without the spaces, tabs, CRs and LFs around it. */
  substringTrimmed(start: number, end?: number): string;
  /** Copies the text from `start` up to `end`, as {@linkcode substring} does. */
  subSequence(start: number, end: number): string;
  /** Grows to a capacity of at least `required`. */
  ensureCapacity(required: number): this;
  /** Sets {@linkcode length}, in a chain of calls. */
  setLength(length: number): this;
  /** Empties the buffer, keeping its capacity. */
  clear(): this;
  /** Copies the code units held. */
  toCharArray(): Uint16Array<ArrayBuffer>;
  /** Gives the text held. */
  toString(): string;
}

/**
 * Text that is not a string, such as a `CharArrayBuffer`.
 *
 * @category Buffers
 */
export interface CharSource {
  /** The number of UTF-16 code units. */
  readonly length: number;
  /** Copies the text from `start` up to `end`. */
  substring(start: number, end: number): string;
}

/**
 * Text cannot pass through a charset without loss.
 *
 * @category Errors
 */
export declare class CharacterCodingError extends Error {
  /** The name of the class. */
  readonly name: "CharacterCodingError";
  /** Identifies the error in every release. */
  readonly code: "CHARACTER_CODING";
}

/**
 * A way to turn text into bytes and back without loss.
 *
 * @category Buffers
 */
export type Charset = "utf-8" | "iso-8859-1" | "us-ascii" | "utf-16be" | "utf-16le";

/**
 * The position, limit and mark that `GrowableByteBuffer` and `IoBuffer` share, with every scalar type.
 *
 * Always 0 ≤ mark ≤ position ≤ limit ≤ capacity. Reads and writes move the position; their `…At` forms do not. Use the
 * class as a type for code that takes either buffer. Its protected members serve those two and may change.
 *
 * @category Buffers
 */
export declare abstract class CursorBuffer {
  protected constructor();
  /** Where the next read or write happens. Setting it before the mark drops the mark. */
  get position(): number;
  set position(position: number);
  /** Where reading stops. Lowering it pulls the position along, and drops a mark beyond it. */
  get limit(): number;
  set limit(limit: number);
  /** The size of the storage. Setting it higher grows the storage and keeps the cursor; lower does nothing. */
  get capacity(): number;
  set capacity(capacity: number);
  /** The byte order of numbers. */
  get order(): ByteOrder;
  set order(order: ByteOrder);
  /** The number of bytes from the position to the limit. */
  get remaining(): number;
  /** Whether the position is before the limit. */
  get hasRemaining(): boolean;
  /** The marked position, or −1. */
  get markValue(): number;
  /** Whether writes are refused. */
  get isReadOnly(): boolean;
  /** Whether {@linkcode array} is available, which it is unless the buffer is read-only. */
  get hasArray(): boolean;
  /** The storage itself, index for index, shared until the capacity changes. */
  get array(): Uint8Array<ArrayBuffer>;
  /** Remembers the position for {@linkcode reset}. */
  mark(): this;
  /** Moves back to the mark. */
  reset(): this;
  /** Moves to position 0 and drops the mark. */
  rewind(): this;
  /** Turns from writing to reading: the position becomes the limit, and the buffer is rewound. */
  flip(): this;
  /** Starts over for writing: the limit becomes the capacity, and nothing counts as written. */
  clear(): this;
  /** Turns from reading to writing: the unread bytes move to the front, and the position follows them. */
  compact(): this;
  /** Reads a signed byte. */
  getByte(): number;
  /** Reads a signed byte at `index`. */
  getByteAt(index: number): number;
  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this;
  /** Writes 8 bits, signed or unsigned, at `index`. */
  putByteAt(index: number, value: number): this;
  /** Reads a signed 16-bit integer. */
  getShort(): number;
  /** Reads a signed 16-bit integer at `index`. */
  getShortAt(index: number): number;
  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this;
  /** Writes 16 bits, signed or unsigned, at `index`. */
  putShortAt(index: number, value: number): this;
  /**
   * Reads a signed 32-bit integer.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getInt(): number;
  /** Reads a signed 32-bit integer at `index`. */
  getIntAt(index: number): number;
  /**
   * Writes 32 bits, signed or unsigned.
   *
   * @throws {RangeError} If the value is not an integer that fits.
   * @throws {BufferOverflowError} If there is no room, and the buffer may not grow.
   */
  putInt(value: number): this;
  /** Writes 32 bits, signed or unsigned, at `index`. */
  putIntAt(index: number, value: number): this;
  /** Reads a signed 64-bit integer. */
  getLong(): bigint;
  /** Reads a signed 64-bit integer at `index`. */
  getLongAt(index: number): bigint;
  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this;
  /** Writes 64 bits, signed or unsigned, at `index`. */
  putLongAt(index: number, value: bigint | number): this;
  /** Reads a 32-bit float. */
  getFloat(): number;
  /** Reads a 32-bit float at `index`. */
  getFloatAt(index: number): number;
  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this;
  /** Writes a number rounded to 32 bits at `index`. */
  putFloatAt(index: number, value: number): this;
  /** Reads a 64-bit float. */
  getDouble(): number;
  /** Reads a 64-bit float at `index`. */
  getDoubleAt(index: number): number;
  /** Writes a number in 64 bits. */
  putDouble(value: number): this;
  /** Writes a number in 64 bits at `index`. */
  putDoubleAt(index: number, value: number): this;
  /** Reads one UTF-16 code unit. */
  getChar(): string;
  /** Reads one UTF-16 code unit at `index`. */
  getCharAt(index: number): string;
  /** Writes one UTF-16 code unit. */
  putChar(value: string): this;
  /** Writes one UTF-16 code unit at `index`. */
  putCharAt(index: number, value: string): this;
  /** Reads an unsigned byte. */
  getUnsigned(): number;
  /** Reads an unsigned byte at `index`. */
  getUnsignedAt(index: number): number;
  /** Writes an unsigned byte. */
  putUnsigned(value: number): this;
  /** Writes an unsigned byte at `index`. */
  putUnsignedAt(index: number, value: number): this;
  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number;
  /** Reads an unsigned 16-bit integer at `index`. */
  getUnsignedShortAt(index: number): number;
  /** Writes an unsigned 16-bit integer. */
  putUnsignedShort(value: number): this;
  /** Writes an unsigned 16-bit integer at `index`. */
  putUnsignedShortAt(index: number, value: number): this;
  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number;
  /** Reads an unsigned 32-bit integer at `index`. */
  getUnsignedIntAt(index: number): number;
  /** Writes an unsigned 32-bit integer. */
  putUnsignedInt(value: number): this;
  /** Writes an unsigned 32-bit integer at `index`. */
  putUnsignedIntAt(index: number, value: number): this;
  /** Reads an unsigned 64-bit integer. */
  getUnsignedLong(): bigint;
  /** Reads an unsigned 64-bit integer at `index`. */
  getUnsignedLongAt(index: number): bigint;
  /** Writes an unsigned 64-bit integer. */
  putUnsignedLong(value: bigint | number): this;
  /** Writes an unsigned 64-bit integer at `index`. */
  putUnsignedLongAt(index: number, value: bigint | number): this;
  /** Reads a signed 24-bit integer. */
  getMediumInt(): number;
  /** Reads a signed 24-bit integer at `index`. */
  getMediumIntAt(index: number): number;
  /** Reads an unsigned 24-bit integer. */
  getUnsignedMediumInt(): number;
  /** Reads an unsigned 24-bit integer at `index`. */
  getUnsignedMediumIntAt(index: number): number;
  /** Writes 24 bits, signed or unsigned. */
  putMediumInt(value: number): this;
  /** Writes 24 bits, signed or unsigned, at `index`. */
  putMediumIntAt(index: number, value: number): this;
  /** Writes an unsigned 24-bit integer. */
  putUnsignedMediumInt(value: number): this;
  /** Writes an unsigned 24-bit integer at `index`. */
  putUnsignedMediumIntAt(index: number, value: number): this;
  /** Reads one byte as a boolean, which is true unless it is 0. */
  getBoolean(): boolean;
  /** Writes a boolean as one byte. */
  putBoolean(value: boolean): this;
  /**
   * Reads an unsigned LEB128 varint that is a safe integer.
   *
   * @throws {BufferDataError} If the value is above 2⁵³ − 1. `getVarintLong` reads such a value.
   */
  getVarint(): number;
  /** Reads an unsigned LEB128 varint of up to 64 bits. */
  getVarintLong(): bigint;
  /** Writes an unsigned integer of up to 64 bits as an LEB128 varint. */
  putVarint(value: bigint | number): this;
  /** Reads a zigzag varint that is a safe integer. */
  getZigzag(): number;
  /** Reads a zigzag varint of up to 64 bits. */
  getZigzagLong(): bigint;
  /** Writes a signed integer of up to 64 bits as a zigzag varint, which keeps small negative values short. */
  putZigzag(value: bigint | number): this;
  /**
   * Reads `count` values into a new typed array of any kind, as in `getArray(Uint16Array, count)`.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getArray<K extends {
    readonly BYTES_PER_ELEMENT: number;
    new(length: number): ArrayBufferView;
  }>(kind: K, count: number): InstanceType<K>;
  /** Fills a typed array with the next values, allocates nothing, and gives the array back. */
  getArray<A extends ArrayBufferView & {
    readonly length: number;
  }>(target: A): A;
  /** Writes the values of a typed array of any kind, without their count. Its kind gives their width. */
  putArray(values: ArrayBufferView & {
    readonly BYTES_PER_ELEMENT: number;
    readonly length: number;
  }): this;
  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer>;
  /** Writes integers in 16 bits each, signed or unsigned, without their count. */
  putShorts(values: ArrayLike<number>): this;
  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer>;
  /** Writes integers in 32 bits each, signed or unsigned, without their count. */
  putInts(values: ArrayLike<number>): this;
  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer>;
  /** Writes numbers rounded to 32 bits each, without their count. */
  putFloats(values: ArrayLike<number>): this;
  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer>;
  /** Writes numbers in 64 bits each, without their count. */
  putDoubles(values: ArrayLike<number>): this;
  /**
   * Reads a copy of the next `length` bytes, by default all that remain.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getBytes(length?: number): Uint8Array<ArrayBuffer>;
  /** Fills `target`, or `length` bytes of it from `offset`, with the next bytes. */
  getInto(target: ArrayBufferView | ArrayBufferLike, offset?: number, length?: number): this;
  /**
   * Writes the bytes of a view or an `ArrayBuffer`, or the remaining bytes of a buffer, or `length` of them from `offset`.
   *
   * Another buffer's position moves past what was taken. The source may overlap this buffer, or be it.
   */
  putBytes(source: ArrayBufferView | ArrayBufferLike | CursorBuffer, offset?: number, length?: number): this;
  /**
   * Reads exactly `length` bytes as text, by default all that remain. NULs are kept.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, unless `fatal` is false.
   */
  getText(length?: number, options?: TextOptions | StringCharset): string;
  /** Reads all the bytes that remain as text. */
  getText(options: TextOptions | StringCharset): string;
  /**
   * Writes the bare bytes of a string, with no length and no end mark. With `fieldSize` it pads them with NULs.
   *
   * @throws {RangeError} If the text does not fit in `fieldSize`.
   * @throws {CharacterCodingError} If the charset cannot carry the text.
   */
  putText(text: string, options?: TextOptions & {
    fieldSize?: number;
  } | StringCharset): this;
  /**
   * Calls `write` with this buffer, and puts the number of bytes that it wrote before them. Calls may nest.
   *
   * If `write` throws, or the prefix cannot count that many, the buffer is left as it was.
   *
   * @throws {RangeError} If the prefix cannot count that many bytes.
   * @throws {IllegalStateError} If `write` flips, clears or takes the buffer, or leaves the position before its last byte.
   */
  putPrefixed(prefix: LengthPrefix, write: (out: this) => unknown): this;
  /**
   * Copies everything written since the last `clear`, `compact` or `take`, with no need to flip.
   *
   * Bytes that the position was moved forward over count too, be they padding or written through a view.
   */
  toByteArray(): Uint8Array<ArrayBuffer>;
  /**
   * Gives what {@linkcode toByteArray} would without copying it, and clears the buffer.
   *
   * The buffer goes on in the storage that follows, so the bytes never change. Their `buffer` may also hold others that
   * were written to this buffer. Storage that is wrapped, from an allocator, or shared as a slice or an array is copied.
   */
  take(): Uint8Array<ArrayBuffer>;
  /** Shares the remaining bytes as an array. */
  viewRemaining(): Uint8Array<ArrayBuffer>;
  /** Shares the next `length` bytes as an array, and moves past them. They are valid as those of `viewRemaining` are. */
  viewBytes(length: number): Uint8Array<ArrayBuffer>;
  /** Shares `length` bytes at `index` as an array. They are valid as those of `viewRemaining` are. */
  viewBytesAt(index: number, length: number): Uint8Array<ArrayBuffer>;
  /** Shares the remaining bytes as a buffer that starts at position 0. */
  abstract slice(): CursorBuffer;
  /** Shares all the bytes as a buffer with a cursor of its own. */
  abstract duplicate(): CursorBuffer;
  /** Shares all the bytes as a buffer that refuses writes. */
  abstract asReadOnlyBuffer(): CursorBuffer;
  /** Shares the remaining bytes as UTF-16 code units. */
  asCharBuffer(): ScalarView<string>;
  /** Shares the remaining bytes as 16-bit integers. */
  asShortBuffer(): ScalarView<number>;
  /** Shares the remaining bytes as 32-bit integers. */
  asIntBuffer(): ScalarView<number>;
  /** Shares the remaining bytes as 64-bit integers. */
  asLongBuffer(): ScalarView<bigint>;
  /** Shares the remaining bytes as 32-bit floats. */
  asFloatBuffer(): ScalarView<number>;
  /** Shares the remaining bytes as 64-bit floats. */
  asDoubleBuffer(): ScalarView<number>;
  /** Tells whether `other` is a buffer with the same remaining bytes. */
  equals(other: unknown): boolean;
  /** Orders buffers by their remaining bytes, taken as signed; the result is negative, zero or positive. */
  compareTo(other: CursorBuffer): number;
  /** Hashes the remaining bytes to a 32-bit integer, the same one as Java's `ByteBuffer`. */
  hashCode(): number;
  /** Shows the cursor and the first remaining bytes; or, if none of those was written, the first that were. */
  toString(): string;
}

/**
 * Turns input that arrives in pieces into messages, with no I/O.
 *
 * `parse` reads one message as if all of it had arrived. When it runs out of input, it is run again from the message's
 * start once enough has come. So it should change nothing outside itself before its last read.
 *
 * @category Start here
 */
export declare class FrameDecoder<T> {
  /** Makes a decoder of the messages that `parse` reads. */
  constructor(parse: (input: ByteReader) => T, options?: MessageReaderOptions);
  /** Where the next message starts in the whole input. While `skipPast` waits, it is where the search has come to. */
  get position(): number;
  /** The byte order in which the messages to come are read. */
  get order(): ByteOrder;
  set order(order: ByteOrder);
  /**
   * Takes a copy of the next piece, and gives the messages that are now complete.
   *
   * Each message is parsed when the loop asks for it, so a fault is thrown after the messages before it. If a loop
   * leaves early, the next loop starts with the messages that it left.
   *
   * @throws {BufferDataError} In the loop, if a message is longer than `maxLength`. The loop also throws what `parse`
   * throws. Until `skip`, `skipPast` or `release` is called, `feed` throws that fault again and takes no piece.
   */
  feed(piece: ArrayBufferView | ArrayBufferLike): IterableIterator<T>;
  /** Drops `length` bytes from {@linkcode position}, also bytes that have yet to come, and clears a fault. */
  skip(length: number): void;
  /**
   * Drops all from {@linkcode position} up to and including a delimiter, and clears a fault.
   *
   * The delimiter is a byte, bytes, or text in the decoder's charset. It may have yet to come.
   */
  skipPast(delimiter: number | string | ArrayBufferView | ArrayBufferLike): void;
  /** Gives the bytes that are in no message. The decoder goes on empty, with no fault and nothing left to skip. */
  release(): Uint8Array<ArrayBuffer>;
  /**
   * Checks that the input ends between two messages. It changes nothing, so call `release` to use the decoder again.
   *
   * @throws {BufferUnderflowError} If a message or a skip is unfinished.
   */
  end(): void;
}

/**
 * A cursor buffer that grows whenever a write passes its limit, with compact integers and strings.
 *
 * The `1_4`, `1_2_4` and `2_4_8` integers carry their length in their top bits, and are always big-endian.
 *
 * @category Start here
 */
export declare class GrowableByteBuffer extends CursorBuffer {
  /** The capacity of a buffer that was given none. */
  static readonly DEFAULT_BASE_SIZE: 65536;
  /** The grow factor of a buffer that was given none. */
  static readonly DEFAULT_GROW_FACTOR: 2;
  /** Makes an empty buffer of this capacity. */
  constructor(capacity: number, growFactor?: number);
  /** Makes an empty buffer. */
  constructor(options?: GrowableByteBufferOptions);
  /** Makes an empty buffer of this capacity, given options or a grow factor. */
  static allocate(capacity: number, options?: Omit<GrowableByteBufferOptions, "capacity"> | number): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, offset: number, length: number, growFactor?: number): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows by this factor. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, growFactor: number): GrowableByteBuffer;
  /** Makes a buffer that shares `bytes` until it grows, with `length` of them remaining from `offset`. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, options?: Omit<GrowableByteBufferOptions, "capacity"> & {
    offset?: number;
    length?: number;
  }): GrowableByteBuffer;
  /** Counts the bytes that {@linkcode putInt1_4Bytes} writes. */
  static getSerializedSize1_4Bytes(value: number): number;
  /** Counts the bytes that {@linkcode putInt1_2_4Bytes} writes. */
  static getSerializedSize1_2_4Bytes(value: number): number;
  /** Counts the bytes that {@linkcode putInt2_4_8Bytes} writes. */
  static getSerializedSize2_4_8Bytes(value: bigint | number): number;
  /** What the capacity is multiplied by when it runs out. */
  get growFactor(): number;
  set growFactor(factor: number);
  /** Grows to at least this capacity and opens the limit to it, keeping the bytes, position, mark and order. */
  grow(capacity: number): this;
  /** Shares the remaining bytes as a buffer that starts at position 0, until either of the two grows. */
  slice(): GrowableByteBuffer;
  /** Shares all the bytes as a buffer with a cursor of its own, until either of the two grows. */
  duplicate(): GrowableByteBuffer;
  /** Shares all the bytes as a buffer that refuses writes, until this one grows. */
  asReadOnlyBuffer(): GrowableByteBuffer;
  /** Writes an integer below 2³¹ in 1 or 4 bytes. */
  putInt1_4Bytes(value: number): this;
  /** Writes an integer below 2³¹ in the 4-byte form, so that any other can overwrite it later. */
  putInt1_4BytesAs4(value: number): this;
  /** Reads an integer of 1 or 4 bytes. */
  getInt1_4Bytes(): number;
  /** Writes an integer below 2³⁰ in 1, 2 or 4 bytes. */
  putInt1_2_4Bytes(value: number): this;
  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */
  putInt1_2_4BytesAs4(value: number): this;
  /** Reads an integer of 1, 2 or 4 bytes. */
  getInt1_2_4Bytes(): number;
  /** Writes an integer below 2⁶² in 2, 4 or 8 bytes. */
  putInt2_4_8Bytes(value: bigint | number): this;
  /** Writes an integer below 2³⁰ in the 4-byte form, so that any other can overwrite it later. */
  putInt2_4_8BytesAs4(value: bigint | number): this;
  /** Reads an integer of 2, 4 or 8 bytes. */
  getInt2_4_8Bytes(): bigint;
  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putUtf8String(value: string): this;
  /** Reads what {@linkcode putUtf8String} wrote. */
  getUtf8String(): string;
}

/**
 * Options for a {@linkcode GrowableByteBuffer}.
 *
 * @category Buffers
 */
export interface GrowableByteBufferOptions {
  /** The initial capacity. Default 64 KiB, which is allocated only as it is needed. */
  capacity?: number;
  /** What the capacity is multiplied by when it runs out; more than 1. Default 2. */
  growFactor?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
  /** The charset of the text calls that name none. Default UTF-8. */
  charset?: StringCharset;
}

/**
 * Records values and object references in two growing lanes, and replays them in order.
 *
 * Each lane has its own read, write and saved position, so there is nothing to flip. Values are big-endian.
 *
 * @category Start here
 */
export declare class GrowableDataBuffer<T = unknown> {
  /** Makes an empty buffer of these capacities. */
  constructor(valueCapacity: number, objectCapacity?: number);
  /** Makes an empty buffer. */
  constructor(options?: GrowableDataBufferOptions);
  /**
   * Makes a buffer that holds a copy of the lanes, ready to be read from the start.
   *
   * Called on a subclass whose constructor needs no argument, it gives an instance of that.
   */
  static from<T, C = unknown>(this: C, lanes: {
    values: ArrayBufferView | ArrayBufferLike;
    objects: Iterable<T>;
  }): (C extends new() => infer B ? (GrowableDataBuffer extends B ? unknown : B) : unknown) & GrowableDataBuffer<T>;
  /** Does what {@linkcode from} does without copying the values. It never changes them, and writes go elsewhere. */
  static wrap<T, C = unknown>(this: C, lanes: {
    values: ArrayBufferView | ArrayBufferLike;
    objects: Iterable<T>;
  }): (C extends new() => infer B ? (GrowableDataBuffer extends B ? unknown : B) : unknown) & GrowableDataBuffer<T>;
  /** Gives an empty instance of a subclass, on pooled storage where some fits. */
  static getBuffer<B extends GrowableDataBuffer, T = never>(this: GrowableDataBuffer extends B ? never : new() => B, minValues?: number, minObjects?: number): B & GrowableDataBuffer<T>;
  /** Gives an empty buffer of at least these capacities, by default 1024 and 32, on pooled storage where some fits. */
  static getBuffer<T = unknown>(minValues?: number, minObjects?: number): GrowableDataBuffer<T>;
  /**
   * Gives a buffer's storage to the pool, which keeps up to 16 of at most 4 MiB each.
   *
   * Any use of the buffer afterwards, or returning it again, throws `IllegalStateError`.
   */
  static returnBuffer<T>(buffer: GrowableDataBuffer<T>): void;
  /** Where the next value is read. */
  get readValuePosition(): number;
  /** Where the next value is written, which is the number of bytes held. */
  get writeValuePosition(): number;
  /** Where the next object is read. */
  get readObjectPosition(): number;
  /** Where the next object is written, which is the number of objects held. */
  get writeObjectPosition(): number;
  /** How many bytes fit before the value lane grows. */
  get valueCapacity(): number;
  /** How many objects fit before the object lane grows. */
  get objectCapacity(): number;
  /** Whether any value is still unread. */
  get hasValues(): boolean;
  /** Whether any object is still unread. */
  get hasObjects(): boolean;
  /** Whether the value lane holds nothing, read or unread. Objects do not count. */
  get isEmpty(): boolean;
  /** Remembers the read positions of both lanes. */
  save(): this;
  /** Rewinds both lanes to the last {@linkcode save}, or to the start. */
  restore(): this;
  /** Empties both lanes and lets go of the objects, keeping the capacities. */
  reset(): this;
  /** Does what {@linkcode reset} does, under the name that empties the other buffers too. */
  clear(): this;
  /** Appends everything written to `other`, which may be this buffer, and leaves its positions alone. */
  append(other: GrowableDataBuffer<T>): this;
  /** Copies everything written; the objects themselves are not cloned. */
  toLanes(): Lanes<T>;
  /** Gives everything written, in memory that can be transferred, and leaves the buffer as {@linkcode reset} does. */
  takeLanes(): Lanes<T>;
  /** Writes a boolean as one byte. */
  putBoolean(value: boolean): this;
  /** Writes 8 bits, signed or unsigned. */
  putByte(value: number): this;
  /** Writes one UTF-16 code unit. */
  putChar(value: string): this;
  /** Writes 16 bits, signed or unsigned. */
  putShort(value: number): this;
  /**
   * Writes 32 bits, signed or unsigned.
   *
   * @throws {RangeError} If the value is not an integer that fits.
   * @throws {BufferOverflowError} If there is no room, and the buffer may not grow.
   */
  putInt(value: number): this;
  /** Writes 64 bits, signed or unsigned. */
  putLong(value: bigint | number): this;
  /** Writes a number rounded to 32 bits. */
  putFloat(value: number): this;
  /** Writes a number in 64 bits. */
  putDouble(value: number): this;
  /** Writes the values of a typed array of any kind, without their count. Its kind gives their width. */
  putArray(values: ArrayBufferView & {
    readonly BYTES_PER_ELEMENT: number;
    readonly length: number;
  }): this;
  /** Writes integers in 16 bits each, signed or unsigned, without their count. */
  putShorts(values: ArrayLike<number>): this;
  /** Writes integers in 32 bits each, signed or unsigned, without their count. */
  putInts(values: ArrayLike<number>): this;
  /** Writes numbers rounded to 32 bits each, without their count. */
  putFloats(values: ArrayLike<number>): this;
  /** Writes numbers in 64 bits each, without their count. */
  putDoubles(values: ArrayLike<number>): this;
  /** Writes a string as its UTF-8 length, in 1 or 4 bytes, and its UTF-8. */
  putString(value: string): this;
  /** Writes the bytes of any view or `ArrayBuffer`, or `length` of them from `offset`, without their count. */
  putBytes(source: ArrayBufferView | ArrayBufferLike, offset?: number, length?: number): this;
  /** Writes a reference to the object lane. */
  putObject(value: T): this;
  /** Reads one byte as a boolean. */
  getBoolean(): boolean;
  /** Reads a signed byte. */
  getByte(): number;
  /** Reads an unsigned byte. */
  getUnsigned(): number;
  /** Reads an unsigned byte, as {@linkcode getUnsigned} does. */
  getUByte(): number;
  /** Reads one UTF-16 code unit. */
  getChar(): string;
  /** Reads a signed 16-bit integer. */
  getShort(): number;
  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number;
  /** Reads a signed 32-bit integer. */
  getInt(): number;
  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number;
  /** Reads a signed 64-bit integer. */
  getLong(): bigint;
  /** Reads a 32-bit float. */
  getFloat(): number;
  /** Reads a 64-bit float. */
  getDouble(): number;
  /**
   * Reads `count` values into a new typed array of any kind, as in `getArray(Uint16Array, count)`.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getArray<K extends {
    readonly BYTES_PER_ELEMENT: number;
    new(length: number): ArrayBufferView;
  }>(kind: K, count: number): InstanceType<K>;
  /** Fills a typed array with the next values, allocates nothing, and gives the array back. */
  getArray<A extends ArrayBufferView & {
    readonly length: number;
  }>(target: A): A;
  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer>;
  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer>;
  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer>;
  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer>;
  /** Reads what {@linkcode putString} wrote. */
  getString(): string;
  /** Reads a copy of the next `length` bytes. */
  getBytes(length: number): Uint8Array<ArrayBuffer>;
  /** Fills `target` with the next bytes. */
  getInto(target: ArrayBufferView | ArrayBufferLike): this;
  /**
   * Reads the next reference from the object lane.
   *
   * @throws {BufferUnderflowError} If every object has been read.
   */
  getObject(): T;
  /** Reads the signed byte at `index`, moving nothing. */
  peekByte(index: number): number;
  /** Reads the object at `index`, moving nothing. */
  peekObject(index: number): T;
  /** Returns the buffer to the pool, unless that was done already. */
  [Symbol.dispose](): void;
  /** Shows the positions and the first unread bytes. */
  toString(): string;
}

/**
 * Options for a {@linkcode GrowableDataBuffer}.
 *
 * @category Buffers
 */
export interface GrowableDataBufferOptions {
  /** The initial capacity of the value lane, in bytes. Default 1024. */
  valueCapacity?: number;
  /** The initial capacity of the object lane. Default 32. */
  objectCapacity?: number;
  /** The capacity that neither lane grows beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
}

/**
 * A call came at a time when the object cannot serve it.
 *
 * @category Errors
 */
export declare class IllegalStateError extends Error {
  /** The name of the class. */
  readonly name: "IllegalStateError";
  /** Identifies the error in every release. */
  readonly code: "ILLEGAL_STATE";
}

/**
 * A buffer was reset while it had no mark.
 *
 * @category Errors
 */
export declare class InvalidMarkError extends Error {
  /** The name of the class. */
  readonly name: "InvalidMarkError";
  /** Identifies the error in every release. */
  readonly code: "INVALID_MARK";
}

/**
 * A cursor buffer for protocol codecs, with strings, length prefixes, enums and optional growth.
 *
 * @category Buffers
 */
export declare class IoBuffer extends CursorBuffer {
  /** The allocator of buffers that are given none. The initial one leaves memory to the garbage collector. */
  static allocator: IoBufferAllocator;
  /** Makes an empty buffer; users call {@linkcode allocate} or {@linkcode wrap}. */
  protected constructor(capacity: number, options?: IoBufferOptions);
  /** Makes an empty buffer of this capacity. */
  static allocate(capacity: number, options?: IoBufferOptions): IoBuffer;
  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, offset: number, length: number): IoBuffer;
  /** Makes a buffer that shares `bytes` until its capacity changes, with `length` of them remaining from `offset`. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike, options?: IoBufferOptions & {
    offset?: number;
    length?: number;
  }): IoBuffer;
  /** Whether a write past the limit moves the limit to its end, growing the storage if need be. */
  get autoExpand(): boolean;
  set autoExpand(autoExpand: boolean);
  /** Whether {@linkcode compact} gives back memory when a quarter or less is in use. */
  get autoShrink(): boolean;
  set autoShrink(autoShrink: boolean);
  /** The capacity that shrinking stops at; at first, the initial capacity. */
  get minimumCapacity(): number;
  set minimumCapacity(capacity: number);
  /** Whether this is a slice, a duplicate or a read-only view of another buffer, and so cannot change capacity. */
  get isDerived(): boolean;
  /** Makes sure that `size` bytes lie between `position` and the limit, whatever {@linkcode autoExpand} says. */
  expand(size: number, position?: number): this;
  /** Halves the capacity for as long as the limit and the minimum capacity allow; a change drops the mark. */
  shrink(): this;
  /** Moves the unread bytes to the front, and then gives back memory if {@linkcode autoShrink} is set. */
  compact(): this;
  /** Empties the buffer and returns its storage to the allocator, unless a derived buffer may still see it. */
  free(): void;
  /** Calls {@linkcode free}. */
  [Symbol.dispose](): void;
  /** Shares the remaining bytes as a derived buffer that starts at position 0. */
  slice(): IoBuffer;
  /** Shares the next `length` bytes as a derived buffer, and moves past them. */
  getSlice(length: number): IoBuffer;
  /** Shares `length` bytes at `index` as a derived buffer. */
  getSliceAt(index: number, length: number): IoBuffer;
  /** Shares all the bytes as a derived buffer with a cursor of its own. */
  duplicate(): IoBuffer;
  /** Shares all the bytes as a derived buffer that refuses writes. */
  asReadOnlyBuffer(): IoBuffer;
  /** Gives a stream that reads the remaining bytes, moving the position as it is read. */
  asInputStream(): ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Gives a stream that writes at the position. */
  asOutputStream(): WritableStream<Uint8Array>;
  /**
   * Moves the position by `size` bytes, backwards if negative.
   *
   * While you write with {@linkcode autoExpand}, skipping past the limit pads the buffer.
   *
   * @throws {BufferUnderflowError} If it passes the limit while you read.
   */
  skip(size: number): this;
  /** Writes `size` zeros. */
  fill(size: number): this;
  /** Writes the byte `value`, `size` times. */
  fill(value: number, size: number): this;
  /** Writes `size` zeros, and leaves the position. */
  fillAndReset(size: number): this;
  /** Writes the byte `value`, `size` times, and leaves the position. */
  fillAndReset(value: number, size: number): this;
  /** Overwrites the whole storage with a byte, and clears the buffer. */
  sweep(value?: number): this;
  /** Finds a byte, signed or unsigned, between the position and the limit; −1 if it is not there. */
  indexOf(byte: number): number;
  /** Spells the remaining bytes in hex, at most `length` of them. */
  getHexDump(length?: number): string;
  /**
   * Reads a string that stops at the first NUL or at the limit, and moves past the NUL.
   *
   * With `fieldSize` it reads within that field and moves past it. Otherwise `nulTerminated` requires the NUL.
   */
  getString(...options: StringArguments): string;
  /** Writes a string: bare by default, or NUL-terminated, or in a field of fixed size. */
  putString(text: string, ...options: StringArguments): this;
  /** Reads a string that follows its length in bytes. */
  getPrefixedString(...options: PrefixedStringArguments): string;
  /** Writes a string after its length in bytes. */
  putPrefixedString(text: string, ...options: PrefixedStringArguments): this;
  /**
   * Tells whether a length prefix and all the bytes that it announces remain.
   *
   * A prefix above `maxDataLength` throws `BufferDataError`, so that a peer cannot make the caller wait for gigabytes.
   */
  prefixedDataAvailable(prefixLength: PrefixLength, maxDataLength?: number): boolean;
  /** Reads what {@linkcode putObject} wrote. */
  getObject<T = unknown>(codec?: ObjectCodec<T>): T;
  /** Writes a value as a 4-byte length and the codec's bytes, by default JSON. */
  putObject<T>(value: T, codec?: ObjectCodec<T>): this;
  /** Reads a byte as an index into `values`. */
  getEnum<E>(values: readonly E[]): E;
  /** Reads a byte at `index` as an index into `values`. */
  getEnumAt<E>(index: number, values: readonly E[]): E;
  /** Writes the index of `value` in `values`, in a byte. */
  putEnum<E>(value: E, values: readonly E[]): this;
  /** Writes the index of `value` in `values`, in a byte at `index`. */
  putEnumAt<E>(index: number, value: E, values: readonly E[]): this;
  /** Reads 16 bits as an index into `values`. */
  getEnumShort<E>(values: readonly E[]): E;
  /** Reads 16 bits at `index` as an index into `values`. */
  getEnumShortAt<E>(index: number, values: readonly E[]): E;
  /** Writes the index of `value` in `values`, in 16 bits. */
  putEnumShort<E>(value: E, values: readonly E[]): this;
  /** Writes the index of `value` in `values`, in 16 bits at `index`. */
  putEnumShortAt<E>(index: number, value: E, values: readonly E[]): this;
  /** Reads 32 bits as an index into `values`. */
  getEnumInt<E>(values: readonly E[]): E;
  /** Reads 32 bits at `index` as an index into `values`. */
  getEnumIntAt<E>(index: number, values: readonly E[]): E;
  /** Writes the index of `value` in `values`, in 32 bits. */
  putEnumInt<E>(value: E, values: readonly E[]): this;
  /** Writes the index of `value` in `values`, in 32 bits at `index`. */
  putEnumIntAt<E>(index: number, value: E, values: readonly E[]): this;
  /** Reads a byte as a set of `values`, the lowest bit standing for the first. */
  getEnumSet<E>(values: readonly E[]): Set<E>;
  /** Reads a byte at `index` as a set of `values`. */
  getEnumSetAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in a byte, the lowest bit standing for the first. */
  putEnumSet<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in a byte at `index`. */
  putEnumSetAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
  /** Reads 16 bits as a set of `values`, the lowest bit standing for the first. */
  getEnumSetShort<E>(values: readonly E[]): Set<E>;
  /** Reads 16 bits at `index` as a set of `values`. */
  getEnumSetShortAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in 16 bits, the lowest bit standing for the first. */
  putEnumSetShort<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in 16 bits at `index`. */
  putEnumSetShortAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
  /** Reads 32 bits as a set of `values`, the lowest bit standing for the first. */
  getEnumSetInt<E>(values: readonly E[]): Set<E>;
  /** Reads 32 bits at `index` as a set of `values`. */
  getEnumSetIntAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in 32 bits, the lowest bit standing for the first. */
  putEnumSetInt<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in 32 bits at `index`. */
  putEnumSetIntAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
  /** Reads 64 bits as a set of `values`, the lowest bit standing for the first. */
  getEnumSetLong<E>(values: readonly E[]): Set<E>;
  /** Reads 64 bits at `index` as a set of `values`. */
  getEnumSetLongAt<E>(index: number, values: readonly E[]): Set<E>;
  /** Writes a set of `values` in 64 bits, the lowest bit standing for the first. */
  putEnumSetLong<E>(set: Iterable<E>, values: readonly E[]): this;
  /** Writes a set of `values` in 64 bits at `index`. */
  putEnumSetLongAt<E>(index: number, set: Iterable<E>, values: readonly E[]): this;
}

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

/**
 * Options for an {@linkcode IoBuffer}.
 *
 * @category Buffers
 */
export interface IoBufferOptions {
  /** Whether a write past the limit makes room for itself. Default false. */
  autoExpand?: boolean;
  /** Whether `compact` gives back memory when a quarter or less is in use. Default false. */
  autoShrink?: boolean;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
  /** The byte order of numbers. Default big-endian. */
  order?: ByteOrder;
  /** The charset of the text calls that name none. Default UTF-8. */
  charset?: StringCharset;
  /** Where storage comes from. Default `IoBuffer.allocator`. */
  allocator?: IoBufferAllocator;
}

/**
 * An `IoBuffer` that passes every operation to another, so that a subclass can override just a few.
 *
 * An override sees the calls made on the wrapper, not those that the parent makes on itself.
 *
 * @category Buffers
 */
export declare class IoBufferWrapper extends IoBuffer {
  /** Wraps `parent`. */
  constructor(parent: IoBuffer);
  /** The buffer that does the work. */
  get parentBuffer(): IoBuffer;
}

/**
 * The contents of a {@linkcode GrowableDataBuffer} as plain data, fit for `postMessage`.
 *
 * @category Buffers
 */
export interface Lanes<T> {
  /** The encoded values. */
  values: Uint8Array<ArrayBuffer>;
  /** The objects. */
  objects: T[];
}

/**
 * How `putPrefixed` writes a length: unsigned in this many bytes, or as a varint.
 *
 * @category Buffers
 */
export type LengthPrefix = 1 | 2 | 3 | 4 | "varint";

/**
 * Options for a `FrameDecoder` or a `StreamReader`.
 *
 * @category Readers
 */
export interface MessageReaderOptions extends ByteReaderOptions {
  /** The most bytes that one message may have, or 0 for as many as a buffer holds. Default 64 MiB. */
  maxLength?: number;
}

/**
 * Turns values into bytes and back, for `IoBuffer.putObject` and `getObject`.
 *
 * @category Buffers
 */
export interface ObjectCodec<T = unknown> {
  /** Gives the bytes of a value. */
  encode(value: T): Uint8Array;
  /** Gives the value of some bytes, which it may keep. */
  decode(bytes: Uint8Array): T;
}

/**
 * The size of a length prefix, in bytes.
 *
 * @category Buffers
 */
export type PrefixLength = 1 | 2 | 4;

/**
 * What may follow the text in a call of `putPrefixedString`, or be passed to `getPrefixedString`.
 *
 * @category Buffers
 */
export type PrefixedStringArguments = [options?: PrefixedStringOptions] | [charset: StringCharset] | [prefixLength: PrefixLength, charset?: StringCharset] | [prefixLength: PrefixLength, padding: 0 | 1 | 2 | 4, charset?: StringCharset] | [prefixLength: PrefixLength, padding: 0 | 1 | 2 | 4, padValue: number, charset?: StringCharset];

/**
 * How `IoBuffer.getPrefixedString` and `putPrefixedString` lay out a string.
 *
 * @category Buffers
 */
export interface PrefixedStringOptions {
  /** By default the buffer's charset, which is UTF-8 unless it was given another. */
  charset?: StringCharset;
  /** Default 2. */
  prefixLength?: PrefixLength;
  /**
   * Text that is not empty gets from 1 to this many pad bytes, up to a multiple of it, and the prefix counts them.
   * A reader given the same number drops up to that many again. Default 0.
   */
  padding?: 0 | 1 | 2 | 4;
  /** The pad byte. Default 0. */
  padValue?: number;
}

/**
 * A read-only buffer was asked to change, or to hand out its memory.
 *
 * @category Errors
 */
export declare class ReadOnlyBufferError extends TypeError {
  /** The name of the class. */
  readonly name: "ReadOnlyBufferError";
  /** Identifies the error in every release. */
  readonly code: "READ_ONLY_BUFFER";
}

/**
 * A buffer's bytes seen as values of one type, in the buffer's byte order and at any alignment.
 *
 * `asIntBuffer` and its siblings make one. Its length is fixed, and its position is its own.
 *
 * @category Buffers
 */
export declare class ScalarView<T> implements Iterable<T> {
  protected constructor();
  /** The number of whole values in the view. */
  readonly length: number;
  /** The index of the next value to read or write. */
  get position(): number;
  set position(position: number);
  /** The number of values from the position to the end. */
  get remaining(): number;
  /** Reads the next value. */
  get(): T;
  /** Reads the value at `index`. */
  getAt(index: number): T;
  /** Writes the next value. */
  put(value: T): this;
  /** Writes the value at `index`. */
  putAt(index: number, value: T): this;
  /** Yields every value, wherever the position is. */
  [Symbol.iterator](): IterableIterator<T>;
}

/**
 * Reads messages and lines from a stream, a socket or a file, with the functions that read them from memory.
 *
 * `parse` reads one message as if all of it had arrived. When it runs out of input, it is run again from the message's
 * start once enough has come. So it should change nothing outside itself before its last read.
 *
 * Calls that overlap are served in order. A read that is aborted or fails loses no byte: the next call starts at
 * {@linkcode position}.
 *
 * @category Start here
 */
export declare class StreamReader {
  /** Takes over `source`, and reads nothing yet. The options are the defaults of every call. */
  constructor(source: StreamSource, options?: MessageReaderOptions & AbortOptions);
  /** How many bytes of the input lie before the next byte to read. */
  get position(): number;
  /** The byte order in which the calls to come read their messages. */
  get order(): ByteOrder;
  set order(order: ByteOrder);
  /**
   * Reads one message. The options hold for this call only.
   *
   * @throws {BufferUnderflowError} If the input ends first.
   * @throws {BufferDataError} If the message is longer than `maxLength`.
   */
  read<T>(parse: (input: ByteReader) => T, options?: MessageReaderOptions & AbortOptions): Promise<T>;
  /** Gives what {@linkcode read} would give, and stays at the start of the message. */
  peek<T>(parse: (input: ByteReader) => T, options?: MessageReaderOptions & AbortOptions): Promise<T>;
  /**
   * Reads messages until the input ends between two of them.
   *
   * Each message is read when the loop asks for it, so the loop may make other calls. Leaving the loop closes nothing.
   *
   * @throws {BufferUnderflowError} In the loop, if the input ends within a message.
   */
  readAll<T>(parse: (input: ByteReader) => T, options?: MessageReaderOptions & AbortOptions): AsyncIterableIterator<T>;
  /**
   * Reads the lines of a text file, without their ends. A line ends at LF, CRLF or CR, and the last may lack its end.
   *
   * A byte-order mark at the start of the input is dropped. Without a `charset`, that mark selects UTF-8 or UTF-16.
   * The loop may make other calls, and leaving it closes nothing.
   *
   * @throws {CharacterCodingError} In the loop, if a line is not valid in the charset and `fatal` is not false.
   * @throws {BufferDataError} In the loop, if a line is longer than `maxLength`.
   */
  readLines(options?: TextOptions & AbortOptions & {
    delimiter?: string | ArrayBufferView | ArrayBufferLike;
    maxLength?: number;
  }): AsyncIterableIterator<string>;
  /** Waits until a byte has arrived or the input has ended, and tells whether it has ended. */
  atEnd(options?: AbortOptions): Promise<boolean>;
  /**
   * Drops the next `length` bytes without holding them. It seeks where the source can.
   *
   * @throws {BufferUnderflowError} If the input ends first.
   */
  skip(length: number, options?: AbortOptions): Promise<void>;
  /**
   * Drops all up to and including a delimiter, without holding it. The delimiter is a byte, bytes, or text.
   *
   * @throws {BufferUnderflowError} If the input ends first.
   */
  skipPast(delimiter: number | string | ArrayBufferView | ArrayBufferLike, options?: AbortOptions): Promise<void>;
  /**
   * Moves to a position in a `Blob`, in bytes, in a `Deno.FsFile` or in a `FileHandle`.
   *
   * @throws {IllegalStateError} If the source cannot seek.
   * @throws {BufferUnderflowError} If the position lies beyond the end.
   */
  seek(position: number, options?: AbortOptions): Promise<void>;
  /**
   * Gives the position of the end, for the sources in which {@linkcode seek} works.
   *
   * @throws {IllegalStateError} If the source cannot seek.
   */
  size(options?: AbortOptions): Promise<number>;
  /**
   * Gives the next `length` bytes, by default all the rest, as a stream that holds none of them.
   *
   * Read the stream to its end, or cancel it, before the next call. Cancelling drops the rest of its bytes. Without a
   * `length`, cancelling closes the reader.
   *
   * @throws {IllegalStateError} If another call is still waiting.
   */
  stream(length?: number, options?: AbortOptions): ReadableStream<Uint8Array<ArrayBuffer>>;
  /**
   * Ends the reader, and leaves the source open for other code. Gives the bytes that were taken from it and not read.
   *
   * The rest of the input is those bytes, and then what the source gives.
   */
  release(options?: AbortOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** Cancels or closes the source, and fails the calls that are waiting. After `release` it does nothing. */
  close(): Promise<void>;
  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void>;
}

/**
 * What a `StreamReader` reads: a `ReadableStream`, a `Blob`, bytes, an iterable of bytes, or anything with `read`.
 *
 * `read` fills the start of `into` and gives the number of bytes, or `null` at the end. It may also answer as Node's
 * `FileHandle` does.
 *
 * @category Readers
 */
export type StreamSource = ReadableStream<ArrayBufferView | ArrayBufferLike> | AsyncIterable<ArrayBufferView | ArrayBufferLike> | Iterable<ArrayBufferView | ArrayBufferLike> | ArrayBufferView | ArrayBufferLike | Blob | {
  read(into: Uint8Array): number | null | Promise<number | null | {
    bytesRead: number;
  }>;
};

/**
 * What may follow the text in a call of `putString`, or be passed to `getString`.
 *
 * @category Buffers
 */
export type StringArguments = [options?: StringOptions] | [charset: StringCharset] | [fieldSize: number, charset?: StringCharset];

/**
 * A charset for the text of a buffer, in upper or lower case.
 *
 * `"modified-utf-8"` is the text of Java's `DataOutput.writeUTF`. Reading also takes any other label of `TextDecoder`,
 * such as `"windows-1252"` or `"shift_jis"`.
 *
 * @category Buffers
 */
export type StringCharset = Charset | Uppercase<Charset> | "modified-utf-8" | "utf8" | "latin1" | "ascii" | "utf16le" | "utf16be" | string & Record<never, never>;

/**
 * How `IoBuffer.getString` and `putString` lay out a string.
 *
 * @category Buffers
 */
export interface StringOptions {
  /** By default the buffer's charset, which is UTF-8 unless it was given another. */
  charset?: StringCharset;
  /** The exact size of the field in bytes. Shorter text is padded with NULs; longer is cut at a whole character. */
  fieldSize?: number;
  /** Whether a NUL follows the text even without a field, or when that cuts it shorter. Reading then needs it. */
  nulTerminated?: boolean;
}

/**
 * How text and bytes stand for each other.
 *
 * @category Buffers
 */
export interface TextOptions {
  /** By default the charset of the buffer or the reader, which is UTF-8 unless it was given another. */
  charset?: StringCharset;
  /** Whether reading invalid bytes throws `CharacterCodingError`. If not, they become U+FFFD. Default true. */
  fatal?: boolean;
}

export {};
