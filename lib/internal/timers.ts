import { ignore } from "./abort.ts";
import { describeValue } from "./checks.ts";

/** The longest delay that `setTimeout` honours. */
export const MAX_DELAY = 0x7fffffff;

/** Calls back after `delay` milliseconds, or never for `Infinity`; returns the function that cancels it. */
export function after(delay: number, callback: () => void): () => void {
  if (delay === Infinity) return ignore;
  const timer = setTimeout(callback, Math.min(delay, MAX_DELAY));
  return () => clearTimeout(timer);
}

/** Returns the checked value of a timeout, with `Infinity` for 0. */
export function timeoutOf(name: string, value: number | undefined, fallback: number): number {
  const timeout = value ?? fallback;
  if (typeof timeout === "number" && timeout >= 0) return timeout || Infinity;
  throw new RangeError(`Cannot use ${describeValue(value)} as ${name}: expected milliseconds, or 0 for no limit`);
}
