import { IllegalStateError } from "../buffer/errors.ts";
import { RequestDecoder } from "../codec/decoder.ts";
import { isInterim } from "../codec/framing.ts";
import type { ParserOptions } from "../codec/limits.ts";
import type { HttpMessageParser } from "../codec/message_parser.ts";
import type { HttpMessageWriter } from "../codec/message_writer.ts";
import { ConnectionClosedError, ProtocolError, TimeoutError } from "../errors.ts";
import { type AbortOptions, ignore } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import { timeoutOf } from "../internal/timers.ts";
import { type BasicHttpRequest, expectsContinue } from "../message/request.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { type BodyOwner, type BodyReader, hasBody, openBody } from "./body_reader.ts";
import { BrokenTransportError } from "./broken_transport.ts";
import { Channel, type ChannelOwner } from "./channel.ts";
import { HttpConnection } from "./connection.ts";
import { decoderOptions } from "./decoder_options.ts";
import { IncomingEntity } from "./incoming_entity.ts";
import { Sender } from "./sender.ts";
import type { Transport } from "./transport.ts";

/**
 * Options for an {@linkcode HttpServerConnection}. Times are in milliseconds, with 0 for no limit.
 *
 * @category Connections
 */
export interface ServerConnectionOptions extends ParserOptions {
  /** How long to wait for a request to start. Default 60 s; for the first request, no more than `headTimeout`. */
  idleTimeout?: number;
  /** How long a head may take from its first byte. Default 30 s. */
  headTimeout?: number;
  /**
   * How long to wait for each KiB of a request body, and for the peer to take each 256 KiB of a response. Default 30 s.
   */
  bodyTimeout?: number;
  /** How long a close goes on dropping input, so that the peer gets to read the last response. Default 2 s. */
  lingerTimeout?: number;
  /** Makes the parser of request heads, once for each connection. */
  createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */
  writer?: HttpMessageWriter<BasicHttpResponse>;
}

/** A 101 was meant for a client that cannot read one, and that should not have asked for it. */
export class OldClientError extends ProtocolError {}

/** The most input that is read ahead, and the most output that waits to share a write. */
const MAX_BUFFERED = 65536;

/** A client that closes its end this many milliseconds after its request has left. Sooner, it may have half-closed. */
const LATE_CLOSE = 1000;

/** The same for the client of an event stream, which often leaves and comes back at once. */
const LATE_CLOSE_OF_EVENTS = 50;

/** Returns the checked timeouts of a server connection. */
export function serverTimeouts(options: ServerConnectionOptions): Record<"idle" | "head" | "body" | "linger", number> {
  return {
    idle: timeoutOf("idleTimeout", options.idleTimeout, 60_000),
    head: timeoutOf("headTimeout", options.headTimeout, 30_000),
    body: timeoutOf("bodyTimeout", options.bodyTimeout, 30_000),
    linger: timeoutOf("lingerTimeout", options.lingerTimeout, 2000),
  };
}

/**
 * The server's end of HTTP/1.x over any transport. It sends heads as they are given; `HttpService` adds the protocol.
 *
 * @category Connections
 * @example
 * ```ts
 * import { BasicHttpResponse, HttpServerConnection, streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const readable = new Blob(["GET /ping HTTP/1.1\r\nHost: a\r\n\r\n"]).stream();
 * await using connection = new HttpServerConnection(streamTransport({ readable, writable: new WritableStream() }));
 * assertEquals((await connection.receiveRequestHeader())?.uri, "/ping");
 * await connection.sendResponse(BasicHttpResponse.of(204));
 * assertEquals(await connection.receiveRequestHeader(), null);
 * ```
 */
export class HttpServerConnection extends HttpConnection {
  #channel: Channel;
  #decoder: RequestDecoder;
  #sender: Sender;
  #writer: HttpMessageWriter<BasicHttpResponse> | undefined;
  #timeouts: ReturnType<typeof serverTimeouts>;
  #owner: BodyOwner | undefined;
  #body: BodyReader | undefined;
  /** Where the head that is awaited starts in the input, and by when it must be whole once it has started. */
  #headOffset = 0;
  #headDeadline = 0;
  #isRetiring = false;
  #onDeparture: ((reason: unknown) => void) | undefined;
  /** Since when the client has sent nothing, while its departure is watched for. */
  #quietSince = Infinity;
  /** For how long the client had sent nothing when it closed its end. */
  #closeDelay = 0;
  #isSendingEvents = false;

  /** Takes over `transport`. */
  constructor(transport: Transport, options: ServerConnectionOptions = {}) {
    checkOptions(options, "new HttpServerConnection(transport, { idleTimeout })");
    const timeouts = serverTimeouts(options);
    const channel = new Channel(transport, timeouts.body, !options.createParser && !options.writer);
    super(channel);
    this.#channel = channel;
    this.#timeouts = timeouts;
    this.#decoder = new RequestDecoder(decoderOptions(options, channel.input));
    this.#sender = new Sender(channel, this.exchangeState.response);
    this.#writer = options.writer;
    channel.owner = new HttpServerConnection.#ChannelOwner(this);
  }

  /** A class, since closures would stay with each idle connection. */
  static #ChannelOwner = class implements ChannelOwner {
    #connection: HttpServerConnection;

    constructor(connection: HttpServerConnection) {
      this.#connection = connection;
    }

    onInput(wasAwaited: boolean): void {
      // Whoever waited for the input takes it first, so that a large piece of a body can keep its storage.
      if (!wasAwaited || this.#connection.#channel.input.isEnded) this.#connection.#keepWatch();
    }

    onShutdown(): void {
      const connection = this.#connection;
      connection.#sender.stop();
      connection.#onDeparture?.(connection.#channel.failure);
    }
  };

  /** Whether the client is waiting for a 100 before it sends its body. Reading the entity sends that. */
  get awaitsContinue(): boolean {
    return this.exchangeState.request.state === "expecting";
  }

  /** How many bytes of the request body are unread; −1 if some are, but their number is unknown. */
  get unreadLength(): number {
    if (!this.#body || this.#body.isComplete) return 0;
    const { framing } = this.#decoder;
    return typeof framing === "number" ? framing - this.#body.length : -1;
  }

  /** Why a request could not be received, if one could not. The connection can still send an answer. */
  get receiveError(): unknown {
    return this.exchangeState.request.failure;
  }

  /** Whether {@linkcode closeWhenIdle} has been called. */
  get isRetiring(): boolean {
    return this.#isRetiring;
  }

  /**
   * Whether so much output is queued that it should leave before more is.
   *
   * @internal
   * @ignore
   */
  get isFull(): boolean {
    return this.#channel.outbox.length >= MAX_BUFFERED;
  }

  /**
   * Whether more input has arrived.
   *
   * @internal
   * @ignore
   */
  get hasInput(): boolean {
    return this.#channel.input.hasData;
  }

  /** Waits for a head. If the peer leaves or stays idle instead, it closes the connection and gives `null`. */
  receiveRequestHeader(options?: AbortOptions): Promise<BasicHttpRequest | null> {
    return this.withSignal(options, async () => {
      this.#channel.checkOpen();
      if (this.unreadLength !== 0) {
        throw new IllegalStateError("Cannot receive a request while the last body is unread");
      }
      let request;
      while ((request = this.pollRequest()) === undefined) await new Promise<void>((wake) => this.awaitRequest(wake));
      // A client that half-closed is still owed the responses to what it sent.
      if (!request && this.exchangeState.unanswered === 0) await this.close();
      return request;
    });
  }

  /**
   * Gives the next head if it has arrived, `null` if none will come, and otherwise `undefined`.
   *
   * @internal
   * @ignore
   */
  pollRequest(): BasicHttpRequest | null | undefined {
    const side = this.exchangeState.request;
    const { input } = this.#channel;
    if (side.state === "error") throw side.failure;
    if (!side.canStart) return null;
    try {
      // A CONNECT that was not taken up is followed by more HTTP.
      this.#decoder.leaveTunnel();
      const event = input.hasData || input.isEnded ? this.#decoder.next() : undefined;
      if (event?.type === "head") return this.#accept(event.message);
    } catch (error) {
      side.fail(error);
      throw error;
    }
    if (!input.isEnded && (!this.#isRetiring || this.#hasHeadStarted)) return undefined;
    side.on("close");
    return null;
  }

  /**
   * Calls `wake` once {@linkcode pollRequest} may have more to say.
   *
   * @internal
   * @ignore
   */
  awaitRequest(wake: () => void): void {
    const channel = this.#channel;
    const { idle, head } = this.#timeouts;
    const side = this.exchangeState.request;
    const onFailure = (error: unknown) => {
      const hasLeft = !this.#hasHeadStarted &&
        (error instanceof TimeoutError || error instanceof ConnectionClosedError);
      if (hasLeft) side.on("close");
      else side.fail(error);
      wake();
    };
    if (this.#hasHeadStarted) {
      this.#headDeadline ||= performance.now() + head;
      channel.awaitInput(this.#headDeadline - performance.now(), "the rest of the request head", wake, onFailure);
    } else {
      channel.shrink();
      channel.awaitInput(side.count > 0 ? idle : Math.min(idle, head), "a request", wake, onFailure);
    }
  }

  /** Sets the entity of the request that was received last, if it has a body. Nothing is read until the entity is. */
  receiveRequestEntity(request: BasicHttpRequest): void {
    if (this.#body) request.entity ??= new IncomingEntity(request, this.#decoder.framing, this.#body);
  }

  /** Drops what is unread of the request body, and tells whether it ended within `maxLength` more bytes. */
  discardRequestEntity(maxLength: number, options?: AbortOptions): Promise<boolean> {
    return this.withSignal(options, () => this.#body?.discard(maxLength) ?? true);
  }

  /** Sends a 100 if {@linkcode awaitsContinue} is true. */
  async sendContinue(options?: AbortOptions): Promise<void> {
    if (this.awaitsContinue) await this.sendResponseHeader(BasicHttpResponse.of(100), options);
  }

  /**
   * Sends a head. One that is refused sends nothing, and leaves the connection as it was.
   *
   * HTTP/1.0 knows no 1xx, so for such a request a 101 is refused, and any other is left out.
   */
  sendResponseHeader(response: BasicHttpResponse, options?: AbortOptions): Promise<void> {
    return this.withSignal(options, () => {
      this.#queueHead(response);
      return this.#channel.drain();
    });
  }

  /** Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished. */
  sendResponseEntity(response: BasicHttpResponse, options?: AbortOptions): Promise<void> {
    return this.withSignal(options, () => this.#complete(this.#sender.body(response.entity)));
  }

  /** Sends a head and its body, in one write if they are small. */
  sendResponse(response: BasicHttpResponse, options?: AbortOptions): Promise<void> {
    return this.withSignal(options, () => this.#complete(this.queueResponse(response)));
  }

  /**
   * Queues a response for the next flush. It gives a promise only if the body is written as it goes.
   *
   * @internal
   * @ignore
   */
  queueResponse(response: BasicHttpResponse): void | Promise<void> {
    this.#queueHead(response);
    const sending = this.#sender.body(response.entity);
    this.#isSendingEvents = sending !== undefined && isEventStream(response);
    if (this.#isSendingEvents && this.#channel.input.isEnded) this.#keepWatch();
    return sending;
  }

  /**
   * Starts to write what is queued, and tells whether all of it has left.
   *
   * @internal
   * @ignore
   */
  flushOutbox(): boolean {
    return this.#channel.outbox.flush();
  }

  /**
   * Writes what is queued. It gives a promise only if that takes time, or fails.
   *
   * @internal
   * @ignore
   */
  drainOutbox(): void | Promise<void> {
    return this.#channel.drain();
  }

  /**
   * Calls back once the output has left, after a {@linkcode flushOutbox} that gave false.
   *
   * @internal
   * @ignore
   */
  awaitFlush(resolve: () => void, reject: (error: unknown) => void): void {
    this.#channel.awaitFlush(resolve, reject);
  }

  /**
   * Reads ahead in order to tell `listener` when the input ends or the connection shuts down; without one, stops.
   *
   * @internal
   * @ignore
   */
  watchDeparture(listener: ((reason: unknown) => void) | undefined): void {
    this.#onDeparture = listener;
    this.#quietSince = Infinity;
    if (this.#channel.isOpen) this.#keepWatch();
    else listener?.(this.#channel.failure);
  }

  /**
   * Calls back once the transport is closed, by the connection or by whoever detached it.
   *
   * @internal
   * @ignore
   */
  whenClosed(listener: () => void): void {
    this.#channel.whenClosed(listener);
  }

  /** Closes now if no request has started, and otherwise in place of waiting for the next. */
  closeWhenIdle(): void {
    this.#isRetiring = true;
    const isAwaitingHead = this.#channel.reads.isWaiting && this.unreadLength === 0 && this.isOpen;
    if (isAwaitingHead && !this.#hasHeadStarted) this.shutdown();
  }

  /**
   * Flushes, and lingers if the peer may still be sending.
   *
   * @internal
   * @ignore
   */
  protected async finish(): Promise<void> {
    const { input, transport } = this.#channel;
    const { request, response } = this.exchangeState;
    const isSpeaking = this.unreadLength !== 0 || input.hasData || request.state === "error";
    const maySpeak = transport.closeWrite && response.count > 0 && request.state !== "closed";
    // A body that has all left the connection can still be read from memory.
    if (!this.#body?.isComplete) this.#body?.abandon();
    const draining = this.#channel.drain();
    if (draining) await draining;
    if (isSpeaking || maySpeak) await this.#channel.linger(this.#timeouts.linger);
  }

  /** Some clients add a CRLF to a body, which starts no request (RFC 9112, section 2.2). */
  get #hasHeadStarted(): boolean {
    const { input } = this.#channel;
    return input.hasData || input.offset > this.#headOffset + 2;
  }

  /** Many connections never see a body, and idle in less memory without this. */
  get #bodyOwner(): BodyOwner {
    return this.#owner ??= {
      timeout: this.#timeouts.body,
      step: 1024,
      onStart: () => void (this.awaitsContinue && this.sendContinue().catch(ignore)),
      onProgress: () => this.#keepWatch(),
      onEnd: () => this.#endRequest(),
      onError: (error) => this.exchangeState.request.fail(error),
    };
  }

  #keepWatch(): void {
    if (!this.#onDeparture) return;
    const { input } = this.#channel;
    if (input.isEnded) {
      const reason = new BrokenTransportError("The client has closed its end of the connection");
      this.#closeDelay = Math.max(this.#closeDelay, performance.now() - this.#quietSince);
      this.#quietSince = Infinity;
      if (this.#closeDelay >= (this.#isSendingEvents ? LATE_CLOSE_OF_EVENTS : LATE_CLOSE)) {
        this.#sender.limitSilence(0, reason);
      } else {
        this.#sender.limitSilence(this.#timeouts.body);
        if (this.#isSendingEvents) this.#sender.probePeer(reason);
      }
      this.#onDeparture(reason);
    } else if (input.length < MAX_BUFFERED) {
      // A read that is waiting holds on to the storage, which it may then do for as long as the connection idles.
      if (this.unreadLength === 0) input.shrink();
      this.#quietSince = performance.now();
      this.#channel.readAhead();
    } else {
      this.#quietSince = Infinity;
    }
  }

  #accept(request: BasicHttpRequest): BasicHttpRequest {
    this.#headDeadline = 0;
    this.#isSendingEvents = false;
    this.exchangeState.startRequest(request);
    this.#body = openBody(this.#channel, this.#decoder, hasBody(this.#decoder) ? this.#bodyOwner : undefined);
    if (this.unreadLength === 0) this.#endRequest();
    else if (expectsContinue(request)) this.exchangeState.request.on("expect");
    return request;
  }

  #endRequest(): void {
    this.#headOffset = this.#channel.input.offset;
    this.exchangeState.end(this.exchangeState.request);
    this.#keepWatch();
  }

  #queueHead(response: BasicHttpResponse): void {
    const exchange = this.exchangeState;
    const { question, unanswered } = exchange;
    // RFC 9110, section 15.2: an HTTP/1.0 client would take a 1xx for the final response.
    if (response.statusCode < 200 && question?.isOld) {
      if (isInterim(response)) return;
      throw new OldClientError("Cannot switch protocols for an HTTP/1.0 request");
    }
    this.#sender.response(response, question?.method ?? "GET", this.#writer);
    if (unanswered === 1 && (response.statusCode === 100 || !isInterim(response))) exchange.request.on("proceed");
  }

  async #complete(sending: void | Promise<void>): Promise<void> {
    if (sending) await sending;
    await this.#channel.drain();
    if (this.exchangeState.response.state === "mustClose") await this.close();
  }
}

function isEventStream(response: BasicHttpResponse): boolean {
  return /^text\/event-stream\s*(?:;|$)/i.test(response.getFirstHeader("Content-Type")?.value ?? "");
}
