import { closeQuietly, type Transport } from "../connection/transport.ts";
import { ConnectError, TimeoutError } from "../errors.ts";
import { abortable, type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { after, timeoutOf } from "../internal/timers.ts";
import { HttpHost } from "../message/host.ts";
import { runtimeSockets } from "./runtime.ts";
import type { ClientTlsOptions } from "./sockets.ts";

/** How connections are opened. */
export interface ConnectOptions {
  /** How many milliseconds connecting may take, the TLS handshake included; 0 for no limit. Default 10 s. */
  connectTimeout?: number;
  /** The path of a Unix socket to connect to in place of the host and port, without TLS. */
  socketPath?: string;
  /** How to check `https:` servers. */
  tls?: ClientTlsOptions;
}

/**
 * Opens a transport to an origin, with TLS for `https:`; or throws `ConnectError` or `TimeoutError`.
 *
 * @example
 * ```ts
 * import { BasicHttpRequest, BasicHttpResponse, HttpClientConnection, HttpRequestExecutor, HttpVersion } from "@wirekit/core";
 * import { connect, HttpServer } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 *
 * await using server = await HttpServer.listen({ handler: () => new BasicHttpResponse(HttpVersion.HTTP_1_1, 204) });
 * await using connection = new HttpClientConnection(await connect(server.origin));
 * const response = await new HttpRequestExecutor().execute(new BasicHttpRequest("GET", "/"), connection);
 * assertEquals(response.statusCode, 204);
 * ```
 */
export async function connect(
  target: HttpHost | string | URL,
  options: ConnectOptions & AbortOptions = {},
): Promise<Transport> {
  const host = HttpHost.create(target);
  const { socketPath, tls: { ca = [], serverName = host.hostName } = {} } = options;
  const tls = host.schemeName === "https" ? { ca: [ca].flat(), serverName } : undefined;
  if (tls && socketPath !== undefined) throw new TypeError("Cannot use TLS over a Unix socket");
  const timeout = timeoutOf("connectTimeout", options.connectTimeout, 10_000);
  const sockets = await runtimeSockets();
  options.signal?.throwIfAborted();

  const attempt = new AbortController();
  const stopTimer = after(
    timeout,
    () => attempt.abort(new TimeoutError(`Timed out connecting to ${socketPath ?? host}`)),
  );
  const stopListening = onAbort(options.signal, (reason) => attempt.abort(reason));
  const connecting = sockets.connect({ hostname: host.hostName, port: host.port, socketPath, tls }, attempt.signal);
  try {
    return await abortable(connecting, attempt.signal);
  } catch (cause) {
    connecting.then(closeQuietly, ignore);
    attempt.signal.throwIfAborted();
    throw new ConnectError(
      `Cannot connect to ${socketPath ?? host}: ${(cause as Error).message || (cause as Error).name}`,
      { cause },
    );
  } finally {
    stopTimer();
    stopListening();
  }
}
