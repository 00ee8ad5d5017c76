import type { Transport } from "../connection/transport.ts";
import { ConnectionClosedError } from "../errors.ts";

/**
 * Leads from a context to its state. Users keep their own keys on a context, so a name could collide. A private field
 * would be out of reach behind a `Proxy`.
 *
 * @internal
 */
export const STATE: unique symbol = /* @__PURE__ */ Symbol("state");

/** The status by which a handler confirms `takeOver`. A middleware can copy it, which Node refuses for a 101. */
export const TAKEN_OVER = 204;

/**
 * What a context knows of its exchange and does not show.
 *
 * Few handlers ask for the signal or the promise, and the signal costs as much as a whole exchange. So both are made on
 * first use.
 *
 * @internal
 */
export class ContextState {
  /** Whether an exchange is using the context. */
  isClaimed = false;
  /** Whether the signal is that of a Fetch `Request`. */
  isForFetch = false;
  /** Is given the transport in place of any response, if the handler answers with `TAKEN_OVER`. */
  takeOver: ((transport: Transport) => Promise<void>) | undefined;
  #departure: AbortController | undefined;
  #completed: Promise<void> | undefined;
  #onComplete: (() => void) | undefined;
  #isComplete = false;

  get signal(): AbortSignal {
    return (this.#departure ??= new AbortController()).signal;
  }

  /** Whether the signal has fired. */
  get isAborted(): boolean {
    return this.#departure?.signal.aborted ?? false;
  }

  get completed(): Promise<void> {
    return this.#completed ??= new Promise((resolve) => this.#isComplete ? resolve() : this.#onComplete = resolve);
  }

  /** Fires the signal. */
  abort(reason: unknown): void {
    (this.#departure ??= new AbortController()).abort(this.isForFetch ? asAbortError(reason) : reason);
  }

  /** Notes that the response is over. */
  complete(): void {
    this.#isComplete = true;
    this.#onComplete?.();
  }
}

/** Programs written for Fetch know an abort by the name of its error. */
class RequestAbortedError extends ConnectionClosedError {
  override readonly name = "AbortError";
}

/** Makes the reason for the signal of a Fetch `Request`. */
export function asAbortError(cause: unknown): Error {
  return new RequestAbortedError(cause instanceof Error ? cause.message : "The connection is closed", { cause });
}
