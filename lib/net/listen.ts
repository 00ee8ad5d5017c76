import { type ServerConnectionOptions, serverTimeouts } from "../connection/server_connection.ts";
import { limitOf } from "../internal/checks.ts";
import { MAX_WAITING } from "./runtime/backlog.ts";
import { runtimeSockets } from "./runtime/current.ts";
import { runtimeTls } from "./runtime/current_tls.ts";
import type { Listener, ListenOptions } from "./runtime/sockets.ts";
import { Handshakes } from "./tls/handshakes.ts";
import {
  checkTlsPlacement,
  inCertificate,
  type ServerTlsOptions,
  serverTlsSettings,
  updatedTlsSettings,
} from "./tls/options.ts";

/** A listener, which with TLS can take other options. */
export interface ServerListener extends Listener {
  updateTls?(changes: Partial<ServerTlsOptions>): void;
}

/** Returns the checked number of connections that a server may serve at once. */
export function maxConnectionsOf(options: { maxConnections?: number }): number {
  return limitOf("maxConnections", options.maxConnections, 10_000);
}

/** Binds an address, with TLS if the options ask for it. */
export async function listen(
  options: ListenOptions & ServerConnectionOptions & { hostname: string; port: number; maxConnections?: number },
  onHandshakeError: (error: unknown) => void,
): Promise<ServerListener> {
  checkTlsPlacement(options, "server");
  if (!options.tls) return await (await runtimeSockets()).listen(options);
  if (options.socketPath !== undefined) throw new TypeError("Cannot serve TLS on a Unix socket");
  let settings = serverTlsSettings(options.tls);
  const engine = await runtimeTls();
  // These load `node:tls` and `node:crypto`, which plain HTTP does without.
  const { currentSettings } = await import("./tls/anchors.ts");
  const { checkInDate } = await import("./tls/credentials.ts");
  const handshakes = new Handshakes({
    timeout: serverTimeouts(options).head,
    // As many may shake hands and wait as may wait without TLS.
    maxSockets: maxConnectionsOf(options) + MAX_WAITING,
    settings: () => currentSettings(settings),
    onError: onHandshakeError,
  });
  const listener = await engine.listenTls(options, handshakes, settings);
  return {
    ...listener,
    updateTls(changes) {
      const updated = updatedTlsSettings(settings, changes);
      if (changes.cert !== undefined) checkInDate(updated.cert!);
      const renewed = changes.certificates === undefined ? [] : updated.certificates!;
      renewed.forEach(({ cert }, index) => inCertificate(index, () => checkInDate(cert)));
      listener.update(currentSettings(updated));
      settings = updated;
    },
    close() {
      listener.close();
      handshakes.dropAll();
    },
  };
}
