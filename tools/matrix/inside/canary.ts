// Runs first in every runtime. Each test but those named "passes" must fail, or no other result there means anything.
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "../../../tests/adapters/assert.ts";
import { describe, it } from "./runner.ts";

const later = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const boom = (): never => {
  throw new Error("boom");
};

const UNEQUAL: Record<string, [unknown, unknown]> = {
  "a number and its text": [1, "1"],
  "the two zeros": [0, -0],
  "null and undefined": [{ a: null }, { a: undefined }],
  "a further member": [{ a: 1 }, { a: 1, b: undefined }],
  "nested items": [[{ a: [1] }], [{ a: [2] }]],
  "lengths": [[1], [1, 2]],
  "bytes": [Uint8Array.of(1, 2), Uint8Array.of(1, 3)],
  "kinds of array": [Uint8Array.of(1), Int8Array.of(1)],
  "memory": [Uint8Array.of(1).buffer, Uint8Array.of(2).buffer],
  "maps": [new Map([[1, 2]]), new Map([[1, 3]])],
  "sets": [new Set([1]), new Set([2])],
  "dates": [new Date(1), new Date(2)],
  "errors": [new Error("a"), new Error("b")],
};

describe("the canary", () => {
  it("passes", () => assertEquals({ a: [Uint8Array.of(1), NaN], b: 2n }, { b: 2n, a: [Uint8Array.of(1), NaN] }));
  it("throws", boom);
  it("rejects later", () => later(5).then(boom));
  it("rejects with nothing", () => Promise.reject());
  it("leaves a rejection unhandled", () => void Promise.reject(new Error("boom")));
  it("throws in a timer", () => later(20).then(() => void setTimeout(boom)).then(() => later(20)));
  it("fails in a disposal", async () => {
    await using _ = { [Symbol.asyncDispose]: () => later(1).then(boom) };
  });
  it("asserts a falsehood", () => assert(0));
  it("takes two objects for one", () => assertStrictEquals({}, {}));
  it("finds no match", () => assertMatch("a", /b/));
  it("expects a throw in vain", () => void assertThrows(() => {}));
  it("expects another error", () => void assertThrows(boom, TypeError));
  it("expects a rejection in vain", async () => void await assertRejects(() => later(1)));
  for (const [name, [a, b]] of Object.entries(UNEQUAL)) it(`equates ${name}`, () => assertEquals(a, b));
  it("passes after all that", async () => void await assertRejects(() => later(1).then(boom), Error, "boom"));
});
