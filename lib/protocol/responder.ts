import { IllegalStateError } from "../buffer/errors.ts";
import { impliedFraming, isInterim } from "../codec/framing.ts";
import { IncomingEntity } from "../connection/incoming_entity.ts";
import { type HttpServerConnection, OldClientError } from "../connection/server_connection.ts";
import { closeQuietly, type Transport } from "../connection/transport.ts";
import { contentFaultStatus } from "../entity/content_fault.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { FileEntity } from "../entity/file_entity.ts";
import { ByteArrayEntity, StringEntity } from "../entity/memory_entity.ts";
import { ConnectionClosedError, ContentTooLongError, ProtocolError, TimeoutError } from "../errors.ts";
import { hasUncheckedCoding } from "../fetch/response.ts";
import { responseOf, withCheckedBody } from "../fetch/served_response.ts";
import { ignore } from "../internal/abort.ts";
import { listItems } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { getReasonPhrase } from "../message/status.ts";
import { isBefore1_1 } from "../message/version.ts";
import type { HttpContext } from "./context.ts";
import { type ContextState, STATE, TAKEN_OVER } from "./context_state.ts";
import type { HttpHandler } from "./handler_mapper.ts";
import { announceClose } from "./interceptors.ts";
import { HttpProcessor } from "./processor.ts";
import { type ErrorListener, report } from "./report.ts";
import { checkRequest } from "./request_check.ts";
import type { ConnectionReuseStrategy } from "./reuse_strategy.ts";
import type { AsyncScope } from "./service_host.ts";

/** The checked options of a service. */
export interface ServiceSettings {
  readonly handler: HttpHandler;
  readonly processor: HttpProcessor;
  readonly reuseStrategy: ConnectionReuseStrategy;
  /** The most bytes of a request body. */
  readonly maxLength: number;
  /** The most of an unread body to drop, where a close can still be announced instead, and where it cannot. */
  readonly maxDrainLength: number;
  readonly maxChunkedDrainLength: number;
  readonly onError: ErrorListener | undefined;
}

/** A step gives a promise only if it has to wait, so that a handler that answers at once costs none. */
type Step = void | Promise<void>;

/** Takes one request through the interceptors and the handler to its response, or to an error response. */
export class Responder {
  #settings: ServiceSettings;
  #connection: HttpServerConnection;
  #context: HttpContext;
  #state: ContextState;
  #delivery: "queueResponse" | "sendResponse";
  #scope: AsyncScope | undefined;
  /** The number of responses before this one. */
  #answered: number;
  /** The request as it came. A handler is free to change its own, as a proxy does, but the response must suit this. */
  #received: BasicHttpRequest | undefined;
  /** Whether the request has reached the handler, whose own errors are not the client's to know. */
  #isAdmitted = false;
  /** Whether a read of the request's body goes on after the response. */
  #isReadFollowed = false;

  /** With `queueResponse` as the delivery, the caller flushes the connection. */
  constructor(
    settings: ServiceSettings,
    connection: HttpServerConnection,
    context: HttpContext,
    delivery: "queueResponse" | "sendResponse",
    scope?: AsyncScope,
  ) {
    this.#settings = settings;
    this.#connection = context.connection = connection;
    this.#context = context;
    this.#state = context[STATE];
    this.#delivery = delivery;
    this.#scope = scope;
    this.#answered = connection.exchangeState.response.count;
  }

  /** Answers the request. It neither throws nor rejects. */
  answer(request: BasicHttpRequest): Step {
    let pending;
    try {
      pending = this.#admit(request);
    } catch (error) {
      return this.fail(error);
    }
    if (!pending) return;
    // Earlier responses must not wait for this one.
    this.#connection.flushOutbox();
    const { count, isInside } = this.#connection.exchangeState.response;
    if (count === this.#answered || isInside) this.#connection.watchDeparture((reason) => this.#abort(reason));
    return pending.then(undefined, (error) => this.fail(error));
  }

  /** Reports an error, answers with its status if no response has begun, and closes the connection. */
  async fail(error: unknown): Promise<void> {
    const connection = this.#connection;
    error = this.#excess ?? error;
    const status = this.#clientFault(error);
    // Once a head has left, a timeout or a broken connection is most likely a client that went away.
    const isUnderway = connection.exchangeState.response.count > this.#answered;
    const isLost = (error instanceof ConnectionClosedError || error instanceof TimeoutError) &&
      (isUnderway || !connection.isOpen);
    report(this.#settings.onError, error, this.#context, status !== undefined || isLost || this.#isAbort(error));
    if (!isUnderway) await this.#refuse(status ?? 500, status ? (error as Error).message : "");
    else if (status === undefined) connection.shutdown();
    this.#state.complete();
    await connection.close();
  }

  /** The news comes from a read that an earlier request may have started, in its own async context. */
  #abort(reason: unknown): void {
    const state = this.#state;
    if (this.#scope) this.#scope(state.abort, state, reason);
    else state.abort(reason);
  }

  #admit(request: BasicHttpRequest): Step {
    const context = this.#context;
    context.request = request;
    this.#connection.receiveRequestEntity(request);
    checkRequest(request, context.isSecure);
    this.#received = request.clone();
    this.#body?.limit(this.#settings.maxLength);
    const processing = this.#settings.processor.process(request, context);
    return processing ? processing.then(() => this.#handle(request)) : this.#handle(request);
  }

  #handle(request: BasicHttpRequest): Step {
    this.#isAdmitted = true;
    const { handler } = this.#settings;
    return this.#take(handler(request, this.#context));
  }

  #take(answer: unknown): Step {
    const context = this.#context;
    if (answer instanceof BasicHttpResponse && !isInterim(answer)) {
      const { takeOver } = this.#state;
      if (takeOver && answer.statusCode === TAKEN_OVER) return this.#handOver(undefined, takeOver);
      if (!hasUncheckedCoding(answer)) return this.#process(answer.clone());
      return this.#take(withCheckedBody(answer.clone(), answer.entity!.content, false, context));
    }
    if (isThenable(answer)) return Promise.resolve(answer).then((value) => this.#take(value));
    if (answer instanceof Response) return this.#take(responseOf(answer, context));
    throw new TypeError("A handler must return a BasicHttpResponse that is not a 1xx, or a web Response");
  }

  #process(response: BasicHttpResponse): Step {
    const context = this.#context;
    context.request = this.#received!;
    context.response = response;
    // A framework catches the error of a body that is too long, and answers as if the fault were its own.
    if (this.#excess) throw this.#excess;
    const processing = this.#settings.processor.process(response, context);
    return processing ? processing.then(() => this.#respond(response)) : this.#respond(response);
  }

  #respond(response: BasicHttpResponse): Step {
    const connection = this.#connection;
    if (impliedFraming(response.statusCode, this.#received!.method) === "tunnel") {
      return this.#handOver(response, this.#context.onUpgrade);
    }
    if (connection.unreadLength === 0 || !this.#isBodyTaken) return this.#send(response);
    const body = this.#body!;
    const send = () => {
      // A handler that has stopped reading and refuses the request has no use for the rest.
      this.#isReadFollowed = body.isAwaited || response.statusCode < 400;
      return this.#send(response);
    };
    if (!body.isAwaited) body.preload();
    if (body.isAwaited || connection.unreadLength === 0) return send();
    // A web stream passes a read on only after some microtasks. Once a timer has fired, those have all run.
    return new Promise((resolve) => setTimeout(resolve)).then(send);
  }

  #send(response: BasicHttpResponse): Step {
    const connection = this.#connection;
    // A streaming body may be made from the request's, which is then read after all.
    const isStreaming = response.entity?.isStreaming ?? false;
    if (isStreaming && connection.awaitsContinue && response.statusCode < 300) {
      return connection.sendContinue().then(() => this.#send(response));
    }
    if (!this.#canKeep(response, isStreaming)) {
      announceClose(response);
      connection.exchangeState.keepAlive = false;
    }
    const sending = connection[this.#delivery](response);
    // Some clients read nothing until they have sent everything, and would never make room for a large response.
    if (sending && connection.unreadLength !== 0 && !this.#isBodyTaken && isSelfContained(response.entity)) {
      const { maxChunkedDrainLength } = this.#settings;
      connection.discardRequestEntity(connection.exchangeState.keepAlive ? maxChunkedDrainLength : Infinity).catch(
        ignore,
      );
    }
    return sending ? sending.then(() => this.#conclude(isStreaming)) : this.#conclude(isStreaming);
  }

  /** The body as it came, if the request has one. */
  get #body(): IncomingEntity | undefined {
    const entity = this.#received?.entity;
    return entity instanceof IncomingEntity ? entity : undefined;
  }

  /** Whether anybody has begun to read the request's body, or has made ready to. */
  get #isBodyTaken(): boolean {
    return this.#body?.isTaken ?? false;
  }

  get #isStillRead(): boolean {
    return this.#isReadFollowed && this.#body!.isBeingRead;
  }

  /** The error, if the body has been read beyond `maxLength`. */
  get #excess(): ContentTooLongError | undefined {
    return this.#body?.excess;
  }

  #canKeep(response: BasicHttpResponse, isStreaming: boolean): boolean {
    const connection = this.#connection;
    const { method, entity } = this.#received!;
    // What follows a CONNECT that was turned down may be meant for the tunnel.
    if (connection.isRetiring || connection.awaitsContinue || method === "CONNECT") return false;
    if (connection.receiveError !== undefined) return false;
    if (connection.unreadLength > this.#settings.maxDrainLength) {
      const mayBeRead = isStreaming && (response.entity === entity || this.#isBodyTaken);
      if (!mayBeRead && !this.#isStillRead) return false;
    }
    return this.#settings.reuseStrategy.keepAlive(response, this.#context);
  }

  /** Ends the exchange, once the response has been queued. */
  #conclude(wasStreaming: boolean): Step {
    const connection = this.#connection;
    connection.watchDeparture(undefined);
    this.#state.complete();
    if (this.#isBodyTaken) this.#body!.preload();
    if (connection.unreadLength === 0 || !this.#isStillRead) return this.#keepOrClose(wasStreaming);
    connection.flushOutbox();
    return this.#body!.followRead(this.#settings.maxDrainLength).then(() => this.#keepOrClose(wasStreaming));
  }

  /** Makes the connection ready for the next request, or closes it, as the response has told the client. */
  #keepOrClose(wasStreaming: boolean): Step {
    const connection = this.#connection;
    const exchange = connection.exchangeState;
    if (!exchange.keepAlive) {
      if (isLastWord(this.#received!)) exchange.request.on("close");
      return connection.drainOutbox()?.then(() => connection.close()) ?? connection.close();
    }
    if (connection.unreadLength === 0) return;
    connection.flushOutbox();
    return connection.discardRequestEntity(wasStreaming ? Infinity : this.#settings.maxChunkedDrainLength)
      .then((isClear) => isClear ? undefined : connection.close());
  }

  /** Gives the connection to another protocol. Without a `response`, the new owner writes one itself. */
  async #handOver(
    response: BasicHttpResponse | undefined,
    owner: ((transport: Transport) => void | Promise<void>) | null,
  ): Promise<void> {
    const connection = this.#connection;
    const { maxDrainLength } = this.#settings;
    await connection.sendContinue();
    const isClear = await connection.discardRequestEntity(maxDrainLength);
    if (!isClear) throw new ContentTooLongError(this.#received!.entity!, maxDrainLength);
    if (response) await connection.sendResponse(response);
    connection.watchDeparture(undefined);
    this.#state.complete();
    if (!owner) {
      report(this.#settings.onError, notTaken(response!), this.#context, false);
      return await connection.close();
    }
    const transport = connection.detach();
    try {
      await owner(transport);
    } catch (error) {
      closeQuietly(transport);
      throw error;
    }
  }

  /** Answers with an error. The user's interceptors see it too, unless they are what fails. */
  async #refuse(status: number, detail: string): Promise<void> {
    const context = this.#context;
    for (const processor of [this.#settings.processor, HttpProcessor.forServer()]) {
      try {
        context.response?.close();
        if (!this.#connection.isOpen) return;
        context.request = this.#received ?? context.request;
        const response = context.response = plainResponse(status, detail);
        this.#connection.flushOutbox();
        await processor.process(response, context);
        announceClose(response);
        return await this.#connection.sendResponse(response);
      } catch {
        context.response = null;
      }
    }
  }

  /** Gives the status for an error that the request caused. */
  #clientFault(error: unknown): number | undefined {
    if (error === this.#connection.receiveError && error !== undefined) {
      if (error instanceof ProtocolError) return error.status;
      return error instanceof TimeoutError ? 408 : error instanceof ConnectionClosedError ? 400 : undefined;
    }
    if (error instanceof OldClientError) return error.status;
    // An interceptor or the handler may have put another entity in the place of the one that came.
    for (const request of [this.#received, this.#context.request]) {
      const status = request ? contentFaultStatus(error, request.entity) : undefined;
      if (status !== undefined) return status;
    }
    return error instanceof ProtocolError && !this.#isAdmitted && error.status !== 500 ? error.status : undefined;
  }

  /** Tells whether an error is only the handler giving up at the context's signal. */
  #isAbort(error: unknown): boolean {
    if (!this.#state.isAborted) return false;
    const { reason } = this.#state.signal;
    return error === reason || (error as Error)?.cause === reason;
  }
}

/** Makes a response whose text is its reason phrase, and perhaps some detail. */
export function plainResponse(status: number, detail = ""): BasicHttpResponse {
  return BasicHttpResponse.of(status, `${getReasonPhrase(status)}${detail && `: ${detail.toWellFormed()}`}\n`);
}

function notTaken(response: BasicHttpResponse): IllegalStateError {
  const advice = listItems(response, "Upgrade").includes("websocket")
    ? ", or return delegateUpgrade(context, listener) of @wirekit/core/net with a library such as ws, " +
      "since a runtime's own upgradeWebSocket works only in its own server"
    : "";
  return new IllegalStateError(
    `Cannot hand over the connection after a ${response.statusCode}: set context.onUpgrade${advice}`,
  );
}

/** Tells whether a body is certain not to be made from that of the request. */
function isSelfContained(entity: HttpEntity | null): boolean {
  return entity instanceof ByteArrayEntity || entity instanceof StringEntity || entity instanceof FileEntity;
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/**
 * Tells whether the client has promised to send nothing after this request, so that a close need not linger. After a
 * body, some add a CRLF all the same.
 */
function isLastWord(request: BasicHttpRequest): boolean {
  if (request.entity || request.method === "CONNECT") return false;
  const options = listItems(request, "Connection");
  return isBefore1_1(request.protocolVersion) ? options.length === 0 : options.includes("close");
}
