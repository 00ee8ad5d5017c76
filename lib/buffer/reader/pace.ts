import type { HeldBytes } from "./held_bytes.ts";
import type { PendingInput } from "./pending_input.ts";
import type { PieceSource } from "./source/piece_source.ts";

/** Running `parse` again is dear once it has lacked input this often, and over this many bytes in all. */
const CHEAP_RUNS = 3;
const CHEAP_REREADING = 262144;

/** Input is gathered for this many times as long as the last run took. */
const PATIENCE = 8;

/**
 * Decides when `parse` is run again for one message of many fields.
 *
 * Running it for each piece would take quadratic time. So once that is dear, input is gathered until it has doubled,
 * which keeps the time linear for a fast source. The message may be whole before that, so gathering also has a time
 * limit. That limit grows with the last run, which keeps the processor mostly idle for a slow source.
 *
 * @internal
 */
export class Pace {
  #held: HeldBytes;
  #input: PendingInput;
  #source: PieceSource;
  #runsInVain = 0;
  // The last run that lacked input: how many bytes it saw, and until when to gather after it.
  #length = 0;
  #deadline = 0;

  constructor(held: HeldBytes, input: PendingInput, source: PieceSource) {
    this.#held = held;
    this.#input = input;
    this.#source = source;
  }

  /** Whether input should be gathered before the next run. */
  get isDear(): boolean {
    return this.#runsInVain >= CHEAP_RUNS && this.#input.readInVain > CHEAP_REREADING;
  }

  /** Makes an attempt to read the message, and notes the cost if `parse` ran in vain. */
  measure<T>(attempt: () => T): T {
    const { readInVain } = this.#input;
    const start = performance.now();
    const result = attempt();
    if (this.#input.readInVain > readInVain) {
      const end = performance.now();
      this.#runsInVain++;
      this.#length = this.#held.length;
      // The clock of a browser is coarse, and that of a worker stands still while code runs.
      this.#deadline = end + Math.max(PATIENCE * (end - start), 1);
    }
    return result;
  }

  async gather(maxLength: number, signal: AbortSignal | undefined): Promise<void> {
    const held = this.#held;
    const goal = Math.min(2 * this.#length, maxLength);
    // No timer ends a read that blocks the thread, and the peer may be waiting for our answer to a whole message.
    const wantsMore = () => held.length < goal && (!this.#source.mayBlock || this.#input.isRereadTooOften);
    const time = this.#deadline - performance.now();
    if (time <= 0 || !wantsMore()) return;
    await this.#source.gather(time, signal, (piece) => {
      held.append(piece, maxLength);
      return wantsMore();
    });
  }
}
