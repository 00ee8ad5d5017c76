import { IllegalStateError } from "../buffer/errors.ts";
import type { BodyFraming } from "../codec/framing.ts";
import { type ChunkIterator, chunkStream, DONE } from "../entity/chunks.ts";
import { HttpEntity } from "../entity/entity.ts";
import { ContentTooLongError } from "../errors.ts";
import type { Header } from "../header/header.ts";
import type { HttpMessage } from "../message/message.ts";
import type { BodyReader } from "./body_reader.ts";

/** The body of a received message, which stays on the connection until it is read. */
export class IncomingEntity extends HttpEntity {
  /** The error, once the body has been read beyond its limit. */
  excess: ContentTooLongError | undefined;
  #message: HttpMessage;
  #framing: BodyFraming;
  #reader: BodyReader;
  #stream: ReadableStream<Uint8Array> | undefined;
  #isTaken = false;
  #maxLength = Infinity;

  constructor(message: HttpMessage, framing: BodyFraming, reader: BodyReader) {
    super();
    this.#message = message;
    this.#framing = framing;
    this.#reader = reader;
  }

  get content(): ReadableStream<Uint8Array> {
    return this.#stream ??= chunkStream(this[Symbol.asyncIterator]());
  }

  override get contentLength(): number {
    return typeof this.#framing === "number" ? this.#framing : -1;
  }

  override get contentType(): Header | null {
    return this.#message.getFirstHeader("Content-Type");
  }

  override get contentEncoding(): Header | null {
    return this.#message.getFirstHeader("Content-Encoding");
  }

  override get isChunked(): boolean {
    return this.#framing === "chunked";
  }

  /** False once nothing is left on the connection, so that consuming what was read already is not an error. */
  override get isStreaming(): boolean {
    return this.#reader.hasMore;
  }

  override get trailers(): readonly Header[] {
    return this.#reader.trailers ?? [];
  }

  /** Whether anybody has begun to read it, or has made ready to. */
  get isTaken(): boolean {
    return this.#isTaken;
  }

  /** Whether a read has begun, and has not been given up. */
  get isBeingRead(): boolean {
    return this.#reader.use === "reading";
  }

  /** Whether a read is waiting for the peer. */
  get isAwaited(): boolean {
    return this.#reader.isAwaited;
  }

  /** Moves what has arrived into memory, where it can be read after the exchange. */
  preload(): void {
    this.#reader.preload();
  }

  /** Waits while a read that has begun goes on. It holds up to `maxAhead` bytes for a slow reader. */
  followRead(maxAhead: number): Promise<void> {
    return this.#reader.followRead(maxAhead);
  }

  /** Fails with `ContentTooLongError` beyond `maxLength` bytes: now if the length is known, and otherwise in a read. */
  limit(maxLength: number): void {
    if (this.contentLength > maxLength) throw new ContentTooLongError(this, maxLength);
    this.#maxLength = maxLength;
  }

  override takeArrived(maxLength: number): Uint8Array | undefined {
    if (this.#isTaken) return undefined;
    const bytes = this.#reader.takeWhole(maxLength);
    this.#isTaken = bytes !== undefined;
    return bytes;
  }

  override close(): void {
    this.#reader.abandon();
  }

  override [Symbol.asyncIterator](): ChunkIterator {
    if (this.#stream?.locked === false) return super[Symbol.asyncIterator]();
    if (this.#isTaken) {
      throw new IllegalStateError("Cannot read a received body twice: wrap it in a BufferedHttpEntity");
    }
    this.#isTaken = true;
    return {
      next: () => this.#reader.read().then((value) => this.#step(value)),
      return: () => (this.close(), Promise.resolve(DONE)),
    };
  }

  #step(value: Uint8Array | null): IteratorResult<Uint8Array, undefined> {
    if (this.#reader.length <= this.#maxLength) return value ? { done: false, value } : DONE;
    this.close();
    throw this.excess ??= new ContentTooLongError(this, this.#maxLength);
  }
}
