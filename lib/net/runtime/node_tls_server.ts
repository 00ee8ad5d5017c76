import net, { type Socket } from "node:net";
import { setImmediate } from "node:timers";
import tls from "node:tls";
import type { TlsInfo } from "../../connection/tls_info.ts";
import type { Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import { after, MAX_DELAY } from "../../internal/timers.ts";
import { checkDenoPeer } from "./deno_tls_checks.ts";
import { nodeListener } from "./node_listener.ts";
import { NodeTransport } from "./node_transport.ts";
import type { ListenOptions } from "./sockets.ts";
import { withContextOptions } from "../tls/context.ts";
import type { TlsListener } from "../tls/engine.ts";
import { reasonOf } from "../tls/failure.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../tls/handshakes.ts";
import type { TlsSettings } from "../tls/options.ts";
import { CLOSE_NOTIFY_TIMEOUT, tlsInfoOf } from "../tls/socket.ts";

/** Binds an address, and shakes hands through `node:tls`. */
export async function listenTls(
  address: ListenOptions,
  handshakes: Handshakes,
): Promise<TlsListener> {
  let admit: (transport: Transport) => void;
  // It never listens, so another can take its place: with its own rules, and without its sessions.
  const server = handshakes.follow((settings) =>
    handshakeServer(settings, handshakes, (transport) => admit(transport))
  );
  const listener = await nodeListener(address, (admitToBacklog) => {
    admit = admitToBacklog;
    return net.createServer({ noDelay: true }, (socket) => {
      socket.on("error", ignore).once("close", () => handshakes.forget(socket));
      let isShaking = false;
      // Node crashes if this socket is destroyed from within an event of the secured one, which still reads from it.
      handshakes.start(socket, () => isShaking ? setImmediate(() => socket.destroy()) : socket.destroy());
      isShaking = !socket.destroyed;
      if (isShaking) server().emit("connection", socket);
    });
  });
  return { ...listener, update: server };
}

function handshakeServer(
  settings: TlsSettings,
  handshakes: Handshakes,
  admit: (transport: Transport) => void,
): tls.Server {
  const { requestCert } = settings;
  const server = withContextOptions(settings, "client", (options, ca) =>
    tls.createServer({
      ...options,
      ...requestCert && { requestCert, ca },
      rejectUnauthorized: true,
      ALPNProtocols: SERVER_PROTOCOLS,
      // It cannot be turned off, and measures only silence.
      handshakeTimeout: MAX_DELAY,
    }));
  return server
    // A certificate that is not trusted closes the socket, and the error then says only that it has closed.
    .on("tlsClientError", (error, socket) => {
      handshakes.fail(acceptedSocketOf(socket), error, socket.authorizationError?.toString());
    })
    .on("secureConnection", (socket) => {
      const info = handshakes.finish(acceptedSocketOf(socket), settings, () => {
        if (requestCert) checkDenoPeer(socket, settings, "client");
        return tlsInfoOf(socket, socket.getProtocol());
      });
      if (info) admit(new NodeTlsTransport(socket, info));
      else socket.on("error", ignore).destroy();
    });
}

/** Gives the socket of the `connection` event, which the secured one wraps. */
function acceptedSocketOf(socket: tls.TLSSocket & { _parent?: Socket | null }): Socket {
  return socket._parent ?? socket;
}

type DenoTlsSocket = { _handle?: { _parent?: { readStart(): void; readStop(): void } } };

/** A server's end of a TLS connection. */
class NodeTlsTransport extends NodeTransport {
  readonly tls: TlsInfo;
  #socket: tls.TLSSocket;

  constructor(socket: tls.TLSSocket, info: TlsInfo) {
    super(socket);
    this.tls = info;
    // Any sooner, a client that leaves during its handshake would be waited for.
    socket.allowHalfOpen = true;
    socket.prependListener("error", (error: Error) => error.message = reasonOf(error));
    // Nothing can follow a corrupt record, yet neither runtime closes on one.
    this.#socket = socket.on("error", () => socket.destroy());
  }

  /** Sends a `close_notify` first (RFC 9112, section 9.8), unless a write is being cut off. */
  override close(): void {
    const socket = this.#socket;
    if (socket.destroyed || socket.writableFinished || socket.writableLength > 0) return this.drop();
    this.closed();
    socket.once("finish", () => this.drop()).once("close", after(CLOSE_NOTIFY_TIMEOUT, () => this.drop())).end();
  }

  override drop(): void {
    super.close();
  }

  /** A paused `TLSSocket` of Deno goes on reading into memory without bound, so its TCP handle is stopped too. */
  protected override pauseInput(isPaused: boolean): void {
    super.pauseInput(isPaused);
    const tcp = "Deno" in globalThis ? (this.#socket as DenoTlsSocket)._handle?._parent : undefined;
    if (isPaused) tcp?.readStop();
    else tcp?.readStart();
  }
}
