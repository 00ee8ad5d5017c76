/** An iterator over a body whose `return` also ends a `next` that is waiting, which a generator's cannot. */ export interface ChunkIterator {
  /** Gives the next bytes, which the caller may keep. */ next(): Promise<IteratorResult<Uint8Array, undefined>>;
  /** Gives up the rest. */ return(): Promise<IteratorResult<Uint8Array, undefined>>;
}
