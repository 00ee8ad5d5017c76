import type { Storage } from "./storage.ts";

/** What a cursor was like when a write of many steps began. Positions are not indexes. */
export interface CursorState {
  position: number;
  limit: number;
  written: number;
  /** How much of `written` stays so when the position moves back. */
  settledWritten: number;
  padded: number;
  mark: number;
  capacity: number;
  littleEndian: boolean;
  storage: Storage;
}

/**
 * What it takes to undo a write of many steps. Such writes nest.
 *
 * Bytes are saved just before they are overwritten, and only those before `keptEnd`. A write that appends, as nearly all
 * do, so saves nothing.
 *
 * @internal
 */
export class Checkpoint {
  readonly state: CursorState;
  readonly outer: Checkpoint | undefined;
  /** The position up to which somebody could miss what the bytes were. */
  readonly keptEnd: number;
  /** The furthest position that a relative put has ended at, as far as the cursor has settled them. */
  reached = 0;
  #saved: [position: number, bytes: Uint8Array][] | undefined;

  constructor(state: CursorState, outer: Checkpoint | undefined) {
    this.state = state;
    this.outer = outer;
    this.keptEnd = Math.max(state.storage.isExposed ? state.capacity : state.written, outer?.keptEnd ?? 0);
  }

  /** Saves the bytes of `storage` that a write of `size` of them at `position` is about to replace. */
  save(storage: Storage, position: number, size: number): void {
    size = Math.min(size, this.keptEnd - position);
    if (size > 0) (this.#saved ??= []).push([position, storage.share(storage.base + position, size).slice()]);
  }

  /** Leaves it to the outer write to undo this one. */
  commit(): void {
    if (!this.outer) return;
    this.outer.reached = Math.max(this.outer.reached, this.reached);
    if (!this.#saved) return;
    const saved = this.outer.#saved ??= [];
    for (const entry of this.#saved) saved.push(entry);
  }

  /** Puts the saved bytes back into the first storage, and wipes those that were appended up to `written`. */
  restoreBytes(written: number): void {
    const { storage } = this.state;
    if (storage.isDetached) return;
    const bytes = storage.bytes.subarray(storage.base);
    for (const [position, saved] of this.#saved?.reverse() ?? []) {
      if (position < bytes.length) bytes.set(saved.subarray(0, bytes.length - position), position);
    }
    bytes.fill(0, this.keptEnd, written);
  }
}
