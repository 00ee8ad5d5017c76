import { type ClientConnectionOptions } from "../connection/client_connection.js";
import type { Transport } from "../connection/transport.js";
import type { HttpHost } from "../message/host.js";
import { type ConnectOptions } from "./connect.js";
/** How a client opens its connections. */ export interface ConnectorOptions extends ConnectOptions, ClientConnectionOptions {
  /**
   * Opens each transport in place of the built-in `connect`. Requests are written to it as it is, so for an `https:`
   * route **it must return a secured transport**, such as that of `startTls`. For an HTTP proxy, use `proxy` instead.
   */ connect?: (route: HttpHost, options: {
    signal: AbortSignal;
  }) => Promise<Transport>;
}
