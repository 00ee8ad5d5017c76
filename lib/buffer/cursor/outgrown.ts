// Allocating memory takes far longer than wiping it, and a buffer that grows leaves a block behind at each step. So the
// next buffer that grows the same way gets those blocks. One is kept for each power of two, under 2 MiB in all.

const MAX_SIZE = 1048576;

const kept: (Uint8Array | undefined)[] = /* @__PURE__ */ Array.from({ length: 33 });

/** Keeps a whole block of memory that nobody can reach any more. */
export function keepOutgrown(bytes: Uint8Array): void {
  if (bytes.length <= MAX_SIZE) kept[Math.clz32(bytes.length - 1)] = bytes;
}

/** Gives a block of exactly `size` zeros, if one was kept. */
export function takeOutgrown(size: number): Uint8Array | undefined {
  const index = Math.clz32(size - 1);
  const bytes = kept[index];
  if (bytes?.length !== size) return undefined;
  kept[index] = undefined;
  return bytes.fill(0);
}
