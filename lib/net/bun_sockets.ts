import { closedError, PushTransport } from "../connection/push_transport.ts";
import type { SocketAddress } from "../connection/transport.ts";
import { viewOf } from "../internal/bytes.ts";
import { Backlog } from "./backlog.ts";
import type { Sockets } from "./sockets.ts";
import { tcpAddress } from "./tcp_address.ts";

/** What is used here of a socket of Bun, so that the package needs none of its types. */
interface BunSocket {
  data: BunTransport;
  readonly localAddress?: string;
  readonly localPort?: number;
  readonly remoteAddress?: string;
  readonly remotePort?: number;
  /** Tells how many bytes it took; −1 if it never will take any again. */
  write(bytes: Uint8Array): number;
  setNoDelay(isOn: boolean): void;
  shutdown(): void;
  close(): void;
  pause(): void;
  resume(): void;
  ref(): void;
  unref(): void;
}

declare const Bun: {
  connect(options: object): Promise<BunSocket>;
  listen(options: object): { port?: number; stop(): void };
};

/** The transport of a socket of Bun. */
class BunTransport extends PushTransport {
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

function handlers(onOpen?: (transport: BunTransport) => void): object {
  return {
    binaryType: "uint8array",
    open(socket: BunSocket) {
      socket.data = new BunTransport(socket);
      onOpen?.(socket.data);
    },
    data: (socket: BunSocket, chunk: Uint8Array) => socket.data.received(chunk),
    drain: (socket: BunSocket) => socket.data.sendRest(),
    end: (socket: BunSocket) => socket.data.ended(),
    close({ data: transport }: BunSocket, error?: Error) {
      // Once this side has stopped writing, the peer's end comes as a close without an error.
      if (error) transport.failed(error);
      else transport.ended();
      transport.sendRest();
    },
  };
}

/** Bun's own sockets, which are faster than its `node:net`. */
export const bunSockets: Sockets = {
  async connect({ hostname, port, socketPath }) {
    const address = socketPath === undefined ? { hostname, port } : { unix: socketPath };
    return (await Bun.connect({ ...address, allowHalfOpen: true, socket: handlers() }).catch(withCode)).data;
  },

  async listen({ hostname, port, socketPath, reusePort = false }) {
    const address = socketPath === undefined ? { hostname, port, reusePort } : { unix: socketPath };
    const backlog = new Backlog();
    const socket = handlers((transport) => backlog.admit(transport));
    const listener = await Promise.resolve().then(() => Bun.listen({ ...address, allowHalfOpen: true, socket }))
      .catch(withCode);
    return {
      port: listener.port ?? 0,
      accept: () => backlog.accept(),
      close() {
        listener.stop();
        backlog.close();
      },
    };
  },
};

/** Bun's messages say only that something failed, and keep the reason in `code`. */
function withCode(error: Error & { code?: string }): never {
  if (error.code && !error.message.includes(error.code)) error.message += ` (${error.code})`;
  throw error;
}
