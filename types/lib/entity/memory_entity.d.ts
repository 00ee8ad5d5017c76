import { type Charset } from "../buffer/encoding/charset.js";
import { ContentType } from "./content_type.js";
import { type EntityOptions, HttpEntity } from "./entity.js";
/**
 * A repeatable body of bytes in memory.
 */ export declare class ByteArrayEntity extends HttpEntity {
  /** Shares `bytes`, which should not change while the entity is in use. */ constructor(bytes: Uint8Array, options?: EntityOptions | ContentType | string);
  /** The bytes themselves. */ get array(): Uint8Array;
  /** A new stream of a copy of the bytes. */ get content(): ReadableStream<Uint8Array>;
  /** The number of bytes. */ override get contentLength(): number;
  /** Always true. */ override get isRepeatable(): boolean;
}
/** Options for a {@linkcode StringEntity}. */ export interface StringEntityOptions extends EntityOptions {
  /** The charset, which is also named in the content type. Default: that of the content type, or else UTF-8. */ charset?: Charset;
}
/**
 * A repeatable body of text, by default `text/plain` in UTF-8.
 */ export declare class StringEntity extends HttpEntity {
  /**
   * Takes `text`, with options, a content type or a charset. It throws `CharacterCodingError` if the charset cannot
   * carry the text.
   */ constructor(text: string, options?: StringEntityOptions | ContentType | string);
  /** Takes `text`, with its content type and its charset. */ constructor(text: string, contentType: ContentType | string, charset: string);
  /** A new stream of the encoded text. */ get content(): ReadableStream<Uint8Array>;
  /** The number of bytes. */ override get contentLength(): number;
  /** Always true. */ override get isRepeatable(): boolean;
  /** Encodes short text into shared memory, since an array of its own costs a microsecond in Deno. @internal */ transientBytes(): Uint8Array;
}
/**
 * A repeatable body of a value as JSON, by default `application/json`.
 */ export declare class JsonEntity extends StringEntity {
  /** Spells `value` now, as `JSON.stringify` does, or throws `TypeError` if JSON cannot hold it. */ constructor(value: unknown, options?: EntityOptions | ContentType | string);
}
