import { impliedFraming, isInterim } from "../codec/framing.ts";
import type { HttpServerConnection } from "../connection/server_connection.ts";
import { closeQuietly } from "../connection/transport.ts";
import { StringEntity } from "../entity/memory_entity.ts";
import { ConnectionClosedError, ContentTooLongError, ProtocolError, TimeoutError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { checkCount } from "../internal/checks.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { getReasonPhrase } from "../message/status.ts";
import { HttpVersion } from "../message/version.ts";
import { HttpContext } from "./context.ts";
import type { HttpRequestHandler, HttpRequestHandlerMapper } from "./handler_mapper.ts";
import { announceClose } from "./interceptors.ts";
import { HttpProcessor } from "./processor.ts";
import { checkRequest } from "./request_check.ts";
import { type ConnectionReuseStrategy, DefaultConnectionReuseStrategy } from "./reuse_strategy.ts";

/** Hears of a failed exchange, after which the service carries on. */
export type ErrorListener = (error: unknown, context: HttpContext) => void;

/** Options for an {@linkcode HttpService}. */
export interface HttpServiceOptions {
  /** Answers requests, or chooses what does. */
  handler: HttpRequestHandler | HttpRequestHandlerMapper;
  /** The interceptors. Default `HttpProcessor.forServer()`. */
  processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */
  reuseStrategy?: ConnectionReuseStrategy;
  /** The most bytes of an unread request body to drop in order to keep the connection. Default 1 MiB. */
  maxDrainLength?: number;
  /** Hears of every failure. By default those that are not the client's doing go to `console.error`. */
  onError?: ErrorListener;
}

/** Tells `listener` of an error; without one, logs it unless it is to be expected of clients. */
export function report(
  listener: ErrorListener | undefined,
  error: unknown,
  context: HttpContext,
  isRoutine: boolean,
): void {
  // A listener that throws or rejects has nobody left to tell, and must not end the process.
  if (listener) new Promise((resolve) => resolve(listener(error, context))).catch(ignore);
  else if (!isRoutine) console.error(error);
}

/**
 * The server's side of the protocol: it receives a request, has it answered, and keeps or closes the connection.
 *
 * @example
 * ```ts
 * import { BasicHttpResponse, HttpServerConnection, HttpService, HttpVersion, streamTransport } from "@wirekit/core";
 * import { assertMatch } from "@std/assert";
 *
 * const service = new HttpService({ handler: () => new BasicHttpResponse(HttpVersion.HTTP_1_1, 204) });
 * const out = new TransformStream<Uint8Array, Uint8Array>();
 * const sent = new Response(out.readable).text();
 * const readable = new Blob(["GET / HTTP/1.1\r\nHost: a\r\n\r\n"]).stream();
 *
 * const connection = new HttpServerConnection(streamTransport({ readable, writable: out.writable }));
 * while (connection.isOpen) await service.handleRequest(connection);
 * assertMatch(await sent, /^HTTP\/1.1 204 No Content\r\nDate: /);
 * ```
 */
export class HttpService {
  #handler: HttpRequestHandler;
  #processor: HttpProcessor;
  #fallbackProcessor = HttpProcessor.forServer();
  #reuseStrategy: ConnectionReuseStrategy;
  #maxDrainLength: number;
  #onError: ErrorListener | undefined;

  /** Makes a service, which any number of connections can share. */
  constructor({ handler, processor, reuseStrategy, maxDrainLength = 1048576, onError }: HttpServiceOptions) {
    if (typeof handler !== "function" && typeof handler?.lookup !== "function") {
      throw new TypeError("Cannot serve without a handler: expected a function or a mapper");
    }
    this.#handler = typeof handler === "function"
      ? handler
      : (request, context) => (handler.lookup(request) ?? notFound)(request, context);
    this.#processor = processor ?? this.#fallbackProcessor;
    this.#reuseStrategy = reuseStrategy ?? DefaultConnectionReuseStrategy.INSTANCE;
    this.#maxDrainLength = checkCount("maxDrainLength", maxDrainLength);
    this.#onError = onError;
  }

  /** Serves one request. It never rejects; call it again for as long as the connection is open. */
  async handleRequest(connection: HttpServerConnection, context: HttpContext = new HttpContext()): Promise<void> {
    if (!connection.isOpen) return;
    context.connection = connection;
    context.request = context.response = context.onUpgrade = null;
    let isAdmitted = false;
    let answered = Infinity;
    try {
      const request = context.request = await connection.receiveRequestHeader();
      if (!request) return await connection.close();
      answered = connection.metrics.responseCount;
      connection.receiveRequestEntity(request);
      checkRequest(request);
      // A handler is free to change its request, as a proxy does, while the response must suit the one that came.
      const handled = context.request = request.clone();
      const processing = this.#processor.process(handled, context);
      if (processing) await processing;
      isAdmitted = true;
      const answer = this.#handler(handled, context);
      const response = answer instanceof BasicHttpResponse ? answer : await answer;
      context.request = request;
      await this.#respond(checkResponse(response).clone(), request, connection, context);
    } catch (error) {
      const status = clientFault(error, connection, context, isAdmitted);
      // Once a head has left, a timeout or a broken connection is most likely a client that went away.
      const isUnderway = connection.metrics.responseCount > answered;
      const isLost = error instanceof ConnectionClosedError || error instanceof TimeoutError;
      report(this.#onError, error, context, status !== undefined || isLost && (isUnderway || !connection.isOpen));
      if (!isUnderway) await this.#refuse(status ?? 500, status ? (error as Error).message : "", connection, context);
      else if (status === undefined) connection.shutdown();
      await connection.close();
    }
  }

  async #respond(
    response: BasicHttpResponse,
    request: BasicHttpRequest,
    connection: HttpServerConnection,
    context: HttpContext,
  ): Promise<void> {
    context.response = response;
    const processing = this.#processor.process(response, context);
    if (processing) await processing;
    if (impliedFraming(response.statusCode, request.method) === "tunnel") {
      return await this.#upgrade(response, connection, context);
    }
    // A streaming body may be made from the request's, which is then read after all.
    const mayRead = response.entity?.isStreaming ?? false;
    if (mayRead && connection.awaitsContinue && response.statusCode < 300) await connection.sendContinue();
    const keep = !connection.isRetiring && !connection.awaitsContinue && connection.receiveError === undefined &&
      (mayRead || connection.unreadLength <= this.#maxDrainLength) &&
      // What follows a CONNECT that was turned down may be meant for the tunnel.
      request.method !== "CONNECT" && this.#reuseStrategy.keepAlive(response, context);
    if (!keep) announceClose(response);
    await connection.sendResponse(response);
    if (!keep || connection.unreadLength !== 0 && !await connection.discardRequestEntity(this.#maxDrainLength)) {
      await connection.close();
    }
  }

  async #upgrade(response: BasicHttpResponse, connection: HttpServerConnection, context: HttpContext): Promise<void> {
    const { onUpgrade } = context;
    await connection.sendContinue();
    const isClear = await connection.discardRequestEntity(this.#maxDrainLength);
    if (!isClear) throw new ContentTooLongError(context.request!.entity!, this.#maxDrainLength);
    await connection.sendResponse(response);
    if (!onUpgrade) return await connection.close();
    const transport = connection.detach();
    try {
      await onUpgrade(transport);
    } catch (error) {
      closeQuietly(transport);
      throw error;
    }
  }

  /** Answers with an error. The user's interceptors see it too, unless they are what fails. */
  async #refuse(status: number, detail: string, connection: HttpServerConnection, context: HttpContext): Promise<void> {
    for (const processor of [this.#processor, this.#fallbackProcessor]) {
      try {
        context.response?.close();
        if (!connection.isOpen) return;
        const response = context.response = plainResponse(status, detail);
        await processor.process(response, context);
        announceClose(response);
        return await connection.sendResponse(response);
      } catch {
        context.response = null;
      }
    }
  }
}

function checkResponse(response: BasicHttpResponse): BasicHttpResponse {
  if (response instanceof BasicHttpResponse && !isInterim(response)) return response;
  throw new TypeError(
    "A handler must return a final BasicHttpResponse; wrap one that returns a Response in fromFetchHandler",
  );
}

/**
 * Gives the status for an error that the request caused. The errors of a handler's own work are not the client's to
 * know.
 */
function clientFault(
  error: unknown,
  connection: HttpServerConnection,
  { request }: HttpContext,
  isAdmitted: boolean,
): number | undefined {
  if (error === connection.receiveError && error !== undefined) {
    if (error instanceof ProtocolError) return error.status;
    return error instanceof TimeoutError ? 408 : error instanceof ConnectionClosedError ? 400 : undefined;
  }
  if (error instanceof ContentTooLongError && error.entity === request?.entity) return error.status;
  return error instanceof ProtocolError && !isAdmitted && error.status !== 500 ? error.status : undefined;
}

function plainResponse(status: number, detail = ""): BasicHttpResponse {
  const text = `${getReasonPhrase(status)}${detail && `: ${detail.toWellFormed()}`}\n`;
  return new BasicHttpResponse(HttpVersion.HTTP_1_1, status).setEntity(new StringEntity(text));
}

function notFound(): BasicHttpResponse {
  return plainResponse(404);
}
