import { joinChunks, viewOf } from "../../internal/bytes.ts";
import { BufferUnderflowError } from "../errors.ts";
import type { Delimiter } from "./delimiter.ts";
import type { HeldBytes } from "./held_bytes.ts";
import { endedBefore, endedBeforeDelimiter } from "./skipping.ts";
import type { PieceSource } from "./source/piece_source.ts";

/** Up to this distance, reading on is as fast as seeking. */
const NEAR = 65536;

/**
 * Moves through the input of a `StreamReader`: first the bytes that are held, and then the source.
 *
 * The held bytes always end where the source's next piece starts. Only one call is under way at a time.
 *
 * @internal
 */
export class Inflow {
  #held: HeldBytes;
  #source: PieceSource;

  constructor(held: HeldBytes, source: PieceSource) {
    this.#held = held;
    this.#source = source;
  }

  /** Adds a piece to the held bytes, or tells that the input has ended. */
  async fill(maxLength: number, signal: AbortSignal | undefined): Promise<boolean> {
    const piece = await this.#source.next(signal);
    if (piece) this.#held.append(piece, maxLength);
    return piece !== null;
  }

  /** Waits for a byte or the end, and tells whether it was the end. */
  async atEnd(signal: AbortSignal | undefined): Promise<boolean> {
    while (this.#held.length === 0) if (!await this.fill(0, signal)) return true;
    return false;
  }

  /** Moves past at least one byte before the position `end`, and lends them. With no `end`, it gives `null` at last. */
  async takeUpTo(end: number, signal: AbortSignal | undefined): Promise<Uint8Array | null> {
    const held = this.#held;
    const { position } = held;
    this.#source.checkOpen();
    if (held.length > 0) return held.take(end - position);
    let piece;
    do piece = await this.#source.next(signal); while (piece?.length === 0);
    if (!piece) {
      if (end === Infinity) return null;
      throw endedBefore(end, position);
    }
    const count = Math.min(piece.length, end - position);
    held.restartAt(position + count);
    held.append(viewOf(piece, count, piece.length - count), 0);
    return viewOf(piece, 0, count);
  }

  /** Moves forward to the position `end`, by seeking where the source can. */
  async skipTo(end: number, signal: AbortSignal | undefined): Promise<void> {
    const held = this.#held;
    while (held.position < end) {
      if (held.length === 0 && end - held.position > NEAR) held.restartAt(await this.#source.leap(held.position, end));
      if (held.position < end) await this.takeUpTo(end, signal);
    }
  }

  async skipPast(delimiter: Delimiter, signal: AbortSignal | undefined): Promise<void> {
    const held = this.#held;
    while (!held.dropPast(delimiter)) {
      if (await this.fill(0, signal)) continue;
      held.drop(Infinity);
      throw endedBeforeDelimiter(held.position);
    }
  }

  async seek(position: number, signal: AbortSignal | undefined): Promise<void> {
    const held = this.#held;
    const size = await this.#source.sizeFor(position, signal);
    if (position > size) {
      throw new BufferUnderflowError(`Cannot seek to position ${position}: the input ends at position ${size}`);
    }
    if (position >= held.position && position < held.position + held.length) {
      return void held.drop(position - held.position);
    }
    await this.#source.seek(position, signal);
    held.restartAt(position);
  }

  /** Leaves the source to other code, and gives all that was taken from it and not read. */
  async release(signal: AbortSignal | undefined): Promise<Uint8Array<ArrayBuffer>> {
    const held = this.#held;
    const { position, length } = held;
    const later = await this.#source.release(position + length, signal);
    const parts = [held.take(length), ...later];
    held.restartAt(position);
    return joinChunks(parts);
  }
}
