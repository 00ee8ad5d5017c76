import { BufferUnderflowError } from "../errors.ts";

/** Describes an input that ended at `position`, before the position `end`. */
export function endedBefore(end: number, position: number): BufferUnderflowError {
  return new BufferUnderflowError(`Cannot read up to position ${end}: the input ended at position ${position}`);
}

/** Describes an input that ended at `position`, before the delimiter of a `skipPast`. */
export function endedBeforeDelimiter(position: number): BufferUnderflowError {
  return new BufferUnderflowError(`Cannot skip past a delimiter: the input ended before it, at position ${position}`);
}
