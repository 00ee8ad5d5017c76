import { checkRange } from "../internal/checks.ts";
import type { HttpHost } from "../message/host.ts";

/** A number of connections. */
export interface Limit {
  readonly max: number;
  /** Whether it always holds. Otherwise it is only the width at which a pace starts. */
  readonly isFirm: boolean;
}

/**
 * The widths at which the paces of a pool start, where the pool is given no limit.
 *
 * @internal
 */
export interface FirstWidths {
  /** In all. */
  readonly total: number;
  /** To one origin. */
  readonly perRoute: number;
}

/** The limits of a pool, in all and for each route. */
export class Limits {
  total: Limit;
  perRoute: Limit;
  #routes = new Map<string, Limit>();

  constructor(total: number | undefined, perRoute: number | undefined, paced: FirstWidths | undefined) {
    this.total = total == null && paced ? { max: paced.total, isFirm: false } : firm(total ?? 20);
    this.perRoute = perRoute == null && paced ? { max: paced.perRoute, isFirm: false } : firm(perRoute ?? 2);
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

/** Tells whether `count` connections are more than a firm limit allows. */
export function isExceeded({ max, isFirm }: Limit, count: number): boolean {
  return isFirm && count > max;
}
