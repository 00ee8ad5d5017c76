import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BufferDataError, CharacterCodingError, GrowableByteBuffer, StreamReader } from "@wirekit/core/buffer";
import { piecesOf, reusing } from "../support/messages.ts";
import { cut, stringOf } from "../support/property.ts";
import { holdsAsync, live } from "../support/streams.ts";
import { bytes, collect } from "../support/wire.ts";

const encode = (text, charset) => new GrowableByteBuffer().putText(text, { charset }).take();
const linesOf = (wire, options) => collect(new StreamReader(bytes(wire)).readLines(options));

/** Gives each line with the position after it, and then the fault, if there is one. */
async function trace(pieces, options) {
  const [stream, events] = [new StreamReader(pieces), []];
  try {
    for await (const line of stream.readLines(options)) events.push([line, stream.position]);
  } catch (error) {
    events.push([`${error}`, stream.position]);
  }
  return events;
}

/** Gives what `trace` should give for a text, whose lines are the matches of a pattern. */
function expectedTrace(mark, text, charset, pattern) {
  let position = encode(mark, charset).length;
  return [...text.matchAll(pattern)].filter(([all]) => all).map((
    [all, line],
  ) => [line, position += encode(all, charset).length]);
}

const ANY_END = /([^\r\n]*)(?:\r\n?|\n|$)/g;
// In UTF-16, U+0A0D and U+0D00 have the bytes of LF and CR.
const texts = stringOf(["a", "-", "é", "😀", "\u0a0d", "\u0d00", "\n", "\r", "\r\n", "\ufffd"], {
  maxLength: 30,
  size: "max",
});
const charsets = fc.constantFrom("utf-8", "utf-16le", "utf-16be");
const offsets = fc.array(fc.nat());

describe("readLines", () => {
  it("gives the same lines and positions however a text was saved and cut", () =>
    holdsAsync(
      [texts, charsets, fc.nat(2), fc.boolean(), offsets],
      async (text, charset, naming, hasDelimiter, offsets) => {
        const mark = naming === 0 ? "" : "\ufeff";
        const options = { charset: naming === 1 ? undefined : charset, delimiter: hasDelimiter ? "--" : undefined };
        const expected = expectedTrace(mark, text, charset, hasDelimiter ? /([^]*?)(?:--|$)/g : ANY_END);
        const whole = encode(mark + text, charset);
        for (const pieces of [[whole], piecesOf(whole, 1), reusing(cut(whole, offsets))]) {
          assertEquals(await trace(pieces, options), expected);
        }
      },
      200,
    ));

  it("finds a line's end at every distance, among tabs and bytes above ASCII", async () => {
    const text = Array.from(
      { length: 90 },
      (_, i) => "abcde\té\u0e0e丽丽丽丽x".repeat(3).slice(0, i / 3) + ["\n", "\r", "\r\n"][i % 3],
    ).join("");
    for (const charset of ["utf-8", "utf-16le", "utf-16be"]) {
      for (const size of [7, 29, 64, 9999]) {
        const pieces = reusing([...piecesOf(encode(text, charset), size)]);
        assertEquals(await trace(pieces, { charset }), expectedTrace("", text, charset, ANY_END));
      }
    }
  });

  it("gives the same, and the same fault, for any bytes and any maxLength", () => {
    const wires = stringOf([
      "a",
      "\n",
      "\n",
      "\r",
      "\0",
      "\xc3\xa9",
      "\xc3",
      "\xff\xfe",
      "\xef\xbb\xbf",
      "\x82\xa0",
      "\xd8",
    ], { maxLength: 20, size: "max" });
    const options = fc.record({
      charset: fc.constantFrom(undefined, undefined, "utf-16be", "latin1", "us-ascii"),
      fatal: fc.boolean(),
      maxLength: fc.nat(12),
      delimiter: fc.constantFrom(undefined, undefined, "\r\n"),
    }, { noNullPrototype: true });
    return holdsAsync([wires, options, offsets], async (wire, options, offsets) => {
      const expected = await trace(piecesOf(bytes(wire), 1), options);
      for (const pieces of [bytes(wire), cut(bytes(wire), offsets)]) {
        assertEquals(await trace(pieces, options), expected);
      }
    }, 400);
  });

  it("keeps its place in a large text, with lines of any length", async () => {
    const ends = ["\n", "\r\n", "\r"];
    const lineOf = (i) => `${i % 700 === 699 ? "long".repeat(5000) : ""}${i > 1500 ? "é😀" : ""}${i}${ends[i % 3]}`;
    const text = Array.from({ length: 4000 }, (_, i) => lineOf(i)).join("");
    for (const charset of ["utf-8", "utf-16be"]) {
      const expected = expectedTrace("", text, charset, ANY_END).join();
      for (const size of [1461, 1e6]) {
        assert((await trace(piecesOf(encode(text, charset), size), { charset })).join() === expected);
      }
    }
  });

  it("gives no line for an empty input or a mark alone, and keeps a later mark", async () => {
    for (const wire of ["", "\xef\xbb\xbf", "\xff\xfe"]) assertEquals(await linesOf(wire), []);
    assertEquals(await linesOf("\n\xef\xbb\xbfa\n\n"), ["", "\ufeffa", ""]);
  });

  it("reads the charsets of TextDecoder, and the reader's by default", async () => {
    assertEquals(await linesOf("a\r\n\x80 5\r\n\x93b\x94", { charset: "windows-1252" }), ["a", "€ 5", "“b”"]);
    const stream = new StreamReader(bytes("a\n\x82\xa0\n\x95\x5c\n"), { charset: "shift_jis" });
    assertEquals(await collect(stream.readLines()), ["a", "あ", "表"]);
  });

  it("names the line and the remedies, and leaves that line to the next call", async () => {
    const stream = new StreamReader(bytes("a\nb\ncaf\xe9\nd"));
    const error = await assertRejects(() => collect(stream.readLines()), CharacterCodingError, "line 3 at position 4");
    assert(/charset.*fatal/.test(error.message));
    assertEquals(await collect(stream.readLines({ fatal: false })), ["caf\ufffd", "d"]);
    await assertRejects(() => linesOf("abc\nabcd\n", { maxLength: 4 }), BufferDataError, "line 2 at position 4");
  });

  it("refuses an input that it would misread", async () => {
    await assertRejects(() => linesOf("i\0d\0\n\0"), CharacterCodingError, '{ charset: "utf-16le" }');
    await assertRejects(() => linesOf("\0i\0d\0\n"), CharacterCodingError, '{ charset: "utf-16be" }');
    await assertRejects(() => linesOf("\xff\xfe\0\0a\0\0\0"), CharacterCodingError, "UTF-32");
    await assertRejects(() => linesOf("\xfe\xff\0a", { charset: "utf-16le" }), CharacterCodingError, "says utf-16be");
    assertEquals(await linesOf("i\0d\0\n", { charset: "utf-8" }), ["i\0d\0"]);
    assertThrows(() => linesOf("", { delimiter: "" }), RangeError, "empty");
    assertThrows(() => linesOf("", { encoding: "latin1" }), TypeError, "charset");
  });

  it("goes on in the charset of the mark, after a loop was left and a line was skipped", async () => {
    const stream = new StreamReader(encode("\ufeffhead\nskipped\né", "utf-16le"));
    for await (const _ of stream.readLines()) break;
    await stream.skipPast("\n");
    assertEquals(await collect(stream.readLines()), ["é"]);
  });

  it("gives a line of a live link as soon as its end is certain", async () => {
    const source = live();
    await using stream = new StreamReader(source.stream);
    source.send("\na\r");
    assertEquals((await stream.readLines().next()).value, "");
    assertEquals((await stream.readLines({ delimiter: "\r" }).next()).value, "a");
    source.send("b\r");
    const waiting = stream.readLines().next();
    source.send("\n");
    assertEquals([(await waiting).value, stream.position], ["b", 6]);
  });
});
