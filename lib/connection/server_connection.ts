import { IllegalStateError } from "../buffer/errors.ts";
import { RequestDecoder } from "../codec/decoder.ts";
import { isInterim } from "../codec/framing.ts";
import type { ParserOptions } from "../codec/limits.ts";
import type { HttpMessageParser } from "../codec/message_parser.ts";
import type { HttpMessageWriter } from "../codec/message_writer.ts";
import { ConnectionClosedError, TimeoutError } from "../errors.ts";
import { type AbortOptions, ignore } from "../internal/abort.ts";
import { Queue } from "../internal/queue.ts";
import { timeoutOf } from "../internal/timers.ts";
import { type BasicHttpRequest, expectsContinue } from "../message/request.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { HttpVersion, isBefore1_1 } from "../message/version.ts";
import { type BodyOwner, BodyReader } from "./body_reader.ts";
import { Channel } from "./channel.ts";
import { HttpConnection } from "./connection.ts";
import { IncomingEntity } from "./incoming_entity.ts";
import { Sender } from "./sender.ts";
import type { Transport } from "./transport.ts";

/** Options for an {@linkcode HttpServerConnection}. Times are in milliseconds, with 0 for no limit. */
export interface ServerConnectionOptions extends ParserOptions {
  /** How long to wait for a request to start. Default 60 s; for the first request, no more than `headTimeout`. */
  idleTimeout?: number;
  /** How long a head may take from its first byte. Default 30 s. */
  headTimeout?: number;
  /**
   * How long to wait for each KiB of a request body, and for the peer to take each 64 KiB of a response. Default 30 s.
   */
  bodyTimeout?: number;
  /** How long a close goes on dropping input, so that the peer gets to read the last response. Default 2 s. */
  lingerTimeout?: number;
  /** Makes the parser of request heads, once for each connection. */
  createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */
  writer?: HttpMessageWriter<BasicHttpResponse>;
}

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
 * @example
 * ```ts
 * import { BasicHttpResponse, HttpServerConnection, HttpVersion, streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const readable = new Blob(["GET /ping HTTP/1.1\r\nHost: a\r\n\r\n"]).stream();
 * await using connection = new HttpServerConnection(streamTransport({ readable, writable: new WritableStream() }));
 * assertEquals((await connection.receiveRequestHeader())?.uri, "/ping");
 * await connection.sendResponse(new BasicHttpResponse(HttpVersion.HTTP_1_1, 204));
 * assertEquals(await connection.receiveRequestHeader(), null);
 * ```
 */
export class HttpServerConnection extends HttpConnection {
  #channel: Channel;
  #decoder: RequestDecoder;
  #sender: Sender;
  #writer: HttpMessageWriter<BasicHttpResponse> | undefined;
  #timeouts: ReturnType<typeof serverTimeouts>;
  #owner: BodyOwner;
  /** The requests that are yet to be answered, as they came. */
  #unanswered = new Queue<{ method: string; isOld: boolean }>();
  #body: BodyReader | undefined;
  #awaitsContinue = false;
  #receiveError: unknown;
  #isIdle = false;
  #isRetiring = false;

  /** Takes over `transport`. */
  constructor(transport: Transport, options: ServerConnectionOptions = {}) {
    const channel = new Channel(transport);
    super(channel);
    this.#channel = channel;
    this.#timeouts = serverTimeouts(options);
    this.#decoder = new RequestDecoder({ ...options, input: channel.input, parser: options.createParser?.(options) });
    this.#sender = new Sender(channel, this.#timeouts.body);
    this.#writer = options.writer;
    this.#owner = {
      timeout: this.#timeouts.body,
      step: 1024,
      onStart: () => void this.sendContinue().catch(ignore),
      onError: (error) => this.#receiveError ??= error,
    };
    channel.onShutdown = () => this.#sender.stop();
  }

  /** Whether the client is waiting for a 100 before it sends its body. Reading the entity sends that. */
  get awaitsContinue(): boolean {
    return this.#awaitsContinue;
  }

  /** How many bytes of the request body are unread; −1 if some are, but their number is unknown. */
  get unreadLength(): number {
    const { framing } = this.#decoder;
    if (!this.#body || this.#body.isComplete) return 0;
    return typeof framing === "number" ? framing - this.#body.length : -1;
  }

  /** Why a request could not be received, if one could not. The connection can still send an answer. */
  get receiveError(): unknown {
    return this.#receiveError;
  }

  /** Whether {@linkcode closeWhenIdle} has been called. */
  get isRetiring(): boolean {
    return this.#isRetiring;
  }

  /** Waits for a head. If the peer leaves or stays idle instead, it closes the connection and gives `null`. */
  receiveRequestHeader(options?: AbortOptions): Promise<BasicHttpRequest | null> {
    return this.withSignal(options?.signal, () => this.#receiveHead());
  }

  /** Sets the entity of the request that was received last, if it has a body. Nothing is read until the entity is. */
  receiveRequestEntity(request: BasicHttpRequest): void {
    if (this.#body) request.entity ??= new IncomingEntity(request, this.#decoder.framing, this.#body);
  }

  /** Drops what is unread of the request body, and tells whether it ended within `maxLength` more bytes. */
  discardRequestEntity(maxLength: number, options?: AbortOptions): Promise<boolean> {
    return this.withSignal(options?.signal, () => this.#body?.discard(maxLength) ?? Promise.resolve(true));
  }

  /** Sends a 100 if {@linkcode awaitsContinue} is true. */
  async sendContinue(options?: AbortOptions): Promise<void> {
    if (this.#awaitsContinue) await this.sendResponseHeader(new BasicHttpResponse(HttpVersion.HTTP_1_1, 100), options);
  }

  /**
   * Sends a head; a 1xx is left out for HTTP/1.0. One that is refused sends nothing, and leaves the connection as it
   * was.
   */
  sendResponseHeader(response: BasicHttpResponse, options?: AbortOptions): Promise<void> {
    return this.withSignal(options?.signal, async () => {
      this.#queueHead(response);
      await this.#sender.flush();
    });
  }

  /** Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished. */
  sendResponseEntity(response: BasicHttpResponse, options?: AbortOptions): Promise<void> {
    return this.withSignal(options?.signal, () => this.#sendBody(response));
  }

  /** Sends a head and its body, in one write if they are small. */
  sendResponse(response: BasicHttpResponse, options?: AbortOptions): Promise<void> {
    return this.withSignal(options?.signal, () => {
      try {
        this.#queueHead(response);
      } catch (error) {
        return Promise.reject(error);
      }
      return this.#sendBody(response);
    });
  }

  /** Closes now if no request has started, and otherwise in place of waiting for the next. */
  closeWhenIdle(): void {
    this.#isRetiring = true;
    if (this.#isIdle) this.shutdown();
  }

  /** Whether a body is being read or sent. @internal */
  protected get isInsideMessage(): boolean {
    return this.unreadLength !== 0 || this.#sender.isSending;
  }

  /** Flushes, and lingers if the peer may still be sending. @internal */
  protected async finish(): Promise<void> {
    const { input, transport } = this.#channel;
    const isSpeaking = this.unreadLength !== 0 || input.hasData || this.#receiveError !== undefined;
    this.#body?.abandon();
    await this.#sender.flush();
    if (isSpeaking || transport.closeWrite && this.responseCount > 0 && !this.#isIdle) {
      await this.#channel.linger(this.#timeouts.linger);
    }
  }

  async #receiveHead(): Promise<BasicHttpRequest | null> {
    const channel = this.#channel;
    const { input } = channel;
    channel.checkOpen();
    if (this.#body?.isComplete === false) {
      throw new IllegalStateError("Cannot receive a request while the last body is unread");
    }
    // A CONNECT that was not taken up is followed by more HTTP.
    if (this.#decoder.isTunnel) this.#decoder.feed(this.#decoder.detach());
    const { offset } = input;
    let deadline = 0;
    try {
      for (;;) {
        const event = this.#decoder.next();
        if (event?.type === "head") return this.#accept(event.message);
        // Some clients add a CRLF to a body, which starts no request (RFC 9112, section 2.2).
        const hasStarted = input.hasData || input.offset > offset + 2;
        if (input.isEnded || this.#isRetiring && !hasStarted) break;
        if (hasStarted) {
          deadline ||= performance.now() + this.#timeouts.head;
          await channel.read(deadline - performance.now(), "the rest of the request head");
        } else {
          const { idle, head } = this.#timeouts;
          this.#isIdle = true;
          channel.shrink();
          await channel.read(this.requestCount > 0 ? idle : Math.min(idle, head), "a request");
          this.#isIdle = false;
        }
      }
    } catch (error) {
      if (!this.#isIdle || !(error instanceof TimeoutError || error instanceof ConnectionClosedError)) {
        throw this.#receiveError = error;
      }
    }
    // A client that half-closed is still owed the responses to what it sent.
    if (this.#unanswered.length === 0) await this.close();
    return null;
  }

  #accept(request: BasicHttpRequest): BasicHttpRequest {
    this.requestCount++;
    this.#unanswered.push({ method: request.method, isOld: isBefore1_1(request.protocolVersion) });
    this.#body = BodyReader.open(this.#channel, this.#decoder, this.#owner);
    this.#awaitsContinue = this.unreadLength !== 0 && expectsContinue(request);
    return request;
  }

  #queueHead(response: BasicHttpResponse): void {
    const request = this.#unanswered.first;
    const isFinal = !isInterim(response);
    // RFC 9110, section 15.2: an HTTP/1.0 client would take a 1xx for the final response.
    if (!isFinal && request?.isOld) return;
    this.#sender.response(response, request?.method ?? "GET", this.#writer);
    if (isFinal || response.statusCode === 100) this.#awaitsContinue &&= this.#unanswered.length > 1;
    if (!isFinal) return;
    this.#unanswered.shift();
    this.responseCount++;
  }

  #sendBody(response: BasicHttpResponse): Promise<void> {
    const sent = this.#sender.body(response.entity);
    return this.#sender.endsWithClose ? sent.then(() => this.close()) : sent;
  }
}
