import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { HttpContext } from "./context.js";
/** Looks at or changes a request, before it is sent or after it is received. */ export type HttpRequestInterceptor = (request: BasicHttpRequest, context: HttpContext) => void | Promise<void>;
/** Looks at or changes a response, before it is sent or after it is received. */ export type HttpResponseInterceptor = (response: BasicHttpResponse, context: HttpContext) => void | Promise<void>;
/** Makes the framing and content headers of a request match its entity. A client needs it. */ export declare function requestContent(request: BasicHttpRequest): void;
/**
 * Makes the framing and content headers of a response match its entity, its status and its request. A server needs it.
 */ export declare function responseContent(response: BasicHttpResponse, context: HttpContext): void;
/** Adds `Connection: keep-alive` to an HTTP/1.0 request that has no such header; HTTP/1.1 needs none. */ export declare function requestConnControl(request: BasicHttpRequest): void;
/** Adds `Connection: close` if the connection cannot be kept, or `keep-alive` if an HTTP/1.0 client can keep it. */ export declare function responseConnControl(response: BasicHttpResponse, context: HttpContext): void;
/** Adds `Date` to a request that has an entity and no such header. */ export declare function requestDate(request: BasicHttpRequest): void;
/** Adds `Date` to a final response that has none. */ export declare function responseDate(response: BasicHttpResponse): void;
/** Adds `Expect: 100-continue` to an HTTP/1.1 request whose entity is not empty. */ export declare function requestExpectContinue(request: BasicHttpRequest): void;
/**
 * Puts `Host` first in a request that has none. A client needs it.
 *
 * It is the host that the request's own target names (RFC 9112, section 3.2), or else the context's, or else the peer.
 */ export declare function requestTargetHost(request: BasicHttpRequest, context: HttpContext): void;
/** Makes an interceptor that adds this `User-Agent` to a request that has none. */ export declare function requestUserAgent(userAgent: string): HttpRequestInterceptor;
/** Makes an interceptor that adds this `Server` to a response that has none. */ export declare function responseServer(server: string): HttpResponseInterceptor;
