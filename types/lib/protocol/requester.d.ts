import { type AbortOptions } from "../internal/abort.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { HttpContext } from "./context.js";
import { HttpProcessor } from "./processor.js";
import { type ConnectionReuseStrategy } from "./reuse_strategy.js";
/** Options for an `HttpRequestExecutor`. */ export interface HttpRequestExecutorOptions {
  /** The interceptors. Default `HttpProcessor.forClient()`. */ processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */ reuseStrategy?: ConnectionReuseStrategy;
  /** How many milliseconds a request that expects a 100 waits before sending its body anyway. Default 1 s. */ waitForContinue?: number;
  /** The most 1xx responses to accept before the final one, or 0 for no limit. Default 100. */ maxInterimResponses?: number;
}
/** Options for one exchange. Its `signal` holds until the response body has been read. */ export interface ExecuteOptions extends AbortOptions {
  /** What the interceptors share. Default: a new context. */ context?: HttpContext;
  /** Hears of each 1xx response but 100 and 101, such as 103 Early Hints. */ onInformational?: (response: BasicHttpResponse) => void | Promise<void>;
}
