import { type ServerConnectionOptions, serverTimeouts } from "../connection/server_connection.ts";
import { limitOf } from "../internal/checks.ts";
import { MAX_WAITING } from "./runtime/backlog.ts";
import { runtimeSockets } from "./runtime/current.ts";
import type { Listener, ListenOptions } from "./runtime/sockets.ts";
import { Handshakes } from "./tls/handshakes.ts";
import { checkTlsPlacement, serverTlsSettings } from "./tls/options.ts";

/** Returns the checked number of connections that a server may serve at once. */
export function maxConnectionsOf(options: { maxConnections?: number }): number {
  return limitOf("maxConnections", options.maxConnections, 10_000);
}

/** Binds an address, with TLS if the options ask for it. */
export async function listen(
  options: ListenOptions & ServerConnectionOptions & { hostname: string; port: number; maxConnections?: number },
  onHandshakeError: (error: unknown) => void,
): Promise<Listener> {
  checkTlsPlacement(options, "server");
  if (!options.tls) return await (await runtimeSockets()).listen(options);
  if (options.socketPath !== undefined) throw new TypeError("Cannot serve TLS on a Unix socket");
  const settings = serverTlsSettings(options.tls);
  const handshakes = new Handshakes({
    timeout: serverTimeouts(options).head,
    // As many may shake hands and wait as may wait without TLS.
    maxSockets: maxConnectionsOf(options) + MAX_WAITING,
    onError: onHandshakeError,
  });
  // Imported only now, so that plain HTTP in Deno loads no `node:` module.
  const { listenTls } =
    await ("Bun" in globalThis ? import("./runtime/bun_tls_server.ts") : import("./runtime/node_tls_server.ts"));
  const listener = await listenTls(options, settings, handshakes);
  return {
    ...listener,
    close() {
      listener.close();
      handshakes.dropAll();
    },
  };
}
