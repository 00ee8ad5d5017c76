import { SessionOutputBuffer } from "../codec/session_output_buffer.ts";
import { viewOf } from "../internal/bytes.ts";
import { checkRange } from "../internal/checks.ts";
import { broken, type BrokenTransportError } from "./broken_transport.ts";
import { PushTransport } from "./push_transport.ts";
import { TimedWait } from "./timed_wait.ts";
import type { Transport } from "./transport.ts";

const CAPACITY = 1024;

/** How much a peer must take within each timeout, and so the most that one write should hold. */
export const WRITE_STEP = 262144;

/** The most that Linux buffers for a socket by default. */
const SYSTEM_BUFFER = 4194304;

/** The way out of a connection: what is queued for the transport, and the one write that is under way. */
export class Outbox {
  /** What is queued, from `#written` on. */
  buffer: SessionOutputBuffer = new SessionOutputBuffer(CAPACITY);
  /** The number of bytes that the transport has taken. */
  sent = 0;
  /** Why the transport takes no more. The connection stays open, since the peer may have answered before it left. */
  writeError: BrokenTransportError | undefined;
  #transport: Transport;
  #timeout: number;
  #drain: TimedWait;
  #written = 0;
  /** The caller's own bytes, which follow the buffer. */
  #lent: Uint8Array | undefined;
  /** The size of the write that is under way. */
  #writing = 0;
  /** Why nothing more is written. */
  #stopped: { reason: unknown } | undefined;

  constructor(transport: Transport, timeout: number) {
    this.#transport = transport;
    this.#timeout = timeout;
    this.#drain = new TimedWait(!transport.ref);
  }

  /** The number of bytes that are queued or being written. */
  get length(): number {
    return this.buffer.length - this.#written + (this.#lent?.length ?? 0);
  }

  /** The number of bytes that may have reached the peer. */
  get offered(): number {
    return this.sent + this.#writing;
  }

  /** Queues bytes without copying them. Until they have left, they must not change and nothing more may be queued. */
  lend(bytes: Uint8Array): void {
    this.#lent = bytes;
  }

  /** Starts to write what is queued, and tells whether all of it has left. */
  flush(): boolean {
    while (this.#writing === 0 && !this.#stopped) {
      const { length } = this.buffer;
      if (length > 0) this.#write(viewOf(this.buffer.array, this.#written, length - this.#written));
      else if (this.#lent) this.#write(this.#lent);
      else return true;
    }
    return false;
  }

  /** Calls back once the output has left, after a `flush` that gave false. */
  awaitFlush(resolve: () => void, reject: (error: unknown) => void): void {
    // The system says nothing until a third of its buffer is free, so a peer is given the time to take that much too.
    const steps = 1 + Math.min(this.sent, SYSTEM_BUFFER) / 3 / WRITE_STEP;
    this.#drain.start(this.#timeout * steps, "the peer to read", resolve, reject);
    if (this.#stopped) this.#drain.reject(this.#stopped.reason);
  }

  /** Tells the peer that nothing more will be written. */
  closeWrite(timeout: number): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#drain.start(timeout, "the peer to read", resolve, reject);
      Promise.resolve().then(() => this.#transport.closeWrite?.()).then(() => this.#drain.resolve(), this.#onError);
    });
  }

  /** Lets go of the memory that a large message needed. */
  shrink(): void {
    if (this.buffer.capacity > 4 * CAPACITY && this.buffer.length === 0) {
      this.buffer = new SessionOutputBuffer(CAPACITY);
    }
  }

  stop(reason: unknown): void {
    this.#stopped = { reason };
    this.#drain.stop(reason);
  }

  #write(bytes: Uint8Array): void {
    const transport = this.#transport;
    this.#writing = bytes.length;
    try {
      if (!(transport instanceof PushTransport)) transport.write(bytes).then(this.#onWritten, this.#onError);
      else if (transport.send(bytes, this.#onSent)) this.#advance(bytes.length);
    } catch (error) {
      this.#onError(error);
    }
  }

  #advance(count: number): void {
    this.#writing = 0;
    this.sent += count;
    const lent = this.#lent;
    if (this.buffer.length === 0) {
      this.#lent = lent && count < lent.length ? viewOf(lent, count, lent.length - count) : undefined;
    } else if ((this.#written += count) === this.buffer.length) {
      this.buffer.length = this.#written = 0;
    }
  }

  #onSent = (error?: unknown): void => {
    if (!error) return this.#onWritten(this.#writing);
    // Part of a write that took time may have left.
    this.sent += this.#writing;
    this.#onError(error);
  };

  #onWritten = (count: number): void => {
    try {
      this.#advance(checkRange("the result of a write", count, 1, this.#writing));
    } catch (error) {
      return this.#onError(error);
    }
    if (this.flush()) this.#drain.resolve();
  };

  #onError = (error: unknown): void => {
    this.#writing = 0;
    if (!this.#stopped) this.stop(this.writeError = broken(error));
  };
}
