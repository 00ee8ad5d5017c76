// What the first bytes of a body show of its content coding. `undefined` means that they show nothing, or not yet.

/** No coding needs more bytes than this to show. */
export const SIGN_LENGTH = 5;

/** Tells whether the first bytes of a body can show that it is in this coding, or that it is not. */
export function hasSigns(coding: string): boolean {
  return /^(?:(?:x-)?gzip|deflate|br|zstd)$/.test(coding);
}

/** Tells whether a body that begins with `start`, or is no more than that, is in a coding that {@linkcode hasSigns}. */
export function isCodedAs(coding: string, start: Uint8Array, isWhole: boolean): boolean | undefined {
  // No coded data begins as printable text, but for a brotli stream of no content, which is one byte.
  const least = !isWhole ? SIGN_LENGTH : coding === "br" ? 2 : 1;
  if (start.length >= least && isPrintable(start)) return false;
  if (coding === "br") return undefined;
  if (coding === "deflate") return start.length >= SIGN_LENGTH ? isDeflate(start) : undefined;
  // RFC 1952, section 2.3.1.
  if (coding !== "zstd") return beginsWith(start, [0x1f, 0x8b]);
  // RFC 8878, sections 3.1.1 and 3.1.2: a frame, or one of the sixteen that a decoder skips.
  return beginsWith(start, start[0] >> 4 === 5 ? [start[0], 0x2a, 0x4d, 0x18] : [0x28, 0xb5, 0x2f, 0xfd]);
}

/** Tells whether bytes begin as UTF-8 without NUL. */
export function isText(bytes: Uint8Array): boolean {
  let owed = 0;
  for (let at = 0, end = Math.min(bytes.length, 512); at < end; at++) {
    const byte = bytes[at];
    if ((byte >> 6 === 2) !== (owed > 0) || byte === 0 || byte > 0xf4) return false;
    owed = owed > 0 ? owed - 1 : byte < 0x80 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
  }
  return true;
}

function isPrintable(start: Uint8Array): boolean {
  return isText(start) &&
    start.subarray(0, 512).every((byte) => byte >= 32 || byte === 9 || byte === 10 || byte === 13);
}

function beginsWith(start: Uint8Array, magic: number[]): boolean | undefined {
  if (magic.some((byte, at) => at < start.length && start[at] !== byte)) return false;
  return start.length >= magic.length || undefined;
}

/** Clients also take `deflate` without its zlib header (RFC 1950), so only a first block that cannot be rules it out. */
function isDeflate([first, second, third, fourth, fifth]: Uint8Array): boolean | undefined {
  if ((first & 0x8f) === 8 && (first << 8 | second) % 31 === 0) return true;
  // RFC 1951, section 3.2: type 3 is reserved, and type 0 has its length followed by the complement of that.
  const type = first >> 1 & 3;
  return type === 3 || type === 0 && ((second ^ fourth) & (third ^ fifth)) !== 0xff ? false : undefined;
}
