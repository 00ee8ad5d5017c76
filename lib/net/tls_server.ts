import type { Socket } from "node:net";
import tls from "node:tls";
import type { TlsInfo } from "../connection/tls_info.ts";
import { ConnectError, TimeoutError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { after, MAX_DELAY } from "../internal/timers.ts";
import { nodeListener } from "./node_listener.ts";
import { NodeTransport } from "./node_transport.ts";
import type { Listener, ListenOptions } from "./sockets.ts";
import { withContextOptions } from "./tls_context.ts";
import type { TlsSettings } from "./tls_options.ts";
import { CLOSE_NOTIFY_TIMEOUT, reasonOf, tlsInfoOf } from "./tls_socket.ts";

/** What a server offers by ALPN. A client that names only `http/1.0`, as curl can, would fail without it. */
const SERVER_PROTOCOLS = ["http/1.1", "http/1.0"];

/** What bounds the connections that the server does not know of yet. */
export interface HandshakeRules {
  /** How many milliseconds a handshake may take. */
  timeout: number;
  /** The most sockets to hold, whether they shake hands, wait or are served. */
  maxSockets: number;
  onError(error: unknown): void;
}

/** Binds an address, and gives out each connection once its handshake is done. */
export async function listenTls(
  address: ListenOptions,
  settings: TlsSettings,
  rules: HandshakeRules,
): Promise<Listener> {
  const { requestCert, ca } = settings;
  const handshakes = new Handshakes(rules);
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
  const listener = await nodeListener(address, (admit) =>
    server
      .on("connection", (socket: Socket) => handshakes.start(socket))
      .on("tlsClientError", (error, socket) => handshakes.fail(socket, error))
      .on("secureConnection", (socket) => handshakes.finish(socket) && admit(new ServerTlsTransport(socket))));
  return {
    ...listener,
    close() {
      listener.close();
      handshakes.dropAll();
    },
  };
}

/** The sockets whose handshakes are under way. Each leaves once: done, failed, late or dropped. */
class Handshakes {
  #rules: HandshakeRules;
  #pending = new Map<Socket, { peer: string; stopTimer(): void }>();
  #socketCount = 0;

  constructor(rules: HandshakeRules) {
    this.#rules = rules;
  }

  start(socket: Socket): void {
    const { timeout, maxSockets, onError } = this.#rules;
    socket.on("error", ignore);
    if (this.#socketCount >= maxSockets) return void socket.destroy();
    this.#socketCount++;
    socket.once("close", () => this.#socketCount--);
    const peer = socket.remoteAddress ?? "a client";
    const stopTimer = after(timeout, () => {
      this.#drop(socket);
      onError(new TimeoutError(`Timed out waiting for the TLS handshake of ${peer}`));
    });
    this.#pending.set(socket, { peer, stopTimer });
  }

  /** Tells whether the socket was still awaited. */
  finish(socket: tls.TLSSocket): boolean {
    const isAwaited = this.#remove(acceptedSocketOf(socket));
    if (!isAwaited) socket.on("error", ignore).destroy();
    return isAwaited;
  }

  fail(socket: tls.TLSSocket, cause: Error): void {
    const accepted = acceptedSocketOf(socket);
    const peer = this.#pending.get(accepted)?.peer;
    this.#drop(accepted);
    if (peer === undefined) return;
    // Node and Deno close on a certificate that they do not trust, and then report only that the socket has closed.
    const reason = socket.authorizationError
      ? `its certificate was refused (${socket.authorizationError})`
      : reasonOf(cause);
    this.#rules.onError(new ConnectError(`The TLS handshake of ${peer} failed: ${reason}`, { cause }));
  }

  dropAll(): void {
    for (const socket of this.#pending.keys()) this.#drop(socket);
  }

  #drop(socket: Socket): void {
    this.#remove(socket);
    socket.destroy();
  }

  #remove(socket: Socket): boolean {
    this.#pending.get(socket)?.stopTimer();
    return this.#pending.delete(socket);
  }
}

/** Gives the socket of the `connection` event, which Node and Deno wrap, and Bun secures in place. */
function acceptedSocketOf(socket: tls.TLSSocket & { _parent?: Socket | null }): Socket {
  return socket._parent ?? socket;
}

type DenoTlsSocket = { _handle?: { _parent?: { readStart(): void; readStop(): void } } };

/** A server's end of a TLS connection. */
class ServerTlsTransport extends NodeTransport {
  readonly tls: TlsInfo;
  #socket: tls.TLSSocket;

  constructor(socket: tls.TLSSocket) {
    super(socket);
    this.tls = tlsInfoOf(socket);
    // Any sooner, a client that leaves during its handshake would be waited for.
    socket.allowHalfOpen = true;
    // Nothing can follow a corrupt record, yet no runtime closes on one.
    this.#socket = socket.on("error", () => socket.destroy());
  }

  /** Sends a `close_notify` first (RFC 9112, section 9.8), unless a write is being cut off. */
  override close(): void {
    const socket = this.#socket;
    if (socket.destroyed || socket.writableFinished) return super.close();
    if (socket.writableLength > 0) return this.#cutOff();
    this.closed();
    socket.once("finish", () => super.close()).once("close", after(CLOSE_NOTIFY_TIMEOUT, () => this.#cutOff())).end();
  }

  /** A paused `TLSSocket` of Deno goes on reading into memory without bound, so its TCP handle is stopped too. */
  protected override pauseInput(isPaused: boolean): void {
    super.pauseInput(isPaused);
    const tcp = "Deno" in globalThis ? (this.#socket as DenoTlsSocket)._handle?._parent : undefined;
    if (isPaused) tcp?.readStop();
    else tcp?.readStart();
  }

  /** Short of a reset, Bun keeps a socket with unsent records open for ten more seconds. */
  #cutOff(): void {
    if ("Bun" in globalThis) this.#socket.resetAndDestroy();
    else super.close();
  }
}
