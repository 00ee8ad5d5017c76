import type { Socket } from "node:net";
import tls from "node:tls";
import type { TlsInfo } from "../../connection/tls_info.ts";
import { ignore } from "../../internal/abort.ts";
import { after, MAX_DELAY } from "../../internal/timers.ts";
import { oldCertificateFault, resumptionFault } from "./deno_tls_checks.ts";
import { nodeListener } from "./node_listener.ts";
import { NodeTransport } from "./node_transport.ts";
import type { Listener, ListenOptions } from "./sockets.ts";
import { withContextOptions } from "../tls/context.ts";
import { reasonOf } from "../tls/failure.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../tls/handshakes.ts";
import type { TlsSettings } from "../tls/options.ts";
import { CLOSE_NOTIFY_TIMEOUT, tlsInfoOf } from "../tls/socket.ts";

/** Binds an address with `node:tls`, and gives out each connection once its handshake is done. */
export async function listenTls(
  address: ListenOptions,
  settings: TlsSettings,
  handshakes: Handshakes,
): Promise<Listener> {
  const { requestCert, ca } = settings;
  const server = withContextOptions(settings, (options) =>
    tls.createServer({
      ...options,
      ...requestCert && { requestCert, ca },
      rejectUnauthorized: true,
      ALPNProtocols: SERVER_PROTOCOLS,
      noDelay: true,
      // It cannot be turned off, and measures only silence.
      handshakeTimeout: MAX_DELAY,
    }));
  return await nodeListener(address, (admit) =>
    server
      .on("connection", (socket: Socket) => {
        socket.on("error", ignore).once("close", () => handshakes.forget(socket));
        handshakes.start(socket, () => socket.destroy());
      })
      // A certificate that is not trusted closes the socket, and the error then says only that it has closed.
      .on("tlsClientError", (error, socket) => {
        handshakes.fail(acceptedSocketOf(socket), error, socket.authorizationError?.toString());
      })
      .on("secureConnection", (socket) => {
        const fault = requestCert && "Deno" in globalThis &&
          (resumptionFault(socket, settings) ?? oldCertificateFault(socket, settings));
        if (fault) handshakes.fail(acceptedSocketOf(socket), new Error(fault));
        if (handshakes.finish(acceptedSocketOf(socket))) admit(new NodeTlsTransport(socket));
        else socket.on("error", ignore).destroy();
      }));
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

  constructor(socket: tls.TLSSocket) {
    super(socket);
    this.tls = tlsInfoOf(socket, socket.getProtocol()!);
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
