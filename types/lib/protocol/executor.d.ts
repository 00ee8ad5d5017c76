import type { HttpClientConnection } from "../connection/client_connection.js";
import { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import { type ExecuteOptions, type HttpRequestExecutorOptions } from "./requester.js";
/**
 * The client's side of the protocol: it sends a request over a connection, and waits for the final response.
 */ export declare class HttpRequestExecutor {
  /** Makes an executor, which any number of connections can share. */ constructor(options?: HttpRequestExecutorOptions);
  /**
   * Runs the interceptors over a copy of the request, sends it, and gives the final response with its body unread.
   *
   * The connection shuts down if the exchange fails, or once the body has been read if it cannot be kept.
   */ execute(request: BasicHttpRequest, connection: HttpClientConnection, options?: ExecuteOptions): Promise<BasicHttpResponse>;
}
