import { type AbortOptions } from "../internal/abort.js";
import { ContentType } from "./content_type.js";
import { type HttpEntity } from "./entity.js";
/** Options for reading an entity into memory. */ export interface ReadEntityOptions extends AbortOptions {
  /** The most bytes to accept before `ContentTooLongError`, or 0 for no limit. Default 64 MiB. */ maxLength?: number;
}
/** Options for reading an entity as text. */ export interface ReadTextOptions extends ReadEntityOptions {
  /** The charset to use if the content type names none. Default UTF-8. */ defaultCharset?: string;
}
/**
 * Reads whole entities. A missing entity counts as an empty one, and an entity that fails to be read is closed.
 */ export declare class EntityUtils {
  private constructor();
  /** Reads the content into a new array. */ static toByteArray(entity: HttpEntity | null, options?: ReadEntityOptions): Promise<Uint8Array<ArrayBuffer>>;
  /**
   * Reads the content as text in the charset of its content type, or throws `CharacterCodingError`. A charset may stand
   * for the options, as the default.
   */ static toString(entity: HttpEntity | null, options?: ReadTextOptions | ContentType | string): Promise<string>;
  /** Reads the content as JSON, which may start with a byte-order mark, or throws `ParseError`. `T` is not checked. */ static toJson<T = unknown>(entity: HttpEntity | null, options?: ReadTextOptions): Promise<T>;
  /**
   * Reads a URL-encoded or a multipart form, or throws `ParseError`. Content of another type is a `ProtocolError` with
   * the status 415.
   */ static toFormData(entity: HttpEntity | null, options?: ReadTextOptions): Promise<FormData>;
  /** Reads a streaming entity to its end and drops the bytes, so that its connection can be reused. */ static consume(entity: HttpEntity | null, options?: AbortOptions): Promise<void>;
}
