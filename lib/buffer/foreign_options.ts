// Other libraries spell some options differently. Neither `deno run` nor Bun checks types, so such an option would be
// ignored, and the bytes be wrong. It is refused unless it asks for what happens anyway.

/** Options as a user may have written them. */
export type LooseOptions = { readonly [name: string]: unknown };

/** Describes an option that would be ignored, and says what to do `instead`. */
export function ignoredOption(name: string, instead: string): TypeError {
  return new TypeError(`Cannot use the option "${name}": ${instead}`);
}

/** Refuses other spellings of the options that a buffer or a reader is made with, given the order that it will have. */
export function checkForeignOptions(options: object, littleEndian: boolean): void {
  const loose = options as LooseOptions;
  const any = loose.littleEndian ?? loose.isLittleEndian ?? loose.le ?? loose.bigEndian ?? loose.endian ??
    loose.endianness ?? loose.byteOrder ?? loose.encoding ?? loose.charset;
  if (any === undefined) return;
  const name = otherOrderIn(options, littleEndian);
  if (name) throw ignoredOption(name, `pass { order: "${littleEndian ? "big" : "little"}-endian" }`);
  const charset = otherCharsetIn(options);
  if (charset) throw ignoredOption(charset, "pass { charset } to each call that reads or writes text");
}

/** Refuses any option that a `GrowableDataBuffer`, whose format is fixed, cannot follow. */
export function checkFixedFormat(options: object): void {
  const name = otherOrderIn(options, false) ?? otherCharsetIn(options);
  if (name) throw ignoredOption(name, "a GrowableDataBuffer is always big-endian and UTF-8; use a GrowableByteBuffer");
}

/** Refuses other spellings of the part of the bytes that is read, unless they ask for `length` of them from `offset`. */
export function checkForeignSpan(options: object, offset: number, length: number, instead: string): void {
  const loose = options as LooseOptions;
  if ((loose.byteOffset ?? loose.start ?? loose.byteLength ?? loose.end) === undefined) return;
  checkSame(loose, { byteOffset: offset, start: offset, byteLength: length, end: offset + length }, instead);
}

/** Refuses each of the options named in `actual` that was given with another value. */
export function checkSame(options: object, actual: LooseOptions, instead: string): void {
  for (const [name, value] of Object.entries(actual)) {
    if (((options as LooseOptions)[name] ?? value) !== value) throw ignoredOption(name, instead);
  }
}

function otherOrderIn(options: object, littleEndian: boolean): string | undefined {
  return ["order", "littleEndian", "isLittleEndian", "le", "bigEndian", "endian", "endianness", "byteOrder"].find(
    (name) => {
      const value = (options as LooseOptions)[name];
      if (value === undefined || value === null) return false;
      const asksForLittle = typeof value === "string" ? /^l/i.test(value) : Boolean(value) !== (name === "bigEndian");
      return asksForLittle !== littleEndian;
    },
  );
}

function otherCharsetIn(options: object): string | undefined {
  return ["encoding", "charset"].find((name) => !/^utf-?8$/i.test(`${(options as LooseOptions)[name] ?? "utf8"}`));
}
