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
  const { position, littleEndian } = cursor;
  const width = prefix === "varint" ? 1 : prefix;
  cursor.begin();
  try {
    const at = cursor.writable(width);
    cursor.wrote(at + width);
    const result = write(out);
    const size = cursor.position - position - width;
    if (result !== out) checkResult(result, size);
    if (cursor.hasMovedBack) {
      throw new IllegalStateError(
        "Cannot write a length: the position was left before the end of its bytes; patch with putIntAt or a sibling",
      );
    }
    if (prefix === "varint") {
      insertVarint(cursor, size);
    } else {
      checkCountable(size, prefix);
      const start = cursor.readableAt(position, width);
      writePrefix(cursor.view, start, prefix, size, littleEndian);
    }
  } catch (error) {
    cursor.rollBack();
    throw error;
  }
  cursor.commit();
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

/** Writes `size` before the last that many bytes, which move if it needs more than the one byte left for it. */
function insertVarint(cursor: Cursor, size: number): void {
  const position = cursor.position - size - 1;
  const width = varintSize(size);
  const at = width === 1 ? cursor.readableAt(position, 1) : cursor.claimAt(position, width + size);
  if (width > 1) {
    cursor.bytes.copyWithin(at + width, at + 1, at + 1 + size);
    cursor.wrote(at + width + size);
  }
  storeVarint(cursor.bytes, at, size);
}
