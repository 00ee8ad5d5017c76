import { IllegalStateError } from "../buffer/errors.ts";
import type { MessageDecoder } from "../codec/decoder.ts";
import type { Header } from "../header/header.ts";
import { joinChunks } from "../internal/bytes.ts";
import type { HttpMessage } from "../message/message.ts";
import type { Channel } from "./channel.ts";

/** What a connection does as a body is read. */
export interface BodyOwner {
  /** How long to wait, in total, for each `step` bytes. */
  readonly timeout: number;
  readonly step: number;
  /** Called before the first read. */
  onStart?(): void;
  /** Called when some of the body has left the input buffer, and more is to come. */
  onProgress?(): void;
  /** Called when the last of the body has left the input buffer, which may then be reused. */
  onEnd(): void;
  onError(error: unknown): void;
  /** Called when the user gives up a body that has not all arrived. */
  onAbandon?(): void;
}

/** What an array costs beside its bytes, roughly. */
const ARRAY_COST = 256;

/** A reader that asks for nothing for this many milliseconds after the response only wanted the first bytes. */
const RESUME_TIME = 2000;

const SCRATCH_SIZE = 16384;
let scratch: ArrayBuffer | undefined;

/** Pulls one body from a connection, no faster than it is asked for. */
export class BodyReader {
  /** What the user has done with the body. Where it stands on the wire is the exchange's to know. */
  use: "unread" | "reading" | "abandoned" = "unread";
  /** The fields after the content, which are known once it has all left the connection. */
  trailers: readonly Header[] | undefined;
  /** The number of bytes of content taken from the connection so far. */
  length = 0;
  #channel: Channel;
  #decoder: MessageDecoder<HttpMessage>;
  #owner: BodyOwner;
  /** Content that has left the connection before the user asked for it. */
  #early: Uint8Array[] | null = null;
  #earlyCost = 0;
  /** Whether `followRead` waits for the user to take that content. */
  #isHeldUp = false;
  /** The wait for the peer, which a read and `followRead` share. */
  #waiting: Promise<void> | undefined;
  /** How often the user has asked for content. */
  #reads = 0;
  #waited = 0;
  #stepEnd: number;

  /** Starts on the body of the head just decoded. */
  constructor(channel: Channel, decoder: MessageDecoder<HttpMessage>, owner: BodyOwner) {
    this.#channel = channel;
    this.#decoder = decoder;
    this.#owner = owner;
    this.#stepEnd = channel.input.offset + owner.step;
  }

  /** Whether all of the body has left the connection. */
  get isComplete(): boolean {
    return this.trailers !== undefined;
  }

  /** Whether the user has yet to be given some of it. */
  get hasMore(): boolean {
    return !this.isComplete || this.#early !== null;
  }

  /** Whether somebody is waiting for more of it. */
  get isAwaited(): boolean {
    return this.#waiting !== undefined;
  }

  /** Gives all the content that has arrived, after waiting for some, for the caller to keep; `null` at the end. */
  async read(): Promise<Uint8Array | null> {
    this.#reads++;
    if (this.use === "unread") {
      this.use = "reading";
      this.#owner.onStart?.();
    }
    for (;;) {
      if (this.use === "abandoned") {
        throw new IllegalStateError("Cannot read a body that was closed, or whose exchange is over");
      }
      const bytes = this.#early ? joined(this.#takeEarly()!) : this.#takeArrived();
      if (bytes || this.isComplete) return bytes;
      await this.#wait();
    }
  }

  /**
   * Takes a short counted body that has all arrived and is unread, in memory that is valid until the next such call.
   *
   * An array of its own would cost a microsecond in Deno.
   */
  takeWhole(maxLength: number): Uint8Array | undefined {
    const { framing } = this.#decoder;
    if (this.use !== "unread" || this.length > 0 || this.isComplete || typeof framing !== "number") return undefined;
    if (framing > Math.min(maxLength, SCRATCH_SIZE, this.#channel.input.length)) return undefined;
    this.use = "reading";
    const memory = scratch ?? new ArrayBuffer(SCRATCH_SIZE);
    const bytes = new Uint8Array(memory, 0, framing);
    bytes.set(this.#decode()[0]);
    // Whoever hears of the end may read another body.
    scratch = undefined;
    this.#owner.onEnd();
    scratch = memory;
    return bytes;
  }

  /** Moves what has arrived into memory, which frees the connection if that is all of it. */
  preload(): void {
    if (this.use !== "abandoned" && !this.#early) this.#keepEarly(this.#tryTake());
  }

  /**
   * Waits while a read that has begun goes on, until the body has left the connection or the read is given up.
   *
   * It holds up to `maxAhead` bytes for a slow reader, so a reader that has stopped near the end delays nobody.
   * With more to come, it gives up on a reader that takes nothing in time.
   */
  async followRead(maxAhead: number): Promise<void> {
    const { timeout } = this.#owner;
    const readsBefore = this.#reads;
    while (this.use === "reading" && !this.isComplete) {
      if (this.#earlyCost > maxAhead) {
        const hasResumed = this.#reads > readsBefore;
        if (!await this.#awaitReader(hasResumed ? timeout : Math.min(timeout, RESUME_TIME))) return;
        continue;
      }
      this.#keepEarly(this.#takeArrived());
      if (!this.isComplete) await this.#wait();
    }
  }

  /** Gives up the rest. If that has all arrived, the connection is as good as after a full read. */
  abandon(): void {
    if (this.use === "abandoned" || !this.hasMore) return;
    this.use = "abandoned";
    this.#takeEarly();
    this.#tryTake();
    if (!this.isComplete) this.#owner.onAbandon?.();
  }

  /** Drops the rest, and tells whether it ended within `maxLength` more bytes on the wire. */
  async discard(maxLength: number): Promise<boolean> {
    const end = this.#channel.input.offset + maxLength;
    this.abandon();
    while (!this.isComplete) {
      if (this.#channel.input.offset > end) return false;
      await this.#wait();
      this.#takeArrived();
    }
    return true;
  }

  #keepEarly(bytes: Uint8Array | null): void {
    if (!bytes) return;
    (this.#early ??= []).push(bytes);
    this.#earlyCost += bytes.length + ARRAY_COST;
    // A read may be waiting for the very input that was taken here.
    if (this.#waiting) this.#channel.reads.resolve();
  }

  #takeEarly(): Uint8Array[] | null {
    const pieces = this.#early;
    this.#early = null;
    this.#earlyCost = 0;
    if (this.#isHeldUp) this.#channel.reads.resolve();
    return pieces;
  }

  /** Tells whether the user came in time. It borrows the channel's wait, which a shutdown ends, but starts no read. */
  #awaitReader(timeout: number): Promise<boolean> {
    this.#channel.checkOpen();
    this.#isHeldUp = true;
    return new Promise<boolean>((resolve) =>
      this.#channel.reads.start(timeout, "the handler to read", () => resolve(true), () => resolve(false))
    ).finally(() => this.#isHeldUp = false);
  }

  #tryTake(): Uint8Array | null {
    try {
      return this.#takeArrived();
    } catch {
      // The owner has been told, and a later read fails in the same way.
      return null;
    }
  }

  #takeArrived(): Uint8Array | null {
    if (this.isComplete) return null;
    const pieces = this.#decode();
    const bytes = pieces.length === 0 || this.use === "abandoned" ? null : this.#keep(pieces);
    if (this.isComplete) this.#owner.onEnd();
    else this.#owner.onProgress?.();
    return bytes;
  }

  /** Gives the content that has arrived, as views of the input buffer. */
  #decode(): Uint8Array[] {
    const channel = this.#channel;
    const pieces = [];
    try {
      // What the peer sent before it left still counts, but an end that follows a reset does not.
      const isSalvageable = channel.isBroken && this.#decoder.framing !== "until-close";
      if (!isSalvageable) channel.checkOpen();
      for (let event; !this.isComplete && (event = this.#decoder.next());) {
        if (event.type === "data") {
          pieces.push(event.bytes);
          this.length += event.bytes.length;
        } else if (event.type === "end") {
          this.trailers = event.trailers;
        }
      }
    } catch (error) {
      // A decoder throws again when it is next asked, so the content before the fault can go first.
      if (pieces.length > 0 && this.use !== "abandoned") return pieces;
      this.#owner.onError(error);
      throw error;
    }
    return pieces;
  }

  #keep(pieces: Uint8Array[]): Uint8Array {
    return pieces.length === 1 ? this.#channel.input.handOver(pieces[0]) : joinChunks(pieces);
  }

  #wait(): Promise<void> {
    return this.#waiting ??= this.#awaitPeer();
  }

  /** Only time spent waiting for the peer counts against it, never the time that a slow reader takes. */
  async #awaitPeer(): Promise<void> {
    const received = this.#channel.input.metrics.bytesTransferred;
    if (received >= this.#stepEnd) {
      this.#stepEnd = received + this.#owner.step;
      this.#waited = 0;
    }
    const start = performance.now();
    try {
      await this.#channel.read(this.#owner.timeout - this.#waited, "more of the body");
    } catch (error) {
      this.#owner.onError(error);
      throw error;
    } finally {
      this.#waiting = undefined;
    }
    this.#waited += performance.now() - start;
  }
}

function joined(pieces: Uint8Array[]): Uint8Array {
  return pieces.length === 1 ? pieces[0] : joinChunks(pieces);
}

/** Tells whether a body follows the head just decoded, even an empty one. */
export function hasBody({ framing }: MessageDecoder<HttpMessage>): boolean {
  return framing !== "none" && framing !== "tunnel";
}

/** Starts on the body of the head just decoded, if it has one. Without one, or with an empty one, the message ends. */
export function openBody(
  channel: Channel,
  decoder: MessageDecoder<HttpMessage>,
  owner: BodyOwner | undefined,
): BodyReader | undefined {
  const { framing } = decoder;
  const reader = owner && hasBody(decoder) ? new BodyReader(channel, decoder, owner) : undefined;
  if (!reader || framing === 0) decoder.next();
  if (reader && framing === 0) reader.trailers = [];
  return reader;
}
