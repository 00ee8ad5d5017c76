import { ignore } from "../../internal/abort.ts";
import { viewOf } from "../../internal/bytes.ts";
import { limitOf, wrongType } from "../../internal/checks.ts";
import { NO_BLOCK } from "../block.ts";
import { checkBufferOptions, isLittleEndianIn } from "../buffer_options.ts";
import { BufferDataError, BufferUnderflowError, IllegalStateError } from "../errors.ts";
import { checkSame } from "../foreign_options.ts";
import { MAX_CAPACITY, nextCapacity } from "../growth.ts";
import { ByteReader, type ByteReaderOptions, type OpenInput } from "./byte_reader.ts";
import { type Delimiter, findFirst, resumptionOf } from "./delimiter.ts";

/** Options for a `FrameDecoder` or a `StreamReader`. */
export interface MessageReaderOptions extends ByteReaderOptions {
  /** The most bytes that one message may have, or 0 for as many as a buffer holds. Default 64 MiB. */
  maxLength?: number;
}

/** What stands for a message that has not all arrived. */
export const INCOMPLETE: unique symbol = /* @__PURE__ */ Symbol("incomplete");

const DEFAULT_MAX_LENGTH = 67108864;

/** The bytes that were read in vain for one message may add up to this much, and that many times its length. */
const FREE_REREADING = 67108864;
const REREADING_FACTOR = 64;

/** A block has room for a few pieces like the last, within these sizes. A far larger one is dropped once it is read. */
const MIN_BLOCK = 2048;
const MAX_BLOCK = 65536;

/** Ends a run of `parse` that lacks input. It is made once, since a stack trace costs more than most messages. */
let suspension: Error | undefined;

/**
 * The bytes that have arrived and belong to no message yet, and the running of `parse` on them.
 *
 * A block is only ever appended to, and is left to its readers when it is full. So whatever a message holds stays valid.
 *
 * @internal
 */
export class PendingInput implements OpenInput {
  #bytes = NO_BLOCK.bytes;
  #view = NO_BLOCK.view;
  #start = 0;
  #end = 0;
  /** Where index 0 lies in the whole input. */
  #origin = 0;
  #littleEndian: boolean;
  #maxLength: number;
  // What the last run of `parse` lacked, counted from the message's start. Another run is of no use before that is there.
  #needed = 0;
  #delimiter: Delimiter | undefined;
  #searchFrom = 0;
  #isSuspended = false;
  #readInVain = 0;

  constructor(options: MessageReaderOptions | undefined, usage: string) {
    checkBufferOptions(options, usage);
    this.#littleEndian = isLittleEndianIn(options);
    const max = this.#maxLength = Math.min(limitOf("maxLength", options?.maxLength, DEFAULT_MAX_LENGTH), MAX_CAPACITY);
    checkSame(options ?? {}, { maxSize: max, maxFrameLength: max, maxCapacity: max }, "pass { maxLength }");
  }

  /** The number of bytes held. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** Where those lie in the whole input. */
  get position(): number {
    return this.#origin + this.#start;
  }

  /** Adds a copy of a piece. */
  append(piece: Uint8Array): void {
    if (this.#end + piece.length > this.#bytes.length) {
      const { length } = this;
      const usual = Math.min(Math.max(4 * piece.length, MIN_BLOCK), MAX_BLOCK);
      const doubled = Math.min(2 * length, this.#maxLength) + piece.length;
      this.#moveTo(nextCapacity(Math.max(usual, doubled), length + piece.length, MAX_CAPACITY, 1));
    }
    this.#bytes.set(piece, this.#end);
    this.#end += piece.length;
  }

  /** Moves past at most `max` of the bytes held, and shares them. */
  take(max: number): Uint8Array {
    const bytes = viewOf(this.#bytes, this.#start, Math.min(max, this.length));
    this.#moveStart(this.#start + bytes.length);
    return bytes;
  }

  /** Counts bytes of the input that went past while none were held. */
  bypass(count: number): void {
    this.#origin += count;
  }

  /** Gives the next message and moves past it. Until that succeeds or `forget` is called, `parse` must stay the same. */
  read<T>(parse: (input: ByteReader) => T): T | typeof INCOMPLETE {
    if (this.#isSuspended && !this.#hasWhatWasLacking()) return INCOMPLETE;
    const reach = Math.min(this.#end, this.#start + this.#maxLength);
    const reader = new ByteReader(this.#bytes, undefined, this.#view).confine(
      this.#start,
      reach,
      this.#origin,
      this.#littleEndian,
      this,
    );
    this.#isSuspended = false;
    let message;
    // What `parse` gives or throws after it has lacked input counts for nothing, since it may have caught the suspension.
    try {
      message = parse(reader);
    } catch (error) {
      if (!this.#isSuspended) {
        reader.seal();
        throw error;
      }
    }
    const end = reader.seal();
    if (this.#isSuspended) return this.#suspend(message);
    this.#readInVain = 0;
    this.#moveStart(end);
    return message as T;
  }

  /** Does what `read` does, for one of a series: that needs a byte to begin, and would never end if it took none. */
  readNext<T>(parse: (input: ByteReader) => T): T | typeof INCOMPLETE {
    if (this.#start === this.#end) return INCOMPLETE;
    const { position } = this;
    const message = this.read(parse);
    if (message === INCOMPLETE || this.position > position) return message;
    throw new IllegalStateError(`Cannot go on at position ${position}: the parse function has read no byte`);
  }

  /** Forgets what the last run lacked, so that another function can read the same bytes. */
  forget(): void {
    this.#isSuspended = false;
    this.#readInVain = 0;
  }

  /** Describes an input that ended within the message that is incomplete. */
  cutShort(): BufferUnderflowError {
    const lack = this.#delimiter ? "before a delimiter" : `where at least ${this.#needed} were needed`;
    return new BufferUnderflowError(
      `Cannot read the message at position ${this.position}: the input ended after ${this.length} of its bytes, ${lack}`,
    );
  }

  awaitBytes(end: number): Error {
    return this.#await(end - this.#start, undefined, 0);
  }

  awaitDelimiter(delimiter: Delimiter, start: number, end: number): Error {
    const from = resumptionOf(start, end, delimiter) - this.#start;
    return this.#await(from + delimiter.bytes.length, delimiter, from);
  }

  #await(needed: number, delimiter: Delimiter | undefined, searchFrom: number): Error {
    if (needed > this.#maxLength) {
      const size = delimiter ? "no delimiter ends it in time" : `it needs at least ${needed} bytes`;
      return new BufferDataError(
        `Cannot accept the message at position ${this.position}: ${size}, and maxLength is ${this.#maxLength}`,
      );
    }
    if (!this.#isSuspended) {
      this.#isSuspended = true;
      this.#needed = needed;
      // The bytes of the delimiter may be the user's, and change before the next piece.
      this.#delimiter = delimiter && { bytes: Uint8Array.from(delimiter.bytes), step: delimiter.step };
      this.#searchFrom = searchFrom;
    }
    return suspension ??= new BufferUnderflowError("Cannot read on until more has arrived: parse is then run again");
  }

  #suspend(result: unknown): typeof INCOMPLETE {
    // An async function turns the suspension into a rejection.
    if (result instanceof Promise) result.catch(ignore);
    this.#readInVain += this.length;
    if (this.#readInVain <= FREE_REREADING + REREADING_FACTOR * this.length) return INCOMPLETE;
    throw new BufferDataError(
      `Cannot read the message at position ${this.position} from its start yet again: it has too many fields for ` +
        "pieces this small. Read it in several calls, or take all of it at once with getReader(length)",
    );
  }

  #hasWhatWasLacking(): boolean {
    const delimiter = this.#delimiter;
    if (this.length < this.#needed) return false;
    if (!delimiter) return true;
    const from = this.#start + this.#searchFrom;
    if (findFirst(this.#bytes, from, this.#end, delimiter) >= 0) return true;
    this.#searchFrom = resumptionOf(from, this.#end, delimiter) - this.#start;
    // Once the delimiter cannot come in time, one more run refuses the message.
    return this.#searchFrom + delimiter.bytes.length > this.#maxLength;
  }

  #moveStart(start: number): void {
    this.#start = start;
    if (start === this.#end && this.#bytes.length > 4 * MAX_BLOCK) this.#moveTo(0);
  }

  #moveTo(size: number): void {
    const { length, position } = this;
    const bytes = size ? new Uint8Array(size) : NO_BLOCK.bytes;
    if (length > 0) bytes.set(viewOf(this.#bytes, this.#start, length));
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
    this.#origin = position;
    this.#start = 0;
    this.#end = length;
  }
}

/** Refuses what cannot be called to read a message. */
export function checkParse(parse: unknown): void {
  if (typeof parse !== "function") {
    throw wrongType(parse, "a function that reads one message, such as (input) => input.getBytes(4)");
  }
}
