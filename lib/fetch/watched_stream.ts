import { type ChunkIterator, giveUp } from "../entity/chunks.ts";
import { onAbort } from "../internal/abort.ts";

type Controller = ReadableStreamDefaultController<Uint8Array>;

/** Ends the watch over a stream that was dropped unread, which frees its connection. */
let abandoned: FinalizationRegistry<Watch> | undefined;

/** A signal has one listener for all of its streams, since a program may leave any number of short bodies unread. */
const watchesOfSignal = /* @__PURE__ */ new WeakMap<AbortSignal, { watches: Set<Watch>; stopListening(): void }>();

/** What can fail a stream while nobody reads it. */
export interface Hazards {
  readonly signal: AbortSignal | undefined;
  /** Rejects if the source breaks. It is absent if the source is all in memory. */
  readonly sourceClosed: Promise<unknown> | undefined;
  /** Gives what the stream fails with. */
  failure(cause: unknown): unknown;
}

/** Makes a stream that pulls only when it is read, but fails at once, so that the `closed` of its reader settles. */
export function watchedStream(chunks: ChunkIterator, hazards: Hazards): ReadableStream<Uint8Array> {
  const watch = new Watch(chunks, hazards);
  const stream = new ReadableStream<Uint8Array>({
    start: (controller) => watch.start(controller),
    pull: (controller) => watch.pull(controller),
    cancel: () => watch.end(),
  }, { highWaterMark: 0 });
  if (hazards.signal || hazards.sourceClosed) {
    (abandoned ??= new FinalizationRegistry((watch) => watch.end())).register(stream, watch);
  }
  if (hazards.sourceClosed) keepOnceAwaited(stream, watch);
  return stream;
}

/** The source of a watched stream. It holds the stream weakly, so that a stream that was dropped can be collected. */
class Watch {
  /** The stream, once it must not be collected. */
  kept: ReadableStream | undefined;
  #chunks: ChunkIterator;
  #hazards: Hazards;
  /** Unset once the stream has ended. */
  #controller: WeakRef<Controller> | undefined;

  constructor(chunks: ChunkIterator, hazards: Hazards) {
    this.#chunks = chunks;
    this.#hazards = hazards;
  }

  start(controller: Controller): void {
    const { signal, sourceClosed } = this.#hazards;
    this.#controller = new WeakRef(controller);
    sourceClosed?.catch((error) => this.fail(error));
    if (signal?.aborted) this.fail(signal.reason);
    else if (signal) watchSignal(signal, this);
  }

  async pull(controller: Controller): Promise<void> {
    try {
      const { done, value } = await this.#chunks.next();
      if (!this.#controller) return;
      if (!done) return controller.enqueue(value);
      this.end();
      controller.close();
    } catch (error) {
      this.fail(error);
    }
  }

  fail(cause: unknown): void {
    this.#controller?.deref()?.error(this.#hazards.failure(cause));
    this.end();
  }

  end(): void {
    if (!this.#controller) return;
    this.#controller = this.kept = undefined;
    if (this.#hazards.signal) unwatchSignal(this.#hazards.signal, this);
    giveUp(this.#chunks);
  }

  /** Keeps the stream from being collected until it ends. */
  keep(stream: ReadableStream): void {
    if (this.#controller) this.kept = stream;
  }
}

function watchSignal(signal: AbortSignal, watch: Watch): void {
  const known = watchesOfSignal.get(signal);
  if (known) return void known.watches.add(watch);
  const watches = new Set([watch]);
  const stopListening = onAbort(signal, (reason) => watches.forEach((each) => each.fail(reason)));
  watchesOfSignal.set(signal, { watches, stopListening });
}

function unwatchSignal(signal: AbortSignal, watch: Watch): void {
  const known = watchesOfSignal.get(signal);
  if (!known?.watches.delete(watch) || known.watches.size > 0) return;
  known.stopListening();
  watchesOfSignal.delete(signal);
}

/** A program that only awaits `reader.closed` holds nothing of the stream, and yet has not dropped it. */
function keepOnceAwaited(stream: ReadableStream, watch: Watch): void {
  function getReader(this: ReadableStream, ...args: []): ReadableStreamDefaultReader {
    const reader = ReadableStream.prototype.getReader.apply(this, args) as ReadableStreamDefaultReader;
    const get = () => {
      watch.keep(this);
      return Reflect.get(Object.getPrototypeOf(reader), "closed", reader);
    };
    return Object.defineProperty(reader, "closed", { get, configurable: true });
  }
  Object.defineProperty(stream, "getReader", { value: getReader, configurable: true, writable: true });
}
