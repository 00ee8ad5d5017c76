import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  BufferDataError,
  BufferUnderflowError,
  ByteReader,
  CharacterCodingError,
  FrameDecoder,
  GrowableByteBuffer,
  IllegalStateError,
} from "@wirekit/core/buffer";
import { encodeMessages, messageLists, parseMessage, piecesOf, reusing } from "../support/messages.ts";
import { cut, holds, stringOf } from "../support/property.ts";
import { bytes, unhex } from "../support/wire.ts";

/** Gives the messages of an input, and the fault that ended it. */
function decode(parse, pieces, options) {
  const [decoder, messages] = [new FrameDecoder(parse, options), []];
  try {
    for (const piece of pieces) for (const message of decoder.feed(piece)) messages.push(message);
    decoder.end();
    return { messages };
  } catch (error) {
    return { messages, fault: `${error}` };
  }
}

const everyCutInTwo = (whole) => [...whole.keys()].map((at) => cut(whole, [at]));

function* everyCut(whole) {
  for (let bits = 0; bits < 1 << whole.length - 1; bits++) {
    yield cut(
      whole,
      [...whole.keys()].filter((at) => bits << 1 >> at & 1),
    );
  }
}

const framed = (input) => input.getReader(input.getUnsigned());

describe("the messages of a FrameDecoder", () => {
  it("are the same however the input was cut", () => {
    holds([messageLists, fc.array(fc.nat())], (messages, offsets) => {
      const whole = encodeMessages(messages);
      for (const pieces of [...everyCutInTwo(whole), [...piecesOf(whole, 1)], cut(whole, offsets)]) {
        assertEquals(decode(parseMessage, reusing(pieces)), { messages });
      }
    }, 100);
    const messages = [[[9, "é"], [3, 300]], [[10, "-"]]];
    for (const pieces of everyCut(encodeMessages(messages))) assertEquals(decode(parseMessage, pieces), { messages });
  });

  it("are the same, and so is the fault, for damaged input and any maxLength", () => {
    const faults = new Set();
    holds(
      [messageLists, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 }), fc.nat(3), fc.nat(60)],
      (messages, damage, lost, maxLength) => {
        const whole = encodeMessages(messages).slice(0, -lost || undefined);
        for (const [at, byte] of damage) whole[at % whole.length] = byte;
        const expected = decode(parseMessage, [whole], { maxLength });
        faults.add(expected.fault?.split(":")[0]);
        for (const pieces of [...everyCutInTwo(whole), piecesOf(whole, 1)]) {
          assertEquals(
            decode(parseMessage, pieces, { maxLength }),
            expected,
          );
        }
      },
      200,
    );
    for (const name of ["BufferUnderflowError", "BufferDataError", "CharacterCodingError", undefined]) {
      assert(faults.has(name), name);
    }
  });

  it("are the same when parse catches errors or is async", async () => {
    const lenient = (input) => {
      try {
        return input.getShort();
      } catch {
        return "default";
      }
    };
    const wrapping = (input) => {
      try {
        return input.getShort();
      } catch (cause) {
        throw new Error("Bad message", { cause });
      }
    };
    for (const parse of [lenient, wrapping, async (input) => await input.getShort()]) {
      assertEquals(await Promise.all(decode(parse, piecesOf(unhex("00010002"), 1)).messages), [1, 2]);
    }
  });

  it("cannot rest on how much has arrived", () => {
    const calls = [
      (it) => it.remaining,
      (it) => it.hasRemaining,
      (it) => it.getText(),
      (it) => it.getText("latin1"),
      (it) => it.getBytes(),
      (it) => it.lastIndexOf(1),
    ];
    for (const call of calls) {
      assertThrows(() => [...new FrameDecoder(call).feed(unhex("0101"))], IllegalStateError, "getReader(length)");
      assertEquals(decode((input) => call(framed(input)), [unhex("0101")]).messages.length, 1);
    }
  });

  it("stay valid for good, readers too", () => {
    const out = new GrowableByteBuffer();
    const texts = Array.from({ length: 3000 }, (_, i) => `${i}`.repeat(i % 50));
    for (const text of texts) out.putPrefixed(1, () => out.putText(text));
    const { messages } = decode((input) => [framed(input), input], reusing([...piecesOf(out.take(), 777)]));
    assertEquals(messages.map(([part]) => part.getText()), texts);
    assertEquals(messages.map(([, whole]) => (whole.position = 1, whole.getText())), texts);
  });

  it("are parsed as they are asked for, and wait if they are not", () => {
    let width = 1;
    const decoder = new FrameDecoder((input) => input.getText(width));
    const messages = [];
    for (const message of decoder.feed(bytes("abbccddee"))) {
      width = 2;
      if (messages.push(message) === 3) break;
    }
    assertEquals([messages, decoder.position], [["a", "bb", "cc"], 5]);
    assertThrows(() => decoder.end(), IllegalStateError, "untaken");
    assertEquals([...decoder.feed(bytes("ff").buffer)], ["dd", "ee", "ff"]);
    decoder.end();
  });

  it("follow a change of order, also one that has begun to arrive", () => {
    const decoder = new FrameDecoder((input) => input.getText(input.getShort()), { charset: "latin1" });
    assertEquals([...decoder.feed(unhex("0001e9 0100"))], ["é"]);
    decoder.order = "little-endian";
    assertEquals([decoder.order, ...decoder.feed(unhex("62"))], ["little-endian", "b"]);
  });

  it("are the lines that a ByteReader gives, also among other fields and invalid text", () => {
    const parse = (input) => {
      const line = input.getLine();
      return line.endsWith("#") ? [line, input.getUnsigned()] : line;
    };
    const units = ["a", "\n", "\n", "\r", "\r\n", "\xc3\xa9", "\xf0\x9f\x98\x80", "#\n", "#\n\xff", "line\n".repeat(9)];
    holds([stringOf(units, { maxLength: 40, size: "max" }), fc.array(fc.nat())], (wire, offsets) => {
      const [input, messages] = [new ByteReader(bytes(wire)), []];
      assertThrows(() => {
        for (;;) messages.push(parse(input));
      });
      assertEquals(decode(parse, cut(bytes(wire), offsets)).messages, messages);
    });
  });

  it("start in the decoder's order", () => {
    const parse = (input) => [input.getShort(), input.order = "big-endian"][0];
    assertEquals(decode(parse, [unhex("01000200")], { order: "little-endian" }), { messages: [1, 2] });
  });
});

describe("a fault in a FrameDecoder", () => {
  it("within a getReader is no reason to wait, follows the earlier messages, and is final", () => {
    const [decoder, messages] = [new FrameDecoder((input) => framed(input).getShort()), []];
    const feed = (digits) => {
      for (const message of decoder.feed(unhex(digits))) messages.push(message);
    };
    const error = assertThrows(() => feed("020007 0109 020008"), BufferUnderflowError, "2 bytes at position 4: only 1");
    assertEquals([messages, decoder.position], [[7], 3]);
    for (const call of [() => feed("00"), () => decoder.end()]) assertStrictEquals(assertThrows(call), error);
  });

  it("is placed in the whole input", () => {
    const decoder = new FrameDecoder((input) => input.getLine());
    for (let i = 0; i < 1000; i++) assertEquals([...decoder.feed(bytes(`${"a".repeat(99)}\n`))].length, 1);
    assertThrows(() => [...decoder.feed(bytes("\xff\n"))], CharacterCodingError, "at position 100000");
  });

  it("is a message that was begun at the end", () => {
    const decoder = new FrameDecoder(framed);
    assertEquals([...decoder.feed(unhex("00 0501"))].length, 1);
    assertThrows(
      () => decoder.end(),
      BufferUnderflowError,
      "position 1: the input ended after 2 of its bytes, where at least 6",
    );
  });

  it("is a message beyond maxLength, as soon as that is known", () => {
    const huge = new FrameDecoder((input) => input.getBytes(input.getUnsignedInt()));
    assertThrows(
      () => [...huge.feed(unhex("03fffffd"))],
      BufferDataError,
      "needs at least 67108865 bytes, and maxLength is 67108864",
    );
    const lines = new FrameDecoder((input) => input.getLine(), { maxLength: 4 });
    assertEquals([...lines.feed(bytes("abc\nabc"))], ["abc"]);
    assertThrows(() => [...lines.feed(bytes("d"))], BufferDataError, "position 4: no delimiter");
    assertEquals(decode(framed, [unhex("03010203")], { maxLength: 4 }).fault, undefined);
    assertEquals(decode(framed, [unhex("03010203")], { maxLength: 3 }).messages, []);
  });

  it("is a parse function that reads nothing, or is none", () => {
    assertThrows(() => [...new FrameDecoder(() => 1).feed(unhex("00"))], IllegalStateError, "has read no byte");
    assertThrows(() => new FrameDecoder({ maxLength: 4 }), TypeError, "a function that reads one message");
    assertThrows(() => new FrameDecoder(framed).feed("text"), TypeError, "Uint8Array");
  });
});

describe("a FrameDecoder that skips", () => {
  /** Reads "$", a digit, that many letters and LF. After "$0" come two bytes that are no message. */
  function parseSentence(input) {
    if (input.getText(1) !== "$") throw new Error("Noise");
    const [size, line] = [Number(input.getText(1)), input.getLine()];
    if (line.length !== size) throw new Error("Noise");
    return line;
  }

  function decodeNoisy(pieces) {
    const [decoder, events] = [new FrameDecoder(parseSentence, { maxLength: 8 }), []];
    for (const piece of reusing(pieces)) {
      for (const messages = decoder.feed(piece);;) {
        try {
          for (const message of messages) {
            if (message === "") decoder.skip(2);
            events.push([message, decoder.position]);
          }
          break;
        } catch {
          events.push(["fault", decoder.position]);
          decoder.skip(1);
          decoder.skipPast("\n\n");
        }
      }
    }
    return [events, [...decoder.release()], decoder.position];
  }

  it("goes on after noise in the same way however the input was cut", () => {
    assertEquals(decodeNoisy([bytes("$1a\n$1ab\n\n$0\n..$2ab\n$3")]), [
      [["a", 4], ["fault", 4], ["", 15], ["ab", 20]],
      [...bytes("$3")],
      22,
    ]);
    const units = ["$1a\n", "$2ab\n", "$0\n", "$", "\n", "\n\n", "x", "$9aaaaaaaaa"];
    holds([stringOf(units, { maxLength: 20 }), fc.array(fc.nat())], (wire, offsets) => {
      const whole = bytes(wire);
      for (const pieces of [...everyCutInTwo(whole), [...piecesOf(whole, 1)], cut(whole, offsets)]) {
        assertEquals(decodeNoisy(pieces), decodeNoisy([whole]));
      }
    }, 60);
  });

  it("drops far more than maxLength, and says at the end what is unfinished", () => {
    const decoder = new FrameDecoder((input) => input.getLine(), { maxLength: 4 });
    decoder.skip(2);
    decoder.skip(3);
    assertThrows(() => decoder.end(), BufferUnderflowError, "up to position 5: the input ended at position 0");
    const delimiter = bytes("--");
    decoder.skipPast(delimiter);
    delimiter.fill(0);
    for (let i = 0; i < 100; i++) assertEquals([...decoder.feed(bytes("-a\n".repeat(1000)))], []);
    assertThrows(() => decoder.end(), BufferUnderflowError, "past a delimiter");
    assertEquals([...decoder.feed(bytes("--b\n"))], ["b"]);
    decoder.end();
  });

  it("takes a skip from within parse as one after the message", () => {
    const decoder = new FrameDecoder((input) => [input.getText(1), decoder.skip(2)][0]);
    assertEquals([...piecesOf(bytes("a..b..c"), 4)].flatMap((piece) => [...decoder.feed(piece)]), ["a", "b", "c"]);
  });

  it("releases a cut or untaken message, and goes on empty", () => {
    const decoder = new FrameDecoder((input) => framed(input).getText());
    assertEquals([...decoder.feed(bytes("\x01a\x7fb"))], ["a"]);
    assertThrows(() => decoder.end(), BufferUnderflowError);
    assertEquals([decoder.release(), decoder.position], [bytes("\x7fb"), 4]);
    decoder.feed(bytes("\x01c"));
    assertThrows(() => decoder.end(), IllegalStateError, "untaken");
    assertEquals([decoder.position, decoder.release()], [4, bytes("\x01c")]);
    assertEquals([...decoder.feed(bytes("\x01d"))], ["d"]);
  });

  it("keeps its fault and its bytes when an argument is refused", () => {
    const decoder = new FrameDecoder(parseSentence);
    const fault = assertThrows(() => [...decoder.feed(bytes("x$0\n"))]);
    for (const call of [() => decoder.skip(-1), () => decoder.skipPast(""), () => decoder.order = "LE"]) {
      assertThrows(call, RangeError);
    }
    assertStrictEquals(assertThrows(() => decoder.end()), fault);
    decoder.skipPast(0x78);
    assertEquals([...decoder.feed(bytes(""))], [""]);
  });
});

describe("the work of a FrameDecoder", () => {
  it("is a few runs of parse for a length or a delimiter, in any number of pieces", () => {
    const body = "-".repeat(300_000);
    const cases = [
      [(input) => input.getText(input.getInt()), `\0\x04\x93\xe0${body}`, 3],
      [(input) => input.getLine(), `${body}\n`, 2],
      [(input) => input.getText(input.indexOf("--;") + 3).slice(0, -1), `${body};`, 2],
    ];
    for (const [parse, wire, expected] of cases) {
      let runs = 0;
      const { messages } = decode((input) => (runs++, parse(input)), piecesOf(bytes(wire), 1));
      assertEquals([messages[0] === body, runs], [true, expected]);
    }
  });

  it("is bounded for a message of very many fields", () => {
    let bytesRead = 0;
    const parse = (input) => {
      for (let i = 0; i < 20_000; i++, bytesRead += 100) input.skip(100);
    };
    const whole = new Uint8Array(2_000_000);
    assertEquals(decode(parse, piecesOf(whole, 65536)), { messages: [undefined] });
    bytesRead = 0;
    assert(/^BufferDataError: .* in several calls/.test(decode(parse, piecesOf(whole, 100)).fault));
    assert(bytesRead < 2 ** 26 + 64 * whole.length, `${bytesRead}`);
    assert(decode(parse, piecesOf(whole, 100)).fault.includes("StreamReader"));
  });
});
