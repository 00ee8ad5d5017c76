import { ignore } from "../../internal/abort.ts";
import { describeValue, wrongType } from "../../internal/checks.ts";
import type { Cursor } from "../cursor.ts";
import { IllegalStateError } from "../errors.ts";
import { storeVarint, varintSize } from "./leb128.ts";
import { checkCountable, writePrefix } from "./length_prefix.ts";

/** How `putPrefixed` writes a length: unsigned in this many bytes, or as a varint. */
export type LengthPrefix = 1 | 2 | 3 | 4 | "varint";

/** Has `write` put bytes into `out`, after their length. If anything throws, the cursor is as it was. */
export function writePrefixedBlock<B>(cursor: Cursor, prefix: LengthPrefix, write: (out: B) => unknown, out: B): void {
  if (prefix !== "varint" && prefix !== 1 && prefix !== 2 && prefix !== 3 && prefix !== 4) {
    throw new RangeError(`Cannot use ${describeValue(prefix)} as a prefix: expected 1, 2, 3, 4 or "varint"`);
  }
  if (typeof write !== "function") throw wrongType(write, "a function that writes: call putPrefixed(4, (out) => …)");
  const width = prefix === "varint" ? 1 : prefix;
  const checkpoint = cursor.begin();
  try {
    cursor.wrote(cursor.writable(width) + width);
    const result = write(out);
    const { position } = cursor;
    const size = position - checkpoint.position - width;
    if (result !== out && result !== undefined) checkResult(result, size);
    if (position < checkpoint.reached) throw movedBack();
    if (prefix !== "varint") checkCountable(size, prefix);
    // The prefix was just written, so it is there, whatever else has changed.
    const at = cursor.at - size - width;
    if (prefix !== "varint" || size < 0x80) writePrefix(cursor.view, at, width, size, checkpoint.littleEndian);
    else insertVarint(cursor, size);
  } catch (error) {
    cursor.rollBack(checkpoint);
    throw error;
  }
  cursor.commit(checkpoint);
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
