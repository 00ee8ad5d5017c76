import { type ServerConnectionOptions, serverTimeouts } from "../connection/server_connection.ts";
import { limitOf } from "../internal/checks.ts";
import { runtimeSockets } from "./runtime.ts";
import type { Listener, ListenOptions } from "./sockets.ts";
import { serverTlsSettings } from "./tls_options.ts";

/** How many connections beyond `maxConnections` may shake hands and wait, as many as without TLS. */
const MAX_WAITING = 511;

/** Binds an address, with TLS if the options ask for it. */
export async function listen(
  options: ListenOptions & ServerConnectionOptions & { hostname: string; port: number; maxConnections?: number },
  onHandshakeError: (error: unknown) => void,
): Promise<Listener> {
  if (!options.tls) return await (await runtimeSockets()).listen(options);
  if (options.socketPath !== undefined) throw new TypeError("Cannot serve TLS on a Unix socket");
  const settings = serverTlsSettings(options.tls);
  // Imported only now, so that plain HTTP in Deno loads no `node:` module.
  const { listenTls } = await import("./tls_server.ts");
  return await listenTls(options, settings, {
    timeout: serverTimeouts(options).head,
    maxSockets: limitOf("maxConnections", options.maxConnections, 10_000) + MAX_WAITING,
    onError: onHandshakeError,
  });
}
