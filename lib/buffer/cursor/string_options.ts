import { describeValue } from "../../internal/checks.ts";
import { checkOptions, unlessIndex } from "../../internal/options.ts";
import { type LooseOptions, refusedOption } from "../common/refused_options.ts";
import type { StringCharset } from "../encoding/charset_names.ts";
import { NO_OPTIONS } from "../encoding/text_options.ts";
import type { PrefixLength } from "./length_prefix.ts";

/**
 * How `IoBuffer.getString` and `putString` lay out a string.
 *
 * @category Buffers
 */
export interface StringOptions {
  /** By default the buffer's charset, which is UTF-8 unless it was given another. */
  charset?: StringCharset;
  /** The exact size of the field in bytes. Shorter text is padded with NULs; longer is cut at a whole character. */
  fieldSize?: number;
  /** Whether a NUL follows the text even without a field, or when that cuts it shorter. Reading then needs it. */
  nulTerminated?: boolean;
}

/**
 * How `IoBuffer.getPrefixedString` and `putPrefixedString` lay out a string.
 *
 * @category Buffers
 */
export interface PrefixedStringOptions {
  /** By default the buffer's charset, which is UTF-8 unless it was given another. */
  charset?: StringCharset;
  /** Default 2. */
  prefixLength?: PrefixLength;
  /**
   * Text that is not empty gets from 1 to this many pad bytes, up to a multiple of it, and the prefix counts them.
   * A reader given the same number drops up to that many again. Default 0.
   */
  padding?: 0 | 1 | 2 | 4;
  /** The pad byte. Default 0. */
  padValue?: number;
}

/**
 * What may follow the text in a call of `putString`, or be passed to `getString`.
 *
 * @category Buffers
 */
export type StringArguments =
  | [options?: StringOptions]
  | [charset: StringCharset]
  | [fieldSize: number, charset?: StringCharset];

/**
 * What may follow the text in a call of `putPrefixedString`, or be passed to `getPrefixedString`.
 *
 * @category Buffers
 */
export type PrefixedStringArguments =
  | [options?: PrefixedStringOptions]
  | [charset: StringCharset]
  | [prefixLength: PrefixLength, charset?: StringCharset]
  | [prefixLength: PrefixLength, padding: 0 | 1 | 2 | 4, charset?: StringCharset]
  | [prefixLength: PrefixLength, padding: 0 | 1 | 2 | 4, padValue: number, charset?: StringCharset];

/** Gives the options that the arguments of `getString` or `putString` stand for. */
export function stringOptions(args: StringArguments): StringOptions {
  const usage = "getString({ charset, fieldSize }) or putString(text, { charset, fieldSize })";
  const options: LooseOptions = optionsOf(args, FIELD_NAMES, usage);
  if (options.nullTerminated && options.nulTerminated === undefined) {
    throw refusedOption("nullTerminated", "pass { nulTerminated }");
  }
  return options;
}

/** Gives the options that the arguments of `getPrefixedString` or `putPrefixedString` stand for. */
export function prefixedStringOptions(args: PrefixedStringArguments): PrefixedStringOptions {
  const usage = "getPrefixedString({ charset, prefixLength }) or putPrefixedString(text, { charset, prefixLength })";
  const options: LooseOptions = optionsOf(args, PREFIX_NAMES, usage);
  if ((options.prefixSize ?? 2) !== 2 && options.prefixLength === undefined) {
    throw refusedOption("prefixSize", "pass { prefixLength }");
  }
  return options;
}

const FIELD_NAMES = ["fieldSize"];
const PREFIX_NAMES = ["prefixLength", "padding", "padValue"];

function optionsOf(args: unknown[], names: string[], usage: string): LooseOptions {
  if (args.length === 0) return NO_OPTIONS;
  return args.length === 1 && args[0]?.constructor === Object
    ? args[0] as LooseOptions
    : otherOptionsOf(args, names, usage);
}

function otherOptionsOf(args: unknown[], names: string[], usage: string): LooseOptions {
  const first = args[0];
  if (args.slice(1).some((value) => value !== undefined)) {
    return unlessIndex(first, args[1]) === first ? fromValues(args, names, usage) : NO_OPTIONS;
  }
  if (typeof first === "number" || typeof first === "string") return fromValues(args, names, usage);
  checkOptions(first, usage);
  return first as LooseOptions ?? NO_OPTIONS;
}

/** Reads MINA's forms: numbers in the order of `names`, and then a charset. */
function fromValues(args: unknown[], names: string[], usage: string): LooseOptions {
  const options: Record<string, unknown> = {};
  for (const [index, value] of args.entries()) {
    if (value === undefined || value === null) continue;
    const name = typeof value === "string" ? "charset" : typeof value === "number" && names[index];
    if (!name || "charset" in options) {
      const neighbour = index > 0 ? `after ${describeValue(args[index - 1])}` : "before another argument";
      throw new TypeError(`Cannot use ${describeValue(value)} ${neighbour}: call ${usage}`);
    }
    options[name] = value;
  }
  return options;
}
