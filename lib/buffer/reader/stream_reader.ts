import { abortable, type AbortOptions, ignore } from "../../internal/abort.ts";
import { copyOf, viewOf } from "../../internal/bytes.ts";
import { checkCount } from "../../internal/checks.ts";
import { checkOptions } from "../../internal/options.ts";
import { BufferUnderflowError, IllegalStateError } from "../errors.ts";
import { checkSame } from "../foreign_options.ts";
import type { ByteReader } from "./byte_reader.ts";
import { checkParse, INCOMPLETE, type MessageReaderOptions, PendingInput } from "./pending_input.ts";
import { PieceSource, type StreamSource } from "./piece_source.ts";

/**
 * Reads messages from a stream, a socket or a file, with the functions that read them from memory.
 *
 * A `parse` function is run as a `FrameDecoder` runs it. Calls that overlap are served in order. One that is aborted or
 * fails loses no byte: the next starts at {@linkcode position}.
 *
 * @example
 * ```ts
 * import { StreamReader } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * await using stream = new StreamReader(new Blob(["5\nhello", "bye\n"]).stream());
 * const size = Number(await stream.read((input) => input.getLine()));
 * assertEquals(await new Response(stream.stream(size)).text(), "hello");
 * for await (const line of stream.readAll((input) => input.getLine())) assertEquals(line, "bye");
 * ```
 */
export class StreamReader {
  #input: PendingInput;
  #source: PieceSource;
  /** Whose the next bytes are: the calls', those of a stream that `stream` gave, or nobody's. */
  #state: "open" | "streaming" | "closed" = "open";
  /** The end of the last stream that was cancelled. The next call drops what lies before it. */
  #resumeAt = 0;
  #callCount = 0;
  /** Resolves when the calls so far have all ended. */
  #lastCall: Promise<void> | undefined;

  /** Takes over `source`, which is read only as far as the calls need. */
  constructor(source: StreamSource, options?: MessageReaderOptions) {
    this.#input = new PendingInput(options, "new StreamReader(source, { order, maxLength })");
    checkSame(options ?? {}, { signal: undefined, timeout: undefined }, "pass { signal } to each call that waits");
    this.#source = new PieceSource(source);
  }

  /** Where the next call starts in the whole input. */
  get position(): number {
    return Math.max(this.#input.position, this.#resumeAt);
  }

  /** Reads one message, and throws `BufferUnderflowError` if the input ends first. */
  async read<T>(parse: (input: ByteReader) => T, options?: AbortOptions): Promise<T> {
    checkParse(parse);
    const signal = signalOf(options, "read(parse, { signal })");
    this.#checkOpen();
    return await this.#inTurn(signal, async () => {
      for (;;) {
        const message = this.#input.read(parse);
        if (message !== INCOMPLETE) return { message };
        if (!await this.#fill(signal)) throw this.#input.cutShort();
      }
    }).then(({ message }) => message);
  }

  /**
   * Reads messages until the input ends between two of them.
   *
   * Each is read when the loop asks for it, so the loop may make other calls. Leaving it closes nothing.
   */
  readAll<T>(parse: (input: ByteReader) => T, options?: AbortOptions): AsyncIterableIterator<T> {
    checkParse(parse);
    const signal = signalOf(options, "readAll(parse, { signal })");
    const input = this.#input;
    const waitForNext = async (): Promise<IteratorResult<T>> => {
      for (;;) {
        const value = input.readNext(parse);
        if (value !== INCOMPLETE) return { done: false, value };
        if (await this.#fill(signal)) continue;
        if (input.length > 0) throw input.cutShort();
        return { done: true, value: undefined };
      }
    };
    // An async generator would take several times as long for each message.
    return {
      next: () => {
        try {
          this.#checkOpen();
          const isReady = this.#callCount === 0 && this.#resumeAt <= input.position && !signal?.aborted;
          const value = isReady ? input.readNext(parse) : INCOMPLETE;
          return value === INCOMPLETE ? this.#inTurn(signal, waitForNext) : Promise.resolve({ done: false, value });
        } catch (error) {
          return Promise.reject(error);
        }
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  /** Drops the next `length` bytes without holding them, and throws `BufferUnderflowError` if the input ends first. */
  async skip(length: number, options?: AbortOptions): Promise<void> {
    checkCount("a length", length);
    const signal = signalOf(options, "skip(length, { signal })");
    this.#checkOpen();
    await this.#inTurn(signal, () => this.#dropUpTo(this.position + length, signal));
  }

  /**
   * Gives the next `length` bytes, by default all the rest, as a stream that holds none of them.
   *
   * Read it to its end, or cancel it, before the next call. Cancelling drops the rest of those bytes; without a length,
   * it closes the reader.
   */
  stream(length?: number, options?: AbortOptions): ReadableStream<Uint8Array<ArrayBuffer>> {
    const abort = signalOf(options, "stream(length, { signal })");
    this.#checkOpen();
    if (this.#callCount > 0) {
      throw new IllegalStateError("Cannot stream while another call is waiting: await that first");
    }
    const end = length === undefined ? Infinity : this.position + checkCount("a length", length);
    if (length === 0) return new ReadableStream({ start: (stream) => stream.close() });
    this.#state = "streaming";
    const cancelled = new AbortController();
    const signal = abort ? AbortSignal.any([cancelled.signal, abort]) : cancelled.signal;
    let pulling: Promise<unknown> | undefined;
    const release = () => {
      if (this.#state === "streaming") this.#state = "open";
    };
    const pull = async (stream: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>) => {
      try {
        const bytes = await this.#inTurn(signal, () => this.#takeUpTo(end, signal));
        if (cancelled.signal.aborted) return;
        if (bytes) stream.enqueue(copyOf(bytes));
        if (bytes && this.position < end) return;
        stream.close();
      } catch (error) {
        if (cancelled.signal.aborted) return;
        stream.error(error);
      }
      release();
    };
    return new ReadableStream({
      pull: (stream) => pulling = pull(stream),
      cancel: async () => {
        cancelled.abort();
        if (end === Infinity) return await this.close();
        this.#resumeAt = end;
        release();
        await pulling;
      },
    }, { highWaterMark: 0 });
  }

  /** Cancels or closes the source, and fails the calls that are waiting. */
  async close(): Promise<void> {
    if (this.#state === "closed") return;
    this.#state = "closed";
    await this.#source.close(closed());
  }

  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #checkOpen(): void {
    if (this.#state === "open") return;
    if (this.#state === "closed") throw closed();
    throw new IllegalStateError("Cannot read on while the stream that stream() gave is unfinished: read or cancel it");
  }

  /** Does `work` once the calls before it have ended, and what a cancelled stream left is dropped. */
  #inTurn<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    const earlier = this.#callCount++ > 0 ? this.#lastCall : undefined;
    const run = async () => {
      let hasTurn = false;
      try {
        if (earlier) await abortable(earlier, signal);
        hasTurn = true;
        signal?.throwIfAborted();
        if (this.#state === "closed") throw closed();
        if (this.#resumeAt > this.#input.position) await this.#dropUpTo(this.#resumeAt, signal);
        return await work();
      } finally {
        if (hasTurn) this.#input.forget();
        this.#callCount--;
      }
    };
    const result = run();
    this.#lastCall = result.then(ignore, () => earlier);
    return result;
  }

  #nextPiece(signal: AbortSignal | undefined): Promise<Uint8Array | null> {
    if (this.#state === "closed") throw closed();
    return this.#source.next(signal);
  }

  /** Adds a piece to the input, or tells that there is none. */
  async #fill(signal: AbortSignal | undefined): Promise<boolean> {
    const piece = await this.#nextPiece(signal);
    if (piece) this.#input.append(piece);
    return piece !== null;
  }

  async #dropUpTo(end: number, signal: AbortSignal | undefined): Promise<void> {
    while (this.#input.position < end) await this.#takeUpTo(end, signal);
  }

  /** Moves past at least one byte before the position `end`, and lends them. Only an endless run may end, with `null`. */
  async #takeUpTo(end: number, signal: AbortSignal | undefined): Promise<Uint8Array | null> {
    const input = this.#input;
    const max = end - input.position;
    if (input.length > 0) return input.take(max);
    let piece;
    do piece = await this.#nextPiece(signal); while (piece?.length === 0);
    if (!piece) {
      if (end === Infinity) return null;
      throw new BufferUnderflowError(
        `Cannot read up to position ${end}: the input ended at position ${input.position}`,
      );
    }
    const count = Math.min(piece.length, max);
    input.bypass(count);
    input.append(viewOf(piece, count, piece.length - count));
    return viewOf(piece, 0, count);
  }
}

function signalOf(options: AbortOptions | undefined, usage: string): AbortSignal | undefined {
  checkOptions(options, usage);
  if (options && "timeout" in options) {
    checkSame(options, { timeout: undefined }, "pass { signal: AbortSignal.timeout(ms) }");
  }
  return options?.signal;
}

function closed(): IllegalStateError {
  return new IllegalStateError("Cannot read from a StreamReader that was closed");
}
