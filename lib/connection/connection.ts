import { IllegalStateError } from "../buffer/errors.ts";
import { type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import type { Channel } from "./channel.ts";
import type { Exchange } from "./exchange.ts";
import type { TlsInfo } from "./tls_info.ts";
import type { SocketAddress, Transport } from "./transport.ts";

/**
 * What has passed over a connection.
 *
 * @category Connections
 */
export interface HttpConnectionMetrics {
  /** The number of request heads. */
  readonly requestCount: number;
  /** The number of final response heads. */
  readonly responseCount: number;
  /** The number of bytes written. */
  readonly sentBytesCount: number;
  /** The number of bytes read. */
  readonly receivedBytesCount: number;
}

/**
 * What client and server connections share. Use the class as a type for code that takes either.
 *
 * A `signal` that fires during a call shuts the connection down, since half a message cannot be taken back.
 *
 * @category Connections
 * @example
 * ```ts
 * import { type HttpConnection, HttpServerConnection, streamTransport } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const connection: HttpConnection = new HttpServerConnection(streamTransport(new TransformStream()));
 * connection.shutdown();
 * assertEquals([connection.isOpen, connection.metrics.requestCount], [false, 0]);
 * ```
 */
export abstract class HttpConnection {
  /**
   * Where the exchange stands.
   *
   * @internal
   * @ignore
   */
  readonly exchangeState: Exchange;
  #channel: Channel;
  #closing: Promise<void> | undefined;

  /**
   * Makes a connection.
   *
   * @internal
   * @ignore
   */
  protected constructor(channel: Channel) {
    this.#channel = channel;
    this.exchangeState = channel.exchange;
  }

  /** Whether messages can still be exchanged, as far as this side knows. */
  get isOpen(): boolean {
    return this.#channel.isOpen && !this.#closing;
  }

  /** Resolves once the transport is closed, by the connection or by whoever detached it. */
  get closed(): Promise<void> {
    return this.#channel.closed;
  }

  /** The counts so far. */
  get metrics(): HttpConnectionMetrics {
    return {
      requestCount: this.exchangeState.request.count,
      responseCount: this.exchangeState.response.count,
      sentBytesCount: this.#channel.outbox.sent,
      receivedBytesCount: this.#channel.input.metrics.bytesTransferred,
    };
  }

  /** This end, if the transport has one. */
  get localAddr(): SocketAddress | undefined {
    return this.#channel.transport.localAddr;
  }

  /** The other end, if the transport has one. */
  get remoteAddr(): SocketAddress | undefined {
    return this.#channel.transport.remoteAddr;
  }

  /** What the TLS handshake agreed on, or `null` without TLS. */
  get tls(): TlsInfo | null {
    return this.#channel.transport.tls ?? null;
  }

  /** Sends what is buffered, and then closes. It never rejects, and does nothing after {@linkcode detach}. */
  close(): Promise<void> {
    return this.#closing ??= this.finish().catch(ignore).then(() => this.shutdown());
  }

  /** Closes at once; calls that are waiting reject with `reason`. It does nothing after {@linkcode detach}. */
  shutdown(reason?: unknown): void {
    this.#channel.shutdown(reason);
  }

  /** Takes the transport over, as after a 101 or a CONNECT. Its reads start with the bytes not yet read. */
  detach(): Transport {
    const { request, response } = this.exchangeState;
    if (request.isInside || response.isInside) {
      throw new IllegalStateError("Cannot detach while a body is unread or unsent");
    }
    return this.#channel.detach();
  }

  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /**
   * Does what must come before a graceful close.
   *
   * @internal
   * @ignore
   */
  protected abstract finish(): Promise<void>;

  /**
   * Runs `work`, turning a throw into a rejection, and shuts down if the signal fires meanwhile.
   *
   * @internal
   * @ignore
   */
  protected withSignal<T>(options: AbortOptions | undefined, work: () => T | Promise<T>): Promise<T> {
    let stopListening = ignore;
    let result;
    try {
      checkOptions(options, "it with { signal }");
      if (options?.signal) stopListening = onAbort(options.signal, (reason) => this.shutdown(reason));
      result = Promise.resolve(work());
    } catch (error) {
      result = Promise.reject(error);
    }
    return stopListening === ignore ? result : result.finally(stopListening);
  }
}
