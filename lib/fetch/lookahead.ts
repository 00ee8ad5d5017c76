import { isBinary, pieceBytes } from "../entity/chunks.ts";
import { abortable } from "../internal/abort.ts";
import { joinChunks } from "../internal/bytes.ts";

/** What a read of a body gives. */
export type Read = ReadableStreamReadResult<Uint8Array>;

/** A source that gives nothing but empty pieces must not fill the memory. */
const MAX_EMPTY_READS = 256;

/** The reader of a body, which can look at its first bytes and still give all of them. */
export class Lookahead {
  #reader: ReadableStreamDefaultReader<unknown>;
  /** The reads that were begun and are still to be given. A failed one stays here too, for whoever reads the body. */
  #ahead: Promise<Read>[] = [];

  constructor(body: ReadableStream<unknown>) {
    this.#reader = body.getReader();
  }

  /** Gives at least `count` bytes, or fewer if that is all; `undefined` if the body fails or the signal fires first. */
  async peek(count: number, signal: AbortSignal): Promise<Uint8Array | undefined> {
    const chunks = [];
    for (let length = 0; length < count;) {
      if (chunks.length > length + MAX_EMPTY_READS) return undefined;
      const pending: Promise<Read> = this.#ahead[chunks.length] ??= this.#reader.read().then(asBytes);
      const read = await abortable(pending, signal).catch(() => undefined);
      if (read?.done) break;
      if (!(read?.value instanceof Uint8Array)) return undefined;
      chunks.push(read.value);
      length += read.value.length;
    }
    return chunks.length === 1 ? chunks[0] : joinChunks(chunks);
  }

  /** Reads on. The piece is as the source gave it, which may be other than bytes. */
  read(): Promise<Read> {
    return this.#ahead.shift() ?? this.#reader.read() as Promise<Read>;
  }

  /** Has these reads given again, before any other. */
  unread(reads: Promise<Read>[]): void {
    this.#ahead.unshift(...reads);
  }

  /** Gives the rest, with each piece as bytes. */
  rest(): Pick<ReadableStreamDefaultReader<Uint8Array>, "read" | "cancel"> {
    return { read: () => this.read().then(asBytes), cancel: () => this.#reader.cancel() };
  }
}

/** `Bun.serve` also sends a stream of text or of any kind of binary data, and programs written for it rely on that. */
function asBytes(read: ReadableStreamReadResult<unknown>): Read {
  const { done, value } = read;
  if (done || value instanceof Uint8Array) return read as Read;
  return typeof value === "string" || isBinary(value) ? { done, value: pieceBytes(value) } : read as Read;
}
