/** Options of a call that waits. */ export interface AbortOptions {
  /** Ends the wait; the call then rejects with the signal's reason. */ signal?: AbortSignal;
}
