import type { HttpClientConnection } from "../connection/client_connection.ts";
import type { AbortOptions } from "../internal/abort.ts";
import type { HttpHost } from "../message/host.ts";

/**
 * The limits of a pool. Times are in milliseconds, with 0 for no limit.
 *
 * @category Client
 */
export interface PoolLimits {
  /** The most connections in all. Default 20. */
  maxTotal?: number;
  /** The most connections to one origin. Default 2. */
  maxPerRoute?: number;
  /** How long a lease waits for a free slot. Default 60 s. */
  leaseTimeout?: number;
  /** How long a connection may be idle and still be reused. Default 30 s. */
  idleTimeout?: number;
  /** How old a connection may be and still be reused. Default: no limit. */
  timeToLive?: number;
}

/**
 * Options for a `BasicConnPool`.
 *
 * @category Client
 */
export interface ConnPoolOptions extends PoolLimits {
  /** Opens a connection. The signal fires if nobody wants it any more. */
  connect: (route: HttpHost, options: { signal: AbortSignal }) => Promise<HttpClientConnection>;
}

/**
 * Options for one lease.
 *
 * @category Client
 */
export interface LeaseOptions extends AbortOptions {
  /** How long to wait for a free slot, in place of the pool's `leaseTimeout`. */
  timeout?: number;
  /** Whether to open a new connection even if one is idle. */
  fresh?: boolean;
}

/**
 * The state of a pool, or of one route.
 *
 * @category Client
 */
export interface PoolStats {
  /** Connections that are in use or being opened. */
  readonly leased: number;
  /** Connections that are idle. */
  readonly available: number;
  /** Leases that are waiting for a slot. */
  readonly pending: number;
  /** The limit. If an `HttpClient` was given none, this is where its pacing starts, and the counts may be higher. */
  readonly max: number;
}
