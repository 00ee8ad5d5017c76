import { bytesOf } from "../../internal/bytes.ts";
import { IllegalStateError } from "../errors.ts";
import type { ByteReader } from "./byte_reader.ts";
import { checkParse, INCOMPLETE, type MessageReaderOptions, PendingInput } from "./pending_input.ts";

/**
 * Turns input that arrives in pieces into messages, with no I/O.
 *
 * `parse` reads one message as if all of it had arrived. When it runs out of input, it is run again from the message's
 * start once enough has come, so it should change nothing outside itself before its last read.
 *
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
  #input: PendingInput;
  /** Nothing tells where the message after a malformed one starts, so the first fault is final. */
  #fault: { error: unknown } | undefined;
  /** A message that `end` found whole, and that still waits to be taken. */
  #found: T | typeof INCOMPLETE = INCOMPLETE;

  /** Makes a decoder of the messages that `parse` reads. */
  constructor(parse: (input: ByteReader) => T, options?: MessageReaderOptions) {
    checkParse(parse);
    this.#parse = parse;
    this.#input = new PendingInput(options, "new FrameDecoder(parse, { order, maxLength })");
  }

  /** Where the next message starts in the whole input. */
  get position(): number {
    return this.#input.position;
  }

  /**
   * Takes a copy of the next piece, and gives the messages that are now complete.
   *
   * Each is parsed as the loop asks for it, so a fault is thrown after the messages before it. Those that a loop leaves
   * come first the next time.
   */
  feed(piece: ArrayBufferView | ArrayBufferLike): IterableIterator<T> {
    if (this.#fault) throw this.#fault.error;
    this.#input.append(bytesOf(piece));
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

  /** Says that the input has ended, and throws if a message was begun. */
  end(): void {
    this.#found = this.#next();
    if (this.#found !== INCOMPLETE) {
      throw new IllegalStateError("Cannot end while a message is untaken: loop over all that feed gives");
    }
    if (this.#input.length > 0) throw this.#input.cutShort();
  }

  #next(): T | typeof INCOMPLETE {
    if (this.#fault) throw this.#fault.error;
    const found = this.#found;
    if (found !== INCOMPLETE) {
      this.#found = INCOMPLETE;
      return found;
    }
    try {
      return this.#input.readNext(this.#parse);
    } catch (error) {
      this.#fault = { error };
      throw error;
    }
  }
}
