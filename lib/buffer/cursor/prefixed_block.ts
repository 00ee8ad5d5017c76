import { ignore } from "../../internal/abort.ts";
import { describeValue, wrongType } from "../../internal/checks.ts";
import { storeVarint, varintSize } from "../encoding/leb128.ts";
import { IllegalStateError } from "../errors.ts";
import type { Cursor } from "./cursor.ts";
import { checkCountable, writePrefix } from "./length_prefix.ts";

/**
 * How `putPrefixed` writes a length: unsigned in this many bytes, or as a varint.
 *
 * @category Buffers
 */
export type LengthPrefix = 1 | 2 | 3 | 4 | "varint";

/** Refuses wrong arguments of `putPrefixed`. */
export function checkPrefixed(cursor: Cursor, prefix: LengthPrefix, write: unknown): void {
  const isKnown = typeof prefix === "string"
    ? prefix === "varint"
    : prefix === 1 || prefix === 2 || prefix === 3 || prefix === 4;
  if (!isKnown || typeof write !== "function") refuseArguments(cursor, prefix, write);
}

/** Has `write` put bytes into `out`, after their length. */
export function writePrefixed<B>(cursor: Cursor, prefix: LengthPrefix, write: (out: B) => unknown, out: B): void {
  const { littleEndian } = cursor;
  const width = typeof prefix === "string" ? 1 : prefix;
  cursor.runEnd = cursor.at = cursor.writable(width) + width;
  const start = cursor.position;
  const result = write(out);
  const size = cursor.position - start;
  if (result !== undefined && result !== out) checkResult(result, size);
  if (cursor.hasMovedBack) throw movedBack();
  // The room for the prefix was claimed above, so it is there even if the storage has changed.
  if (width === 1 && size < 0x80) cursor.view.setUint8(cursor.at - size - 1, size);
  else if (typeof prefix === "string") insertVarint(cursor, size);
  else writeFixed(cursor, width, size, littleEndian);
}

function refuseArguments(cursor: Cursor, prefix: unknown, write: unknown): never {
  cursor.checkAttached();
  if (typeof write !== "function") throw wrongType(write, "a function that writes: call putPrefixed(4, (out) => …)");
  throw new RangeError(`Cannot use ${describeValue(prefix)} as a prefix: expected 1, 2, 3, 4 or "varint"`);
}

function writeFixed(cursor: Cursor, width: number, size: number, littleEndian: boolean): void {
  checkCountable(size, width);
  writePrefix(cursor.view, cursor.at - size - width, width, size, littleEndian);
}

function movedBack(): Error {
  return new IllegalStateError(
    "Cannot write a length: the position was left before the end of its bytes; patch with putIntAt or a sibling",
  );
}

function checkResult(result: unknown, size: number): void {
  if (result instanceof Promise) {
    result.catch(ignore);
    throw new TypeError("Cannot use an async function to write: await what it needs before calling putPrefixed");
  }
  const isContent = ArrayBuffer.isView(result) || result instanceof ArrayBuffer ||
    typeof result === "string" && result !== "";
  if (size === 0 && isContent) {
    throw new TypeError(`Cannot use ${describeValue(result)} that was returned and not put: call putBytes or putText`);
  }
}

/** Writes a `size` of several bytes before the last that many bytes, which move up from the one byte left for it. */
function insertVarint(cursor: Cursor, size: number): void {
  const width = varintSize(size);
  const at = cursor.claimAt(cursor.position - size - 1, width + size);
  const { bytes } = cursor;
  bytes.copyWithin(at + width, at + 1, at + 1 + size);
  storeVarint(bytes, at, size);
  cursor.wrote(at + width + size);
}
