import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { HttpContext } from "./context.js";
/** Answers a request. The response is not changed, so one with a repeatable entity can be returned again and again. */ export type HttpRequestHandler = (request: BasicHttpRequest, context: HttpContext) => BasicHttpResponse | Promise<BasicHttpResponse>;
/** What a handler answers with: one of our responses or a web `Response`, now or later. */ export type HttpAnswer = BasicHttpResponse | Response | Promise<BasicHttpResponse | Response>;
/** Answers a request as an {@linkcode HttpRequestHandler} does, or with a web `Response`. */ export type HttpHandler = (request: BasicHttpRequest, context: HttpContext) => HttpAnswer;
/** Chooses the handler of each request. A server takes one whose handlers are any {@linkcode HttpHandler}. */ export interface HttpRequestHandlerMapper<Handler extends HttpHandler = HttpRequestHandler> {
  /** Finds the handler; `null` leads to a 404. */ lookup(request: BasicHttpRequest): Handler | null;
}
/**
 * Chooses handlers by path, with the patterns `/exact`, `/prefix*`, `*suffix` and `*`.
 *
 * An exact match wins, then the longest pattern, then a prefix. The path is matched as sent, without its query: it is
 * neither decoded nor normalised.
 */ export declare class UriHttpRequestHandlerMapper implements HttpRequestHandlerMapper {
  /** Sets the handler of a pattern. */ register(pattern: string, handler: HttpHandler): this;
  /** Removes the handler of a pattern. */ unregister(pattern: string): this;
  /** Finds the handler of a request, or `null`. It is the function that was registered, so it may give a `Response`. */ lookup(request: BasicHttpRequest): HttpRequestHandler | null;
}
