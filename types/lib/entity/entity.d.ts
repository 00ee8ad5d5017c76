import { type Header } from "../header/header.js";
import { type HeaderSource } from "../header/header_list.js";
import type { AbortOptions } from "../internal/abort.js";
import { type ChunkIterator } from "./chunks.js";
import { ContentType } from "./content_type.js";
/** What any entity can say about its content. */ export interface EntityOptions {
  /** The value for `Content-Type`. */ contentType?: ContentType | string;
  /** The value for `Content-Encoding`. */ contentEncoding?: string;
  /** Whether to send chunks even if the length is known. Default: whether there are trailers. */ chunked?: boolean;
  /** The fields to send after the content, or a function that is asked for them once the content has been sent. */ trailers?: HeaderSource | (() => HeaderSource);
}
/**
 * The body of a message. A subclass supplies {@linkcode content}, and overrides what else it knows.
 */ export declare abstract class HttpEntity implements AsyncIterable<Uint8Array> {
  /** Describes the content, with options or just its type. */ constructor(options?: EntityOptions | ContentType | string);
  /** The bytes: a new stream each time if the entity is repeatable, and otherwise the same one. */ abstract get content(): ReadableStream<Uint8Array>;
  /** The number of bytes, or −1 if that is unknown. */ get contentLength(): number;
  /** The `Content-Type` header. */ get contentType(): Header | null;
  /** The `Content-Encoding` header. */ get contentEncoding(): Header | null;
  /** Whether the content came in chunks, or should go in chunks even if its length is known. */ get isChunked(): boolean;
  /** Whether the content can be read more than once. */ get isRepeatable(): boolean;
  /** Whether the content comes from a stream that must be read to its end or closed. */ get isStreaming(): boolean;
  /** The fields after the content, known once that has been read. */ get trailers(): readonly Header[];
  /** Writes the content to `sink`, and closes that. An override decides what is sent. */ writeTo(sink: WritableStream<Uint8Array>, options?: AbortOptions): Promise<void>;
  /**
   * Consumes a received body that has all arrived, is untouched and has at most `maxLength` bytes. The view is valid
   * only until the caller's synchronous code ends.
   *
   * @internal
   */ takeArrived(_maxLength: number): Uint8Array | undefined;
  /** Gives up what is unread, and frees what the entity holds. It is safe to call again. */ close(): void;
  /** Calls {@linkcode close}. */ [Symbol.dispose](): void;
  /** Yields the content in pieces. For a received body this is faster than {@linkcode content}. */ [Symbol.asyncIterator](): ChunkIterator;
}
