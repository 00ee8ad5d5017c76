import net, { type Socket } from "node:net";
import { setImmediate } from "node:timers";
import tls from "node:tls";
import type { TlsInfo } from "../../connection/tls_info.ts";
import type { Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import { after, MAX_DELAY } from "../../internal/timers.ts";
import { keepCaOutOfChain } from "./deno_tls_chain.ts";
import { checkDenoPeer } from "./deno_tls_checks.ts";
import { nodeListener } from "./node_listener.ts";
import { NodeTransport } from "./node_transport.ts";
import { checkOpensslPeer } from "./openssl_checks.ts";
import { KEEPALIVE_DELAY, type ListenOptions } from "./sockets.ts";
import { ClientHello } from "../tls/client_hello.ts";
import { serverFlags, withContextOptions } from "../tls/context.ts";
import type { TlsListener } from "../tls/engine.ts";
import { PEER_LEFT, reasonOf } from "../tls/failure.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../tls/handshakes.ts";
import type { TlsSettings } from "../tls/options.ts";
import { contextsByName } from "../tls/sites.ts";
import { CLOSE_NOTIFY_TIMEOUT, tlsInfoOf } from "../tls/socket.ts";

/** Binds an address, and shakes hands through `node:tls`. */
export async function listenTls(
  address: ListenOptions,
  handshakes: Handshakes,
): Promise<TlsListener> {
  let admit: (transport: Transport) => void;
  const serverNames = new WeakMap<Socket, string | null>();
  // These servers never listen, so others can take their place: with their own rules, and without these sessions.
  const servers = handshakes.follow((settings) =>
    contextsByName(settings, (site, resumesSessions) =>
      handshakeServer(site, resumesSessions)
        // A certificate that is not trusted closes the socket, and the error then says only that it has closed.
        .on("tlsClientError", (error, socket) => {
          handshakes.fail(acceptedSocketOf(socket), error, socket.authorizationError?.toString());
        })
        .on("secureConnection", (socket) => confirm(socket, settings)))
  );

  function accept(socket: Socket): void {
    const hello = new ClientHello();
    let isShaking = false;
    const fail = (error: Error) => isShaking || handshakes.fail(socket, error);
    socket.on("error", fail).once("close", () => {
      fail(new Error(PEER_LEFT));
      handshakes.forget(socket);
    });
    // Node crashes if this socket is destroyed from within an event of the secured one, which still reads from it.
    handshakes.start(socket, () => isShaking ? setImmediate(() => socket.destroy()) : socket.destroy());
    if (socket.destroyed) return;
    socket.setKeepAlive(true, KEEPALIVE_DELAY).on("data", function read(chunk: Uint8Array) {
      const bytes = hello.push(chunk);
      if (!bytes) return;
      socket.off("data", read).pause().unshift(bytes);
      serverNames.set(socket, hello.serverName);
      try {
        const server = servers()(hello.serverName);
        isShaking = true;
        server.emit("connection", socket);
      } catch (error) {
        // Thrown from a listener, it would end the process.
        handshakes.fail(socket, error as Error);
      }
    });
  }

  function confirm(socket: tls.TLSSocket, settings: TlsSettings): void {
    const accepted = acceptedSocketOf(socket);
    const info = handshakes.finish(accepted, settings, () => {
      if (settings.requestCert) {
        checkDenoPeer(socket, settings, "client");
        checkOpensslPeer(() => socket.getPeerCertificate(true), settings, "client");
      }
      return { ...tlsInfoOf(socket, socket.getProtocol()), serverName: serverNames.get(accepted) };
    });
    if (info) admit(new NodeTlsTransport(socket, info));
    else socket.on("error", ignore).destroy();
  }

  const listener = await nodeListener(address, (admitToBacklog) => {
    admit = admitToBacklog;
    return net.createServer({ noDelay: true }, accept);
  });
  return { ...listener, update: servers };
}

function handshakeServer(settings: TlsSettings, resumesSessions: boolean): tls.Server {
  const { requestCert } = settings;
  const server = withContextOptions(settings, "client", (options, ca) =>
    tls.createServer({
      ...options,
      secureOptions: serverFlags(options, resumesSessions),
      ...requestCert && { requestCert, ca },
      rejectUnauthorized: true,
      ALPNProtocols: SERVER_PROTOCOLS,
      // It cannot be turned off, and measures only silence.
      handshakeTimeout: MAX_DELAY,
    }));
  if (requestCert) keepCaOutOfChain(server, settings);
  return server;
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
