import type { Transport } from "../connection/transport.ts";
import type { ServerTlsOptions } from "./tls_options.ts";

/** Where a server listens. */
export interface ListenOptions {
  /** The port; 0, the default, picks a free one. */
  port?: number;
  /** The address to bind. Default 127.0.0.1. */
  hostname?: string;
  /** The path of a Unix socket to listen on in place of a port, without TLS. */
  socketPath?: string;
  /** Serves HTTPS with this certificate. */
  tls?: ServerTlsOptions;
  /** Lets several processes share the port. It needs Bun, Node 22.12, or Deno with `--unstable-net`. */
  reusePort?: boolean;
}

/** What a server offers by ALPN. A client that names only `http/1.0`, as curl can, would fail without it. */
export const SERVER_PROTOCOLS: string[] = ["http/1.1", "http/1.0"];

/** Where a client connects. */
export interface Endpoint {
  hostname: string;
  port: number;
  socketPath?: string;
  tls?: { ca: string[]; serverName: string };
}

/** A listening socket. */
export interface Listener {
  /** The port, or 0 for a Unix socket. */
  readonly port: number;
  /** Waits for a connection; `null` once the listener is closed. */
  accept(): Promise<Transport | null>;
  close(): void;
}

/** What differs between the runtimes. */
export interface Sockets {
  /** Opens a connection, with its TLS handshake done. The signal closes whatever is half open. */
  connect(endpoint: Endpoint, signal: AbortSignal): Promise<Transport>;
  listen(options: ListenOptions & { hostname: string; port: number }): Promise<Listener>;
}
