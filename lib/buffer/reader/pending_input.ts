import { ignore } from "../../internal/abort.ts";
import { wrongType } from "../../internal/checks.ts";
import { codecOf } from "../encoding/charset.ts";
import { BufferDataError, BufferUnderflowError, IllegalStateError } from "../errors.ts";
import { ByteReader } from "./byte_reader.ts";
import { type Delimiter, findFirst, keep, resumptionOf } from "./delimiter.ts";
import type { HeldBytes } from "./held_bytes.ts";
import { LineBatch } from "./line_batch.ts";
import type { MessageFormat } from "./message_format.ts";
import type { OpenInput } from "./open_input.ts";

/** What stands for a message that has not all arrived. */
export const INCOMPLETE: unique symbol = /* @__PURE__ */ Symbol("incomplete");

/** The bytes that were read in vain for one message may add up to this much, and that many times its length. */
const FREE_REREADING = 67108864;
const REREADING_FACTOR = 64;

/** Ends a run of `parse` that lacks input. It is made once, since a stack trace costs more than most messages. */
let suspension: Error | undefined;

/**
 * Runs `parse` on the bytes that are held, and remembers what it lacked, so that it is not run again in vain.
 *
 * Until a message is given or `forget` is called, `parse` and its format must stay the same.
 *
 * @internal
 */
export class PendingInput implements OpenInput {
  /** Whether `parse` is running, so that the held bytes must not be dropped. */
  isRunning = false;
  /** The sum of the lengths that were held when a run for this message lacked input. */
  readInVain = 0;
  lineEnd = 0;
  #held: HeldBytes;
  #lines: LineBatch | undefined;
  #maxLength = 0;
  /** The index where the last message ended. */
  #messageEnd = 0;
  // What the last run of `parse` lacked, counted from the message's start.
  #isSuspended = false;
  #needed = 0;
  #delimiter: Delimiter | undefined;
  #searchFrom = 0;

  constructor(held: HeldBytes) {
    this.#held = held;
  }

  /** Whether this message was read again so often that the time is no longer linear in its length. */
  get isRereadTooOften(): boolean {
    return this.readInVain > FREE_REREADING + REREADING_FACTOR * this.#held.length;
  }

  /** The number of bytes in the message that `peek` has just given. */
  get peekedLength(): number {
    return this.#messageEnd - this.#held.start;
  }

  /** Gives the next message, and stays at its start. */
  peek<T>(parse: (input: ByteReader) => T, format: MessageFormat): T | typeof INCOMPLETE {
    if (this.#isSuspended && !this.#hasWhatWasLacking()) return INCOMPLETE;
    const { bytes, view, start, end } = this.#held;
    const reach = Math.min(end, start + (this.#maxLength = format.maxLength));
    const origin = this.#held.originFor(format.codec);
    const reader = new ByteReader(bytes, undefined, view).confine(start, reach, origin, format.littleEndian, this);
    this.#isSuspended = false;
    this.isRunning = this.#held.isShared = true;
    let message;
    // What `parse` gives or throws after it has lacked input counts for nothing, since it may have caught the suspension.
    try {
      message = parse(reader);
    } catch (error) {
      if (!this.#isSuspended) {
        this.isRunning = false;
        reader.seal();
        throw error;
      }
    }
    this.isRunning = false;
    this.#messageEnd = reader.seal();
    if (this.#isSuspended) return this.#suspend(message);
    this.readInVain = 0;
    return message as T;
  }

  /** Moves past the message that `peek` has just given. */
  passPeeked(): void {
    this.#held.dropBefore(this.#messageEnd);
  }

  /** Gives the next message, and moves past it. */
  read<T>(parse: (input: ByteReader) => T, format: MessageFormat): T | typeof INCOMPLETE {
    const message = this.peek(parse, format);
    if (!this.#isSuspended) this.passPeeked();
    return message;
  }

  /** Does what `peek` does, for one of a series. That needs a byte to begin, and would never end if it took none. */
  peekNext<T>(parse: (input: ByteReader) => T, format: MessageFormat): T | typeof INCOMPLETE {
    const held = this.#held;
    if (held.start === held.end) return INCOMPLETE;
    const message = this.peek(parse, format);
    if (this.#isSuspended || this.#messageEnd > held.start) return message;
    throw readNothing(held.position);
  }

  /** Does what `peekNext` does, and moves past the message. */
  readNext<T>(parse: (input: ByteReader) => T, format: MessageFormat): T | typeof INCOMPLETE {
    // Calling `peekNext` would make a small message slower in Bun.
    const held = this.#held;
    if (held.start === held.end) return INCOMPLETE;
    const message = this.peek(parse, format);
    if (this.#isSuspended) return message;
    if (this.#messageEnd === held.start) throw readNothing(held.position);
    held.dropBefore(this.#messageEnd);
    return message;
  }

  /** Forgets what the last run lacked, so that the bytes can be dropped or read in another way. */
  forget(): void {
    this.#isSuspended = false;
    this.readInVain = 0;
  }

  /** Describes an input that ended within the message that is incomplete. */
  cutShort(): BufferUnderflowError {
    const { position, length } = this.#held;
    const lack = this.#delimiter ? "before a delimiter" : `where at least ${this.#needed} were needed`;
    return new BufferUnderflowError(
      `Cannot read the message at position ${position}: the input ended after ${length} of its bytes, ${lack}`,
    );
  }

  lineAt(at: number, end: number): string | undefined {
    const lines = this.#lines ??= new LineBatch(this.#held, codecOf("utf-8"), false);
    const line = lines.lineAt(at, end);
    this.lineEnd = lines.lineEnd;
    return line;
  }

  awaitBytes(end: number): Error {
    return this.#await(end - this.#held.start, undefined, 0);
  }

  awaitDelimiter(delimiter: Delimiter, start: number, end: number): Error {
    const from = resumptionOf(start, end, delimiter) - this.#held.start;
    return this.#await(from + delimiter.bytes.length, delimiter, from);
  }

  #await(needed: number, delimiter: Delimiter | undefined, searchFrom: number): Error {
    if (needed > this.#maxLength) {
      const size = delimiter ? "no delimiter ends it in time" : `it needs at least ${needed} bytes`;
      return new BufferDataError(
        `Cannot accept the message at position ${this.#held.position}: ${size}, and maxLength is ${this.#maxLength}`,
      );
    }
    if (!this.#isSuspended) {
      this.#isSuspended = true;
      this.#needed = needed;
      this.#delimiter = delimiter && keep(delimiter);
      this.#searchFrom = searchFrom;
    }
    return suspension ??= new BufferUnderflowError("Cannot read on until more has arrived: parse is then run again");
  }

  #suspend(result: unknown): typeof INCOMPLETE {
    // An async function turns the suspension into a rejection.
    if (result instanceof Promise) result.catch(ignore);
    this.readInVain += this.#held.length;
    return INCOMPLETE;
  }

  #hasWhatWasLacking(): boolean {
    const { bytes, start, end } = this.#held;
    const delimiter = this.#delimiter;
    if (end - start < this.#needed) return false;
    if (!delimiter) return true;
    const from = start + this.#searchFrom;
    if (findFirst(bytes, from, end, delimiter) >= 0) return true;
    this.#searchFrom = resumptionOf(from, end, delimiter) - start;
    // Once the delimiter cannot come in time, one more run refuses the message.
    return this.#searchFrom + delimiter.bytes.length > this.#maxLength;
  }
}

function readNothing(position: number): IllegalStateError {
  return new IllegalStateError(`Cannot go on at position ${position}: the parse function has read no byte`);
}

/** Refuses what cannot be called to read a message. */
export function checkParse(parse: unknown): void {
  if (typeof parse !== "function") {
    throw wrongType(parse, "a function that reads one message, such as (input) => input.getBytes(4)");
  }
}
