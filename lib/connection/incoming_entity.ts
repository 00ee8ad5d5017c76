import { IllegalStateError } from "../buffer/errors.ts";
import type { BodyFraming } from "../codec/framing.ts";
import { type ChunkIterator, chunkStream, DONE } from "../entity/chunks.ts";
import { HttpEntity } from "../entity/entity.ts";
import type { Header } from "../header/header.ts";
import type { HttpMessage } from "../message/message.ts";
import type { BodyReader } from "./body_reader.ts";

/** The body of a received message, which stays on the connection until it is read. */
export class IncomingEntity extends HttpEntity {
  #message: HttpMessage;
  #framing: BodyFraming;
  #reader: BodyReader;
  #stream: ReadableStream<Uint8Array> | undefined;
  #isTaken = false;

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
      next: () => this.#reader.read().then((value) => value ? { done: false, value } : DONE),
      return: () => (this.close(), Promise.resolve(DONE)),
    };
  }
}
