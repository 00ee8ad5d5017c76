import { IllegalStateError } from "../buffer/errors.ts";
import { isInterim } from "../codec/framing.ts";
import type { HttpMessageWriter } from "../codec/message_writer.ts";
import { Serializer } from "../codec/serializer.ts";
import type { SessionOutputBuffer } from "../codec/session_output_buffer.ts";
import { type ChunkIterator, giveUp } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { bytesInMemory } from "../entity/memory_entity.ts";
import { refusal } from "../header/syntax.ts";
import { ignore } from "../internal/abort.ts";
import { copyOf, viewOf } from "../internal/bytes.ts";
import { checkBytes } from "../internal/checks.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import type { Channel } from "./channel.ts";
import { DepartureProbe } from "./departure_probe.ts";
import type { Side } from "./exchange.ts";
import { TimedWait } from "./timed_wait.ts";

/** The most content that is copied in order to share a write with a head or a chunk line; more is written in place. */
const MAX_COPIED = 65536;

/** Sends one side's messages over a channel, pulling each body no faster than the peer reads it. */
export class Sender {
  #channel: Channel;
  #side: Side;
  #serializer = new Serializer();
  /** Gives up the source of the body that is being sent. */
  #cancel = ignore;
  /** The wait for the source, once that has a limit. */
  #silence: { wait: TimedWait; timeout: number; reason: unknown } | undefined;
  #probe: DepartureProbe | undefined;
  #isPulling = false;

  constructor(channel: Channel, side: Side) {
    this.#channel = channel;
    this.#side = side;
  }

  /** Queues a head, or throws having queued nothing. */
  request(request: BasicHttpRequest, writer?: HttpMessageWriter<BasicHttpRequest>): void {
    const output = this.#outputForHead();
    const { length } = output;
    const framing = this.#serializer.request(request, output, writer);
    this.#checkEntity(request.entity, framing === "none" || framing === "tunnel" ? 0 : framing, length);
    this.#channel.exchange.startRequest(request);
    if (!this.#serializer.owesBody) this.#end(null);
  }

  /** Queues a head, or throws having queued nothing. */
  response(response: BasicHttpResponse, method: string, writer?: HttpMessageWriter<BasicHttpResponse>): void {
    const output = this.#outputForHead();
    const { length } = output;
    const framing = this.#serializer.response(response, method, output, writer);
    if (isInterim(response)) return;
    this.#checkEntity(response.entity, framing, length);
    this.#channel.exchange.startResponse(framing);
    if (!this.#serializer.owesBody) this.#end(null);
  }

  /**
   * Queues the body that the head declared. It gives a promise only for one that has to be written as it goes.
   *
   * If the body fails, the channel shuts down: closing without the rest, or the last chunk, is the only way to tell the
   * peer that it is not whole.
   */
  body(entity: HttpEntity | null): void | Promise<void> {
    this.#side.on("proceed");
    if (this.#side.state !== "body") return closeIfSpent(entity);
    try {
      const bytes = entity ? bytesInMemory(entity) : undefined;
      if (entity && (!bytes || bytes.length > MAX_COPIED)) return this.#sendGradually(entity, bytes);
      if (bytes) this.#serializer.data(bytes, this.#channel.outbox.buffer);
      this.#end(entity);
    } catch (error) {
      this.#channel.shutdown(error);
      throw error;
    }
  }

  /**
   * From now on, gives up a body whose source is silent for `timeout` milliseconds. The limit can only be lowered.
   *
   * The channel then shuts down with `reason`, by default a `TimeoutError`.
   */
  limitSilence(timeout: number, reason?: unknown): void {
    if (this.#silence && this.#silence.timeout <= timeout) return;
    this.#silence = { wait: this.#silence?.wait ?? new TimedWait(true), timeout, reason };
    if (this.#isPulling) this.#timeSilence();
  }

  /** Shuts the channel down with `reason` if the peer proves to have gone. Only a chunked body can find that out. */
  probePeer(reason: unknown): void {
    if (!this.#side.isInside || this.#serializer.framing !== "chunked") return;
    this.#probe ??= new DepartureProbe(this.#channel, reason);
    if (this.#isPulling) this.#probe.resume();
  }

  /** Gives up the body that is being sent, for good. */
  stop(): void {
    this.#side.on("abandon");
    this.#silence?.wait.stop(this.#channel);
    this.#probe?.pause();
    this.#channel.outbox.recall();
    this.#cancel();
  }

  #outputForHead(): SessionOutputBuffer {
    this.#channel.checkOpen();
    if (this.#side.canStart) return this.#channel.outbox.buffer;
    throw new IllegalStateError(
      this.#side.isInside
        ? "Cannot write a head before the last body has ended"
        : "Cannot write a head: the connection must close after the last message",
    );
  }

  /** Takes the head back if it misstates the length of the entity. */
  #checkEntity(entity: HttpEntity | null, declared: unknown, outputLength: number): void {
    const actual = entity?.contentLength;
    if (typeof declared !== "number" || actual === undefined || actual === declared) return;
    if (actual < 0 && declared > 0) return;
    this.#channel.outbox.buffer.length = outputLength;
    this.#serializer = new Serializer();
    throw refusal(`a head that declares ${declared} bytes for an entity of ${actual < 0 ? "unknown length" : actual}`);
  }

  #end(entity: HttpEntity | null): void {
    this.#probe = undefined;
    const trailers = entity && this.#serializer.framing === "chunked" ? entity.trailers : undefined;
    this.#serializer.end(trailers, this.#channel.outbox.buffer);
    this.#channel.exchange.end(this.#side);
  }

  async #sendGradually(entity: HttpEntity, bytes: Uint8Array | undefined): Promise<void> {
    const channel = this.#channel;
    const { outbox } = channel;
    const { offered } = outbox;
    try {
      await (bytes ? this.#write(bytes) : this.#stream(entity));
      if (this.#side.isInside) this.#end(entity);
      else channel.checkOpen();
    } catch (error) {
      channel.checkOpen();
      if (!this.#side.isInside) return;
      if (error !== outbox.writeError) channel.shutdown(error);
      throw error;
    } finally {
      // A request of which nothing has left can go to another connection, with its body.
      const canResend = this.#side === channel.exchange.request && outbox.offered === offered && outbox.length > 0;
      if (!canResend) closeIfSpent(entity);
    }
  }

  async #stream(entity: HttpEntity): Promise<void> {
    // The first piece may be long in coming, as with server-sent events, and the head must not wait for it.
    await this.#channel.drain();
    if (!this.#side.isInside) return;
    const source = entity[Symbol.asyncIterator]();
    // Through a promise, the source is cancelled in its own async context, and not in that of whoever calls `stop`.
    const cancel = new Promise<void>((resolve) => this.#cancel = resolve).then(() => giveUp(source));
    // The last counted bytes wait for the source to end, so that one that is too long never looks whole.
    let last: Uint8Array | undefined;
    try {
      for (let step; this.#side.isInside && !(step = await this.#pull(source)).done && this.#side.isInside;) {
        const bytes = step.value;
        if (last) throw this.#serializer.tooLong();
        if (bytes.length !== this.#serializer.remaining) {
          await this.#write(bytes);
          continue;
        }
        const split = Math.max(bytes.length - MAX_COPIED, 0);
        await this.#write(viewOf(bytes, 0, split));
        last = copyOf(bytes, split, bytes.length - split);
      }
      if (last && this.#side.isInside) this.#serializer.data(last, this.#channel.outbox.buffer);
    } finally {
      this.#cancel();
      this.#cancel = ignore;
      await cancel;
    }
  }

  async #pull(source: ChunkIterator): Promise<IteratorResult<Uint8Array, undefined>> {
    this.#isPulling = true;
    this.#timeSilence();
    this.#probe?.resume();
    try {
      // An empty piece puts nothing on the wire, and so does not end the silence.
      for (;;) {
        const step = await source.next();
        if (step.done || !this.#side.isInside || checkBytes(step.value).length > 0) return step;
      }
    } finally {
      this.#isPulling = false;
      this.#silence?.wait.resolve();
      this.#probe?.pause();
    }
  }

  #timeSilence(): void {
    const drop = (error: unknown) => this.#channel.shutdown(this.#silence!.reason ?? error);
    this.#silence?.wait.start(this.#silence.timeout, "more of a body whose client has stopped sending", ignore, drop);
  }

  async #write(bytes: Uint8Array): Promise<void> {
    const channel = this.#channel;
    const { outbox } = channel;
    const serializer = this.#serializer;
    if (bytes.length <= MAX_COPIED && serializer.framing === "chunked") {
      serializer.data(bytes, outbox.buffer);
    } else if (bytes.length > 0) {
      serializer.startData(bytes.length, outbox.buffer);
      outbox.lend(bytes);
      await channel.drain();
      if (this.#side.isInside) serializer.endData(outbox.buffer);
    }
    await channel.drain();
  }
}

/** An entity that can be read only once has no use after its message. */
function closeIfSpent(entity: HttpEntity | null): void {
  if (entity && !entity.isRepeatable) entity.close();
}
