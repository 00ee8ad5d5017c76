// An engine need not check the memory or the length of a `DataView` that is a constant. So values are turned round in a
// scratch area, a run at a time, which is several times faster than doing it where they lie.
import { viewOf } from "../../internal/bytes.ts";

const RUN = 8192;
const scratch = /* @__PURE__ */ new Uint8Array(RUN);
const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ (() => scratch.buffer)());

/** Copies values of 2, 4 or 8 bytes to a target of the same size, and reverses the bytes of each. The two may overlap. */
export function copySwapped(source: Uint8Array, target: Uint8Array, width: number): void {
  const memory = target.buffer;
  if (source.buffer === memory) {
    target.set(source);
    source = target;
  }
  for (let at = 0; at < source.length; at += RUN) {
    const size = Math.min(source.length - at, RUN);
    scratch.set(size === source.length ? source : viewOf(source, at, size));
    if (width === 2) swap16(size);
    else if (width === 4) swap32(size);
    else swap64(size);
    target.set(size === RUN ? scratch : viewOf(scratch, 0, size), at);
  }
}

// The loops may also turn a few bytes after `size`, which nobody reads.

function swap16(size: number): void {
  for (let at = 0; at < size; at += 4) {
    const word = view.getInt32(at);
    view.setInt32(at, word << 16 | word >>> 16, true);
  }
}

/** The loop is unrolled by hand, which gains a quarter. */
function swap32(size: number): void {
  for (let at = 0; at < size; at += 16) {
    view.setInt32(at, view.getInt32(at, true));
    view.setInt32(at + 4, view.getInt32(at + 4, true));
    view.setInt32(at + 8, view.getInt32(at + 8, true));
    view.setInt32(at + 12, view.getInt32(at + 12, true));
  }
}

function swap64(size: number): void {
  for (let at = 0; at < size; at += 8) {
    const first = view.getInt32(at, true);
    view.setInt32(at, view.getInt32(at + 4, true));
    view.setInt32(at + 4, first);
  }
}
