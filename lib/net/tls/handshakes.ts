import type { TlsInfo } from "../../connection/tls_info.ts";
import { ConnectError, TimeoutError } from "../../errors.ts";
import { after } from "../../internal/timers.ts";
import { confirmClient, type Seen } from "./confirm.ts";
import { reasonOf, refusalOf } from "./failure.ts";
import type { TlsSettings } from "./options.ts";

/** What a server offers by ALPN. A client that names only `http/1.0`, as curl can, would fail without it. */
export const SERVER_PROTOCOLS = ["http/1.1", "http/1.0"];

/** What bounds the connections that the server does not know of yet. */
export interface HandshakeRules {
  /** How many milliseconds a handshake may take. */
  timeout: number;
  /** The most sockets to hold, whether they shake hands, wait or are served. */
  maxSockets: number;
  /** Gives the settings in force, which an update changes, and so does the end of a certificate in `ca`. */
  settings(): TlsSettings;
  onError(error: unknown): void;
}

/** A socket that a listener has accepted. */
interface Accepted {
  readonly remoteAddress?: string;
}

/** A server's sockets whose handshakes are under way. Each leaves once: done, failed, late or dropped. */
export class Handshakes {
  #rules: HandshakeRules;
  #pending = new Map<Accepted, { peer: string; close(): void; stopTimer(): void }>();
  #open = new Set<Accepted>();

  constructor(rules: HandshakeRules) {
    this.#rules = rules;
  }

  /** Gives a function for what `build` makes of the settings in force. It builds at once, and anew when they change. */
  follow<T>(build: (settings: TlsSettings) => T): (settings?: TlsSettings) => T {
    let used = this.#rules.settings();
    let built = build(used);
    return (settings = this.#rules.settings()) => {
      if (settings !== used) [built, used] = [build(settings), settings];
      return built;
    };
  }

  /** Awaits the handshake of a socket, or closes it if there are too many. It counts until it is forgotten. */
  start(socket: Accepted, close: () => void): void {
    const { timeout, maxSockets, onError } = this.#rules;
    if (this.#open.size >= maxSockets) return close();
    this.#open.add(socket);
    const peer = socket.remoteAddress ?? "a client";
    const stopTimer = after(timeout, () => {
      this.#drop(socket);
      onError(new TimeoutError(`Timed out waiting for the TLS handshake of ${peer}`));
    });
    this.#pending.set(socket, { peer, close, stopTimer });
  }

  /** Confirms what `see` shows of a finished handshake. If that fails, or comes too late, the socket is closed. */
  finish(socket: Accepted, began: TlsSettings, see: () => Seen): TlsInfo | undefined {
    if (!this.#pending.has(socket)) return undefined;
    try {
      const info = confirmClient(see(), began, this.#rules.settings());
      this.#stopAwaiting(socket);
      return info;
    } catch (error) {
      this.fail(socket, error as Error);
    }
  }

  /** Closes and reports a socket that is still awaited. `refusal` is the code for a certificate that is not trusted. */
  fail(socket: Accepted, cause: Error, refusal?: string): void {
    const peer = this.#pending.get(socket)?.peer;
    if (peer === undefined) return;
    this.#drop(socket);
    const reason = refusal ? refusalOf(refusal, this.#rules.settings()) : reasonOf(cause);
    this.#rules.onError(new ConnectError(`The TLS handshake of ${peer} failed: ${reason}`, { cause }));
  }

  /** Stops counting a socket that has closed. */
  forget(socket: Accepted): void {
    this.#open.delete(socket);
  }

  dropAll(): void {
    for (const socket of this.#pending.keys()) this.#drop(socket);
  }

  #drop(socket: Accepted): void {
    const close = this.#pending.get(socket)?.close;
    this.#stopAwaiting(socket);
    close?.();
  }

  #stopAwaiting(socket: Accepted): void {
    this.#pending.get(socket)?.stopTimer();
    this.#pending.delete(socket);
  }
}
