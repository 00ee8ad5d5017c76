import { once } from "node:events";
import net from "node:net";
import process from "node:process";
import tls from "node:tls";
import type { Transport } from "../connection/transport.ts";
import { ignore } from "../internal/abort.ts";
import { Queue } from "../internal/queue.ts";
import { nodeTransport } from "./node_transport.ts";
import { type Endpoint, type ListenOptions, SERVER_PROTOCOLS, type Sockets } from "./sockets.ts";

/**
 * Node accepts connections unasked, so those beyond a server's cap wait here, as they would in the kernel's backlog.
 */
const BACKLOG = 511;

/** The sockets of `node:net` and `node:tls`, for Node and Bun. */
export const nodeSockets: Sockets = {
  async connect(endpoint, signal) {
    const socket = open(endpoint);
    try {
      await once(socket, endpoint.tls ? "secureConnect" : "connect", { signal });
      return nodeTransport(socket.setNoDelay(true));
    } catch (error) {
      socket.on("error", ignore).destroy();
      throw error;
    }
  },

  async listen(options) {
    const { hostname: host, port, socketPath: path, reusePort } = options;
    if (reusePort && !hasReusePort()) throw new TypeError("Cannot use reusePort: it needs Node 22.12 or later");
    const secure = secureWith(options.tls);
    const waiting = new Queue<net.Socket>();
    let wake = ignore;
    let failure: Error | undefined;
    let isClosed = false;
    const server = net.createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      socket.on("error", ignore);
      if (waiting.length < BACKLOG) waiting.push(socket);
      else socket.destroy();
      wake();
    });
    await once(
      server.listen(path === undefined ? { host, port, ...reusePort && { reusePort } } : { path }),
      "listening",
    );
    server.on("error", (error) => {
      failure = error;
      wake();
    });
    return {
      port: path === undefined ? (server.address() as net.AddressInfo).port : 0,
      async accept(): Promise<Transport | null> {
        while (!isClosed) {
          const error = failure;
          failure = undefined;
          if (error) throw error;
          const socket = waiting.shift();
          if (!socket) await new Promise<void>((resolve) => wake = resolve);
          else if (!socket.destroyed) return nodeTransport(secure(socket));
        }
        return null;
      },
      close() {
        isClosed = true;
        server.close();
        while (waiting.length > 0) waiting.shift()!.destroy();
        wake();
      },
    };
  },
};

function hasReusePort(): boolean {
  const [major, minor] = process.versions.node.split(".").map(Number);
  return "bun" in process.versions || major > 23 || major === 23 && minor >= 1 || major === 22 && minor >= 12;
}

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
