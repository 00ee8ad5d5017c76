import { describeValue } from "../../internal/checks.ts";
import { type Charset, type CharsetCodec, codecOf } from "./charset.ts";
import { MODIFIED_UTF8 } from "./modified_utf8.ts";

/** A charset for the text of a buffer, in any case. `"modified-utf-8"` is that of Java's `DataOutput.writeUTF`. */
export type StringCharset =
  | Charset
  | Uppercase<Charset>
  | "modified-utf-8"
  | "utf8"
  | "latin1"
  | "ascii"
  | "utf16le"
  | "utf16be";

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

/** Finds the codec that a name stands for, by default UTF-8. */
export function findCodec(name: unknown = "utf-8"): CharsetCodec | undefined {
  if (name === "utf-8") return codecOf();
  return typeof name === "string" ? codecs.get(name) ?? lookUp(name) : undefined;
}

function lookUp(name: string): CharsetCodec | undefined {
  const key = name.toLowerCase().replace(/[-_]/g, "");
  if (!Object.hasOwn(CHARSETS, key)) return undefined;
  const charset = CHARSETS[key];
  const codec = charset === "modified-utf-8" ? MODIFIED_UTF8 : codecOf(charset);
  if (codecs.size < 64) codecs.set(name, codec);
  return codec;
}

/** Does what {@linkcode findCodec} does, and refuses a name that is unknown. */
export function codecNamed(name: StringCharset | undefined): CharsetCodec {
  const codec = findCodec(name);
  if (codec) return codec;
  throw new RangeError(
    `Cannot use ${typeof name === "string" ? `the charset "${name}"` : `${describeValue(name)} as a charset`}: ` +
      `expected one of ${[...new Set(Object.values(CHARSETS))].join(", ")}`,
  );
}
