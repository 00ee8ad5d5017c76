import { IllegalStateError } from "../buffer/errors.ts";
import { ConnectionClosedError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { viewOf } from "../internal/bytes.ts";
import { checkBytes, checkRange } from "../internal/checks.ts";
import { chunkStream, streamChunks, takeIterator } from "./chunks.ts";
import type { ContentType } from "./content_type.ts";
import { type EntityOptions, entityOptions, HttpEntity } from "./entity.ts";

/**
 * Options for an entity whose length cannot be seen from its source.
 *
 * @category Bodies
 */
export interface StreamEntityOptions extends EntityOptions {
  /** The number of bytes, or −1 if that is unknown. Default −1. */
  contentLength?: number;
}

/** Returns the checked `contentLength` option. */
export function checkLength(length = -1): number {
  return checkRange("a content length", length, -1, Number.MAX_SAFE_INTEGER);
}

/**
 * A body that can be read once, whose stream and length can be set after it is made.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { BasicHttpEntity, EntityUtils } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new BasicHttpEntity();
 * entity.content = new Blob(["late"]).stream();
 * entity.contentLength = 4;
 * assertEquals(await EntityUtils.toString(entity), "late");
 * ```
 */
export class BasicHttpEntity extends HttpEntity {
  #content: ReadableStream<Uint8Array> | undefined;
  #contentLength: number;

  /** Makes an entity with no content yet. */
  constructor(options?: StreamEntityOptions | ContentType | string) {
    const described = entityOptions(
      options,
      "new InputStreamEntity(stream), or new BasicHttpEntity({ contentLength })",
    );
    super(described);
    this.#contentLength = checkLength(described.contentLength);
  }

  /** The stream. Asking for it before it is set, or once it is being read or closed, throws `IllegalStateError`. */
  get content(): ReadableStream<Uint8Array> {
    if (this.#content && !this.#content.locked) return this.#content;
    throw new IllegalStateError("Cannot read an entity that has no content, or whose content was already taken");
  }

  set content(content: ReadableStream<Uint8Array>) {
    this.#content = content;
  }

  /** The number of bytes, or −1 if that is unknown. */
  override get contentLength(): number {
    return this.#contentLength;
  }

  override set contentLength(length: number) {
    this.#contentLength = checkLength(length);
  }

  /** Cancels the stream, unless a reader holds it. */
  override close(): void {
    this.#content?.cancel().catch(ignore);
    this.#content = undefined;
  }
}

/**
 * A body that is read once from a stream or any iterable. It stops at `contentLength`, if that is given.
 *
 * A stream or an async iterable may also give text, which is sent as UTF-8.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { EntityUtils, InputStreamEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new InputStreamEntity(new Blob(["abcdef"]).stream(), { contentLength: 3 });
 * assertEquals(await EntityUtils.toString(entity), "abc");
 * ```
 */
export class InputStreamEntity extends BasicHttpEntity {
  /**
   * Takes over `source`, with options, a content type, or a length and perhaps a content type. If it ends before its
   * length, reading fails with `ConnectionClosedError`.
   */
  constructor(
    source: ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>,
    options?: StreamEntityOptions | ContentType | string | number,
    contentType?: ContentType | string,
  ) {
    const usage = "new InputStreamEntity(stream, { contentLength, contentType })";
    super(
      typeof options === "number"
        ? { ...entityOptions(contentType, usage), contentLength: options }
        : { contentType, ...entityOptions(options, usage) },
    );
    if (!isByteSource(source)) {
      throw new TypeError(
        "Cannot make an InputStreamEntity without a stream or an iterable of Uint8Arrays: " +
          "for text or bytes, use a StringEntity or a ByteArrayEntity",
      );
    }
    const stream = "getReader" in source
      ? source as ReadableStream<Uint8Array>
      : chunkStream(Symbol.asyncIterator in source ? takeIterator(source) : onlyBytes(source));
    this.content = this.contentLength < 0 ? stream : exactly(this.contentLength, stream);
  }
}

/** Tells whether a value is a stream, or an iterable that could yield arrays of bytes. */
function isByteSource(value: unknown): boolean {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value) &&
    ("getReader" in value || Symbol.asyncIterator in value || Symbol.iterator in value);
}

function* onlyBytes(source: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const piece of source) yield checkBytes(piece);
}

function exactly(length: number, stream: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  const chunks = streamChunks(stream);
  let left = length;
  return chunkStream({
    async next() {
      if (left === 0) return chunks.return();
      const { done, value } = await chunks.next();
      if (done) throw new ConnectionClosedError(`The stream ended after ${length - left} of ${length} bytes`);
      const count = Math.min(value.length, left);
      left -= count;
      return { done: false, value: viewOf(value, 0, count) };
    },
    return: chunks.return,
  });
}
