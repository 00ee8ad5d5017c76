import type { HttpMessageWriter } from "../codec/message_writer.ts";
import { Serializer } from "../codec/serializer.ts";
import type { ChunkIterator } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { bytesInMemory } from "../entity/memory_entity.ts";
import { refusal } from "../header/syntax.ts";
import { viewOf } from "../internal/bytes.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { BrokenTransportError, type Channel } from "./channel.ts";

/** The most content that is buffered, and so the step by which the write timeout measures progress. */
const PIECE_SIZE = 65536;

/** Sends messages over a channel, pulling each body no faster than the peer reads it. */
export class Sender {
  /** Whether only a close can end the body that was sent last. */
  endsWithClose = false;
  /** What the source of a body failed with. In a proxy that can be another connection's broken transport. */
  sourceError: unknown;
  #channel: Channel;
  #timeout: number;
  #serializer = new Serializer();
  #source: ChunkIterator | undefined;
  #stopped = false;

  constructor(channel: Channel, timeout: number) {
    this.#channel = channel;
    this.#timeout = timeout;
  }

  /** Whether a message has been begun and not all been queued. */
  get isSending(): boolean {
    return this.#serializer.framing !== undefined;
  }

  /** Queues a head, or throws having queued nothing. */
  request(request: BasicHttpRequest, writer?: HttpMessageWriter<BasicHttpRequest>): void {
    const { length } = this.#openOutput();
    this.#serializer.request(request, this.#channel.output, writer);
    const { framing } = this.#serializer;
    this.#checkEntity(request.entity, framing === "none" || framing === "tunnel" ? 0 : framing, length);
  }

  /** Queues a head, or throws having queued nothing. */
  response(response: BasicHttpResponse, method: string, writer?: HttpMessageWriter<BasicHttpResponse>): void {
    const { length } = this.#openOutput();
    this.#serializer.response(response, method, this.#channel.output, writer);
    this.#checkEntity(response.entity, this.#serializer.framing, length);
    this.endsWithClose = this.#serializer.framing === "until-close";
  }

  flush(): Promise<void> {
    return this.#channel.flush(this.#timeout);
  }

  /**
   * Sends what is queued and the body that the head declared; a small body in memory shares one write with its head.
   */
  async body(entity: HttpEntity | null): Promise<void> {
    try {
      if (this.isSending) {
        const bytes = entity && bytesInMemory(entity);
        if (bytes && bytes.length <= PIECE_SIZE) this.#serializer.data(bytes, this.#channel.output);
        else if (entity) await (bytes ? this.#write(bytes) : this.#stream(entity));
        if (this.#stopped) return this.#channel.checkOpen();
        const trailers = entity && this.#serializer.framing === "chunked" ? entity.trailers : [];
        this.#serializer.end(trailers, this.#channel.output);
      }
      await this.flush();
    } catch (error) {
      this.#channel.checkOpen();
      if (this.#stopped) return;
      // Closing without the rest, or the last chunk, is the only way to tell the peer that the body is not whole.
      if (error === this.sourceError || !(error instanceof BrokenTransportError)) this.#channel.shutdown(error);
      throw error;
    } finally {
      if (entity && !entity.isRepeatable) entity.close();
    }
  }

  /** Gives up the body that is being sent, for good. */
  stop(): void {
    this.#stopped = true;
    this.#source?.return();
  }

  #openOutput(): { length: number } {
    this.#channel.checkOpen();
    this.#channel.unpark();
    return this.#channel.output;
  }

  /** Takes the head back if it misstates the length of the entity, and ends the message if it declares no content. */
  #checkEntity(entity: HttpEntity | null, declared: unknown, outputLength: number): void {
    const actual = entity?.contentLength;
    if (
      typeof declared === "number" && actual !== undefined && actual !== declared && (actual >= 0 || declared === 0)
    ) {
      this.#channel.output.length = outputLength;
      this.#serializer = new Serializer();
      throw refusal(
        `a head that declares ${declared} bytes for an entity of ${actual < 0 ? "unknown length" : actual}`,
      );
    }
    if (!this.#serializer.owesBody) this.#serializer.end([], this.#channel.output);
  }

  async #stream(entity: HttpEntity): Promise<void> {
    const source = this.#source = entity[Symbol.asyncIterator]();
    try {
      // The first piece may be long in coming, as with server-sent events, and the head must not wait for it.
      await this.flush();
      while (!this.#stopped) {
        const { done, value } = await source.next().catch((error) => Promise.reject(this.sourceError = error));
        if (done || this.#stopped) break;
        await this.#write(value);
      }
    } finally {
      this.#source = undefined;
      source.return();
    }
  }

  async #write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length && !this.#stopped; at += PIECE_SIZE) {
      this.#serializer.data(viewOf(bytes, at, Math.min(bytes.length - at, PIECE_SIZE)), this.#channel.output);
      // The last counted bytes wait for the source to end, so that one that is too long never looks whole.
      if (this.#serializer.owesBody) await this.flush();
    }
  }
}
