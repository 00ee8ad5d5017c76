import { rulesOf } from "../codec/limits.ts";
import { type ClientConnectionOptions, clientTimeout, HttpClientConnection } from "../connection/client_connection.ts";
import type { Transport } from "../connection/transport.ts";
import type { HttpHost } from "../message/host.ts";
import type { ConnPoolOptions } from "../pool/conn_pool.ts";
import { connect, type ConnectOptions } from "./connect.ts";

/** How a client opens its connections. */
export interface ConnectorOptions extends ConnectOptions, ClientConnectionOptions {
  /** Opens each transport in place of the built-in `connect`, as for a tunnel through a proxy. */
  connect?: (route: HttpHost, options: { signal: AbortSignal }) => Promise<Transport>;
}

/** Makes the function that opens a client's connections. A bad option fails here, and not with a socket already open. */
export function connectorFor(options: ConnectorOptions): ConnPoolOptions["connect"] {
  rulesOf("response", options);
  clientTimeout(options);
  const open = options.connect ?? ((route, { signal }) => connect(route, { ...options, signal }));
  return async (route, attempt) => new HttpClientConnection(await open(route, attempt), options);
}
