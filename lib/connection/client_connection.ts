import { IllegalStateError } from "../buffer/errors.ts";
import { ResponseDecoder } from "../codec/decoder.ts";
import { isInterim } from "../codec/framing.ts";
import type { ParserOptions } from "../codec/limits.ts";
import type { HttpMessageParser } from "../codec/message_parser.ts";
import type { HttpMessageWriter } from "../codec/message_writer.ts";
import { NoHttpResponseError } from "../errors.ts";
import type { AbortOptions } from "../internal/abort.ts";
import { timeoutOf } from "../internal/timers.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { type BodyOwner, BodyReader } from "./body_reader.ts";
import { BrokenTransportError, Channel } from "./channel.ts";
import { HttpConnection } from "./connection.ts";
import { IncomingEntity } from "./incoming_entity.ts";
import { Sender } from "./sender.ts";
import type { Transport } from "./transport.ts";

/** Options for an {@linkcode HttpClientConnection}. */
export interface ClientConnectionOptions extends ParserOptions {
  /**
   * How many milliseconds to wait for a response head once the request is sent, for each piece of its body, and for
   * the peer to take each 64 KiB; 0 for no limit. Default 60 s.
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
  #sender: Sender;
  #writer: HttpMessageWriter<BasicHttpRequest> | undefined;
  #owner: BodyOwner;
  #body: BodyReader | undefined;
  /** Where the response that is awaited starts in the input, its interim heads included. */
  #responseOffset = 0;
  #listeners: (() => void)[] = [];

  /** Takes over `transport`. */
  constructor(transport: Transport, options: ClientConnectionOptions = {}) {
    const channel = new Channel(transport);
    super(channel);
    this.#channel = channel;
    this.timeout = clientTimeout(options);
    this.#decoder = new ResponseDecoder({ ...options, input: channel.input, parser: options.createParser?.(options) });
    this.#sender = new Sender(channel, this.timeout);
    this.#writer = options.writer;
    this.#owner = {
      timeout: this.timeout,
      step: 1,
      onEnd: () => this.#endResponse(),
      onError: (error) => this.shutdown(error),
      onAbandon: () => this.shutdown(),
    };
    channel.onShutdown = () => {
      this.#sender.stop();
      this.#notify();
    };
  }

  /** Whether every exchange is over and nothing else has arrived, so that a new request would get its own response. */
  get isReusable(): boolean {
    const { input } = this.#channel;
    return this.isOpen && this.requestCount === this.responseCount && !this.isInsideMessage &&
      !this.#decoder.isTunnel &&
      !input.hasData && !input.isEnded;
  }

  /** Sends a head. One that is refused sends nothing, and leaves the connection as it was. */
  sendRequestHeader(request: BasicHttpRequest, options?: AbortOptions): Promise<void> {
    return this.withSignal(options?.signal, async () => {
      this.#queueHead(request);
      await this.#sender.flush();
    });
  }

  /**
   * Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished.
   *
   * It stops early, without an error, once a response of 300 or more has been received.
   */
  sendRequestEntity(request: BasicHttpRequest, options?: AbortOptions): Promise<void> {
    return this.withSignal(options?.signal, () => this.#sendBody(request));
  }

  /** Sends a head and its body, in one write if they are small. */
  sendRequest(request: BasicHttpRequest, options?: AbortOptions): Promise<void> {
    return this.withSignal(options?.signal, async () => {
      this.#queueHead(request);
      await this.#sendBody(request);
    });
  }

  /** Waits for a head, which may be an interim one. If that fails, the connection shuts down. */
  receiveResponseHeader(options?: AbortOptions): Promise<BasicHttpResponse> {
    return this.withSignal(options?.signal, () => this.#receiveHead());
  }

  /** Sets the entity of the response that was received last, if it has a body. Nothing is read until the entity is. */
  receiveResponseEntity(response: BasicHttpResponse): void {
    if (this.#body) response.entity ??= new IncomingEntity(response, this.#decoder.framing, this.#body);
  }

  /** Calls `listener` once the last response has been read or given up; at once if that is so already. */
  whenResponseEnds(listener: () => void): void {
    if (this.#isReadingBody && this.#channel.isOpen) this.#listeners.push(listener);
    else listener();
  }

  /**
   * Idles until the next request without keeping the process alive, and closes if the peer closes or speaks unasked.
   */
  park(): void {
    if (!this.isReusable) throw new IllegalStateError("Cannot park a connection that is not reusable");
    this.#channel.park();
  }

  /** Whether a body is being read or sent. @internal */
  protected get isInsideMessage(): boolean {
    return this.#isReadingBody || this.#sender.isSending;
  }

  /** Flushes. @internal */
  protected finish(): Promise<void> {
    this.#channel.unpark();
    return this.#sender.flush();
  }

  get #isReadingBody(): boolean {
    return this.#body?.isComplete === false;
  }

  #queueHead(request: BasicHttpRequest): void {
    this.#sender.request(request, this.#writer);
    this.#decoder.expect(request.method);
    this.requestCount++;
  }

  #sendBody(request: BasicHttpRequest): Promise<void> {
    if (!this.#sender.isSending) return this.#sender.body(request.entity);
    // A server owes no answer while the request is still coming.
    this.#channel.reads.hold(true);
    return this.#sender.body(request.entity).finally(() => this.#channel.reads.hold(false));
  }

  async #receiveHead(): Promise<BasicHttpResponse> {
    const channel = this.#channel;
    const { input } = channel;
    if (this.#isReadingBody && channel.isOpen) {
      throw new IllegalStateError("Cannot receive a response while the last body is unread");
    }
    try {
      channel.checkOpen();
      if (this.#decoder.isTunnel) throw new IllegalStateError("Cannot receive a response after a 101 or a CONNECT");
      let deadline = 0;
      for (;;) {
        const event = this.#decoder.next();
        if (event?.type === "head") return this.#accept(event.message);
        if (input.isEnded) throw new BrokenTransportError("The server closed the connection before its final response");
        // Once a head has started, its bytes cannot buy more time by trickling in.
        if (input.metrics.bytesTransferred > this.#responseOffset) deadline ||= performance.now() + this.timeout;
        await channel.read(deadline ? deadline - performance.now() : this.timeout, "the response head");
      }
    } catch (cause) {
      const isUnanswered = cause instanceof BrokenTransportError && cause !== this.#sender.sourceError &&
        input.metrics.bytesTransferred === this.#responseOffset;
      const error = isUnanswered
        ? new NoHttpResponseError("The server closed the connection without responding", { cause })
        : cause;
      this.shutdown(error);
      throw error;
    }
  }

  #accept(response: BasicHttpResponse): BasicHttpResponse {
    this.#body = BodyReader.open(this.#channel, this.#decoder, this.#owner);
    if (isInterim(response)) return response;
    this.responseCount++;
    // RFC 9112, section 9.5: a server that has turned the request down does not want the rest.
    if (response.statusCode >= 300 && this.#isAnsweredEarly) this.#sender.stop();
    if (!this.#isReadingBody) this.#endResponse();
    return response;
  }

  get #isAnsweredEarly(): boolean {
    return this.#sender.isSending && this.responseCount >= this.requestCount;
  }

  #endResponse(): void {
    const { framing } = this.#decoder;
    this.#responseOffset = this.#channel.input.offset;
    if (framing === "until-close" || this.#isAnsweredEarly && framing !== "tunnel") this.shutdown();
    else this.#notify();
  }

  #notify(): void {
    const listeners = this.#listeners;
    if (listeners.length === 0) return;
    this.#listeners = [];
    for (const listener of listeners) listener();
  }
}
