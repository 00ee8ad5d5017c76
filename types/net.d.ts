// Written by `deno task types`.
// @ts-ignore: a program without the types of Node can still use the rest.
import type { IncomingMessage } from "node:http";
// @ts-ignore: a program without the types of Node can still use the rest.
import type { Duplex } from "node:stream";
// @ts-ignore: a program without the types of Node can still use the rest.
import type { Buffer } from "node:buffer";
import { AbortOptions } from "./buffer.js";
import { BasicConnPool, BasicHttpRequest, BasicHttpResponse, ClientConnectionOptions, ContentType, EntityOptions, ExecuteOptions, FileEntity, HttpContext, HttpHost, HttpRequestExecutorOptions, HttpServiceOptions, PoolLimits, ServerConnectionOptions, Transport } from "./core.js";

/**
 * Options for one request of an `HttpClient`.
 *
 * @category Client
 */
export interface ClientExecuteOptions extends ExecuteOptions {
  /**
   * Takes the transport over after a 101, or after a 2xx to a CONNECT, and must close the transport in the end. Without
   * `onUpgrade`, the connection closes.
   */
  onUpgrade?: (transport: Transport, response: BasicHttpResponse) => void;
}

/**
 * How a client checks a server, and proves itself. The server is always verified.
 *
 * @category TLS and proxies
 */
export interface ClientTlsOptions extends TlsOptions {
  /** Certificates in PEM to trust besides the runtime's own. */
  ca?: Pem;
  /** The name to send by SNI and to expect in the certificate. Default: the host name. */
  serverName?: string;
  /** The SHA-256 digest in hex of the one certificate to accept, whatever its issuer, names and dates. */
  fingerprint?: string;
  /** The certificate chain in PEM to show a server that asks for one. */
  cert?: Pem;
  /** The private key of `cert`, in PEM. */
  key?: Pem;
}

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
 * How a client opens its connections.
 *
 * @category Client
 */
export interface ConnectorOptions extends ConnectOptions, ClientConnectionOptions {
  /**
   * Opens each transport in place of the built-in `connect`. Requests are written to it as it is, so for an `https:`
   * route **it must return a secured transport**, such as that of `startTls`. For an HTTP proxy, use `proxy` instead.
   */
  connect?: (route: HttpHost, options: {
    signal: AbortSignal;
  }) => Promise<Transport>;
}

/**
 * An HTTP/1.1 client with a connection pool. `execute` sends and gives messages exactly as they are, while `fetch`
 * follows redirects and decodes content. Neither keeps cookies.
 *
 * @category Start here
 */
export declare class HttpClient {
  /** The pool, for its stats and limits. */
  readonly pool: BasicConnPool;
  /** Makes a client, which connects when it is first used. */
  constructor(options?: HttpClientOptions);
  /**
   * The standard `fetch`, over this client's connections. It is bound, so it can be passed around.
   *
   * @throws {TypeError} If the request fails. The `cause` says why.
   */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>;
  /**
   * Sends a request to the origin of `target`, and gives the final response; without a request, a GET of that URL.
   *
   * Reading the entity to its end, or closing the response, frees the connection.
   *
   * The server may have closed a pooled connection. The request is then sent once more on a new connection, provided
   * that none of it had left, or that it is idempotent and its body can be read again.
   *
   * @throws {ConnectError} If no connection can be made. A proxy's refusal is the subclass `ProxyError`.
   * @throws {TimeoutError} If connecting, the wait for a free connection, or the server takes too long.
   * @throws {NoHttpResponseError} If the server closes the connection without an answer.
   * @throws {ProtocolError} If the request cannot be written, or the response is malformed.
   * @throws {TypeError} If `options` has a `tls` or a `proxy` that differs from the client's.
   */
  execute(target: HttpHost | string | URL, request?: BasicHttpRequest, options?: ClientExecuteOptions): Promise<BasicHttpResponse>;
  /** Closes every connection, failing the requests that are under way. */
  close(): Promise<void>;
  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void>;
}

/**
 * Options for an {@linkcode HttpClient}.
 *
 * @category Client
 */
export interface HttpClientOptions extends PoolLimits, ConnectorOptions, HttpRequestExecutorOptions {
  /** The most connections to one origin. Default: no limit, though a burst of quick requests shares about 8. */
  maxPerRoute?: number;
  /** The most connections in all. Default: no limit, though a burst shares about 64, or `maxPerRoute` if that is more. */
  maxTotal?: number;
}

/**
 * An embedded HTTP/1.1 server, on TCP, TLS or a Unix socket.
 *
 * @category Start here
 */
export declare class HttpServer {
  /** The port that is bound, or 0 for a Unix socket. */
  readonly port: number;
  /** The URL of the address that is bound, without a path; `http://localhost` for a Unix socket. */
  readonly origin: string;
  /** Resolves once the server has shut down: its connections have closed, and its handlers have ended. */
  readonly finished: Promise<void>;
  private constructor();
  /**
   * Binds the address, by default a free port of 127.0.0.1, and starts serving.
   *
   * Each request starts in the async context of this call, as `AsyncLocalStorage` sees it.
   *
   * @throws {TypeError} If there is no handler, or `tls` cannot be used.
   * @throws {RangeError} If a port, a limit or a timeout is out of range.
   * @throws {Error} The runtime's own error, if the address cannot be bound.
   */
  static listen(options: HttpServerOptions): Promise<HttpServer>;
  /** The number of open connections, upgraded ones included. */
  get connectionCount(): number;
  /**
   * Replaces TLS options, such as a renewed `cert` and `key`, for the connections to come.
   *
   * Options that are not given stay as they are, and open connections go on. Bad options, an expired `cert` or a
   * closed server reject with a `TypeError`, and change nothing.
   */
  updateTls(changes: Partial<ServerTlsOptions>): Promise<void>;
  /**
   * Stops accepting, closes idle connections, and waits for the requests that are under way.
   *
   * It also waits for a handler whose client has left. After `gracePeriod` milliseconds (default 5 s) it drops the
   * connections that remain, and waits no longer.
   */
  shutdown(options?: {
    gracePeriod?: number;
  }): Promise<void>;
  /** Calls {@linkcode shutdown} with the default grace period. */
  close(): Promise<void>;
  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void>;
}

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
 * Where a server listens.
 *
 * @category Server
 */
export interface ListenOptions {
  /** The port; 0, the default, picks a free one. */
  port?: number;
  /** The address to bind. Default 127.0.0.1. */
  hostname?: string;
  /** The path of a Unix socket to listen on in place of a port, without TLS. */
  socketPath?: string;
  /** Serves HTTPS with this certificate and these rules. */
  tls?: ServerTlsOptions;
  /** Lets several processes share the port. It needs Bun, Node 22.12, or Deno with `--unstable-net`. */
  reusePort?: boolean;
}

/**
 * Options for {@linkcode openFileEntity}.
 *
 * @category Bodies
 */
export interface OpenFileOptions extends EntityOptions {
  /** Where in the file the entity starts. Default 0. */
  offset?: number;
  /** How many bytes it has. Default: all that follow `offset`. */
  length?: number;
}

/**
 * PEM as text or as the bytes of a file, alone or in an array.
 *
 * @category TLS and proxies
 */
export type Pem = string | Uint8Array | ArrayBuffer | readonly (string | Uint8Array | ArrayBuffer)[];

/**
 * What a server proves itself with, and how it checks its clients.
 *
 * @category TLS and proxies
 */
export interface ServerTlsOptions extends TlsOptions {
  /** The certificate chain, in PEM. */
  cert: Pem;
  /** The private key, in PEM. */
  key: Pem;
  /** Further certificates. Each serves the host names in it, wildcards too; `cert` and `key` serve all other names. */
  certificates?: readonly {
    cert: Pem;
    key: Pem;
    passphrase?: string;
  }[];
  /** Refuses each client that has no certificate from `ca`. Default false. */
  requestCert?: boolean;
  /** The only certificates, in PEM, that `requestCert` trusts. */
  ca?: Pem;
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

/**
 * What either end may restrict its handshakes to, and how it opens its key.
 *
 * @category TLS and proxies
 */
export interface TlsOptions {
  /** The oldest version to accept. Default `"TLSv1.2"`. */
  minVersion?: TlsVersion;
  /** The newest version to accept. Default `"TLSv1.3"`. */
  maxVersion?: TlsVersion;
  /** The cipher suites, as an OpenSSL list. Deno cannot choose them, and Bun only those of TLS 1.2. */
  ciphers?: string;
  /** What `key` is encrypted with, if it is. */
  passphrase?: string;
}

/**
 * A version of TLS. The older ones are deprecated (RFC 8996), and never used.
 *
 * @category TLS and proxies
 */
export type TlsVersion = "TLSv1.2" | "TLSv1.3";

/**
 * A listener of the `"upgrade"` event of `node:http`. It writes the response, and must close the socket in the end.
 *
 * @category Server
 */
export type UpgradeListener = (message: IncomingMessage, socket: Duplex, head: Buffer) => unknown;

/**
 * Opens a transport to an origin, with TLS for `https:`.
 *
 * With a `proxy` it is a tunnel, whatever the scheme.
 *
 * @throws {ConnectError} If the origin cannot be reached or is not trusted, or a proxy refuses.
 * @throws {TimeoutError} If connecting takes longer than `connectTimeout`.
 *
 * @category Connections
 */
export declare function connect(target: HttpHost | string | URL, options?: ConnectOptions & AbortOptions): Promise<Transport>;

/**
 * Leaves a request and its connection to a listener written for `node:http`, such as a WebSocket server of `ws`.
 *
 * The handler must return the result, which is never sent. If it throws, or a middleware answers with another status,
 * that is sent as usual and the listener is not called.
 *
 * @category Server
 */
export declare function delegateUpgrade(context: HttpContext, listener: UpgradeListener): Response;

/**
 * Makes a repeatable entity of the file at `path`, as it is now. The file is open only while it is being read.
 *
 * `offset` and `length` choose a part of the file.
 *
 * Once the file has been changed or replaced, reading fails with `ConnectionClosedError`, so that no mix of two
 * versions passes as whole. To serve a file that changes, call this for each request.
 *
 * @throws {TypeError} If the path is not a regular file.
 * @throws {RangeError} If the part reaches beyond the file.
 *
 * @category Bodies
 */
export declare function openFileEntity(path: string | URL, options?: OpenFileOptions | ContentType | string): Promise<FileEntity>;

/**
 * Gives the proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` name for a URL, or `undefined` to go direct.
 *
 * Pass it as the `proxy` of a client. It reads the environment at each call, which in Deno needs `--allow-env`. Each
 * variable may also be in lower case, which then wins.
 *
 * @category TLS and proxies
 */
export declare function proxyFromEnvironment(url: URL | string): string | undefined;

/**
 * Secures any transport as a TLS client.
 *
 * It takes the transport over: closing the result closes it, and so does any failure.
 *
 * @throws {ConnectError} If the handshake fails, or the server is not trusted.
 * @throws {TimeoutError} If the handshake takes longer than `connectTimeout`.
 *
 * @category TLS and proxies
 */
export declare function startTls(transport: Transport, options: StartTlsOptions): Promise<Transport>;

export {};
