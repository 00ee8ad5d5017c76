import type { IoBufferAllocator } from "../allocator.ts";
import type { StringCharset } from "../encoding/charset_names.ts";

/**
 * What a cursor buffer may do and how it grows. Buffers share these objects, so a change makes a new one.
 *
 * @internal
 */
export interface Rules {
  /** Where a write past the limit moves the limit. */
  readonly growth: "nowhere" | "to its end" | "to the capacity";
  readonly growFactor: number;
  readonly maxCapacity: number;
  /** Where memory comes from, unless it is left to the garbage collector. */
  readonly allocator: IoBufferAllocator | undefined;
  /** The charset of text calls that name none. It is checked when text needs it, since it may be meant for another library. */
  readonly charset: StringCharset | undefined;
  readonly isReadOnly: boolean;
  /** Whether this is a view of an `IoBuffer`, which cannot change its capacity. */
  readonly isDerived: boolean;
}

/** Gives the rules of a buffer that users made, and that is so neither read-only nor derived. */
export function rulesOf(
  growth: Rules["growth"],
  maxCapacity: number,
  growFactor = 2,
  charset?: StringCharset,
  allocator?: IoBufferAllocator,
): Rules {
  return {
    growth,
    growFactor,
    maxCapacity,
    allocator,
    charset: charset ?? undefined,
    isReadOnly: false,
    isDerived: false,
  };
}

/** Gives the rules of a buffer that shares the bytes of one with these. */
export function rulesOfSlice(
  { growth, growFactor, maxCapacity, charset, isReadOnly }: Rules,
  readOnly: boolean,
): Rules {
  const isDerived = growth !== "to the capacity";
  return {
    growth: isDerived ? "nowhere" : growth,
    growFactor,
    maxCapacity,
    allocator: undefined,
    charset,
    isReadOnly: readOnly || isReadOnly,
    isDerived,
  };
}
