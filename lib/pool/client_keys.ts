// What an `HttpClient` adds to the options that it passes on. No key of a user's options can collide with a symbol, and
// a subclass that copies options on their way through copies the symbols too.
import type { HttpClientConnection } from "../connection/client_connection.ts";
import type { Header } from "../header/header.ts";
import type { HttpHost } from "../message/host.ts";
import type { FirstWidths } from "./limits.ts";

/** Makes a pool pace its leases, in place of each limit that it is not given. */
export const PACED: unique symbol = /* @__PURE__ */ Symbol("paced");

/** Makes a lease go one way rather than another. */
export const VIA: unique symbol = /* @__PURE__ */ Symbol("via");

/** Gives an exchange the defaults of `fetch`, in place of those of `execute`. */
export const DEFAULTS: unique symbol = /* @__PURE__ */ Symbol("defaults");

/** One of several ways to an origin, such as through a certain proxy. */
export interface Way {
  /** A connection serves only the leases whose way has the same id as the way that opened it. */
  readonly id: string;
  connect(route: HttpHost, options: { signal: AbortSignal }): Promise<HttpClientConnection>;
}

/** What holds for an exchange where the user has said nothing. */
export interface ExchangeDefaults {
  /** Replaces the connection's timeout. */
  readonly timeout: number | undefined;
  /** Is added after the interceptors, so that it never stands in the way of theirs. */
  readonly userAgent: Header;
}

/** Options that may have come from a client. */
export type WithClientKeys<Options> = Options & { [PACED]?: FirstWidths; [VIA]?: Way; [DEFAULTS]?: ExchangeDefaults };
