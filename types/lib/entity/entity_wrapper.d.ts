import type { Header } from "../header/header.js";
import { HttpEntity } from "./entity.js";
/**
 * An entity that takes everything from another, so that a subclass can change just a part.
 */ export declare class HttpEntityWrapper extends HttpEntity {
  /** The entity within. */ readonly wrappedEntity: HttpEntity;
  /** Wraps `entity`. */ constructor(entity: HttpEntity);
  /** What the wrapped entity would send. */ get content(): ReadableStream<Uint8Array>;
  /** As for the wrapped entity. */ override get contentLength(): number;
  /** As for the wrapped entity. */ override get contentType(): Header | null;
  /** As for the wrapped entity. */ override get contentEncoding(): Header | null;
  /** As for the wrapped entity. */ override get isChunked(): boolean;
  /** As for the wrapped entity. */ override get isRepeatable(): boolean;
  /** As for the wrapped entity. */ override get isStreaming(): boolean;
  /** As for the wrapped entity. */ override get trailers(): readonly Header[];
  /** Closes the wrapped entity. */ override close(): void;
}
