import { copyOf } from "../buffer/bytes.ts";
import { type Charset, encodeText } from "../buffer/charset.ts";
import { checkBytes } from "../buffer/range.ts";
import { chunkStream } from "./chunks.ts";
import { ContentType } from "./content_type.ts";
import { type EntityOptions, HttpEntity } from "./entity.ts";
import { charsetFor } from "./text.ts";

/** Gives the bytes of a plain in-memory entity, so that they need no stream. A subclass may have other ideas. */
export function bytesInMemory(entity: HttpEntity): Uint8Array | undefined {
  const plain = entity.constructor === StringEntity || entity.constructor === ByteArrayEntity;
  return plain ? (entity as ByteArrayEntity).array : undefined;
}

/**
 * A repeatable body of bytes in memory.
 *
 * @example
 * ```ts
 * import { ByteArrayEntity, ContentType } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new ByteArrayEntity(Uint8Array.of(1, 2, 3), { contentType: ContentType.APPLICATION_OCTET_STREAM });
 * assertEquals(entity.contentLength, 3);
 * ```
 */
export class ByteArrayEntity extends HttpEntity {
  #bytes: Uint8Array;

  /** Shares `bytes`, which should not change while the entity is in use. */
  constructor(bytes: Uint8Array, options?: EntityOptions) {
    super(options);
    this.#bytes = checkBytes(bytes);
  }

  /** The bytes themselves. */
  get array(): Uint8Array {
    return this.#bytes;
  }

  /** A new stream of a copy of the bytes. */
  get content(): ReadableStream<Uint8Array> {
    return chunkStream([copyOf(this.#bytes)].values());
  }

  /** The number of bytes. */
  override get contentLength(): number {
    return this.#bytes.length;
  }

  /** Always true. */
  override get isRepeatable(): boolean {
    return true;
  }
}

/** Options for a {@linkcode StringEntity}. */
export interface StringEntityOptions extends EntityOptions {
  /** The charset, which is also named in the content type. Default: that of the content type, or else UTF-8. */
  charset?: Charset;
}

/**
 * A repeatable body of text, by default `text/plain` in UTF-8.
 *
 * @example
 * ```ts
 * import { StringEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new StringEntity("café", { charset: "iso-8859-1" });
 * assertEquals([entity.contentLength, entity.contentType?.value], [4, "text/plain; charset=ISO-8859-1"]);
 * ```
 */
export class StringEntity extends ByteArrayEntity {
  /** Encodes `text`, or throws `CharacterCodingError`. */
  constructor(text: string, options: StringEntityOptions = {}) {
    const { charset, contentType: given = ContentType.TEXT_PLAIN } = options;
    const parsed = typeof given === "string" ? ContentType.parse(given) : given;
    const contentType = charset ? parsed.withCharset(charset.toUpperCase()) : parsed;
    super(encodeText(text, charsetFor(contentType.charset)), { ...options, contentType });
  }
}
