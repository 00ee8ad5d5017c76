import { type Transport } from "../connection/transport.js";
import { type AbortOptions } from "../internal/abort.js";
import { HttpHost } from "../message/host.js";
import { type ClientTlsOptions } from "./tls/options.js";
/** How connections are opened. */ export interface ConnectOptions {
  /** How many milliseconds connecting may take, with the tunnel and the TLS handshake; 0 for no limit. Default 10 s. */ connectTimeout?: number;
  /** The path of a Unix socket to connect to in place of the host and port. */ socketPath?: string;
  /** How to check `https:` servers, and what to show them. */ tls?: ClientTlsOptions;
  /** The `http:` URL of a proxy to go through, with any Basic credentials. The environment is never read. */ proxy?: string | URL;
}
/** Options for {@linkcode startTls}, which needs a `serverName` or a `fingerprint` to check the server by. */ export interface StartTlsOptions extends ClientTlsOptions, AbortOptions {
  /** How many milliseconds the handshake may take; 0 for no limit. Default 10 s. */ connectTimeout?: number;
}
/**
 * Opens a transport to an origin, with TLS for `https:`; or throws `ConnectError` or `TimeoutError`.
 *
 * With a `proxy` it is a tunnel, whatever the scheme.
 */ export declare function connect(target: HttpHost | string | URL, options?: ConnectOptions & AbortOptions): Promise<Transport>;
/**
 * Secures any transport as a TLS client; or throws `ConnectError` or `TimeoutError`.
 *
 * It takes the transport over: closing the result closes it, and so does any failure.
 */ export declare function startTls(transport: Transport, options: StartTlsOptions): Promise<Transport>;
