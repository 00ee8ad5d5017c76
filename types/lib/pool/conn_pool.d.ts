import type { HttpClientConnection } from "../connection/client_connection.js";
import { type AbortOptions } from "../internal/abort.js";
import { HttpHost } from "../message/host.js";
import { type PoolEntry } from "./pool_entry.js";
/** The limits of a pool. Times are in milliseconds, with 0 for no limit. */ export interface PoolLimits {
  /** The most connections in all. Default 20. */ maxTotal?: number;
  /** The most connections to one origin. Default 2. */ maxPerRoute?: number;
  /** How long a lease waits for a free slot. Default 60 s. */ leaseTimeout?: number;
  /** How long a connection may be idle and still be reused. Default 30 s. */ idleTimeout?: number;
  /** How old a connection may be and still be reused. Default: no limit. */ timeToLive?: number;
}
/** Options for a {@linkcode BasicConnPool}. */ export interface ConnPoolOptions extends PoolLimits {
  /** Opens a connection. The signal fires if nobody wants it any more. */ connect: (route: HttpHost, options: {
    signal: AbortSignal;
  }) => Promise<HttpClientConnection>;
}
/** Options for one lease. */ export interface LeaseOptions extends AbortOptions {
  /** How long to wait for a free slot, in place of the pool's `leaseTimeout`. */ timeout?: number;
  /** Whether to open a new connection even if one is idle. */ fresh?: boolean;
}
/** The state of a pool, or of one route. */ export interface PoolStats {
  /** Connections that are in use or being opened. */ readonly leased: number;
  /** Connections that are idle. */ readonly available: number;
  /** Leases that are waiting for a slot. */ readonly pending: number;
  /** The limit. */ readonly max: number;
}
/**
 * Shares a bounded number of client connections, serving those who wait in the order in which they came.
 *
 * A connection that closes, for whatever reason, frees its slot. Idle ones keep no process alive.
 */ export declare class BasicConnPool {
  /** Makes an empty pool. */ constructor(options: ConnPoolOptions);
  /** The most connections in all. */ get maxTotal(): number;
  set maxTotal(max: number);
  /** The most connections to an origin that has no limit of its own. */ get defaultMaxPerRoute(): number;
  set defaultMaxPerRoute(max: number);
  /** The state of the whole pool. */ get totalStats(): PoolStats;
  /** Gives the state of one origin. */ getStats(target: HttpHost | string | URL): PoolStats;
  /** Gives the most connections to one origin. */ getMaxPerRoute(target: HttpHost | string | URL): number;
  /** Sets the most connections to one origin. */ setMaxPerRoute(target: HttpHost | string | URL, max: number): void;
  /** Gives an idle or a new connection, once there is a slot for it. It must be released. */ lease(target: HttpHost | string | URL, options?: LeaseOptions): Promise<PoolEntry>;
  /** Leases an idle connection, if there is one and a slot for it. @internal */ leaseIdle(host: HttpHost): PoolEntry | undefined;
  /** Calls `listener` once, as soon as any lease has to wait. The result stops that. @internal */ onShortage(listener: () => void): () => void;
  /**
   * Ends a lease. The connection is kept if `reusable` is true and its last exchange is over, and closed otherwise.
   *
   * `validFor` shortens the time for which it may stay idle; see `getKeepAliveDuration`.
   */ release(entry: PoolEntry, reusable: boolean, validFor?: number): void;
  /** Closes the connections that have been idle for at least this many milliseconds. */ closeIdle(idleTime?: number): void;
  /** Closes the idle connections that would no longer be leased out. */ closeExpired(): void;
  /** Calls `visit` with each idle entry, which it may close. */ enumAvailable(visit: (entry: PoolEntry) => void): void;
  /** Calls `visit` with each leased entry, which it may close. */ enumLeased(visit: (entry: PoolEntry) => void): void;
  /** Closes every connection, leased ones too, and fails the leases that are waiting. */ close(): void;
  /** Calls {@linkcode close}. */ [Symbol.dispose](): void;
}
