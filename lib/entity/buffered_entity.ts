import { copyOf } from "../internal/bytes.ts";
import { checkOptions } from "../internal/options.ts";
import { chunkStream } from "./chunks.ts";
import type { HttpEntity } from "./entity.ts";
import { EntityUtils, type ReadEntityOptions } from "./entity_utils.ts";
import { HttpEntityWrapper } from "./entity_wrapper.ts";

/**
 * Makes any entity repeatable, by holding its content in memory. One that is repeatable already is passed through.
 *
 * @category Bodies
 * @example
 * ```ts
 * import { BufferedHttpEntity, EntityUtils, InputStreamEntity } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const entity = await BufferedHttpEntity.from(new InputStreamEntity(new Blob(["twice"]).stream()));
 * assertEquals(entity.contentLength, 5);
 * assertEquals(await EntityUtils.toString(entity), await EntityUtils.toString(entity));
 * ```
 */
export class BufferedHttpEntity extends HttpEntityWrapper {
  #options: ReadEntityOptions | undefined;
  #loading: Promise<Uint8Array> | undefined;
  #length: number | undefined;

  /** Reads `entity` whole when the content is first wanted. */
  constructor(entity: HttpEntity, options?: ReadEntityOptions) {
    super(entity);
    checkOptions(options, "new BufferedHttpEntity(entity, { maxLength })");
    this.#options = options;
  }

  /** Reads `entity` whole now, so that its length is known and its connection is free. */
  static async from(entity: HttpEntity, options?: ReadEntityOptions): Promise<BufferedHttpEntity> {
    const buffered = new BufferedHttpEntity(entity, options);
    if (!entity.isRepeatable) await buffered.#load();
    return buffered;
  }

  /** A new stream of the content. */
  override get content(): ReadableStream<Uint8Array> {
    return this.wrappedEntity.isRepeatable ? super.content : chunkStream(this.#replay());
  }

  /** The number of bytes held, or what the wrapped entity says until they are. */
  override get contentLength(): number {
    return this.#length ?? super.contentLength;
  }

  /** As for the wrapped entity, but false once the content is held and has no trailers. */
  override get isChunked(): boolean {
    return this.#length === undefined ? super.isChunked : this.trailers.length > 0;
  }

  /** Always true. */
  override get isRepeatable(): boolean {
    return true;
  }

  /** As for the wrapped entity, but false once the content is held. */
  override get isStreaming(): boolean {
    return this.#length === undefined && super.isStreaming;
  }

  async *#replay(): AsyncGenerator<Uint8Array> {
    yield copyOf(await this.#load());
  }

  async #load(): Promise<Uint8Array> {
    const bytes = await (this.#loading ??= EntityUtils.toByteArray(this.wrappedEntity, this.#options));
    this.#length = bytes.length;
    return bytes;
  }
}
