import { CharArrayBuffer } from "../buffer/char_array_buffer.ts";

/** Buffers that are free for reuse. A formatter may call another, so each level of nesting needs its own. */
const spares: CharArrayBuffer[] = [];

/** Gives the text that `format` makes in a borrowed buffer; a new buffer would cost more than the formatting. */
export function formatToString(format: (buffer: CharArrayBuffer) => CharArrayBuffer): string {
  const buffer = spares.pop()?.clear() ?? new CharArrayBuffer(256);
  const text = format(buffer).toString();
  if (buffer.capacity <= 16384) spares.push(buffer);
  return text;
}
