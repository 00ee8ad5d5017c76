import type { Writer } from "@jsonjoy.com/buffers/lib/Writer.js";

/** @jsonjoy.com/buffers has no call for a float by itself; this is how it writes a double. */
export function f32(out: Writer, value: number): void {
  out.ensureCapacity(4);
  out.view.setFloat32(out.x, value);
  out.x += 4;
}

/** Writes a string after its length in four bytes. */
export function prefixedUtf8(out: Writer, text: string): void {
  out.ensureCapacity(4 + 4 * text.length);
  const at = out.x;
  out.x += 4;
  out.view.setUint32(at, out.utf8(text));
}
