import { ContentTooLongError } from "../errors.ts";
import { type ChunkIterator, chunkStream, giveUp } from "./chunks.ts";
import type { HttpEntity } from "./entity.ts";
import { HttpEntityWrapper } from "./entity_wrapper.ts";

/** An entity that fails with `ContentTooLongError` when it is read beyond a limit. */
export class LimitedEntity extends HttpEntityWrapper {
  /** The error, once the limit has been crossed. */
  excess: ContentTooLongError | undefined;
  #maxLength: number;

  constructor(entity: HttpEntity, maxLength: number) {
    super(entity);
    this.#maxLength = maxLength;
  }

  override get content(): ReadableStream<Uint8Array> {
    return chunkStream(this[Symbol.asyncIterator]());
  }

  override [Symbol.asyncIterator](): ChunkIterator {
    const chunks = this.wrappedEntity[Symbol.asyncIterator]();
    let length = 0;
    return {
      next: async () => {
        const step = await chunks.next();
        if (step.done || (length += step.value.length) <= this.#maxLength) return step;
        giveUp(chunks);
        throw this.excess = new ContentTooLongError(this, this.#maxLength);
      },
      return: () => chunks.return(),
    };
  }
}
