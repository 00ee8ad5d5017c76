import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  BufferUnderflowError,
  ByteReader,
  CharacterCodingError,
  CursorBuffer,
  GrowableByteBuffer,
  IoBuffer,
} from "@wirekit/core/buffer";
import { holds, stringOf } from "../support/property.ts";
import { bytes, hex, unhex } from "../support/wire.ts";

const readerOf = (wire) => new ByteReader(bytes(wire));

function outcome(call) {
  try {
    const result = call();
    if (ArrayBuffer.isView(result)) return [result.constructor.name, ...result];
    return typeof result === "object" ? "itself" : result;
  } catch (error) {
    return error.name;
  }
}

describe("ByteReader", () => {
  it("has every get of GrowableByteBuffer, with the same results and faults", () => {
    const gets = [CursorBuffer, GrowableByteBuffer].flatMap((type) => Object.getOwnPropertyNames(type.prototype))
      .filter((name) => name.startsWith("get"));
    assert(gets.length > 40);
    const byte = fc.oneof(fc.nat(255), fc.nat(4), fc.constantFrom(0x80, 0xff));
    const steps = fc.array(fc.tuple(fc.constantFrom(...gets), fc.nat(12)), { maxLength: 30, size: "max" });
    const order = fc.constantFrom("big-endian", "little-endian");
    holds([fc.array(byte, { maxLength: 80, size: "max" }), steps, order], (digits, steps, order) => {
      const data = Uint8Array.of(9, ...digits, 9).subarray(1, -1);
      const both = [new ByteReader(data, { order }), GrowableByteBuffer.wrap(data, { order })];
      for (const [name, number] of steps) {
        const [ours, theirs] = both.map((input) => {
          const argument = name === "getInto" ? new Uint8Array(number) : number;
          return [outcome(() => input[name](argument)), argument, input.position, input.remaining];
        });
        assertEquals(ours, theirs, name);
      }
    }, 1000);
  });

  it("shares any view or ArrayBuffer, and copies what getBytes gives", () => {
    const memory = unhex("0001020304050607");
    const sources = [memory.buffer, new DataView(memory.buffer, 2, 4), new Uint16Array(memory.buffer, 4, 1)];
    const readers = sources.map((source) => new ByteReader(source));
    memory[4] = 0xff;
    const copies = readers.map((input) => input.getBytes());
    memory.fill(0);
    assertEquals(copies.map(hex), ["00010203ff050607", "0203ff05", "ff05"]);
    for (const other of ["text", [1], 4, null, new Blob([])]) {
      assertThrows(() => new ByteReader(other), TypeError, "ArrayBuffer");
    }
  });

  it("reads exactly n bytes as text, NULs included", () => {
    const input = readerOf("a\0b\xc3\xa9\xe9\0\0rest");
    assertEquals([input.getText(5), input.getText(3, { charset: "latin1" }), input.getText()], [
      "a\0bé",
      "é\0\0",
      "rest",
    ]);
    assertEquals(
      [input.getText(), readerOf("\xe9").getText("latin1"), readerOf("\xe9").getText({ charset: "latin1" })],
      ["", "é", "é"],
    );
    assertThrows(
      () => readerOf("ab").getText(3),
      BufferUnderflowError,
      "Cannot read 3 bytes at position 0: only 2 remain",
    );
  });

  it("reads short text of every length", () => {
    for (const text of ["abcdefghijklmnopqr", "abcdefgh\xc3\xa9ijklmnop"]) {
      for (let size = 0; size <= text.length; size++) {
        const expected = outcome(() => IoBuffer.wrap(bytes(text)).getString(size));
        assertEquals(outcome(() => readerOf(text).getText(size)), expected);
      }
    }
  });

  it("needs the end of a line or a C string, and leaves it out", () => {
    const input = readerOf("a\r\n\nb\rc\n\r\r\nd\0\0tail\r");
    assertEquals([1, 2, 3, 4].map(() => input.getLine()), ["a", "", "b\rc", "\r"]);
    assertEquals([input.getCString(), input.getCString()], ["d", ""]);
    assertThrows(() => input.getLine(), BufferUnderflowError, "position 14: no LF ends the 5 bytes");
    assertThrows(() => input.getCString(), BufferUnderflowError, "no NUL");
    assertEquals([input.getText(), readerOf("\r\n").skip(1).getLine()], ["tail\r", ""]);
  });

  it("finds those ends in whole code units of UTF-16", () => {
    for (const charset of ["utf-16le", "utf-16be"]) {
      const text = "aĀa\u0a00\u0d00Ā\u0a0a";
      const input = new ByteReader(new GrowableByteBuffer().putText(`${text}\r\n${text}\0`, { charset }).take());
      assertEquals([input.getLine({ charset }), input.getCString({ charset }), input.remaining], [text, text, 0]);
    }
  });

  it("confines the reader of a part, whose errors give positions in the whole", () => {
    const input = new ByteReader(unhex("00 0102 03ff 0a00"), { order: "little-endian" }).skip(1);
    const part = input.getReader(4);
    assertEquals([input.position, part.position, part.remaining, part.getShort(), part.indexOf(10)], [
      5,
      0,
      4,
      0x0201,
      -1,
    ]);
    assertThrows(() => part.getInt(), BufferUnderflowError, "Cannot read 4 bytes at position 3: only 2 remain");
    assertThrows(() => part.getText(), CharacterCodingError, "at position 3");
    assertThrows(() => part.getText(2, "ascii"), CharacterCodingError, "at position 4");
    assertThrows(() => part.getLine(), BufferUnderflowError);
    assertThrows(() => part.position = 5, BufferUnderflowError);
    part.position = 0;
    part.order = "big-endian";
    assertEquals([part.getReader(2).getShort(), part.order, input.order], [0x0102, "big-endian", "little-endian"]);
  });

  it("refuses a length that is none, and allocates nothing for one that the bytes do not back", () => {
    const input = readerOf("abcd").skip(1);
    for (const name of ["skip", "getReader", "getBytes", "getText", "getDoubles"]) {
      for (const length of [-1, 0.5, NaN, 2n]) {
        assertThrows(() => input[name](length), RangeError, "as a length at position 1");
      }
      assertThrows(() => input[name](2 ** 40), BufferUnderflowError);
    }
    assertEquals([input.position, input.hasRemaining], [1, true]);
  });

  it("searches as a string does", () => {
    const text = (maxLength) => stringOf(["a", "a", "a", "a", "b", "\xff"], { maxLength, size: "max" });
    const sparse = fc.tuple(text(9), fc.nat(300), text(9)).map(([a, gap, b]) => a + "-".repeat(gap) + b);
    holds([fc.oneof(text(200), sparse), text(4), fc.nat(20)], (whole, part, from) => {
      from = Math.min(from, whole.length);
      const input = readerOf(`${part}${whole}${part}`).skip(part.length).getReader(whole.length);
      const target = part.length === 1 ? part.charCodeAt(0) << 24 >> 24 : bytes(part);
      assertEquals([input.indexOf(target, from), input.lastIndexOf(target, from)], [
        whole.indexOf(part, from),
        whole.lastIndexOf(part, from),
      ]);
      const last = whole.lastIndexOf(part);
      assertEquals([input.skip(from).indexOf(target), input.lastIndexOf(target)], [
        whole.indexOf(part, from),
        last < from ? -1 : last,
      ]);
    });
    assertEquals(readerOf("a\xc3\xa9").indexOf("é"), 1);
  });

  it("throws once its memory is gone", () => {
    const memory = bytes("ab\n\0cdefgh");
    const input = new ByteReader(memory);
    assertEquals(`${input.skip(1)}`, "ByteReader[pos=1 length=10: 62 0A 00 63 64 65 66 67 68]");
    assertEquals(input[Symbol.for("nodejs.util.inspect.custom")](), `${input}`);
    structuredClone(memory, { transfer: [memory.buffer] });
    for (const name of ["getByte", "getVarint", "getText", "getBytes", "getShorts", "indexOf", "lastIndexOf"]) {
      assertThrows(() => input[name](1), TypeError);
    }
    for (const name of ["getLine", "getCString"]) assertThrows(() => input[name](), TypeError);
    assert(`${input}`.includes("detached"));
  });
});

describe("long text", () => {
  it("passes through shared and resizable memory", () => {
    const shared = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer;
    for (const memory of [shared, new ArrayBuffer(400, { maxByteLength: 800 })]) {
      for (
        const [charset, text] of [["utf-8", "é\ufffd".repeat(30)], ["utf-8", "a".repeat(40)], [
          "latin1",
          "é".repeat(40),
        ]]
      ) {
        const out = IoBuffer.wrap(memory).putText(text, { charset }).flip();
        assertEquals([new ByteReader(memory).getText(out.limit, { charset }), out.getString({ charset })], [
          text,
          text,
        ]);
      }
    }
  });
});
