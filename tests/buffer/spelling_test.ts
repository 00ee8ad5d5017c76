import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  ByteArrayBuffer,
  ByteReader,
  CharArrayBuffer,
  FrameDecoder,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IoBuffer,
  StreamReader,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const growing = () => IoBuffer.allocate(0, { autoExpand: true });
const bytes = unhex("00026162");

const MAKERS = [
  (options) => new GrowableByteBuffer(options),
  (options) => GrowableByteBuffer.allocate(4, options),
  (options) => GrowableByteBuffer.wrap(bytes, options),
  (options) => IoBuffer.allocate(4, options),
  (options) => IoBuffer.wrap(bytes, options),
  (options) => new ByteReader(bytes, options),
  (options) => new FrameDecoder(() => {}, options),
  (options) => new StreamReader([], options),
];

describe("options in another library's words", () => {
  const LITTLE = [{ littleEndian: true }, { bigEndian: false }, { endian: "little" }, { endianness: "LE" }, {
    byteOrder: "little-endian",
  }];

  it("are refused for the byte order, naming ours", () => {
    for (const make of MAKERS) {
      for (const options of LITTLE) assertThrows(() => make(options), TypeError, '{ order: "little-endian" }');
    }
    for (const options of [...LITTLE, { order: "little-endian" }]) {
      assertThrows(() => new GrowableDataBuffer(options), TypeError, "always big-endian");
    }
  });

  it("are refused for text and spans, naming ours", () => {
    const [encoding, input] = [{ encoding: "latin1" }, IoBuffer.wrap(bytes)];
    const cases = [
      ...["putText", "putString", "putPrefixedString"].map((
        name,
      ) => [() => growing()[name]("é", encoding), 'charset: "latin1"']),
      ...["getString", "getPrefixedString"].map((name) => [() => input[name](encoding), 'charset: "latin1"']),
      ...["getText", "getLine", "getCString"].map((
        name,
      ) => [() => new ByteReader(bytes)[name](encoding), 'charset: "latin1"']),
      [() => input.getString({ length: 2 }), "fieldSize"],
      [() => input.getString({ nullTerminated: true }), "nulTerminated"],
      [() => input.getPrefixedString({ prefixSize: 1 }), "prefixLength"],
      [() => new ByteReader(bytes).getText({ length: 2 }), "getText(length"],
      [() => new ByteReader(bytes).getCString(2), "getCString({ fieldSize"],
      [() => new ByteReader(bytes, { offset: 1 }), "subarray"],
      [() => new ByteReader(bytes, 1, 2), "subarray"],
      [() => IoBuffer.wrap(bytes, { byteOffset: 1 }), "{ offset, length }"],
      [() => new FrameDecoder(() => {}, { maxFrameLength: 9 }), "maxLength"],
    ];
    for (const [call, ours] of cases) assertThrows(call, TypeError, ours);
    assertEquals(input.position, 0);
  });

  it("pass where they ask for what happens anyway", () => {
    const same = [{ littleEndian: false }, { encoding: "utf8" }, { littleEndian: true, order: "little-endian" }];
    const orders = same.map((options) => MAKERS.map((make) => make(options))[0].order);
    assertEquals(orders, ["big-endian", "big-endian", "little-endian"]);
    assertEquals(new GrowableDataBuffer({ order: "big-endian" }).putShort(1).getShort(), 1);
    assertEquals(hex(growing().putString("é", { encoding: "utf8", length: 3, fieldSize: 3 }).take()), "c3a900");
  });
});

describe("options that are shared with other calls", () => {
  it("may carry keys that are not ours", () => {
    const shared = { encoding: "hex", start: 1, end: 2, size: 9, le: 4, values: [], order: undefined };
    for (const make of MAKERS) make(shared);
    assertEquals(new GrowableDataBuffer({ ...shared, charset: "latin1" }).putString("é").getString(), "é");
    assertEquals(IoBuffer.wrap(bytes, { order: "big-endian", littleEndian: true }).getShort(), 2);
    const field = { fieldSize: 4, maxLength: 3, length: 1 };
    assertEquals(growing().putString("abc", field).flip().getString(field), "abc");
    assertEquals(new ByteReader(bytes).skip(2).getText(2, { maxLength: 65536, length: 7 }), "ab");
    assertEquals(hex(growing().putText("é", { charset: "latin1", encoding: "utf8" }).take()), "e9");
  });

  it("may name a charset that only text would need", () => {
    const io = IoBuffer.allocate(4, { charset: "utf8mb4" }).putShort(1);
    assertThrows(() => io.putString("a"), RangeError, "utf8mb4");
    assertEquals(hex(io.putString("a", "utf-8").take()), "000161");
  });
});

describe("the buffers", () => {
  it("take the usual names of charsets", () => {
    const names = {
      c3a9: ["UTF-8", "utf8"],
      e9: ["latin1", "ISO-8859-1", "ISO_8859_1", "binary"],
      e900: ["utf16le", "UTF-16LE", "ucs2"],
    };
    for (const [digits, charsets] of Object.entries(names)) {
      for (const charset of charsets) {
        assertEquals(hex(growing().putText("é", { charset }).putString("é", charset).take()), digits + digits);
        assertEquals(new ByteReader(unhex(digits)).getText({ charset }), "é");
      }
    }
    for (const charset of ["utf-16", "hex", 8]) {
      assertThrows(() => growing().putText("a", { charset }), RangeError, "one of utf-8");
    }
  });

  it("take any view or ArrayBuffer as bytes", () => {
    const memory = unhex("00006162").buffer;
    for (const source of [unhex("6162").buffer, new DataView(memory, 2), new Int16Array(memory, 2)]) {
      const written = [
        GrowableByteBuffer.wrap(source).getBytes(),
        IoBuffer.wrap(source).getBytes(),
        growing().putBytes(source).take(),
        new GrowableDataBuffer().putBytes(source).getBytes(2),
        GrowableDataBuffer.wrap({ values: source, objects: [] }).getBytes(2),
        new ByteArrayBuffer().append(source).toByteArray(),
      ];
      assertEquals(written.map(hex), Array(6).fill("6162"));
    }
    assertEquals(`${new CharArrayBuffer().append(new DataView(memory, 2))}`, "ab");
    for (const input of [IoBuffer.wrap(bytes), new ByteReader(bytes), new GrowableDataBuffer().putBytes(bytes)]) {
      const target = new Int16Array(2);
      input.getInto(target);
      assertEquals(new Uint8Array(target.buffer), bytes);
    }
  });

  it("take Vespa's wrap(array, growFactor)", () => {
    const out = GrowableByteBuffer.wrap(bytes, 2.5);
    assertEquals([out.position, out.growFactor, out.putLong(1).capacity], [0, 2.5, 10]);
  });
});
