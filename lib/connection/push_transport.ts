import { ConnectionClosedError } from "../errors.ts";
import { ignore } from "../internal/abort.ts";
import { Queue } from "../internal/queue.ts";
import { chunkReader, type Transport } from "./transport.ts";

/** Describes the use of a socket that is gone. */
export function closedError(): ConnectionClosedError {
  return new ConnectionClosedError("The socket is closed");
}

/**
 * A transport over a socket that announces its input, as those of Node and Bun do.
 *
 * A connection drives it through `whenReadable`, `take` and `send`, which need no promise. `read` and `write` serve
 * everybody else.
 */
export abstract class PushTransport implements Transport {
  #chunks = new Queue<Uint8Array>();
  /** What follows the chunks. The first word counts: a socket that has ended cleanly is closed later too. */
  #ending: "end" | "closed" | { error: unknown } | undefined;
  #wake = ignore;
  #isPaused = false;
  #read: Transport["read"] | undefined;

  /**
   * Starts to write all of `bytes`, and tells whether that is done already; it throws if the socket takes none.
   *
   * After `false`, `bytes` must stay as they are until `done` is called.
   */
  abstract send(bytes: Uint8Array, done: (error?: unknown) => void): boolean;

  /** Like `send`, for two arrays in one system call, where the socket can do that without a copy. */
  sendBoth?(first: Uint8Array, second: Uint8Array, done: (error?: unknown) => void): boolean;

  abstract close(): void;

  /** Closes in the middle of a response. Where a close can vouch for what came before, as in TLS, this one must not. */
  drop(): void {
    this.close();
  }

  /** Calls `wake` once there is something to take, but never from within this call. It replaces an earlier `wake`. */
  whenReadable(wake: () => void): void {
    this.#wake = wake;
    if (this.#chunks.length > 0 || this.#ending) queueMicrotask(() => this.#notify());
    else if (this.#isPaused) this.#setPaused(false);
  }

  /** Gives the next chunk, which the caller may keep, or `null` at the end. */
  take(): Uint8Array | null {
    const chunk = this.#chunks.shift();
    if (chunk || this.#ending === "end") return chunk ?? null;
    throw typeof this.#ending === "object" ? this.#ending.error : closedError();
  }

  read(into: Uint8Array): Promise<number | null> {
    this.#read ??= chunkReader(() =>
      new Promise<void>((resolve) => this.whenReadable(resolve)).then(() => this.take())
    );
    return this.#read(into);
  }

  write(bytes: Uint8Array): Promise<number> {
    return new Promise((resolve, reject) => {
      const done = (error?: unknown) => error ? reject(error) : resolve(bytes.length);
      if (this.send(bytes, done)) done();
    });
  }

  /** Takes in a chunk whose memory the socket will not use again. */
  received(chunk: Uint8Array): void {
    // A reader that keeps up takes each chunk before the next comes, and so never pays for a pause.
    if (this.#chunks.length > 0) this.#setPaused(true);
    this.#chunks.push(chunk);
    this.#notify();
  }

  /** Notes that the peer has sent its last byte. */
  ended(): void {
    this.#ending ??= "end";
    this.#notify();
  }

  /** Notes that no more input will come, though the peer never said so. */
  failed(error: unknown): void {
    this.#ending ??= { error };
    this.#notify();
  }

  /** Notes that the socket is gone, which is a failure unless its input had ended. */
  closed(): void {
    this.#ending ??= "closed";
    this.#notify();
  }

  /** Stops the socket from announcing input, or lets it again. */
  protected abstract pauseInput(isPaused: boolean): void;

  #setPaused(isPaused: boolean): void {
    this.pauseInput(this.#isPaused = isPaused);
  }

  #notify(): void {
    if (this.#chunks.length === 0 && !this.#ending) return;
    const wake = this.#wake;
    this.#wake = ignore;
    wake();
  }
}
