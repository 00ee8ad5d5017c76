import { bytesOf } from "../../../internal/bytes.ts";
import { wrongType } from "../../../internal/checks.ts";
import { isEventStream } from "../event_stream.ts";
import { fromEvents } from "./event_supply.ts";
import { fromSeekingFile, isSeekingFile } from "./file_supply.ts";
import { HandleSupply, isFileHandle } from "./handle_supply.ts";
import { fromIterator, fromStream } from "./iterator_supply.ts";
import { fromBlob, fromBytes, isBlob } from "./memory_supply.ts";
import { type Readable, ReadSupply } from "./read_supply.ts";
import type { Supply } from "./supply.ts";

/**
 * What a `StreamReader` reads: a `ReadableStream`, a `Blob`, bytes, an iterable of bytes, or anything with `read`.
 *
 * `read` fills the start of `into` and gives the number of bytes, or `null` at the end. It may also answer as Node's
 * `FileHandle` does.
 *
 * @category Readers
 */
export type StreamSource =
  | ReadableStream<ArrayBufferView | ArrayBufferLike>
  | AsyncIterable<ArrayBufferView | ArrayBufferLike>
  | Iterable<ArrayBufferView | ArrayBufferLike>
  | ArrayBufferView
  | ArrayBufferLike
  | Blob
  | { read(into: Uint8Array): number | null | Promise<number | null | { bytesRead: number }> };

/** Picks the supply for a source by the source's shape. */
export function supplyOf(source: StreamSource): Supply {
  if (Object(source) === source) {
    if ("byteLength" in source) return fromBytes(bytesOf(source));
    if ("getReader" in source && "locked" in source) return fromStream(source);
    if (isEventStream(source)) return fromEvents(source);
    if (Symbol.asyncIterator in source) return fromIterator(source[Symbol.asyncIterator]());
    if (Symbol.iterator in source) return fromIterator(source[Symbol.iterator]());
    // The `read` of a stream's reader fills nothing.
    if ("read" in source && typeof source.read === "function" && !("releaseLock" in source)) return fromReads(source);
    // In Bun a pipe is a Blob too, of infinite size.
    if (isBlob(source)) return Number.isFinite(source.size) ? fromBlob(source) : fromStream(source.stream());
  }
  throw wrongType(
    source,
    "a source: pass a ReadableStream (such as response.body), a Blob, an iterable of bytes, or an object with read(into)",
  );
}

function fromReads(source: Readable): Supply {
  if (isSeekingFile(source)) return fromSeekingFile(source);
  return isFileHandle(source) ? new HandleSupply(source) : new ReadSupply(source);
}
