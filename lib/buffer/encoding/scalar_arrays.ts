import * as checks from "../../internal/checks.ts";
import { wrongType } from "../../internal/checks.ts";
import { LONG_ARRAY, writeLongArray } from "./long_arrays.ts";

// Each type has loops of its own, because a loop that is shared between types cannot inline its loads and stores. All
// the values are checked before any is written, so that a call that throws changes nothing.

const checkShort = checks.checkShort;
const checkInt = checks.checkInt;
const checkFloat = checks.checkFloat;
const checkDouble = checks.checkDouble;

/** Reads `count` values from `at`. */
export type ArrayReader<A> = (view: DataView, at: number, count: number, littleEndian: boolean) => A;

function countOf(values: ArrayLike<number>): number {
  if (typeof values !== "object" || values?.length >>> 0 !== values?.length) {
    throw wrongType(values, "an array of numbers");
  }
  // A typed array whose memory is gone looks empty, and only its methods throw.
  if (values.length === 0 && ArrayBuffer.isView(values)) (values as Float32Array).at(0);
  return values.length;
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
  if (!Array.isArray(values)) return checkOtherFloats(values);
  const count = values.length;
  for (let i = 0; i < count; i++) checkFloat(values[i]);
  return count;
}

function checkOtherFloats(values: ArrayLike<number>): number {
  const count = countOf(values);
  if (!(values instanceof Float32Array)) { for (let i = 0; i < count; i++) checkFloat(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeFloats(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  if (!Array.isArray(values)) return writeOtherFloats(view, at, values, littleEndian);
  for (let i = 0, count = values.length; i < count; i++, at = at + 4 | 0) {
    view.setFloat32(at, values[i], littleEndian);
  }
  return at;
}

/** A copy of the loop above, since one that has met both arrays and typed arrays runs twenty times slower in V8. */
function writeOtherFloats(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  if (!littleEndian && values.length >= LONG_ARRAY && values instanceof Float32Array) {
    return writeLongArray(view, at, values);
  }
  for (let i = 0, count = values.length; i < count; i++, at = at + 4 | 0) view.setFloat32(at, values[i], littleEndian);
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
