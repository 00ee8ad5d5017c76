import type { Socket } from "node:net";
import { closedError, PushTransport } from "../../connection/push_transport.ts";
import type { SocketAddress } from "../../connection/transport.ts";
import { tcpAddress } from "./tcp_address.ts";

/** Leads from a socket to its transport, so that all sockets share their listeners. Closures would double their size. */
const TRANSPORT = /* @__PURE__ */ Symbol("transport");

type OwnedSocket = Socket & { [TRANSPORT]: NodeTransport };
type Next = (error?: Error | null) => void;

/** The transport of a Node socket. */
export class NodeTransport extends PushTransport {
  readonly localAddr: SocketAddress | undefined;
  readonly remoteAddr: SocketAddress | undefined;
  #socket: Socket;
  #write: Socket["_write"];
  #writeMany: Socket["_writev"];
  #isWriting = false;
  #writeError: Error | null | undefined;
  /** Hears of a write that did not finish at once. */
  #done: ((error?: unknown) => void) | undefined;

  constructor(socket: Socket) {
    super();
    this.#socket = socket;
    this.localAddr = tcpAddress(socket.localAddress, socket.localPort);
    this.remoteAddr = tcpAddress(socket.remoteAddress, socket.remotePort);
    this.#write = socket._write;
    this.#writeMany = socket._writev;
    (socket as OwnedSocket)[TRANSPORT] = this;
    const { write, writeMany, onData, onEnd, onError, onClose } = NodeTransport.#shared;
    socket._write = write;
    if (socket._writev) socket._writev = writeMany;
    socket.on("data", onData).on("end", onEnd).on("error", onError).on("close", onClose);
  }

  static #shared = {
    write(this: OwnedSocket, bytes: Uint8Array, encoding: BufferEncoding, next: Next): void {
      this[TRANSPORT].#write.call(this, bytes, encoding, this[TRANSPORT].#diverted(next));
    },
    writeMany(this: OwnedSocket, chunks: { chunk: Uint8Array; encoding: BufferEncoding }[], next: Next): void {
      this[TRANSPORT].#writeMany!.call(this, chunks, this[TRANSPORT].#diverted(next));
    },
    onData(this: OwnedSocket, chunk: Uint8Array): void {
      this[TRANSPORT].received(chunk);
    },
    onEnd(this: OwnedSocket): void {
      this[TRANSPORT].ended();
    },
    onError(this: OwnedSocket, error: Error): void {
      this[TRANSPORT].failed(error);
    },
    onClose(this: OwnedSocket): void {
      const transport = this[TRANSPORT];
      if (transport.#isWriting) transport.#wrote(closedError());
      transport.closed();
    },
  };

  send(bytes: Uint8Array, done: (error?: unknown) => void): boolean {
    this.#beginWrite();
    this.#socket.write(bytes);
    return this.#isWritten(done);
  }

  override sendBoth(first: Uint8Array, second: Uint8Array, done: (error?: unknown) => void): boolean {
    this.#beginWrite();
    this.#socket.cork();
    this.#socket.write(first);
    this.#socket.write(second);
    this.#socket.uncork();
    return this.#isWritten(done);
  }

  closeWrite(): Promise<void> {
    return new Promise((resolve) => this.#socket.end(() => resolve()));
  }

  close(): void {
    this.#socket.destroy();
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

  /**
   * Node destroys a socket whose write fails, and with it the answer that the peer sent before it left. So the stream
   * is not told of the failure, and only our own writes are.
   */
  #diverted(next: Next): Next {
    return (error) => {
      next();
      this.#wrote(error);
    };
  }

  #beginWrite(): void {
    if (!this.#socket.writable) this.#writeError ??= closedError();
    if (this.#writeError) throw this.#writeError;
    this.#isWriting = true;
  }

  #isWritten(done: (error?: unknown) => void): boolean {
    if (this.#writeError) throw this.#writeError;
    if (this.#isWriting) this.#done = done;
    return !this.#isWriting;
  }

  #wrote(error: Error | null | undefined): void {
    const done = this.#done;
    this.#writeError ??= error;
    this.#isWriting = false;
    this.#done = undefined;
    done?.(error);
  }
}
