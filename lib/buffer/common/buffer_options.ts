import { checkOptions } from "../../internal/options.ts";
import { type ByteOrder, isLittleEndian } from "../byte_order.ts";
import type { CharsetCodec } from "../encoding/charset.ts";
import { codecNamed, type StringCharset } from "../encoding/charset_names.ts";
import { Inspectable } from "./inspectable.ts";
import { littleEndianKeyIn, refusedOption } from "./refused_options.ts";

/** Does what `checkOptions` does, and also refuses a buffer, whose `capacity` would pass for an option. */
export function checkBufferOptions(options: unknown, usage: string): void {
  if (options instanceof Inspectable) throw new TypeError(`Cannot use a buffer as options: call ${usage}`);
  checkOptions(options, usage);
}

/** Tells which byte order the options ask for, and refuses those that ask in another library's words. */
export function isLittleEndianIn(options: { order?: ByteOrder } | undefined): boolean {
  if (!options) return false;
  if (options.order !== undefined) return isLittleEndian(options.order);
  const key = littleEndianKeyIn(options);
  if (key) throw refusedOption(key, 'pass { order: "little-endian" }');
  return false;
}

/** Gives the codec that a reader uses for text unless a call names another. */
export function defaultCodecIn(options: { charset?: StringCharset } | undefined): CharsetCodec {
  return codecNamed(options?.charset ?? undefined);
}

/** Refuses options that stand where a capacity belongs. */
export function checkNotOptions(capacity: unknown, usage: string): void {
  if (capacity?.constructor === Object) throw new TypeError(`Cannot use options as a capacity: call ${usage}`);
}
