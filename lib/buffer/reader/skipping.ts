import type { CharsetCodec } from "../encoding/charset.ts";
import { BufferUnderflowError } from "../errors.ts";
import { type Delimiter, keep, lineDelimiterOf } from "./delimiter.ts";

/** Gives the delimiter that `skipPast` was asked for, in a form that is safe to hold while it waits. */
export function delimiterToSkip(
  target: number | string | ArrayBufferView | ArrayBufferLike,
  codec: CharsetCodec,
): Delimiter {
  return keep(lineDelimiterOf(codec, target));
}

/** Describes an input that ended at `position`, before the position `end`. */
export function endedBefore(end: number, position: number): BufferUnderflowError {
  return new BufferUnderflowError(`Cannot read up to position ${end}: the input ended at position ${position}`);
}

/** Describes an input that ended at `position`, before the delimiter of a `skipPast`. */
export function endedBeforeDelimiter(position: number): BufferUnderflowError {
  return new BufferUnderflowError(`Cannot skip past a delimiter: the input ended before it, at position ${position}`);
}
