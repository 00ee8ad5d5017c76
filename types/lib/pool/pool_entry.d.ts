import type { HttpClientConnection } from "../connection/client_connection.js";
import type { HttpHost } from "../message/host.js";
/** A pooled connection. Each lease has an entry of its own, so releasing an old one again does no harm. */ export interface PoolEntry extends Disposable {
  /** Where the connection leads. */ readonly route: HttpHost;
  /** The connection. */ readonly connection: HttpClientConnection;
  /** When it was opened, as from `Date.now()`. */ readonly created: number;
  /** When it was last leased or released. */ readonly updated: number;
  /** From when it is no longer leased out; perhaps `Infinity`. */ readonly expiry: number;
  /** Closes the connection and frees its slot, unless the pool has passed it on. */ close(): void;
  /** Releases the connection, for reuse if it is fit for that. */ [Symbol.dispose](): void;
}
