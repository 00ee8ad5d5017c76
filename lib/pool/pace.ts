/** How many milliseconds it takes a pace to gain the right to grow by one. */
const GROWTH_INTERVAL = 4;

/** How many milliseconds' worth of growth a pace can save up, for callers that all come back at the same moment. */
const MAX_SAVED_TIME = 100;

/** After how many milliseconds of being less than half used a pace falls back to its first width. */
const CALM = 1000;

/**
 * How many leases may be under way at once, to one origin or in all, before the next waits for one of them to end.
 *
 * The requests of a burst have all come before the first is answered. Under a steady load, new ones follow those that
 * have ended. Only those make the pace grow, so it comes to match the number of callers and never the size of a burst.
 */
export class Pace<Lease> {
  /** The leases that are worth waiting for. */
  readonly prompt: Set<Lease> = new Set();
  #firstWidth: number;
  #width: number;
  /** How many leases have ended that no growth has been granted for. */
  #returns = 0;
  /** The time up to which the right to grow has been spent. */
  #grownUntil = Infinity;
  #busyAt = -Infinity;

  constructor(width: number) {
    this.#firstWidth = this.#width = width;
  }

  /** How many prompt leases there may be, and how many idle connections are worth keeping. */
  get width(): number {
    return this.#width;
  }

  /** Tells whether a further lease should wait, beside `leased` that are under way. */
  isFull(leased: number): boolean {
    // The more leases linger, the less there is to gain by waiting for the next ones.
    return this.prompt.size >= Math.max(this.#width, leased - this.prompt.size);
  }

  /** Notes a lease that starts. */
  start(lease: Lease, now: number): void {
    if (elapsed(this.#busyAt, now) > CALM) {
      this.#width = this.#firstWidth;
      this.#returns = 0;
      this.#grownUntil = Infinity;
      this.#busyAt = now;
    }
    if (this.prompt.add(lease).size * 2 >= this.#width) this.#busyAt = now;
  }

  /** Notes that a caller is done, and so may come back. */
  noteReturn(): void {
    this.#returns = Math.min(this.#returns + 1, this.#width);
  }

  /** Grows by one, whatever the load. */
  widen(now: number): void {
    this.#width++;
    this.#busyAt = now;
  }

  /** Grows by one for a caller that would have to wait, if the load is steady. */
  grow(now: number): void {
    this.#grownUntil = Math.max(Math.min(this.#grownUntil, now), now - MAX_SAVED_TIME);
    if (this.#returns === 0 || this.#grownUntil + GROWTH_INTERVAL > now) return;
    this.#grownUntil += GROWTH_INTERVAL;
    this.#returns--;
    this.#width++;
  }
}

/** Gives the milliseconds between two readings of a clock that may have been set back. */
export function elapsed(since: number, now: number): number {
  return Math.abs(now - since);
}
