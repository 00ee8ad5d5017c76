import { IllegalStateError } from "../buffer/errors.ts";
import type { MessageDecoder } from "../codec/decoder.ts";
import type { Header } from "../header/header.ts";
import { copyOf } from "../internal/bytes.ts";
import type { HttpMessage } from "../message/message.ts";
import type { Channel } from "./channel.ts";

/** What a connection does as a body is read. */
export interface BodyOwner {
  /** How long to wait, in total, for each `step` bytes. */
  readonly timeout: number;
  readonly step: number;
  /** Called before the first read. */
  onStart?(): void;
  onEnd?(): void;
  onError(error: unknown): void;
  /** Called when the user gives up a body that has not all arrived. */
  onAbandon?(): void;
}

/** Pulls one body from a connection, no faster than it is asked for. */
export class BodyReader {
  isComplete = false;
  trailers: readonly Header[] = [];
  /** The number of bytes of content taken so far. */
  length = 0;
  #channel: Channel;
  #decoder: MessageDecoder<HttpMessage>;
  #owner: BodyOwner;
  #started = false;
  #abandoned = false;
  #waited = 0;
  #stepEnd: number;

  private constructor(channel: Channel, decoder: MessageDecoder<HttpMessage>, owner: BodyOwner) {
    this.#channel = channel;
    this.#decoder = decoder;
    this.#owner = owner;
    this.#stepEnd = channel.input.offset + owner.step;
  }

  /** Starts on the body of the head just decoded, if it has one. An empty one is complete at once. */
  static open(channel: Channel, decoder: MessageDecoder<HttpMessage>, owner: BodyOwner): BodyReader | undefined {
    const { framing } = decoder;
    if (framing === "none" || framing === "tunnel") return void decoder.next();
    const reader = new BodyReader(channel, decoder, owner);
    if (framing === 0) reader.#takeArrived();
    return reader;
  }

  /** Gives a copy of all the content that has arrived, after waiting for some; `null` at the end. */
  async read(): Promise<Uint8Array | null> {
    if (!this.#started && !this.#abandoned) this.#owner.onStart?.();
    this.#started = true;
    for (;;) {
      if (this.#abandoned) throw new IllegalStateError("Cannot read a body that was closed, or whose exchange is over");
      if (this.isComplete) return null;
      const pieces = this.#takeArrived();
      const bytes = pieces.length > 0 ? concat(pieces) : null;
      // The pieces lie in the input buffer, which the owner may reuse as soon as it hears of the end.
      if (this.isComplete) this.#owner.onEnd?.();
      if (bytes || this.isComplete) return bytes;
      await this.#wait();
    }
  }

  /** Gives up the rest. If that has all arrived, the connection is as good as after a full read. */
  abandon(): void {
    if (this.#abandoned || this.isComplete) return;
    this.#abandoned = true;
    try {
      this.#takeArrived();
    } catch {
      // The owner has been told.
    }
    if (this.isComplete) this.#owner.onEnd?.();
    else this.#owner.onAbandon?.();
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

  #takeArrived(): Uint8Array[] {
    const pieces = [];
    try {
      this.#channel.checkOpen();
      for (let event; !this.isComplete && (event = this.#decoder.next());) {
        if (event.type === "data") {
          pieces.push(event.bytes);
          this.length += event.bytes.length;
        } else if (event.type === "end") {
          this.trailers = event.trailers;
          this.isComplete = true;
        }
      }
    } catch (error) {
      // A decoder throws again when it is next asked, so the content before the fault can go first.
      if (pieces.length > 0 && !this.#abandoned) return pieces;
      this.#owner.onError(error);
      throw error;
    }
    return pieces;
  }

  /** Only time spent waiting for the peer counts against it, never that which a slow reader takes. */
  async #wait(): Promise<void> {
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
    }
    this.#waited += performance.now() - start;
  }
}

function concat(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return copyOf(pieces[0]);
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
