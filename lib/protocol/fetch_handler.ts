import type { SocketAddress } from "../connection/transport.ts";
import { EntityUtils } from "../entity/entity_utils.ts";
import { LimitedEntity } from "../entity/limited_entity.ts";
import { ByteArrayEntity, bytesInMemory } from "../entity/memory_entity.ts";
import { ContentTooLongError } from "../errors.ts";
import { holdsStreams, isForbiddenMethod } from "../fetch/request.ts";
import { servedRequest, type Serving } from "../fetch/served_request.ts";
import { responseOf } from "../fetch/served_response.ts";
import { limitOf } from "../internal/checks.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { BasicHttpResponse } from "../message/response.ts";
import type { HttpContext } from "./context.ts";
import { asAbortError, STATE } from "./context_state.ts";
import type { HttpAnswer, HttpRequestHandler } from "./handler_mapper.ts";
import { plainResponse } from "./responder.ts";

/**
 * Options for {@linkcode fromFetchHandler}.
 *
 * @category Fetch
 */
export interface FetchHandlerOptions {
  /** The most bytes of a request body, however it is read; a longer one gets a 413. Default 0, for no limit. */
  maxLength?: number;
}

/**
 * Makes a request handler of any `(Request) => Response` function.
 *
 * The second argument also serves a function that was written for `Deno.serve`, and may be typed as it is there.
 *
 * A request that Fetch cannot express gets a 501 for its method (CONNECT, TRACE), or a 400 for its target.
 *
 * @category Fetch
 * @example
 * ```ts
 * import { BasicHttpRequest, EntityUtils, fromFetchHandler, HttpContext } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const handler = fromFetchHandler((request) => new Response(request.url));
 * const response = await handler(BasicHttpRequest.of("GET", "/a", null, { Host: "b" }), new HttpContext());
 * assertEquals(await EntityUtils.toString(response.entity), "http://b/a");
 * ```
 */
export function fromFetchHandler<Address extends SocketAddress = SocketAddress>(
  handler: (request: Request, context: HttpContext & { remoteAddr: Address }) => HttpAnswer,
  options?: FetchHandlerOptions,
): HttpRequestHandler {
  if (typeof handler !== "function") {
    throw new TypeError("Cannot serve a Fetch handler that is not a function: call fromFetchHandler(app.fetch)");
  }
  checkOptions(unlessIndex(options, arguments[2]), "fromFetchHandler(handler, { maxLength })");
  const maxLength = limitOf("maxLength", options?.maxLength, 0);

  return function serve(request, context): ReturnType<HttpRequestHandler> {
    if (isForbiddenMethod(request.method)) {
      return plainResponse(501, `Fetch does not allow the method ${request.method}`);
    }
    const { entity } = request;
    if (entity && entity.contentLength > maxLength) {
      return plainResponse(413, new ContentTooLongError(entity, maxLength).message);
    }
    if (entity && !holdsStreams() && !bytesInMemory(entity)) {
      const described = { contentType: entity.contentType?.value, contentEncoding: entity.contentEncoding?.value };
      return EntityUtils.toByteArray(entity, { maxLength: options?.maxLength ?? 0 })
        .then((bytes) => serve(request.clone().setEntity(new ByteArrayEntity(bytes, described)), context));
    }
    const limited = entity && entity.contentLength < 0 && maxLength < Infinity
      ? new LimitedEntity(entity, maxLength)
      : undefined;
    let converted;
    try {
      converted = servedRequest(request, limited ?? entity, servingOf(context));
    } catch (error) {
      // An interceptor that has used up the body is not the client's doing.
      return error instanceof TypeError ? plainResponse(400, error.message) : Promise.reject(error);
    }
    try {
      const answer = handler(converted, context as HttpContext & { remoteAddr: Address });
      if (limited) return withinLimit(answer, limited, context);
      if (answer instanceof Response) return responseOf(answer, context);
      return Promise.resolve(answer).then((value) => convert(value, context));
    } catch (error) {
      return Promise.reject(error);
    }
  };
}

/** Has the signal of an exchange fire with an `AbortError`, even if it has fired already. */
function servingOf(context: HttpContext): Serving {
  const state = context[STATE];
  // A test may pass a plain object as the context.
  if (!state) return context;
  state.isForFetch = true;
  if (!state.isAborted) return context;
  return { isSecure: context.isSecure, signal: AbortSignal.abort(asAbortError(state.signal.reason)) };
}

function convert(
  answer: Response | BasicHttpResponse,
  context: HttpContext,
): BasicHttpResponse | Promise<BasicHttpResponse> {
  return answer instanceof BasicHttpResponse ? answer : responseOf(answer, context);
}

/** A framework catches the error of a body that is too long, and answers as if the fault were its own. */
async function withinLimit(
  answer: HttpAnswer,
  limited: LimitedEntity,
  context: HttpContext,
): Promise<BasicHttpResponse> {
  try {
    const response = await convert(await answer, context);
    if (!limited.excess) return response;
    response.close();
  } catch (error) {
    if (!limited.excess) throw error;
  }
  return plainResponse(413, limited.excess.message);
}
