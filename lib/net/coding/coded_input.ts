import type { ChunkIterator } from "../../entity/chunks.ts";
import { ProtocolError } from "../../errors.ts";
import { EMPTY, joinChunks, viewOf } from "../../internal/bytes.ts";

/** The bytes of a coded body, which a decoder looks at before it takes them. */
export class CodedInput {
  #source: ChunkIterator;
  #coding: string;
  #held: Uint8Array = EMPTY;

  constructor(source: ChunkIterator, coding: string) {
    this.#source = source;
    this.#coding = coding;
  }

  /** Gives what has arrived, having waited for `count` bytes. It gives fewer only at the end. */
  async peek(count = 1): Promise<Uint8Array> {
    while (this.#held.length < count) {
      const { done, value } = await this.#source.next();
      if (done) break;
      this.#held = this.#held.length === 0 ? value : joinChunks([this.#held, value]);
    }
    return this.#held;
  }

  /** Like `peek`, for bytes that must come. */
  async expect(count = 1): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    if (bytes.length < count) throw this.cutShort();
    return bytes;
  }

  /** Tells whether these bytes come next, or as many of them as the input still has, if it has any. */
  async startsWith(magic: readonly number[]): Promise<boolean> {
    const bytes = await this.peek(magic.length);
    return bytes.length > 0 && magic.every((byte, at) => at >= bytes.length || bytes[at] === byte);
  }

  /** Drops bytes that were peeked at. */
  skip(count: number): void {
    this.#held = viewOf(this.#held, count, this.#held.length - count);
  }

  /** Takes a field of `count` bytes. */
  async take(count: number): Promise<Uint8Array> {
    const bytes = viewOf(await this.expect(count), 0, count);
    this.skip(count);
    return bytes;
  }

  /** Takes `count` bytes as they arrive, without holding them all. */
  async *pieces(count: number): AsyncGenerator<Uint8Array, undefined> {
    while (count > 0) {
      const piece = await this.take(Math.min(count, (await this.expect()).length));
      count -= piece.length;
      yield piece;
    }
  }

  /** Drops `count` bytes as they arrive. */
  async discard(count: number): Promise<void> {
    for await (const _ of this.pieces(count));
  }

  cutShort(): ProtocolError {
    return this.fault("it is cut short");
  }

  fault(reason: string): ProtocolError {
    return new ProtocolError(`Cannot decode the body as ${this.#coding}: ${reason}`, { status: 502 });
  }
}

/** Reads an unsigned number, whose low byte comes first in both gzip and zstd. */
export function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}
