import type { HttpConnection } from "../connection/connection.ts";
import type { SocketAddress, Transport } from "../connection/transport.ts";
import type { HttpHost } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";

/** Stands for the address of a peer whose transport tells none. */
export const NO_ADDRESS: SocketAddress = /* @__PURE__ */ Object.freeze({ transport: "unknown" });

/** The status by which a handler confirms `takeOver`. A middleware can copy it, which Node refuses for a 101. */
export const TAKEN_OVER = 204;

/**
 * What handlers and interceptors share during an exchange. Pass the same one to several exchanges to make a session.
 *
 * Exchanges that overlap share its attributes, while each sees its own connection, request, response and target.
 *
 * @example
 * ```ts
 * import { HttpContext } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const context = new HttpContext().setAttribute("session-id", "7");
 * assertEquals(context.getAttribute("session-id"), "7");
 * ```
 */
export class HttpContext {
  /** The connection of the exchange. */
  connection: HttpConnection | null = null;
  /** The request; `null` while answering one that could not be parsed. */
  request: BasicHttpRequest | null = null;
  /** The response, once there is one. */
  response: BasicHttpResponse | null = null;
  /** On a client, where the request goes. */
  targetHost: HttpHost | null = null;
  /** On a server, whether the request came over TLS. */
  isSecure = false;
  /** On a server, the client's address, as `Deno.serve` gives it. Only one of TCP has a `hostname` and a `port`. */
  remoteAddr: SocketAddress = NO_ADDRESS;
  /**
   * Set by a handler that answers 101, or 2xx to a CONNECT. It is given the transport once the response is sent, and
   * must close that in the end. Without it the connection closes.
   */
  onUpgrade: ((transport: Transport) => void | Promise<void>) | null = null;
  /** Is given the transport in place of any response, if the handler answers with `TAKEN_OVER`. @internal */
  takeOver: ((transport: Transport) => Promise<void>) | undefined;
  /** Whether the response is over; until then, the promise of that, if anybody has asked for one. @internal */
  completion: boolean | { promise: Promise<void>; resolve(): void } = false;
  /** What fires the signal. Few handlers ask for one, and making it would cost as much as their exchange. @internal */
  departureController: AbortController | undefined;
  /** Whether an exchange is using this context. @internal */
  isClaimed = false;
  #attributes: Map<string | symbol, unknown> | undefined;

  /**
   * On a server, fires if the client leaves, or the server drops the connection, before the response is complete.
   *
   * A client that has only closed its sending side looks the same, and still gets whatever the handler goes on to send.
   */
  get signal(): AbortSignal {
    return (this.departureController ??= new AbortController()).signal;
  }

  /** On a server, resolves once the response is complete, or has been given up. It never rejects. */
  get completed(): Promise<void> {
    if (this.completion === true) return Promise.resolve();
    if (!this.completion) {
      let resolve!: () => void;
      this.completion = { promise: new Promise((settle) => resolve = settle), resolve };
    }
    return this.completion.promise;
  }

  /** Gives {@linkcode remoteAddr} as `Bun.serve` does, or `null` without TCP. It needs no request to tell which. */
  requestIP(_request?: unknown): { address: string; family: "IPv4" | "IPv6"; port: number } | null {
    const { hostname: address, port = 0 } = this.remoteAddr;
    return address ? { address, family: address.includes(":") ? "IPv6" : "IPv4", port } : null;
  }

  /** Gives the value of an attribute, or `undefined`. */
  getAttribute(key: string | symbol): unknown {
    return this.#attributes?.get(key);
  }

  /** Sets an attribute. */
  setAttribute(key: string | symbol, value: unknown): this {
    (this.#attributes ??= new Map()).set(key, value);
    return this;
  }

  /** Removes an attribute, and gives the value it had. */
  removeAttribute(key: string | symbol): unknown {
    const value = this.getAttribute(key);
    this.#attributes?.delete(key);
    return value;
  }
}
