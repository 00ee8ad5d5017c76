/**
 * Decodes up to 16 bytes of ASCII, or gives `undefined` for anything else and near the end of the array.
 *
 * A call with its arguments spelled out is a fifth faster than one with a list, and such strings are most of what
 * decoding a record costs.
 */
export function readShortAscii(bytes: Uint8Array, at: number, size: number): string | undefined {
  if (size > 16 || at + 16 > bytes.length) return undefined;
  for (let index = at, end = at + size; index < end; index++) if (bytes[index] > 0x7f) return undefined;
  const a = bytes[at], b = bytes[at + 1], c = bytes[at + 2], d = bytes[at + 3];
  const e = bytes[at + 4], f = bytes[at + 5], g = bytes[at + 6], h = bytes[at + 7];
  const i = bytes[at + 8], j = bytes[at + 9], k = bytes[at + 10], l = bytes[at + 11];
  const m = bytes[at + 12], n = bytes[at + 13], o = bytes[at + 14], p = bytes[at + 15];
  // deno-fmt-ignore
  switch (size) {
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
