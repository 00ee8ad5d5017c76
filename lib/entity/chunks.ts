import { encodeText } from "../buffer/encoding/charset.ts";
import { isEventStream } from "../buffer/reader/event_stream.ts";
import { ignore } from "../internal/abort.ts";
import { bytesOf, copyOf } from "../internal/bytes.ts";
import { checkBytes } from "../internal/checks.ts";

/**
 * An iterator over a body whose `return` also ends a `next` that is waiting, which a generator's cannot.
 *
 * @category Bodies
 */
export interface ChunkIterator {
  /** Gives the next bytes, which the caller may keep. */
  next(): Promise<IteratorResult<Uint8Array, undefined>>;
  /** Gives up the rest. */
  return(): Promise<IteratorResult<Uint8Array, undefined>>;
}

/** The end of an iteration. */
export const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** Tells whether a value is an `ArrayBuffer` or a view of one. It may be of another realm, as under Jest. */
export function isBinary(value: unknown): value is ArrayBufferView | ArrayBuffer {
  return ArrayBuffer.isView(value) || (value as ArrayBuffer | undefined)?.[Symbol.toStringTag] === "ArrayBuffer";
}

/** Gives a piece of a body as bytes, with text in UTF-8. It throws `TypeError` for a piece of any other kind. */
export function pieceBytes(piece: unknown): Uint8Array {
  if (piece instanceof Uint8Array) return piece;
  if (typeof piece === "string") return encodeText(piece.toWellFormed());
  return isBinary(piece) ? bytesOf(piece) : checkBytes(piece as Uint8Array);
}

/** Iterates over a stream, which not every browser can do by itself. */
export function streamChunks(stream: ReadableStream<unknown>): ChunkIterator {
  return readerChunks(stream.getReader());
}

/** Iterates over what the reader of a stream gives. */
export function readerChunks(reader: Pick<ReadableStreamDefaultReader<unknown>, "read" | "cancel">): ChunkIterator {
  return {
    async next() {
      const { done, value } = await reader.read();
      return done ? DONE : { done, value: pieceBytes(value) };
    },
    return() {
      // A source that is stuck may never finish cancelling.
      reader.cancel().catch(ignore);
      return Promise.resolve(DONE);
    },
  };
}

/** Takes over a user's source, which may be read much later. A Node stream that failed unheard would end the process. */
export function takeIterator<T>(source: AsyncIterable<T>): AsyncIterator<T> {
  if (isEventStream(source)) source.on("error", ignore);
  return source[Symbol.asyncIterator]();
}

/** Makes a stream that pulls from an iterator only when it is read, unless a strategy lets it read ahead. */
export function chunkStream(
  chunks: AsyncIterator<Uint8Array | string> | Iterator<Uint8Array | string>,
  strategy: QueuingStrategy<Uint8Array> = { highWaterMark: 0 },
): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(stream) {
      const { done, value } = await chunks.next();
      if (done) stream.close();
      else stream.enqueue(typeof value === "string" ? pieceBytes(value) : value);
    },
    cancel: async () => void await chunks.return?.(),
  }, strategy);
}

/** Makes a stream of what `produce` writes. It is called when the stream is first read, and its return ends it. */
export function producedStream(
  produce: (sink: WritableStream<Uint8Array>) => void | Promise<void>,
): ReadableStream<Uint8Array> {
  let running: Promise<void> | undefined;
  let returned = false;
  let resume = ignore;

  async function run(stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    let open = true;
    function close(): void {
      if (open) stream.close();
      open = false;
    }
    await produce(
      new WritableStream({
        write(bytes) {
          const wanted = returned ? undefined : new Promise<void>((resolve) => resume = resolve);
          // A producer may reuse its array once the write has resolved.
          stream.enqueue(copyOf(checkBytes(bytes)));
          return wanted;
        },
        close,
        abort: (reason) => stream.error(reason),
      }),
    );
    // Writes that were not awaited are still queued in the sink; without backpressure they all arrive within this task.
    returned = true;
    resume();
    if (open) await new Promise((resolve) => setTimeout(resolve));
    close();
  }

  return new ReadableStream({
    pull(stream) {
      resume();
      running ??= run(stream).catch((error) => stream.error(error));
    },
    cancel: () => resume(),
  }, { highWaterMark: 0 });
}

/**
 * Ends an iteration without waiting. A user's generator may be stuck, or throw in its `finally`, and nobody is left to
 * hear of that.
 */
export function giveUp(chunks: { return?(): unknown }): void {
  new Promise((resolve) => resolve(chunks.return?.())).catch(ignore);
}
