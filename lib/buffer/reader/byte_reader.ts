import { bytesOf, copyOf, hexDump, spanOf, viewOf } from "../../internal/bytes.ts";
import { checkCount, describeValue, wrongType } from "../../internal/checks.ts";
import { type ByteOrder, isLittleEndian, orderOf } from "../byte_order.ts";
import { detached } from "../common/block.ts";
import { checkBufferOptions, defaultCodecIn, isLittleEndianIn } from "../common/buffer_options.ts";
import { inheritInspection, Inspectable } from "../common/inspectable.ts";
import { type LooseOptions, refusedOption } from "../common/refused_options.ts";
import { underflow } from "../common/underflow.ts";
import { type CharsetCodec, codecOf } from "../encoding/charset.ts";
import type { StringCharset } from "../encoding/charset_names.ts";
import { checkFieldSize, fieldSizeIn, sizeBeforeNul } from "../encoding/fixed_field.ts";
import * as leb128 from "../encoding/leb128.ts";
import { readMediumInt } from "../encoding/medium_int.ts";
import { isAscii, readShortLatin1, SHORT_TEXT } from "../encoding/short_text.ts";
import { read1_2_4, read1_4, read2_4_8, widthOfTag } from "../encoding/tagged_int.ts";
import { codecIn, GET_TEXT, optionsForRest, type TextOptions, textOptionsOf } from "../encoding/text_options.ts";
import { type AnyArray, type ArrayKind, getArray, sizeToGet } from "../encoding/typed_arrays.ts";
import { BufferUnderflowError, IllegalStateError } from "../errors.ts";
import { characterIn, type Delimiter, delimiterOf, findFirst, findLast, liesAt, lineDelimiterOf } from "./delimiter.ts";
import type { OpenInput, Origin } from "./open_input.ts";

const UTF8 = /* @__PURE__ */ codecOf("utf-8");
const PLAIN: Origin = { position: 0, codec: UTF8, memory: undefined };
const NUL = 0;
const LF = 10;
const CR = 13;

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
 * Reads numbers and text from bytes, which it shares and never changes.
 *
 * A read gives all that was asked for and moves past it, or throws and moves nothing. The `…At` forms do not move.
 *
 * @category Start here
 * @example
 * ```ts
 * import { ByteReader } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const input = new ByteReader(Uint8Array.of(0, 2, 104, 105, 7));
 * assertEquals([input.getText(input.getUnsignedShort()), input.remaining], ["hi", 1]);
 * ```
 */
export class ByteReader {
  /**
   * Inherits without `extends`, after which Bun would size a reader for its base, and be slower.
   *
   * @internal
   * @ignore
   */
  static readonly inspection: object = /* @__PURE__ */ inheritInspection(this);

  // Indexes count into the view and the bytes, which are the same memory and are shared with the readers of its parts.
  // Always start ≤ at ≤ end.
  // As in `Cursor`, the fields are declared and not `#private`, which would make a small message 7% slower in V8.
  declare private view: DataView;
  declare private bytes: Uint8Array;
  declare private start: number;
  declare private at: number;
  declare private end: number;
  declare private littleEndian: boolean;
  declare private origin: Origin;
  /** Set while the bytes are the start of a message whose end is not known yet, and `null` once `parse` has ended it. */
  declare private input: OpenInput | null | undefined;

  /** Reads the bytes of any view or `ArrayBuffer`, without a copy. */
  constructor(bytes: ArrayBufferView | ArrayBufferLike, options?: ByteReaderOptions);
  /**
   * Reads bytes of which there is a view already.
   *
   * @internal
   * @ignore
   */
  constructor(bytes: Uint8Array, options: undefined, view: DataView);
  constructor(
    source: ArrayBufferView | ArrayBufferLike,
    options?: ByteReaderOptions,
    view?: DataView,
  ) {
    // Bun inlines no constructor that is much longer, and a small message then takes a third more time.
    this.view = view ?? dataViewOf(source = inputOf(source));
    this.bytes = source as Uint8Array;
    this.start = this.at = 0;
    this.end = (source as Uint8Array).length;
    this.littleEndian = false;
    this.origin = PLAIN;
    this.input = undefined;
    if (options !== undefined) ByteReader.#configure(this, options);
  }

  /** Where the next read happens, counted from the reader's first byte. */
  get position(): number {
    return this.at - this.start;
  }

  set position(position: number) {
    this.at = this.indexAt(0, checkCount("a position", position)) + position;
  }

  /** The number of bytes that are unread. */
  get remaining(): number {
    return this.knownEnd("remaining") - this.at;
  }

  /** Whether any byte is unread. */
  get hasRemaining(): boolean {
    return this.at < this.knownEnd("hasRemaining");
  }

  /** The byte order of numbers. */
  get order(): ByteOrder {
    return orderOf(this.littleEndian);
  }

  set order(order: ByteOrder) {
    this.littleEndian = isLittleEndian(order);
  }

  /** Moves past the next `length` bytes. */
  skip(length: number): this {
    this.advance(this.checked(length));
    return this;
  }

  /**
   * Shares the next `length` bytes as a reader of their own, from position 0 and in the same order.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getReader(length: number): ByteReader {
    const at = this.advance(this.checked(length));
    return new ByteReader(this.bytes, undefined, this.view)
      .confine(at, this.at, this.origin, this.littleEndian);
  }

  /** Shares the next `length` bytes without a copy. Reading on never changes them. */
  viewBytes(length: number): Uint8Array {
    const bytes = ByteReader.#share(this, this.peek(length = this.checked(length)), length);
    this.at += length;
    return bytes;
  }

  /** Shares `length` bytes at `position` without a copy. Reading on never changes them. */
  viewBytesAt(position: number, length: number): Uint8Array {
    return ByteReader.#share(this, this.indexAt(position, this.checked(length)), length);
  }

  /**
   * Reads a copy of the next `length` bytes, by default all that remain.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getBytes(length: number = this.knownEnd("getBytes()") - this.at): Uint8Array<ArrayBuffer> {
    return copyOf(this.attached(), this.advance(this.checked(length)), length);
  }

  /** Fills `target`, or `length` bytes of it from `offset`, with the next bytes. */
  getInto(target: ArrayBufferView | ArrayBufferLike, offset = 0, length?: number): this {
    const bytes = spanOf(bytesOf(target), offset, length);
    bytes.set(viewOf(this.attached(), this.advance(bytes.length), bytes.length));
    return this;
  }

  /**
   * Reads exactly `length` bytes as text, by default all that remain. NULs are kept.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, unless `fatal` is false.
   */
  getText(length?: number, options?: TextOptions | StringCharset): string;
  /** Reads all the bytes that remain as text. */
  getText(options: TextOptions | StringCharset): string;
  getText(length?: number | TextOptions | StringCharset, options?: TextOptions | StringCharset): string {
    if (length === undefined && options === undefined) length = this.knownEnd("getText()") - this.at;
    else if (typeof length !== "number") return ByteReader.#getRest(this, length, options);
    const codec = options === undefined
      ? this.origin.codec
      : codecIn(textOptionsOf(options, GET_TEXT), this.origin.codec);
    return this.decode(codec, 0, this.checked(length), 0);
  }

  /**
   * Reads text up to a NUL, which must be there and is left out.
   *
   * With `fieldSize` it takes exactly that many bytes, and the text ends at the first NUL or fills the field.
   */
  getCString(options?: TextOptions & { fieldSize?: number } | StringCharset): string {
    const given = textOptionsOf(options, "getCString({ fieldSize, charset })");
    const codec = codecIn(given, this.origin.codec);
    const fieldSize = fieldSizeIn(given);
    if (fieldSize === undefined) {
      return this.decode(codec, 0, this.distanceTo(characterIn(codec, NUL), "NUL"), codec.unitSize);
    }
    const span = checkFieldSize(fieldSize, codec);
    const size = sizeBeforeNul(this.attached(), this.peek(span), span, codec.unitSize);
    return this.decode(codec, 0, size, span - size);
  }

  /**
   * Reads text up to an LF or a CRLF, or up to `delimiter`. That line end must be there, and is left out.
   *
   * @throws {BufferUnderflowError} If no line end follows.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, unless `fatal` is false.
   */
  getLine(options?: TextOptions & { delimiter?: string | ArrayBufferView | ArrayBufferLike } | StringCharset): string {
    let codec = this.origin.codec;
    if (options !== undefined) {
      const given = textOptionsOf(options, "getLine({ charset, delimiter })");
      codec = codecIn(given, codec);
      if (given.delimiter != null) {
        const delimiter = lineDelimiterOf(codec, given.delimiter);
        return this.decode(codec, 0, this.distanceTo(delimiter, "delimiter"), delimiter.bytes.length);
      }
    }
    const line = codec === UTF8 ? this.input?.lineAt(this.at, this.end) : undefined;
    if (line !== undefined) {
      this.at = this.input!.lineEnd;
      return line;
    }
    const { unitSize } = codec;
    const size = this.distanceTo(characterIn(codec, LF), "LF");
    const hasCr = size > 0 && liesAt(this.bytes, this.at + size - unitSize, characterIn(codec, CR));
    return hasCr ? this.decode(codec, 0, size - unitSize, 2 * unitSize) : this.decode(codec, 0, size, unitSize);
  }

  /** Reads a string that follows its UTF-8 length in 1 or 4 bytes, as `putUtf8String` writes it. */
  getUtf8String(): string {
    const width = this.taggedWidth(1, 4, 4);
    return this.decode(UTF8, width, read1_4(this.view, this.at, width), 0);
  }

  /**
   * Gives the first position of a byte, of bytes or of text, from the position `from` on; −1 if there is none.
   *
   * In a message that is still arriving it waits for them instead.
   */
  indexOf(target: number | string | ArrayBufferView | ArrayBufferLike, from: number = this.position): number {
    const at = this.find(delimiterOf(target, this.origin.codec), this.start + checkCount("a position", from));
    return at < 0 ? -1 : at - this.start;
  }

  /** Gives the last position of a byte, of bytes or of text among the unread bytes, up to `from`; or −1. */
  lastIndexOf(target: number | string | ArrayBufferView | ArrayBufferLike, from?: number): number {
    const delimiter = delimiterOf(target, this.origin.codec);
    const reach = from === undefined ? Infinity : this.start + checkCount("a position", from) + delimiter.bytes.length;
    const at = findLast(this.attached(), this.at, Math.min(this.knownEnd("lastIndexOf"), reach), delimiter);
    return at < 0 ? -1 : at - this.start;
  }

  /** Reads one byte as a boolean, which is true unless it is 0. */
  getBoolean(): boolean {
    return this.getByte() !== 0;
  }

  // The scalars spell out `advance`, so that more of a message's fields fit in what the engine will inline.

  /** Reads a signed byte. */
  getByte(): number {
    const at = this.at;
    if (at + 1 > this.end) this.runOut(1);
    this.at = at + 1;
    return this.view.getInt8(at);
  }

  /** Reads a signed byte at `position`. */
  getByteAt(position: number): number {
    return this.view.getInt8(this.indexAt(position, 1));
  }

  /** Reads an unsigned byte. */
  getUnsigned(): number {
    const at = this.at;
    if (at + 1 > this.end) this.runOut(1);
    this.at = at + 1;
    return this.view.getUint8(at);
  }

  /** Reads an unsigned byte at `position`. */
  getUnsignedAt(position: number): number {
    return this.view.getUint8(this.indexAt(position, 1));
  }

  /** Reads a signed 16-bit integer. */
  getShort(): number {
    const at = this.at;
    if (at + 2 > this.end) this.runOut(2);
    this.at = at + 2;
    return this.view.getInt16(at, this.littleEndian);
  }

  /** Reads a signed 16-bit integer at `position`. */
  getShortAt(position: number): number {
    return this.view.getInt16(this.indexAt(position, 2), this.littleEndian);
  }

  /** Reads an unsigned 16-bit integer. */
  getUnsignedShort(): number {
    const at = this.at;
    if (at + 2 > this.end) this.runOut(2);
    this.at = at + 2;
    return this.view.getUint16(at, this.littleEndian);
  }

  /** Reads an unsigned 16-bit integer at `position`. */
  getUnsignedShortAt(position: number): number {
    return this.view.getUint16(this.indexAt(position, 2), this.littleEndian);
  }

  /**
   * Reads a signed 32-bit integer.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getInt(): number {
    const at = this.at;
    if (at + 4 > this.end) this.runOut(4);
    this.at = at + 4;
    return this.view.getInt32(at, this.littleEndian);
  }

  /** Reads a signed 32-bit integer at `position`. */
  getIntAt(position: number): number {
    return this.view.getInt32(this.indexAt(position, 4), this.littleEndian);
  }

  /** Reads an unsigned 32-bit integer. */
  getUnsignedInt(): number {
    const at = this.at;
    if (at + 4 > this.end) this.runOut(4);
    this.at = at + 4;
    return this.view.getUint32(at, this.littleEndian);
  }

  /** Reads an unsigned 32-bit integer at `position`. */
  getUnsignedIntAt(position: number): number {
    return this.view.getUint32(this.indexAt(position, 4), this.littleEndian);
  }

  /** Reads a signed 64-bit integer. */
  getLong(): bigint {
    const at = this.at;
    if (at + 8 > this.end) this.runOut(8);
    this.at = at + 8;
    return this.view.getBigInt64(at, this.littleEndian);
  }

  /** Reads a signed 64-bit integer at `position`. */
  getLongAt(position: number): bigint {
    return this.view.getBigInt64(this.indexAt(position, 8), this.littleEndian);
  }

  /** Reads an unsigned 64-bit integer. */
  getUnsignedLong(): bigint {
    const at = this.at;
    if (at + 8 > this.end) this.runOut(8);
    this.at = at + 8;
    return this.view.getBigUint64(at, this.littleEndian);
  }

  /** Reads an unsigned 64-bit integer at `position`. */
  getUnsignedLongAt(position: number): bigint {
    return this.view.getBigUint64(this.indexAt(position, 8), this.littleEndian);
  }

  /** Reads a 32-bit float. */
  getFloat(): number {
    const at = this.at;
    if (at + 4 > this.end) this.runOut(4);
    this.at = at + 4;
    return this.view.getFloat32(at, this.littleEndian);
  }

  /** Reads a 32-bit float at `position`. */
  getFloatAt(position: number): number {
    return this.view.getFloat32(this.indexAt(position, 4), this.littleEndian);
  }

  /** Reads a 64-bit float. */
  getDouble(): number {
    const at = this.at;
    if (at + 8 > this.end) this.runOut(8);
    this.at = at + 8;
    return this.view.getFloat64(at, this.littleEndian);
  }

  /** Reads a 64-bit float at `position`. */
  getDoubleAt(position: number): number {
    return this.view.getFloat64(this.indexAt(position, 8), this.littleEndian);
  }

  /** Reads a signed 24-bit integer. */
  getMediumInt(): number {
    return this.getUnsignedMediumInt() << 8 >> 8;
  }

  /** Reads a signed 24-bit integer at `position`. */
  getMediumIntAt(position: number): number {
    return this.getUnsignedMediumIntAt(position) << 8 >> 8;
  }

  /** Reads an unsigned 24-bit integer. */
  getUnsignedMediumInt(): number {
    return readMediumInt(this.view, this.advance(3), this.littleEndian);
  }

  /** Reads an unsigned 24-bit integer at `position`. */
  getUnsignedMediumIntAt(position: number): number {
    return readMediumInt(this.view, this.indexAt(position, 3), this.littleEndian);
  }

  /** Reads one UTF-16 code unit. */
  getChar(): string {
    return String.fromCharCode(this.getUnsignedShort());
  }

  /** Reads one UTF-16 code unit at `position`. */
  getCharAt(position: number): string {
    return String.fromCharCode(this.getUnsignedShortAt(position));
  }

  /**
   * Reads an unsigned LEB128 varint that is a safe integer.
   *
   * @throws {BufferDataError} If the value is above 2⁵³ − 1. `getVarintLong` reads such a value.
   */
  getVarint(): number {
    const value = this.shortVarint();
    return value < 0 ? this.anyVarint(leb128.toSafeNumber) : value;
  }

  /** Reads an unsigned LEB128 varint of up to 64 bits. */
  getVarintLong(): bigint {
    return this.anyVarint(BigInt);
  }

  /** Reads a zigzag varint that is a safe integer. */
  getZigzag(): number {
    const value = this.shortVarint();
    return value < 0 ? this.anyVarint(leb128.toSafeSigned) : value >> 1 ^ -(value & 1);
  }

  /** Reads a zigzag varint of up to 64 bits. */
  getZigzagLong(): bigint {
    return BigInt(leb128.fromZigzag(this.getVarintLong()));
  }

  /** Reads a compact integer of 1 or 4 bytes. */
  getInt1_4Bytes(): number {
    const width = this.taggedWidth(1, 4, 4);
    return read1_4(this.view, this.advance(width), width);
  }

  /** Reads a compact integer of 1, 2 or 4 bytes. */
  getInt1_2_4Bytes(): number {
    const width = this.taggedWidth(1, 2, 4);
    return read1_2_4(this.view, this.advance(width), width);
  }

  /** Reads a compact integer of 2, 4 or 8 bytes. */
  getInt2_4_8Bytes(): bigint {
    const width = this.taggedWidth(2, 4, 8);
    return read2_4_8(this.view, this.advance(width), width);
  }

  /**
   * Reads `count` values into a new typed array of any kind, as in `getArray(Uint16Array, count)`.
   *
   * @throws {BufferUnderflowError} If fewer bytes remain.
   */
  getArray<K extends { readonly BYTES_PER_ELEMENT: number; new (length: number): ArrayBufferView }>(
    kind: K,
    count: number,
  ): InstanceType<K>;
  /** Fills a typed array with the next values, allocates nothing, and gives the array back. */
  getArray<A extends ArrayBufferView & { readonly length: number }>(target: A): A;
  getArray(target: AnyArray | ArrayKind, count?: number): ArrayBufferView {
    return ByteReader.#getArray(this, target, count);
  }

  /** Reads `count` signed 16-bit integers. */
  getShorts(count: number): Int16Array<ArrayBuffer> {
    return ByteReader.#getArray(this, Int16Array, this.checked(count));
  }

  /** Reads `count` signed 32-bit integers. */
  getInts(count: number): Int32Array<ArrayBuffer> {
    return ByteReader.#getArray(this, Int32Array, this.checked(count));
  }

  /** Reads `count` 32-bit floats. */
  getFloats(count: number): Float32Array<ArrayBuffer> {
    return ByteReader.#getArray(this, Float32Array, this.checked(count));
  }

  /** Reads `count` 64-bit floats. */
  getDoubles(count: number): Float64Array<ArrayBuffer> {
    return ByteReader.#getArray(this, Float64Array, this.checked(count));
  }

  /** Shows the position and the first unread bytes. */
  toString(): string {
    const length = this.input ? "unknown" : this.end - this.start;
    const bytes = this.bytes.length < this.end ? "detached" : hexDump(this.bytes, this.at, this.end);
    return `ByteReader[pos=${this.position} length=${length}: ${bytes}]`;
  }

  /**
   * Makes a new reader see only the bytes between two indexes, and with `input`, wait for more.
   *
   * @internal
   * @ignore
   */
  confine(start: number, end: number, origin: Origin, littleEndian: boolean, input?: OpenInput): this {
    this.start = this.at = start;
    this.end = end;
    this.origin = origin;
    this.littleEndian = littleEndian;
    this.input = input;
    return this;
  }

  /**
   * Ends the message at the position, so that a reader that is kept sees it and no more. Gives that index.
   *
   * @internal
   * @ignore
   */
  seal(): number {
    this.input = null;
    return this.end = this.at;
  }

  // These are static since a `#private` method of instances would add a field to each reader.

  static #configure(reader: ByteReader, options: ByteReaderOptions): void {
    const usage = "new ByteReader(bytes.subarray(start, end), { order })";
    checkBufferOptions(options, usage);
    const { offset, length } = (options ?? {}) as LooseOptions;
    if (offset) throw refusedOption("offset", `call ${usage}`);
    if ((length ?? reader.end) !== reader.end) throw refusedOption("length", `call ${usage}`);
    reader.littleEndian = isLittleEndianIn(options);
    if (options?.charset != null) reader.origin = { position: 0, codec: defaultCodecIn(options), memory: undefined };
  }

  static #getArray<A extends AnyArray>(reader: ByteReader, target: A | ArrayKind<A>, count: number | undefined): A {
    const size = sizeToGet(target, count);
    const values = getArray(reader.view, reader.peek(size), target, count, reader.littleEndian);
    reader.at = reader.at + size | 0;
    return values;
  }

  static #getRest(reader: ByteReader, first: unknown, second: TextOptions | StringCharset | undefined): string {
    const options = optionsForRest(first, second);
    if (!options) throw badLength(first, reader.origin.position + reader.at);
    return reader.decode(codecIn(options, reader.origin.codec), 0, reader.knownEnd("getText()") - reader.at, 0);
  }

  static #share(reader: ByteReader, at: number, length: number): Uint8Array {
    const bytes = reader.attached();
    // Empty input may lie in the memory that all empty buffers share.
    if (bytes.length === 0) return new Uint8Array(0);
    if (!reader.origin.memory) {
      reader.origin = { position: reader.origin.position, codec: reader.origin.codec, memory: bytes.buffer };
    }
    return new Uint8Array(reader.origin.memory!, bytes.byteOffset + at, length);
  }

  /** Moves past the next `size` bytes, and gives their index. */
  private advance(size: number): number {
    const at = this.at;
    if (at + size > this.end) this.runOut(size);
    this.at = at + size;
    return at;
  }

  /** Gives the index of the next `size` bytes, if they can be read. */
  private peek(size: number): number {
    if (this.at + size > this.end) this.runOut(size);
    return this.at;
  }

  /** Gives the index of `size` bytes at a position, if they can be read. */
  private indexAt(position: number, size: number): number {
    const at = this.start + checkCount("a position", position);
    if (at + size > this.end) throw this.lack(at, size);
    return at;
  }

  /** Stands apart, to keep each get short. */
  private runOut(size: number): never {
    throw this.lack(this.at, size);
  }

  /** Gives what to throw for bytes that are not there: an underflow, unless they may still come. */
  private lack(at: number, size: number): Error {
    if (this.input === null) return readTooLate(this.origin.position + at);
    return this.input?.awaitBytes(at + size) ??
      underflow(size, this.origin.position + at, this.origin.position + this.end);
  }

  /** A length often comes from the input, so its error says where. */
  private checked(length: number): number {
    // Engines hold an unsigned int as a float, and without `| 0` would hold every index so from then on.
    if (typeof length === "number" && (length & 0x7fffffff) === length) return length | 0;
    if (Number.isInteger(length) && length >= 0) return length;
    throw badLength(length, this.origin.position + this.at);
  }

  /** Gives the end, and refuses `call` where its answer would depend on how much has arrived. */
  private knownEnd(call: string): number {
    if (!this.input) return this.end;
    throw new IllegalStateError(
      `Cannot use ${call} in the message at position ${this.origin.position + this.start}, whose end is not known: ` +
        "read its length, and use the reader that getReader(length) gives",
    );
  }

  /** Unlike the view, the bytes of memory that is gone read as `undefined` without a word. */
  private attached(): Uint8Array {
    if (this.end > 0 && this.bytes[this.end - 1] === undefined) throw detached();
    return this.bytes;
  }

  /** Gives the index of a delimiter or −1, but waits for one that may still come. */
  private find(delimiter: Delimiter, from: number): number {
    const at = findFirst(this.attached(), from, this.end, delimiter);
    if (at < 0 && this.input) throw this.input.awaitDelimiter(delimiter, from, this.end);
    return at;
  }

  /** Counts the bytes before a delimiter that must be there. */
  private distanceTo(delimiter: Delimiter, name: string): number {
    const at = this.find(delimiter, this.at);
    if (at >= 0) return at - this.at;
    if (this.input === null) throw readTooLate(this.origin.position + this.at);
    throw new BufferUnderflowError(
      `Cannot read text at position ${
        this.origin.position + this.at
      }: no ${name} ends the ${this.remaining} bytes that remain`,
    );
  }

  /** Decodes `size` bytes between a prefix and an end mark of these sizes, and moves past all three. */
  private decode(codec: CharsetCodec, prefixSize: number, size: number, markSize: number): string {
    const at = this.peek(prefixSize + size + markSize) + prefixSize;
    const bytes = this.attached();
    const isShortAscii = size <= SHORT_TEXT && codec === UTF8 && isAscii(bytes, at, size);
    const text = isShortAscii
      ? readShortLatin1(bytes, at, size)
      : codec.read(bytes, at, size, this.origin.position + at);
    this.at = at + size + markSize;
    return text;
  }

  /** Picks the width that the next tag announces, once that many bytes can be read. */
  private taggedWidth(short: number, middle: number, long: number): number {
    const width = widthOfTag(this.view.getUint8(this.peek(short)), short, middle, long);
    this.peek(width);
    return width;
  }

  /** Reads a varint of up to four bytes, or gives −1 having moved nothing. */
  private shortVarint(): number {
    if (this.at + 4 > this.end) return -1;
    const word = this.view.getInt32(this.at, true);
    const mask = leb128.maskInWord(word);
    if (mask === 0) return -1;
    this.at += leb128.widthOfMask(mask);
    return leb128.valueOfWord(word & mask);
  }

  /** Reads a varint of any width, and moves past it once `convert` has accepted it. */
  private anyVarint<T>(convert: leb128.VarintConversion<T>): T {
    const position = this.origin.position + this.at;
    const width = leb128.varintWidth(this.view, this.at, this.end - this.at, position);
    const value = convert(leb128.decodeVarint(this.view, this.peek(width), width), position);
    this.at += width;
    return value;
  }
}

function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function inputOf(source: ArrayBufferView | ArrayBufferLike): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (source instanceof Inspectable && !(source instanceof ByteReader)) {
    const call = "take" in source ? "take()" : "toLanes" in source ? "toLanes().values" : "toByteArray()";
    throw wrongType(source, `a Uint8Array: pass its bytes, which ${call} gives`);
  }
  return bytesOf(source);
}

function readTooLate(position: number): BufferUnderflowError {
  return new BufferUnderflowError(
    `Cannot read on at position ${position}: the message has ended, ` +
      "since parse must read all that it needs before it returns or awaits",
  );
}

function badLength(length: unknown, position: number): RangeError {
  const remedy = typeof length === "bigint" ? "convert it with Number()" : "expected an integer of at least 0";
  return new RangeError(`Cannot use ${describeValue(length)} as a length at position ${position}: ${remedy}`);
}
