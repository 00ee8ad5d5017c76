import type { ChunkIterator } from "../entity/chunks.ts";

/** Undoes one of the content codings that {@linkcode canUndo} accepts, no faster than the result is read. */
export type Decompress = (source: ChunkIterator, coding: string) => ChunkIterator;

/** The codings that every runtime can undo, as `Accept-Encoding` offers them. */
export const OFFERED_CODINGS = "gzip, deflate";

/** Each coding costs a decoder's memory, and multiplies what a few bytes can grow to. */
const MAX_CODINGS = 5;

/** Tells whether all of these content codings can be undone. */
export function canUndo(codings: readonly string[]): boolean {
  return codings.length <= MAX_CODINGS && codings.every((coding) => /^(?:(?:x-)?gzip|deflate)$/.test(coding));
}
