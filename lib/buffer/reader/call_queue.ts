import { abortable } from "../../internal/abort.ts";

/**
 * Serves calls one at a time, in the order in which they were made.
 *
 * @internal
 */
export class CallQueue {
  /** The number of calls that are under way or waiting. */
  length = 0;
  /** Resolves when the calls so far have all ended. */
  #last: Promise<void> | undefined;

  /** Does `work` once the earlier calls have ended. If the signal fires before that, `work` is never started. */
  async add<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    const earlier = this.length++ > 0 ? this.#last : undefined;
    let end!: (after: Promise<void> | undefined) => void;
    this.#last = new Promise((resolve) => end = resolve);
    try {
      if (earlier) await abortable(earlier, signal);
      return await work();
    } finally {
      this.length--;
      end(earlier);
    }
  }
}
