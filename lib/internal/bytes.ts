import { checkSpan, wrongType } from "./checks.ts";

/** No bytes. */
export const EMPTY: Uint8Array<ArrayBuffer> = /* @__PURE__ */ new Uint8Array(0);

/** Makes storage. Even an empty array costs a microsecond in Deno, so that one is shared. */
export function zeros(capacity: number): Uint8Array<ArrayBuffer> {
  return capacity ? new Uint8Array(capacity) : EMPTY;
}

/** Shares the bytes of any view or `ArrayBuffer`, also of another realm. */
export function bytesOf(source: ArrayBufferView | ArrayBufferLike): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (/ArrayBuffer$/.test(source?.[Symbol.toStringTag])) return new Uint8Array(source, 0, source.byteLength);
  throw wrongType(source, "a Uint8Array, another view or an ArrayBuffer");
}

/** Does what {@linkcode bytesOf} does for `putBytes`, and names the right call for text or a list of numbers. */
export function bytesToPut(source: ArrayBufferView | ArrayBufferLike, textCall: string): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (typeof source === "string") throw wrongType(source, `a Uint8Array: call ${textCall}(text)`);
  if (Array.isArray(source)) throw wrongType(source, "a Uint8Array: call putBytes(Uint8Array.from(numbers))");
  return bytesOf(source);
}

/** Shares `length` bytes from `start`. `subarray` does the same several times slower in Deno. */
export function viewOf<B extends ArrayBufferLike>(bytes: Uint8Array<B>, start: number, length: number): Uint8Array<B> {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, length);
}

/** Shares the part of the bytes that a user's `offset` and `length` ask for, by default all of them. */
export function spanOf(bytes: Uint8Array, offset: number, length: number | undefined): Uint8Array {
  if (offset === 0 && length === undefined) return bytes;
  checkSpan(offset, length ??= bytes.length - offset, bytes.length);
  return viewOf(bytes, offset, length);
}

/** Copies `length` bytes from `start`. `slice` would share them if `bytes` were a Node `Buffer`. */
export function copyOf(bytes: Uint8Array, start = 0, length: number = bytes.length): Uint8Array<ArrayBuffer> {
  // A loop is faster than making a view. It would not notice memory that is gone, so it needs its last byte to be there.
  if (length > 32 || bytes[start + length - 1] === undefined) return new Uint8Array(viewOf(bytes, start, length));
  const copy = new Uint8Array(length);
  for (let i = 0; i < length; i++) copy[i] = bytes[start + i];
  return copy;
}

/** Copies chunks into one new array. */
export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** Copies the first `used` bytes into new storage of the given capacity. */
export function resized(bytes: Uint8Array, used: number, capacity: number): Uint8Array<ArrayBuffer> {
  const next = zeros(capacity);
  if (used > 0) next.set(viewOf(bytes, 0, used));
  return next;
}

/** Spells the bytes from `start` to `end` in hex, at most `max` of them. */
export function hexDump(bytes: Uint8Array, start: number, end: number, max = 16): string {
  const shown = viewOf(bytes, start, Math.min(end - start, max));
  const hex = Array.from(shown, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join(" ");
  return end - start > max ? `${hex}...` : hex;
}
