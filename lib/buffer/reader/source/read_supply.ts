import { EMPTY, viewOf } from "../../../internal/bytes.ts";
import { checkRange } from "../../../internal/checks.ts";
import type { Supply } from "./supply.ts";

/** A source that fills the start of `into`, as a socket or a file of Deno and a `FileHandle` of Node do. */
export interface Readable {
  read(into: Uint8Array): number | null | Promise<number | null | { bytesRead: number }>;
  close?(): unknown;
}

/** A source that keeps filling the array that it is given gets a larger array, between these sizes. */
const MIN_READ = 8192;
const MAX_READ = 131072;

/** A source that gives no byte this many times in a row most likely means its end by it. */
const MAX_EMPTY_READS = 100;

/** A synchronous read that takes this many milliseconds has waited for its input. */
const BLOCKING_TIME = 2;

/**
 * Supplies what `read(into)` gives.
 *
 * @internal
 */
export class ReadSupply implements Supply {
  mayBlock = false;
  #source: Readable;
  #into = EMPTY;
  #size: number;
  #hasBlocked = false;

  constructor(source: Readable, firstSize = MIN_READ) {
    this.#source = source;
    this.#size = firstSize;
  }

  async next(): Promise<Uint8Array | null> {
    if (this.#into.length !== this.#size) this.#into = new Uint8Array(this.#size);
    const into = this.#into;
    for (let tries = 0; tries < MAX_EMPTY_READS; tries++) {
      const answer = await this.#read(into);
      if (answer === null || typeof answer === "object" && answer.bytesRead === 0) return null;
      const count = typeof answer === "object" ? answer.bytesRead : answer;
      checkRange("the result of read(into)", count, 0, into.length);
      if (count === into.length) this.#size = Math.min(2 * count, MAX_READ);
      if (count > 0) return viewOf(into, 0, count);
    }
    throw new TypeError(`Cannot read from a source that gave 0 bytes ${MAX_EMPTY_READS} times: give null at the end`);
  }

  close(): unknown {
    return this.#source.close?.();
  }

  /** Goes back to small reads, since after a seek often only a header is read. */
  startSmall(): void {
    this.#size = MIN_READ;
  }

  #read(into: Uint8Array): ReturnType<Readable["read"]> {
    const start = performance.now();
    const answer = this.#source.read(into);
    if (typeof answer === "number") {
      this.#hasBlocked ||= performance.now() - start >= BLOCKING_TIME;
      this.mayBlock = this.#hasBlocked && answer < into.length;
    }
    return answer;
  }
}
