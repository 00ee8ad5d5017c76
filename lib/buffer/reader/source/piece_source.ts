import { ignore, onAbort } from "../../../internal/abort.ts";
import { EMPTY } from "../../../internal/bytes.ts";
import { IllegalStateError } from "../../errors.ts";
import { type StreamSource, supplyOf } from "./stream_source.ts";
import type { Supply } from "./supply.ts";

/**
 * The pieces of any source, for one caller at a time. A wait may be given up, and its piece is then kept for the next.
 *
 * @internal
 */
export class PieceSource {
  #supply: Supply;
  #state: "open" | "closed" | "released" = "open";
  #isAsking = false;
  /** What the supply answered and nobody has been given yet. The end stays, and is given again and again. */
  #answer: { piece: Uint8Array | null } | { error: unknown } | undefined;
  #wake = ignore;
  /** The size that the supply last told, which spares most seeks a question. */
  #knownSize = -1;

  constructor(source: StreamSource) {
    this.#supply = supplyOf(source);
  }

  get isOpen(): boolean {
    return this.#state === "open";
  }

  /** Whether asking for another piece may block the thread, so that no timer could end the wait. */
  get mayBlock(): boolean {
    return this.#supply.mayBlock === true;
  }

  checkOpen(): void {
    if (!this.isOpen) throw new IllegalStateError(`Cannot read from a StreamReader that was ${this.#state}`);
  }

  /** Gives the next piece, which is valid until the next call, or `null` from the end on. */
  async next(signal: AbortSignal | undefined): Promise<Uint8Array | null> {
    while (!this.#canGoOn(this.#answer !== undefined, signal)) await this.#wait(signal);
    const answer = this.#answer!;
    if ("error" in answer || answer.piece) this.#answer = undefined;
    if ("error" in answer) throw answer.error;
    return answer.piece;
  }

  /** Gives pieces to `take` while that returns true, for at most `time` milliseconds. An end or a failure is kept. */
  async gather(time: number, signal: AbortSignal | undefined, take: (piece: Uint8Array) => boolean): Promise<void> {
    let isOver = false;
    const timer = setTimeout(() => (isOver = true, this.#wake()), time);
    try {
      for (;;) {
        while (!this.#canGoOn(isOver || this.#answer !== undefined, signal)) await this.#wait(signal);
        const piece = this.#takePiece();
        if (!piece || !take(piece) || isOver) return;
      }
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives the position of the end. `call` names what the user asked for. */
  async size(call: string, signal: AbortSignal | undefined): Promise<number> {
    const { seeker } = this.#supply;
    if (seeker) await this.#finishAsking(signal);
    const size = await seeker?.size(signal).finally(() => this.checkOpen());
    if (size !== undefined) return this.#knownSize = size;
    throw new IllegalStateError(
      `Cannot use ${call} on a source that cannot seek, such as a stream or a pipe: ` +
        "pass a Blob, bytes, or an open file (an FsFile or a FileHandle)",
    );
  }

  /** Gives a size that is good enough to tell whether `position` can be sought. */
  async sizeFor(position: number, signal: AbortSignal | undefined): Promise<number> {
    return position <= this.#knownSize ? this.#knownSize : await this.size("seek", signal);
  }

  /** Makes the next piece start at a position that `sizeFor` has allowed. */
  async seek(position: number, signal: AbortSignal | undefined): Promise<void> {
    await this.#finishAsking(signal);
    this.#moveTo(position);
  }

  /** Seeks from the position `from` as near to `to` as is cheap, and tells where the next piece starts. */
  async leap(from: number, to: number): Promise<number> {
    const { seeker } = this.#supply;
    if (!seeker || this.#isAsking || this.#answer) return from;
    // The size is asked each time, since a skip must notice a file that was cut short.
    const size = await (seeker.cheapSize ? seeker.cheapSize() : seeker.size(undefined)).catch(ignore);
    this.checkOpen();
    const position = Math.min(to, size ?? from);
    if (position <= from) return from;
    this.#moveTo(position);
    return position;
  }

  /** Leaves the source to other code. Gives what was taken from the source after `position`, where the pieces ended. */
  async release(position: number, signal: AbortSignal | undefined): Promise<Uint8Array[]> {
    const supply = this.#supply;
    supply.detach?.();
    // Once the source is detached, its read ends at once and there is no way back.
    await this.#finishAsking(supply.detach ? undefined : signal);
    // An iterator tells of its failure only once, so other code would take it for a clean end.
    if (!supply.detach && this.#answer && "error" in this.#answer) await this.next(signal);
    const piece = this.#takePiece() ?? EMPTY;
    const passed = await supply.handBack?.(position + piece.length) ?? EMPTY;
    this.checkOpen();
    this.#state = "released";
    return [piece, passed];
  }

  /** Fails a wait, and closes the source, which may have failed or been closed already. */
  async close(): Promise<void> {
    if (!this.isOpen) return;
    this.#state = "closed";
    this.#wake();
    try {
      await this.#supply.close();
    } catch {
      // There is nothing left to close.
    }
  }

  /** Passes `isReady` on, unless the caller has to stop. */
  #canGoOn(isReady: boolean, signal: AbortSignal | undefined): boolean {
    signal?.throwIfAborted();
    this.checkOpen();
    return isReady;
  }

  /** Asks for a piece unless that was done, and waits until anything happens that the caller may care about. */
  #wait(signal: AbortSignal | undefined): Promise<void> {
    const woken = new Promise<void>((resolve) => this.#wake = resolve);
    if (!this.#isAsking) {
      this.#isAsking = true;
      this.#supply.next().then((piece) => this.#hear({ piece }), (error) => this.#hear({ error }));
    }
    return signal ? woken.then(onAbort(signal, () => this.#wake())) : woken;
  }

  #hear(answer: { piece: Uint8Array | null } | { error: unknown }): void {
    this.#answer = answer;
    this.#isAsking = false;
    this.#wake();
  }

  async #finishAsking(signal: AbortSignal | undefined): Promise<void> {
    while (!this.#canGoOn(!this.#isAsking, signal)) await this.#wait(signal);
  }

  #takePiece(): Uint8Array | null {
    const piece = this.#answer && "piece" in this.#answer ? this.#answer.piece : null;
    if (piece) this.#answer = undefined;
    return piece;
  }

  #moveTo(position: number): void {
    this.#answer = undefined;
    this.#supply.seeker!.moveTo(position);
  }
}
