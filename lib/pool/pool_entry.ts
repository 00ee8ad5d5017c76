import type { HttpClientConnection } from "../connection/client_connection.ts";
import type { HttpHost } from "../message/host.ts";
import { VIA, type Way } from "./client_keys.ts";

/**
 * A pooled connection. Each lease has an entry of its own, so releasing an old one again does no harm.
 *
 * @category Client
 */
export interface PoolEntry extends Disposable {
  /** Where the connection leads. */
  readonly route: HttpHost;
  /** The connection. */
  readonly connection: HttpClientConnection;
  /** When it was opened, as from `Date.now()`. */
  readonly created: number;
  /** When it was last leased or released. */
  readonly updated: number;
  /** From when it is no longer leased out; perhaps `Infinity`. */
  readonly expiry: number;
  /** Closes the connection and frees its slot, unless the pool has passed it on. */
  close(): void;
  /** Releases the connection, for reuse if it is fit for that. */
  [Symbol.dispose](): void;
}

/** What an entry asks of its pool. */
export interface EntryOwner {
  remove(entry: Entry): void;
  release(entry: Entry): void;
}

/** What stays the same from one entry of a connection to the next. */
export type EntrySource = Pick<Entry, "route" | "connection" | "created" | typeof VIA>;

/** One stay of a connection among the idle, or among the leased. */
export class Entry implements PoolEntry {
  readonly route: HttpHost;
  readonly connection: HttpClientConnection;
  readonly created: number;
  readonly updated: number;
  readonly expiry: number;
  #way: Way | undefined;
  #owner: EntryOwner;

  constructor(owner: EntryOwner, from: EntrySource, now: number, expiry: number) {
    this.#owner = owner;
    this.route = from.route;
    this.connection = from.connection;
    this.created = from.created;
    this.#way = from[VIA];
    this.updated = now;
    this.expiry = expiry;
  }

  /** A getter, so that an entry that is logged does not show the credentials of a proxy. */
  get [VIA](): Way | undefined {
    return this.#way;
  }

  close(): void {
    this.#owner.remove(this);
  }

  [Symbol.dispose](): void {
    this.#owner.release(this);
  }
}
