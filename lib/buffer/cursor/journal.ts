// What it takes to undo a write of many steps. Such writes nest. All the numbers here are positions, not indexes.
import type { Storage } from "./storage.ts";

/**
 * What the writes under way have done. The outermost write makes it, and the inner writes share it.
 *
 * Bytes are saved just before they are overwritten, and only those before `keptEnd`. So a write that appends, as nearly
 * all do, saves nothing.
 */
export interface Journal {
  /** The position up to which somebody could miss what the bytes were. */
  keptEnd: number;
  /** The furthest position that a relative put of the innermost write has ended at, as far as those are settled. */
  reached: number;
  saved: [position: number, bytes: Uint8Array][] | undefined;
}

/** Makes the journal of an outermost write. */
export function newJournal(): Journal {
  return { keptEnd: 0, reached: 0, saved: undefined };
}

/** Saves the bytes of `storage` that a write of `size` bytes at `position` is about to replace. */
export function saveBytes(journal: Journal, storage: Storage, position: number, size: number): void {
  size = Math.min(size, journal.keptEnd - position);
  if (size > 0) (journal.saved ??= []).push([position, storage.share(storage.base + position, size).slice()]);
}

/** Puts back the bytes that were saved after the first `savedCount`, and wipes those appended up to `written`. */
export function restoreBytes(journal: Journal, savedCount: number, storage: Storage, written: number): void {
  const saved = journal.saved?.splice(savedCount).reverse() ?? [];
  if (storage.isDetached) return;
  const bytes = storage.bytes.subarray(storage.base);
  for (const [position, old] of saved) {
    if (position < bytes.length) bytes.set(old.subarray(0, bytes.length - position), position);
  }
  bytes.fill(0, journal.keptEnd, written);
}
