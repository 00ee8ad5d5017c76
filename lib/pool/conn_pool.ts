import { IllegalStateError } from "../buffer/errors.ts";
import type { HttpClientConnection } from "../connection/client_connection.ts";
import { TimeoutError } from "../errors.ts";
import { abortable, type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import { Queue } from "../internal/queue.ts";
import { after, timeoutOf } from "../internal/timers.ts";
import { HttpHost } from "../message/host.ts";
import { firm, isReached, isSurplus, Limits, lingers, type Pace } from "./limits.ts";
import { Entry, type EntryOwner, type PoolEntry } from "./pool_entry.ts";

/** The limits of a pool. Times are in milliseconds, with 0 for no limit. */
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

/** Options for a {@linkcode BasicConnPool}. */
export interface ConnPoolOptions extends PoolLimits {
  /** Opens a connection. The signal fires if nobody wants it any more. */
  connect: (route: HttpHost, options: { signal: AbortSignal }) => Promise<HttpClientConnection>;
  /** Stands in for each limit that is not given. @internal */
  pace?: Pace;
}

/** Options for one lease. */
export interface LeaseOptions extends AbortOptions {
  /** How long to wait for a free slot, in place of the pool's `leaseTimeout`. */
  timeout?: number;
  /** Whether to open a new connection even if one is idle. */
  fresh?: boolean;
}

/** The state of a pool, or of one route. */
export interface PoolStats {
  /** Connections that are in use or being opened. */
  readonly leased: number;
  /** Connections that are idle. */
  readonly available: number;
  /** Leases that are waiting for a slot. */
  readonly pending: number;
  /** The limit. One that an `HttpClient` was not given only paces a burst, so `leased` may be more. */
  readonly max: number;
}

interface Waiter {
  readonly ticket: number;
  /** Starts the lease; unset once the waiter has given up. */
  grant: (() => void) | undefined;
  readonly fail: (error: unknown) => void;
}

interface Route {
  readonly host: HttpHost;
  /** Oldest first. */
  readonly idle: Entry[];
  readonly waiters: Queue<Waiter>;
  leased: number;
  /** How many of the leased have been found to linger. */
  lingering: number;
  pending: number;
}

/** How many milliseconds pass between looks for leases that linger, while others are held back by the pace. */
const REVIEW_INTERVAL = 5;

/**
 * Shares a bounded number of client connections, serving those who wait in the order in which they came.
 *
 * A connection that closes, for whatever reason, frees its slot. Idle ones keep no process alive.
 *
 * @example
 * ```ts
 * import { BasicConnPool, HttpClientConnection, streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * using pool = new BasicConnPool({
 *   connect: () => Promise.resolve(new HttpClientConnection(streamTransport(new TransformStream()))),
 * });
 * const entry = await pool.lease("http://device");
 * pool.release(entry, true);
 * assertEquals(pool.totalStats, { leased: 0, available: 1, pending: 0, max: 20 });
 * ```
 */
export class BasicConnPool {
  #connect: ConnPoolOptions["connect"];
  #limits: Limits;
  #leaseTimeout: number | undefined;
  #idleTimeout: number;
  #timeToLive: number;
  /** Only routes with a connection or a waiter, so that memory does not grow with the origins ever seen. */
  #routes = new Map<string, Route>();
  #waiting = new Set<Route>();
  /** The current entry of each connection. */
  #entries = new Map<HttpClientConnection, Entry>();
  /** Oldest first. */
  #idle = new Set<Entry>();
  #lingering = new Set<Entry>();
  #cancelReview: (() => void) | undefined;
  #opening = new Set<AbortController>();
  #shortageListeners = new Set<() => void>();
  #tickets = 0;
  #isClosed = false;
  #owner: EntryOwner = { remove: (entry) => this.#remove(entry), release: (entry) => this.release(entry, true) };

  /** Makes an empty pool. */
  constructor(options: ConnPoolOptions) {
    if (typeof options?.connect !== "function") {
      throw new TypeError(
        "Cannot make a pool that cannot connect: call new BasicConnPool({ connect }), or use the pool of an HttpClient",
      );
    }
    this.#connect = options.connect;
    this.#limits = new Limits(options.maxTotal, options.maxPerRoute, options.pace);
    if (options.leaseTimeout != null) this.#leaseTimeout = timeoutOf("leaseTimeout", options.leaseTimeout, 0);
    this.#idleTimeout = timeoutOf("idleTimeout", options.idleTimeout, 30_000);
    this.#timeToLive = timeoutOf("timeToLive", options.timeToLive, 0);
  }

  /** The most connections in all. */
  get maxTotal(): number {
    return this.#limits.total.max;
  }

  set maxTotal(max: number) {
    this.#limits.total = firm(max);
    this.#dispatch();
  }

  /** The most connections to an origin that has no limit of its own. */
  get defaultMaxPerRoute(): number {
    return this.#limits.perRoute.max;
  }

  set defaultMaxPerRoute(max: number) {
    this.#limits.perRoute = firm(max);
    this.#dispatch();
  }

  /** The state of the whole pool. */
  get totalStats(): PoolStats {
    const pending = [...this.#waiting].reduce((sum, route) => sum + route.pending, 0);
    return { leased: this.#leased, available: this.#idle.size, pending, max: this.maxTotal };
  }

  /** Gives the state of one origin. */
  getStats(target: HttpHost | string | URL): PoolStats {
    const route = this.#routes.get(HttpHost.create(target).toString());
    return {
      leased: route?.leased ?? 0,
      available: route?.idle.length ?? 0,
      pending: route?.pending ?? 0,
      max: this.getMaxPerRoute(target),
    };
  }

  /** Gives the most connections to one origin. */
  getMaxPerRoute(target: HttpHost | string | URL): number {
    return this.#limits.of(HttpHost.create(target)).max;
  }

  /** Sets the most connections to one origin. */
  setMaxPerRoute(target: HttpHost | string | URL, max: number): void {
    this.#limits.set(HttpHost.create(target), max);
    this.#dispatch();
  }

  /** Gives an idle or a new connection, once there is a slot for it. It must be released. */
  async lease(target: HttpHost | string | URL, options: LeaseOptions = {}): Promise<PoolEntry> {
    checkOptions(options, "lease(target, { signal, timeout })");
    if (this.#isClosed) throw closedError();
    options.signal?.throwIfAborted();
    const host = HttpHost.create(target);
    // A queue that is only paced always moves.
    const mayStall = this.#limits.total.isFirm || this.#limits.of(host).isFirm;
    const timeout = timeoutOf("timeout", options.timeout, this.#leaseTimeout ?? (mayStall ? 60_000 : 0));
    if (!this.#cancelReview && this.#isAheadOfPace(this.#routeTo(host))) this.#review();
    const route = this.#routeTo(host);
    // No waiter is ever left while its route has a slot, so this jumps no queue.
    return await (this.#hasSlot(route) ? this.#take(route, options) : this.#wait(route, timeout, options));
  }

  /** Leases an idle connection, if there is one and a slot for it. @internal */
  leaseIdle(host: HttpHost): PoolEntry | undefined {
    const route = this.#routes.get(host.toString());
    if (!route || !this.#hasSlot(route)) return undefined;
    route.leased++;
    const entry = this.#takeIdle(route);
    if (!entry) route.leased--;
    this.#forgetIfUnused(route);
    return entry;
  }

  /** Calls `listener` once, as soon as any lease has to wait. The result stops that. @internal */
  onShortage(listener: () => void): () => void {
    if (this.#waiting.size > 0) listener();
    else this.#shortageListeners.add(listener);
    return () => void this.#shortageListeners.delete(listener);
  }

  /**
   * Ends a lease. The connection is kept if `reusable` is true and its last exchange is over, and closed otherwise.
   *
   * `validFor` shortens the time for which it may stay idle; see `getKeepAliveDuration`.
   */
  release(entry: PoolEntry, reusable: boolean, validFor = Infinity): void {
    const current = this.#entries.get(entry.connection);
    if (current !== entry || this.#idle.has(current)) return;
    const route = this.#routeTo(entry.route);
    const now = Date.now();
    const expiry = Math.min(now + validFor, now + this.#idleTimeout, entry.created + this.#timeToLive);
    const isSpare = isSurplus(this.#limits.of(route.host), route.leased, route.idle.length) ||
      this.#limits.total.isFirm && isSurplus(this.#limits.total, this.#leased, this.#idle.size);
    if (!reusable || !entry.connection.isReusable || expiry <= now || isSpare) return this.#remove(current);
    const idle = this.#enter(entry, now, expiry);
    this.#endLease(route, current);
    route.idle.push(idle);
    this.#idle.add(idle);
    this.#dispatch();
    if (this.#idle.has(idle)) entry.connection.park();
    if (this.#idle.size > this.maxTotal) this.#idle.values().next().value!.close();
  }

  /** Closes the connections that have been idle for at least this many milliseconds. */
  closeIdle(idleTime = 0): void {
    const before = Date.now() - idleTime;
    this.enumAvailable((entry) => entry.updated <= before && entry.close());
  }

  /** Closes the idle connections that would no longer be leased out. */
  closeExpired(): void {
    const now = Date.now();
    this.enumAvailable((entry) => entry.expiry <= now && entry.close());
  }

  /** Calls `visit` with each idle entry, which it may close. */
  enumAvailable(visit: (entry: PoolEntry) => void): void {
    for (const entry of [...this.#idle]) visit(entry);
  }

  /** Calls `visit` with each leased entry, which it may close. */
  enumLeased(visit: (entry: PoolEntry) => void): void {
    for (const entry of [...this.#entries.values()].filter((entry) => !this.#idle.has(entry))) visit(entry);
  }

  /** Closes every connection, leased ones too, and fails the leases that are waiting. */
  close(): void {
    this.#isClosed = true;
    for (const route of [...this.#waiting]) {
      while (route.pending > 0) route.waiters.first!.fail(closedError());
    }
    for (const opening of this.#opening) opening.abort(closedError());
    for (const entry of [...this.#entries.values()]) this.#remove(entry);
  }

  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  get #leased(): number {
    return this.#entries.size - this.#idle.size + this.#opening.size;
  }

  #routeTo(host: HttpHost): Route {
    let route = this.#routes.get(host.toString());
    if (!route) {
      route = { host, idle: [], waiters: new Queue(), leased: 0, lingering: 0, pending: 0 };
      this.#routes.set(host.toString(), route);
    }
    return route;
  }

  #forgetIfUnused(route: Route): void {
    if (route.leased + route.idle.length + route.pending === 0) this.#routes.delete(route.host.toString());
  }

  #hasSlot(route: Route): boolean {
    return !this.#isFull(route) && !this.#isAheadOfPace(route);
  }

  /** Idle connections take no slot from anybody, since they can be closed to make room. */
  #isFull(route: Route): boolean {
    return isReached(this.#limits.of(route.host), route.leased) || isReached(this.#limits.total, this.#leased);
  }

  /** Whether a connection is likely to come back soon enough that no new one should be opened. */
  #isAheadOfPace({ host, idle, leased, lingering }: Route): boolean {
    if (idle.length > 0) return false;
    const { total } = this.#limits;
    const own = this.#limits.of(host);
    // The more leases of a route linger, the less there is to gain by waiting for the next ones.
    return !own.isFirm && leased - lingering >= Math.max(own.max, lingering) ||
      !total.isFirm && this.#leased - this.#lingering.size >= total.max;
  }

  /** Stops counting the leases that linger, and serves those who were waiting for them. */
  #review(): void {
    for (const entry of [...this.#entries.values()]) {
      if (this.#idle.has(entry) || this.#lingering.has(entry)) continue;
      // A body that has all arrived needs no connection.
      entry.connection.preloadBody();
      if (this.#entries.get(entry.connection) !== entry || !lingers(entry)) continue;
      this.#lingering.add(entry);
      this.#routeTo(entry.route).lingering++;
    }
    this.#dispatch();
  }

  #scheduleReview(): void {
    this.#cancelReview ??= after(REVIEW_INTERVAL, () => {
      this.#cancelReview = undefined;
      this.#review();
    });
  }

  #endLease(route: Route, entry: Entry): void {
    route.leased--;
    if (this.#lingering.delete(entry)) route.lingering--;
  }

  #enter(from: Pick<PoolEntry, "route" | "connection" | "created">, now: number, expiry: number): Entry {
    const entry = new Entry(this.#owner, from, now, expiry);
    this.#entries.set(entry.connection, entry);
    return entry;
  }

  /** The connection used last is the least likely to have been closed by the server. */
  #takeIdle(route: Route): Entry | undefined {
    const now = Date.now();
    for (let entry; (entry = route.idle.at(-1));) {
      if (entry.expiry > now && entry.connection.isReusable) {
        this.#idle.delete(route.idle.pop()!);
        return this.#enter(entry, now, entry.created + this.#timeToLive);
      }
      this.#evict(entry);
    }
  }

  #take(route: Route, { fresh, signal }: LeaseOptions): Entry | Promise<Entry> {
    route.leased++;
    const entry = fresh ? undefined : this.#takeIdle(route);
    if (entry) return entry;
    const own = this.#limits.of(route.host);
    while (isSurplus(own, route.leased, route.idle.length)) this.#evict(route.idle[0]);
    for (const entry of this.#idle) {
      if (!isReached(this.#limits.total, this.#leased + this.#idle.size)) break;
      this.#evict(entry);
    }
    return this.#open(route, signal);
  }

  async #open(route: Route, signal: AbortSignal | undefined): Promise<Entry> {
    const opening = new AbortController();
    const stopListening = onAbort(signal, (reason) => opening.abort(reason));
    this.#opening.add(opening);
    // Connecting starts a moment later, so that a `connect` that throws cannot re-enter the dispatch loop.
    const connecting = Promise.resolve().then(() => this.#connect(route.host, { signal: opening.signal }));
    try {
      const connection = await abortable(connecting, opening.signal);
      opening.signal.throwIfAborted();
      connection.closed.then(() => this.#entries.get(connection)?.close());
      const created = Date.now();
      return this.#enter({ route: route.host, connection, created }, created, created + this.#timeToLive);
    } catch (error) {
      connecting.then((connection) => connection.shutdown()).catch(ignore);
      route.leased--;
      this.#forgetIfUnused(route);
      throw error;
    } finally {
      stopListening();
      this.#opening.delete(opening);
      this.#dispatch();
    }
  }

  #wait(route: Route, timeout: number, options: LeaseOptions): Promise<Entry> {
    return new Promise((resolve, reject) => {
      const leave = () => {
        waiter.grant = undefined;
        stopTimer();
        stopListening();
        while (route.waiters.length > 0 && !route.waiters.first!.grant) route.waiters.shift();
        if (--route.pending === 0) this.#waiting.delete(route);
        if (this.#waiting.size > 0) return;
        this.#cancelReview?.();
        this.#cancelReview = undefined;
      };
      const waiter: Waiter = {
        ticket: this.#tickets++,
        grant: () => {
          leave();
          resolve(this.#take(route, options));
        },
        fail: (error) => {
          leave();
          this.#forgetIfUnused(route);
          reject(error);
        },
      };
      const stopTimer = after(timeout, () => waiter.fail(this.#timeoutError(route)));
      const stopListening = onAbort(options.signal, waiter.fail);
      route.waiters.push(waiter);
      route.pending++;
      this.#waiting.add(route);
      if (!this.#isFull(route)) this.#scheduleReview();
      for (const listener of this.#shortageListeners) {
        this.#shortageListeners.delete(listener);
        listener();
      }
    });
  }

  /** Unread bodies are the usual cause, and the one that the caller can put right. */
  #timeoutError({ host, leased }: Route): TimeoutError {
    const isTotal = !isReached(this.#limits.of(host), leased) && isReached(this.#limits.total, this.#leased);
    let unread = 0;
    this.enumLeased(({ route, connection }) => {
      if (connection.hasUnreadBody && (isTotal || `${route}` === `${host}`)) unread++;
    });
    return new TimeoutError(
      `Timed out waiting for a connection to ${host} from the pool: unread bodies hold ${unread} of the ` +
        `${isTotal ? this.#leased : leased} in use. ${unread > 0 ? "Read or cancel each body, or raise" : "Raise"} ` +
        (isTotal ? "maxTotal" : "maxPerRoute"),
    );
  }

  /** Serves waiters, earliest first, for as long as one of them has a slot. */
  #dispatch(): void {
    while (this.#waiting.size > 0) {
      let next: Waiter | undefined;
      for (const route of this.#waiting) {
        const first = route.waiters.first!;
        if (next && next.ticket < first.ticket || this.#isFull(route)) continue;
        if (this.#isAheadOfPace(route)) this.#scheduleReview();
        else next = first;
      }
      if (!next) return;
      next.grant!();
    }
  }

  #remove(entry: Entry): void {
    if (this.#entries.get(entry.connection) !== entry) return;
    this.#evict(entry);
    this.#dispatch();
  }

  #evict(entry: Entry): void {
    const route = this.#routeTo(entry.route);
    this.#entries.delete(entry.connection);
    if (this.#idle.delete(entry)) route.idle.splice(route.idle.indexOf(entry), 1);
    else this.#endLease(route, entry);
    this.#forgetIfUnused(route);
    entry.connection.shutdown();
  }
}

function closedError(): IllegalStateError {
  return new IllegalStateError("Cannot lease a connection: the pool is closed");
}
