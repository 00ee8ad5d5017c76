import * as checks from "../../internal/checks.ts";
import { wrongType } from "../../internal/checks.ts";

// Each type has loops of its own, because a loop that is shared between types cannot inline its loads and stores. All
// the values are checked before any is written, so that a call that throws changes nothing.

const checkShort = checks.checkShort;
const checkInt = checks.checkInt;
const checkFloat = checks.checkFloat;
const checkDouble = checks.checkDouble;

/** Reads `count` values from `at`. */
export type ArrayReader<A> = (view: DataView, at: number, count: number, littleEndian: boolean) => A;

const float = /* @__PURE__ */ new Float32Array(1);
const floatBits = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ (() => float.buffer)());

/** V8's middle tier does not inline `setFloat32`, which makes it ten times slower than this. */
const bitsOf = (value: number): number => (float[0] = value, floatBits[0]);

function countOf(values: ArrayLike<number>): number {
  if (typeof values === "object" && values?.length >>> 0 === values?.length) return values.length;
  throw wrongType(values, "an array of numbers");
}

/** Counts the values, if each can be written as a short. */
export function checkShorts(values: ArrayLike<number>): number {
  const count = countOf(values);
  if (!(values instanceof Int16Array)) { for (let i = 0; i < count; i++) checkShort(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeShorts(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  for (let i = 0, count = values.length; i < count; i++, at += 2) view.setInt16(at, values[i], littleEndian);
  return at;
}

/** Reads `count` shorts from `at`. */
export function readShorts(view: DataView, at: number, count: number, littleEndian: boolean): Int16Array<ArrayBuffer> {
  const values = new Int16Array(count);
  for (let i = 0; i < count; i++, at += 2) values[i] = view.getInt16(at, littleEndian);
  return values;
}

/** Counts the values, if each can be written as an int. */
export function checkInts(values: ArrayLike<number>): number {
  const count = countOf(values);
  if (!(values instanceof Int32Array)) { for (let i = 0; i < count; i++) checkInt(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeInts(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  for (let i = 0, count = values.length; i < count; i++, at += 4) view.setInt32(at, values[i] | 0, littleEndian);
  return at;
}

/** Reads `count` ints from `at`. */
export function readInts(view: DataView, at: number, count: number, littleEndian: boolean): Int32Array<ArrayBuffer> {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++, at += 4) values[i] = view.getInt32(at, littleEndian);
  return values;
}

/** Counts the values, if each can be written as a float. */
export function checkFloats(values: ArrayLike<number>): number {
  const count = countOf(values);
  if (!(values instanceof Float32Array)) { for (let i = 0; i < count; i++) checkFloat(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeFloats(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  const count = values.length;
  // The loops are alike, but one that has met both arrays and typed arrays runs at a third of the speed.
  if (Array.isArray(values)) {
    for (let i = 0; i < count; i++, at += 4) view.setInt32(at, bitsOf(values[i]), littleEndian);
  } else {
    for (let i = 0; i < count; i++, at += 4) view.setInt32(at, bitsOf(values[i]), littleEndian);
  }
  return at;
}

/** Reads `count` floats from `at`. */
export function readFloats(
  view: DataView,
  at: number,
  count: number,
  littleEndian: boolean,
): Float32Array<ArrayBuffer> {
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++, at += 4) values[i] = view.getFloat32(at, littleEndian);
  return values;
}

/** Counts the values, if each can be written as a double. */
export function checkDoubles(values: ArrayLike<number>): number {
  const count = countOf(values);
  if (!(values instanceof Float64Array)) { for (let i = 0; i < count; i++) checkDouble(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeDoubles(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  for (let i = 0, count = values.length; i < count; i++, at += 8) view.setFloat64(at, values[i], littleEndian);
  return at;
}

/** Reads `count` doubles from `at`. */
export function readDoubles(
  view: DataView,
  at: number,
  count: number,
  littleEndian: boolean,
): Float64Array<ArrayBuffer> {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++, at += 8) values[i] = view.getFloat64(at, littleEndian);
  return values;
}
