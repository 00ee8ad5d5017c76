import { COLON, DELETE, SPACE, TOKEN } from "../header/syntax.ts";

const CRLF = 0x0d0a;

/**
 * Recognises a whole head that needs no judgement: printable ASCII, CRLF line ends, and a token before each colon.
 *
 * Nearly all traffic is like that. Anything else, or a head that is not all there, is left to the line grammar, so
 * this function accepts and never refuses.
 *
 * Returns the number of headers, or −1. `marks` receives offsets from `start`: the end of the start line, and then
 * the colon and the end of each header line.
 */
export function scanPlainHead(view: DataView, start: number, end: number, marks: number[]): number {
  const token = TOKEN;
  let count = 0;
  let at = start;
  for (;;) {
    at = printableEnd(view, at, end);
    if (at + 4 > end || at === start || view.getUint16(at) !== CRLF) return -1;
    marks[count++] = at - start;
    at += 2;
    if (view.getUint16(at) === CRLF) return count >> 1;
    const name = at;
    let code = view.getUint8(at);
    while (token[code] === 1 && (at = at + 1 | 0) < end) code = view.getUint8(at);
    if (at === name || code !== COLON) return -1;
    marks[count++] = at - start;
  }
}

function printableEnd(view: DataView, at: number, end: number): number {
  // Wide steps carry through a long value, and narrow ones then find its end.
  for (; at <= (end - 16 | 0); at = at + 16 | 0) {
    const first = unprintable(view.getInt32(at, true)) | unprintable(view.getInt32(at + 4 | 0, true));
    if ((first | unprintable(view.getInt32(at + 8 | 0, true)) | unprintable(view.getInt32(at + 12 | 0, true))) !== 0) {
      break;
    }
  }
  for (; at <= (end - 8 | 0); at = at + 8 | 0) {
    const low = unprintable(view.getInt32(at, true));
    const high = unprintable(view.getInt32(at + 4 | 0, true));
    if ((low | high) !== 0) return at + (low !== 0 ? firstFlagged(low) : 4 + firstFlagged(high)) | 0;
  }
  while (at < end && view.getUint8(at) >= SPACE && view.getUint8(at) < DELETE) at++;
  return at;
}

/**
 * Tests four bytes at once. The subtraction sets the top bit of a byte that is below 0x20 or is 0xFF. The addition sets
 * the top bit of a byte from 0x7F to 0xFE.
 */
const unprintable = (word: number) => (word - 0x20202020 | word + 0x01010101) & 0x80808080;

/** A carry can flag a byte wrongly, but only after a byte that is rightly flagged. So the first flag is exact. */
const firstFlagged = (flags: number) => 31 - Math.clz32(flags ^ flags - 1) >> 3;
