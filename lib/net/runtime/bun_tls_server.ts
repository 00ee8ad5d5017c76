import { Buffer } from "node:buffer";
import { constants } from "node:crypto";
import tls from "node:tls";
import type { TlsInfo } from "../../connection/tls_info.ts";
import type { Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import { bunListener } from "./bun_sockets.ts";
import { checkBunPeer } from "./bun_tls_checks.ts";
import { type BunSocket, BunTransport, TRANSPORT_HANDLERS } from "./bun_transport.ts";
import type { ListenOptions } from "./sockets.ts";
import { withContextOptions } from "../tls/context.ts";
import type { TlsListener } from "../tls/engine.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../tls/handshakes.ts";
import type { TlsSettings } from "../tls/options.ts";
import { type SecuredSocket, tlsInfoOf } from "../tls/socket.ts";

interface BunPlainSocket extends BunSocket {
  upgradeTLS(options: object): unknown;
}

/** Under TLS, `shutdown` sends a `close_notify` and `close` sends none. */
interface BunTlsSocket extends BunSocket, SecuredSocket {
  getTLSVersion(): string;
  /** Closes with a reset. */
  terminate(): void;
}

const PEER_LEFT = "the peer closed the connection";

/** Bun takes a version by its number on the wire. */
const VERSIONS = { "TLSv1.2": 0x0303, "TLSv1.3": 0x0304 };

/**
 * Binds an address, and shakes hands with Bun's own TLS, over which its `node:tls` is a layer that costs each write a
 * tick.
 *
 * Each socket is accepted in clear text and then upgraded, since a listener's own TLS options can never be replaced.
 */
export async function listenTls(
  address: ListenOptions,
  handshakes: Handshakes,
): Promise<TlsListener> {
  let admit: (transport: Transport) => void;
  const upgrade = handshakes.follow((settings) => ({
    isServer: true,
    tls: serverOptions(settings),
    socket: handlersFor(settings, handshakes, (transport) => admit(transport)),
  }));
  function open(socket: BunPlainSocket): void {
    try {
      socket.upgradeTLS(upgrade());
    } catch (error) {
      // Thrown from a handler, it would end the process.
      handshakes.start(socket, () => socket.close());
      handshakes.fail(socket, error as Error);
      handshakes.forget(socket);
    }
  }
  const listener = await bunListener(address, (admitToBacklog) => {
    admit = admitToBacklog;
    // Bun wants `data` or `drain`, and would give `data` a copy of every record.
    return { socket: { open, drain: ignore } };
  });
  return { ...listener, update: upgrade };
}

function handlersFor(settings: TlsSettings, handshakes: Handshakes, admit: (transport: Transport) => void): object {
  return {
    ...TRANSPORT_HANDLERS,
    open: (socket: BunTlsSocket) => handshakes.start(socket, () => socket.close()),
    // A handshake with a certificate that is not trusted is done too, but has an error.
    handshake(socket: BunTlsSocket, isDone: boolean, error?: Error & { code?: string }) {
      if (!isDone) return handshakes.fail(socket, error ?? new Error(PEER_LEFT));
      if (error && settings.requestCert) return handshakes.fail(socket, error, error.code);
      const info = handshakes.finish(socket, settings, () => {
        // The flag of Bun's own socket asks for the short form, which is the reverse of `node:tls`.
        if (settings.requestCert) checkBunPeer(() => socket.getPeerCertificate(false), settings, "client");
        return tlsInfoOf(socket, socket.getTLSVersion());
      });
      if (info) admit(socket.data = new BunTlsTransport(socket, info));
    },
    error: (socket: BunTlsSocket, error: Error) => socket.data?.failed(error),
    close(socket: BunTlsSocket, error?: Error) {
      // A reset during the handshake is told in no other way.
      if (!socket.data) handshakes.fail(socket, error ?? new Error(PEER_LEFT));
      handshakes.forget(socket);
      TRANSPORT_HANDLERS.close(socket, error);
    },
  };
}

function serverOptions(settings: TlsSettings): object {
  const { requestCert, minVersion, maxVersion } = settings;
  return withContextOptions(settings, "client", (options, ca) => {
    const secureOptions = options.secureOptions! | constants.SSL_OP_CIPHER_SERVER_PREFERENCE;
    const shared = { ...options, secureOptions, ...requestCert && { requestCert, ca, rejectUnauthorized: true } };
    return {
      ...shared,
      // Without it, Bun would make a context for each connection, and no session could be resumed.
      secureContext: tls.createSecureContext(shared).context,
      minVersion: VERSIONS[minVersion],
      maxVersion: VERSIONS[maxVersion],
      ALPNProtocols: Buffer.from(SERVER_PROTOCOLS.map((name) => String.fromCharCode(name.length) + name).join("")),
    };
  });
}

/** A server's end of a TLS connection. */
class BunTlsTransport extends BunTransport {
  readonly tls: TlsInfo;
  #socket: BunTlsSocket;

  constructor(socket: BunTlsSocket, info: TlsInfo) {
    super(socket);
    this.#socket = socket;
    this.tls = info;
  }

  /** Sends a `close_notify` first (RFC 9112, section 9.8), unless a write is being cut off. */
  override close(): void {
    if (!this.isSending) this.#socket.shutdown();
    this.drop();
  }

  override drop(): void {
    // Short of a reset, Bun keeps a socket with unsent records open for ten more seconds.
    if (!this.isSending) return super.close();
    this.closed();
    this.#socket.terminate();
  }
}
