import { HttpClientConnection } from "../connection/client_connection.ts";
import { after } from "../internal/timers.ts";
import type { HttpHost } from "../message/host.ts";
import type { Limits } from "./limits.ts";
import { elapsed, Pace } from "./pace.ts";

/** A use of a connection, or the opening of one. */
export interface Lease {
  /** When it began, as from `Date.now()`. */
  readonly updated: number;
  /** Absent while the connection is being opened. */
  readonly connection?: HttpClientConnection;
}

/** What a pacer sees of one origin of its pool. */
export interface PacedRoute {
  readonly host: HttpHost;
  /** How many connections are in use or being opened. */
  readonly leased: number;
  /** The pacer's own. */
  pace?: Pace<Lease>;
}

/** What a pacer asks of its pool. */
export interface PacedPool {
  /** Tells how many connections are in use or being opened, in all. */
  leased(): number;
  /** Serves the waiters that have a slot. */
  dispatch(): void;
}

/** How many milliseconds a lease may last and still be worth waiting for. */
const PATIENCE = 100;

/** The same for a connect, within its own origin. A distant origin is slow to connect to, and no less so with more. */
const CONNECT_PATIENCE = 1000;

/** How many milliseconds pass between reviews, while a lease is held back. */
const REVIEW_INTERVAL = 5;

/**
 * Stands in for the limits that a pool was not given, so that a burst shares a few connections.
 *
 * A lease is held back only for others that are likely to end soon, so no request depends on what a caller does with
 * another. The manual states the rule under "How many connections".
 */
export class Pacer {
  #limits: Limits;
  #pool: PacedPool;
  #total: Pace<Lease>;
  /** The leases that still count against a pace, oldest first. */
  #counted = new Map<Lease, Pace<Lease>>();
  #cancelReview: (() => void) | undefined;

  constructor(limits: Limits, pool: PacedPool) {
    this.#limits = limits;
    this.#pool = pool;
    this.#total = new Pace(limits.total.max);
  }

  /** Notes a lease that starts. */
  start(route: PacedRoute, lease: Lease): void {
    const own = this.#paceOf(route);
    this.#counted.set(lease, own);
    own.start(lease, lease.updated);
    this.#total.start(lease, lease.updated);
  }

  /** Notes a lease that ends. */
  end(route: PacedRoute, lease: Lease): void {
    this.#discount(lease);
    if (!lease.connection) return;
    this.#paceOf(route).noteReturn();
    this.#total.noteReturn();
  }

  /**
   * Notes a connect that has failed. A slow failure lets two connects take its place, so that the queue of an origin
   * that is down fails in a few rounds of `connectTimeout`.
   */
  fail(route: PacedRoute, lease: Lease): void {
    const now = Date.now();
    if (elapsed(lease.updated, now) >= PATIENCE) this.#paceOf(route).widen(now);
  }

  /** Tells whether a lease should wait rather than open a connection. */
  holds(route: PacedRoute): boolean {
    return this.#holdsOwn(route) || this.#holdsTotal(route);
  }

  /** Makes what room it can for a new caller, which goes to those who already wait if there are any. */
  makeRoom(route: PacedRoute): void {
    if (!this.#cancelReview && this.holds(route)) this.#review();
    if (!this.holds(route)) return;
    (this.#holdsOwn(route) ? this.#paceOf(route) : this.#total).grow(Date.now());
    this.#pool.dispatch();
  }

  /** Reviews the leases soon, since a lease is being held back for them. */
  watch(): void {
    this.#cancelReview ??= after(REVIEW_INTERVAL, () => {
      this.#cancelReview = undefined;
      this.#review();
    });
  }

  /** Lets go of the timer, since nobody waits. */
  rest(): void {
    this.#cancelReview?.();
    this.#cancelReview = undefined;
  }

  /** Tells how many idle connections are worth keeping to one origin, or without a route in all. */
  maxIdle(route?: PacedRoute): number {
    const { isFirm } = route ? this.#limits.of(route.host) : this.#limits.total;
    return isFirm ? Infinity : (route ? this.#paceOf(route) : this.#total).width;
  }

  #paceOf(route: PacedRoute): Pace<Lease> {
    return route.pace ??= new Pace(this.#limits.perRoute.max);
  }

  #holdsOwn(route: PacedRoute): boolean {
    return !this.#limits.of(route.host).isFirm && this.#paceOf(route).isFull(route.leased);
  }

  /** An origin with no lease has no connection to wait for, and the troubles of other origins are not its own. */
  #holdsTotal(route: PacedRoute): boolean {
    return route.leased > 0 && !this.#limits.total.isFirm && this.#total.isFull(this.#pool.leased());
  }

  #discount(lease: Lease): void {
    this.#counted.get(lease)?.prompt.delete(lease);
    this.#counted.delete(lease);
    this.#total.prompt.delete(lease);
  }

  /**
   * Stops counting the leases that may last until their caller acts. That is so once the caller has a response to read.
   * Before that, a long poll or a live upload cannot be told from a slow answer, and so the time decides.
   */
  #review(): void {
    const now = Date.now();
    for (const lease of [...this.#counted.keys()]) {
      if (!this.#counted.has(lease)) continue;
      const { connection } = lease;
      const age = elapsed(lease.updated, now);
      // A body that has all arrived needs no connection.
      connection?.preloadBody();
      if (
        connection && HttpClientConnection.hasUnreadBody(connection) ||
        age >= (connection ? PATIENCE : CONNECT_PATIENCE)
      ) this.#discount(lease);
      else if (age >= PATIENCE) this.#total.prompt.delete(lease);
    }
    this.#pool.dispatch();
  }
}
