import { ByteArrayBuffer } from "../buffer/byte_array_buffer.ts";
import { ContentTooLongError } from "../errors.ts";
import { abortable } from "../internal/abort.ts";
import { copyOf, EMPTY, joinChunks } from "../internal/bytes.ts";
import { checkBytes } from "../internal/checks.ts";
import { giveUp } from "./chunks.ts";
import { HttpEntity } from "./entity.ts";
import { bytesInMemory } from "./memory_entity.ts";

/** Chunks below this size are gathered, since each array costs far more memory than a few bytes. */
const SMALL_CHUNK = 2048;

/**
 * Begins a read of at most `max` bytes, and gives the whole content if that needs no waiting. The view is valid only
 * until the caller's synchronous code ends, or another entity is read.
 */
export function bytesAtHand(entity: HttpEntity | null, max: number, signal?: AbortSignal): Uint8Array | undefined {
  if (!entity) return EMPTY;
  if (signal?.aborted || entity.contentLength > max) {
    entity.close();
    signal?.throwIfAborted();
    throw new ContentTooLongError(entity, max);
  }
  return entity.takeArrived(max) ?? bytesInMemory(entity);
}

/** Reads the content into a new array. Memory follows the bytes that arrive, never the length that a peer announces. */
export async function readAll(entity: HttpEntity, max: number, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  // A user's source may fill one array again and again, which a connection never does.
  const isReceived = entity.takeArrived !== HttpEntity.prototype.takeArrived;
  const pieces: Uint8Array[] = [];
  const small = new ByteArrayBuffer(0);
  let length = 0;

  function flush(): void {
    if (small.length > 0) pieces.push(small.toByteArray());
    small.clear();
  }

  await forEachChunk(entity, signal, (chunk) => {
    if ((length += chunk.length) > max) throw new ContentTooLongError(entity, max);
    if (chunk.length < SMALL_CHUNK) return void small.append(chunk);
    flush();
    pieces.push(isReceived ? chunk : copyOf(chunk));
  });
  flush();
  return pieces.length === 1 && pieces[0].buffer.byteLength === length
    ? pieces[0] as Uint8Array<ArrayBuffer>
    : joinChunks(pieces);
}

/** Passes each chunk to `take`, and closes the entity if anything fails. */
export async function forEachChunk(
  entity: HttpEntity,
  signal: AbortSignal | undefined,
  take: (chunk: Uint8Array) => void,
): Promise<void> {
  const chunks = entity[Symbol.asyncIterator]();
  try {
    for (let step; !(step = await abortable(chunks.next(), signal)).done;) take(checkBytes(step.value));
  } catch (error) {
    giveUp(chunks);
    entity.close();
    throw error;
  }
}
