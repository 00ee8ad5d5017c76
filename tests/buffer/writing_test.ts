import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  BufferOverflowError,
  BufferUnderflowError,
  CharacterCodingError,
  GrowableByteBuffer,
  IllegalStateError,
  IoBuffer,
  IoBufferWrapper,
} from "@wirekit/core/buffer";
import { holds } from "../support/property.ts";
import { hex, unhex } from "../support/wire.ts";

const growing = (options) => IoBuffer.allocate(0, { autoExpand: true, ...options });

for (
  const [name, make] of [["GrowableByteBuffer", (options) => new GrowableByteBuffer(options)], ["IoBuffer", growing]]
) {
  describe(`the puts of ${name}`, () => {
    it("write bare text, booleans and 24 bits", () => {
      const out = make().putText("é\0").putText("é", { charset: "latin1" }).putBoolean(true).putBoolean(false);
      ["a", "b"].forEach(out.putText, out);
      assertEquals(hex(out.putMediumInt(70000).take()), "c3a900e901006162011170");
      assertThrows(() => out.putText("Ω", "latin1"), CharacterCodingError);
      assertEquals([out.putBoolean(true).flip().getBoolean(), out.limit], [true, 1]);
    });

    it("write each kind of length first, nested too", () => {
      const cases = [[1, "02", "02"], [2, "0002", "0200"], [3, "000002", "020000"], [4, "00000002", "02000000"], [
        "varint",
        "02",
        "02",
      ]];
      for (const [prefix, ...digits] of cases) {
        const written = ["big-endian", "little-endian"].map((order) =>
          make({ order }).putPrefixed(prefix, (out) => out.putText("hi"))
        );
        assertEquals(written.map((out) => hex(out.take())), digits.map((it) => `${it}6869`));
      }
      const out = make().putPrefixed(
        "varint",
        (out) => out.putByte(7).putPrefixed("varint", () => out.putText("a".repeat(16384))),
      );
      assertEquals(hex(out.putPrefixed(1, () => {}).take()), `84800107808001${"61".repeat(16384)}00`);
    });

    it("refuse a putPrefixed that cannot be right", () => {
      const out = make().putByte(1);
      assertThrows(() => out.putPrefixed(1, () => out.putBytes(new Uint8Array(256))), RangeError, "256 bytes");
      assertThrows(() => out.putPrefixed(8, () => {}), RangeError, '1, 2, 3, 4 or "varint"');
      assertThrows(() => out.putPrefixed(1, "text"), TypeError, "a function that writes");
      assertThrows(() => out.putPrefixed(1, async () => await out.putByte(1)), TypeError, "async");
      assertThrows(() => out.putPrefixed(1, () => unhex("01")), TypeError, "returned and not put");
      assertThrows(() => out.putPrefixed(1, () => out.putInt(2).position -= 3), IllegalStateError, "putIntAt");
      assertThrows(() => out.putBytes(new GrowableByteBuffer().putInt(1)), IllegalStateError, "take()");
      for (const call of ["take", "clear", "compact", "flip", "rewind"]) {
        assertThrows(() => out.putPrefixed(1, () => out.putByte(2)[call]()), IllegalStateError);
      }
      assertEquals(hex(out.putByte(3).take()), "0103");
    });

    it("point from a negative varint to its two forms", () => {
      for (const value of [-1, -1n]) {
        assertThrows(() => make().putVarint(value), RangeError, "putZigzag(-1), or putVarint(BigInt.asUintN(64, -1n))");
      }
    });

    it("are shown by console.log", () => {
      assert(`${make().putInt(1)}`.endsWith(" written: 00 00 00 01]"));
      assert(`${make().putInt(1).putByte(2).flip()}`.endsWith(": 00 00 00 01 02]"));
    });
  });
}

describe("a putPrefixed that throws", () => {
  const { steps } = fc.letrec((tie) => ({
    steps: fc.array(tie("step"), { maxLength: 5 }),
    step: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(fc.constantFrom("bytes", "text", "patch", "move", "mark", "order"), fc.nat(200)),
      fc.tuple(fc.constantFrom(1, 4, "varint"), tie("steps"), fc.boolean()),
    ),
  }));
  const MAKERS = [
    () => new GrowableByteBuffer(),
    () => GrowableByteBuffer.allocate(4),
    () => GrowableByteBuffer.wrap(new Uint8Array(90).fill(7)),
    () => IoBuffer.wrap(new Uint8Array(300).fill(7)),
    () => growing(),
    () => [growing().fill(50)].find((out) => out.take()),
  ];

  /** Reading the bytes one by one shares nothing, which would change what has to be undone. */
  const stateOf = (out) => [
    [out.position, out.limit, out.capacity, out.markValue, out.order, hex(out.toByteArray())],
    Array.from({ length: Math.min(out.limit, 600) }, (_, at) => out.getByteAt(at)),
  ];

  function run(out, steps) {
    for (const [kind, value, fails] of steps) {
      if (kind === "bytes") out.putBytes(new Uint8Array(value).fill(value));
      else if (kind === "text") out.putText("é".repeat(value % 40));
      else if (kind === "patch") out.putShortAt(value, -1);
      else if (kind === "move") out.position = Math.min(value, out.limit);
      else if (kind === "mark") out.mark();
      else if (kind === "order") out.order = "little-endian";
      else {
        const before = stateOf(out);
        try {
          out.putPrefixed(kind, () => {
            run(out, value);
            if (fails) throw new RangeError("No");
          });
        } catch (error) {
          if (!(error instanceof RangeError || error instanceof IllegalStateError)) throw error;
          assertEquals(stateOf(out), before);
        }
      }
    }
  }

  it("changes nothing, whatever it wrote over or grew", () => {
    holds([fc.constantFrom(...MAKERS), steps, steps], (make, first, second) => {
      const out = make();
      try {
        run(out, [...first, [2, second, true]]);
      } catch (error) {
        if (!(error instanceof BufferOverflowError)) throw error;
      }
    }, 500);
  });

  it("leaves wrapped memory as it was, and still shared", () => {
    const memory = unhex("01020304");
    const out = GrowableByteBuffer.wrap(memory).clear();
    assertThrows(() => out.putPrefixed(1, () => out.putByte(9).putLong(9).putByte(300)), RangeError);
    out.putByte(5);
    assertEquals(hex(memory), "05020304");
  });
});

describe("putPrefixed of an IoBufferWrapper", () => {
  it("passes the wrapper", () => {
    const wrapper = new IoBufferWrapper(growing());
    assertEquals(hex(wrapper.putPrefixed(1, (out) => assertStrictEquals(out.putByte(7), wrapper)).take()), "0107");
  });
});

describe("an expanding IoBuffer", () => {
  it("invents no bytes while it is read", () => {
    const flipped = growing().putInt(0x10000000).flip();
    for (const input of [flipped, IoBuffer.wrap(unhex("10000000"), { autoExpand: true })]) {
      assertThrows(() => input.skip(input.getInt()), BufferUnderflowError, "only 0 remain");
      assertEquals([input.position, input.limit, input.capacity], [4, 4, 4]);
    }
    assertThrows(() => flipped.rewind().putByte(1).skip(4), BufferUnderflowError);
  });

  it("pads while it is written", () => {
    for (const call of ["clear", "compact", "take"]) {
      const out = growing().putByte(1).flip();
      out[call]();
      assertEquals(out.skip(20).position, call === "compact" ? 21 : 20);
    }
    const wrapped = () => IoBuffer.wrap(new Uint8Array(2), { autoExpand: true });
    assertEquals([wrapped().skip(1).skip(4).limit, wrapped().putShort(1).skip(-1).skip(4).limit], [5, 5]);
  });

  it("needs the NUL of a string that is said to have one, unless it fills a field", () => {
    const input = IoBuffer.wrap(unhex("6869"));
    assertThrows(() => input.getString({ nulTerminated: true }), BufferUnderflowError, "no NUL");
    assertThrows(
      () => IoBuffer.wrap(unhex("680000")).getString({ nulTerminated: true, charset: "utf-16le" }),
      BufferUnderflowError,
    );
    assertEquals([input.getString({ nulTerminated: true, fieldSize: 2 }), input.rewind().getString()], ["hi", "hi"]);
  });
});
