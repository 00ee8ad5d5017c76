/** One value in DER (X.690). */
export interface Element {
  readonly tag: number;
  readonly content: Uint8Array;
  /** Where the next one starts. */
  readonly end: number;
}

/** Gives the elements that another one holds; none if that is absent. */
export function within(parent: Element | undefined): Element[] {
  const elements: Element[] = [];
  for (let at = 0; parent && at < parent.content.length; at = elements.at(-1)!.end) {
    elements.push(elementAt(parent.content, at));
  }
  return elements;
}

/** Reads one element, or throws. */
export function elementAt(der: Uint8Array, at = 0): Element {
  const [tag, size] = [der[at], der[at + 1]];
  const start = at + 2 + (size > 0x80 ? size - 0x80 : 0);
  const end = start + (size < 0x80 ? size : der.subarray(at + 2, start).reduce((sum, byte) => sum * 256 + byte, 0));
  if (size === 0x80 || end > der.length) throw new Error("a certificate is not in DER");
  return { tag, content: der.subarray(start, end), end };
}

/** Tells whether anything follows the first element. */
export function hasTrailer(der: Uint8Array): boolean {
  return elementAt(der).end < der.length;
}
