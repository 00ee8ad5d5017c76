import { SessionOutputBuffer } from "../codec/session_output_buffer.ts";
import { viewOf } from "../internal/bytes.ts";
import { checkRange } from "../internal/checks.ts";
import { Spares } from "../internal/spares.ts";
import { broken, type BrokenTransportError } from "./broken_transport.ts";
import { PushTransport } from "./push_transport.ts";
import { type Stopped, TimedWait } from "./timed_wait.ts";
import type { Transport } from "./transport.ts";

const CAPACITY = 1024;

const spares = /* @__PURE__ */ new Spares(() => new SessionOutputBuffer(CAPACITY));

/** How much a peer must take within each timeout. */
const STEP = 262144;

/** The most to write at once, since Node tells of no progress within a write. */
const MAX_WRITE = 1048576;

/** The most that Linux buffers for a socket by default. */
const SYSTEM_BUFFER = 4194304;

/** The way out of a connection: what is queued for the transport, and the one write that is under way. */
export class Outbox {
  /** The number of bytes that the transport has taken. */
  sent = 0;
  /** Why the transport takes no more. The connection stays open, since the peer may have answered before it left. */
  writeError: BrokenTransportError | undefined;
  #transport: Transport;
  #buffer: SessionOutputBuffer | undefined;
  #borrows: boolean;
  /** How long the peer may take over each step of the output. */
  timeout: number;
  #wait: TimedWait | undefined;
  #written = 0;
  /** The caller's own bytes, which follow the buffer. */
  #lent: Uint8Array | undefined;
  /** The size of the write that is under way. */
  #writing = 0;
  /** How much had been sent when the clock last started. */
  #progressMark = 0;
  /** Why nothing more is written. */
  #stopped: Stopped | undefined;

  /** With `borrows`, the buffer is one that other connections use while this one has nothing to send. */
  constructor(transport: Transport, timeout: number, borrows: boolean) {
    this.#borrows = borrows;
    this.#transport = transport;
    this.timeout = timeout;
  }

  /** What is queued, from `#written` on. It may be another buffer after each `shrink`. */
  get buffer(): SessionOutputBuffer {
    return this.#buffer ??= this.#borrows ? spares.take() : new SessionOutputBuffer(CAPACITY);
  }

  /** The number of bytes that are queued or being written. */
  get length(): number {
    return (this.#buffer?.length ?? 0) - this.#written + (this.#lent?.length ?? 0);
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
      const length = this.#buffer?.length ?? 0;
      const lent = this.#lent && viewOf(this.#lent, 0, Math.min(this.#lent.length, MAX_WRITE));
      if (length > 0) this.#write(viewOf(this.buffer.array, this.#written, length - this.#written), lent);
      else if (lent) this.#write(lent, undefined);
      else return true;
    }
    return false;
  }

  /** Calls back once the output has left, after a `flush` that gave false. */
  awaitFlush(resolve: () => void, reject: (error: unknown) => void): void {
    this.#progressMark = this.sent;
    this.#drain.start(this.#allowance, "the peer to read", resolve, reject);
    if (this.#stopped) this.#drain.stop(this.#stopped);
  }

  /** Writes no more of what was lent. */
  recall(): void {
    this.#lent = undefined;
    if (this.flush()) this.#wait?.resolve();
  }

  /** Tells the peer that nothing more will be written. */
  closeWrite(timeout: number): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#drain.start(timeout, "the peer to read", resolve, reject);
      Promise.resolve().then(() => this.#transport.closeWrite?.()).then(
        () => this.#drain.resolve(),
        (error) => this.#onError(error),
      );
    });
  }

  /** Lets go of the memory that a large message needed, and of any that is borrowed. */
  shrink(): void {
    const buffer = this.#buffer;
    if (!buffer?.isEmpty) return;
    const isLarge = buffer.capacity > 4 * CAPACITY;
    if (this.#borrows && !isLarge) spares.give(buffer);
    if (this.#borrows || isLarge) this.#buffer = undefined;
  }

  stop(stopped: Stopped): void {
    this.#stopped = stopped;
    this.#wait?.stop(stopped);
  }

  /** The wait for the peer to read. A socket that takes each write at once never needs one. */
  get #drain(): TimedWait {
    return this.#wait ??= new TimedWait(!this.#transport.ref);
  }

  /** The system says nothing until a third of its buffer is free, so a peer is given the time to take that much too. */
  get #allowance(): number {
    return this.timeout * (1 + Math.max(Math.min(this.offered, SYSTEM_BUFFER) / 3, this.#writing) / STEP);
  }

  #write(bytes: Uint8Array, following: Uint8Array | undefined): void {
    const transport = this.#transport;
    this.#writing = bytes.length;
    try {
      if (!(transport instanceof PushTransport)) {
        transport.write(bytes).then((count) => this.#onWritten(count), (error) => this.#onError(error));
      } else if (following && transport.sendBoth) {
        this.#writing += following.length;
        if (transport.sendBoth(bytes, following, (error) => this.#onSent(error))) this.#advance(this.#writing);
      } else if (transport.send(bytes, (error) => this.#onSent(error))) {
        this.#advance(bytes.length);
      }
    } catch (error) {
      this.#onError(error);
    }
  }

  #advance(count: number): void {
    this.#writing = 0;
    this.sent += count;
    this.#written += count;
    const beyond = this.#written - this.buffer.length;
    if (beyond < 0) return;
    this.buffer.length = this.#written = 0;
    const lent = this.#lent;
    if (lent) this.#lent = beyond < lent.length ? viewOf(lent, beyond, lent.length - beyond) : undefined;
  }

  #onSent(error?: unknown): void {
    if (!error) return this.#onWritten(this.#writing);
    // Part of a write that took time may have left.
    this.sent += this.#writing;
    this.#onError(error);
  }

  #onWritten(count: number): void {
    try {
      this.#advance(checkRange("the result of a write", count, 1, this.#writing));
    } catch (error) {
      return this.#onError(error);
    }
    if (this.flush()) this.#wait?.resolve();
    else if (this.sent - this.#progressMark >= STEP) {
      this.#progressMark = this.sent;
      this.#drain.extend(this.#allowance);
    }
  }

  #onError(error: unknown): void {
    this.#writing = 0;
    if (!this.#stopped) this.stop({ failure: this.writeError = broken(error) });
  }
}
