import type { HttpConnection } from "../connection/connection.js";
import type { Transport } from "../connection/transport.js";
import type { HttpHost } from "../message/host.js";
import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
/**
 * What handlers and interceptors share during an exchange. Pass the same one to several exchanges to make a session.
 *
 * Exchanges that overlap share its attributes, while each sees its own connection, request, response and target.
 */ export declare class HttpContext {
  /** The connection of the exchange. */ connection: HttpConnection | null;
  /** The request; `null` while answering one that could not be parsed. */ request: BasicHttpRequest | null;
  /** The response, once there is one. */ response: BasicHttpResponse | null;
  /** On a client, where the request goes. */ targetHost: HttpHost | null;
  /** On a server, whether the request came over TLS. */ isSecure: boolean;
  /**
   * Set by a handler that answers 101, or 2xx to a CONNECT. It is given the transport once the response is sent, and
   * must close that in the end. Without it the connection closes.
   */ onUpgrade: ((transport: Transport) => void | Promise<void>) | null;
  /** What fires the signal. Few handlers ask for one, and making it would cost as much as their exchange. @internal */ departureController: AbortController | undefined;
  /** Whether an exchange is using this context. @internal */ isClaimed: boolean;
  /**
   * On a server, fires if the client leaves, or the server drops the connection, before the response is complete.
   *
   * A client that has only closed its sending side looks the same, and still gets whatever the handler goes on to send.
   */ get signal(): AbortSignal;
  /** Gives the value of an attribute, or `undefined`. */ getAttribute(key: string | symbol): unknown;
  /** Sets an attribute. */ setAttribute(key: string | symbol, value: unknown): this;
  /** Removes an attribute, and gives the value it had. */ removeAttribute(key: string | symbol): unknown;
}
