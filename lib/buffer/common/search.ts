import { viewOf } from "../../internal/bytes.ts";

/** Up to this distance a loop beats making the view that the engine's search needs. */
const NEAR = 64;

/** Marks the pairs of neighbouring bytes in the pattern of the search under way, by their hash. All 0 in between. */
const pairs = /* @__PURE__ */ new Uint8Array(4096);
const shortBorders = /* @__PURE__ */ new Int32Array(256);

/** Finds the first index of an unsigned byte from `start` up to `end`, or −1. */
export function findByte(bytes: Uint8Array, start: number, end: number, byte: number): number {
  const near = Math.min(end, start + NEAR);
  for (let at = start; at < near; at++) if (bytes[at] === byte) return at;
  const distance = near < end ? viewOf(bytes, near, end - near).indexOf(byte) : -1;
  return distance < 0 ? -1 : near + distance;
}

/** Finds the first index of `pattern` between `start` and `end` that is a multiple of `step` from `start`, or −1. */
export function findBytes(bytes: Uint8Array, start: number, end: number, pattern: Uint8Array, step: number): number {
  if (end - start < pattern.length) return -1;
  if (pattern.length < 2) return pattern.length === 0 ? start : findByte(bytes, start, end, pattern[0]);
  if (pattern.length === 2 && step === 1) return findPair(bytes, start, end, pattern[0], pattern[1]);
  const distance = scan(bytes, start, end - start, 1, pattern, step);
  return distance < 0 ? -1 : start + distance;
}

/** Does what {@linkcode findBytes} does, for the last such index. */
export function findLastBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  pattern: Uint8Array,
  step: number,
): number {
  const { length } = pattern;
  if (end - start < length) return -1;
  end -= (end - start - length) % step;
  if (length < 2) return length === 0 ? end : findLastByte(bytes, start, end, pattern[0]);
  const distance = scan(bytes, end - 1, end - start, -1, pattern, step);
  return distance < 0 ? -1 : end - distance - length;
}

/** A pattern of two bytes, such as CRLF, is too short to skip by, so this looks for its first byte. */
function findPair(bytes: Uint8Array, start: number, end: number, first: number, second: number): number {
  for (let at = start; (at = findByte(bytes, at, end - 1, first)) >= 0; at++) if (bytes[at + 1] === second) return at;
  return -1;
}

function findLastByte(bytes: Uint8Array, start: number, end: number, byte: number): number {
  const near = Math.max(start, end - NEAR);
  for (let at = end - 1; at >= near; at--) if (bytes[at] === byte) return at;
  const distance = near > start ? viewOf(bytes, start, near - start).lastIndexOf(byte) : -1;
  return distance < 0 ? -1 : start + distance;
}

/**
 * Walks over `size` bytes from `origin`, in the direction 1 or −1, and counts those that come before the pattern.
 *
 * It is the search of Knuth, Morris and Pratt, which is linear on any input. While nothing has matched, it looks only at
 * the two bytes where a match would end: if the pattern has no such pair, no match covers both.
 */
function scan(bytes: Uint8Array, origin: number, size: number, way: number, pattern: Uint8Array, step: number): number {
  const { length } = pattern;
  const first = way > 0 ? 0 : length - 1;
  const borders = bordersOf(pattern, first, way);
  markPairs(pattern, 1);
  let found = -1;
  for (let seen = 0, matched = 0; seen < size && found < 0;) {
    if (matched === 0) seen = skip(bytes, origin, size, way, length, seen);
    if (seen - matched + length > size) break;
    const byte = bytes[origin + way * seen++];
    while (matched > 0 && byte !== pattern[first + way * matched]) matched = borders[matched - 1];
    if (byte === pattern[first + way * matched] && ++matched === length) {
      if ((seen - length) % step === 0) found = seen - length;
      matched = borders[length - 1];
    }
  }
  markPairs(pattern, 0);
  return found;
}

/** Gives the first distance from `seen` on where a match may start. Its stride is fixed, so no load waits for another. */
function skip(bytes: Uint8Array, origin: number, size: number, way: number, length: number, seen: number): number {
  const last = size - length, stride = length - 1, move = way * stride;
  let at = way > 0 ? origin + seen + stride - 1 : origin - seen - stride;
  for (; seen <= last && pairs[hash(bytes[at], bytes[at + 1])] === 0; at += move) seen += stride;
  return seen;
}

/** For each start of the pattern, gives the length of the longest shorter start that is also its end. */
function bordersOf(pattern: Uint8Array, first: number, way: number): Int32Array {
  const borders = pattern.length <= shortBorders.length ? shortBorders : new Int32Array(pattern.length);
  for (let i = 1, matched = 0; i < pattern.length; i++) {
    const byte = pattern[first + way * i];
    while (matched > 0 && byte !== pattern[first + way * matched]) matched = borders[matched - 1];
    borders[i] = byte === pattern[first + way * matched] ? ++matched : 0;
  }
  return borders;
}

function markPairs(pattern: Uint8Array, mark: number): void {
  for (let i = 1; i < pattern.length; i++) pairs[hash(pattern[i - 1], pattern[i])] = mark;
}

function hash(first: number, second: number): number {
  return first << 4 ^ second;
}
