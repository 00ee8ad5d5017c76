import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { GrowableByteBuffer, GrowableDataBuffer, IoBuffer } from "@wirekit/core/buffer";

/** Floats that start within their memory, with the special values among them. */
function floatsOf(count) {
  const values = Float32Array.from({ length: count + 3 }, (_, i) => (i - 700) * 1.37).subarray(3);
  values.set([-0, Infinity, -Infinity, 1e-45, NaN], count - 5);
  return values;
}

const oneByOne = (out, values) => values.reduce((out, value) => out.putFloat(value), out);

describe("a long Float32Array", () => {
  it("is written as its floats are one by one, at any length and position, in either order", () => {
    for (const values of [2047, 2048, 2049, 3071, 3072, 10_000].map(floatsOf)) {
      const data = () => new GrowableDataBuffer().putByte(1);
      assertEquals(data().putFloats(values).putByte(2).toLanes(), oneByOne(data(), values).putByte(2).toLanes());
      for (const order of ["big-endian", "little-endian"]) {
        const bytes = () => new GrowableByteBuffer({ order }).putByte(1);
        assertEquals(bytes().putFloats(values).putByte(2).take(), oneByOne(bytes(), values).putByte(2).take());
      }
    }
  });

  it("may lie in the memory that it is written to, and changes nothing around its place", () => {
    const values = floatsOf(2500);
    const memory = new Uint8Array(10_020).fill(7);
    const within = new Float32Array(memory.buffer, 8, values.length);
    within.set(values);
    const expected = memory.slice();
    expected.set(oneByOne(new GrowableByteBuffer(), values).take(), 5);
    IoBuffer.wrap(memory.subarray(2)).skip(3).putFloats(within);
    assertEquals(memory, expected);
  });
});
