// The part of node:assert that tests/adapters/assert.ts uses.
// Browsers have none, and that of old Deno finds any two errors or ArrayBuffers equal.

/** The error of a failed assertion. */
export class AssertionError extends Error {
  constructor({ message }: { message: string }) {
    super(message);
  }
}

function ok(value: unknown, message: string): void {
  if (!value) throw new AssertionError({ message });
}

function check(isRight: boolean, actual: unknown, expected: unknown): void {
  if (!isRight) ok(false, `Expected ${show(expected)}\n but got ${show(actual)}`);
}

function show(value: unknown): string {
  const plain = (_: string, part: unknown) =>
    typeof part === "bigint" || part instanceof Error || part instanceof RegExp ? String(part) : part;
  return String(JSON.stringify(value, plain)).slice(0, 900);
}

function isEqual(a: unknown, b: unknown, open: unknown[] = []): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (open.includes(a)) return true;
  const [left, right] = [contentOf(a), contentOf(b)];
  const within = [...open, a];
  return left.length === right.length &&
    Array.prototype.every.call(left, (item, i) => isEqual(item, right[i], within));
}

function contentOf(value: object): ArrayLike<unknown> {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const members = Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1).flat();
  if (value instanceof Map || value instanceof Set) {
    return [...members, ...[...value].sort((a, b) => show(a) < show(b) ? -1 : 1)];
  }
  if (value instanceof Error || value instanceof RegExp || value instanceof URL) return [...members, String(value)];
  if (value instanceof Date) return [...members, value.getTime()];
  return Array.isArray(value) ? [...members, value.length] : members;
}

export default {
  ok,
  strictEqual: (actual: unknown, expected: unknown): void => check(Object.is(actual, expected), actual, expected),
  deepStrictEqual: (actual: unknown, expected: unknown): void => check(isEqual(actual, expected), actual, expected),
  match: (actual: string, expected: RegExp): void =>
    check(typeof actual === "string" && expected.test(actual), actual, expected),
};
