// V8 need not check the memory or the length of a `DataView` that is a constant, and so a long array is turned
// big-endian in a scratch area, a run at a time. The values move as bits, which spares converting them.
import { bytesOf } from "../../internal/bytes.ts";

const RUN = 1024;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(4096));
const scratchBytes = /* @__PURE__ */ bytesOf(scratch);

/** The least length for which {@linkcode writeLongArray} pays. */
export const LONG_ARRAY = 2048;

/** Writes a long array big-endian where there is room for it, apart from its own memory, and returns its end. */
export function writeLongArray(view: DataView, at: number, { buffer, byteOffset, length }: Float32Array): number {
  const words = new Int32Array(buffer, byteOffset, length), bytes = bytesOf(view);
  for (let next = 0; next < length; next += RUN) {
    // The last run overlaps the one before it, so that all are of one length.
    const start = Math.min(next, length - RUN);
    fillScratch(words, start);
    bytes.set(scratchBytes, at + 4 * start);
  }
  return at + 4 * length;
}

/** The loop is unrolled by hand, which gains a quarter. */
function fillScratch(words: Int32Array, i: number): void {
  for (let at = 0; at < 4096; at += 16) {
    scratch.setInt32(at, words[i++]);
    scratch.setInt32(at + 4, words[i++]);
    scratch.setInt32(at + 8, words[i++]);
    scratch.setInt32(at + 12, words[i++]);
  }
}
