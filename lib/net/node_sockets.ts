import { once } from "node:events";
import net from "node:net";
import tls from "node:tls";
import { ignore } from "../internal/abort.ts";
import { nodeListener } from "./node_listener.ts";
import { NodeTransport } from "./node_transport.ts";
import { type Endpoint, type ListenOptions, SERVER_PROTOCOLS, type Sockets } from "./sockets.ts";

/** The sockets of `node:net` and `node:tls`, for Node and Bun. */
export const nodeSockets: Sockets = {
  async connect(endpoint, signal) {
    const socket = open(endpoint);
    try {
      await once(socket, endpoint.tls ? "secureConnect" : "connect", { signal });
      return new NodeTransport(socket.setNoDelay(true));
    } catch (error) {
      socket.on("error", ignore).destroy();
      throw error;
    }
  },

  listen(options) {
    const secure = secureWith(options.tls);
    return nodeListener(
      options,
      (admit) =>
        net.createServer(
          { allowHalfOpen: true, noDelay: true },
          (socket) => admit(new NodeTransport(secure(socket.on("error", ignore)))),
        ),
    );
  },
};

function secureWith(options: ListenOptions["tls"]): (socket: net.Socket) => net.Socket {
  if (!options) return (socket) => socket;
  const secureContext = tls.createSecureContext({ cert: options.cert, key: options.key });
  return (socket) => new tls.TLSSocket(socket, { isServer: true, secureContext, ALPNProtocols: SERVER_PROTOCOLS });
}

/** Parsing the runtime's roots takes tens of milliseconds, so the context of the last `ca` is kept. */
let trusted: { ca: string; context: tls.SecureContext } | undefined;

function contextFor(certificates: string[]): tls.SecureContext | undefined {
  if (certificates.length === 0) return undefined;
  const ca = certificates.join("\n");
  if (trusted?.ca !== ca) {
    trusted = { ca, context: tls.createSecureContext({ ca: [...tls.rootCertificates, ...certificates] }) };
  }
  return trusted.context;
}

function open({ hostname: host, port, socketPath: path, tls: secure }: Endpoint): net.Socket {
  if (path !== undefined) return net.connect({ path, allowHalfOpen: true });
  const address = { host, port, allowHalfOpen: true };
  if (!secure) return net.connect(address);
  const { serverName, ca } = secure;
  return tls.connect({
    ...address,
    // RFC 6066, section 3: SNI carries no addresses.
    servername: net.isIP(serverName) ? undefined : serverName,
    checkServerIdentity: (_, certificate) => tls.checkServerIdentity(serverName, certificate),
    rejectUnauthorized: true,
    secureContext: contextFor(ca),
    ALPNProtocols: ["http/1.1"],
  });
}
