import { CharArrayBuffer } from "../buffer/char_array_buffer.ts";

let spare: CharArrayBuffer | undefined;

/** Gives the text that `format` makes in a borrowed buffer; a new buffer would cost more than the formatting. */
export function formatToString(format: (buffer: CharArrayBuffer) => CharArrayBuffer): string {
  const buffer = spare?.clear() ?? new CharArrayBuffer(256);
  spare = undefined;
  const text = format(buffer).toString();
  if (buffer.capacity <= 16384) spare = buffer;
  return text;
}
