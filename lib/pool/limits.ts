import { checkRange } from "../internal/checks.ts";
import type { HttpHost } from "../message/host.ts";
import type { PoolEntry } from "./pool_entry.ts";

/** A number of connections. */
export interface Limit {
  readonly max: number;
  /** Whether it always holds. Otherwise it only paces a burst, and leases that linger do not count against it. */
  readonly isFirm: boolean;
}

/**
 * The numbers that pace a pool, where it is given no limit.
 *
 * @internal
 */
export interface Pace {
  /** In all. */
  readonly total: number;
  /** To one origin. */
  readonly perRoute: number;
}

/** How many milliseconds a lease may last and still be worth waiting for. */
const PATIENCE = 100;

/** The limits of a pool, in all and for each route. */
export class Limits {
  total: Limit;
  perRoute: Limit;
  #routes = new Map<string, Limit>();

  constructor(total: number | undefined, perRoute: number | undefined, pace: Pace | undefined) {
    this.total = total == null && pace ? { max: pace.total, isFirm: false } : firm(total ?? 20);
    this.perRoute = perRoute == null && pace ? { max: pace.perRoute, isFirm: false } : firm(perRoute ?? 2);
  }

  of(host: HttpHost): Limit {
    return this.#routes.get(host.toString()) ?? this.perRoute;
  }

  set(host: HttpHost, max: number): void {
    this.#routes.set(host.toString(), firm(max));
  }
}

/** Makes a limit that always holds. */
export function firm(max: number): Limit {
  if (max !== Infinity) checkRange("a connection limit", max, 1, Number.MAX_SAFE_INTEGER);
  return { max, isFirm: true };
}

/** Tells whether a firm limit leaves no room beside `count` connections. */
export function isReached({ max, isFirm }: Limit, count: number): boolean {
  return isFirm && count >= max;
}

/** Tells whether a connection that comes back is one too many. A pace bounds only those that idle. */
export function isSurplus({ max, isFirm }: Limit, leased: number, idle: number): boolean {
  return isFirm ? leased + idle > max : idle >= max;
}

/**
 * Tells whether a lease may last until its caller acts. That is so once the caller has a response to read. Before that,
 * a long poll or a live upload cannot be told from a slow answer, and so the time decides.
 */
export function lingers({ connection, updated }: PoolEntry): boolean {
  // The clock may be set back.
  return connection.hasUnreadBody || Math.abs(Date.now() - updated) >= PATIENCE;
}
