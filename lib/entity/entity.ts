import { BasicHeader, type Header } from "../header/header.ts";
import { type HeaderSource, toHeaderList } from "../header/header_list.ts";
import type { AbortOptions } from "../internal/abort.ts";
import { type ChunkIterator, producedStream, streamChunks } from "./chunks.ts";
import type { ContentType } from "./content_type.ts";

/** What any entity can say about its content. */
export interface EntityOptions {
  /** The value for `Content-Type`. */
  contentType?: ContentType | string;
  /** The value for `Content-Encoding`. */
  contentEncoding?: string;
  /** Whether to send chunks even if the length is known. Default: whether there are trailers. */
  chunked?: boolean;
  /** The fields to send after the content, or a function that is asked for them once the content has been sent. */
  trailers?: HeaderSource | (() => HeaderSource);
}

/**
 * The body of a message. A subclass supplies {@linkcode content}, and overrides what else it knows.
 *
 * @example
 * ```ts
 * import { EntityUtils, HttpEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Greeting extends HttpEntity {
 *   get content(): ReadableStream<Uint8Array> {
 *     return new Blob(["hello"]).stream();
 *   }
 * }
 *
 * assertEquals(await EntityUtils.toString(new Greeting({ contentType: "text/plain" })), "hello");
 * ```
 */
export abstract class HttpEntity implements AsyncIterable<Uint8Array> {
  #options: EntityOptions;

  /** Describes the content. */
  constructor(options: EntityOptions = {}) {
    this.#options = options;
  }

  /** The bytes: a new stream each time if the entity is repeatable, and otherwise the same one. */
  abstract get content(): ReadableStream<Uint8Array>;

  /** The number of bytes, or −1 if that is unknown. */
  get contentLength(): number {
    return -1;
  }

  /** The `Content-Type` header. */
  get contentType(): Header | null {
    const { contentType } = this.#options;
    return contentType ? new BasicHeader("Content-Type", contentType.toString()) : null;
  }

  /** The `Content-Encoding` header. */
  get contentEncoding(): Header | null {
    const { contentEncoding } = this.#options;
    return contentEncoding ? new BasicHeader("Content-Encoding", contentEncoding) : null;
  }

  /** Whether the content came in chunks, or should go in chunks even if its length is known. */
  get isChunked(): boolean {
    return this.#options.chunked ?? this.#options.trailers !== undefined;
  }

  /** Whether the content can be read more than once. */
  get isRepeatable(): boolean {
    return false;
  }

  /** Whether the content comes from a stream that must be read to its end or closed. */
  get isStreaming(): boolean {
    return !this.isRepeatable;
  }

  /** The fields after the content, known once that has been read. */
  get trailers(): readonly Header[] {
    const { trailers = [] } = this.#options;
    return toHeaderList(typeof trailers === "function" ? trailers() : trailers);
  }

  /** Writes the content to `sink`, and closes that. An override decides what is sent. */
  async writeTo(sink: WritableStream<Uint8Array>, options: AbortOptions = {}): Promise<void> {
    await this.content.pipeTo(sink, { signal: options.signal });
  }

  /** Gives up what is unread, and frees what the entity holds. It is safe to call again. */
  close(): void {}

  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Yields the content in pieces. For a received body this is faster than {@linkcode content}. */
  [Symbol.asyncIterator](): ChunkIterator {
    const overridden = this.writeTo !== HttpEntity.prototype.writeTo;
    return streamChunks(overridden ? producedStream((sink) => this.writeTo(sink)) : this.content);
  }
}
