import { TimeoutError } from "../errors.ts";
import { MAX_DELAY } from "../internal/timers.ts";

/** In browsers and old Deno, a timer is just a number. */
type Timer = ReturnType<typeof setTimeout> & { ref?(): unknown; unref?(): unknown };

/** Something that has stopped, and can say why. */
export interface Stopped {
  readonly failure: unknown;
}

/**
 * One wait after another, each with a timeout.
 *
 * Setting and clearing a timer for each wait would slow every exchange. So the timer is left running, and when it
 * fires it only checks the deadline of whichever wait is on by then.
 */
export class TimedWait {
  #resolve: (() => void) | undefined;
  #reject: ((error: unknown) => void) | undefined;
  #what = "";
  #timeout = Infinity;
  #deadline = Infinity;
  #isHeld = false;
  #timer: Timer | undefined;
  #firesAt = Infinity;
  #keepsAlive: boolean;

  /** `keepsAlive` makes a wait keep the process alive, which a socket that is waited for does by itself. */
  constructor(keepsAlive: boolean) {
    this.#keepsAlive = keepsAlive;
  }

  get isWaiting(): boolean {
    return this.#resolve !== undefined;
  }

  /** Waits until `resolve` or `reject` is called, joining a wait that is on. */
  start(timeout: number, what: string, resolve: () => void, reject: (error: unknown) => void): void {
    this.#resolve = this.#resolve ? both<void>(this.#resolve, resolve) : resolve;
    this.#reject = this.#reject ? both(this.#reject, reject) : reject;
    this.#what = what;
    this.#timeout = timeout;
    this.#restart();
    if (this.#keepsAlive) this.#timer?.ref?.();
  }

  /** Ends the wait, and calls the waiter back at once. */
  resolve(): void {
    const resolve = this.#resolve;
    this.#end();
    resolve?.();
  }

  /** Ends the wait, and calls the waiter back a moment later, since a failure can come in the middle of anything. */
  reject(error: unknown): void {
    const reject = this.#reject;
    this.#end();
    if (reject) queueMicrotask(() => reject(error));
  }

  /** Gives the wait that is on `timeout` milliseconds from now. */
  extend(timeout: number): void {
    this.#timeout = timeout;
    if (this.isWaiting) this.#restart();
  }

  /** Stops the clock, or starts it anew. */
  hold(isHeld: boolean): void {
    this.#isHeld = isHeld;
    this.extend(this.#timeout);
  }

  /** Rejects the wait, and lets go of the timer. */
  stop(stopped: Stopped): void {
    this.#clearTimer();
    if (this.isWaiting) this.reject(stopped.failure);
  }

  /** A timer that is only left running must not keep the process alive, so one that would is cleared. */
  #end(): void {
    this.#resolve = this.#reject = undefined;
    if (this.#timer?.unref === undefined) this.#clearTimer();
    else if (this.#keepsAlive) this.#timer.unref();
  }

  #restart(): void {
    this.#deadline = this.#isHeld ? Infinity : performance.now() + this.#timeout;
    if (this.#deadline < this.#firesAt) this.#arm();
  }

  #clearTimer(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#firesAt = Infinity;
  }

  #arm(): void {
    this.#clearTimer();
    if (this.#deadline === Infinity) return;
    this.#firesAt = this.#deadline;
    const delay = Math.min(Math.max(Math.round(this.#deadline - performance.now()), 1), MAX_DELAY);
    this.#timer = setTimeout(TimedWait.#onTimer, delay, this);
    if (!this.#keepsAlive) this.#timer.unref?.();
  }

  /** Shared, since a closure would stay with each idle connection. */
  static #onTimer(wait: TimedWait): void {
    wait.#check();
  }

  #check(): void {
    this.#clearTimer();
    if (!this.isWaiting) return;
    if (performance.now() < this.#deadline) this.#arm();
    else this.reject(new TimeoutError(`Timed out waiting for ${this.#what}`));
  }
}

function both<T>(first: (value: T) => void, second: (value: T) => void): (value: T) => void {
  return (value) => {
    first(value);
    second(value);
  };
}
