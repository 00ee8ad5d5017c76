import { IllegalStateError } from "../buffer/errors.ts";
import { HttpClientConnection } from "../connection/client_connection.ts";
import { TimeoutError } from "../errors.ts";
import { abortable, ignore, onAbort } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import { Queue } from "../internal/queue.ts";
import { after, timeoutOf } from "../internal/timers.ts";
import { HttpHost } from "../message/host.ts";
import { PACED, VIA, type Way, type WithClientKeys } from "./client_keys.ts";
import { firm, isExceeded, isReached, Limits } from "./limits.ts";
import type { ConnPoolOptions, LeaseOptions, PoolStats } from "./options.ts";
import { type PacedRoute, Pacer } from "./pacer.ts";
import { Entry, type EntryOwner, type EntrySource, type PoolEntry } from "./pool_entry.ts";

/** A slot that is held for a connection yet to be opened. */
interface Opening {
  readonly controller: AbortController;
  readonly updated: number;
}

interface Waiter {
  readonly ticket: number;
  readonly way: Way | undefined;
  /** Starts the lease; unset once the waiter has given up. */
  grant: (() => void) | undefined;
  readonly fail: (error: unknown) => void;
}

interface Route extends PacedRoute {
  /** Oldest first. */
  readonly idle: Entry[];
  readonly waiters: Queue<Waiter>;
  leased: number;
  pending: number;
}

/**
 * Shares a bounded number of client connections, serving those who wait in the order in which they came.
 *
 * A connection that closes, for whatever reason, frees its slot. Idle ones keep no process alive.
 *
 * @category Client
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
  #pacer: Pacer | undefined;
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
  #opening = new Set<Opening>();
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
    const { [PACED]: paced } = options as WithClientKeys<ConnPoolOptions>;
    this.#limits = new Limits(options.maxTotal, options.maxPerRoute, paced);
    if (paced && !(this.#limits.total.isFirm && this.#limits.perRoute.isFirm)) {
      this.#pacer = new Pacer(this.#limits, { leased: () => this.#leased, dispatch: () => this.#dispatch() });
    }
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

  /**
   * Gives an idle or a new connection, once there is a slot for it. It must be released.
   *
   * @throws {TimeoutError} If no slot comes free in time.
   * @throws {IllegalStateError} If the pool is closed.
   */
  async lease(target: HttpHost | string | URL, options: LeaseOptions = {}): Promise<PoolEntry> {
    checkOptions(options, "lease(target, { signal, timeout })");
    if (this.#isClosed) throw closedError();
    options.signal?.throwIfAborted();
    const host = HttpHost.create(target);
    // A queue that is only paced always moves.
    const mayStall = this.#limits.total.isFirm || this.#limits.of(host).isFirm;
    const timeout = timeoutOf("timeout", options.timeout, this.#leaseTimeout ?? (mayStall ? 60_000 : 0));
    const { [VIA]: way } = options as WithClientKeys<LeaseOptions>;
    const known = this.#routes.get(host.toString());
    if (known && !this.#isFull(known) && !lastIdle(known, way)) this.#pacer?.makeRoom(known);
    const route = this.#routeTo(host);
    // No waiter is ever left while its route has a slot, so this jumps no queue.
    const hasSlot = !this.#isFull(route) && !this.#isHeld(route, way);
    const slot = hasSlot ? this.#take(route, options) : await this.#wait(route, timeout, options);
    return slot instanceof Entry ? slot : await this.#open(route, slot, options);
  }

  /**
   * Leases an idle connection, if there is one and a slot for it.
   *
   * @internal
   * @ignore
   */
  leaseIdle(host: HttpHost, options: LeaseOptions = {}): PoolEntry | undefined {
    const route = this.#routes.get(host.toString());
    if (!route || this.#isFull(route)) return undefined;
    return this.#takeIdle(route, (options as WithClientKeys<LeaseOptions>)[VIA]);
  }

  /**
   * Calls `listener` once, as soon as any lease has to wait. The result stops that.
   *
   * @internal
   * @ignore
   */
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
    const isSpare = isExceeded(this.#limits.of(route.host), route.leased + route.idle.length) ||
      isExceeded(this.#limits.total, this.#leased + this.#idle.size);
    if (!reusable || !entry.connection.isReusable || expiry <= now || isSpare) return this.#remove(current);
    const idle = this.#enter(current, now, expiry);
    this.#endLease(route, current);
    route.idle.push(idle);
    this.#idle.add(idle);
    this.#dispatch();
    if (this.#idle.has(idle)) entry.connection.park();
    if (!this.#pacer) return;
    while (route.idle.length > this.#pacer.maxIdle(route)) route.idle[0].close();
    while (this.#idle.size > this.#pacer.maxIdle()) this.#idle.values().next().value!.close();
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
    for (const opening of this.#opening) opening.controller.abort(closedError());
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
      route = { host, idle: [], waiters: new Queue(), leased: 0, pending: 0 };
      this.#routes.set(host.toString(), route);
    }
    return route;
  }

  #forgetIfUnused(route: Route): void {
    if (route.leased + route.idle.length + route.pending === 0) this.#routes.delete(route.host.toString());
  }

  /** Idle connections take no slot from anybody, since they can be closed to make room. */
  #isFull(route: Route): boolean {
    return isReached(this.#limits.of(route.host), route.leased) || isReached(this.#limits.total, this.#leased);
  }

  #isHeld(route: Route, way: Way | undefined): boolean {
    return this.#pacer !== undefined && !lastIdle(route, way) && this.#pacer.holds(route);
  }

  #endLease(route: Route, lease: Entry | Opening): void {
    route.leased--;
    this.#pacer?.end(route, lease);
  }

  #enter(from: EntrySource, now: number, expiry: number): Entry {
    const entry = new Entry(this.#owner, from, now, expiry);
    this.#entries.set(entry.connection, entry);
    return entry;
  }

  #startLease(route: Route, from: EntrySource, now: number): Entry {
    const entry = this.#enter(from, now, from.created + this.#timeToLive);
    route.leased++;
    this.#pacer?.start(route, entry);
    return entry;
  }

  #takeIdle(route: Route, way: Way | undefined): Entry | undefined {
    const now = Date.now();
    for (let entry; (entry = lastIdle(route, way));) {
      if (entry.expiry > now && entry.connection.isReusable) {
        this.#idle.delete(entry);
        route.idle.splice(route.idle.lastIndexOf(entry), 1);
        return this.#startLease(route, entry, now);
      }
      this.#evict(entry);
    }
  }

  /** Takes a slot of a route that has one. */
  #take(route: Route, { fresh, [VIA]: way }: WithClientKeys<LeaseOptions>): Entry | Opening {
    const entry = fresh ? undefined : this.#takeIdle(route, way);
    if (entry) return entry;
    route.leased++;
    // The route was forgotten if its last connection has just been found stale.
    this.#routes.set(route.host.toString(), route);
    while (isExceeded(this.#limits.of(route.host), route.leased + route.idle.length)) this.#evict(route.idle[0]);
    for (const entry of this.#idle) {
      if (!isReached(this.#limits.total, this.#leased + this.#idle.size)) break;
      this.#evict(entry);
    }
    const opening = { controller: new AbortController(), updated: Date.now() };
    this.#opening.add(opening);
    this.#pacer?.start(route, opening);
    return opening;
  }

  /**
   * Only `lease` calls this, and never the code that frees a slot. So `connect` runs in the asynchronous context of the
   * caller that it serves, such as that of an `AsyncLocalStorage`, and cannot re-enter the dispatch loop.
   */
  async #open(route: Route, opening: Opening, options: WithClientKeys<LeaseOptions>): Promise<Entry> {
    const { [VIA]: way } = options;
    const { signal } = opening.controller;
    const stopListening = onAbort(options.signal, (reason) => opening.controller.abort(reason));
    const connecting = Promise.resolve().then(() =>
      way?.connect(route.host, { signal }) ?? this.#connect(route.host, { signal })
    );
    try {
      const connection = await abortable(connecting, signal);
      signal.throwIfAborted();
      connection.closed.then(() => this.#entries.get(connection)?.close());
      const created = Date.now();
      return this.#startLease(route, { route: route.host, connection, created, [VIA]: way }, created);
    } catch (error) {
      connecting.then((connection) => connection.shutdown()).catch(ignore);
      if (!signal.aborted && route.pending > 0) this.#pacer?.fail(route, opening);
      throw error;
    } finally {
      stopListening();
      this.#opening.delete(opening);
      this.#endLease(route, opening);
      this.#forgetIfUnused(route);
      this.#dispatch();
    }
  }

  #wait(route: Route, timeout: number, options: WithClientKeys<LeaseOptions>): Promise<Entry | Opening> {
    return new Promise((resolve, reject) => {
      const leave = () => {
        waiter.grant = undefined;
        stopTimer();
        stopListening();
        while (route.waiters.length > 0 && !route.waiters.first!.grant) route.waiters.shift();
        if (--route.pending === 0) this.#waiting.delete(route);
        if (this.#waiting.size === 0) this.#pacer?.rest();
      };
      const waiter: Waiter = {
        ticket: this.#tickets++,
        way: options[VIA],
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
      if (!this.#isFull(route)) this.#pacer?.watch();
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
      if (HttpClientConnection.hasUnreadBody(connection) && (isTotal || `${route}` === `${host}`)) unread++;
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
        if (this.#isHeld(route, first.way)) this.#pacer?.watch();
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

/** Gives the idle connection of a way that was used last, which is the least likely to have been closed by the server. */
function lastIdle({ idle }: Route, way: Way | undefined): Entry | undefined {
  return idle.findLast((entry) => entry[VIA]?.id === way?.id);
}

function closedError(): IllegalStateError {
  return new IllegalStateError("Cannot lease a connection: the pool is closed");
}
