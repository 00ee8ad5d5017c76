import { hasOtherCoding, impliedFraming, isInterim } from "../codec/framing.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { BasicHeader, type Header } from "../header/header.ts";
import { checkValue, refusal } from "../header/syntax.ts";
import { HttpHost, splitTarget } from "../message/host.ts";
import { type HttpMessage, listItems } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { isBefore1_1 } from "../message/version.ts";
import type { HttpContext } from "./context.ts";
import { DefaultConnectionReuseStrategy } from "./reuse_strategy.ts";

/**
 * Looks at or changes a request, before it is sent or after it is received.
 *
 * @category Interceptors
 */
export type HttpRequestInterceptor = (request: BasicHttpRequest, context: HttpContext) => void | Promise<void>;

/**
 * Looks at or changes a response, before it is sent or after it is received.
 *
 * @category Interceptors
 */
export type HttpResponseInterceptor = (response: BasicHttpResponse, context: HttpContext) => void | Promise<void>;

/**
 * Makes the framing and content headers of a request match its entity. A client needs it.
 *
 * @category Interceptors
 */
export function requestContent(request: BasicHttpRequest): void {
  const { entity, method } = request;
  if (entity) {
    if (describe(request, entity, !isBefore1_1(request.protocolVersion))) return;
    throw refusal("a body of unknown length in an HTTP/1.0 request");
  }
  const isAnnounced = request.containsHeader("Content-Length") || request.containsHeader("Transfer-Encoding");
  if (isAnnounced || method === "POST" || method === "PUT" || method === "PATCH") declareLength(request, 0);
}

/**
 * Makes the framing and content headers of a response match its entity, its status and its request. A server needs it.
 *
 * @category Interceptors
 */
export function responseContent(response: BasicHttpResponse, context: HttpContext): void {
  const { request } = context;
  const { entity, statusCode } = response;
  const method = request?.method ?? "GET";
  const canChunk = !isBefore1_1(response.protocolVersion) && !(request && isBefore1_1(request.protocolVersion));
  if (statusCode < 200 || statusCode === 204 || impliedFraming(statusCode, method) === "tunnel") {
    response.removeHeaders("Content-Length").removeHeaders("Transfer-Encoding");
  } else if (statusCode === 205) {
    response.close();
    response.entity = null;
    declareLength(response, 0);
  } else if (entity && statusCode !== 304) {
    describe(response, entity, canChunk);
  } else if (!impliedFraming(statusCode, method)) {
    declareLength(response, 0);
  } else if (!canChunk) {
    // The other headers of a HEAD or a 304 describe a body that is not sent, and stand as they are.
    response.removeHeaders("Transfer-Encoding");
  }
}

/**
 * Adds `Connection: keep-alive` to an HTTP/1.0 request that has no such header; HTTP/1.1 needs none.
 *
 * @category Interceptors
 */
export function requestConnControl(request: BasicHttpRequest): void {
  if (!isBefore1_1(request.protocolVersion) || request.method === "CONNECT" || request.containsHeader("Connection")) {
    return;
  }
  request.addHeader("Connection", "keep-alive");
}

/**
 * Adds `Connection: close` if the connection cannot be kept, or `keep-alive` if an HTTP/1.0 client can keep it.
 *
 * @category Interceptors
 */
export function responseConnControl(response: BasicHttpResponse, context: HttpContext): void {
  const { request } = context;
  if (!request || isInterim(response) || impliedFraming(response.statusCode, request.method) === "tunnel") return;
  const isOld = isBefore1_1(request.protocolVersion);
  if (!isOld && !request.containsHeader("Connection")) return;
  if (!DefaultConnectionReuseStrategy.INSTANCE.keepAlive(response, context)) announceClose(response);
  else if (isOld && !response.containsHeader("Connection")) response.addHeader("Connection", "keep-alive");
}

/** Makes the `Connection` header say `close`, keeping its other options. */
export function announceClose(response: BasicHttpResponse): void {
  const options = listItems(response, "Connection");
  if (options.includes("close")) return;
  response.setHeader("Connection", [...options.filter((option) => option !== "keep-alive"), "close"].join(", "));
}

/**
 * Adds `Date` to a request that has an entity and no such header.
 *
 * @category Interceptors
 */
export function requestDate(request: BasicHttpRequest): void {
  if (request.entity) addIfMissing(request, dateHeader());
}

/**
 * Adds `Date` to a final response that has none.
 *
 * @category Interceptors
 */
export function responseDate(response: BasicHttpResponse): void {
  if (response.statusCode >= 200) addIfMissing(response, dateHeader());
}

/**
 * Adds `Expect: 100-continue` to an HTTP/1.1 request whose entity is not empty.
 *
 * @category Interceptors
 */
export function requestExpectContinue(request: BasicHttpRequest): void {
  if (!request.entity || request.entity.contentLength === 0 || isBefore1_1(request.protocolVersion)) return;
  addIfMissing(request, new BasicHeader("Expect", "100-continue"));
}

/**
 * Puts `Host` first in a request that has none. A client needs it.
 *
 * It is the host that the request's own target names (RFC 9112, section 3.2), or else the context's, or else the peer.
 *
 * @category Interceptors
 */
export function requestTargetHost(request: BasicHttpRequest, context: HttpContext): void {
  if (request.containsHeader("Host")) return;
  const named = request.method === "CONNECT" ? request.uri : splitTarget(request.uri)?.authority;
  const host = named ?? (context.targetHost ?? peerOf(context))?.toHostString();
  if (host !== undefined) request.setHeaders([new BasicHeader("Host", host), ...request.headers]);
  else if (!isBefore1_1(request.protocolVersion)) {
    throw refusal("a request without Host: add one, or set context.targetHost");
  }
}

/**
 * Makes an interceptor that adds this `User-Agent` to a request that has none.
 *
 * @category Interceptors
 */
export function requestUserAgent(userAgent: string): HttpRequestInterceptor {
  const header = new BasicHeader("User-Agent", checkValue("User-Agent", userAgent));
  return (request) => addIfMissing(request, header);
}

/**
 * Makes an interceptor that adds this `Server` to a response that has none.
 *
 * @category Interceptors
 */
export function responseServer(server: string): HttpResponseInterceptor {
  const header = new BasicHeader("Server", checkValue("Server", server));
  return (response) => addIfMissing(response, header);
}

function peerOf({ connection }: HttpContext): HttpHost | undefined {
  const peer = connection?.remoteAddr;
  return peer?.hostname ? new HttpHost(peer.hostname, peer.port) : undefined;
}

function addIfMissing(message: HttpMessage, header: Header | null): void {
  if (header && !message.containsHeader(header.name)) message.addHeader(header);
}

/** Sets the headers that describe `entity`, and tells whether its end can be found without a close. */
function describe(message: HttpMessage, entity: HttpEntity, canChunk: boolean): boolean {
  addIfMissing(message, entity.contentType);
  addIfMissing(message, entity.contentEncoding);
  const length = entity.contentLength;
  const isCoded = message.containsHeader("Transfer-Encoding");
  if (canChunk && (length < 0 || entity.isChunked || isCoded)) {
    message.removeHeaders("Content-Length");
    if (listItems(message, "Transfer-Encoding").at(-1) !== "chunked") message.addHeader("Transfer-Encoding", "chunked");
    return true;
  }
  if (isCoded && hasOtherCoding(message)) {
    throw refusal("a body with a transfer coding to an HTTP/1.0 peer");
  }
  if (length >= 0) declareLength(message, length);
  else message.removeHeaders("Content-Length").removeHeaders("Transfer-Encoding");
  return length >= 0;
}

/** A `Content-Length` that is there already keeps its place and its case. */
function declareLength(message: HttpMessage, length: number): void {
  message.removeHeaders("Transfer-Encoding");
  message.setHeader(message.getFirstHeader("Content-Length")?.name ?? "Content-Length", String(length));
}

let cachedDate: { second: number; header: BasicHeader } | undefined;

function dateHeader(): BasicHeader {
  const second = Math.floor(Date.now() / 1000);
  if (cachedDate?.second !== second) {
    cachedDate = { second, header: new BasicHeader("Date", new Date(second * 1000).toUTCString()) };
  }
  return cachedDate.header;
}
