import type { HttpContext } from "./context.js";
import type { HttpAnswer, HttpRequestHandler } from "./handler_mapper.js";
/** Options for {@linkcode fromFetchHandler}. */ export interface FetchHandlerOptions {
  /** The most bytes of a request body, however it is read; a longer one gets a 413. Default 0, for no limit. */ maxLength?: number;
}
/**
 * Makes a request handler of any `(Request) => Response` function.
 *
 * A request that Fetch cannot express gets a 501 for its method (CONNECT, TRACE), or a 400 for its target.
 */ export declare function fromFetchHandler(handler: (request: Request, context: HttpContext) => HttpAnswer, options?: FetchHandlerOptions): HttpRequestHandler;
