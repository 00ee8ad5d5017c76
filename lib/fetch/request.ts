import { chunkStream } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { checkOptions } from "../internal/options.ts";
import { BasicHttpRequest } from "../message/request.ts";
import { headerListOf, webHeadersOf } from "./headers.ts";
import { setStream } from "./read_ahead.ts";
import { targetOf, urlOf } from "./url.ts";

/** Tells whether Fetch refuses a method. */
export function isForbiddenMethod(method: string): boolean {
  return method !== "GET" && /^(?:CONNECT|TRAC[EK])$/i.test(method);
}

/**
 * Makes a Fetch `Request`, with a URL from the target and `Host`. Fetch allows a GET or a HEAD no body.
 *
 * It throws `TypeError` for a target of the other scheme, or whose path has a dot segment or a backslash.
 */
export function toFetchRequest(request: BasicHttpRequest, options: { secure?: boolean } = {}): Request {
  checkOptions(options, "toFetchRequest(request, { secure })");
  if (!(request instanceof BasicHttpRequest)) {
    throw new TypeError("Cannot call toFetchRequest without a BasicHttpRequest: for a Request, call fromFetchRequest");
  }
  return new Request(urlOf(request, options.secure ?? false), requestInitOf(request));
}

/** Gives the method, the headers and the body of a request as `new Request` takes them, which must follow at once. */
export function requestInitOf(request: BasicHttpRequest, entity: HttpEntity | null = request.entity): RequestInit {
  const { method } = request;
  const headers = webHeadersOf(request);
  if (!entity || /^(?:GET|HEAD)$/i.test(method)) return { method, headers };
  // `Request` copies bytes, and reads them many times faster than a stream.
  const body = entity.takeArrived(Infinity) ?? chunkStream(entity[Symbol.asyncIterator]());
  return { method, headers, body, duplex: "half" } as RequestInit;
}

/** Makes a request of a Fetch `Request`, taking over its body. */
export function fromFetchRequest(request: Request): BasicHttpRequest {
  if (typeof request?.url !== "string") {
    throw new TypeError("Cannot call fromFetchRequest without a Request: for a BasicHttpRequest, call toFetchRequest");
  }
  const url = new URL(request.url);
  const result = new BasicHttpRequest(request.method, targetOf(url)).addHeader("Host", url.host);
  return setStream(
    result.addHeaders(headerListOf(request.headers).filter(({ name }) => name !== "host")),
    request.body,
  );
}
