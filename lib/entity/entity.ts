import { BasicHeader, type Header } from "../header/header.ts";
import { type HeaderSource, toHeaderList } from "../header/header_list.ts";
import type { AbortOptions } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import { type ChunkIterator, producedStream, streamChunks } from "./chunks.ts";
import { ContentType } from "./content_type.ts";

/**
 * What any entity can say about its content.
 *
 * @category Bodies
 */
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

/** Gives the options of an entity, for which a content type may stand. `usage` shows the right call. */
export function entityOptions<T extends EntityOptions>(
  options: T | ContentType | string | undefined,
  usage: string,
): Partial<T> {
  if (options instanceof ContentType || typeof options === "string" && options.includes("/")) {
    return { contentType: options } as Partial<T>;
  }
  checkOptions(options, usage);
  return options as T | undefined ?? {};
}

/**
 * The body of a message. A subclass supplies {@linkcode content}, and overrides what else it knows.
 *
 * @category Bodies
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
  #typeHeader: Header | undefined;

  /** Describes the content, with options or just its type. */
  constructor(options?: EntityOptions | ContentType | string) {
    this.#options = entityOptions(options, "super({ contentType })");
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
    if (contentType instanceof ContentType) return contentType.toHeader();
    if (!contentType) return null;
    if (this.#typeHeader?.value !== contentType) this.#typeHeader = new BasicHeader("Content-Type", `${contentType}`);
    return this.#typeHeader;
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
    const { trailers } = this.#options;
    return trailers ? toHeaderList(typeof trailers === "function" ? trailers() : trailers) : [];
  }

  /** Writes the content to `sink`, and closes that. An override decides what is sent. */
  async writeTo(sink: WritableStream<Uint8Array>, options: AbortOptions = {}): Promise<void> {
    checkOptions(options, "writeTo(sink, { signal })");
    await this.content.pipeTo(sink, { signal: options.signal });
  }

  /**
   * Consumes a received body that has all arrived, is untouched and has at most `maxLength` bytes. The view is valid
   * only until the caller's synchronous code ends.
   *
   * @internal
   * @ignore
   */
  takeArrived(_maxLength: number): Uint8Array | undefined {
    return undefined;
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

/** Returns `entity` if it is one. An error names `call`, and what to pass instead. */
export function checkEntity(entity: HttpEntity, call: string): HttpEntity {
  if (entity instanceof HttpEntity) return entity;
  const value: object = Object(entity);
  const advice = "entity" in value
    ? `pass the message's entity, as in ${call}(response.entity)`
    : "then" in value
    ? "it is a promise, so await it first"
    : "bodyUsed" in value
    ? "a web Request or Response has its own text() and json()"
    : "wrap it, as in a StringEntity or an InputStreamEntity";
  throw new TypeError(`Cannot call ${call} with a value that is not an HttpEntity: ${advice}`);
}
