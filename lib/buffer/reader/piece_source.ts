import { abortable, ignore } from "../../internal/abort.ts";
import { bytesOf, EMPTY, viewOf } from "../../internal/bytes.ts";
import { checkRange, wrongType } from "../../internal/checks.ts";
import { closeEventStream, isEventStream, piecesOf } from "./event_stream.ts";

/**
 * What a `StreamReader` reads: a `ReadableStream`, bytes, a sync or async iterable of bytes, or anything with `read`.
 *
 * `read` fills the start of `into` and tells with how many bytes, or gives `null` at the end; or it answers as Node's
 * `FileHandle` does.
 */
export type StreamSource =
  | ReadableStream<ArrayBufferView | ArrayBufferLike>
  | AsyncIterable<ArrayBufferView | ArrayBufferLike>
  | Iterable<ArrayBufferView | ArrayBufferLike>
  | ArrayBufferView
  | ArrayBufferLike
  | { read(into: Uint8Array): number | null | Promise<number | null | { bytesRead: number }> };

/** One kind of source. A piece is valid until the next is asked for, and `null` is the end. */
interface Supply {
  next(): Promise<Uint8Array | null>;
  close(): unknown;
}

/** A source that keeps filling the array that it is given gets a larger one, between these sizes. */
const MIN_READ = 8192;
const MAX_READ = 131072;

/** A source that gives no byte this many times in a row most likely means its end by it. */
const MAX_EMPTY_READS = 100;

/**
 * The pieces of any source, for one reader at a time, whose wait may be given up without losing the piece.
 *
 * @internal
 */
export class PieceSource {
  #supply: Supply;
  /** The piece or the failure that was asked for and that nobody has been given yet. */
  #asked: Promise<Uint8Array | null> | undefined;
  #interrupt: (reason: unknown) => void = ignore;

  constructor(source: StreamSource) {
    this.#supply = supplyOf(source);
  }

  /** Gives the next piece, which is valid until the next call, or `null` from the end on. */
  async next(signal: AbortSignal | undefined): Promise<Uint8Array | null> {
    signal?.throwIfAborted();
    this.#asked ??= new Promise((resolve, reject) => {
      this.#interrupt = reject;
      this.#supply.next().then(resolve, reject);
    });
    try {
      const piece = await abortable(this.#asked, signal);
      if (piece) this.#asked = undefined;
      return piece;
    } catch (error) {
      if (!signal?.aborted) this.#asked = undefined;
      throw error;
    }
  }

  /** Fails a wait with `reason`, and releases the source, which may have failed or been closed already. */
  async close(reason: Error): Promise<void> {
    this.#interrupt(reason);
    try {
      await this.#supply.close();
    } catch {
      // There is nothing left to release.
    }
  }
}

function supplyOf(source: StreamSource): Supply {
  if (Object(source) === source) {
    if ("byteLength" in source) return fromIterator([source].values());
    if ("getReader" in source && "locked" in source) return fromStream(source);
    if (isEventStream(source)) return fromIterator(piecesOf(source), () => closeEventStream(source));
    if (Symbol.asyncIterator in source) return fromIterator(source[Symbol.asyncIterator]());
    if (Symbol.iterator in source) return fromIterator(source[Symbol.iterator]());
    // The `read` of a stream's reader fills nothing.
    if (typeof source.read === "function" && !("releaseLock" in source)) return fromReads(source);
  }
  throw wrongType(
    source,
    "a source: pass a ReadableStream (such as response.body or blob.stream()), an iterable of bytes, or an object with read(into)",
  );
}

function fromStream(stream: ReadableStream<ArrayBufferView | ArrayBufferLike>): Supply {
  const reader = stream.getReader();
  return fromIterator({ next: () => reader.read() as Promise<IteratorResult<ArrayBufferView>> }, () => {
    // Nobody waits for this, since one branch of a tee is cancelled only when the other is too.
    reader.cancel().catch(ignore);
    reader.releaseLock();
  });
}

function fromIterator(
  iterator: Iterator<ArrayBufferView | ArrayBufferLike> | AsyncIterator<ArrayBufferView | ArrayBufferLike>,
  close?: () => void,
): Supply {
  let isWaiting = false;
  // An iterator that has thrown says afterwards that it is done, which would pass for a clean end.
  let failure: { error: unknown } | undefined;
  return {
    async next() {
      if (failure) throw failure.error;
      isWaiting = true;
      try {
        const { done, value } = await iterator.next();
        return done ? null : bytesOf(value);
      } catch (error) {
        failure = { error };
        throw error;
      } finally {
        isWaiting = false;
      }
    },
    close: close ?? (() => {
      const ended = Promise.resolve(iterator.return?.()).catch(ignore);
      // A generator ends only after the piece that it is waiting for, which may never come.
      return isWaiting ? undefined : ended;
    }),
  };
}

function fromReads(source: Extract<StreamSource, { read: unknown }> & { close?(): unknown }): Supply {
  let into = EMPTY;
  let size = MIN_READ;
  return {
    async next() {
      if (into.length < size) into = new Uint8Array(size);
      for (let tries = 0; tries < MAX_EMPTY_READS; tries++) {
        const answer = await source.read(into);
        if (answer === null || typeof answer === "object" && answer.bytesRead === 0) return null;
        const count = typeof answer === "object" ? answer.bytesRead : answer;
        if (checkRange("the result of read(into)", count, 0, into.length) === size) size = Math.min(2 * size, MAX_READ);
        if (count > 0) return viewOf(into, 0, count);
      }
      throw new TypeError(`Cannot read from a source that gave 0 bytes ${MAX_EMPTY_READS} times: give null at the end`);
    },
    close: () => source.close?.(),
  };
}
