import { TimeoutError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { MAX_DELAY } from "../internal/timers.ts";

/** A browser's timer is just a number. */
type Timer = ReturnType<typeof setTimeout> & { ref?(): unknown; unref?(): unknown };

/**
 * One wait after another, each with a timeout.
 *
 * Setting and clearing a timer for each wait would slow every exchange. So the timer is left running, and when it
 * fires it only checks the deadline of whichever wait is on by then.
 */
export class TimedWait {
  #promise: Promise<void> | undefined;
  #resolve: () => void = ignore;
  #reject: (error: unknown) => void = ignore;
  #what = "";
  #timeout = Infinity;
  #deadline = Infinity;
  #held = false;
  #timer: Timer | undefined;
  #firesAt = Infinity;

  /** Waits until `resolve` or `reject` is called, joining a wait that is on. */
  wait(timeout: number, what: string): Promise<void> {
    this.#what = what;
    this.#timeout = timeout;
    this.#restart();
    this.#timer?.ref?.();
    return this.#promise ??= new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  resolve(): void {
    this.#end();
    this.#resolve();
  }

  reject(error: unknown): void {
    this.#end();
    this.#reject(error);
  }

  /** Stops the clock, or starts it anew. */
  hold(held: boolean): void {
    this.#held = held;
    if (this.#promise) this.#restart();
  }

  stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#firesAt = Infinity;
  }

  /** A timer that is only left running must not keep the process alive. */
  #end(): void {
    this.#promise = undefined;
    this.#timer?.unref?.();
  }

  #restart(): void {
    this.#deadline = this.#held ? Infinity : performance.now() + this.#timeout;
    if (this.#deadline < this.#firesAt) this.#arm();
  }

  #arm(): void {
    this.stopTimer();
    if (this.#deadline === Infinity) return;
    this.#firesAt = this.#deadline;
    this.#timer = setTimeout(() => this.#check(), Math.min(Math.max(this.#deadline - performance.now(), 1), MAX_DELAY));
  }

  #check(): void {
    this.stopTimer();
    if (!this.#promise) return;
    if (performance.now() < this.#deadline) this.#arm();
    else this.reject(new TimeoutError(`Timed out waiting for ${this.#what}`));
  }
}
