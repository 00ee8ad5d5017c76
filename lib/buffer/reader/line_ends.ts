import type { CharsetCodec } from "../encoding/charset.ts";

export const LF = 10;
export const CR = 13;

/** Gives the code unit at an index. No charset that we read has the units of LF and CR within another character. */
export function unitAt(bytes: Uint8Array, at: number, codec: CharsetCodec): number {
  if (codec.unitSize === 1) return bytes[at];
  return codec.name === "utf-16be" ? bytes[at] << 8 | bytes[at + 1] : bytes[at] | bytes[at + 1] << 8;
}

/** Gives the index of the first LF or CR from `at`. If there is none, it gives the end of the last whole code unit. */
export function firstLineEnd(bytes: Uint8Array, at: number, end: number, codec: CharsetCodec): number {
  for (const { unitSize } = codec; at + unitSize <= end; at += unitSize) {
    const unit = unitAt(bytes, at, codec);
    if (unit === LF || unit === CR) break;
  }
  return at;
}

/** Gives the index after the last whole line between `start` and `end`, or `start` if there is none. */
export function endOfLines(
  bytes: Uint8Array,
  start: number,
  end: number,
  codec: CharsetCodec,
  endsAtCr: boolean,
): number {
  const { unitSize } = codec;
  const last = end - (end - start) % unitSize - unitSize;
  for (let at = last; at >= start; at -= unitSize) {
    const unit = unitAt(bytes, at, codec);
    // A CR in the last place may be the start of a CRLF.
    if (unit === LF || endsAtCr && unit === CR && at < last) return at + unitSize;
  }
  return start;
}
