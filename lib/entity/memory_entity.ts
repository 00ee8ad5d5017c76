import { type Charset, type CharsetCodec, codecOf } from "../buffer/encoding/charset.ts";
import { copyOf, viewOf } from "../internal/bytes.ts";
import { checkBytes } from "../internal/checks.ts";
import { chunkStream } from "./chunks.ts";
import { ContentType } from "./content_type.ts";
import { type EntityOptions, entityOptions, HttpEntity } from "./entity.ts";
import { charsetFor } from "./text.ts";

const STRING_USAGE = "new StringEntity(text, { contentType, charset })";

const SCRATCH_SIZE = 16384;
let scratch: Uint8Array | undefined;

/**
 * Gives the bytes of a plain in-memory entity, so that they need no stream; a subclass may have other ideas.
 *
 * The bytes of a short string are valid only until the next call.
 */
export function bytesInMemory(entity: HttpEntity): Uint8Array | undefined {
  const type = entity.constructor;
  if (type === StringEntity || type === JsonEntity) {
    return (entity as StringEntity).transientBytes();
  }
  return type === ByteArrayEntity ? (entity as ByteArrayEntity).array : undefined;
}

/** Makes an entity of bytes, or of text as Fetch encodes it: in UTF-8, whatever its content type says or lacks. */
export function memoryEntity(source: string | Uint8Array, options: EntityOptions): HttpEntity {
  if (typeof source !== "string") return new ByteArrayEntity(source, options);
  return new StringEntity(source.toWellFormed(), new SettledText(options));
}

/**
 * A repeatable body of bytes in memory.
 *
 * @category Bodies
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
  constructor(bytes: Uint8Array, options?: EntityOptions | ContentType | string) {
    super(entityOptions(options, "new ByteArrayEntity(bytes.subarray(start, end), { contentType })"));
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

/**
 * Options for a {@linkcode StringEntity}.
 *
 * @category Bodies
 */
export interface StringEntityOptions extends EntityOptions {
  /** The charset, which is also named in the content type. Default: that of the content type, or else UTF-8. */
  charset?: Charset;
}

/**
 * A repeatable body of text, by default `text/plain` in UTF-8.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { StringEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new StringEntity("café", { charset: "iso-8859-1" });
 * assertEquals([entity.contentLength, entity.contentType?.value], [4, "text/plain; charset=ISO-8859-1"]);
 * ```
 */
export class StringEntity extends HttpEntity {
  #text: string;
  #codec: CharsetCodec;
  #length: number;
  #bytes: Uint8Array | undefined;

  /**
   * Takes `text`, with options, a content type or a charset. It throws `CharacterCodingError` if the charset cannot
   * carry the text.
   */
  constructor(text: string, options?: StringEntityOptions | ContentType | string);
  /** Takes `text`, with its content type and its charset. */
  constructor(text: string, contentType: ContentType | string, charset: string);
  constructor(text: string, options?: StringEntityOptions | ContentType | string, charsetName?: string) {
    if (typeof charsetName === "string") {
      options = { ...entityOptions(options, STRING_USAGE), charset: charsetFor(charsetName) };
    }
    const { described, charset } = settle(options, PLAIN_TEXT, STRING_USAGE);
    super(described);
    this.#text = text;
    this.#codec = codecOf(charset);
    this.#length = this.#codec.measure(text);
  }

  /** A new stream of the encoded text. */
  get content(): ReadableStream<Uint8Array> {
    return chunkStream([copyOf(this.transientBytes())].values());
  }

  /** The number of bytes. */
  override get contentLength(): number {
    return this.#length;
  }

  /** Always true. */
  override get isRepeatable(): boolean {
    return true;
  }

  /**
   * Encodes short text into shared memory, since an array of its own costs a microsecond in Deno.
   *
   * @internal
   * @ignore
   */
  transientBytes(): Uint8Array {
    if (this.#length <= SCRATCH_SIZE) {
      scratch ??= new Uint8Array(SCRATCH_SIZE);
      return viewOf(scratch, 0, this.#codec.write(this.#text, scratch, 0));
    }
    if (!this.#bytes) this.#codec.write(this.#text, this.#bytes = new Uint8Array(this.#length), 0);
    return this.#bytes;
  }
}

/**
 * A repeatable body of a value as JSON, by default `application/json`.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { EntityUtils, JsonEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new JsonEntity({ id: 7 });
 * assertEquals([entity.contentLength, entity.contentType?.value], [8, "application/json"]);
 * assertEquals(await EntityUtils.toJson(entity), { id: 7 });
 * ```
 */
export class JsonEntity extends StringEntity {
  /** Spells `value` now, as `JSON.stringify` does, or throws `TypeError` if JSON cannot hold it. */
  constructor(value: unknown, options?: EntityOptions | ContentType | string) {
    const text = JSON.stringify(value);
    if (text === undefined) throw new TypeError(`Cannot write this ${typeof value} value as JSON`);
    super(text, settle(options, JSON_TEXT, "new JsonEntity(value, { contentType })"));
  }
}

/** The options of a text entity, with its charset settled. */
class SettledText {
  readonly described: EntityOptions;
  readonly charset: Charset;

  constructor(described: EntityOptions, charset: Charset = "utf-8") {
    this.described = described;
    this.charset = charset;
  }
}

// A bundler drops a pure call, but not the reading of a property in its arguments.
const PLAIN_TEXT = /* @__PURE__ */ (() => new SettledText({ contentType: ContentType.TEXT_PLAIN }))();
const JSON_TEXT = /* @__PURE__ */ (() => new SettledText({ contentType: ContentType.APPLICATION_JSON }))();

/** Settles the charset, and makes the content type name one that was asked for. */
function settle(
  options: StringEntityOptions | ContentType | string | undefined,
  defaults: SettledText,
  usage: string,
): SettledText {
  if (options === undefined) return defaults;
  if (options instanceof SettledText) return options;
  if (typeof options === "string" && !options.includes("/")) options = { charset: charsetFor(options) };
  const described = entityOptions(options, usage);
  const { charset, contentType = defaults.described.contentType! } = described;
  const parsed = typeof contentType === "string" ? ContentType.parse(contentType) : contentType;
  const type = charset ? parsed.withCharset(charset.toUpperCase()) : parsed;
  return new SettledText({ ...described, contentType: type }, charsetFor(type.charset));
}
