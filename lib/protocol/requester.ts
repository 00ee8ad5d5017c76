import { impliedFraming, isInterim } from "../codec/framing.ts";
import { BrokenTransportError } from "../connection/broken_transport.ts";
import type { HttpClientConnection } from "../connection/client_connection.ts";
import { MessageConstraintError } from "../errors.ts";
import { abortable, type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { checkCount, limitOf } from "../internal/checks.ts";
import { after } from "../internal/timers.ts";
import { type BasicHttpRequest, expectsContinue } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import type { HttpContext } from "./context.ts";
import { ContextState, STATE } from "./context_state.ts";
import { HttpProcessor } from "./processor.ts";
import { type ConnectionReuseStrategy, DefaultConnectionReuseStrategy } from "./reuse_strategy.ts";

/**
 * Options for an `HttpRequestExecutor`.
 *
 * @category Client
 */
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

/**
 * Options for one exchange. Its `signal` holds until the response body has been read.
 *
 * @category Client
 */
export interface ExecuteOptions extends AbortOptions {
  /** What the interceptors share. Default: a new context. */
  context?: HttpContext;
  /** Hears of each 1xx response but 100 and 101, such as 103 Early Hints. */
  onInformational?: (response: BasicHttpResponse) => void | Promise<void>;
}

/**
 * The three steps of a client's exchange. They are apart so that a pool can take its connection back between them.
 *
 * @internal
 */
export class Requester {
  #processor: HttpProcessor;
  #reuseStrategy: ConnectionReuseStrategy;
  #waitForContinue: number;
  #maxInterim: number;

  constructor(options: HttpRequestExecutorOptions) {
    this.#processor = options.processor ?? HttpProcessor.forClient();
    this.#reuseStrategy = options.reuseStrategy ?? DefaultConnectionReuseStrategy.INSTANCE;
    this.#waitForContinue = checkCount("waitForContinue", options.waitForContinue ?? 1000);
    this.#maxInterim = limitOf("maxInterimResponses", options.maxInterimResponses, 100);
  }

  /** Puts a copy of the request into the context, and runs the interceptors over it. */
  prepare(request: BasicHttpRequest, context: HttpContext, signal: AbortSignal | undefined): void | Promise<void> {
    context.request = context.response = null;
    const preparing = this.#processor.process(context.request = request.clone(), context);
    return preparing && abortable(preparing, signal);
  }

  /** Sends a prepared request and waits for the final head. The caller shuts the connection down if it fails. */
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
      if (!connection.exchangeState.request.isInside) closeUnsent(request);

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

  /** Runs the interceptors over a response. */
  finish(response: BasicHttpResponse, context: HttpContext, signal: AbortSignal | undefined): void | Promise<void> {
    const finishing = this.#processor.process(response, context);
    return finishing && abortable(finishing, signal);
  }
}

/** Lets any object serve as a context, as the plain `context` of options that are shared with another library must. */
export function adoptContext(given: HttpContext | null | undefined): HttpContext | undefined {
  if (given == null) return undefined;
  if (given[STATE]) return given;
  if (!Object.isExtensible(given)) throw new TypeError("Cannot use this context: pass a new HttpContext()");
  return Object.defineProperty(given, STATE, { value: new ContextState(), writable: true });
}

/** Closes the entity of a request that is over, unless it can be used again. */
export function closeUnsent(request: BasicHttpRequest): void {
  if (request.entity?.isRepeatable === false) request.close();
}

/** Sends a body that is being held back for a 100, unless the server has turned the request down. */
function proceed(request: BasicHttpRequest, connection: HttpClientConnection): void {
  if (connection.exchangeState.request.state === "expecting") watch(connection.sendRequestEntity(request), connection);
}

/** Fails the exchange if sending does. A broken write is left to the read, which may yet find the peer's reason. */
function watch(sending: Promise<void>, connection: HttpClientConnection): void {
  sending.catch((error) => error instanceof BrokenTransportError || connection.shutdown(error));
}

function tooManyInterim(max: number): MessageConstraintError {
  return new MessageConstraintError(`There are more than ${max} 1xx responses (maxInterimResponses)`, { status: 502 });
}
