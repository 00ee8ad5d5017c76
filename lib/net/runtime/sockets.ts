import type { Transport } from "../../connection/transport.ts";
import type { ServerTlsOptions } from "../tls/options.ts";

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
 * After how many milliseconds of silence TCP keepalive first probes a peer. Without probes, a connection that only waits
 * for input never notices a peer that has vanished.
 */
export const KEEPALIVE_DELAY = 60_000;

/** Where a client connects. */
export interface Endpoint {
  hostname: string;
  port: number;
  socketPath?: string;
}

/** A listening socket. */
export interface Listener {
  /** The port, or 0 for a Unix socket. */
  readonly port: number;
  /** Waits for a connection; `null` once the listener is closed. */
  accept(): Promise<Transport | null>;
  close(): void;
}

/** The plain sockets of one runtime. TLS is not their concern. */
export interface Sockets {
  /** Opens a connection. The signal closes whatever is half open. */
  connect(endpoint: Endpoint, signal: AbortSignal): Promise<Transport>;
  listen(options: ListenOptions & { hostname: string; port: number }): Promise<Listener>;
}
