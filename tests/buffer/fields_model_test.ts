// Any mix of fields reads the same from memory, from a cursor buffer and in any cut.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BufferUnderflowError, ByteReader, FrameDecoder, GrowableByteBuffer, IoBuffer } from "@wirekit/core/buffer";
import { cut, holds, stringOf } from "../support/property.ts";
import { hex } from "../support/wire.ts";

const texts = stringOf(["a", "é", "ÿ", " "], { maxLength: 40, size: "max" });
const charsets = fc.constantFrom(undefined, "utf-8", "latin1", "utf-16be", "utf-16le");
const numbers = fc.array(fc.nat(100), { maxLength: 40, size: "max" });
const kinds = fc.constantFrom(Uint8Array, Uint16Array, Int32Array, Float32Array, Float64Array);

/** A field is how it is written, how it is read, and what that gives. `size` is the count of its bytes. */
const field = (put, get, value) => ({ put, get, value });
const from = (parts, make) => fc.tuple(...parts).map((values) => make(...values));

const ON_ANY_INPUT = [
  from([fc.nat()], (n) => field((out) => out.putInt(n), (input) => input.getInt(), n)),
  from([fc.nat()], (n) => field((out) => out.putVarint(n), (input) => input.getVarint(), n)),
  from([kinds, numbers, fc.boolean()], (Kind, list, fills) =>
    field(
      (out) => out.putArray(Kind.from(list)),
      (input) => fills ? input.getArray(new Kind(list.length)) : input.getArray(Kind, list.length),
      Kind.from(list),
    )),
  from([fc.uint8Array({ maxLength: 9 })], (bytes) =>
    field((out) => out.putBytes(bytes), (input) => {
      const view = input.viewBytes(bytes.length);
      return [hex(view), hex(input.viewBytesAt(input.position - bytes.length, bytes.length))];
    }, [hex(bytes), hex(bytes)])),
  from(
    [texts, charsets, fc.boolean()],
    (text, charset, fatal) =>
      field((out) => out.putText(text, { charset }), (input, size) => input.getText(size, { charset, fatal }), text),
  ),
];
const ON_A_READER = [
  from([texts, charsets], (text, charset) => {
    const options = { charset, fieldSize: 2 * text.length };
    return field((out) => out.putText(text, options), (input) => input.getCString(options), text);
  }),
  from([texts, charsets, fc.constantFrom("\r", "\r\n", "--|", undefined)], (text, charset, delimiter) =>
    field(
      (out) => out.putText(text + (delimiter ?? "\r\n"), { charset }),
      (input) => input.getLine({ charset, delimiter }),
      text,
    )),
];
const formats = fc.record({ order: fc.constantFrom("big-endian", "little-endian"), charset: charsets });
const messagesOf = (fields) => fc.array(fc.oneof(...fields), { minLength: 1, maxLength: 8 });

function write(fields, format) {
  const out = new GrowableByteBuffer(format).putByte(1);
  const ends = [1, ...fields.map(({ put }) => put(out).position)];
  const reads = fields.map(({ get }, i) => (input) => get(input, ends[i + 1] - ends[i]));
  return { bytes: out.take(), ends, reads, values: fields.map(({ value }) => value) };
}

describe("a message of any fields", () => {
  it("is the same in every cut", () => {
    holds([messagesOf([...ON_ANY_INPUT, ...ON_A_READER]), formats, fc.array(fc.nat())], (fields, format, offsets) => {
      const { bytes, reads, values } = write(fields, format);
      const twice = Uint8Array.of(...bytes, ...bytes);
      const decoder = new FrameDecoder((input) => (input.skip(1), reads.map((read) => read(input))), format);
      assertEquals(cut(twice, offsets).flatMap((piece) => [...decoder.feed(piece)]), [values, values]);
      decoder.end();
    });
  });

  const INPUTS = {
    ByteReader: [(bytes, format) => new ByteReader(bytes, format), [...ON_ANY_INPUT, ...ON_A_READER]],
    GrowableByteBuffer: [GrowableByteBuffer.wrap, ON_ANY_INPUT],
    IoBuffer: [IoBuffer.wrap, ON_ANY_INPUT],
  };
  for (const [name, [make, known]] of Object.entries(INPUTS)) {
    it(`is read by ${name} up to a field that is cut short, which moves nothing`, () => {
      holds([messagesOf(known), formats, fc.nat(20)], (fields, format, missing) => {
        const { bytes, ends, reads, values } = write(fields, format);
        const length = Math.max(bytes.length - missing, 1);
        const input = make(bytes.subarray(0, length), format);
        input.position = 1;
        for (const [i, read] of reads.entries()) {
          if (ends[i + 1] > length) {
            assertThrows(() => read(input), BufferUnderflowError);
            return assertEquals(input.position, ends[i]);
          }
          assertEquals([read(input), input.position], [values[i], ends[i + 1]]);
        }
      }, 150);
    });
  }
});
