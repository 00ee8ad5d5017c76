import type { Transport } from "../../connection/transport.ts";
import type { Listener, ListenOptions } from "../runtime/sockets.ts";
import type { Handshakes } from "./handshakes.ts";
import type { TlsSettings } from "./options.ts";

/**
 * Takes a transport over and shakes hands on it. A failure, or the signal, closes the transport.
 *
 * For a tunnel, `socket` is the connection to the proxy, whose bytes the transport passes on as they are.
 */
export type Handshake = (transport: Transport, signal: AbortSignal, socket?: Transport) => Promise<Transport>;

/** What a handshake will run over: a socket that is yet to be opened, or a user's transport. */
export type Carrier = "tcp" | "unix" | Transport;

/** A listener that gives out each connection once its handshake is done and confirmed. */
export interface TlsListener extends Listener {
  /** Puts other settings in force for the connections to come, or throws and changes nothing. */
  update(settings: TlsSettings): void;
}

/** The TLS of one runtime. Whatever it cannot honour is a `TypeError` from these calls, with no socket open yet. */
export interface TlsEngine {
  prepareHandshake(serverName: string, settings: TlsSettings, carrier: Carrier): Handshake;
  listenTls(
    address: ListenOptions & { hostname: string; port: number },
    handshakes: Handshakes,
    settings: TlsSettings,
  ): Promise<TlsListener>;
}
