import type { Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import { Queue } from "../../internal/queue.ts";

/** The usual length of the kernel's own backlog. */
export const MAX_WAITING = 511;

/** How long to pause after a failed accept, such as for lack of file descriptors. */
export const ACCEPT_PAUSE = 50;

/** Node and Bun accept connections unasked, so those beyond a server's cap wait here, as they would in the kernel. */
export class Backlog {
  #waiting = new Queue<Transport>();
  #failure: Error | undefined;
  #isClosed = false;
  #wake = ignore;

  /** Lets a connection wait, or closes it if too many do. */
  admit(transport: Transport): void {
    if (this.#isClosed || this.#waiting.length >= MAX_WAITING) return transport.close();
    this.#waiting.push(transport);
    this.#wake();
  }

  /** Makes the next `accept` fail. */
  fail(error: Error): void {
    this.#failure = error;
    this.#wake();
  }

  /** Waits for a connection; `null` once the backlog is closed. */
  async accept(): Promise<Transport | null> {
    while (!this.#isClosed) {
      const error = this.#failure;
      this.#failure = undefined;
      if (error) throw error;
      if (this.#waiting.length > 0) return this.#waiting.shift()!;
      await new Promise<void>((resolve) => this.#wake = resolve);
    }
    return null;
  }

  close(): void {
    this.#isClosed = true;
    while (this.#waiting.length > 0) this.#waiting.shift()!.close();
    this.#wake();
  }
}
