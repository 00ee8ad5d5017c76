import { checkRange } from "../../internal/checks.ts";
import { BufferOverflowError } from "../errors.ts";

/** The most that any buffer holds: 2 GiB − 1. */
export const MAX_CAPACITY = 0x7fffffff;

/** Returns the checked `maxCapacity` option. */
export function checkMaxCapacity(maxCapacity: number = MAX_CAPACITY): number {
  return checkRange("a maximum capacity", maxCapacity, 0, MAX_CAPACITY);
}

/** Returns the checked capacity option, or as much of `fallback` as `max` allows. */
export function initialCapacity(capacity: number | undefined, fallback: number, max: number): number {
  return checkRange("a capacity", capacity ?? Math.min(fallback, max), 0, max);
}

/** Chooses a capacity of at least `required`, geometrically, so that appending takes linear time. */
export function nextCapacity(current: number, required: number, max: number, factor = 2): number {
  if (required > max) throw new BufferOverflowError(`Cannot grow to ${required}: the maximum capacity is ${max}`);
  // `| 0` keeps the result a small integer for the engine; `max` makes it safe.
  return Math.min(Math.max(Math.ceil(current * factor), required), max) | 0;
}

/** The least memory that a growing buffer takes, since allocating less takes nearly as long. */
export const MIN_RESERVE = 1024;

/** Up to this capacity, memory is taken ahead of need. Above it, wiping unused memory costs more than a copy saves. */
const MAX_AHEAD = 32768;

/** Chooses how much memory to take for a new capacity: if that is small, enough for the next doubling too. */
export function reserveFor(capacity: number, max: number): number {
  return capacity > MAX_AHEAD ? capacity : Math.min(Math.max(2 * capacity, MIN_RESERVE), max);
}
