import type { CharsetCodec } from "../encoding/charset.ts";
import { utf16UnitAt } from "../encoding/utf16.ts";
import type { HeldBytes } from "./held_bytes.ts";

export const LF = 10;
export const CR = 13;

/** Gives the code unit at an index. No charset that we read has the units of LF and CR within another character. */
export function unitAt(bytes: Uint8Array, at: number, codec: CharsetCodec): number {
  if (codec.unitSize === 1) return bytes[at];
  return utf16UnitAt(bytes, at, codec.name !== "utf-16be");
}

/** Tells whether the four bytes at an index are all above CR, so that a search can pass them in one step. */
function isAllText(view: DataView, at: number): boolean {
  const word = view.getInt32(at, true);
  return (word - 0x0e0e0e0e & ~word & 0x80808080) === 0;
}

/** Gives the index of the first LF or CR from `at`. If there is none, it gives the end of the last whole code unit. */
export function firstLineEnd({ bytes, view, end }: HeldBytes, at: number, codec: CharsetCodec): number {
  for (const { unitSize } = codec; at + unitSize <= end; at += unitSize) {
    while (at + 4 + unitSize <= end && isAllText(view, at)) at += 4;
    const unit = unitAt(bytes, at, codec);
    if (unit === LF || unit === CR) break;
  }
  return at;
}

/** Gives the index after the last whole line between `start` and `end`, or `start` if there is none. */
export function endOfLines(
  { bytes, view }: HeldBytes,
  start: number,
  end: number,
  codec: CharsetCodec,
  endsAtCr: boolean,
): number {
  const { unitSize } = codec;
  const last = end - (end - start) % unitSize - unitSize;
  for (let at = last; at >= start; at -= unitSize) {
    while (at - 4 >= start && isAllText(view, at + unitSize - 4)) at -= 4;
    const unit = unitAt(bytes, at, codec);
    // A CR in the last place may be the start of a CRLF.
    if (unit === LF || endsAtCr && unit === CR && at < last) return at + unitSize;
  }
  return start;
}
