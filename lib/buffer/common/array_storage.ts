import { detached } from "./block.ts";
import { checkBufferOptions } from "./buffer_options.ts";
import { checkMaxCapacity, initialCapacity } from "./growth.ts";

/**
 * Options for a `ByteArrayBuffer` or a `CharArrayBuffer`.
 *
 * @category Buffers
 */
export interface ArrayBufferOptions {
  /** The initial capacity. Default 64. */
  capacity?: number;
  /** The capacity that the buffer does not grow beyond. Default 2 GiB − 1. */
  maxCapacity?: number;
}

/** Returns the checked initial and maximum capacity of an array buffer. */
export function capacitiesOf(
  options: number | ArrayBufferOptions,
  extra: unknown,
  usage: string,
): [initial: number, max: number] {
  if (extra?.constructor === Object) {
    throw new TypeError("Cannot use options after a capacity: pass { capacity, maxCapacity }");
  }
  if (typeof options !== "number") checkBufferOptions(options, usage);
  const { capacity, maxCapacity }: ArrayBufferOptions = typeof options === "number" ? { capacity: options } : options;
  const max = checkMaxCapacity(maxCapacity);
  return [initialCapacity(capacity, 64, max), max];
}

/** Returns `items` if they still hold `length` of them, as they do unless a user has transferred them. */
export function checkAttached<A extends Uint8Array | Uint16Array>(items: A, length: number): A {
  if (items.length < length) throw detached();
  return items;
}

/** Finds `item` between two bounds that may lie outside the first `length` items. */
export function indexWithin(
  items: Uint8Array | Uint16Array,
  length: number,
  item: number,
  from: number,
  to: number,
): number {
  checkAttached(items, length);
  const start = Math.max(from, 0), end = Math.min(to, length);
  // Over a long way, the engine's search is worth the view that it needs.
  const near = Math.min(end, start + 64);
  for (let i = start; i < near; i++) if (items[i] === item) return i;
  const distance = near < end && Number.isInteger(near) ? items.subarray(near, Math.ceil(end)).indexOf(item) : -1;
  return distance < 0 ? -1 : near + distance;
}
