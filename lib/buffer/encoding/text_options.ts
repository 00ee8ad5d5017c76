import { checkOptions } from "../../internal/options.ts";
import { type LooseOptions, refusedOption } from "../common/refused_options.ts";
import { type CharsetCodec, codecOf } from "./charset.ts";
import { codecNamed, findCodec, lossyCodecOf, type StringCharset } from "./charset_names.ts";

/**
 * How text and bytes stand for each other.
 *
 * @category Buffers
 */
export interface TextOptions {
  /** By default the charset of the buffer or the reader, which is UTF-8 unless it was given another. */
  charset?: StringCharset;
  /** Whether reading invalid bytes throws `CharacterCodingError`. If not, they become U+FFFD. Default true. */
  fatal?: boolean;
}

/** How `putText` writes. Public signatures spell this out. */
export interface FieldOptions extends TextOptions {
  /** The exact size of the field in bytes. NULs follow text that is shorter. */
  fieldSize?: number;
}

/** How a line is read. Public signatures spell this out, since it is not exported. */
export interface LineOptions extends TextOptions {
  /** The text or the bytes that end a line, in place of the usual line ends. */
  delimiter?: string | ArrayBufferView | ArrayBufferLike;
}

/** The right call of `getText`, for errors. */
export const GET_TEXT = "getText(length, { charset })";

/** The options of a call that has none. */
export const NO_OPTIONS = {};

const UTF8 = /* @__PURE__ */ codecOf();

/** Gives the options that the last argument of a text call stands for. `usage` shows the right call. */
export function textOptionsOf<O extends TextOptions>(
  options: O | StringCharset | undefined,
  usage: string,
): Partial<O> {
  if (options === undefined) return NO_OPTIONS as O;
  return options?.constructor === Object ? options as O : otherOptionsOf(options, usage);
}

function otherOptionsOf<O extends TextOptions>(options: O | StringCharset | undefined, usage: string): O {
  if (typeof options === "string") return { charset: options } as O;
  checkOptions(options, usage);
  return options ?? NO_OPTIONS as O;
}

/** Gives the codec that the options of a text call ask for. Without a `charset` it starts from `fallback`. */
export function codecIn(options: TextOptions, fallback: CharsetCodec | StringCharset | undefined): CharsetCodec {
  if (options === NO_OPTIONS && fallback === undefined) return UTF8;
  const { charset, fatal } = options;
  const codec = charset === undefined ? defaultCodec(options, fallback) : codecNamed(charset);
  return fatal === false ? lossyCodecOf(codec) : codec;
}

/** Gives the options of a `getText` that has no number as its length, or `undefined` if it has a wrong length. */
export function optionsForRest(
  first: unknown,
  second: TextOptions | StringCharset | undefined,
): TextOptions | undefined {
  const isOptions = second === undefined && (typeof first === "object" || typeof first === "string");
  if (first !== undefined && !isOptions) return undefined;
  const options = textOptionsOf((first ?? second) as TextOptions, GET_TEXT);
  // To ignore these would read all the rest.
  const { length, fieldSize } = options as LooseOptions;
  if (length != null) throw refusedOption("length", "call getText(length, { charset })");
  if (fieldSize != null) throw refusedOption("fieldSize", "call getText(length), or getCString({ fieldSize })");
  return options;
}

function defaultCodec(options: TextOptions, fallback: CharsetCodec | StringCharset | undefined): CharsetCodec {
  const { encoding } = options as LooseOptions;
  const codec = fallback === undefined ? UTF8 : typeof fallback === "object" ? fallback : codecNamed(fallback);
  if (encoding == null || findCodec(encoding) === codec) return codec;
  throw refusedOption("encoding", `pass { charset: ${JSON.stringify(encoding)} }`);
}
