import * as checks from "../../internal/checks.ts";
import { wrongType } from "../../internal/checks.ts";
import { areInts, areShorts, countOf, putArray } from "./typed_arrays.ts";

// `putShorts` and its siblings take any list of numbers. All the values are checked before any is written, so that a
// call that throws changes nothing. Each type has loops of its own, because a shared loop cannot inline its stores.

const checkShort = checks.checkShort;
const checkInt = checks.checkInt;
const checkFloat = checks.checkFloat;
const checkDouble = checks.checkDouble;

function lengthOf(values: ArrayLike<number>): number {
  if (typeof values !== "object" || values?.length >>> 0 !== values?.length) {
    throw wrongType(values, "an array of numbers");
  }
  return countOf(values);
}

/** Counts the values, if each can be written as a short. */
export function checkShorts(values: ArrayLike<number>): number {
  const count = lengthOf(values);
  if (!areShorts(values)) { for (let i = 0; i < count; i++) checkShort(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeShorts(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  if (areShorts(values)) return putArray(view, at, values, littleEndian);
  for (let i = 0, count = values.length; i < count; i++, at += 2) view.setInt16(at, values[i], littleEndian);
  return at;
}

/** Counts the values, if each can be written as an int. */
export function checkInts(values: ArrayLike<number>): number {
  const count = lengthOf(values);
  if (!areInts(values)) { for (let i = 0; i < count; i++) checkInt(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeInts(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  if (areInts(values)) return putArray(view, at, values, littleEndian);
  for (let i = 0, count = values.length; i < count; i++, at += 4) view.setInt32(at, values[i] | 0, littleEndian);
  return at;
}

/** Counts the values, if each can be written as a float. */
export function checkFloats(values: ArrayLike<number>): number {
  if (!Array.isArray(values)) return checkOtherFloats(values);
  const count = values.length;
  for (let i = 0; i < count; i++) checkFloat(values[i]);
  return count;
}

function checkOtherFloats(values: ArrayLike<number>): number {
  const count = lengthOf(values);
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

/** A copy of the loop above, since a loop that has met both arrays and typed arrays runs twenty times slower in V8. */
function writeOtherFloats(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  if (values instanceof Float32Array) return putArray(view, at, values, littleEndian);
  for (let i = 0, count = values.length; i < count; i++, at = at + 4 | 0) view.setFloat32(at, values[i], littleEndian);
  return at;
}

/** Counts the values, if each can be written as a double. */
export function checkDoubles(values: ArrayLike<number>): number {
  const count = lengthOf(values);
  if (!(values instanceof Float64Array)) { for (let i = 0; i < count; i++) checkDouble(values[i]); }
  return count;
}

/** Writes checked values where there is room for them, and returns their end. */
export function writeDoubles(view: DataView, at: number, values: ArrayLike<number>, littleEndian: boolean): number {
  if (values instanceof Float64Array) return putArray(view, at, values, littleEndian);
  for (let i = 0, count = values.length; i < count; i++, at += 8) view.setFloat64(at, values[i], littleEndian);
  return at;
}
