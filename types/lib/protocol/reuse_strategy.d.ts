import type { Header } from "../header/header.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { HttpContext } from "./context.js";
/** Decides whether a connection can carry another exchange. */ export interface ConnectionReuseStrategy {
  /** Tells whether the connection can be kept after this response. */ keepAlive(response: BasicHttpResponse, context?: HttpContext | null): boolean;
}
/**
 * Keeps a connection if the response's end can be found without closing, and neither side asks to close.
 *
 * `Proxy-Connection` stands in for a missing `Connection`. HTTP/1.0 must say `keep-alive`.
 */ export declare class DefaultConnectionReuseStrategy implements ConnectionReuseStrategy {
  /** The strategy that serves when none is given. */ static readonly INSTANCE: DefaultConnectionReuseStrategy;
  /** Tells whether the connection can be kept; a context adds what its connection and its request say. */ keepAlive(response: BasicHttpResponse, context?: HttpContext | null): boolean;
  /** Gives the tokens of the `Connection` headers. */ protected createTokenIterator(headers: Iterable<Header>): Iterable<string>;
}
