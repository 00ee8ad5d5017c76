import { chunkStream } from "../entity/chunks.ts";
import { memoryEntity } from "../entity/memory_entity.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { adoptHeaders, listItems } from "../message/message.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { HttpVersion } from "../message/version.ts";
import { isDecoded } from "./fetched.ts";
import { describedBy, headerListOf, webHeadersOf } from "./headers.ts";
import { sourceOf } from "./internals.ts";
import { readAhead, setStream } from "./read_ahead.ts";

/** Options for {@linkcode fromFetchResponse}. */
export interface FetchResponseOptions {
  /**
   * Whether the body has been decoded, so that its `Content-Encoding` and `Content-Length` no longer hold and are
   * dropped. Default: what this runtime's `fetch` does, and false for a response made with `new Response`.
   */
  decoded?: boolean;
}

/** Tells whether Fetch allows a response of this status a body. */
export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

/**
 * Makes a Fetch `Response`, which allows a status from 200 to 599, and no body for 204, 205 and 304.
 *
 * If it throws, it has closed `response`.
 */
export function toFetchResponse(response: BasicHttpResponse): Response {
  if (!(response instanceof BasicHttpResponse)) {
    throw new TypeError(
      "Cannot call toFetchResponse without a BasicHttpResponse: for a Response, call fromFetchResponse",
    );
  }
  try {
    const { statusCode: status, reasonPhrase: statusText, entity } = response;
    const init = { status, statusText, headers: webHeadersOf(response) };
    if (entity && allowsBody(status)) return new Response(chunkStream(entity[Symbol.asyncIterator]()), init);
    response.close();
    return new Response(null, init);
  } catch (error) {
    response.close();
    throw error;
  }
}

/** Makes a response of a Fetch `Response`, taking over its body, and saying whether that has been decoded. */
export function fromFetchResponse(response: Response, options: FetchResponseOptions | undefined): BasicHttpResponse;
/** Makes a response of a Fetch `Response`, taking over its body. */
export function fromFetchResponse(response: Response): BasicHttpResponse;
export function fromFetchResponse(response: Response, options?: FetchResponseOptions): BasicHttpResponse {
  checkOptions(unlessIndex(options, arguments[2]), "fromFetchResponse(response, { decoded })");
  return setStream(headOf(response, options?.decoded), response.body);
}

/** Makes a response to send of a Fetch `Response`. A body that is at hand gets a length, and no other is waited for. */
export function responseOf(response: Response): BasicHttpResponse | Promise<BasicHttpResponse> {
  const result = headOf(response);
  if (response.bodyUsed) throw new TypeError("Cannot send a Response whose body has already been read");
  const source = sourceOf(response);
  if (source !== undefined) return withActualLength(result.setEntity(memoryEntity(source, describedBy(result))));
  const { body } = response;
  return body ? readAhead(result, body, 65536).then(withActualLength) : result;
}

/**
 * Puts right the length of a body in memory, as after `new Response(newText, upstream)`. The declared one stands for an
 * empty body, which may answer a HEAD; and beside a coding, which is then likely to be wrong too and must not be sent.
 */
function withActualLength(response: BasicHttpResponse): BasicHttpResponse {
  const entity = response.entity!;
  const declared = describedBy(response).contentLength;
  if (declared < 0 || declared === entity.contentLength) return response;
  if (entity.contentLength > 0 && !response.containsHeader("content-encoding")) {
    return response.setHeader("content-length", `${entity.contentLength}`);
  }
  return setStream(response, entity.content);
}

function headOf(response: Response, decoded?: boolean): BasicHttpResponse {
  if (typeof response?.status !== "number") {
    throw new TypeError(
      "Cannot use a value that is not a Response: a Fetch handler must return one, or a promise of one",
    );
  }
  const result = new BasicHttpResponse(HttpVersion.HTTP_1_1, response.status, response.statusText || null);
  adoptHeaders(result, headerListOf(response.headers));
  if (result.containsHeader("content-encoding")) {
    const codings = listItems(result, "content-encoding");
    if (decoded ?? (codings.length > 0 && isDecoded(response, codings))) {
      result.removeHeaders("content-encoding").removeHeaders("content-length");
    }
  }
  return result;
}
