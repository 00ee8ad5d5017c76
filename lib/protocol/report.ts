import { ignore } from "../internal/abort.ts";
import type { HttpContext } from "./context.ts";

/**
 * Hears of a failed exchange, after which the service carries on.
 *
 * @category Server
 */
export type ErrorListener = (error: unknown, context: HttpContext) => void;

/** Tells `listener` of an error; without one, logs it unless it is to be expected of clients. */
export function report(
  listener: ErrorListener | undefined,
  error: unknown,
  context: HttpContext,
  isRoutine: boolean,
): void {
  // A listener that throws or rejects has nobody left to tell, and must not end the process.
  if (listener) new Promise((resolve) => resolve(listener(error, context))).catch(ignore);
  else if (!isRoutine) console.error(error);
}
