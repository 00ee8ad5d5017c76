import { rulesOf } from "../codec/limits.ts";
import { HttpServerConnection, type ServerConnectionOptions, serverTimeouts } from "../connection/server_connection.ts";
import { closeQuietly, type Transport } from "../connection/transport.ts";
import { ignore, onAbort } from "../internal/abort.ts";
import { checkCount, checkRange } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";
import { after } from "../internal/timers.ts";
import { HttpContext } from "../protocol/context.ts";
import { report } from "../protocol/report.ts";
import { HttpService, type HttpServiceOptions } from "../protocol/service.ts";
import type { ServiceHost } from "../protocol/service_host.ts";
import { listen, maxConnectionsOf, type ServerListener } from "./listen.ts";
import { type CapturedScope, captureScope } from "./runtime/async_scope.ts";
import { ACCEPT_PAUSE } from "./runtime/backlog.ts";
import type { ListenOptions } from "./runtime/sockets.ts";
import type { ServerTlsOptions } from "./tls/options.ts";

/**
 * Options for an {@linkcode HttpServer}.
 *
 * @category Server
 */
export interface HttpServerOptions extends ListenOptions, HttpServiceOptions, ServerConnectionOptions {
  /** The most connections to serve at once, while others wait; 0 for no limit. Default 10,000. */
  maxConnections?: number;
  /** Shuts the server down when it fires, with the default grace period. */
  signal?: AbortSignal;
}

/**
 * An embedded HTTP/1.1 server, on TCP, TLS or a Unix socket.
 *
 * @category Start here
 * @example
 * ```ts
 * import { BasicHttpResponse } from "@wirekit/core";
 * import { HttpServer } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 *
 * await using server = await HttpServer.listen({
 *   handler: (request) => BasicHttpResponse.of(200, `You asked for ${request.uri}`),
 * });
 * assertEquals(await (await fetch(`${server.origin}/tea`)).text(), "You asked for /tea");
 * ```
 */
export class HttpServer {
  /** The port that is bound, or 0 for a Unix socket. */
  readonly port: number;
  /** The URL of the address that is bound, without a path; `http://localhost` for a Unix socket. */
  readonly origin: string;
  /** Resolves once the server has shut down: its connections have closed, and its handlers have ended. */
  readonly finished: Promise<void>;
  #listener: ServerListener;
  #service: HttpService;
  #options: HttpServerOptions;
  #connections = new Map<HttpServerConnection, Transport>();
  #host: ServiceHost;
  /** The number of requests that are being handled. A handler goes on when its client has left. */
  #pending = 0;
  #isClosing = false;
  /** Whether a grace period has ended, so that handlers are no longer waited for. */
  #isOverdue = false;
  /** Tells the accept loop that a connection or a handler has gone, or that the server is closing. */
  #wake = ignore;

  private constructor(
    listener: ServerListener,
    service: HttpService,
    captured: CapturedScope,
    maxConnections: number,
    options: HttpServerOptions & { hostname: string },
  ) {
    const { hostname, socketPath, tls } = options;
    const host = hostname.includes(":") ? `[${hostname}]` : hostname;
    this.#listener = listener;
    this.#service = service;
    this.#options = options;
    this.#host = { ...captured, countPending: (change) => this.#countPending(change) };
    this.port = listener.port;
    this.origin = socketPath === undefined ? `${tls ? "https" : "http"}://${host}:${this.port}` : "http://localhost";
    this.finished = this.#run(maxConnections);
    this.finished.then(onAbort(signalOf(options.signal), () => this.shutdown()));
  }

  /**
   * Binds the address, by default a free port of 127.0.0.1, and starts serving.
   *
   * Each request starts in the async context of this call, as `AsyncLocalStorage` sees it.
   *
   * @throws {TypeError} If there is no handler, or `tls` cannot be used.
   * @throws {RangeError} If a port, a limit or a timeout is out of range.
   * @throws {Error} The runtime's own error, if the address cannot be bound.
   */
  static async listen(options: HttpServerOptions): Promise<HttpServer> {
    checkOptions(options, "HttpServer.listen({ port, handler })");
    const { hostname = "127.0.0.1", port = 0 } = options;
    // A bad option fails here, and not at each connection.
    rulesOf("request", options);
    serverTimeouts(options);
    const maxConnections = maxConnectionsOf(options);
    const service = new HttpService(options);
    const settings = { ...options, hostname, port: checkRange("a port", port, 0, 65535) };
    const captured = await captureScope();
    const onHandshakeError = (error: unknown) =>
      report(options.onError, error, Object.assign(new HttpContext(), { isSecure: true }), true);
    const listener = await listen(settings, (error) => captured.scope(onHandshakeError, undefined, error));
    return new HttpServer(listener, service, captured, maxConnections, settings);
  }

  /** The number of open connections, upgraded ones included. */
  get connectionCount(): number {
    return this.#connections.size;
  }

  /**
   * Replaces TLS options, such as a renewed `cert` and `key`, for the connections to come.
   *
   * Options that are not given stay as they are, and open connections go on. Bad options, an expired `cert` or a
   * closed server reject with a `TypeError`, and change nothing.
   */
  updateTls(changes: Partial<ServerTlsOptions>): Promise<void> {
    return new Promise((resolve) => {
      if (!this.#listener.updateTls) throw new TypeError("Cannot update TLS: the server was started without tls");
      if (this.#isClosing) throw new TypeError("Cannot update TLS: the server is closed");
      resolve(this.#listener.updateTls(changes));
    });
  }

  /**
   * Stops accepting, closes idle connections, and waits for the requests that are under way.
   *
   * It also waits for a handler whose client has left. After `gracePeriod` milliseconds (default 5 s) it drops the
   * connections that remain, and waits no longer.
   */
  async shutdown(options: { gracePeriod?: number } = {}): Promise<void> {
    checkOptions(options, "shutdown({ gracePeriod })");
    const { gracePeriod = 5000 } = options;
    if (gracePeriod !== Infinity) checkCount("a grace period", gracePeriod);
    if (!this.#isClosing) this.#listener.close();
    this.#isClosing = true;
    this.#wake();
    for (const connection of this.#connections.keys()) connection.closeWhenIdle();
    const stopTimer = after(gracePeriod, () => {
      for (const [connection, transport] of this.#connections) this.#drop(connection, transport);
      this.#isOverdue = true;
      this.#wake();
    });
    await this.finished;
    stopTimer();
  }

  /** Calls {@linkcode shutdown} with the default grace period. */
  close(): Promise<void> {
    return this.shutdown();
  }

  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run(maxConnections: number): Promise<void> {
    while (!this.#isClosing) {
      if (this.#connections.size < maxConnections) await this.#accept();
      else await this.#change();
    }
    while (this.#connections.size > 0 || this.#pending > 0 && !this.#isOverdue) await this.#change();
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#wake = resolve);
  }

  async #accept(): Promise<void> {
    let transport;
    try {
      transport = await this.#listener.accept();
      if (transport && this.#isClosing) closeQuietly(transport);
      else if (transport) this.#serve(new HttpServerConnection(transport, this.#options), transport);
    } catch (error) {
      if (transport) closeQuietly(transport);
      report(this.#options.onError, error, new HttpContext(), false);
      await new Promise((resolve) => setTimeout(resolve, ACCEPT_PAUSE));
    }
  }

  #serve(connection: HttpServerConnection, transport: Transport): void {
    this.#connections.set(connection, transport);
    connection.whenClosed(() => this.#forget(connection));
    this.#service.serve(connection, Boolean(this.#options.tls), this.#host);
  }

  #countPending(change: number): void {
    this.#pending += change;
    if (this.#isClosing) this.#wake();
  }

  /** Closes the transport as well, since a connection that was upgraded no longer would. */
  #drop(connection: HttpServerConnection, transport: Transport): void {
    connection.shutdown();
    closeQuietly(transport);
    this.#forget(connection);
  }

  #forget(connection: HttpServerConnection): void {
    this.#connections.delete(connection);
    this.#wake();
  }
}

/** Takes a signal of any realm, or the signal of a controller. A value such as `"SIGTERM"` is not meant for us. */
function signalOf(option: unknown): AbortSignal | undefined {
  const signal = option instanceof AbortController ? option.signal : option as AbortSignal | undefined;
  return typeof signal?.addEventListener === "function" ? signal : undefined;
}
