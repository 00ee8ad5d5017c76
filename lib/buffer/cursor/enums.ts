import { wrongType } from "../../internal/checks.ts";
import { BufferDataError } from "../errors.ts";

/** Finds the index of `value` in `values`. */
export function toOrdinal<E>(value: E, values: readonly E[]): number {
  const ordinal = values.indexOf(value);
  if (ordinal < 0) throw new RangeError(`Cannot write ${String(value)}: it is not among the values`);
  return ordinal;
}

/** Finds the value of an index that was read. */
export function fromOrdinal<E>(ordinal: number, values: readonly E[]): E {
  if (ordinal < values.length) return values[ordinal];
  throw new BufferDataError(`Cannot read ${ordinal} as one of ${values.length} values`);
}

/** Turns a set into an unsigned vector of `width` bits, at most 32. */
export function toBits<E>(set: Iterable<E>, values: readonly E[], width: number): number {
  let bits = 0;
  for (const value of set) bits |= 1 << bitOf(value, values, width);
  return bits >>> 0;
}

/** Turns a set into a vector of 64 bits. */
export function toLongBits<E>(set: Iterable<E>, values: readonly E[]): bigint | number {
  if (values.length <= 32) return toBits(set, values, 64);
  let bits = 0n;
  for (const value of set) bits |= 1n << BigInt(bitOf(value, values, 64));
  return bits;
}

/** Turns a vector of bits into a set. Bits without a value are ignored, so that a writer can add flags. */
export function fromBits<E>(bits: bigint | number, values: readonly E[]): Set<E> {
  if (typeof values !== "object" || typeof values?.length !== "number") throw wrongType(values, "an array of values");
  const set = new Set<E>();
  if (typeof bits === "number") return addBits(set, bits, values, 0);
  addBits(set, Number(BigInt.asUintN(32, bits)), values, 0);
  return values.length > 32 ? addBits(set, Number(bits >> 32n), values, 32) : set;
}

function addBits<E>(set: Set<E>, bits: number, values: readonly E[], ordinal: number): Set<E> {
  for (; bits !== 0 && ordinal < values.length; bits >>>= 1, ordinal++) {
    if (bits & 1 && ordinal in values) set.add(values[ordinal]);
  }
  return set;
}

function bitOf<E>(value: E, values: readonly E[], width: number): number {
  const ordinal = toOrdinal(value, values);
  if (ordinal < width) return ordinal;
  throw new RangeError(`Cannot write ${String(value)}: it needs bit ${ordinal} of ${width}`);
}
