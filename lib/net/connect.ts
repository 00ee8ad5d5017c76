import { closeQuietly, type Transport } from "../connection/transport.ts";
import { ConnectError, ProxyError, TimeoutError } from "../errors.ts";
import { abortable, type AbortOptions, ignore, onAbort } from "../internal/abort.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { after, timeoutOf } from "../internal/timers.ts";
import { HttpHost } from "../message/host.ts";
import { type HttpProxy, type ProxyChooser, proxyChooser } from "./proxy.ts";
import { checkNestedTls, runtimeSockets } from "./runtime/current.ts";
import { runtimeTls } from "./runtime/current_tls.ts";
import type { Carrier, Handshake } from "./tls/engine.ts";
import { checkTlsPlacement, type ClientTlsOptions, clientTlsSettings, type TlsSettings } from "./tls/options.ts";

/**
 * How connections are opened.
 *
 * @category Connections
 */
export interface ConnectOptions {
  /** How many milliseconds connecting may take, with the tunnel and the TLS handshake; 0 for no limit. Default 10 s. */
  connectTimeout?: number;
  /** The path of a Unix socket to connect to in place of the host and port. */
  socketPath?: string;
  /** How to check `https:` servers, and what to show them. */
  tls?: ClientTlsOptions;
  /**
   * The `http:` or `https:` URL of a proxy to go through, with any Basic credentials.
   *
   * A function chooses the proxy for the URL of each request, and gives `undefined` to go direct. To follow
   * `HTTPS_PROXY` and its like, pass `proxyFromEnvironment`.
   */
  proxy?: string | URL | ((url: URL) => string | URL | null | undefined);
}

/**
 * Options for {@linkcode startTls}, which needs a `serverName` or a `fingerprint` to check the server by.
 *
 * @category TLS and proxies
 */
export interface StartTlsOptions extends ClientTlsOptions, AbortOptions {
  /** How many milliseconds the handshake may take; 0 for no limit. Default 10 s. */
  connectTimeout?: number;
}

/** {@linkcode ConnectOptions}, checked. */
export interface ConnectSettings {
  readonly timeout: number;
  readonly socketPath?: string;
  readonly tls: TlsSettings;
  /** The part of `tls` that also holds for an `https:` proxy. */
  readonly proxyTls: TlsSettings;
  readonly proxyFor: ProxyChooser;
}

/**
 * Opens a transport to an origin, with TLS for `https:`.
 *
 * With a `proxy` it is a tunnel, whatever the scheme.
 *
 * @throws {ConnectError} If the origin cannot be reached or is not trusted, or a proxy refuses.
 * @throws {TimeoutError} If connecting takes longer than `connectTimeout`.
 *
 * @category Connections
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
  options = unlessIndex(options, arguments[2]) ?? {};
  checkOptions(options, "connect(target, { tls, signal })");
  const host = HttpHost.create(target);
  const settings = connectSettings(options);
  return await openTransport(host, settings, settings.proxyFor(host), options.signal);
}

/**
 * Secures any transport as a TLS client.
 *
 * It takes the transport over: closing the result closes it, and so does any failure.
 *
 * @throws {ConnectError} If the handshake fails, or the server is not trusted.
 * @throws {TimeoutError} If the handshake takes longer than `connectTimeout`.
 *
 * @category TLS and proxies
 * @example
 * ```ts
 * import { ConnectError, streamTransport } from "@wirekit/core";
 * import { startTls } from "@wirekit/core/net";
 * import { assertRejects } from "@std/assert";
 *
 * const readable = new Blob(["220 This is not TLS\r\n"]).stream();
 * const transport = streamTransport({ readable, writable: new WritableStream() });
 * await assertRejects(() => startTls(transport, { serverName: "device.test" }), ConnectError);
 * ```
 */
export async function startTls(transport: Transport, options: StartTlsOptions): Promise<Transport> {
  checkTransport(transport, "the first argument of startTls");
  try {
    checkOptions(options, "startTls(transport, { serverName, ca })");
    const { signal, connectTimeout, ...rest } = options ?? {};
    const { timeout, tls } = connectSettings({ connectTimeout, tls: rest });
    if (!tls.serverName && !tls.fingerprint) {
      throw new TypeError("Cannot start TLS without a serverName or a fingerprint to check the server by");
    }
    const handshake = await handshakeWith("", tls, transport);
    return await attempt(tls.serverName ?? "the server", timeout, signal, (signal) => handshake(transport, signal));
  } catch (error) {
    closeQuietly(transport);
    throw error;
  }
}

/** Refuses what cannot be read, written and closed. `what` says where it came from. */
export function checkTransport(value: Transport, what: string): Transport {
  const missing = (["read", "write", "close"] as const).find((name) => typeof value?.[name] !== "function");
  if (!missing) return value;
  throw new TypeError(`Cannot use ${what} as a Transport: it has no ${missing} method`);
}

/** Checks the options, and fills in the defaults. */
export function connectSettings(options: ConnectOptions): ConnectSettings {
  checkTlsPlacement(options, "client");
  const { socketPath, proxy } = options;
  if (proxy !== undefined && socketPath !== undefined) throw new TypeError("Cannot use both proxy and socketPath");
  const tls = clientTlsSettings(options.tls);
  // A name, a pin and a client's certificate are meant for the origin. Whatever is not named here stays with it.
  const { ca, minVersion, maxVersion, ciphers } = tls;
  return {
    timeout: timeoutOf("connectTimeout", options.connectTimeout, 10_000),
    socketPath,
    tls,
    proxyTls: { ca, minVersion, maxVersion, ciphers },
    proxyFor: proxyChooser(proxy),
  };
}

/** Does the work of {@linkcode connect}. Unless it `tunnels`, the transport ends at the proxy. */
export async function openTransport(
  target: HttpHost,
  { timeout, socketPath, tls, proxyTls }: ConnectSettings,
  proxy: HttpProxy | undefined,
  signal: AbortSignal | undefined,
  tunnels = true,
): Promise<Transport> {
  const carrier = socketPath === undefined ? "tcp" : "unix";
  const handshake = target.schemeName === "https" ? await handshakeWith(target.hostName, tls, carrier) : undefined;
  const proxyHandshake = proxy?.host.schemeName === "https"
    ? await handshakeWith(proxy.host.hostName, proxyTls, carrier)
    : undefined;
  if (handshake && proxyHandshake) checkNestedTls();
  const sockets = await runtimeSockets();
  const { hostName: hostname, port } = proxy?.host ?? target;
  const name = proxy ? `${target} through the proxy ${proxy.host}` : `${socketPath ?? target}`;
  return await attempt(name, timeout, signal, async (signal) => {
    const socket = await sockets.connect({ hostname, port, socketPath }, signal);
    const link = proxyHandshake ? await proxyHandshake(socket, signal).catch(blameProxy) : socket;
    const transport = proxy && tunnels ? await proxy.tunnel(link, target, signal) : link;
    return handshake ? await handshake(transport, signal, link) : transport;
  });
}

function blameProxy(cause: Error): never {
  throw new Error(`TLS with the proxy failed, to which tls.fingerprint and tls.cert never apply: ${cause.message}`, {
    cause,
  });
}

async function handshakeWith(hostName: string, tls: TlsSettings, carrier: Carrier): Promise<Handshake> {
  // RFC 6066, section 3: SNI carries no trailing dot, and nor does a certificate.
  return (await runtimeTls()).prepareHandshake((tls.serverName ?? hostName).replace(/\.$/, ""), tls, carrier);
}

/** Runs `open` within the time allowed, and gives each way that it can fail its type. */
async function attempt(
  name: string,
  timeout: number,
  signal: AbortSignal | undefined,
  open: (signal: AbortSignal) => Promise<Transport>,
): Promise<Transport> {
  signal?.throwIfAborted();
  const limit = new AbortController();
  const stopTimer = after(timeout, () => limit.abort(new TimeoutError(`Timed out connecting to ${name}`)));
  const stopListening = onAbort(signal, (reason) => limit.abort(reason));
  const opening = open(limit.signal);
  try {
    return await abortable(opening, limit.signal);
  } catch (cause) {
    opening.then(closeQuietly, ignore);
    limit.signal.throwIfAborted();
    if (cause instanceof ProxyError) throw cause;
    throw new ConnectError(`Cannot connect to ${name}: ${(cause as Error).message || (cause as Error).name}`, {
      cause,
    });
  } finally {
    stopTimer();
    stopListening();
  }
}
