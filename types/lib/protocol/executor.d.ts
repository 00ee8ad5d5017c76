import type { HttpClientConnection } from "../connection/client_connection.js";
import { type AbortOptions } from "../internal/abort.js";
import { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import { HttpContext } from "./context.js";
import { HttpProcessor } from "./processor.js";
import { type ConnectionReuseStrategy } from "./reuse_strategy.js";
/** Options for an {@linkcode HttpRequestExecutor}. */ export interface HttpRequestExecutorOptions {
  /** The interceptors. Default `HttpProcessor.forClient()`. */ processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */ reuseStrategy?: ConnectionReuseStrategy;
  /** How many milliseconds a request that expects a 100 waits before sending its body anyway. Default 1 s. */ waitForContinue?: number;
  /** The most 1xx responses to accept before the final one, or 0 for no limit. Default 100. */ maxInterimResponses?: number;
}
/** Options for one exchange. Its `signal` holds until the response body has been read. */ export interface ExecuteOptions extends AbortOptions {
  /** What the interceptors share. Default: a new context. */ context?: HttpContext;
  /** Hears of each 1xx response but 100 and 101, such as 103 Early Hints. */ onInformational?: (response: BasicHttpResponse) => void | Promise<void>;
}
/**
 * The client's side of the protocol: it sends a request over a connection, and waits for the final response.
 */ export declare class HttpRequestExecutor {
  /** Makes an executor, which any number of connections can share. */ constructor(options?: HttpRequestExecutorOptions);
  /**
   * Runs the interceptors over a copy of the request, sends it, and gives the final response with its body unread.
   *
   * The connection shuts down if the exchange fails, or once the body has been read if it cannot be kept.
   */ execute(request: BasicHttpRequest, connection: HttpClientConnection, options?: ExecuteOptions): Promise<BasicHttpResponse>;
  /** Puts a copy of the request into the context, and runs the interceptors over it. @internal */ prepare(request: BasicHttpRequest, context: HttpContext, signal: AbortSignal | undefined): void | Promise<void>;
  /** Sends a prepared request and waits for the final head. The caller shuts the connection down if it fails. @internal */ exchange(request: BasicHttpRequest, connection: HttpClientConnection, context: HttpContext, {}: ExecuteOptions): Promise<BasicHttpResponse>;
  /** Runs the interceptors over a response. @internal */ finish(response: BasicHttpResponse, context: HttpContext, signal: AbortSignal | undefined): void | Promise<void>;
}
