import { ParseError, ProtocolError } from "../errors.ts";
import { excerpt } from "../header/syntax.ts";
import { BasicHeaderValueParser } from "../header/value_parser.ts";
import { type AbortOptions, ignore } from "../internal/abort.ts";
import { copyOf } from "../internal/bytes.ts";
import { limitOf } from "../internal/checks.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { blame, blameText } from "./content_fault.ts";
import { ContentType } from "./content_type.ts";
import { checkEntity, type HttpEntity } from "./entity.ts";
import { formOf } from "./form_decoder.ts";
import { parseMultipart, parseUrlEncoded } from "./form_parser.ts";
import { bytesAtHand, forEachChunk, readAll } from "./reading.ts";
import { charsetIn, decodeText } from "./text.ts";

/**
 * Options for reading an entity into memory.
 *
 * @category Bodies
 */
export interface ReadEntityOptions extends AbortOptions {
  /** The most bytes to accept before `ContentTooLongError`, or 0 for no limit. Default 64 MiB. */
  maxLength?: number;
}

/**
 * Options for reading an entity as text.
 *
 * @category Bodies
 */
export interface ReadTextOptions extends ReadEntityOptions {
  /** The charset to use if the content type names none. Default UTF-8. */
  defaultCharset?: string;
}

/**
 * Reads whole entities. A missing entity counts as an empty one, and an entity that fails to be read is closed.
 *
 * @category Start here
 * @example
 * ```ts
 * import { EntityUtils, StringEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new StringEntity("é", { charset: "utf-16be" });
 * assertEquals(await EntityUtils.toByteArray(entity), Uint8Array.of(0, 0xe9));
 * assertEquals(await EntityUtils.toString(entity), "é");
 * ```
 */
export class EntityUtils {
  private constructor() {}

  /**
   * Reads the content into a new array.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   */
  static async toByteArray(entity: HttpEntity | null, options?: ReadEntityOptions): Promise<Uint8Array<ArrayBuffer>> {
    const max = checkRead(entity, unlessIndex(options, arguments[2]), "EntityUtils.toByteArray");
    const bytes = bytesAtHand(entity, max, options?.signal);
    return bytes ? copyOf(bytes) : await readAll(entity!, max, options?.signal);
  }

  /**
   * Reads the content as text, in the charset of its content type. A string in place of the options is the
   * default charset.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, or the charset is unknown.
   */
  static async toString(entity: HttpEntity | null, options?: ReadTextOptions | ContentType | string): Promise<string> {
    if (options instanceof ContentType) options = options.charset ?? undefined;
    if (typeof options === "string") options = { defaultCharset: options };
    const max = checkRead(entity, unlessIndex(options, arguments[2]), "EntityUtils.toString");
    const bytes = bytesAtHand(entity, max, options?.signal) ?? await readAll(entity!, max, options?.signal);
    return textOf(entity, bytes, options?.defaultCharset);
  }

  /**
   * Reads the content as JSON, which may start with a byte-order mark. `T` is not checked.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   * @throws {ParseError} If the content is not JSON.
   */
  static async toJson<T = unknown>(entity: HttpEntity | null, options?: ReadTextOptions): Promise<T> {
    const max = checkRead(entity, unlessIndex(options, arguments[2]), "EntityUtils.toJson");
    const bytes = bytesAtHand(entity, max, options?.signal) ?? await readAll(entity!, max, options?.signal);
    const text = textOf(entity, bytes, options?.defaultCharset);
    try {
      return JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);
    } catch (cause) {
      const reason = text === "" ? "it is empty" : (cause as Error).message;
      throw blame(new ParseError(`Cannot read the body as JSON: ${reason}`, { cause }), entity, 400);
    }
  }

  /**
   * Reads a URL-encoded or a multipart form.
   *
   * Text is in the charset that its part, the content type or a `_charset_` field names, or else in `defaultCharset`. A
   * part with a filename, or with binary content, is a `File`.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   * @throws {ParseError} If the form is malformed.
   * @throws {ProtocolError} With the status 415, if the content is not a form.
   */
  static async toFormData(entity: HttpEntity | null, options?: ReadTextOptions): Promise<FormData> {
    const max = checkRead(entity, unlessIndex(options, arguments[2]), "EntityUtils.toFormData");
    const bytes = bytesAtHand(entity, max, options?.signal) ?? await readAll(entity!, max, options?.signal);
    const type = BasicHeaderValueParser.parseHeaderElement(entity?.contentType?.value ?? "");
    try {
      switch (type.name.toLowerCase()) {
        case "application/x-www-form-urlencoded":
          return formOf(() => parseUrlEncoded(bytes), entity, options?.defaultCharset);
        case "multipart/form-data": {
          const boundary = type.getParameterByName("boundary")?.value ?? "";
          return formOf(() => parseMultipart(bytes, boundary), entity, options?.defaultCharset);
        }
      }
    } catch (error) {
      throw error instanceof ParseError ? blame(error, entity, 400) : error;
    }
    if (type.name === "" && bytes.length === 0) return new FormData();
    const reason = `Cannot read a body of the type ${excerpt(type.name)} as a form`;
    throw blame(new ProtocolError(reason, { status: 415 }), entity, 415);
  }

  /** Reads a streaming entity to its end and drops the bytes, so that its connection can be reused. */
  static async consume(entity: HttpEntity | null, options?: AbortOptions): Promise<void> {
    checkOptions(unlessIndex(options, arguments[2]), "EntityUtils.consume(entity, { signal })");
    if (entity == null || !checkEntity(entity, "EntityUtils.consume").isStreaming) return;
    if (options?.signal?.aborted || !entity.takeArrived(Infinity)) await forEachChunk(entity, options?.signal, ignore);
  }
}

/** Checks the arguments of `call`, and gives the most bytes that it may hold. */
function checkRead(entity: HttpEntity | null, options: ReadEntityOptions | undefined, call: string): number {
  if (entity != null) checkEntity(entity, call);
  if (options !== undefined) checkOptions(options, `${call}(entity, { maxLength, signal })`);
  return limitOf("a maximum length", options?.maxLength, 67108864);
}

function textOf(entity: HttpEntity | null, bytes: Uint8Array, defaultCharset = "UTF-8"): string {
  const declared = charsetIn(entity?.contentType?.value);
  try {
    return decodeText(bytes, declared || defaultCharset);
  } catch (error) {
    throw blameText(error as Error, entity, declared, defaultCharset);
  }
}
