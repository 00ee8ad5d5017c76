// The frames of zstd (RFC 8878) are followed here, because most versions of `node:zlib` take one that was cut short for
// whole, and drop those that share a write with an earlier one.
import { type CodedInput, littleEndian } from "./coded_input.ts";
import type { ZlibDecoder } from "./zlib_decoder.ts";

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];

/** A skippable frame has this magic number, with any value in its low four bits. */
const SKIPPABLE = 0x184d2a50;

const RLE_BLOCK = 1;

/** The most memory that a frame may ask for in HTTP (RFC 9659). */
const MAX_WINDOW = 8388608;

/** Decodes one frame after another, and stops at anything else. */
export async function* unzstd(input: CodedInput, decoder: ZlibDecoder): AsyncGenerator<Uint8Array, undefined> {
  for (let isFirst = true;; isFirst = false) {
    if (await input.startsWith(MAGIC)) {
      for await (const piece of frameOf(input)) {
        yield* decoder.write(piece);
        if (decoder.isPastEnd) throw input.fault("a frame is malformed");
      }
    } else if (littleEndian((await input.peek(4)).subarray(0, 4)) >>> 4 === SKIPPABLE >>> 4) {
      await input.discard(littleEndian((await input.take(8)).subarray(4)));
    } else if (isFirst) throw input.fault("it does not start as zstd does");
    else return;
  }
}

/** Takes exactly the bytes of one frame. */
async function* frameOf(input: CodedInput): AsyncGenerator<Uint8Array, undefined> {
  const descriptor = (await input.expect(5))[4];
  const isOneSegment = (descriptor & 0x20) !== 0;
  const sizeStart = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][descriptor & 3];
  const header = await input.take(sizeStart + [isOneSegment ? 1 : 0, 2, 4, 8][descriptor >> 6]);
  const window = isOneSegment ? littleEndian(header.subarray(sizeStart)) : windowOf(header[5]);
  if (window > MAX_WINDOW) {
    throw input.fault(`it needs a window of ${window} bytes, and at most ${MAX_WINDOW} are allowed`);
  }
  yield header;
  for (let isLast = false; !isLast;) {
    const block = littleEndian((await input.expect(3)).subarray(0, 3));
    isLast = (block & 1) === 1;
    yield* input.pieces(3 + ((block >> 1 & 3) === RLE_BLOCK ? 1 : block >> 3));
  }
  const hasChecksum = (descriptor & 4) !== 0;
  if (hasChecksum) yield* input.pieces(4);
}

function windowOf(descriptor: number): number {
  return 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
}
