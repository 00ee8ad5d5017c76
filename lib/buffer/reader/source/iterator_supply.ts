import { ignore } from "../../../internal/abort.ts";
import { bytesOf } from "../../../internal/bytes.ts";
import type { Supply } from "./supply.ts";

type Piece = ArrayBufferView | ArrayBufferLike;

/** Supplies the pieces of a sync or async iterator. */
export function fromIterator(iterator: Iterator<Piece> | AsyncIterator<Piece>): Supply {
  let isWaiting = false;
  // An iterator that has thrown says afterwards that it is done, which would pass for a clean end.
  let failure: { error: unknown } | undefined;
  return {
    async next() {
      if (failure) throw failure.error;
      isWaiting = true;
      try {
        const { done, value } = await iterator.next();
        return done ? null : bytesOf(value);
      } catch (error) {
        failure = { error };
        throw error;
      } finally {
        isWaiting = false;
      }
    },
    close() {
      const ended = Promise.resolve(iterator.return?.()).catch(ignore);
      // A generator ends only after the piece that it is waiting for, which may never come.
      return isWaiting ? undefined : ended;
    },
  };
}

/** Supplies the pieces of a web stream, which stays locked until it is closed or detached. */
export function fromStream(stream: ReadableStream<Piece>): Supply {
  const reader = stream.getReader();
  return {
    ...fromIterator({ next: () => reader.read() as Promise<IteratorResult<Piece>> }),
    close() {
      // Nobody waits for this, since one branch of a tee is cancelled only when the other is too.
      reader.cancel().catch(ignore);
      reader.releaseLock();
    },
    detach: () => reader.releaseLock(),
  };
}
