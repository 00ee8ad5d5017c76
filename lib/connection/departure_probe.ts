import type { Channel } from "./channel.ts";

/**
 * The pause before each probe, in milliseconds. The later probes are for a peer that is far away.
 *
 * There are only seven, because many parsers take at most 16 digits as the size of a chunk.
 */
const PAUSES = [1, 0, 4, 15, 60, 240, 1000];

const ZERO = /* @__PURE__ */ Uint8Array.of(0x30);

/**
 * Finds out whether a peer that has closed its sending side is still there, while a chunked body is quiet.
 *
 * Only a write can show that: a peer that has gone answers it with a reset, and the next write fails. So each probe
 * writes a leading zero of the next chunk's size, which changes nothing in the body (RFC 9112, section 7.1).
 */
export class DepartureProbe {
  #channel: Channel;
  #reason: unknown;
  #count = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** If the peer has gone, the channel shuts down with `reason`. */
  constructor(channel: Channel, reason: unknown) {
    this.#channel = channel;
    this.#reason = reason;
  }

  /** Goes on probing. Until `pause` is called, the output must stay between two chunks. */
  resume(): void {
    if (this.#timer !== undefined || this.#count === PAUSES.length) return;
    const timer = setTimeout(() => this.#probe(timer), PAUSES[this.#count]);
    this.#timer = timer;
  }

  pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  async #probe(timer: unknown): Promise<void> {
    try {
      do {
        this.#count++;
        this.#channel.outbox.buffer.write(ZERO);
        await this.#channel.drain();
        if (this.#timer !== timer) return;
      } while (PAUSES[this.#count] === 0);
    } catch {
      return this.#channel.shutdown(this.#reason);
    }
    this.#timer = undefined;
    this.resume();
  }
}
