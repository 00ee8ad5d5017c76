import type { AbortOptions } from "../../internal/abort.ts";
import { checkCount } from "../../internal/checks.ts";
import { checkOptions } from "../../internal/options.ts";
import { type ByteOrder, isLittleEndian, orderOf } from "../byte_order.ts";
import type { TextOptions } from "../encoding/text_options.ts";
import { IllegalStateError } from "../errors.ts";
import type { ByteReader } from "./byte_reader.ts";
import { CallQueue } from "./call_queue.ts";
import { type Delimiter, keep, lineDelimiterOf } from "./delimiter.ts";
import { HeldBytes } from "./held_bytes.ts";
import { Inflow } from "./inflow.ts";
import { LineSplitter, type TextSoFar } from "./line_splitter.ts";
import { formatFor, formatOf, type MessageFormat, type MessageReaderOptions } from "./message_format.ts";
import { Pace } from "./pace.ts";
import { PartStream } from "./part_stream.ts";
import { checkParse, INCOMPLETE, PendingInput } from "./pending_input.ts";
import { PieceSource } from "./source/piece_source.ts";
import type { StreamSource } from "./source/stream_source.ts";

/** Tries to read a message from the bytes that are held. */
type Attempt<T> = () => T | typeof INCOMPLETE;

const DONE = /* @__PURE__ */ Promise.resolve();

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
 * @example
 * ```ts
 * import { StreamReader } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * await using stream = new StreamReader(new Blob(["5\nhello", "bye"]));
 * const size = Number(await stream.read((input) => input.getLine()));
 * assertEquals(await new Response(stream.stream(size)).text(), "hello");
 * for await (const line of stream.readLines()) assertEquals(line, "bye");
 * ```
 */
export class StreamReader {
  #format: MessageFormat;
  #signal: AbortSignal | undefined;
  #source: PieceSource;
  #inflow: Inflow;
  #held = new HeldBytes();
  #input = new PendingInput(this.#held);
  #calls = new CallQueue();
  #text: TextSoFar = { lineCount: 0, markedCodec: undefined };
  /** The last stream that `stream` gave, until a call has taken the input back from it. */
  #part: PartStream | undefined;
  /** The end of the last stream that was cancelled, until a call has dropped the bytes before it. */
  #resumeAt = 0;

  /** Takes over `source`, and reads nothing yet. The options are the defaults of every call. */
  constructor(source: StreamSource, options?: MessageReaderOptions & AbortOptions) {
    this.#format = formatOf(options, "new StreamReader(source, { order, charset, maxLength })");
    this.#signal = options?.signal;
    this.#source = new PieceSource(source);
    this.#inflow = new Inflow(this.#held, this.#source);
  }

  /** How many bytes of the input lie before the next byte to read. */
  get position(): number {
    return Math.max(this.#held.position, this.#resumeAt, this.#part?.leftUpTo ?? 0);
  }

  /** The byte order in which the calls to come read their messages. */
  get order(): ByteOrder {
    return orderOf(this.#format.littleEndian);
  }

  set order(order: ByteOrder) {
    this.#format = { ...this.#format, littleEndian: isLittleEndian(order) };
  }

  /**
   * Reads one message. The options hold for this call only.
   *
   * @throws {BufferUnderflowError} If the input ends first.
   * @throws {BufferDataError} If the message is longer than `maxLength`.
   */
  read<T>(parse: (input: ByteReader) => T, options?: MessageReaderOptions & AbortOptions): Promise<T> {
    // An async function would take twice as long for a message that has arrived.
    try {
      checkParse(parse);
      const format = options === undefined ? this.#format : formatFor(options, this.#format, "read(parse, { signal })");
      const signal = options?.signal ?? this.#signal;
      const message = this.#isFree(signal) ? this.#input.read(parse, format) : INCOMPLETE;
      return message === INCOMPLETE ? this.#awaitMessage("read", parse, format, signal) : Promise.resolve(message);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Gives what {@linkcode read} would give, and stays at the start of the message. */
  async peek<T>(parse: (input: ByteReader) => T, options?: MessageReaderOptions & AbortOptions): Promise<T> {
    checkParse(parse);
    const format = formatFor(options, this.#format, "peek(parse, { signal })");
    const signal = options?.signal ?? this.#signal;
    const message = this.#isFree(signal) ? this.#input.peek(parse, format) : INCOMPLETE;
    return message === INCOMPLETE ? await this.#awaitMessage("peek", parse, format, signal) : message;
  }

  /**
   * Reads messages until the input ends between two of them.
   *
   * Each message is read when the loop asks for it, so the loop may make other calls. Leaving the loop closes nothing.
   *
   * @throws {BufferUnderflowError} In the loop, if the input ends within a message.
   */
  readAll<T>(parse: (input: ByteReader) => T, options?: MessageReaderOptions & AbortOptions): AsyncIterableIterator<T> {
    checkParse(parse);
    const usage = "readAll(parse, { signal })";
    const signal = options?.signal ?? this.#signal;
    let defaults = this.#format;
    let format = formatFor(options, defaults, usage);
    return iterable(() => {
      try {
        // The loop may have set `order`.
        if (defaults !== this.#format) format = formatFor(options, defaults = this.#format, usage);
        const value = this.#isFree(signal) ? this.#input.readNext(parse, format) : INCOMPLETE;
        return value === INCOMPLETE ? this.#awaitNext(parse, format, signal) : Promise.resolve({ done: false, value });
      } catch (error) {
        return Promise.reject(error);
      }
    });
  }

  /**
   * Reads the lines of a text file, without their ends. A line ends at LF, CRLF or CR, and the last may lack its end.
   *
   * A byte-order mark at the start of the input is dropped. Without a `charset`, that mark selects UTF-8 or UTF-16.
   * The loop may make other calls, and leaving it closes nothing.
   *
   * @throws {CharacterCodingError} In the loop, if a line is not valid in the charset and `fatal` is not false.
   * @throws {BufferDataError} In the loop, if a line is longer than `maxLength`.
   */
  readLines(
    options?: TextOptions & AbortOptions & {
      delimiter?: string | ArrayBufferView | ArrayBufferLike;
      maxLength?: number;
    },
  ): AsyncIterableIterator<string> {
    const format = formatFor(options, this.#format, "readLines({ charset, fatal, delimiter, signal })");
    const signal = options?.signal ?? this.#signal;
    const lines = new LineSplitter(this.#held, this.#text, format, options);
    const awaitLine = async (): Promise<IteratorResult<string>> => {
      for (let hasEnded = false;; hasEnded = !await this.#inflow.fill(format.maxLength, signal)) {
        const value = lines.next(hasEnded);
        if (value !== INCOMPLETE) return { done: false, value };
        if (hasEnded) return { done: true, value: undefined };
      }
    };
    return iterable(() => {
      try {
        const value = this.#isFree(signal) ? lines.next(false) : INCOMPLETE;
        return value === INCOMPLETE ? this.#inTurn(signal, awaitLine) : Promise.resolve({ done: false, value });
      } catch (error) {
        return Promise.reject(error);
      }
    });
  }

  /** Waits until a byte has arrived or the input has ended, and tells whether it has ended. */
  async atEnd(options?: AbortOptions): Promise<boolean> {
    const signal = this.#signalOf(options, "atEnd({ signal })");
    if (this.#isFree(signal) && this.#held.length > 0) return false;
    return await this.#inTurn(signal, () => this.#inflow.atEnd(signal));
  }

  /**
   * Drops the next `length` bytes without holding them. It seeks where the source can.
   *
   * @throws {BufferUnderflowError} If the input ends first.
   */
  skip(length: number, options?: AbortOptions): Promise<void> {
    try {
      checkCount("a length", length);
      const signal = options === undefined ? this.#signal : this.#signalOf(options, "skip(length, { signal })");
      if (!this.#isFree(signal) || length > this.#held.length) return this.#awaitSkip(length, signal);
      this.#held.dropBefore(this.#held.start + length);
      return DONE;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * Drops all up to and including a delimiter, without holding it. The delimiter is a byte, bytes, or text.
   *
   * @throws {BufferUnderflowError} If the input ends first.
   */
  skipPast(delimiter: number | string | ArrayBufferView | ArrayBufferLike, options?: AbortOptions): Promise<void> {
    try {
      const signal = options === undefined ? this.#signal : this.#signalOf(options, "skipPast(delimiter, { signal })");
      const wanted = lineDelimiterOf(this.#text.markedCodec ?? this.#format.codec, delimiter);
      return this.#isFree(signal) && this.#held.dropPast(wanted) ? DONE : this.#awaitSkipPast(keep(wanted), signal);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * Moves to a position in a `Blob`, in bytes, in a `Deno.FsFile` or in a `FileHandle`.
   *
   * @throws {IllegalStateError} If the source cannot seek.
   * @throws {BufferUnderflowError} If the position lies beyond the end.
   */
  async seek(position: number, options?: AbortOptions): Promise<void> {
    checkCount("a position", position);
    const signal = this.#signalOf(options, "seek(position, { signal })");
    await this.#inTurn(signal, async () => {
      await this.#inflow.seek(position, signal);
      this.#resumeAt = 0;
    }, "anywhere");
  }

  /**
   * Gives the position of the end, for the sources in which {@linkcode seek} works.
   *
   * @throws {IllegalStateError} If the source cannot seek.
   */
  async size(options?: AbortOptions): Promise<number> {
    const signal = this.#signalOf(options, "size({ signal })");
    return await this.#inTurn(signal, () => this.#source.size("size", signal), "anywhere");
  }

  /**
   * Gives the next `length` bytes, by default all the rest, as a stream that holds none of them.
   *
   * Read the stream to its end, or cancel it, before the next call. Cancelling drops the rest of its bytes. Without a
   * `length`, cancelling closes the reader.
   *
   * @throws {IllegalStateError} If another call is still waiting.
   */
  stream(length?: number, options?: AbortOptions): ReadableStream<Uint8Array<ArrayBuffer>> {
    const signal = this.#signalOf(options, "stream(length, { signal })");
    this.#source.checkOpen();
    const start = Math.max(this.position, this.#part?.startOfNext() ?? 0);
    if (this.#calls.length > 0 || this.#input.isRunning) {
      throw new IllegalStateError("Cannot stream while another call is waiting: await that first");
    }
    const end = length === undefined ? Infinity : start + checkCount("a length", length);
    if (length === 0) return new ReadableStream({ start: (stream) => stream.close() });
    const onCancel = () => end === Infinity ? this.close() : this.#resumeAt = Math.max(this.#resumeAt, end);
    this.#part = new PartStream(this.#held, this.#inflow, { start, end, signal, earlier: this.#part, onCancel });
    return this.#part.stream;
  }

  /**
   * Ends the reader, and leaves the source open for other code. Gives the bytes that were taken from it and not read.
   *
   * The rest of the input is those bytes, and then what the source gives.
   */
  async release(options?: AbortOptions): Promise<Uint8Array<ArrayBuffer>> {
    checkOptions(options, "release({ signal })");
    return await this.#inTurn(options?.signal, () => this.#inflow.release(options?.signal));
  }

  /** Cancels or closes the source, and fails the calls that are waiting. After `release` it does nothing. */
  close(): Promise<void> {
    return this.#source.close();
  }

  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #signalOf(options: AbortOptions | undefined, usage: string): AbortSignal | undefined {
    checkOptions(options, usage);
    return options?.signal ?? this.#signal;
  }

  /** Whether a call may use the held bytes at once, without waiting for its turn. */
  #isFree(signal: AbortSignal | undefined): boolean {
    return this.#calls.length === 0 && this.#part === undefined && !this.#input.isRunning && this.#source.isOpen &&
      !signal?.aborted;
  }

  /** Does `work` once the input is free. Unless it can start anywhere, what a cancelled stream left is dropped first. */
  #inTurn<T>(signal: AbortSignal | undefined, work: () => Promise<T>, start?: "anywhere"): Promise<T> {
    return this.#calls.add(signal, async () => {
      try {
        // A call that `parse` makes comes after the message.
        if (this.#input.isRunning) await DONE;
        this.#source.checkOpen();
        signal?.throwIfAborted();
        if (this.#part) await this.#takeInputBack(signal, start);
        return await work();
      } finally {
        this.#input.forget();
      }
    });
  }

  async #takeInputBack(signal: AbortSignal | undefined, start?: "anywhere"): Promise<void> {
    await this.#part!.handOver(signal).finally(() => this.#source.checkOpen());
    if (start === "anywhere") return;
    await this.#inflow.skipTo(this.#resumeAt, signal);
    this.#resumeAt = 0;
    this.#part = undefined;
  }

  #awaitSkip(length: number, signal: AbortSignal | undefined): Promise<void> {
    return this.#inTurn(signal, () => this.#inflow.skipTo(this.position + length, signal));
  }

  #awaitSkipPast(delimiter: Delimiter, signal: AbortSignal | undefined): Promise<void> {
    return this.#inTurn(signal, () => this.#inflow.skipPast(delimiter, signal));
  }

  async #awaitMessage<T>(
    verb: "read" | "peek",
    parse: (input: ByteReader) => T,
    format: MessageFormat,
    signal: AbortSignal | undefined,
  ): Promise<T> {
    // The message leaves its turn in a box, since the promise of an async `parse` must not hold up the next call.
    const { value } = await this.#inTurn(signal, async () => {
      const result = await this.#retry(() => this.#input[verb](parse, format), format, signal);
      if (result.done) throw this.#input.cutShort();
      return result;
    });
    return value;
  }

  #awaitNext<T>(
    parse: (input: ByteReader) => T,
    format: MessageFormat,
    signal: AbortSignal | undefined,
  ): Promise<IteratorResult<T>> {
    return this.#inTurn(signal, async () => {
      const result = await this.#retry(() => this.#input.readNext(parse, format), format, signal);
      if (result.done && this.#held.length > 0) throw this.#input.cutShort();
      return result;
    });
  }

  /** Adds input until an attempt gives a message, or the input has ended. */
  async #retry<T>(attempt: Attempt<T>, { maxLength }: MessageFormat, signal?: AbortSignal): Promise<IteratorResult<T>> {
    const pace = new Pace(this.#held, this.#input, this.#source);
    for (;;) {
      const value = pace.measure(attempt);
      if (value !== INCOMPLETE) return { done: false, value };
      if (!await this.#inflow.fill(maxLength, signal)) return { done: true, value: undefined };
      if (pace.isDear) await pace.gather(maxLength, signal);
    }
  }
}

/** `next` must reject, and never throw. An async generator would take several times as long for each value. */
function iterable<T>(next: () => Promise<IteratorResult<T>>): AsyncIterableIterator<T> {
  return {
    next,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
