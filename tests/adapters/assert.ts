// The part of @std/assert that this project uses, over node:assert.
import nodeAssert, { AssertionError } from "node:assert";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(value: unknown, message = "Expected a truthy value"): asserts value {
  nodeAssert.ok(value, message);
}

export function assertFalse(value: unknown, message = "Expected a falsy value"): void {
  nodeAssert.ok(!value, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  try {
    nodeAssert.deepStrictEqual(actual, expected);
  } catch (error) {
    throw message ? new AssertionError({ message: `${message}: ${(error as Error).message}` }) : error;
  }
}

export function assertStrictEquals<T>(actual: unknown, expected: T): asserts actual is T {
  nodeAssert.strictEqual(actual, expected);
}

export function assertMatch(actual: string, expected: RegExp): void {
  nodeAssert.match(actual, expected);
}

export function assertInstanceOf<T>(actual: unknown, type: ErrorClass<T>): asserts actual is T {
  nodeAssert.ok(actual instanceof type, `Expected an instance of ${type.name} but got ${actual}`);
}

function checkError<E extends Error>(error: unknown, type?: ErrorClass<E>, includes = ""): E {
  if (!type) return error as E;
  assertInstanceOf(error, type);
  nodeAssert.ok(error.message.includes(includes), `Expected "${error.message}" to include "${includes}"`);
  return error;
}

export function assertThrows<E extends Error>(fn: () => unknown, type?: ErrorClass<E>, includes?: string): E {
  try {
    fn();
  } catch (error) {
    return checkError(error, type, includes);
  }
  throw new AssertionError({ message: `Expected ${fn} to throw` });
}

/** As in @std, a function that throws instead of rejecting fails the assertion. */
export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  includes?: string,
): Promise<E> {
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return checkError(error, type, includes);
  }
  throw new AssertionError({ message: `Expected ${fn} to reject` });
}
