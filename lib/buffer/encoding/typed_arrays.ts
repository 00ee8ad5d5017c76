// A long array is copied whole. For a short one, making the two views of bytes would take longer than a loop. Each kind
// has a loop of its own, because a loop that has met several kinds cannot inline its loads and stores.
import { checkCount, wrongType } from "../../internal/checks.ts";
import { copySwapped } from "./byte_swap.ts";

/** A typed array of any kind, also of a kind that is newer than this package. */
export type AnyArray = ArrayBufferView & { readonly BYTES_PER_ELEMENT: number; readonly length: number };

/** The class of a typed array. */
export type ArrayKind<A = AnyArray> = { readonly BYTES_PER_ELEMENT: number; new (length: number): A };

/** The most values for which a loop is the faster. */
const SHORT = 32;

const GET_ARRAY = "call getArray(Float32Array, count) or getArray(array)";
const PUT_ARRAY = "call putFloats or putInts for other lists";

const IS_HOST_LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/** Counts the bytes of a typed array, and refuses anything else. `usage` shows the right call. */
export function sizeOfArray(values: AnyArray, usage: string = PUT_ARRAY): number {
  if (!ArrayBuffer.isView(values) || !values.BYTES_PER_ELEMENT) throw wrongType(values, `a typed array: ${usage}`);
  return countOf(values) * values.BYTES_PER_ELEMENT;
}

/** Counts the values of a list. A typed array whose memory is gone looks empty, and only its methods throw. */
export function countOf(values: { readonly length: number }): number {
  if (values.length === 0 && ArrayBuffer.isView(values)) (values as Uint8Array).at(0);
  return values.length;
}

/** Counts the bytes that the arguments of `getArray` ask for. */
export function sizeToGet(target: AnyArray | ArrayKind, count: number | undefined): number {
  return count === undefined && isFewFloats(target, 4 * SHORT) ? 4 * target.length : sizeOfAnyTarget(target, count);
}

function sizeOfAnyTarget(target: AnyArray | ArrayKind, count: number | undefined): number {
  if (typeof target === "function" && target.BYTES_PER_ELEMENT) {
    return target.BYTES_PER_ELEMENT * checkCount("a count", count!);
  }
  const size = sizeOfArray(target as AnyArray, GET_ARRAY);
  if (count !== undefined) throw new TypeError("Cannot fill a part of an array: pass array.subarray(0, count)");
  return size;
}

/** Does the reading of `getArray`, from the index `at`, once its bytes are known to be there. */
export function getArray<A extends AnyArray>(
  view: DataView,
  at: number,
  target: A | ArrayKind<A>,
  count: number | undefined,
  littleEndian: boolean,
): A {
  if (target instanceof Float32Array && isShort(target)) loadFloats(view, at, target, littleEndian);
  else if (typeof target === "function") return getNewArray(view, at, target, count!, littleEndian);
  else load(view, at, target, littleEndian);
  return target as A;
}

/** Writes a typed array where there is room for it, apart from its own memory, and returns its end. */
export function putArray(view: DataView, at: number, values: AnyArray, littleEndian: boolean): number {
  if (values.length > SHORT) return copyOut(view, at, values, littleEndian);
  if (values instanceof Float32Array) return storeFloats(view, at, values, littleEndian);
  return storeShortArray(view, at, values, littleEndian);
}

/** Copies a typed array. The `slice` of a Node `Buffer` would share it. */
export function copyOfArray<A>(values: A): A {
  return Uint8Array.prototype.slice.call(values) as A;
}

/** Tells whether the values are a typed array of 16-bit integers. */
export function areShorts(values: unknown): values is Int16Array | Uint16Array {
  return values instanceof Int16Array || values instanceof Uint16Array;
}

/** Tells whether the values are a typed array of 32-bit integers. */
export function areInts(values: unknown): values is Int32Array | Uint32Array {
  return values instanceof Int32Array || values instanceof Uint32Array;
}

function getNewArray<A extends AnyArray>(
  view: DataView,
  at: number,
  kind: ArrayKind<A>,
  count: number,
  littleEndian: boolean,
): A {
  const width = kind.BYTES_PER_ELEMENT;
  if (count * width > 4096 && !needsSwap(width, littleEndian)) {
    // A copy is made in memory that nobody has filled with zeros first.
    const { buffer } = new Uint8Array(partOf(view, at, count * width));
    return new (kind as unknown as new (memory: ArrayBuffer) => A)(buffer);
  }
  const values = new kind(count);
  load(view, at, values, littleEndian);
  return values;
}

/** Tells whether a loop should fill an array. An array that starts later might start among the bytes that it reads. */
function isShort(values: AnyArray): boolean {
  return values.length <= SHORT && values.byteOffset === 0;
}

function needsSwap(width: number, littleEndian: boolean): boolean {
  return width > 1 && littleEndian !== IS_HOST_LITTLE_ENDIAN;
}

/** Tells whether {@linkcode loadFloats} can fill `target` from `room` bytes. */
export function isFewFloats(target: unknown, room: number): target is Float32Array {
  return target instanceof Float32Array && target.length > 0 && 4 * target.length <= room && isShort(target);
}

/** Fills a short array from the index `at`, and returns the end of its bytes. */
export function loadFloats(view: DataView, at: number, values: Float32Array, littleEndian: boolean): number {
  for (let i = 0, count = values.length; i < count; i++, at = at + 4 | 0) values[i] = view.getFloat32(at, littleEndian);
  return at;
}

function load(view: DataView, at: number, values: AnyArray, littleEndian: boolean): void {
  if (!isShort(values)) {
    copyIn(view, at, values, littleEndian);
  } else if (values instanceof Float32Array) {
    loadFloats(view, at, values, littleEndian);
  } else if (values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++, at += 8) values[i] = view.getFloat64(at, littleEndian);
  } else if (areShorts(values)) {
    for (let i = 0; i < values.length; i++, at += 2) values[i] = view.getInt16(at, littleEndian);
  } else if (areInts(values)) {
    for (let i = 0; i < values.length; i++, at += 4) values[i] = view.getInt32(at, littleEndian);
  } else if (values instanceof Uint8Array || values instanceof Int8Array) {
    for (let i = 0; i < values.length; i++) values[i] = view.getInt8(at + i);
  } else if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    for (let i = 0; i < values.length; i++, at += 8) values[i] = view.getBigInt64(at, littleEndian);
  } else {
    copyIn(view, at, values, littleEndian);
  }
}

function storeFloats(view: DataView, at: number, values: Float32Array, littleEndian: boolean): number {
  for (let i = 0; i < values.length; i++, at = at + 4 | 0) view.setFloat32(at, values[i], littleEndian);
  return at;
}

function storeShortArray(view: DataView, at: number, values: AnyArray, littleEndian: boolean): number {
  if (values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++, at += 8) view.setFloat64(at, values[i], littleEndian);
  } else if (areShorts(values)) {
    for (let i = 0; i < values.length; i++, at += 2) view.setInt16(at, values[i], littleEndian);
  } else if (areInts(values)) {
    for (let i = 0; i < values.length; i++, at += 4) view.setInt32(at, values[i] | 0, littleEndian);
  } else if (values instanceof Uint8Array || values instanceof Int8Array) {
    for (let i = 0; i < values.length; i++, at++) view.setInt8(at, values[i]);
  } else if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    for (let i = 0; i < values.length; i++, at += 8) view.setBigInt64(at, values[i], littleEndian);
  } else {
    return copyOut(view, at, values, littleEndian);
  }
  return at;
}

function copyIn(view: DataView, at: number, values: AnyArray, littleEndian: boolean): void {
  const size = values.byteLength;
  copy(partOf(view, at, size), partOf(values, 0, size), values.BYTES_PER_ELEMENT, littleEndian);
}

function copyOut(view: DataView, at: number, values: AnyArray, littleEndian: boolean): number {
  const size = values.byteLength;
  copy(partOf(values, 0, size), partOf(view, at, size), values.BYTES_PER_ELEMENT, littleEndian);
  return at + size;
}

function copy(source: Uint8Array, target: Uint8Array, width: number, littleEndian: boolean): void {
  if (needsSwap(width, littleEndian)) copySwapped(source, target, width);
  else target.set(source);
}

function partOf({ buffer, byteOffset }: ArrayBufferView, at: number, size: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + at, size);
}
