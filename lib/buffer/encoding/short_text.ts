// Short strings are most of what decoding a record costs. One call of `String.fromCharCode` makes them several times
// faster than `TextDecoder` does.

/** Up to this length a loop beats the fixed cost of calling `TextEncoder` or `TextDecoder`. */
export const SHORT_TEXT = 32;

/** An argument list for `String.fromCharCode` of each length that is not spelled out. */
const unitLists: number[][] = [];

/** Makes a string of at most {@linkcode SHORT_TEXT} code units, or bytes of ISO-8859-1. */
export function readShortText(units: Uint8Array | Uint16Array, at: number, count: number): string {
  if (count <= 16) return spellOut(units, at, count);
  const list = unitLists[count] ??= [...new Uint8Array(count)];
  for (let i = 0; i < count; i++) list[i] = units[at + i];
  return String.fromCharCode.apply(null, list);
}

/** Where a decoder gathers the code units of a short string. */
export const shortUnits: Uint16Array = /* @__PURE__ */ new Uint16Array(SHORT_TEXT);

/** Tells whether `size` bytes from `at` are all ASCII. */
export function isAscii(bytes: Uint8Array, at: number, size: number): boolean {
  for (const end = at + size; at < end; at++) if (bytes[at] > 0x7f) return false;
  return true;
}

/** Makes a string of at most 16 units. A call with its arguments spelled out is far faster than a call with a list. */
export function spellOut(units: Uint8Array | Uint16Array, at: number, size: number): string {
  if (size === 0) return "";
  const a = units[at];
  if (size === 1) return String.fromCharCode(a);
  const b = units[at + 1];
  if (size === 2) return String.fromCharCode(a, b);
  const c = units[at + 2];
  if (size === 3) return String.fromCharCode(a, b, c);
  const d = units[at + 3];
  if (size === 4) return String.fromCharCode(a, b, c, d);
  const e = units[at + 4];
  if (size === 5) return String.fromCharCode(a, b, c, d, e);
  const f = units[at + 5];
  if (size === 6) return String.fromCharCode(a, b, c, d, e, f);
  const g = units[at + 6];
  if (size === 7) return String.fromCharCode(a, b, c, d, e, f, g);
  const h = units[at + 7];
  if (size === 8) return String.fromCharCode(a, b, c, d, e, f, g, h);
  const i = units[at + 8];
  if (size === 9) return String.fromCharCode(a, b, c, d, e, f, g, h, i);
  const j = units[at + 9];
  if (size === 10) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j);
  const k = units[at + 10];
  if (size === 11) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k);
  const l = units[at + 11];
  if (size === 12) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l);
  const m = units[at + 12];
  if (size === 13) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m);
  const n = units[at + 13];
  if (size === 14) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  const o = units[at + 14];
  if (size === 15) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  const p = units[at + 15];
  return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
}
