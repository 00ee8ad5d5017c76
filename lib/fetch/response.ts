import { chunkStream } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { BasicHttpEntity } from "../entity/stream_entity.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { adoptHeaders } from "../message/message.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { HttpVersion } from "../message/version.ts";
import { isExpectedDecoded, knownAsDecoded } from "./fetched.ts";
import { headerListOf, webHeadersOf } from "./headers.ts";
import { setStream } from "./read_ahead.ts";

/**
 * Options for {@linkcode fromFetchResponse}.
 *
 * @category Fetch
 */
export interface FetchResponseOptions {
  /**
   * Whether the body has been decoded, so that its `Content-Encoding` and `Content-Length` no longer hold and are
   * dropped. Default: what this runtime's `fetch` does. A response made with `new Response` keeps them, unless it is
   * served and its first bytes show that they are wrong.
   */
  decoded?: boolean;
}

const unchecked = /* @__PURE__ */ new WeakSet<HttpEntity>();

/** Tells whether Fetch allows a response of this status a body. */
export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

/**
 * Makes a Fetch `Response`, which allows a status from 200 to 599, and no body for 204, 205 and 304.
 *
 * If it throws, it has closed `response`.
 *
 * @category Fetch
 */
export function toFetchResponse(response: BasicHttpResponse): Response {
  if (!(response instanceof BasicHttpResponse)) {
    throw new TypeError(
      "Cannot call toFetchResponse without a BasicHttpResponse: for a Response, call fromFetchResponse",
    );
  }
  try {
    const { statusCode: status, reasonPhrase: statusText, entity } = response;
    // Without `encodeBody`, workerd takes `Content-Encoding` as an order to compress. Other runtimes ignore it.
    const init = { status, statusText, headers: webHeadersOf(response), encodeBody: "manual" };
    if (entity && allowsBody(status)) return new Response(chunkStream(entity[Symbol.asyncIterator]()), init);
    response.close();
    return new Response(null, init);
  } catch (error) {
    response.close();
    throw error;
  }
}

/**
 * Makes a response of a Fetch `Response`, taking over its body, and saying whether that has been decoded.
 *
 * @category Fetch
 */
export function fromFetchResponse(response: Response, options: FetchResponseOptions | undefined): BasicHttpResponse;
/**
 * Makes a response of a Fetch `Response`, taking over its body.
 *
 * @category Fetch
 */
export function fromFetchResponse(response: Response): BasicHttpResponse;
export function fromFetchResponse(response: Response, options?: FetchResponseOptions): BasicHttpResponse {
  checkOptions(unlessIndex(options, arguments[2]), "fromFetchResponse(response, { decoded })");
  const head = headOf(response);
  if (!head.containsHeader("content-encoding")) return setStream(head, response.body);
  const known = options?.decoded ?? knownAsDecoded(response);
  const isDecoded = known ?? isExpectedDecoded(response);
  if (isDecoded) dropCodings(head);
  const { entity } = setStream(head, response.body);
  if (entity && known === undefined && !isDecoded) unchecked.add(entity);
  return head;
}

/** Copies the status and the headers of a Fetch `Response`. */
export function headOf(response: Response): BasicHttpResponse {
  if (typeof response?.status !== "number") {
    throw new TypeError(
      "Cannot use a value that is not a Response: a Fetch handler must return one, or a promise of one",
    );
  }
  const result = new BasicHttpResponse(HttpVersion.HTTP_1_1, response.status, response.statusText || null);
  adoptHeaders(result, headerListOf(response.headers));
  return result;
}

/** Removes the headers that no longer hold once a body has been decoded. */
export function dropCodings(head: BasicHttpResponse): void {
  head.removeHeaders("content-encoding").removeHeaders("content-length");
}

/** Tells whether a body from {@linkcode fromFetchResponse} kept its coding only for lack of evidence. */
export function hasUncheckedCoding({ entity }: BasicHttpResponse): boolean {
  return entity instanceof BasicHttpEntity && unchecked.has(entity);
}
