// A key that is not ours is ignored, since programs pass one object to several calls. The few that are refused stand in
// place of a key of ours, so that ignoring them would give wrong bytes. Beside our own key they are ignored too.

/** Options as a user may have written them. */
export type LooseOptions = { readonly [name: string]: unknown };

/** Describes an option that cannot be ignored, and says what to do `instead`. */
export function refusedOption(name: string, instead: string): TypeError {
  return new TypeError(`Cannot use the option "${name}": ${instead}`);
}

/** Gives the key by which `options` ask for little-endian numbers, if they do. */
export function littleEndianKeyIn(options: object): string | undefined {
  const loose = options as LooseOptions;
  if (loose.littleEndian === true) return "littleEndian";
  if (loose.bigEndian === false) return "bigEndian";
  if ((loose.order ?? loose.endian ?? loose.endianness ?? loose.byteOrder) === undefined) return undefined;
  return ["order", "endian", "endianness", "byteOrder"].find((name) => /^l(?:e$|ittle)/i.test(String(loose[name])));
}
