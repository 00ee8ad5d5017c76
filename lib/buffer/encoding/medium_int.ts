// Integers of 24 bits, for which `DataView` has no call.

/** Reads an unsigned value from 3 bytes. */
export function readMediumInt(view: DataView, at: number, littleEndian: boolean): number {
  const short = view.getUint16(at, littleEndian);
  const last = view.getUint8(at + 2);
  return littleEndian ? last << 16 | short : short << 8 | last;
}

/** Writes a checked value in 3 bytes. */
export function writeMediumInt(view: DataView, at: number, value: number, littleEndian: boolean): void {
  view.setUint16(at, littleEndian ? value : value >> 8, littleEndian);
  view.setUint8(at + 2, littleEndian ? value >> 16 : value);
}
