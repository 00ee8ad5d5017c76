/**
 * Options of a call that waits.
 *
 * @category Shared types
 */
export interface AbortOptions {
  /** Ends the wait; the call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Does nothing, such as with an error that nobody is left to hear of. */
export function ignore(): void {}

/** Calls `abort` when the signal fires, or at once if it has; returns the function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, abort: (reason: unknown) => void): () => void {
  if (!signal) return ignore;
  const listener = () => abort(signal.reason);
  if (signal.aborted) listener();
  else signal.addEventListener("abort", listener, { once: true });
  return () => signal.removeEventListener("abort", listener);
}

/** Stops waiting for `work` when the signal fires. The work itself goes on. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => void work.then(resolve, reject).finally(onAbort(signal, reject)));
}
