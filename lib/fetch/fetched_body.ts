import { type ChunkIterator, chunkStream, DONE, readerChunks } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { copyOf } from "../internal/bytes.ts";
import type { Decompressor } from "./codings.ts";
import { watchedStream } from "./watched_stream.ts";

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
  const ahead = arrived ? undefined : chunkStream(entity[Symbol.asyncIterator](), strategy).getReader();
  const source = ahead ? readerChunks(ahead) : once(copyOf(arrived!));
  return watchedStream(codings.reduceRight(decompressor.decompress, source), {
    signal,
    sourceClosed: ahead?.closed,
    failure: (cause) => fetchFailure(cause, url, signal),
  });
}

function once(bytes: Uint8Array): ChunkIterator {
  const steps = (bytes.length > 0 ? [bytes] : []).values();
  return { next: () => Promise.resolve(steps.next()), return: () => Promise.resolve(DONE) };
}
