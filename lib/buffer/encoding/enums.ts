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

/** Turns a set into a vector of `width` bits. */
export function toBits<E>(set: Iterable<E>, values: readonly E[], width: number): bigint {
  let bits = 0n;
  for (const value of set) {
    const ordinal = toOrdinal(value, values);
    if (ordinal >= width) throw new RangeError(`Cannot write ${String(value)}: it needs bit ${ordinal} of ${width}`);
    bits |= 1n << BigInt(ordinal);
  }
  return bits;
}

/** Turns a vector of bits into a set. Bits without a value are ignored, so that a writer can add flags. */
export function fromBits<E>(bits: bigint | number, values: readonly E[]): Set<E> {
  return new Set(values.filter((_, ordinal) => BigInt(bits) >> BigInt(ordinal) & 1n));
}
