import { viewOf } from "../../internal/bytes.ts";

/** What a decoder needs of a buffer. */
export interface Reader {
  /** The memory as numbers, by index. */
  readonly view: DataView;
  /** The memory as bytes, by index. */
  readonly bytes: Uint8Array;
  /** The index of the next byte to read. */
  at: number;
  /** Where that byte lies as users count, for errors. */
  readonly position: number;
  /** Gives the index of the next `size` bytes, or throws if there are too few. It may replace the memory. */
  readable(size: number): number;
}

/** Moves past the next `size` bytes, and gives a view of them for the caller to copy. */
export function consume(reader: Reader, size: number): Uint8Array {
  const at = reader.readable(size);
  const bytes = viewOf(reader.bytes, at, size);
  reader.at = at + size;
  return bytes;
}
