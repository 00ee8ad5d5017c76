/**
 * Refuses a value that stands where an options object belongs. Neither `deno run` nor Bun checks types, so it would be
 * ignored without a word. `usage` shows the right call.
 */
export function checkOptions(options: unknown, usage: string): void {
  if (options === undefined || options === null || options.constructor === Object) return;
  // An `AbortController` serves as options, since it has a `signal`.
  const kind = Object.prototype.toString.call(options).slice(8, -1);
  if (kind === "Object" || kind === "Module" || kind === "AbortController") return;
  throw new TypeError(
    `Cannot use this ${typeof options === "object" ? kind : typeof options} as options: call ${usage}`,
  );
}

/** Gives the second argument of a call, unless it is the index that `map` or `forEach` passes before the array. */
export function unlessIndex<T>(second: T, third: unknown): T | undefined {
  return typeof second === "number" && Array.isArray(third) ? undefined : second;
}
