import type { Header } from "../header/header.ts";
import { chunkStream } from "./chunks.ts";
import { checkEntity, HttpEntity } from "./entity.ts";

/**
 * An entity that takes everything from another, so that a subclass can change just a part.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { HttpEntityWrapper, StringEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Unmeasured extends HttpEntityWrapper {
 *   override get contentLength(): number {
 *     return -1;
 *   }
 * }
 *
 * const entity = new Unmeasured(new StringEntity("text"));
 * assertEquals([entity.contentLength, entity.isRepeatable], [-1, true]);
 * ```
 */
export class HttpEntityWrapper extends HttpEntity {
  /** The entity within. */
  readonly wrappedEntity: HttpEntity;

  /** Wraps `entity`. */
  constructor(entity: HttpEntity) {
    super();
    this.wrappedEntity = checkEntity(entity, `new ${new.target.name}`);
  }

  /** What the wrapped entity would send. */
  get content(): ReadableStream<Uint8Array> {
    const entity = this.wrappedEntity;
    return entity.writeTo === HttpEntity.prototype.writeTo
      ? entity.content
      : chunkStream(entity[Symbol.asyncIterator]());
  }

  /** As for the wrapped entity. */
  override get contentLength(): number {
    return this.wrappedEntity.contentLength;
  }

  /** As for the wrapped entity. */
  override get contentType(): Header | null {
    return this.wrappedEntity.contentType;
  }

  /** As for the wrapped entity. */
  override get contentEncoding(): Header | null {
    return this.wrappedEntity.contentEncoding;
  }

  /** As for the wrapped entity. */
  override get isChunked(): boolean {
    return this.wrappedEntity.isChunked;
  }

  /** As for the wrapped entity. */
  override get isRepeatable(): boolean {
    return this.wrappedEntity.isRepeatable;
  }

  /** As for the wrapped entity. */
  override get isStreaming(): boolean {
    return this.wrappedEntity.isStreaming;
  }

  /** As for the wrapped entity. */
  override get trailers(): readonly Header[] {
    return this.wrappedEntity.trailers;
  }

  /** Closes the wrapped entity. */
  override close(): void {
    this.wrappedEntity.close();
  }
}
