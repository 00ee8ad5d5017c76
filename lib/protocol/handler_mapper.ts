import { excerpt } from "../header/syntax.ts";
import { splitTarget } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import type { HttpContext } from "./context.ts";

/**
 * Answers a request. The response is not changed, so one with a repeatable entity can be returned again and again.
 *
 * @category Server
 */
export type HttpRequestHandler = (
  request: BasicHttpRequest,
  context: HttpContext,
) => BasicHttpResponse | Promise<BasicHttpResponse>;

/**
 * What a handler answers with: one of our responses or a web `Response`, now or later.
 *
 * @category Server
 */
export type HttpAnswer = BasicHttpResponse | Response | Promise<BasicHttpResponse | Response>;

/**
 * Answers a request as an {@linkcode HttpRequestHandler} does, or with a web `Response`.
 *
 * @category Server
 */
export type HttpHandler = (request: BasicHttpRequest, context: HttpContext) => HttpAnswer;

/**
 * Chooses the handler of each request. A server takes one whose handlers are any {@linkcode HttpHandler}.
 *
 * @category Server
 */
export interface HttpRequestHandlerMapper<Handler extends HttpHandler = HttpRequestHandler> {
  /** Finds the handler; `null` leads to a 404. */
  lookup(request: BasicHttpRequest): Handler | null;
}

/**
 * Chooses handlers by path, with the patterns `/exact`, `/prefix*`, `*suffix` and `*`.
 *
 * An exact match wins, then the longest pattern, then a prefix. The path is matched as sent, without its query: it is
 * neither decoded nor normalised.
 *
 * @category Server
 * @example
 * ```ts
 * import { BasicHttpRequest, BasicHttpResponse, UriHttpRequestHandlerMapper } from "@wirekit/core";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const api = () => BasicHttpResponse.of(204);
 * const routes = new UriHttpRequestHandlerMapper().register("/api/*", api);
 * assertStrictEquals(routes.lookup(new BasicHttpRequest("GET", "/api/users?page=2")), api);
 * ```
 */
export class UriHttpRequestHandlerMapper implements HttpRequestHandlerMapper {
  #handlers = new Map<string, HttpRequestHandler>();
  /** The patterns with a star, best first. */
  #wildcards: string[] = [];

  /** Sets the handler of a pattern. */
  register(pattern: string, handler: HttpHandler): this {
    if (!/^(?:\*[^*]*|[^*]+\*?)$/.test(pattern)) {
      throw new TypeError(`Cannot use the pattern ${excerpt(pattern)}: it may have one * at its start or its end`);
    }
    if (typeof handler !== "function") throw new TypeError(`Cannot register this ${typeof handler} as a handler`);
    this.#handlers.set(pattern, handler as HttpRequestHandler);
    return this.#rank();
  }

  /** Removes the handler of a pattern. */
  unregister(pattern: string): this {
    this.#handlers.delete(pattern);
    return this.#rank();
  }

  /** Finds the handler of a request, or `null`. It is the function that was registered, so it may give a `Response`. */
  lookup(request: BasicHttpRequest): HttpRequestHandler | null {
    const target = splitTarget(request.uri)?.path ?? request.uri;
    const end = target.search(/[?#]/);
    const path = (end < 0 ? target : target.slice(0, end)) || "/";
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
