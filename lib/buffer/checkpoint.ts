import type { Storage } from "./storage.ts";

/** What anyone can see of a cursor. */
interface CursorState {
  readonly position: number;
  readonly written: number;
  readonly mark: number;
  readonly capacity: number;
  readonly littleEndian: boolean;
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
  // One flat object with declared fields, as `Cursor` is, since every nested message makes a checkpoint.
  declare readonly storage: Storage;
  declare readonly outer: Checkpoint | undefined;
  declare readonly position: number;
  declare readonly mark: number;
  declare readonly capacity: number;
  declare readonly littleEndian: boolean;
  // The cursor fills in these three, which it keeps private.
  declare limit: number;
  declare settledWritten: number;
  declare padded: number;
  /** The position up to which somebody could miss what the bytes were. */
  declare readonly keptEnd: number;
  /** The furthest position that a relative put has ended at, as far as the cursor has settled them. */
  declare reached: number;
  declare private saved: [position: number, bytes: Uint8Array][] | undefined;

  constructor(cursor: CursorState, storage: Storage, outer: Checkpoint | undefined) {
    this.storage = storage;
    this.outer = outer;
    this.position = cursor.position;
    this.mark = cursor.mark;
    this.capacity = cursor.capacity;
    this.littleEndian = cursor.littleEndian;
    this.limit =
      this.settledWritten =
      this.padded =
      this.reached =
        0;
    this.keptEnd = Math.max(storage.isExposed ? cursor.capacity : cursor.written, outer ? outer.keptEnd : 0);
    this.saved = undefined;
  }

  /** Saves the bytes of `storage` that a write of `size` of them at `position` is about to replace. */
  save(storage: Storage, position: number, size: number): void {
    size = Math.min(size, this.keptEnd - position);
    if (size > 0) (this.saved ??= []).push([position, storage.share(storage.base + position, size).slice()]);
  }

  /** Leaves it to the outer write to undo this one. */
  commit(): void {
    if (!this.outer) return;
    this.outer.reached = Math.max(this.outer.reached, this.reached);
    if (!this.saved) return;
    const saved = this.outer.saved ??= [];
    for (const entry of this.saved) saved.push(entry);
  }

  /** Puts the saved bytes back into the first storage, and wipes those that were appended up to `written`. */
  restoreBytes(written: number): void {
    const { storage } = this;
    if (storage.isDetached) return;
    const bytes = storage.bytes.subarray(storage.base);
    for (const [position, saved] of this.saved?.reverse() ?? []) {
      if (position < bytes.length) bytes.set(saved.subarray(0, bytes.length - position), position);
    }
    bytes.fill(0, this.keptEnd, written);
  }
}
