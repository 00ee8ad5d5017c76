import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { HttpContext } from "./context.js";
import { type HttpRequestInterceptor, type HttpResponseInterceptor } from "./interceptors.js";
/** The interceptors of an {@linkcode HttpProcessor}, in the order in which they run. */ export interface HttpProcessorOptions {
  /** Those for requests. */ request?: readonly HttpRequestInterceptor[];
  /** Those for responses. */ response?: readonly HttpResponseInterceptor[];
}
/**
 * Runs interceptors over each message, in order.
 */ export declare class HttpProcessor {
  /** Makes a processor of exactly these interceptors. */ constructor(options?: HttpProcessorOptions);
  /**
   * Makes a processor of these interceptors and then `requestTargetHost`, `requestContent` and `requestConnControl`.
   */ static forClient(options?: HttpProcessorOptions): HttpProcessor;
  /** Makes a processor of these interceptors and then `responseDate`, `responseContent` and `responseConnControl`. */ static forServer(options?: HttpProcessorOptions): HttpProcessor;
  /** Runs the interceptors for this kind of message. It gives a promise only if one of them does. */ process(message: BasicHttpRequest | BasicHttpResponse, context: HttpContext): void | Promise<void>;
}
