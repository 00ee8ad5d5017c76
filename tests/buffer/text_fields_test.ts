import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BufferUnderflowError,
  ByteReader,
  CharacterCodingError,
  FrameDecoder,
  GrowableByteBuffer,
  IoBuffer,
} from "@wirekit/core/buffer";
import { hex, unhex } from "../support/wire.ts";

const reader = (digits, options) => new ByteReader(unhex(digits), options);
const INPUTS = [
  reader,
  ...[GrowableByteBuffer, IoBuffer].map((it) => (digits, options) => it.wrap(unhex(digits), options)),
];

describe("a field of fixed size", () => {
  it("holds text that is shorter, or that fills it", () => {
    const cases = [
      ["ab", "utf-8", "61620000"],
      ["abé", "utf-8", "6162c3a9"],
      ["", "utf-8", "00000000"],
      ["Ā", "utf-16be", "01000000"],
      ["aĀ", "utf-16le", "61000001"],
    ];
    for (const [text, charset, digits] of cases) {
      const options = { fieldSize: 4, charset };
      assertEquals(hex(IoBuffer.wrap(unhex("ffffffff")).putText(text, options).take()), digits);
      const input = reader(`${digits}07`);
      assertEquals([input.getCString(options), input.getByte()], [text, 7]);
    }
    assertEquals(reader("6100ffff").getCString({ fieldSize: 4 }), "a");
  });

  it("refuses what does not fit, and changes nothing", () => {
    const out = new GrowableByteBuffer();
    assertThrows(() => out.putText("abcé", { fieldSize: 4 }), RangeError, "5 bytes of text in a field of 4");
    assertThrows(() => out.putText("a\0b", { fieldSize: 4 }), CharacterCodingError);
    assertThrows(() => out.putText("a", { fieldSize: 3, charset: "utf-16le" }), RangeError, "even");
    assertThrows(() => out.putText("a", { length: 4 }), TypeError, "{ fieldSize }");
    const input = reader("6100");
    assertThrows(() => input.getCString({ length: 2 }), TypeError, "{ fieldSize }");
    assertThrows(() => input.getCString({ fieldSize: 3 }), BufferUnderflowError);
    assertEquals([out.take().length, input.position], [0, 0]);
  });
});

describe("getLine with a delimiter", () => {
  it("ends at that text or those bytes alone", () => {
    const input = new ByteReader(new TextEncoder().encode("a\nb\rc\r\n--d\r|e"));
    const delimiters = ["\r", "--", Uint8Array.of(0x7c)];
    assertEquals(delimiters.map((delimiter) => input.getLine({ delimiter })), ["a\nb", "c\r\n", "d\r"]);
    assertThrows(() => input.getLine({ delimiter: ";" }), BufferUnderflowError, "delimiter");
    assertThrows(() => input.getLine({ delimiter: "" }), RangeError, "empty");
    assertEquals(input.getText(), "e");
  });

  it("never ends inside a character", () => {
    assertEquals(reader("003b00013b00").getLine({ delimiter: ";", charset: "utf-16le" }), "\u3b00\u0100");
    // The second byte of ポ is that of "|".
    assertEquals(reader("837c3b").getLine({ delimiter: ";", charset: "shift_jis" }), "ポ");
    assertThrows(() => reader("837c7c").getLine({ delimiter: "|", charset: "shift_jis" }), RangeError, "part of");
    assertEquals(reader("00504b", { charset: "shift_jis" }).lastIndexOf("PK"), 1);
  });
});

describe("text", () => {
  it("is read in any charset of TextDecoder, and latin1 stays ISO-8859-1", () => {
    const cases = [
      ["windows-1252", "80939fe9", "€“Ÿé"],
      ["cp1252", "80".repeat(40), "€".repeat(40)],
      ["latin1", "80939fe9", "\x80\x93\x9fé"],
      ["shift_jis", "93fa967b", "日本"],
      ["shift_jis", "1a1c7f", "\x1a\x1c\x7f"],
      ["utf-16", "6100", "a"],
    ];
    for (const [charset, digits, text] of cases) {
      for (const make of INPUTS) {
        assertEquals([make(digits).getText(digits.length / 2, { charset }), make(digits, { charset }).getText()], [
          text,
          text,
        ]);
      }
    }
    assertThrows(() => reader("61").getText(1, "klingon"), RangeError, "klingon");
    assertThrows(() => new GrowableByteBuffer().putText("a", "shift_jis"), RangeError, "Cannot write");
  });

  it("has U+FFFD for what is invalid only with fatal: false", () => {
    const cases = [
      ["utf-8", "61ff", "a\ufffd"],
      ["us-ascii", "6180e9", "a\ufffd\ufffd"],
      ["utf-16be", "0061d800", "a\ufffd"],
      ["utf-16le", "610062", "a\ufffd"],
      ["modified-utf-8", "61c1", "a\ufffd"],
      ["shift_jis", "6193", "a\ufffd"],
    ];
    for (const [charset, digits, text] of cases) {
      const pad = hex(new GrowableByteBuffer().putText("x", /16/.test(charset) ? charset : "utf-8").take());
      for (const count of [0, 20, 70]) {
        for (const make of INPUTS) {
          const input = make(pad.repeat(count) + digits, { charset });
          assertThrows(() => input.getText(), CharacterCodingError);
          assertEquals(input.getText({ fatal: false }), "x".repeat(count) + text);
        }
      }
    }
    const input = reader("ff00ff0aff");
    const lossy = { fatal: false };
    assertEquals(
      [input.getCString(lossy), input.getLine(lossy), input.getCString({ ...lossy, fieldSize: 1 })],
      Array(3).fill("\ufffd"),
    );
  });

  it("comes back whole at every short length", () => {
    const samples = {
      "utf-8": "aé€😀",
      "latin1": "aé\x80",
      "utf-16le": "a\ufeff\ufffd😀",
      "utf-16be": "\ufeffЖ\ufffd",
    };
    for (const [charset, sample] of Object.entries(samples)) {
      for (const characters of [["a", "b", "c"], [...sample]]) {
        for (let length = 0; length < 140; length++) {
          const text = Array.from({ length }, (_, i) => characters[i % characters.length]).join("");
          assertEquals(new GrowableByteBuffer({ charset }).putText(text).flip().getText(), text);
        }
      }
    }
  });
});

describe("the charset of a buffer or a reader", () => {
  const options = { order: "little-endian", charset: "utf-16le" };

  it("is the default of its text calls, and of its parts", () => {
    const io = IoBuffer.allocate(16, options).putString("a", options).putText("b").putPrefixedString("c");
    assertEquals(hex(io.putText("d", "utf-8").toByteArray()), "610062000200630064");
    assertEquals([io.flip().duplicate().getString(2), io.getSlice(4).getText(), io.getPrefixedString()], [
      "a",
      "ab",
      "c",
    ]);
    const input = reader("61000a0062000000", options).getReader(8);
    assertEquals([input.indexOf("b"), input.getLine(), input.getCString()], [4, "a", "b"]);
  });

  it("does not change the calls whose format is UTF-8", () => {
    const bytes = new GrowableByteBuffer(options).putUtf8String("é").take();
    assertEquals([hex(bytes), new ByteReader(bytes, options).getUtf8String()], ["02c3a9", "é"]);
  });

  it("stays with a reader that a message keeps", () => {
    const [kept] = new FrameDecoder((input) => input.skip(2), options).feed(unhex("6100"));
    kept.position = 0;
    assertEquals(kept.getText(), "a");
  });
});

describe("a parse function that reads after an await", () => {
  it("is told the rule", async () => {
    for (const read of [(input) => input.getByte(), (input) => input.getLine()]) {
      const parse = async (input) => (input.getByte(), await 0, assertThrows(() => read(input), BufferUnderflowError));
      const [message] = new FrameDecoder(parse).feed(unhex("010a"));
      assertEquals(/before it returns or awaits/.test((await message).message), true);
    }
  });
});
