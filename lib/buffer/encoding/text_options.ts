import { checkOptions } from "../../internal/options.ts";
import { ignoredOption, type LooseOptions } from "../foreign_options.ts";
import type { CharsetCodec } from "./charset.ts";
import { codecNamed, findCodec, type StringCharset } from "./charset_names.ts";

/** How text and bytes stand for each other. */
export interface TextOptions {
  /** Default UTF-8. */
  charset?: StringCharset;
}

const LAYOUTS = ["length", "size", "maxLength", "fieldSize", "nulTerminated", "nullTerminated", "prefixLength"];

/** Gives the codec that the options of a call for bare text ask for. `usage` shows the right call. */
export function textCodecOf(options: TextOptions | StringCharset | undefined, usage: string): CharsetCodec {
  if (options === undefined || typeof options === "string") return codecNamed(options);
  checkOptions(options, usage);
  for (const name in options) {
    if (name !== "charset" && LAYOUTS.includes(name) && (options as LooseOptions)[name]) {
      throw ignoredOption(name, `call ${usage}`);
    }
  }
  return codecIn(options ?? {});
}

/** Gives the codec of the `charset` option, and refuses an `encoding`, as Node calls it, that differs. */
export function codecIn(options: TextOptions): CharsetCodec {
  const codec = codecNamed(options.charset);
  const { encoding } = options as LooseOptions;
  if (encoding === undefined || encoding === null || findCodec(encoding) === codec) return codec;
  throw ignoredOption("encoding", `pass { charset: ${JSON.stringify(encoding)} }`);
}
