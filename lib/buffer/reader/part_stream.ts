import { abortable, ignore } from "../../internal/abort.ts";
import { copyOf } from "../../internal/bytes.ts";
import { IllegalStateError } from "../errors.ts";
import type { HeldBytes } from "./held_bytes.ts";
import type { Inflow } from "./inflow.ts";
import { watchPipes } from "./watched_pipes.ts";

/** A cancel that is on its way gets this long to arrive. It is counted in steps, so that a busy thread uses up few. */
const GRACE_STEPS = 20;
const GRACE_STEP_TIME = 25;

/** What a part is made of. */
export interface PartPlan {
  /** The positions of its bytes. A part with an infinite `end` takes all the rest. */
  start: number;
  end: number;
  signal: AbortSignal | undefined;
  /** The part that was given before, if that may still be using the input. */
  earlier: PartStream | undefined;
  onCancel(): unknown;
}

/**
 * The stream that `StreamReader.stream` gives. The input is the stream's own until it has ended, failed or been cancelled.
 *
 * @internal
 */
export class PartStream {
  readonly stream: ReadableStream<Uint8Array<ArrayBuffer>>;
  #held: HeldBytes;
  #inflow: Inflow;
  #start: number;
  #end: number;
  #earlier: PartStream | undefined;
  #cancelled = new AbortController();
  #signal: AbortSignal;
  #isOver = false;
  /** Whether the user has left a pipe from the stream, so that its cancel is on its way. */
  #isLeft = false;
  #pulling: Promise<void> | undefined;
  #wake = ignore;

  constructor(held: HeldBytes, inflow: Inflow, { start, end, signal, earlier, onCancel }: PartPlan) {
    this.#held = held;
    this.#inflow = inflow;
    this.#start = start;
    this.#end = end;
    this.#earlier = earlier;
    this.#signal = signal ? AbortSignal.any([this.#cancelled.signal, signal]) : this.#cancelled.signal;
    this.stream = new ReadableStream({
      pull: (stream) => this.#pulling = this.#pull(stream),
      cancel: async () => {
        this.#cancelled.abort();
        this.#finish();
        await Promise.all([onCancel(), this.#pulling]);
      },
    }, { highWaterMark: 0 });
    if (end < Infinity) watchPipes(this.stream, () => this.#isLeft = true);
  }

  /** The position that the input has reached once the cancels on their way have arrived, or 0 if there are none. */
  get leftUpTo(): number {
    return this.#isLeft && !this.#isOver ? this.#end : this.#earlier?.leftUpTo ?? 0;
  }

  /** Gives the position where a stream after this one starts, or 0 if this one is over and claims no byte. */
  startOfNext(): number {
    if (this.#isOver) return this.#earlier?.startOfNext() ?? 0;
    if (this.stream.locked && this.#end < Infinity) return this.#end;
    throw unfinished();
  }

  /**
   * Waits until the input is free for another call, and throws if the stream stays unfinished.
   *
   * When a loop over `stream.pipeThrough(...)` is left, its cancel reaches us only some time later.
   */
  async handOver(signal: AbortSignal | undefined): Promise<void> {
    for (let step = 0; !this.#isOver; step++) {
      if (step === GRACE_STEPS || !this.stream.locked) throw unfinished();
      let timer;
      const woken = new Promise<void>((resolve) => timer = setTimeout(this.#wake = resolve, GRACE_STEP_TIME));
      await abortable(woken, signal).finally(() => clearTimeout(timer!));
    }
    await this.#pulling;
    await this.#awaitEarlier(signal);
  }

  async #awaitEarlier(signal: AbortSignal | undefined): Promise<void> {
    await this.#earlier?.handOver(signal);
    this.#earlier = undefined;
  }

  async #pull(stream: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> {
    const signal = this.#signal;
    try {
      if (this.#earlier) await this.#awaitEarlier(signal);
      signal.throwIfAborted();
      if (this.#held.position < this.#start) await this.#inflow.skipTo(this.#start, signal);
      const bytes = await this.#inflow.takeUpTo(this.#end, signal);
      if (this.#cancelled.signal.aborted) return;
      if (bytes) stream.enqueue(copyOf(bytes));
      if (bytes && this.#held.position < this.#end) return;
      stream.close();
    } catch (error) {
      if (!this.#cancelled.signal.aborted) stream.error(error);
    }
    this.#finish();
  }

  #finish(): void {
    this.#isOver = true;
    this.#wake();
  }
}

function unfinished(): IllegalStateError {
  return new IllegalStateError("Cannot read on while the stream that stream() gave is unfinished: read or cancel it");
}
