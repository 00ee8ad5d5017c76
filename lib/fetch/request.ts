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
  return buildRequest(Request, request, options.secure ?? false, request.entity);
}

/** Makes a `Request` of a given class, whose body is `entity`. */
export function buildRequest<T extends Request>(
  type: new (url: string, init?: RequestInit) => T,
  request: BasicHttpRequest,
  isSecure: boolean,
  entity: HttpEntity | null,
): T {
  const url = urlOf(request, isSecure);
  const pairs = webHeadersOf(request);
  // Each runtime is slow to convert an init, and slower still its headers.
  const result = new type(url, request.method === "GET" ? undefined : initOf(request.method, entity));
  const { headers } = result;
  for (const [name, value] of pairs) headers.append(name, value);
  return result;
}

function initOf(method: string, entity: HttpEntity | null): RequestInit {
  if (!entity || /^(?:GET|HEAD)$/i.test(method)) return { method };
  // `Request` copies bytes, and reads them many times faster than a stream.
  const body = entity.takeArrived(Infinity) ?? chunkStream(entity[Symbol.asyncIterator]());
  return { method, body, duplex: "half" } as RequestInit;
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
