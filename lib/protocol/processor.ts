import { checkOptions } from "../internal/options.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import type { HttpContext } from "./context.ts";
import {
  type HttpRequestInterceptor,
  type HttpResponseInterceptor,
  requestConnControl,
  requestContent,
  requestTargetHost,
  responseConnControl,
  responseContent,
  responseDate,
} from "./interceptors.ts";

/**
 * The interceptors of an {@linkcode HttpProcessor}, in the order in which they run.
 *
 * @category Interceptors
 */
export interface HttpProcessorOptions {
  /** Those for requests. */
  request?: readonly HttpRequestInterceptor[];
  /** Those for responses. */
  response?: readonly HttpResponseInterceptor[];
}

/**
 * Runs interceptors over each message, in order.
 *
 * @category Interceptors
 * @example
 * ```ts
 * import { BasicHttpRequest, HttpContext, HttpHost, HttpProcessor, requestUserAgent } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const context = new HttpContext();
 * context.targetHost = new HttpHost("example.com");
 * const request = new BasicHttpRequest("GET", "/");
 * await HttpProcessor.forClient({ request: [requestUserAgent("probe/1")] }).process(request, context);
 * assertEquals(request.headers.join(), "Host: example.com,User-Agent: probe/1");
 * ```
 */
export class HttpProcessor {
  #request: readonly HttpRequestInterceptor[];
  #response: readonly HttpResponseInterceptor[];

  /** Makes a processor of exactly these interceptors. */
  constructor(options: HttpProcessorOptions = {}) {
    const { request = [], response = [] } = checked(options, "new HttpProcessor");
    this.#request = [...request];
    this.#response = [...response];
  }

  /**
   * Makes a processor of these interceptors and then `requestTargetHost`, `requestContent` and `requestConnControl`.
   */
  static forClient(options: HttpProcessorOptions = {}): HttpProcessor {
    const { request = [], response } = checked(options, "HttpProcessor.forClient");
    return new HttpProcessor({
      request: [...request, requestTargetHost, requestContent, requestConnControl],
      response,
    });
  }

  /** Makes a processor of these interceptors and then `responseDate`, `responseContent` and `responseConnControl`. */
  static forServer(options: HttpProcessorOptions = {}): HttpProcessor {
    const { request, response = [] } = checked(options, "HttpProcessor.forServer");
    return new HttpProcessor({ request, response: [...response, responseDate, responseContent, responseConnControl] });
  }

  /** Runs the interceptors for this kind of message. It gives a promise only if one of them does. */
  process(message: BasicHttpRequest | BasicHttpResponse, context: HttpContext): void | Promise<void> {
    return "method" in message ? run(this.#request, message, context, 0) : run(this.#response, message, context, 0);
  }
}

function checked(options: HttpProcessorOptions, call: string): HttpProcessorOptions {
  checkOptions(options, `${call}({ request: [...], response: [...] })`);
  return options;
}

function run<T>(
  interceptors: readonly ((message: T, context: HttpContext) => void | Promise<void>)[],
  message: T,
  context: HttpContext,
  from: number,
): void | Promise<void> {
  for (let i = from; i < interceptors.length; i++) {
    const pending = interceptors[i](message, context);
    if (pending) return Promise.resolve(pending).then(() => run(interceptors, message, context, i + 1));
  }
}
