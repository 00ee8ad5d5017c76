import { describeValue } from "../../internal/checks.ts";
import { type Charset, type CharsetCodec, codecOf, isCharset } from "./charset.ts";
import { decoderNameOf, legacyCodec } from "./legacy_charsets.ts";
import { MODIFIED_UTF8 } from "./modified_utf8.ts";

/**
 * A charset for the text of a buffer, in upper or lower case.
 *
 * `"modified-utf-8"` is the text of Java's `DataOutput.writeUTF`. Reading also takes any other label of `TextDecoder`,
 * such as `"windows-1252"` or `"shift_jis"`.
 *
 * @category Buffers
 */
export type StringCharset =
  | Charset
  | Uppercase<Charset>
  | "modified-utf-8"
  | "utf8"
  | "latin1"
  | "ascii"
  | "utf16le"
  | "utf16be"
  | string & Record<never, never>;

/** The names of Java, Node and the web, without their punctuation. */
const CHARSETS: Record<string, Charset | "modified-utf-8"> = {
  utf8: "utf-8",
  iso88591: "iso-8859-1",
  latin1: "iso-8859-1",
  binary: "iso-8859-1",
  usascii: "us-ascii",
  ascii: "us-ascii",
  utf16be: "utf-16be",
  utf16le: "utf-16le",
  ucs2: "utf-16le",
  modifiedutf8: "modified-utf-8",
};

/** The codecs by the spellings that were used, since tidying a name takes longer than reading a short string. */
const codecs = /* @__PURE__ */ new Map<string, CharsetCodec>();
const lossyCodecs = /* @__PURE__ */ new Map<string, CharsetCodec>();

// Most programs name one charset again and again, and comparing is faster than any lookup.
let lastName: unknown = "utf-8";
let lastCodec = /* @__PURE__ */ codecOf();

/** Finds the codec that a name stands for. */
export function findCodec(name: unknown): CharsetCodec | undefined {
  if (name === lastName) return lastCodec;
  const codec = typeof name === "string" ? codecs.get(name) ?? lookUp(name) : undefined;
  if (!codec) return undefined;
  lastName = name;
  return lastCodec = codec;
}

/** Gives the codec of a charset, by default UTF-8. Unless it is `fatal`, its `read` gives U+FFFD for invalid bytes. */
export function codecNamed(name: StringCharset = "utf-8", fatal = true): CharsetCodec {
  const codec = findCodec(name);
  if (codec) return fatal ? codec : lossyCodecOf(codec);
  throw new RangeError(
    `Cannot use ${typeof name === "string" ? `the charset "${name}"` : `${describeValue(name)} as a charset`}: ` +
      `${expected()}, or for reading a label that this runtime's TextDecoder knows`,
  );
}

/** Gives the codec that reads as `codec` does, with U+FFFD for invalid bytes. */
export function lossyCodecOf(codec: CharsetCodec): CharsetCodec {
  let lossy = lossyCodecs.get(codec.name);
  if (!lossy) lossyCodecs.set(codec.name, lossy = { ...codec, read: codec.readLossy });
  return lossy;
}

/** Tells whether text can be written in a codec's charset. */
export function isWritable({ name }: CharsetCodec): boolean {
  return isCharset(name) || name === MODIFIED_UTF8.name;
}

function lookUp(name: string): CharsetCodec | undefined {
  const key = name.toLowerCase().replace(/[-_]/g, "");
  const charset = Object.hasOwn(CHARSETS, key) ? CHARSETS[key] : undefined;
  const codec = charset === "modified-utf-8" ? MODIFIED_UTF8 : charset ? codecOf(charset) : readOnlyCodec(name);
  if (!codec) return undefined;
  if (codecs.size >= 64) codecs.clear();
  codecs.set(name, codec);
  return codec;
}

function readOnlyCodec(label: string): CharsetCodec | undefined {
  function refuse(): never {
    throw new RangeError(`Cannot write text in the charset "${label}": ${expected()}`);
  }
  const name = decoderNameOf(label);
  if (name === undefined) return undefined;
  // "utf-16" is little-endian to `TextDecoder` and big-endian to Java, so a writer has to say which.
  return isCharset(name) ? { ...codecOf(name), measure: refuse } : legacyCodec(name, refuse);
}

function expected(): string {
  return `expected one of ${[...new Set(Object.values(CHARSETS))].join(", ")}`;
}
