import { parseLength } from "../codec/framing.ts";
import { chunkStream } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { BasicHttpEntity } from "../entity/stream_entity.ts";
import { toWebHeaders } from "../header/header_list.ts";
import { type HttpMessage, listItems } from "../message/message.ts";
import { BasicHttpRequest } from "../message/request.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { HttpVersion } from "../message/version.ts";
import type { HttpContext } from "./context.ts";
import type { HttpRequestHandler } from "./handler_mapper.ts";

/**
 * Makes a request handler of any `(Request) => Response` function.
 *
 * A request that Fetch cannot express gets a 501 for its method (CONNECT, TRACE), or a 400 for its target.
 *
 * @example
 * ```ts
 * import { BasicHttpRequest, EntityUtils, fromFetchHandler, HttpContext } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const handler = fromFetchHandler((request) => new Response(request.url));
 * const response = await handler(new BasicHttpRequest("GET", "/a").addHeader("Host", "b"), new HttpContext());
 * assertEquals(await EntityUtils.toString(response.entity), "http://b/a");
 * ```
 */
export function fromFetchHandler(
  handler: (request: Request, context: HttpContext) => Response | Promise<Response>,
): HttpRequestHandler {
  return async (request, context) => {
    if (/^(?:CONNECT|TRAC[EK])$/i.test(request.method)) return new BasicHttpResponse(HttpVersion.HTTP_1_1, 501);
    let converted;
    try {
      converted = toFetchRequest(request, { secure: context.isSecure });
    } catch {
      return new BasicHttpResponse(HttpVersion.HTTP_1_1, 400);
    }
    return fromFetchResponse(await handler(converted, context));
  };
}

/** Makes a Fetch `Request`, with a URL from the target and `Host`. Fetch allows a GET or a HEAD no body. */
export function toFetchRequest(request: BasicHttpRequest, options: { secure?: boolean } = {}): Request {
  const { method, uri } = request;
  const origin = `${options.secure ? "https" : "http"}://${request.getFirstHeader("Host")?.value || "localhost"}`;
  // Resolving the target against the origin would let `//other/path` change the host.
  const url = uri[0] === "/" ? origin + uri : uri === "*" ? origin : uri;
  const body = /^(?:GET|HEAD)$/i.test(method) ? null : bodyOf(request.entity);
  const init = { method, headers: headersOf(request), body, duplex: "half" };
  return new Request(url, init);
}

/** Makes a request of a Fetch `Request`, taking over its body. */
export function fromFetchRequest(request: Request): BasicHttpRequest {
  const { host, pathname, search } = new URL(request.url);
  const result = new BasicHttpRequest(request.method, pathname + search).addHeader("Host", host);
  return withBody(result.addHeaders([...request.headers].filter(([name]) => name !== "host")), request.body);
}

/** Makes a Fetch `Response`, which allows a status from 200 to 599, and no body for 204, 205 and 304. */
export function toFetchResponse(response: BasicHttpResponse): Response {
  const { statusCode: status, reasonPhrase: statusText } = response;
  const hasBody = status !== 204 && status !== 205 && status !== 304;
  if (!hasBody) response.close();
  return new Response(hasBody ? bodyOf(response.entity) : null, { status, statusText, headers: headersOf(response) });
}

/** Makes a response of a Fetch `Response`, taking over its body. */
export function fromFetchResponse(response: Response): BasicHttpResponse {
  const result = new BasicHttpResponse(HttpVersion.HTTP_1_1, response.status, response.statusText || null).addHeaders(
    response.headers,
  );
  // `fetch` decodes a body, but in most runtimes leaves the headers that describe the coded one.
  const codings = response.url && response.body ? listItems(result, "Content-Encoding") : [];
  if (codings.length > 0 && codings.every((coding) => /^(?:(?:x-)?gzip|deflate|br)$/.test(coding))) {
    result.removeHeaders("Content-Encoding").removeHeaders("Content-Length");
  }
  return withBody(result, response.body);
}

function bodyOf(entity: HttpEntity | null): ReadableStream<Uint8Array> | null {
  return entity && chunkStream(entity[Symbol.asyncIterator]());
}

function headersOf(message: HttpMessage): Headers {
  const { entity } = message;
  const described = [entity?.contentType, entity?.contentEncoding]
    .flatMap((header) => header && !message.containsHeader(header.name) ? [header] : []);
  return toWebHeaders([...message.headers, ...described]);
}

function withBody<T extends HttpMessage>(message: T, body: ReadableStream<Uint8Array> | null): T {
  if (!body) return message;
  const entity = new BasicHttpEntity({
    contentLength: parseLength(message.getFirstHeader("Content-Length")?.value ?? ""),
    contentType: message.getFirstHeader("Content-Type")?.value,
    contentEncoding: message.getFirstHeader("Content-Encoding")?.value,
  });
  entity.content = body;
  message.entity = entity;
  return message;
}
