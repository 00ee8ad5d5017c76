import { BufferUnderflowError } from "../errors.ts";

/** Describes a read that passes the end of the data. */
export function underflow(count: number, position: number, limit: number): BufferUnderflowError {
  return new BufferUnderflowError(
    `Cannot read ${count} byte${count === 1 ? "" : "s"} at position ${position}: ` +
      `only ${Math.max(limit - position, 0)} remain`,
  );
}
