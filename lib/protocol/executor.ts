import type { HttpClientConnection } from "../connection/client_connection.ts";
import { checkOptions } from "../internal/options.ts";
import { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { HttpContext } from "./context.ts";
import { claimContext, releaseContext } from "./context_claim.ts";
import {
  adoptContext,
  closeUnsent,
  type ExecuteOptions,
  type HttpRequestExecutorOptions,
  Requester,
} from "./requester.ts";

/**
 * The client's side of the protocol: it sends a request over a connection, and waits for the final response.
 *
 * @category Client
 * @example
 * ```ts
 * import { BasicHttpRequest, HttpClientConnection, HttpRequestExecutor, streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const readable = new Blob(["HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 204 No Content\r\n\r\n"]).stream();
 * await using connection = new HttpClientConnection(streamTransport({ readable, writable: new WritableStream() }));
 * const request = new BasicHttpRequest("GET", "/").addHeader("Host", "device");
 * assertEquals((await new HttpRequestExecutor().execute(request, connection)).statusCode, 204);
 * ```
 */
export class HttpRequestExecutor {
  #requester: Requester;

  /** Makes an executor, which any number of connections can share. */
  constructor(options: HttpRequestExecutorOptions = {}) {
    checkOptions(options, "new HttpRequestExecutor({ processor })");
    this.#requester = new Requester(options);
  }

  /**
   * Runs the interceptors over a copy of the request, sends it, and gives the final response with its body unread.
   *
   * If the exchange fails, the connection shuts down. A connection that cannot be kept shuts down once the body has
   * been read.
   *
   * @throws {NoHttpResponseError} If the server closes the connection without an answer.
   * @throws {ProtocolError} If the request cannot be written, or the response is malformed.
   * @throws {TimeoutError} If the server takes longer than the connection's `timeout`.
   */
  async execute(
    request: BasicHttpRequest,
    connection: HttpClientConnection,
    options: ExecuteOptions = {},
  ): Promise<BasicHttpResponse> {
    checkExecuteArguments(request, options, "execute(request, connection");
    const { signal } = options;
    const shared = adoptContext(options.context);
    const context = claimContext(shared);
    try {
      context.connection = connection;
      const preparing = this.#requester.prepare(request, context, signal);
      request = context.request!;
      if (preparing) await preparing;
      const response = await this.#requester.exchange(request, connection, context, options);
      const finishing = this.#requester.finish(response, context, signal);
      if (finishing) await finishing;
      return response;
    } catch (error) {
      connection.shutdown(error);
      closeUnsent(context.request ?? request);
      throw error;
    } finally {
      releaseContext(context, shared);
    }
  }
}

/** Names the mistakes that would otherwise fail deep inside. `call` is the right call, up to its options. */
export function checkExecuteArguments(request: unknown, options: unknown, call: string): void {
  if (!(request instanceof BasicHttpRequest)) {
    throw new TypeError(
      request instanceof Request
        ? "Cannot execute a Fetch Request: call client.fetch(request), or convert it with fromFetchRequest"
        : `Cannot execute a value that is not a BasicHttpRequest: call ${call}, options)`,
    );
  }
  if (options instanceof HttpContext) {
    throw new TypeError(`Cannot use a context as options: call ${call}, { context })`);
  }
  if (options !== undefined) checkOptions(options, `${call}, { signal })`);
}
