import { type BodyFraming, codingConflict, responseFraming } from "../codec/framing.ts";
import { ParseError } from "../errors.ts";
import type { Header } from "../header/header.ts";
import { equalsIgnoreCase } from "../header/syntax.ts";
import { BasicTokenIterator } from "../header/token_iterator.ts";
import type { HttpMessage } from "../message/message.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { isBefore1_1 } from "../message/version.ts";
import type { HttpContext } from "./context.ts";

/**
 * Decides whether a connection can carry another exchange.
 *
 * @category Connections
 */
export interface ConnectionReuseStrategy {
  /** Tells whether the connection can be kept after this response. */
  keepAlive(response: BasicHttpResponse, context?: HttpContext | null): boolean;
}

/**
 * Keeps a connection if the response's end can be found without closing, and neither side asks to close.
 *
 * `Proxy-Connection` stands in for a missing `Connection`. HTTP/1.0 must say `keep-alive`.
 *
 * @category Connections
 * @example
 * ```ts
 * import { BasicHttpResponse, DefaultConnectionReuseStrategy, HttpVersion } from "@wirekit/core";
 * import { assert, assertFalse } from "@std/assert";
 *
 * const response = new BasicHttpResponse(HttpVersion.HTTP_1_0, 200).addHeader("Content-Length", "0");
 * assertFalse(DefaultConnectionReuseStrategy.INSTANCE.keepAlive(response));
 * assert(DefaultConnectionReuseStrategy.INSTANCE.keepAlive(response.addHeader("Connection", "Keep-Alive")));
 * ```
 */
export class DefaultConnectionReuseStrategy implements ConnectionReuseStrategy {
  /** The strategy that serves when none is given. */
  static readonly INSTANCE: DefaultConnectionReuseStrategy = /* @__PURE__ */ new DefaultConnectionReuseStrategy();

  /** Tells whether the connection can be kept; a context adds what its connection and its request say. */
  keepAlive(response: BasicHttpResponse, context?: HttpContext | null): boolean {
    const request = context?.request;
    if (context?.connection?.isOpen === false) return false;
    try {
      return endsByItself(response, responseFraming(response, request?.method ?? "GET", false)) &&
        (!request || this.#wantsToStay(request)) && this.#wantsToStay(response);
    } catch (error) {
      if (error instanceof ParseError) return false;
      throw error;
    }
  }

  /** Gives the tokens of the `Connection` headers. */
  protected createTokenIterator(headers: Iterable<Header>): Iterable<string> {
    return new BasicTokenIterator(headers);
  }

  #wantsToStay(message: HttpMessage): boolean {
    let stays = !isBefore1_1(message.protocolVersion);
    const name = message.containsHeader("Connection") ? "Connection" : "Proxy-Connection";
    if (!message.containsHeader(name)) return stays;
    for (const token of this.createTokenIterator(message.getHeaders(name))) {
      if (equalsIgnoreCase(token, "close")) return false;
      stays ||= equalsIgnoreCase(token, "keep-alive");
    }
    return stays;
  }
}

function endsByItself(response: BasicHttpResponse, framing: BodyFraming): boolean {
  const { entity } = response;
  const hasCoding = response.containsHeader("Transfer-Encoding");
  if (framing === "chunked") return !codingConflict(response);
  if (framing === "until-close") {
    // A response that is yet to be given its framing headers will get them from its entity.
    return !hasCoding && !!entity &&
      (entity.contentLength >= 0 || entity.isChunked && !isBefore1_1(response.protocolVersion));
  }
  // A 204 that announces a body may well send one, which would be taken for the next response.
  if (response.statusCode === 204) {
    return !hasCoding && Number(response.getFirstHeader("Content-Length")?.value ?? 0) === 0;
  }
  return framing !== "tunnel";
}
