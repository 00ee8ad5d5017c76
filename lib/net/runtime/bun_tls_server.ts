import { Buffer } from "node:buffer";
import { constants } from "node:crypto";
import tls from "node:tls";
import type { TlsInfo } from "../../connection/tls_info.ts";
import { bunListener } from "./bun_sockets.ts";
import { type BunSocket, BunTransport, TRANSPORT_HANDLERS } from "./bun_transport.ts";
import type { Listener, ListenOptions } from "./sockets.ts";
import { withContextOptions } from "../tls/context.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../tls/handshakes.ts";
import type { TlsSettings } from "../tls/options.ts";
import { type SecuredSocket, tlsInfoOf } from "../tls/socket.ts";

/** Under TLS, `shutdown` sends a `close_notify` and `close` sends none. */
interface BunTlsSocket extends BunSocket, SecuredSocket {
  getTLSVersion(): string;
  /** Closes with a reset. */
  terminate(): void;
}

/** Bun takes a version by its number on the wire. */
const VERSIONS = { "TLSv1.2": 0x0303, "TLSv1.3": 0x0304 };

/**
 * Binds an address with Bun's own TLS, and gives out each connection once its handshake is done.
 *
 * Bun's `node:tls` is a layer over the same sockets, which costs each write a tick.
 */
export async function listenTls(
  address: ListenOptions,
  settings: TlsSettings,
  handshakes: Handshakes,
): Promise<Listener> {
  const options = listenerOptions(settings);
  return await bunListener(address, (admit) => ({
    tls: options,
    socket: {
      ...TRANSPORT_HANDLERS,
      open: (socket: BunTlsSocket) => handshakes.start(socket, () => socket.close()),
      // A handshake with a certificate that is not trusted is done too, but has an error.
      handshake(socket: BunTlsSocket, isDone: boolean, error?: Error & { code?: string }) {
        if (!isDone) handshakes.fail(socket, error ?? new Error("the peer closed the connection"));
        else if (error && settings.requestCert) handshakes.fail(socket, error, error.code);
        else if (handshakes.finish(socket)) admit(socket.data = new BunTlsTransport(socket));
      },
      error: (socket: BunTlsSocket, error: Error) => socket.data?.failed(error),
      close(socket: BunTlsSocket, error?: Error) {
        handshakes.forget(socket);
        TRANSPORT_HANDLERS.close(socket, error);
      },
    },
  }));
}

function listenerOptions(settings: TlsSettings): object {
  const { requestCert, ca, minVersion, maxVersion } = settings;
  return withContextOptions(settings, (options) => {
    // What is wrong with the options would otherwise pass for a failure to bind.
    tls.createSecureContext(options);
    return {
      ...options,
      ...requestCert && { requestCert, ca, rejectUnauthorized: true },
      minVersion: VERSIONS[minVersion],
      maxVersion: VERSIONS[maxVersion],
      secureOptions: options.secureOptions! | constants.SSL_OP_CIPHER_SERVER_PREFERENCE,
      ALPNProtocols: Buffer.from(SERVER_PROTOCOLS.map((name) => String.fromCharCode(name.length) + name).join("")),
    };
  });
}

/** A server's end of a TLS connection. */
class BunTlsTransport extends BunTransport {
  readonly tls: TlsInfo;
  #socket: BunTlsSocket;

  constructor(socket: BunTlsSocket) {
    super(socket);
    this.#socket = socket;
    this.tls = tlsInfoOf(socket, socket.getTLSVersion());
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
