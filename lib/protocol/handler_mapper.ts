import { excerpt } from "../header/syntax.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import type { HttpContext } from "./context.ts";

/** Answers a request. The response is not changed, so one with a repeatable entity can be returned again and again. */
export type HttpRequestHandler = (
  request: BasicHttpRequest,
  context: HttpContext,
) => BasicHttpResponse | Promise<BasicHttpResponse>;

/** Chooses the handler of each request. */
export interface HttpRequestHandlerMapper {
  /** Finds the handler; `null` leads to a 404. */
  lookup(request: BasicHttpRequest): HttpRequestHandler | null;
}

/**
 * Chooses handlers by path, with the patterns `/exact`, `/prefix*`, `*suffix` and `*`.
 *
 * An exact match wins, then the longest pattern, then a prefix. The path is matched as sent, without its query: it is
 * neither decoded nor normalised.
 *
 * @example
 * ```ts
 * import { BasicHttpRequest, BasicHttpResponse, HttpVersion, UriHttpRequestHandlerMapper } from "@wirekit/core";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const api = () => new BasicHttpResponse(HttpVersion.HTTP_1_1, 204);
 * const routes = new UriHttpRequestHandlerMapper().register("/api/*", api);
 * assertStrictEquals(routes.lookup(new BasicHttpRequest("GET", "/api/users?page=2")), api);
 * ```
 */
export class UriHttpRequestHandlerMapper implements HttpRequestHandlerMapper {
  #handlers = new Map<string, HttpRequestHandler>();
  /** The patterns with a star, best first. */
  #wildcards: string[] = [];

  /** Sets the handler of a pattern. */
  register(pattern: string, handler: HttpRequestHandler): this {
    if (!/^(?:\*[^*]*|[^*]+\*?)$/.test(pattern)) {
      throw new TypeError(`Cannot use the pattern ${excerpt(pattern)}: it may have one * at its start or its end`);
    }
    this.#handlers.set(pattern, handler);
    return this.#rank();
  }

  /** Removes the handler of a pattern. */
  unregister(pattern: string): this {
    this.#handlers.delete(pattern);
    return this.#rank();
  }

  /** Finds the handler of a request, or `null`. */
  lookup(request: BasicHttpRequest): HttpRequestHandler | null {
    const path = /^(?:[a-z][a-z\d+.-]*:\/\/[^/?#]*)?([^?#]*)/i.exec(request.uri)![1] || "/";
    const exact = path.includes("*") ? undefined : this.#handlers.get(path);
    if (exact) return exact;
    const pattern = this.#wildcards.find((it) =>
      it.endsWith("*") ? path.startsWith(it.slice(0, -1)) : path.endsWith(it.slice(1))
    );
    return pattern === undefined ? null : this.#handlers.get(pattern)!;
  }

  #rank(): this {
    this.#wildcards = [...this.#handlers.keys()].filter((pattern) => pattern.includes("*"))
      .sort((a, b) => b.length - a.length || Number(b.endsWith("*")) - Number(a.endsWith("*")));
    return this;
  }
}
