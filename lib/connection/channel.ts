import { SessionInputBuffer } from "../codec/session_input_buffer.ts";
import { ConnectionClosedError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { broken, type BrokenTransportError, isBrokenPipe } from "./broken_transport.ts";
import { Exchange } from "./exchange.ts";
import { Outbox } from "./outbox.ts";
import { PushTransport } from "./push_transport.ts";
import { TimedWait } from "./timed_wait.ts";
import { closeQuietly, type Transport } from "./transport.ts";

/** What a channel tells its connection. */
export interface ChannelOwner {
  /** Input, or its end, has come, whether or not anybody was waiting for it. */
  onInput(wasAwaited: boolean): void;
  /** The channel is no longer open. */
  onShutdown(): void;
}

/** A transport with its two buffers, whose waits end at a timeout or a shutdown whatever the transport does. */
export class Channel {
  readonly transport: Transport;
  readonly input: SessionInputBuffer;
  readonly outbox: Outbox;
  readonly exchange: Exchange = new Exchange();
  /** The wait for input. */
  readonly reads: TimedWait;
  owner!: ChannelOwner;
  isOpen = true;
  /** Whether the transport or the peer closed it. The error cannot tell, since a body's source may fail with the like. */
  isBroken = false;
  #failure: unknown;
  /** Whom to tell when the transport closes; `null` once it has. */
  #onClosed: (() => void) | null = ignore;
  #closed: Promise<void> | undefined;
  #isReading = false;

  /**
   * `mayBorrow` says that no code of the user's sees the buffers. A socket that announces its input then needs none to
   * wait, and shares them with other connections.
   */
  constructor(transport: Transport, writeTimeout: number, mayBorrow = false) {
    const borrows = mayBorrow && transport instanceof PushTransport;
    this.transport = transport;
    this.input = new SessionInputBuffer({ borrows });
    this.outbox = new Outbox(transport, writeTimeout, borrows);
    this.reads = new TimedWait(!transport.ref);
  }

  /** Resolves once the transport is closed. */
  get closed(): Promise<void> {
    return this.#closed ??= new Promise((resolve) => this.whenClosed(resolve));
  }

  /** Calls back once the transport is closed, which takes less memory to wait for than `closed`. */
  whenClosed(listener: () => void): void {
    const earlier = this.#onClosed;
    if (!earlier) listener();
    else this.#onClosed = earlier === ignore ? listener : () => (earlier(), listener());
  }

  /** Why the channel is no longer open. Most closes fail nobody, so their error is made only when asked for. */
  get failure(): unknown {
    if (this.#failure === undefined) this.#failure = new ConnectionClosedError("The connection is closed");
    return this.#failure;
  }

  checkOpen(): void {
    if (!this.isOpen) throw this.failure;
  }

  /** Calls back at more input or its end. After a timeout the channel stays open, so that the peer can be told. */
  awaitInput(timeout: number, what: string, resolve: () => void, reject: (error: unknown) => void): void {
    this.reads.start(timeout, what, resolve, reject);
    if (this.isOpen) this.readAhead();
    else this.reads.stop(this);
  }

  /** Like `awaitInput`, with a promise. */
  read(timeout: number, what: string): Promise<void> {
    return new Promise((resolve, reject) => this.awaitInput(timeout, what, resolve, reject));
  }

  /** Starts a read, unless one is under way. */
  readAhead(): void {
    if (this.#isReading || !this.isOpen) return;
    this.#isReading = true;
    const { transport, input } = this;
    try {
      if (transport instanceof PushTransport) transport.whenReadable(this.#onReadable);
      else input.fill(transport).then(() => this.#onRead(), (error) => this.#onReadError(error));
    } catch (error) {
      this.#onReadError(error);
    }
  }

  /** Lets go of the memory that a large message needed, and of any that is borrowed. */
  shrink(): void {
    this.input.shrink();
    this.outbox.shrink();
  }

  /**
   * Stops writing, and drops input until the peer closes or the time is up.
   *
   * Closing with input unread sends a reset, which can wipe out the response before it is read (RFC 9112, section 9.6).
   */
  async linger(timeout: number): Promise<void> {
    const deadline = performance.now() + timeout;
    await this.outbox.closeWrite(timeout);
    while (!this.input.isEnded && performance.now() < deadline) {
      this.input.skip(this.input.length);
      await this.read(deadline - performance.now(), "the peer to close");
    }
  }

  shutdown(reason?: unknown): void {
    if (!this.isOpen) return;
    // Responses that were finished, and only waited to share a write, still get their chance.
    this.outbox.flush();
    const isCutShort = this.exchange.response.isInside;
    this.#stop(reason);
    this.outbox.stop(this);
    if (isCutShort && this.transport instanceof PushTransport) this.transport.drop();
    this.#closeTransport();
    this.owner.onShutdown();
  }

  /** Shuts down because of the transport or the peer. */
  break(error: BrokenTransportError): void {
    this.isBroken ||= this.isOpen;
    this.shutdown(error);
  }

  /** Writes what is queued. It gives a promise only if that takes time, or fails. */
  drain(): void | Promise<void> {
    if (!this.isOpen) return Promise.reject(this.failure);
    if (!this.outbox.flush()) return new Promise((resolve, reject) => this.awaitFlush(resolve, reject));
  }

  /** Calls back once the output has left. A peer that does not take it in time is dropped. */
  awaitFlush(resolve: () => void, reject: (error: unknown) => void): void {
    this.outbox.awaitFlush(resolve, (error) => {
      if (error !== this.outbox.writeError) this.shutdown(error);
      reject(error);
    });
  }

  /** Hands the transport to a new owner, whose reads start with the unread input, and whose output follows ours. */
  detach(): Transport {
    this.checkOpen();
    const { transport, input, outbox } = this;
    // Responses to pipelined requests may still be on their way.
    let draining = this.drain() as Promise<void> | undefined;
    const inTurn = <T>(act: () => Promise<T>) => draining ? draining.then(act) : act();
    const close = () => this.#closeTransport();
    this.#stop(new ConnectionClosedError("The connection was detached"));
    if (draining) draining.then(() => draining = undefined, close).finally(() => outbox.stop(this));
    else outbox.stop(this);
    this.owner.onShutdown();
    return {
      read: (into) => input.read(into, transport).then((count) => count < 0 ? null : count),
      write: (bytes) => inTurn(() => transport.write(bytes)),
      close: () => draining ? void draining.then(close, close) : close(),
      closeWrite: transport.closeWrite && (() => inTurn(() => transport.closeWrite!())),
      ref: transport.ref?.bind(transport),
      unref: transport.unref?.bind(transport),
      localAddr: transport.localAddr,
      remoteAddr: transport.remoteAddr,
      tls: transport.tls,
    };
  }

  #onReadable = (): void => {
    // After a detach, the chunk is for the new owner.
    if (!this.isOpen) return;
    try {
      const chunk = (this.transport as PushTransport).take();
      if (chunk) this.input.adopt(chunk);
      else this.input.end();
    } catch (error) {
      return this.#onReadError(error);
    }
    this.#onRead();
  };

  #onRead(): void {
    this.#isReading = false;
    const { writeError } = this.outbox;
    // The system reports a reset once. If a write was told, the read sees what looks like a clean end.
    if (writeError && this.input.isEnded && !isBrokenPipe(writeError)) return this.break(writeError);
    this.owner.onInput(this.reads.isWaiting);
    this.reads.resolve();
  }

  #onReadError(error: unknown): void {
    this.break(broken(error));
  }

  #stop(reason: unknown): void {
    this.isOpen = false;
    this.#failure = reason;
    this.exchange.close();
    this.reads.stop(this);
  }

  #closeTransport(): void {
    closeQuietly(this.transport);
    const listener = this.#onClosed;
    this.#onClosed = null;
    listener?.();
  }
}
