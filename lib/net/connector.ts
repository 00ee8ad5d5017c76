import { rulesOf } from "../codec/limits.ts";
import { type ClientConnectionOptions, clientTimeout, HttpClientConnection } from "../connection/client_connection.ts";
import type { Transport } from "../connection/transport.ts";
import type { HttpHost } from "../message/host.ts";
import type { ConnPoolOptions } from "../pool/conn_pool.ts";
import { checkTransport, type ConnectOptions, connectSettings, openTransport } from "./connect.ts";

/** How a client opens its connections. */
export interface ConnectorOptions extends ConnectOptions, ClientConnectionOptions {
  /**
   * Opens each transport in place of the built-in `connect`. Requests are written to it as it is, so for an `https:`
   * route **it must return a secured transport**, such as that of `startTls`. For an HTTP proxy, use `proxy` instead.
   */
  connect?: (route: HttpHost, options: { signal: AbortSignal }) => Promise<Transport>;
}

/** Makes the function that opens a client's connections. A bad option fails here, and not with a socket already open. */
export function connectorFor(options: ConnectorOptions): ConnPoolOptions["connect"] {
  rulesOf("response", options);
  clientTimeout(options);
  const settings = connectSettings(options);
  const { connect } = options;
  const { proxy, tls } = settings;
  if (connect) {
    // To ignore either would send requests where the user has ruled out that they go.
    if (proxy) throw new TypeError("Cannot use both connect and proxy");
    if (tls.fingerprint) throw new TypeError("Cannot use both connect and tls.fingerprint: pass it to startTls");
    return async (route, attempt) =>
      new HttpClientConnection(checkTransport(await connect(route, attempt), "the result of connect"), options);
  }
  return async (route, { signal }) => {
    const forwards = proxy !== undefined && route.schemeName === "http";
    const transport = await openTransport(route, settings, signal, !forwards);
    return forwards ? proxy.forward(transport, route, options) : new HttpClientConnection(transport, options);
  };
}
