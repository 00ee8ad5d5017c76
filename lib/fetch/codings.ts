import type { ChunkIterator } from "../entity/chunks.ts";

/** What undoes content codings. */
export interface Decompressor {
  /** The codings that it can undo, as `Accept-Encoding` names them. */
  readonly codings: readonly string[];
  /** Undoes one of them, no faster than the result is read. */
  decompress(source: ChunkIterator, coding: string): ChunkIterator;
}

/** Each coding costs a decoder's memory, and multiplies what a few bytes can grow to. */
const MAX_CODINGS = 5;

/** Gives the codings to undo for those that a response names: all of them, or none if any cannot be undone. */
export function codingsToUndo(named: readonly string[], decompressor: Decompressor): string[] {
  const codings = named.filter((name) => name !== "identity").map((name) => name === "x-gzip" ? "gzip" : name);
  return codings.length <= MAX_CODINGS && codings.every((name) => decompressor.codings.includes(name)) ? codings : [];
}
