import { Buffer } from "node:buffer";
import tls from "node:tls";
import type { TlsInfo } from "../../connection/tls_info.ts";
import type { Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import { bunListener } from "./bun_sockets.ts";
import { type BunSocket, BunTransport, TRANSPORT_HANDLERS } from "./bun_transport.ts";
import { checkOpensslPeer } from "./openssl_checks.ts";
import { KEEPALIVE_DELAY, type ListenOptions } from "./sockets.ts";
import { ClientHello, serverNameOf } from "../tls/client_hello.ts";
import { serverFlags, withContextOptions } from "../tls/context.ts";
import type { TlsListener } from "../tls/engine.ts";
import { PEER_LEFT } from "../tls/failure.ts";
import { type Handshakes, SERVER_PROTOCOLS } from "../tls/handshakes.ts";
import type { TlsSettings } from "../tls/options.ts";
import { contextsByName } from "../tls/sites.ts";
import { type SecuredSocket, tlsInfoOf } from "../tls/socket.ts";

interface BunPlainSocket extends Omit<BunSocket, "data"> {
  /** It is set only until the socket is upgraded. */
  data: Arrival | undefined;
  upgradeTLS(options: object): unknown;
  reload(options: { socket: object }): void;
}

/** Under TLS, `shutdown` sends a `close_notify` and `close` sends none. */
interface BunTlsSocket extends BunSocket, SecuredSocket {
  getTLSVersion(): string;
  getServername(): string | undefined;
  /** Closes with a reset. */
  terminate(): void;
}

/** A client whose handshake is under way. Its socket changes when it is upgraded. */
interface Arrival {
  readonly remoteAddress?: string;
  /** Only a server with `certificates` reads the hello itself. */
  hello?: ClientHello;
  socket: { close(): void };
}

/** Bun takes a version by its number on the wire. */
const VERSIONS = { "TLSv1.2": 0x0303, "TLSv1.3": 0x0304 };

/**
 * Binds an address, and shakes hands with Bun's own TLS, over which its `node:tls` is a layer that costs each write a
 * tick.
 *
 * Each socket is accepted in clear text and then upgraded, since a listener's own TLS options can never be replaced.
 * With `certificates`, the upgrade waits for the hello, which names the certificate.
 */
export async function listenTls(
  address: ListenOptions,
  handshakes: Handshakes,
): Promise<TlsListener> {
  let admit: (transport: Transport) => void;
  const contexts = handshakes.follow((settings) => ({ settings, optionsFor: contextsByName(settings, serverOptions) }));

  const needsHello = () => Boolean(contexts().settings.certificates?.length);
  // Bun wants `data` or `drain`. It gives `data` a copy of every record even after the upgrade, which slows uploads.
  const deaf = { open, close, end: (socket: BunPlainSocket) => close(socket), drain: ignore, binaryType: "uint8array" };
  const reading = { ...deaf, data };
  const first = needsHello() ? reading : deaf;

  function open(socket: BunPlainSocket): void {
    const arrival: Arrival = socket.data = { remoteAddress: socket.remoteAddress, socket };
    socket.setKeepAlive(true, KEEPALIVE_DELAY);
    handshakes.start(arrival, () => {
      socket.data = undefined;
      arrival.socket.close();
      if (arrival.socket === socket) handshakes.forget(arrival);
    });
    if (!socket.data) return;
    guard(arrival, () => {
      if (!needsHello()) return upgrade(socket, arrival);
      arrival.hello = new ClientHello();
      if (first === deaf) socket.reload({ socket: reading });
    });
  }

  function data(socket: BunPlainSocket, chunk: Uint8Array): void {
    const arrival = socket.data;
    const initialData = arrival?.hello?.push(chunk);
    if (arrival && initialData) guard(arrival, () => upgrade(socket, arrival, initialData));
  }

  function upgrade(socket: BunPlainSocket, arrival: Arrival, initialData?: Uint8Array): void {
    socket.data = undefined;
    const { settings, optionsFor } = contexts();
    const handlers = handlersFor(arrival, settings, handshakes, admit);
    socket.upgradeTLS({
      isServer: true,
      initialData,
      tls: optionsFor(arrival.hello?.serverName ?? null),
      socket: handlers,
    });
  }

  /** An error that is thrown from a handler would end the process. */
  function guard(arrival: Arrival, step: () => void): void {
    try {
      step();
    } catch (error) {
      handshakes.fail(arrival, error as Error);
      handshakes.forget(arrival);
    }
  }

  function close({ data: arrival }: BunPlainSocket, error?: Error): void {
    if (!arrival) return;
    handshakes.fail(arrival, error ?? new Error(PEER_LEFT));
    handshakes.forget(arrival);
  }

  const listener = await bunListener(address, (admitToBacklog) => {
    admit = admitToBacklog;
    return { socket: first };
  });
  return { ...listener, update: contexts };
}

function handlersFor(
  arrival: Arrival,
  settings: TlsSettings,
  handshakes: Handshakes,
  admit: (transport: Transport) => void,
): object {
  return {
    ...TRANSPORT_HANDLERS,
    open: (socket: BunTlsSocket) => void (arrival.socket = socket),
    // A handshake with a certificate that is not trusted is done too, but has an error.
    handshake(socket: BunTlsSocket, isDone: boolean, error?: Error & { code?: string }) {
      if (!isDone) return handshakes.fail(arrival, error ?? new Error(PEER_LEFT));
      if (error && settings.requestCert) return handshakes.fail(arrival, error, error.code);
      const info = handshakes.finish(arrival, settings, () => {
        // The flag of Bun's own socket asks for the short form, which is the reverse of `node:tls`.
        if (settings.requestCert) checkOpensslPeer(() => socket.getPeerCertificate(false), settings, "client");
        const serverName = arrival.hello ? arrival.hello.serverName : serverNameOf(socket.getServername() ?? "");
        return { ...tlsInfoOf(socket, socket.getTLSVersion()), serverName };
      });
      if (info) admit(socket.data = new BunTlsTransport(socket, info));
    },
    error: (socket: BunTlsSocket, error: Error) => socket.data?.failed(error),
    close(socket: BunTlsSocket, error?: Error) {
      // A reset during the handshake is told in no other way.
      if (!socket.data) handshakes.fail(arrival, error ?? new Error(PEER_LEFT));
      handshakes.forget(arrival);
      TRANSPORT_HANDLERS.close(socket, error);
    },
  };
}

function serverOptions(settings: TlsSettings, resumesSessions: boolean): object {
  const { requestCert, minVersion, maxVersion } = settings;
  return withContextOptions(settings, "client", (options, ca) => {
    const secureOptions = serverFlags(options, resumesSessions);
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
