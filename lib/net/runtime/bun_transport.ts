import { closedError, PushTransport } from "../../connection/push_transport.ts";
import type { SocketAddress } from "../../connection/transport.ts";
import { viewOf } from "../../internal/bytes.ts";
import { tcpAddress } from "./tcp_address.ts";

/** What is used here of a socket of Bun, so that the package needs none of its types. */
export interface BunSocket {
  /** Under TLS there is none until the handshake is done. */
  data: BunTransport | undefined;
  readonly localAddress?: string;
  readonly localPort?: number;
  readonly remoteAddress?: string;
  readonly remotePort?: number;
  /** Tells how many bytes it took; −1 if it never will take any again. */
  write(bytes: Uint8Array): number;
  setNoDelay(isOn: boolean): void;
  setKeepAlive(isOn: boolean, delay: number): void;
  shutdown(): void;
  close(): void;
  pause(): void;
  resume(): void;
  ref(): void;
  unref(): void;
}

/** The transport of a socket of Bun. */
export class BunTransport extends PushTransport {
  #socket: BunSocket;
  readonly localAddr: SocketAddress | undefined;
  readonly remoteAddr: SocketAddress | undefined;
  /** What the socket has yet to take of a write, and who hears when it has. */
  #unsent: { bytes: Uint8Array; done: (error?: unknown) => void } | undefined;

  constructor(socket: BunSocket) {
    super();
    this.#socket = socket;
    this.localAddr = tcpAddress(socket.localAddress, socket.localPort);
    this.remoteAddr = tcpAddress(socket.remoteAddress, socket.remotePort);
    socket.setNoDelay(true);
  }

  /** Whether a write is under way. */
  protected get isSending(): boolean {
    return this.#unsent !== undefined;
  }

  send(bytes: Uint8Array, done: (error?: unknown) => void): boolean {
    const count = this.#socket.write(bytes);
    if (count < 0) throw closedError();
    if (count === bytes.length) return true;
    this.#unsent = { bytes: viewOf(bytes, count, bytes.length - count), done };
    return false;
  }

  /** Goes on with a write, now that the socket has room or has closed. */
  sendRest(): void {
    if (!this.#unsent) return;
    const { bytes, done } = this.#unsent;
    this.#unsent = undefined;
    let error;
    try {
      if (!this.send(bytes, done)) return;
    } catch (thrown) {
      error = thrown;
    }
    done(error);
  }

  closeWrite(): Promise<void> {
    return Promise.resolve(this.#socket.shutdown());
  }

  close(): void {
    this.closed();
    this.#socket.close();
  }

  ref(): void {
    this.#socket.ref();
  }

  unref(): void {
    this.#socket.unref();
  }

  protected pauseInput(isPaused: boolean): void {
    if (isPaused) this.#socket.pause();
    else this.#socket.resume();
  }
}

/** The handlers that pass a socket's events on to its transport. */
export const TRANSPORT_HANDLERS = {
  binaryType: "uint8array",
  data: (socket: BunSocket, chunk: Uint8Array): void => socket.data?.received(chunk),
  drain: (socket: BunSocket): void => socket.data?.sendRest(),
  end: (socket: BunSocket): void => socket.data?.ended(),
  close({ data: transport }: BunSocket, error?: Error): void {
    // Once this side has stopped writing, the peer's end comes as a close without an error.
    if (error) transport?.failed(error);
    else transport?.ended();
    transport?.sendRest();
  },
};
