import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BufferOverflowError,
  BufferUnderflowError,
  CharacterCodingError,
  GrowableByteBuffer,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const FAMILIES = {
  "1_4": {
    beyond: 2 ** 31,
    beyondAs4: 2 ** 31,
    as4: "80000001",
    cases: [[0, "00"], [127, "7f"], [128, "80000080"], [2 ** 31 - 1, "ffffffff"]],
  },
  "1_2_4": {
    beyond: 2 ** 30,
    beyondAs4: 2 ** 30,
    as4: "c0000001",
    cases: [[0, "00"], [127, "7f"], [128, "8080"], [16383, "bfff"], [16384, "c0004000"], [2 ** 30 - 1, "ffffffff"]],
  },
  "2_4_8": {
    beyond: 2n ** 62n,
    beyondAs4: 2 ** 30,
    as4: "80000001",
    cases: [[0n, "0000"], [32767n, "7fff"], [32768n, "80008000"], [2n ** 30n - 1n, "bfffffff"], [
      2n ** 30n,
      "c000000040000000",
    ], [2n ** 62n - 1n, "ffffffffffffffff"]],
  },
};

describe("GrowableByteBuffer", () => {
  for (const [family, { beyond, beyondAs4, as4, cases }] of Object.entries(FAMILIES)) {
    it(`writes the ${family} boundaries as exact bytes, whatever the order`, () => {
      const make = () => GrowableByteBuffer.allocate(0, { order: "little-endian" });
      for (const [value, digits] of cases) {
        const buffer = make()[`putInt${family}Bytes`](value).flip();
        assertEquals([hex(buffer.toByteArray()), buffer[`getInt${family}Bytes`](), buffer.remaining], [
          digits,
          value,
          0,
        ]);
        assertEquals(GrowableByteBuffer[`getSerializedSize${family}Bytes`](value), digits.length / 2);
        buffer.rewind().limit--;
        assertThrows(() => buffer[`getInt${family}Bytes`](), BufferUnderflowError);
        assertEquals(buffer.position, 0);
      }
      const wide = make()[`putInt${family}BytesAs4`](1).flip();
      assertEquals([hex(wide.toByteArray()), Number(wide[`getInt${family}Bytes`]())], [as4, 1]);
      for (const unfit of [-1, 0.5, beyond]) assertThrows(() => make()[`putInt${family}Bytes`](unfit), RangeError);
      for (const unfit of [-1, beyondAs4]) assertThrows(() => make()[`putInt${family}BytesAs4`](unfit), RangeError);
    });
  }

  it("grows by its factor", () => {
    const buffer = new GrowableByteBuffer({ capacity: 4, growFactor: 1.5, maxCapacity: 100 }).putInt(1).putByte(1);
    assertEquals([buffer.capacity, buffer.limit, buffer.growFactor], [6, 6, 1.5]);
    buffer.growFactor = 10;
    assertEquals([buffer.putShort(1).capacity, buffer.grow(70).capacity, buffer.grow(1).capacity], [60, 70, 70]);
    assertThrows(() => buffer.grow(101), BufferOverflowError);
    for (const unfit of [1, 0, NaN, Infinity]) assertThrows(() => buffer.growFactor = unfit, RangeError);
    assertEquals(new GrowableByteBuffer().capacity, GrowableByteBuffer.DEFAULT_BASE_SIZE);
  });

  it("stops sharing with a slice once either side grows", () => {
    for (const grown of [0, 1]) {
      const buffer = GrowableByteBuffer.wrap(unhex("0102"));
      const both = [buffer, buffer.slice()];
      both[grown].putInt(-1);
      assertEquals(both[1 - grown].getShort(), 0x0102);
    }
  });

  it("prefixes a string with its length in bytes", () => {
    const prefix = (value) =>
      hex(GrowableByteBuffer.allocate(0).putByte(0).putUtf8String(value).toByteArray().subarray(1, 5));
    assertEquals([prefix("é"), prefix("a".repeat(127)), prefix("é".repeat(64))], ["02c3a9", "7f616161", "80000080"]);
  });

  it("moves nothing for a string that is cut off, malformed, or announced at 2 GiB", () => {
    for (
      const [digits, type] of [["02c3", BufferUnderflowError], ["01c3", CharacterCodingError], [
        "ffffffff61",
        BufferUnderflowError,
      ]]
    ) {
      const buffer = GrowableByteBuffer.wrap(unhex(digits));
      assertThrows(() => buffer.getUtf8String(), type);
      assertEquals(buffer.position, 0);
    }
  });
});
