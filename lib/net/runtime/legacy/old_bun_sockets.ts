import { readSync } from "node:fs";
import { ConnectionClosedError } from "../../../errors.ts";
import { copyOf, viewOf } from "../../../internal/bytes.ts";
import { bunSockets } from "../bun_sockets.ts";
import { type BunSocket, BunTransport, TRANSPORT_HANDLERS } from "../bun_transport.ts";
import { KEEPALIVE_DELAY, type Sockets } from "../sockets.ts";

/** How much unread input is taken in while a pause would put the rest at risk. */
const MAX_UNREAD = 16 * 1024 * 1024;

/** Bun 1.2 has no `fd`. */
type OldSocket = BunSocket & { readonly fd?: number; data: OldBunTransport | undefined };

/** Gives the sockets of Bun before 1.4, which by themselves take a reset for an end, lose input, and forget a pause. */
export function oldBunSockets(): Sockets {
  const events = {
    ...TRANSPORT_HANDLERS,
    end: (socket: OldSocket) => socket.data?.hungUp(),
    close(socket: OldSocket, error?: Error) {
      TRANSPORT_HANDLERS.close(socket, error ?? socket.data?.loss());
    },
  };
  // These versions take the delay of keepalive in seconds.
  return bunSockets((socket) => new OldBunTransport(socket as OldSocket), events, KEEPALIVE_DELAY / 1000);
}

class OldBunTransport extends BunTransport {
  #socket: OldSocket;
  #isPaused = false;
  /** Whether the peer's end would take with it what the kernel still holds. */
  #isInputAtRisk: boolean;
  /** How many bytes have come and have not been taken. */
  #unread = 0;

  constructor(socket: OldSocket) {
    super(socket);
    this.#socket = socket;
    this.#isInputAtRisk = !this.remoteAddr && socket.fd === undefined;
  }

  /** Handles `end`, which Bun announces for a reset too, and without regard to input that it has not read yet. */
  hungUp(): void {
    try {
      // A write may have taken the error of a reset, but only a reset makes a TCP socket forget its peer's port.
      const isReset = this.remoteAddr && this.#socket.remotePort !== this.remoteAddr.port;
      const { fd } = this.#socket;
      if (fd !== undefined) this.#readRest(fd);
      if (isReset) throw new ConnectionClosedError("The peer has reset the connection");
      const loss = this.loss();
      if (loss) throw loss;
      this.ended();
    } catch (error) {
      this.failed(error);
      // Left open, the socket would announce its end without pause, and never fail a write.
      this.close();
    }
  }

  /** Describes what an end that looks clean may have cost. */
  loss(): Error | undefined {
    if (!this.#isInputAtRisk || !this.#isPaused) return undefined;
    return new ConnectionClosedError("Bun closed the socket with input unread: 1.4 or later keeps it");
  }

  override send(bytes: Uint8Array, done: (error?: unknown) => void): boolean {
    if (super.send(bytes, done)) return true;
    // A short write lets input in again, while Bun goes on believing in the pause.
    if (this.#isPaused) {
      this.#socket.resume();
      this.#socket.pause();
    }
    return false;
  }

  override received(chunk: Uint8Array): void {
    this.#unread += chunk.length;
    super.received(chunk);
  }

  override take(): Uint8Array | null {
    const chunk = super.take();
    this.#unread -= chunk?.length ?? 0;
    return chunk;
  }

  override closeWrite(): Promise<void> {
    // From now on the peer's end closes the socket at once, and no `end` comes before.
    this.#isInputAtRisk = true;
    if (this.#isPaused) this.pauseInput(false);
    return super.closeWrite();
  }

  protected override pauseInput(isPaused: boolean): void {
    if (isPaused && this.#isInputAtRisk && this.#unread < MAX_UNREAD) return;
    super.pauseInput(this.#isPaused = isPaused);
  }

  /** Takes in what the kernel still holds, which its buffer bounds since the peer can send no more. */
  #readRest(fd: number): void {
    const scratch = new Uint8Array(65536);
    // A reader that is woken may close the socket, after which its number may be another's.
    const chunks = [];
    try {
      for (let count; (count = readSync(fd, scratch)) > 0;) chunks.push(copyOf(viewOf(scratch, 0, count)));
    } finally {
      for (const chunk of chunks) this.received(chunk);
    }
  }
}
