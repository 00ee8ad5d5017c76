import { bytesOf, copyOf } from "../../internal/bytes.ts";
import { checkCount } from "../../internal/checks.ts";
import { type ByteOrder, isLittleEndian, orderOf } from "../byte_order.ts";
import { BufferDataError, IllegalStateError } from "../errors.ts";
import type { ByteReader } from "./byte_reader.ts";
import { type Delimiter, keep, lineDelimiterOf } from "./delimiter.ts";
import { HeldBytes } from "./held_bytes.ts";
import { formatOf, type MessageFormat, type MessageReaderOptions } from "./message_format.ts";
import { checkParse, INCOMPLETE, PendingInput } from "./pending_input.ts";
import { endedBefore, endedBeforeDelimiter } from "./skipping.ts";

/**
 * Turns input that arrives in pieces into messages, with no I/O.
 *
 * `parse` reads one message as if all of it had arrived. When it runs out of input, it is run again from the message's
 * start once enough has come. So it should change nothing outside itself before its last read.
 *
 * @category Start here
 * @example
 * ```ts
 * import { FrameDecoder } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const decoder = new FrameDecoder((input) => input.getText(input.getVarint()));
 * assertEquals([...decoder.feed(Uint8Array.of(1, 97, 2, 98))], ["a"]);
 * assertEquals([...decoder.feed(Uint8Array.of(99))], ["bc"]);
 * decoder.end();
 * ```
 */
export class FrameDecoder<T> {
  #parse: (input: ByteReader) => T;
  #format: MessageFormat;
  #held = new HeldBytes();
  #input = new PendingInput(this.#held);
  /** Nothing tells where the message after a malformed one starts, so a fault stays until the user skips or releases. */
  #fault: { error: unknown } | undefined;
  /** The message at the position, if `end` has found it whole. It is kept so that `parse` finishes only once for it. */
  #found: { message: T; length: number } | undefined;
  /** What is still to be dropped before the next message, in order: numbers of bytes, and delimiters to pass. */
  #skips: (number | Delimiter)[] = [];

  /** Makes a decoder of the messages that `parse` reads. */
  constructor(parse: (input: ByteReader) => T, options?: MessageReaderOptions) {
    checkParse(parse);
    this.#parse = parse;
    this.#format = formatOf(options, "new FrameDecoder(parse, { order, charset, maxLength })");
  }

  /** Where the next message starts in the whole input. While `skipPast` waits, it is where the search has come to. */
  get position(): number {
    const skip = this.#skips[0];
    return this.#held.position + (typeof skip === "number" ? skip : 0);
  }

  /** The byte order in which the messages to come are read. */
  get order(): ByteOrder {
    return orderOf(this.#format.littleEndian);
  }

  set order(order: ByteOrder) {
    this.#format = { ...this.#format, littleEndian: isLittleEndian(order) };
    this.#forgetMessage();
  }

  /**
   * Takes a copy of the next piece, and gives the messages that are now complete.
   *
   * Each message is parsed when the loop asks for it, so a fault is thrown after the messages before it. If a loop
   * leaves early, the next loop starts with the messages that it left.
   *
   * @throws {BufferDataError} In the loop, if a message is longer than `maxLength`. The loop also throws what `parse`
   * throws. Until `skip`, `skipPast` or `release` is called, `feed` throws that fault again and takes no piece.
   */
  feed(piece: ArrayBufferView | ArrayBufferLike): IterableIterator<T> {
    if (this.#fault) throw this.#fault.error;
    this.#held.append(bytesOf(piece), this.#format.maxLength);
    this.#applySkips();
    // A generator would take a tenth longer for each message.
    return {
      next: () => {
        const value = this.#next();
        const done = value === INCOMPLETE;
        return { done, value: done ? undefined : value } as IteratorResult<T>;
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /** Drops `length` bytes from {@linkcode position}, also bytes that have yet to come, and clears a fault. */
  skip(length: number): void {
    if (checkCount("a length", length) <= this.#held.length && this.#canSkipAtOnce) {
      this.#held.dropBefore(this.#held.start + length);
      return this.#clear();
    }
    const skips = this.#skips;
    const earlier = typeof skips.at(-1) === "number" ? skips.at(-1) as number : 0;
    const total = checkCount("a length", earlier + length);
    if (earlier > 0) skips.pop();
    if (total > 0) skips.push(total);
    this.#startOver();
  }

  /**
   * Drops all from {@linkcode position} up to and including a delimiter, and clears a fault.
   *
   * The delimiter is a byte, bytes, or text in the decoder's charset. It may have yet to come.
   */
  skipPast(delimiter: number | string | ArrayBufferView | ArrayBufferLike): void {
    const wanted = lineDelimiterOf(this.#format.codec, delimiter);
    if (this.#canSkipAtOnce && this.#held.dropPast(wanted)) return this.#clear();
    this.#skips.push(keep(wanted));
    this.#startOver();
  }

  /** Gives the bytes that are in no message. The decoder goes on empty, with no fault and nothing left to skip. */
  release(): Uint8Array<ArrayBuffer> {
    if (this.#input.isRunning) throw new IllegalStateError("Cannot release within parse: release after the message");
    this.#skips = [];
    this.#startOver();
    return copyOf(this.#held.take(Infinity));
  }

  /**
   * Checks that the input ends between two messages. It changes nothing, so call `release` to use the decoder again.
   *
   * @throws {BufferUnderflowError} If a message or a skip is unfinished.
   */
  end(): void {
    const held = this.#held;
    if (this.#hasMessage()) {
      throw new IllegalStateError("Cannot end while a message is untaken: loop over all that feed gives");
    }
    const skip = this.#skips[0];
    if (typeof skip === "number") throw endedBefore(this.position, held.position);
    if (skip) throw endedBeforeDelimiter(held.position + held.length);
    if (held.length > 0) throw this.#input.cutShort();
  }

  #next(): T | typeof INCOMPLETE {
    if (this.#fault) throw this.#fault.error;
    if (this.#found) return this.#takeFound();
    const message = this.#peek();
    if (message === INCOMPLETE) return message;
    this.#input.passPeeked();
    // `parse` may have asked to skip what follows its message.
    if (this.#skips.length > 0) this.#applySkips();
    return message;
  }

  #hasMessage(): boolean {
    if (this.#fault) throw this.#fault.error;
    if (this.#found) return true;
    const message = this.#peek();
    if (message !== INCOMPLETE) this.#found = { message, length: this.#input.peekedLength };
    return message !== INCOMPLETE;
  }

  #takeFound(): T {
    const { message, length } = this.#found!;
    this.#found = undefined;
    this.#held.drop(length);
    this.#applySkips();
    return message;
  }

  #peek(): T | typeof INCOMPLETE {
    if (this.#skips.length > 0) return INCOMPLETE;
    try {
      const message = this.#input.peekNext(this.#parse, this.#format);
      if (message === INCOMPLETE && this.#input.isRereadTooOften) throw tooManyFields(this.position);
      return message;
    } catch (error) {
      this.#fault = { error };
      throw error;
    }
  }

  #forgetMessage(): void {
    this.#found = undefined;
    if (!this.#input.isRunning) this.#input.forget();
  }

  get #canSkipAtOnce(): boolean {
    return this.#skips.length === 0 && !this.#input.isRunning;
  }

  #clear(): void {
    this.#fault = undefined;
    this.#forgetMessage();
  }

  #startOver(): void {
    this.#clear();
    this.#applySkips();
  }

  #applySkips(): void {
    if (this.#input.isRunning || this.#found) return;
    for (const skips = this.#skips; skips.length > 0; skips.shift()) {
      const skip = skips[0];
      const isDone = typeof skip === "number"
        ? (skips[0] = skip - this.#held.drop(skip)) === 0
        : this.#held.dropPast(skip);
      this.#input.forget();
      if (!isDone) return;
    }
  }
}

function tooManyFields(position: number): BufferDataError {
  return new BufferDataError(
    `Cannot read the message at position ${position} from its start yet again: it has too many fields for pieces this ` +
      "small. Use a StreamReader, which has no such limit, or read the message in several calls",
  );
}
