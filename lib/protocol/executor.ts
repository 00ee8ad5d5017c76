import { impliedFraming, isInterim } from "../codec/framing.ts";
import { BrokenTransportError } from "../connection/channel.ts";
import type { HttpClientConnection } from "../connection/client_connection.ts";
import { MessageConstraintError } from "../errors.ts";
import { abortable, type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { checkCount, limitOf } from "../internal/checks.ts";
import { after } from "../internal/timers.ts";
import { type BasicHttpRequest, expectsContinue } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { HttpContext } from "./context.ts";
import { HttpProcessor } from "./processor.ts";
import { type ConnectionReuseStrategy, DefaultConnectionReuseStrategy } from "./reuse_strategy.ts";

/** Options for an {@linkcode HttpRequestExecutor}. */
export interface HttpRequestExecutorOptions {
  /** The interceptors. Default `HttpProcessor.forClient()`. */
  processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */
  reuseStrategy?: ConnectionReuseStrategy;
  /** How many milliseconds a request that expects a 100 waits before sending its body anyway. Default 1 s. */
  waitForContinue?: number;
  /** The most 1xx responses to accept before the final one, or 0 for no limit. Default 100. */
  maxInterimResponses?: number;
}

/** Options for one exchange. Its `signal` holds until the response body has been read. */
export interface ExecuteOptions extends AbortOptions {
  /** What the interceptors share. Default: a new context. */
  context?: HttpContext;
  /** Hears of each 1xx response but 100 and 101, such as 103 Early Hints. */
  onInformational?: (response: BasicHttpResponse) => void | Promise<void>;
}

/**
 * The client's side of the protocol: it sends a request over a connection, and waits for the final response.
 *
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
  #processor: HttpProcessor;
  #reuseStrategy: ConnectionReuseStrategy;
  #waitForContinue: number;
  #maxInterim: number;

  /** Makes an executor, which any number of connections can share. */
  constructor(options: HttpRequestExecutorOptions = {}) {
    this.#processor = options.processor ?? HttpProcessor.forClient();
    this.#reuseStrategy = options.reuseStrategy ?? DefaultConnectionReuseStrategy.INSTANCE;
    this.#waitForContinue = checkCount("waitForContinue", options.waitForContinue ?? 1000);
    this.#maxInterim = limitOf("maxInterimResponses", options.maxInterimResponses, 100);
  }

  /**
   * Runs the interceptors over a copy of the request, sends it, and gives the final response with its body unread.
   *
   * The connection shuts down if the exchange fails, or once the body has been read if it cannot be kept.
   */
  async execute(
    request: BasicHttpRequest,
    connection: HttpClientConnection,
    options: ExecuteOptions = {},
  ): Promise<BasicHttpResponse> {
    const { signal, context = new HttpContext() } = options;
    context.request = request = request.clone();
    const stopListening = onAbort(signal, (reason) => connection.shutdown(reason));
    let stopWaiting = ignore;
    context.connection = connection;
    context.response = null;
    try {
      const preparing = this.#processor.process(request, context);
      if (preparing) await abortable(preparing, signal);

      // Sending runs beside receiving, so that an early response gets through while the peer has stopped reading.
      let sendBody = ignore;
      if (request.entity && expectsContinue(request)) {
        watch(connection.sendRequestHeader(request), connection);
        sendBody = () => {
          sendBody = ignore;
          watch(connection.sendRequestEntity(request), connection);
        };
        stopWaiting = after(Math.min(this.#waitForContinue, connection.timeout / 2), () => sendBody());
      } else {
        watch(connection.sendRequest(request), connection);
      }

      let response;
      for (let count = 1; isInterim(response = await connection.receiveResponseHeader()); count++) {
        if (count > this.#maxInterim) throw tooManyInterim(this.#maxInterim);
        if (response.statusCode === 100) sendBody();
        else await abortable(Promise.resolve(options.onInformational?.(response)), signal);
      }
      stopWaiting();
      if (response.statusCode < 300 && connection.isOpen) sendBody();
      else if (sendBody !== ignore) request.close();

      context.response = response;
      const isTunnel = impliedFraming(response.statusCode, request.method) === "tunnel";
      const keep = isTunnel || this.#reuseStrategy.keepAlive(response, context);
      connection.receiveResponseEntity(response);
      connection.whenResponseEnds(() => {
        stopListening();
        if (!keep) connection.shutdown();
      });
      const finishing = this.#processor.process(response, context);
      if (finishing) await abortable(finishing, signal);
      return response;
    } catch (error) {
      stopWaiting();
      stopListening();
      connection.shutdown(error);
      if (!request.entity?.isRepeatable) request.close();
      throw error;
    }
  }
}

/** Fails the exchange if sending does. A broken write is left to the read, which may yet find the peer's reason. */
function watch(sending: Promise<void>, connection: HttpClientConnection): void {
  sending.catch((error) => error instanceof BrokenTransportError || connection.shutdown(error));
}

function tooManyInterim(max: number): MessageConstraintError {
  return new MessageConstraintError(`There are more than ${max} 1xx responses (maxInterimResponses)`, { status: 502 });
}
