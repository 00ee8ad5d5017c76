import { checkLong } from "../../internal/checks.ts";

// A safe integer is stored as two halves, because making a bigint of it takes over ten times as long. The
// engines inline a 32-bit store only while it has never been given anything else, hence the `| 0`.

/** Checks for the signed or the unsigned range of 64 bits. */
export function checkInt64(value: bigint | number): void {
  // V8 compiles `asIntN` to nothing, while comparing two bigints is a call.
  if (typeof value === "bigint" ? BigInt.asIntN(64, value) !== value : !Number.isSafeInteger(value)) checkWide(value);
}

function checkWide(value: bigint | number): void {
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value) checkLong(value);
}

/** Returns `value` if it is in the unsigned range of 64 bits. */
export function checkUint64(value: bigint | number): bigint | number {
  if (typeof value === "bigint") return BigInt.asUintN(64, value) === value ? value : checkLong(value, 0n);
  return Number.isSafeInteger(value) && value >= 0 ? value : checkLong(value, 0n);
}

/** Writes a checked value in 8 bytes. */
export function writeInt64(view: DataView, at: number, value: bigint | number, littleEndian: boolean): void {
  if (typeof value === "number") {
    const high = Math.floor(value / 0x100000000) | 0;
    const low = value | 0;
    view.setInt32(at, littleEndian ? low : high, littleEndian);
    view.setInt32(at + 4, littleEndian ? high : low, littleEndian);
  } else {
    view.setBigInt64(at, value, littleEndian);
  }
}
