import type { CharsetCodec } from "../encoding/charset.ts";
import type { HeldBytes } from "./held_bytes.ts";
import { CR, endOfLines, LF } from "./line_ends.ts";

/** The most bytes that are decoded at once. A line that is kept may keep the text of its whole batch in memory. */
const BATCH_SIZE = 16384;

/** The most input that passes without a batch, after batches that were of no use. */
const MAX_PAUSE = 16777216;

const LONE_CR = /\r(?!\n)/g;

/**
 * Decodes many lines at once, which is several times faster than decoding each, and gives them one by one.
 *
 * It is only a shortcut. Where a line is too long, malformed or incomplete it gives nothing, and the caller reads that
 * line by itself.
 *
 * @internal
 */
export class LineBatch {
  /** The index after the end mark of the line that was just given. */
  lineEnd = 0;
  #held: HeldBytes;
  #codec: CharsetCodec;
  #endsAtCr: boolean;
  /** Whole lines, each of which ends with LF or CRLF. */
  #text = "";
  /** Whether each code unit of the text came from one code unit of the input. */
  #isOneToOne = false;
  // Where the next line starts, in the text and in the whole input.
  #index = 0;
  #position = 0;
  // Lines between other data waste a batch. After each such batch we pause for twice as many bytes.
  #pause = 0;
  #pausedUntil = 0;

  /** Lines end at LF and CRLF, and with `endsAtCr` also at a CR alone. */
  constructor(held: HeldBytes, codec: CharsetCodec, endsAtCr: boolean) {
    this.#held = held;
    this.#codec = codec;
    this.#endsAtCr = endsAtCr;
  }

  /** Gives the line that starts at the index `at` and ends before the index `end`, and sets `lineEnd`. */
  lineAt(at: number, end: number): string | undefined {
    const { origin } = this.#held;
    const isNext = origin + at === this.#position && this.#index < this.#text.length;
    if (!isNext && !this.#decode(at, end)) return undefined;
    const text = this.#text;
    const from = this.#index;
    const lf = text.indexOf("\n", from);
    const hasCr = lf > from && text.charCodeAt(lf - 1) === CR;
    const lineEnd = this.#isOneToOne
      ? at + (lf + 1 - from) * this.#codec.unitSize
      : this.#findUtf8End(at + lf - from, end, this.#endsAtCr && !hasCr ? CR : LF);
    if (lineEnd > end) return undefined;
    this.#index = lf + 1;
    this.#position = origin + (this.lineEnd = lineEnd);
    return text.slice(from, hasCr ? lf - 1 : lf);
  }

  /** A line has at least as many bytes as code units, so the search starts where its end would be in ASCII. */
  #findUtf8End(at: number, end: number, otherMark: number): number {
    const { bytes } = this.#held;
    while (at < end && bytes[at] !== LF && bytes[at] !== otherMark) at++;
    return at + 1;
  }

  /** Starts a new batch at the index `at`, if it can. */
  #decode(at: number, end: number): boolean {
    const { bytes, origin } = this.#held;
    const codec = this.#codec;
    if (this.#index < this.#text.length) return this.#startPause(origin + at);
    if (origin + at < this.#pausedUntil) return false;
    if (this.#text !== "") this.#pause = 0;
    const size = endOfLines(this.#held, at, Math.min(end, at + BATCH_SIZE), codec, this.#endsAtCr) - at;
    if (size === 0) return end - at >= BATCH_SIZE && this.#startPause(origin + at);
    let text;
    try {
      text = codec.read(bytes, at, size, origin + at);
    } catch {
      return this.#startPause(origin + at);
    }
    this.#isOneToOne = text.length * codec.unitSize === size;
    if (!this.#isOneToOne && codec.name !== "utf-8") return this.#startPause(origin + at);
    this.#text = this.#endsAtCr && text.includes("\r") ? text.replace(LONE_CR, "\n") : text;
    this.#index = 0;
    this.#position = origin + at;
    return true;
  }

  #startPause(position: number): false {
    this.#text = "";
    this.#pause = Math.min(2 * this.#pause + BATCH_SIZE, MAX_PAUSE);
    this.#pausedUntil = position + this.#pause;
    return false;
  }
}
