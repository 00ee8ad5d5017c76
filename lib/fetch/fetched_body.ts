import { type ChunkIterator, chunkStream, DONE, giveUp, streamChunks } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { abortable } from "../internal/abort.ts";
import { copyOf } from "../internal/bytes.ts";
import type { Decompressor } from "./codings.ts";

/** What a body needs of the call that fetched it. */
export interface Fetching {
  readonly url: URL;
  readonly signal: AbortSignal | undefined;
  readonly decompressor: Decompressor;
}

/**
 * How far a body is read before anybody asks. Programs written for `fetch` often leave a short one unread, and a retry
 * leaves any error page, which must not cost them a connection of the pool.
 */
const READ_AHEAD = 65536;
const ERROR_READ_AHEAD = 4194304;

/** Frees the connection of a longer body that was dropped unread. */
let abandoned: FinalizationRegistry<ChunkIterator> | undefined;

/** Gives what a failed fetch rejects with: the reason of its signal, or a `TypeError` whose cause is our error. */
export function fetchFailure(cause: unknown, url: URL, signal: AbortSignal | undefined): unknown {
  if (signal?.aborted) return signal.reason;
  return new TypeError(`Cannot fetch from ${url.origin}: ${cause instanceof Error ? cause.message : cause}`, { cause });
}

/** Makes the body of a fetched `Response`, with `codings` undone. `new Response` must be given it at once. */
export function fetchedBody(
  entity: HttpEntity,
  codings: readonly string[],
  status: number,
  { url, signal, decompressor }: Fetching,
): BodyInit {
  const arrived = entity.takeArrived(Infinity);
  if (arrived && codings.length === 0 && !signal) return arrived as Uint8Array<ArrayBuffer>;
  const strategy = {
    highWaterMark: status < 400 ? READ_AHEAD : ERROR_READ_AHEAD,
    size: (chunk: Uint8Array) => chunk.length,
  };
  const source = arrived ? once(copyOf(arrived)) : streamChunks(chunkStream(entity[Symbol.asyncIterator](), strategy));
  const chunks = codings.reduceRight(decompressor.decompress, source);
  const stream = chunkStream({
    next: () =>
      abortable(chunks.next(), signal).catch((error) => {
        giveUp(chunks);
        throw fetchFailure(error, url, signal);
      }),
    return: chunks.return,
  });
  if (!arrived) (abandoned ??= new FinalizationRegistry(giveUp)).register(stream, chunks);
  return stream;
}

function once(bytes: Uint8Array): ChunkIterator {
  const steps = (bytes.length > 0 ? [bytes] : []).values();
  return { next: () => Promise.resolve(steps.next()), return: () => Promise.resolve(DONE) };
}
