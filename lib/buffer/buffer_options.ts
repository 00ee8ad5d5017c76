import { checkOptions } from "../internal/options.ts";
import { type ByteOrder, isLittleEndian } from "./byte_order.ts";
import { checkForeignOptions } from "./foreign_options.ts";
import { Inspectable } from "./inspectable.ts";

/** Does what `checkOptions` does, and also refuses a buffer, whose `capacity` would pass for an option. */
export function checkBufferOptions(options: unknown, usage: string): void {
  if (options instanceof Inspectable) throw new TypeError(`Cannot use a buffer as options: call ${usage}`);
  checkOptions(options, usage);
}

/** Tells which byte order the options ask for, and refuses those that ask in another library's words. */
export function isLittleEndianIn(options: { order?: ByteOrder } | undefined): boolean {
  if (!options) return false;
  const { order = "big-endian" } = options;
  const littleEndian = isLittleEndian(order);
  checkForeignOptions(options, littleEndian);
  return littleEndian;
}

/** Refuses options that stand where a capacity belongs. */
export function checkNotOptions(capacity: unknown, usage: string): void {
  if (capacity?.constructor === Object) throw new TypeError(`Cannot use options as a capacity: call ${usage}`);
}
