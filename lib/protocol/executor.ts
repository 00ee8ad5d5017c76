import { impliedFraming, isInterim } from "../codec/framing.ts";
import { BrokenTransportError } from "../connection/broken_transport.ts";
import type { HttpClientConnection } from "../connection/client_connection.ts";
import { MessageConstraintError } from "../errors.ts";
import { abortable, type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { checkCount, limitOf } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";
import { after } from "../internal/timers.ts";
import { BasicHttpRequest, expectsContinue } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { HttpContext } from "./context.ts";
import { claimContext, releaseContext } from "./context_claim.ts";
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
    checkOptions(options, "new HttpRequestExecutor({ processor })");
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
    checkExecuteArguments(request, options, "execute(request, connection");
    const { signal } = options;
    const context = claimContext(options.context);
    try {
      context.connection = connection;
      const preparing = this.prepare(request, context, signal);
      request = context.request!;
      if (preparing) await preparing;
      const response = await this.exchange(request, connection, context, options);
      const finishing = this.finish(response, context, signal);
      if (finishing) await finishing;
      return response;
    } catch (error) {
      connection.shutdown(error);
      closeUnsent(context.request ?? request);
      throw error;
    } finally {
      releaseContext(context, options.context);
    }
  }

  /** Puts a copy of the request into the context, and runs the interceptors over it. @internal */
  prepare(request: BasicHttpRequest, context: HttpContext, signal: AbortSignal | undefined): void | Promise<void> {
    context.request = context.response = null;
    const preparing = this.#processor.process(context.request = request.clone(), context);
    return preparing && abortable(preparing, signal);
  }

  /** Sends a prepared request and waits for the final head. The caller shuts the connection down if it fails. @internal */
  async exchange(
    request: BasicHttpRequest,
    connection: HttpClientConnection,
    context: HttpContext,
    { signal, onInformational }: ExecuteOptions,
  ): Promise<BasicHttpResponse> {
    const stopListening = signal ? onAbort(signal, (reason) => connection.shutdown(reason)) : ignore;
    let stopWaiting = ignore;
    try {
      // Sending runs beside receiving, so that an early response gets through while the peer has stopped reading.
      const isExpecting = request.entity !== null && expectsContinue(request);
      watch(isExpecting ? connection.sendRequestHeader(request) : connection.sendRequest(request), connection);
      if (isExpecting) {
        stopWaiting = after(
          Math.min(this.#waitForContinue, connection.timeout / 2),
          () => proceed(request, connection),
        );
      }

      let response;
      for (let count = 1; isInterim(response = await connection.receiveResponseHeader()); count++) {
        if (count > this.#maxInterim) throw tooManyInterim(this.#maxInterim);
        if (response.statusCode === 100) proceed(request, connection);
        else await abortable(Promise.resolve(onInformational?.(response)), signal);
      }
      proceed(request, connection);
      if (!connection.exchange.request.isInside) closeUnsent(request);

      context.response = response;
      const isTunnel = impliedFraming(response.statusCode, request.method) === "tunnel";
      const keep = isTunnel || this.#reuseStrategy.keepAlive(response, context);
      connection.receiveResponseEntity(response);
      if (signal) connection.whenResponseEnds(stopListening);
      if (!keep) connection.closeAfterResponse();
      return response;
    } catch (error) {
      stopListening();
      throw error;
    } finally {
      stopWaiting();
    }
  }

  /** Runs the interceptors over a response. @internal */
  finish(response: BasicHttpResponse, context: HttpContext, signal: AbortSignal | undefined): void | Promise<void> {
    const finishing = this.#processor.process(response, context);
    return finishing && abortable(finishing, signal);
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

/** Closes the entity of a request that is over, unless it can be used again. */
export function closeUnsent(request: BasicHttpRequest): void {
  if (request.entity?.isRepeatable === false) request.close();
}

/** Sends a body that is being held back for a 100, unless the server has turned the request down. */
function proceed(request: BasicHttpRequest, connection: HttpClientConnection): void {
  if (connection.exchange.request.state === "expecting") watch(connection.sendRequestEntity(request), connection);
}

/** Fails the exchange if sending does. A broken write is left to the read, which may yet find the peer's reason. */
function watch(sending: Promise<void>, connection: HttpClientConnection): void {
  sending.catch((error) => error instanceof BrokenTransportError || connection.shutdown(error));
}

function tooManyInterim(max: number): MessageConstraintError {
  return new MessageConstraintError(`There are more than ${max} 1xx responses (maxInterimResponses)`, { status: 502 });
}
