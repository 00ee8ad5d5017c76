import type { HttpConnection } from "../connection/connection.ts";
import type { SocketAddress, Transport } from "../connection/transport.ts";
import type { HttpHost } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { ContextState, STATE } from "./context_state.ts";

/** Stands for the address of a peer whose transport tells none. */
const NO_ADDRESS: SocketAddress = /* @__PURE__ */ Object.freeze({ transport: "unknown" });

/**
 * What handlers and interceptors share during an exchange. Pass the same one to several exchanges to make a session.
 *
 * Exchanges that overlap share its attributes, while each sees its own connection, request, response and target.
 * You may also keep keys of your own on a context.
 *
 * @category Interceptors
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
  /** On a server, the client's address, as `Deno.serve` gives it. Only a TCP address has `hostname` and `port`. */
  declare remoteAddr: SocketAddress;
  /**
   * Set by a handler that answers 101, or 2xx to a CONNECT. It is given the transport once the response is sent, and
   * must close that in the end. Without it the connection closes.
   */
  onUpgrade: ((transport: Transport) => void | Promise<void>) | null = null;
  /**
   * What the context does not show.
   *
   * @internal
   * @ignore
   */
  declare [STATE]: ContextState;
  #attributes: Map<string | symbol, unknown> | undefined;

  /** Makes an empty context. */
  constructor() {
    this[STATE] = new ContextState();
    // A field would hide a subclass's method or accessor of the same name.
    if (!("remoteAddr" in (this as object))) this.remoteAddr = NO_ADDRESS;
  }

  /**
   * On a server, fires if the client leaves, or the server drops the connection, before the response is complete.
   *
   * A client that has only closed its sending side looks the same, and still gets whatever the handler goes on to send.
   */
  get signal(): AbortSignal {
    return this[STATE].signal;
  }

  /** On a server, resolves once the response is complete, or has been given up. It never rejects. */
  get completed(): Promise<void> {
    return this[STATE].completed;
  }

  /** A value that you set takes the place of the promise. The server never reads it. */
  set completed(value: Promise<void>) {
    Object.defineProperty(this, "completed", { value, writable: true, enumerable: true, configurable: true });
  }

  /** Gives {@linkcode remoteAddr} as `Bun.serve` does, or `null` without TCP. The argument is ignored. */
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

/** Tells whether a value of `remoteAddr` is an address. Any other value is the user's own, and is left alone. */
export function isAddress(value: unknown): boolean {
  return typeof (value as SocketAddress | undefined)?.transport === "string";
}

/** Makes a context that has served earlier requests ready for the next request of `connection`. */
export function renewContext(context: HttpContext, connection: HttpConnection): void {
  context.request = context.response = context.onUpgrade = null;
  context[STATE] = new ContextState();
  context[STATE].isClaimed = true;
  // This does not throw where a subclass has only a getter.
  if (isAddress(context.remoteAddr)) Reflect.set(context, "remoteAddr", connection.remoteAddr ?? NO_ADDRESS);
}
