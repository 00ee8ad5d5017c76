import { runtimeSockets } from "./runtime.ts";
import type { Listener, ListenOptions } from "./sockets.ts";

/** Binds an address, with TLS if the options ask for it. */
export async function listen(options: ListenOptions & { hostname: string; port: number }): Promise<Listener> {
  if (options.tls && options.socketPath !== undefined) throw new TypeError("Cannot use TLS over a Unix socket");
  return await (await runtimeSockets()).listen(options);
}
