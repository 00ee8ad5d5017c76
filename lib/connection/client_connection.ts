import { IllegalStateError } from "../buffer/errors.ts";
import { ResponseDecoder } from "../codec/decoder.ts";
import { isInterim } from "../codec/framing.ts";
import type { ParserOptions } from "../codec/limits.ts";
import type { HttpMessageParser } from "../codec/message_parser.ts";
import type { HttpMessageWriter } from "../codec/message_writer.ts";
import { NoHttpResponseError } from "../errors.ts";
import type { AbortOptions } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import { timeoutOf } from "../internal/timers.ts";
import { type BasicHttpRequest, expectsContinue } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { type BodyOwner, type BodyReader, openBody } from "./body_reader.ts";
import { BrokenTransportError } from "./broken_transport.ts";
import { Channel } from "./channel.ts";
import { HttpConnection } from "./connection.ts";
import { decoderOptions } from "./decoder_options.ts";
import { IncomingEntity } from "./incoming_entity.ts";
import { Sender } from "./sender.ts";
import type { Transport } from "./transport.ts";

/**
 * Options for an {@linkcode HttpClientConnection}.
 *
 * @category Connections
 */
export interface ClientConnectionOptions extends ParserOptions {
  /**
   * How many milliseconds to wait for a response head once the request is sent, for each piece of its body, and for
   * the peer to take each 256 KiB; 0 for no limit. Default 60 s, and 300 s for `client.fetch`.
   */
  timeout?: number;
  /** Makes the parser of response heads, once for each connection. */
  createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpResponse>;
  /** Writes request heads in place of the default writer. */
  writer?: HttpMessageWriter<BasicHttpRequest>;
}

/** Returns the checked timeout of a client connection. */
export function clientTimeout(options: ClientConnectionOptions): number {
  return timeoutOf("timeout", options.timeout, 60_000);
}

/**
 * The client's end of HTTP/1.x over any transport. It sends heads as they are given; `HttpRequestExecutor` adds the
 * protocol. A response may be received while its request is still being sent.
 *
 * @category Connections
 * @example
 * ```ts
 * import { BasicHttpRequest, EntityUtils, HttpClientConnection, streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const readable = new Blob(["HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\npong"]).stream();
 * await using connection = new HttpClientConnection(streamTransport({ readable, writable: new WritableStream() }));
 * await connection.sendRequestHeader(new BasicHttpRequest("GET", "/ping").addHeader("Host", "a"));
 * const response = await connection.receiveResponseHeader();
 * connection.receiveResponseEntity(response);
 * assertEquals(await EntityUtils.toString(response.entity), "pong");
 * ```
 */
export class HttpClientConnection extends HttpConnection {
  /** The `timeout` option, with `Infinity` for no limit. */
  readonly timeout: number;
  #channel: Channel;
  #decoder: ResponseDecoder;
  #hasUsersParser: boolean;
  #sender: Sender;
  #writer: HttpMessageWriter<BasicHttpRequest> | undefined;
  /** Its `timeout` is that of the exchange that is under way. */
  #owner: BodyOwner & { timeout: number };
  #body: BodyReader | undefined;
  /** Where the response that is awaited starts in the input, its interim heads included. */
  #responseOffset = 0;
  #listeners: (() => void)[] = [];
  /** Whether the connection is idling now, or ever has, so that the server may have given it up. */
  #parking: "never" | "now" | "earlier" = "never";

  /** Takes over `transport`. */
  constructor(transport: Transport, options: ClientConnectionOptions = {}) {
    checkOptions(options, "new HttpClientConnection(transport, { timeout })");
    const timeout = clientTimeout(options);
    const channel = new Channel(transport, timeout);
    super(channel);
    this.#channel = channel;
    this.timeout = timeout;
    this.#decoder = new ResponseDecoder(decoderOptions(options, channel.input));
    this.#hasUsersParser = options.createParser !== undefined;
    this.#sender = new Sender(channel, this.exchangeState.request);
    this.#writer = options.writer;
    this.#owner = {
      timeout,
      step: 1,
      onEnd: () => this.#endResponse(),
      onError: (error) => this.shutdown(error),
      onAbandon: () => this.shutdown(),
    };
    channel.owner = {
      onInput: () => {
        if (this.#parking !== "now") return;
        channel.break(new BrokenTransportError("The peer closed the idle connection, or sent bytes unasked"));
      },
      onShutdown: () => {
        this.#sender.stop();
        this.#notify();
      },
    };
  }

  /** Whether every exchange is over and nothing else has arrived, so that a new request would get its own response. */
  get isReusable(): boolean {
    const { input, outbox } = this.#channel;
    return this.isOpen && this.exchangeState.isIdle && !input.hasData && !input.isEnded && !outbox.writeError;
  }

  /**
   * Whether the server may have closed the connection as idle, just as a request set out.
   *
   * @internal
   * @ignore
   */
  get mayBeStale(): boolean {
    return this.#parking !== "never" || this.exchangeState.response.count > 0;
  }

  /**
   * The number of bytes that may have reached the server.
   *
   * @internal
   * @ignore
   */
  get offeredBytes(): number {
    return this.#channel.outbox.offered;
  }

  /**
   * Whether the last response has a body that is not yet read to its end.
   *
   * @internal
   * @ignore
   */
  static hasUnreadBody(connection: HttpClientConnection): boolean {
    return connection.exchangeState.response.isInside;
  }

  /**
   * Sets the timeout until the next response has ended. It is static, so that no key of a user's can collide with it.
   *
   * @internal
   * @ignore
   */
  static setExchangeTimeout(connection: HttpClientConnection, timeout: number): void {
    connection.#owner.timeout = connection.#channel.outbox.timeout = timeout;
  }

  /** Sends a head. One that is refused sends nothing, and leaves the connection as it was. */
  sendRequestHeader(request: BasicHttpRequest, options?: AbortOptions): Promise<void> {
    return this.withSignal(options, () => {
      this.#queueHead(request);
      if (expectsContinue(request)) this.exchangeState.request.on("expect");
      return this.#channel.drain();
    });
  }

  /**
   * Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished.
   *
   * It stops early, without an error, once a response of 300 or more has been received.
   */
  sendRequestEntity(request: BasicHttpRequest, options?: AbortOptions): Promise<void> {
    return this.withSignal(options, () => this.#sendBody(request));
  }

  /** Sends a head and its body, in one write if they are small. If not a byte leaves, the entity stays unread. */
  sendRequest(request: BasicHttpRequest, options?: AbortOptions): Promise<void> {
    return this.withSignal(options, () => {
      this.#queueHead(request);
      return this.#sendBody(request);
    });
  }

  /** Waits for a head, which may be an interim one. If that fails, the connection shuts down. */
  receiveResponseHeader(options?: AbortOptions): Promise<BasicHttpResponse> {
    return this.withSignal(options, () => {
      if (this.exchangeState.response.isInside) {
        throw new IllegalStateError("Cannot receive a response while the last body is unread");
      }
      return new Promise<BasicHttpResponse>((resolve, reject) => this.#receiveHead(resolve, reject));
    });
  }

  /** Sets the entity of the response that was received last, if it has a body. Nothing is read until the entity is. */
  receiveResponseEntity(response: BasicHttpResponse): void {
    if (this.#body) response.entity ??= new IncomingEntity(response, this.#decoder.framing, this.#body);
  }

  /** Calls `listener` once the last response has been read or given up; at once if that is so already. */
  whenResponseEnds(listener: () => void): void {
    if (this.exchangeState.response.isInside) this.#listeners.push(listener);
    else listener();
  }

  /**
   * Shuts down once the last response has been read or given up.
   *
   * @internal
   * @ignore
   */
  closeAfterResponse(): void {
    this.exchangeState.keepAlive = false;
    if (!this.exchangeState.response.isInside) this.shutdown();
  }

  /**
   * Moves what has arrived of the last body into memory, which ends the response if that is all of it.
   *
   * @internal
   * @ignore
   */
  preloadBody(): void {
    this.#body?.preload();
  }

  /**
   * Idles until the next request without keeping the process alive, and closes if the peer closes or speaks unasked.
   */
  park(): void {
    if (!this.isReusable) throw new IllegalStateError("Cannot park a connection that is not reusable");
    this.#parking = "now";
    this.#channel.shrink();
    this.#channel.readAhead();
    if (this.isOpen) this.#channel.transport.unref?.();
  }

  /** Takes the transport over, as after a 101 or a CONNECT. Its reads start with the bytes not yet read. */
  override detach(): Transport {
    this.#unpark();
    return super.detach();
  }

  /**
   * Flushes.
   *
   * @internal
   * @ignore
   */
  protected async finish(): Promise<void> {
    this.#unpark();
    await this.#channel.drain();
  }

  #unpark(): void {
    if (this.#parking !== "now") return;
    this.#parking = "earlier";
    if (this.#channel.isOpen) this.#channel.transport.ref?.();
  }

  #queueHead(request: BasicHttpRequest): void {
    this.#unpark();
    this.#sender.request(request, this.#writer);
    this.#decoder.expect(request.method);
  }

  #sendBody(request: BasicHttpRequest): void | Promise<void> {
    const channel = this.#channel;
    const sending = this.#sender.body(request.entity)?.then(() => channel.drain()) ?? channel.drain();
    if (!sending || !request.entity) return sending;
    // A server owes no answer while the request is still coming.
    channel.reads.hold(true);
    return sending.finally(() => channel.reads.hold(false));
  }

  #receiveHead(resolve: (response: BasicHttpResponse) => void, reject: (error: unknown) => void): void {
    const channel = this.#channel;
    const { input } = channel;
    const { offset } = input;
    const { timeout } = this.#owner;
    let deadline = 0;
    const fail = (cause: unknown) => reject(this.#failHead(cause));
    const step = () => {
      try {
        channel.checkOpen();
        if (this.#decoder.isTunnel) throw new IllegalStateError("Cannot receive a response after a 101 or a CONNECT");
        const event = this.#decoder.next();
        if (event?.type === "head") return resolve(this.#accept(event.message));
        if (input.isEnded) {
          channel.break(new BrokenTransportError("The server closed the connection before its final response"));
        }
        // A head's clock starts at its own first byte, and its bytes cannot buy more time by trickling in.
        if (input.hasData || input.offset > offset) deadline ||= performance.now() + timeout;
        const left = deadline ? deadline - performance.now() : timeout;
        // A socket calls back in the async context of whoever opened it. A promise keeps a user's parser in the caller's.
        if (this.#hasUsersParser) channel.read(left, "the response head").then(step, fail);
        else channel.awaitInput(left, "the response head", step, fail);
      } catch (error) {
        fail(error);
      }
    };
    this.#unpark();
    step();
  }

  #failHead(cause: unknown): unknown {
    const { isBroken, input } = this.#channel;
    const error = isBroken && input.metrics.bytesTransferred === this.#responseOffset
      ? new NoHttpResponseError("The server closed the connection without responding", { cause })
      : cause;
    this.shutdown(error);
    return error;
  }

  #accept(response: BasicHttpResponse): BasicHttpResponse {
    this.#body = openBody(this.#channel, this.#decoder, this.#owner);
    if (isInterim(response)) return response;
    this.exchangeState.startResponse(this.#decoder.framing);
    // RFC 9112, section 9.5: a server that has turned the request down does not want the rest.
    if (response.statusCode >= 300 && this.#isAnsweredEarly) this.#sender.stop();
    if (this.#body?.isComplete !== false) this.#endResponse();
    return response;
  }

  /** Whether the request that was answered last has not been sent whole. */
  get #isAnsweredEarly(): boolean {
    const { request, unanswered } = this.exchangeState;
    return unanswered === 0 && (request.isInside || request.state === "mustClose");
  }

  #endResponse(): void {
    const exchange = this.exchangeState;
    this.#responseOffset = this.#channel.input.offset;
    if (this.#isAnsweredEarly) exchange.keepAlive = false;
    HttpClientConnection.setExchangeTimeout(this, this.timeout);
    exchange.end(exchange.response);
    if (exchange.response.state === "mustClose") this.shutdown();
    else this.#notify();
  }

  #notify(): void {
    const listeners = this.#listeners;
    if (listeners.length === 0) return;
    this.#listeners = [];
    for (const listener of listeners) listener();
  }
}
