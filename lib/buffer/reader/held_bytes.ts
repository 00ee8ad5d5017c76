import { viewOf } from "../../internal/bytes.ts";
import { NO_BLOCK } from "../common/block.ts";
import { MAX_CAPACITY, nextCapacity } from "../common/growth.ts";
import type { CharsetCodec } from "../encoding/charset.ts";
import { type Delimiter, findFirst, resumptionOf } from "./delimiter.ts";
import type { Origin } from "./open_input.ts";

/** A block has room for a few pieces like the last, within these sizes. A far larger block is dropped once it is read. */
const MIN_BLOCK = 2048;
const MAX_BLOCK = 65536;

/**
 * The bytes that have arrived and are in no message yet. They lie in a block, between the indexes `start` and `end`.
 *
 * A block that `parse` has seen is only ever appended to, and is left to its readers when it is full. So whatever a
 * message holds stays valid. Any other block is used again.
 *
 * @internal
 */
export class HeldBytes {
  bytes: Uint8Array = NO_BLOCK.bytes;
  view: DataView = NO_BLOCK.view;
  start = 0;
  end = 0;
  /** Where index 0 lies in the whole input. */
  origin = 0;
  /** Whether a reader of the block was given to `parse`. */
  isShared = false;
  #shared: Origin | undefined;

  get length(): number {
    return this.end - this.start;
  }

  /** Where the bytes start in the whole input. */
  get position(): number {
    return this.origin + this.start;
  }

  /** Gives what the readers of the block share, with this codec as their default. */
  originFor(codec: CharsetCodec): Origin {
    if (this.#shared?.codec === codec) return this.#shared;
    return this.#shared = { position: this.origin, codec, memory: this.bytes.buffer };
  }

  /** Adds a copy of a piece. The block doubles as a message grows, but not far beyond `maxLength`. */
  append(piece: Uint8Array, maxLength: number): void {
    if (this.end + piece.length > this.bytes.length) {
      const { length } = this;
      const needed = length + piece.length;
      if (!this.isShared && needed <= this.bytes.length) {
        this.#moveTo(this.bytes);
      } else {
        const usual = Math.min(Math.max(4 * piece.length, MIN_BLOCK), MAX_BLOCK);
        const doubled = Math.min(2 * length, maxLength) + piece.length;
        this.#moveTo(new Uint8Array(nextCapacity(Math.max(usual, doubled), needed, MAX_CAPACITY, 1)));
      }
    }
    this.bytes.set(piece, this.end);
    this.end += piece.length;
  }

  /** Drops the bytes before an index. */
  dropBefore(index: number): void {
    this.start = index;
    if (index === this.end && this.bytes.length > 4 * MAX_BLOCK) this.#moveTo(NO_BLOCK.bytes);
  }

  /** Drops at most `max` bytes, and tells how many. */
  drop(max: number): number {
    const count = Math.min(max, this.length);
    this.dropBefore(this.start + count);
    return count;
  }

  /** Drops all up to and including a delimiter. If that is not there, it keeps only what may be its start. */
  dropPast(delimiter: Delimiter): boolean {
    const { start, end } = this;
    const at = findFirst(this.bytes, start, end, delimiter);
    this.dropBefore(at < 0 ? resumptionOf(start, end, delimiter) : at + delimiter.bytes.length);
    return at >= 0;
  }

  /** Drops at most `max` bytes, and lends them until the next `append`. */
  take(max: number): Uint8Array {
    const bytes = viewOf(this.bytes, this.start, Math.min(max, this.length));
    this.drop(bytes.length);
    return bytes;
  }

  /** Drops all the bytes. The next piece lies at `position` in the whole input. */
  restartAt(position: number): void {
    this.dropBefore(this.end);
    this.origin = position - this.start;
    this.#shared = undefined;
  }

  /** Moves the bytes to the start of a block that no message holds. */
  #moveTo(bytes: Uint8Array): void {
    const { length, position } = this;
    if (length > 0) bytes.set(viewOf(this.bytes, this.start, length));
    if (bytes !== this.bytes) this.view = new DataView(bytes.buffer);
    this.bytes = bytes;
    this.isShared = false;
    this.origin = position;
    this.#shared = undefined;
    this.start = 0;
    this.end = length;
  }
}
