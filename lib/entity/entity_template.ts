import { producedStream } from "./chunks.ts";
import type { ContentType } from "./content_type.ts";
import { entityOptions, HttpEntity } from "./entity.ts";
import { checkLength, type StreamEntityOptions } from "./stream_entity.ts";

/**
 * A repeatable body that a function writes each time it is wanted.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { EntityTemplate, EntityUtils } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = new EntityTemplate(async (sink) => {
 *   const writer = sink.getWriter();
 *   await writer.write(new TextEncoder().encode("on demand"));
 * });
 * assertEquals(await EntityUtils.toString(entity), "on demand");
 * ```
 */
export class EntityTemplate extends HttpEntity {
  #produce: (sink: WritableStream<Uint8Array>) => void | Promise<void>;
  #contentLength: number;

  /** Takes the function. The body ends when it closes the sink, or when it returns and its promise has resolved. */
  constructor(
    produce: (sink: WritableStream<Uint8Array>) => void | Promise<void>,
    options?: StreamEntityOptions | ContentType | string,
  ) {
    const described = entityOptions(options, "new EntityTemplate(produce, { contentLength, contentType })");
    super(described);
    if (typeof produce !== "function") throw new TypeError("Cannot make an EntityTemplate without a function");
    this.#produce = produce;
    this.#contentLength = checkLength(described.contentLength);
  }

  /** A stream of a new run of the function. */
  get content(): ReadableStream<Uint8Array> {
    return producedStream(this.#produce);
  }

  /** The length that was given, or −1. */
  override get contentLength(): number {
    return this.#contentLength;
  }

  /** Always true. */
  override get isRepeatable(): boolean {
    return true;
  }
}
