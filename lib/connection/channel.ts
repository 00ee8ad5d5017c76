import { IllegalStateError } from "../buffer/errors.ts";
import { SessionInputBuffer } from "../codec/session_input_buffer.ts";
import { SessionOutputBuffer } from "../codec/session_output_buffer.ts";
import { ConnectionClosedError } from "../errors.ts";
import { TimedWait } from "./timed_wait.ts";
import { closeQuietly, type Transport } from "./transport.ts";

const OUTPUT_CAPACITY = 1024;

/** The transport failed or the peer left, as opposed to a close from this side. */
export class BrokenTransportError extends ConnectionClosedError {}

function broken(cause: unknown): BrokenTransportError {
  return new BrokenTransportError(`The connection broke: ${cause instanceof Error ? cause.message : cause}`, { cause });
}

/** A transport with its two buffers, whose waits end at a timeout or a shutdown whatever the transport does. */
export class Channel {
  readonly transport: Transport;
  readonly input: SessionInputBuffer = new SessionInputBuffer();
  output: SessionOutputBuffer = new SessionOutputBuffer(OUTPUT_CAPACITY);
  readonly reads: TimedWait = new TimedWait();
  /** Resolves once the transport is closed. */
  readonly closed: Promise<void>;
  isOpen = true;
  /** Why the channel is no longer open. */
  failure: unknown;
  /** Called when the channel stops being open. */
  onShutdown: (() => void) | undefined;
  #writes = new TimedWait();
  #markClosed!: () => void;
  #reading = false;
  #parked = false;
  #sentEarlier = 0;

  constructor(transport: Transport) {
    this.transport = transport;
    this.closed = new Promise((resolve) => this.#markClosed = resolve);
  }

  get sentBytes(): number {
    return this.#sentEarlier + this.output.metrics.bytesTransferred;
  }

  checkOpen(): void {
    if (!this.isOpen) throw this.failure;
  }

  /** Waits for more input or its end. After a timeout the channel stays open, so that the peer can be told. */
  read(timeout: number, what: string): Promise<void> {
    if (!this.isOpen) return Promise.reject(this.failure);
    this.unpark();
    const done = this.reads.wait(timeout, what);
    this.#startRead();
    return done;
  }

  /** Sends the output. After a failure the channel stays open, since the peer may have answered before it left. */
  flush(timeout: number): Promise<void> {
    if (!this.isOpen) return Promise.reject(this.failure);
    const done = this.#writes.wait(timeout, "the peer to read");
    this.output.flush(this.transport).then(this.#onFlushed, this.#onWriteError);
    return done;
  }

  /** Lets go of the memory that a large message needed. */
  shrink(): void {
    this.input.shrink();
    if (this.output.capacity <= 4 * OUTPUT_CAPACITY || this.output.hasData) return;
    this.#sentEarlier = this.sentBytes;
    this.output = new SessionOutputBuffer(OUTPUT_CAPACITY);
  }

  /** Idles without keeping the process alive, and shuts down if the peer closes or speaks unasked. */
  park(): void {
    if (!this.isOpen) return;
    this.shrink();
    this.#startRead();
    this.#setParked(true);
  }

  unpark(): void {
    if (this.#parked) this.#setParked(false);
  }

  /**
   * Stops writing, and drops input until the peer closes or the time is up.
   *
   * Closing with input unread sends a reset, which can wipe out the response before it is read (RFC 9112, section 9.6).
   */
  async linger(timeout: number): Promise<void> {
    const deadline = performance.now() + timeout;
    const halfClosed = this.#writes.wait(timeout, "the peer to read");
    Promise.resolve().then(() => this.transport.closeWrite?.()).then(this.#onFlushed, this.#onWriteError);
    await halfClosed;
    while (!this.input.isEnded && performance.now() < deadline) {
      this.input.skip(this.input.length);
      await this.read(deadline - performance.now(), "the peer to close");
    }
  }

  shutdown(reason?: unknown): void {
    if (!this.isOpen) return;
    this.#closeTransport();
    this.#stop(reason === undefined ? new ConnectionClosedError("The connection is closed") : reason);
  }

  /** Hands the transport to a new owner, whose reads start with the unread input. */
  detach(): Transport {
    this.checkOpen();
    if (this.output.hasData) throw new IllegalStateError("Cannot detach while output is being sent");
    this.unpark();
    this.#stop(new ConnectionClosedError("The connection was detached"));
    const { transport, input } = this;
    return {
      read: (into) => input.read(into, transport).then((count) => count < 0 ? null : count),
      write: (bytes) => transport.write(bytes),
      close: () => this.#closeTransport(),
      closeWrite: transport.closeWrite?.bind(transport),
      ref: transport.ref?.bind(transport),
      unref: transport.unref?.bind(transport),
      localAddr: transport.localAddr,
      remoteAddr: transport.remoteAddr,
      tls: transport.tls,
    };
  }

  #startRead(): void {
    if (this.#reading) return;
    this.#reading = true;
    try {
      this.input.fill(this.transport).then(this.#onRead, this.#onReadError);
    } catch (error) {
      this.#onReadError(error);
    }
  }

  #onRead = (): void => {
    this.#reading = false;
    if (!this.#parked) return this.reads.resolve();
    this.shutdown(new BrokenTransportError("The peer closed the idle connection, or sent bytes unasked"));
  };

  #onReadError = (error: unknown): void => this.shutdown(broken(error));

  #onFlushed = (): void => {
    // More may have been added since, with a flush of its own that shares this wait.
    if (!this.output.hasData) this.#writes.resolve();
  };

  #onWriteError = (error: unknown): void => this.#writes.reject(broken(error));

  #setParked(parked: boolean): void {
    if (!this.isOpen) return;
    this.#parked = parked;
    if (parked) this.transport.unref?.();
    else this.transport.ref?.();
  }

  #stop(reason: unknown): void {
    this.isOpen = false;
    this.failure = reason;
    for (const wait of [this.reads, this.#writes]) {
      wait.stopTimer();
      wait.reject(reason);
    }
    this.onShutdown?.();
  }

  #closeTransport(): void {
    closeQuietly(this.transport);
    this.#markClosed();
  }
}
