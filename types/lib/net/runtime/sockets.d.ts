import type { ServerTlsOptions } from "../tls/options.js";
/** Where a server listens. */ export interface ListenOptions {
  /** The port; 0, the default, picks a free one. */ port?: number;
  /** The address to bind. Default 127.0.0.1. */ hostname?: string;
  /** The path of a Unix socket to listen on in place of a port, without TLS. */ socketPath?: string;
  /** Serves HTTPS with this certificate and these rules. */ tls?: ServerTlsOptions;
  /** Lets several processes share the port. It needs Bun, Node 22.12, or Deno with `--unstable-net`. */ reusePort?: boolean;
}
