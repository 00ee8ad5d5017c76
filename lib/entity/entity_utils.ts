import { ByteArrayBuffer } from "../buffer/byte_array_buffer.ts";
import { ContentTooLongError } from "../errors.ts";
import { BasicHeaderValueParser } from "../header/value_parser.ts";
import { abortable, type AbortOptions, ignore } from "../internal/abort.ts";
import { copyOf, EMPTY, viewOf } from "../internal/bytes.ts";
import { checkCount } from "../internal/checks.ts";
import type { HttpEntity } from "./entity.ts";
import { decodeText } from "./text.ts";

/** Options for reading an entity into memory. */
export interface ReadEntityOptions extends AbortOptions {
  /** The most bytes to accept before `ContentTooLongError`, or 0 for no limit. Default 64 MiB. */
  maxLength?: number;
}

/** Options for reading an entity as text. */
export interface ReadTextOptions extends ReadEntityOptions {
  /** The charset to use if the content type names none. Default UTF-8. */
  defaultCharset?: string;
}

/**
 * Reads whole entities. A missing entity counts as an empty one, and an entity that fails to be read is closed.
 *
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

  /** Reads the content into a new array. */
  static async toByteArray(
    entity: HttpEntity | null,
    options: ReadEntityOptions = {},
  ): Promise<Uint8Array<ArrayBuffer>> {
    return copyOf(entity ? await readAll(entity, options) : EMPTY);
  }

  /** Reads the content as text in the charset of its content type, or throws `CharacterCodingError`. */
  static async toString(entity: HttpEntity | null, options: ReadTextOptions = {}): Promise<string> {
    if (!entity) return "";
    const bytes = await readAll(entity, options);
    // The element parser takes any text, so a sloppy content type does not cost the body.
    const type = BasicHeaderValueParser.parseHeaderElement(entity.contentType?.value ?? "");
    return decodeText(bytes, type.getParameterByName("charset")?.value || (options.defaultCharset ?? "UTF-8"));
  }

  /** Reads a streaming entity to its end and drops the bytes, so that its connection can be reused. */
  static async consume(entity: HttpEntity | null, options: AbortOptions = {}): Promise<void> {
    if (entity?.isStreaming) await forEachChunk(entity, options.signal, ignore);
  }
}

async function readAll(entity: HttpEntity, { maxLength = 67108864, signal }: ReadEntityOptions): Promise<Uint8Array> {
  const max = checkCount("a maximum length", maxLength) || Infinity;
  if (signal?.aborted || entity.contentLength > max) {
    entity.close();
    signal?.throwIfAborted();
    throw new ContentTooLongError(entity, max);
  }
  // Memory follows the bytes that arrive, never the length that a peer announces.
  const all = new ByteArrayBuffer(0);
  await forEachChunk(entity, signal, (chunk) => {
    if (all.length + chunk.length > max) throw new ContentTooLongError(entity, max);
    all.append(chunk);
  });
  return viewOf(all.array, 0, all.length);
}

async function forEachChunk(
  entity: HttpEntity,
  signal: AbortSignal | undefined,
  take: (chunk: Uint8Array) => void,
): Promise<void> {
  const chunks = entity[Symbol.asyncIterator]();
  try {
    for (let step; !(step = await abortable(chunks.next(), signal)).done;) take(step.value);
  } catch (error) {
    await chunks.return();
    entity.close();
    throw error;
  }
}
