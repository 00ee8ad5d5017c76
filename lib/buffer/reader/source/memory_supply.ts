import { ignore } from "../../../internal/abort.ts";
import { copyOf, viewOf } from "../../../internal/bytes.ts";
import type { Supply } from "./supply.ts";

/** After a seek, often only a header is read. So pieces start small, and double while they are read one after another. */
const MIN_PIECE = 8192;
const MAX_PIECE = 1048576;

/** Supplies bytes that are in memory. Until the first seek they are one piece, so that `parse` never lacks input. */
export function fromBytes(bytes: Uint8Array): Supply {
  const supply = fromSlices(() => bytes.length, Infinity, (start, end) => viewOf(bytes, start, end - start));
  return { ...supply, handBack: (at) => Promise.resolve(copyOf(bytes, at, bytes.length - at)) };
}

/** Tells whether `source` has the shape of a `Blob`, which may be of another realm. */
export function isBlob(source: object): source is Blob {
  return "size" in source && ["slice", "arrayBuffer"].every((name) => typeof Reflect.get(source, name) === "function");
}

/** Supplies the bytes of a `Blob` or a `File`, whose size is known. */
export function fromBlob(blob: Blob): Supply {
  return fromSlices(() => blob.size, 8 * MIN_PIECE, async (start, end) => {
    // Bun gives a size of 0 to a file that is missing, and reports the error only when all of the file is read.
    return new Uint8Array(await (end === 0 ? blob : blob.slice(start, end)).arrayBuffer());
  });
}

function fromSlices(
  sizeOf: () => number,
  pieceSize: number,
  slice: (start: number, end: number) => Uint8Array | Promise<Uint8Array>,
): Supply {
  let at = 0;
  return {
    async next() {
      if (at > 0 && at >= sizeOf()) return null;
      const piece = await slice(at, Math.min(at + pieceSize, sizeOf()));
      at += piece.length;
      pieceSize = Math.min(2 * pieceSize, MAX_PIECE);
      return piece.length > 0 ? piece : null;
    },
    close: ignore,
    seeker: {
      size: () => Promise.resolve(sizeOf()),
      moveTo(position) {
        at = position;
        pieceSize = MIN_PIECE;
      },
    },
  };
}
