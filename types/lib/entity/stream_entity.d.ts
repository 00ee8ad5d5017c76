import type { ContentType } from "./content_type.js";
import { type EntityOptions, HttpEntity } from "./entity.js";
/** Options for an entity whose length cannot be seen from its source. */ export interface StreamEntityOptions extends EntityOptions {
  /** The number of bytes, or −1 if that is unknown. Default −1. */ contentLength?: number;
}
/**
 * A body that can be read once, whose stream and length can be set after it is made.
 */ export declare class BasicHttpEntity extends HttpEntity {
  /** Makes an entity with no content yet. */ constructor(options?: StreamEntityOptions | ContentType | string);
  /** The stream. Asking for it before it is set, or once it is being read or closed, throws `IllegalStateError`. */ get content(): ReadableStream<Uint8Array>;
  set content(content: ReadableStream<Uint8Array>);
  /** The number of bytes, or −1 if that is unknown. */ override get contentLength(): number;
  override set contentLength(length: number);
  /** Cancels the stream, unless a reader holds it. */ override close(): void;
}
/**
 * A body that is read once from a stream or any iterable of bytes, stopping at `contentLength` if that is given.
 */ export declare class InputStreamEntity extends BasicHttpEntity {
  /**
   * Takes over `source`, with options, a content type, or a length and perhaps a content type. If it ends before its
   * length, reading fails with `ConnectionClosedError`.
   */ constructor(source: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Iterable<Uint8Array>, options?: StreamEntityOptions | ContentType | string | number, contentType?: ContentType | string);
}
