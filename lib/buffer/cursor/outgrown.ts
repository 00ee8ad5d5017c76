// Allocating memory takes far longer than wiping it, and a buffer that grows leaves a block behind at each step. So the
// next buffer that grows the same way gets those blocks. One is kept for each power of two, under 2 MiB in all.

const MAX_SIZE = 1048576;

const kept: (ArrayBufferLike | undefined)[] = [];

/** Keeps memory that nobody can reach any more. */
export function keepOutgrown(memory: ArrayBufferLike): void {
  if (memory.byteLength <= MAX_SIZE) kept[slotOf(memory.byteLength)] = memory;
}

/** Gives memory of exactly `size` zeros, if some was kept. */
export function takeOutgrown(size: number): ArrayBufferLike | undefined {
  const slot = slotOf(size);
  const memory = kept[slot];
  if (memory?.byteLength !== size) return undefined;
  kept[slot] = undefined;
  new Uint8Array(memory).fill(0);
  return memory;
}

function slotOf(size: number): number {
  return 32 - Math.clz32(size - 1);
}
