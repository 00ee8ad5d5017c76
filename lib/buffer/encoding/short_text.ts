// Short strings are most of what decoding a record costs. One call of `String.fromCharCode` makes them several times
// faster than `TextDecoder` does, and fastest with its arguments spelled out. Bytes and code units are loaded in
// separate functions, because a load that has met two kinds of array is slow in Bun.

/** Up to this length a loop beats the fixed cost of calling `TextEncoder` or `TextDecoder`. */
export const SHORT_TEXT = 32;

const units = /* @__PURE__ */ new Uint16Array(SHORT_TEXT);

/** Where a decoder gathers the code units for {@linkcode fromShortUnits}. */
export const shortUnits: Uint16Array = units;

const lists: number[][] = [];

/** Tells whether `size` bytes from `at` are all ASCII. */
export function isAscii(bytes: Uint8Array, at: number, size: number): boolean {
  for (const end = at + size; at < end; at++) if (bytes[at] > 0x7f) return false;
  return true;
}

/** Makes a string of at most {@linkcode SHORT_TEXT} bytes, one character for each. */
export function readShortLatin1(bytes: Uint8Array, at: number, size: number): string {
  if (size > 16 || at + 16 > bytes.length) return fromCopy(bytes, at, size);
  // deno-fmt-ignore
  return spell(size,
    bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3],
    bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7],
    bytes[at + 8], bytes[at + 9], bytes[at + 10], bytes[at + 11],
    bytes[at + 12], bytes[at + 13], bytes[at + 14], bytes[at + 15],
  );
}

/** Makes a string of the first `count` of the {@linkcode shortUnits}. */
export function fromShortUnits(count: number): string {
  if (count > 16) return fromList(count);
  // deno-fmt-ignore
  return spell(count,
    units[0], units[1], units[2], units[3], units[4], units[5], units[6], units[7],
    units[8], units[9], units[10], units[11], units[12], units[13], units[14], units[15],
  );
}

function fromCopy(bytes: Uint8Array, at: number, size: number): string {
  if (size <= 16) {
    for (let i = 0; i < size; i++) units[i] = bytes[at + i];
    return fromShortUnits(size);
  }
  const list = listOf(size);
  for (let i = 0; i < size; i++) list[i] = bytes[at + i];
  return String.fromCharCode.apply(null, list);
}

function fromList(count: number): string {
  const list = listOf(count);
  for (let i = 0; i < count; i++) list[i] = units[i];
  return String.fromCharCode.apply(null, list);
}

/** Gives the argument list for `String.fromCharCode` that all short strings of this length share. */
export function listOf(length: number): number[] {
  return lists[length] ??= [...new Uint8Array(length)];
}

// deno-fmt-ignore
function spell(
  count: number,
  a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number,
  i: number, j: number, k: number, l: number, m: number, n: number, o: number, p: number,
): string {
  switch (count) {
    case 1: return String.fromCharCode(a);
    case 2: return String.fromCharCode(a, b);
    case 3: return String.fromCharCode(a, b, c);
    case 4: return String.fromCharCode(a, b, c, d);
    case 5: return String.fromCharCode(a, b, c, d, e);
    case 6: return String.fromCharCode(a, b, c, d, e, f);
    case 7: return String.fromCharCode(a, b, c, d, e, f, g);
    case 8: return String.fromCharCode(a, b, c, d, e, f, g, h);
    case 9: return String.fromCharCode(a, b, c, d, e, f, g, h, i);
    case 10: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j);
    case 11: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k);
    case 12: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l);
    case 13: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m);
    case 14: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
    case 15: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
    case 16: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
    default: return "";
  }
}
