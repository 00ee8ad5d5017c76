import type { Socket } from "node:net";
import { closedError, PushTransport } from "../../connection/push_transport.ts";
import type { SocketAddress } from "../../connection/transport.ts";
import { tcpAddress } from "./tcp_address.ts";

/** The transport of a Node socket. */
export class NodeTransport extends PushTransport {
  readonly localAddr: SocketAddress | undefined;
  readonly remoteAddr: SocketAddress | undefined;
  #socket: Socket;
  #isWriting = false;
  #writeError: Error | null | undefined;
  /** Hears of a write that did not finish at once. */
  #done: ((error?: unknown) => void) | undefined;

  constructor(socket: Socket) {
    super();
    this.#socket = socket;
    this.localAddr = tcpAddress(socket.localAddress, socket.localPort);
    this.remoteAddr = tcpAddress(socket.remoteAddress, socket.remotePort);

    // Node destroys a socket whose write fails, and with it the answer that the peer sent before it left. So the
    // stream is not told of the failure, and only our own writes are.
    const [write, writeMany] = [socket._write.bind(socket), socket._writev?.bind(socket)];
    const diverted = (next: () => void) => (error?: Error | null) => {
      next();
      this.#wrote(error);
    };
    socket._write = (bytes, encoding, next) => write(bytes, encoding, diverted(next));
    if (writeMany) socket._writev = (chunks, next) => writeMany(chunks, diverted(next));

    socket.on("data", (chunk: Uint8Array) => this.received(chunk))
      .on("end", () => this.ended())
      .on("error", (error) => this.failed(error))
      .on("close", () => {
        if (this.#isWriting) this.#wrote(closedError());
        this.closed();
      });
  }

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
