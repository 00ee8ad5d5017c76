import { rulesOf } from "../codec/limits.ts";
import { type ClientConnectionOptions, clientTimeout, HttpClientConnection } from "../connection/client_connection.ts";
import type { Transport } from "../connection/transport.ts";
import type { HttpHost } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { Way } from "../pool/client_keys.ts";
import type { ConnPoolOptions } from "../pool/options.ts";
import { checkTransport, type ConnectOptions, connectSettings, openTransport } from "./connect.ts";
import { connectionToOrigin, ownCredentials } from "./proxy.ts";

/**
 * How a client opens its connections.
 *
 * @category Client
 */
export interface ConnectorOptions extends ConnectOptions, ClientConnectionOptions {
  /**
   * Opens each transport in place of the built-in `connect`. Requests are written to it as it is, so for an `https:`
   * route **it must return a secured transport**, such as that of `startTls`. For an HTTP proxy, use `proxy` instead.
   */
  connect?: (route: HttpHost, options: { signal: AbortSignal }) => Promise<Transport>;
}

/** What opens the connections of a client. */
export interface Connector {
  readonly connect: ConnPoolOptions["connect"];
  /** Chooses the way for one request. It is there only with a `proxy`, and gives `undefined` where `connect` will do. */
  readonly wayFor?: (route: HttpHost, request: BasicHttpRequest) => Way | undefined;
}

/** Makes a client's connector. A bad option fails here, and not with a socket already open. */
export function connectorFor(options: ConnectorOptions): Connector {
  rulesOf("response", options);
  clientTimeout(options);
  const settings = connectSettings(options);
  const { connect } = options;
  if (connect) {
    // To ignore either would send requests where the user has ruled out that they go.
    if (options.proxy !== undefined) throw new TypeError("Cannot use both connect and proxy");
    if (settings.tls.fingerprint) {
      throw new TypeError("Cannot use both connect and tls.fingerprint: pass it to startTls");
    }
    return {
      connect: async (route, attempt) =>
        new HttpClientConnection(checkTransport(await connect(route, attempt), "the result of connect"), options),
    };
  }

  const hasProxy = options.proxy !== undefined;
  const isChosen = typeof options.proxy === "function";

  function wayFor(route: HttpHost, request?: BasicHttpRequest): Way {
    const chosen = settings.proxyFor(route, request?.uri);
    const forwards = chosen !== undefined && route.schemeName === "http";
    const credentials = request && tunnelCredentials(route, request);
    const proxy = credentials ? chosen?.withCredentials(credentials) : chosen;
    return {
      id: proxy?.id ?? "direct",
      async connect(_, { signal }) {
        const transport = await openTransport(route, settings, proxy, signal, !forwards);
        if (forwards) return chosen.forward(transport, route, options);
        return hasProxy ? connectionToOrigin(transport, route, options) : new HttpClientConnection(transport, options);
      },
    };
  }

  return {
    connect: (route, attempt) => wayFor(route).connect(route, attempt),
    wayFor: hasProxy
      ? (route, request) => isChosen || tunnelCredentials(route, request) ? wayFor(route, request) : undefined
      : undefined,
  };
}

/** Gives the request's own credentials if they belong in a CONNECT. A forwarded request carries them itself. */
function tunnelCredentials(route: HttpHost, request: BasicHttpRequest): string | undefined {
  return route.schemeName === "https" ? ownCredentials(request, route) : undefined;
}
