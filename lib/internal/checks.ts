const MAX_SAFE = Number.MAX_SAFE_INTEGER;

/** Shows a value in an error, with its type unless it is a number. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "bigint") return `the bigint ${value}`;
  if (Object(value) !== value) return String(value);
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return `this ${tag === "Object" && (value as object).constructor?.name || tag}`;
}

// The checks run on every put, so each builds its error elsewhere and stays small enough to inline.

function outOfRange(what: string, value: unknown, min: number | bigint, max: number | bigint): RangeError {
  return new RangeError(`Cannot use ${describeValue(value)} as ${what}: expected an integer from ${min} to ${max}`);
}

/** Returns `value` if it is an integer from `min` to `max`. */
export function checkRange(what: string, value: number, min: number, max: number): number {
  if (isInt32(value) && value >= min && value <= max) return value;
  return checkWideRange(what, value, min, max);
}

function checkWideRange(what: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw outOfRange(what, value, min, max);
}

/** Engines fold this test away for a value that they hold as an integer, which they do not do for `Number.isInteger`. */
function isInt32(value: number): boolean {
  return typeof value === "number" && (value | 0) === value;
}

/** Returns `value` if it can be a count of something. */
export function checkCount(what: string, value: number): number {
  return isInt32(value) && value >= 0 ? value : checkWideRange(what, value, 0, MAX_SAFE);
}

/** Returns the checked value of a limit, with `Infinity` for 0. */
export function limitOf(name: string, value: number | undefined, fallback: number): number {
  return value === Infinity ? value : checkCount(name, value ?? fallback) || Infinity;
}

/** Checks that `length` items from `offset` lie within `size` items. */
export function checkSpan(offset: number, length: number, size: number): void {
  checkRange("an offset", offset, 0, size);
  checkRange("a length", length, 0, size - offset);
}

/** Checks for the signed or the unsigned range of 8 bits. */
export function checkByte(value: number): void {
  if (typeof value !== "number" || (value | 0) !== value || value < -0x80 || value > 0xff) refuseByte(value);
}

/** Checks for the signed or the unsigned range of 16 bits. */
export function checkShort(value: number): void {
  if (typeof value !== "number" || (value | 0) !== value || value < -0x8000 || value > 0xffff) refuseShort(value);
}

/** Checks for the signed or the unsigned range of 32 bits. */
export function checkInt(value: number): void {
  if (typeof value !== "number" || (value | 0) !== value && value >>> 0 !== value) refuseInt(value);
}

function refuseByte(value: unknown): never {
  throw outOfRange("a byte", value, -0x80, 0xff);
}

function refuseShort(value: unknown): never {
  throw outOfRange("a short", value, -0x8000, 0xffff);
}

function refuseInt(value: unknown): never {
  throw outOfRange("an int", value, -0x80000000, 0xffffffff);
}

/** Returns `value` as a bigint from `min` to `max`, by default the signed or the unsigned range of 64 bits. */
export function checkLong(value: bigint | number, min = -0x8000000000000000n, max = 0xffffffffffffffffn): bigint {
  if (typeof value !== "bigint") checkRange("a long", value, -MAX_SAFE, MAX_SAFE);
  if (value < min || value > max) throw outOfRange("a long", value, min, max);
  return BigInt(value);
}

/** Refuses what is not a number, which a `DataView` would store as `NaN`. */
export function checkDouble(value: number): void {
  if (typeof value !== "number") throw wrongType(value, "a number");
}

/** Also refuses a finite number that 32 bits would turn into an infinity. */
export function checkFloat(value: number): void {
  if (typeof value !== "number" || Math.abs(value) > 3.4e38) checkLargeFloat(value);
}

function checkLargeFloat(value: number): void {
  checkDouble(value);
  if (isFinite(value) && !isFinite(Math.fround(value))) {
    throw new RangeError(`Cannot use ${value} as a float: too large`);
  }
}

/** Returns the code of a one-unit string. */
export function checkChar(value: string): number {
  if (checkString(value).length === 1) return value.charCodeAt(0);
  throw new RangeError(`Cannot use ${value.length} code units as a char`);
}

/** Returns `value` if it is a string. */
export function checkString(value: string): string {
  if (typeof value !== "string") throw wrongType(value, "a string");
  return value;
}

/** Returns `value` if it is a `Uint8Array`; other arrays would be narrowed or skipped without a word. */
export function checkBytes(value: Uint8Array): Uint8Array {
  // The tag also recognises arrays from another realm.
  if (value instanceof Uint8Array || value?.[Symbol.toStringTag] === "Uint8Array") return value;
  throw wrongType(value, "a Uint8Array");
}

/** Describes a value that is not of the `expected` type. */
export function wrongType(value: unknown, expected: string): TypeError {
  return new TypeError(`Cannot use ${describeValue(value)} as ${expected}`);
}
