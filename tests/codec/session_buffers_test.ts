import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  AbstractMessageParser,
  BufferUnderflowError,
  CharArrayBuffer,
  ConnectionClosedError,
  IllegalStateError,
  MessageConstraintError,
  ParseError,
  ProtocolError,
  SessionInputBuffer,
  SessionOutputBuffer,
} from "@wirekit/core";
import { scripted } from "../support/peers.ts";
import { bytes, pairs, text } from "../support/wire.ts";

describe("SessionInputBuffer", () => {
  it("reads bytes and lines from a source, through less room than a line takes", async () => {
    const cookie = "c".repeat(6000);
    const [input, line, target] = [new SessionInputBuffer({ capacity: 16 }), new CharArrayBuffer(), new Uint8Array(2)];
    const source = scripted(`\xffab${cookie}\r\n\n\x80last`).end();
    assertEquals([await input.read(source), await input.read(target, source), text(target)], [255, 2, "ab"]);
    const lengths = [];
    for (let i = 0; i < 4; i++) lengths.push(await input.readLine(line, source));
    assertEquals([lengths, `${line}`], [[6000, 0, 5, -1], `${cookie}\x80last`]);
    assertEquals([
      await input.read(source),
      await input.read(target, source),
      await input.fill(source),
      input.metrics.bytesTransferred,
    ], [-1, -1, -1, 6011]);
    input.shrink();
    assertEquals([input.capacity, input.available], [16, 16]);
    assertThrows(() => input.feed(target), IllegalStateError);
  });

  it("stays small while a steady stream passes through", () => {
    const input = new SessionInputBuffer({ capacity: 16 });
    input.feed(bytes("ab"));
    for (let i = 0; i < 10_000; i++) {
      input.feed(bytes("c\r\nab"));
      assertEquals(input.takeLine(), "abc");
    }
    assertEquals([input.capacity, input.offset], [16, 50_000]);
    assertThrows(() => input.skip(3), BufferUnderflowError);
  });

  it("refuses a long line before it ends", async () => {
    await assertRejects(
      () => new SessionInputBuffer({ maxLineLength: 3 }).readLine(new CharArrayBuffer(), scripted("abcd")),
      MessageConstraintError,
    );
  });

  it("loses nothing when a wait is aborted or a read fails", async () => {
    const [input, source, abort] = [new SessionInputBuffer(), scripted(), new AbortController()];
    await assertRejects(() => input.read({ read: () => Promise.reject(new URIError()) }), URIError);
    const reading = input.read(source, abort);
    abort.abort(new SyntaxError());
    await assertRejects(() => reading, SyntaxError);
    assertThrows(() => input.feed(bytes("x")), IllegalStateError);
    assertEquals(await input.read(source.push("a")), 97);
  });
});

describe("SessionOutputBuffer", () => {
  it("flushes in order through short writes, with what is added meanwhile", async () => {
    const [output, sink] = [new SessionOutputBuffer(2), scripted("", { writeSize: 2 })];
    await Promise.all([output.writeLine("caf\xe9").flush(sink), output.write(33).write(bytes("more")).flush(sink)]);
    assertEquals([sink.sent, output.hasData, output.metrics.bytesTransferred], ["caf\xe9\r\n!more", false, 11]);
  });

  it("keeps what a failed flush did not write", async () => {
    const output = new SessionOutputBuffer().write(bytes("abc"));
    const failing = (piece) => {
      if (piece.length < 3) throw new URIError();
      return Promise.resolve(1);
    };
    for (let i = 0; i < 2; i++) await assertRejects(() => output.flush({ write: failing }), URIError);
    await assertRejects(() => output.flush({ write: () => Promise.resolve(0) }), RangeError);
    for (const bad of ["a\nb", "Ω"]) assertThrows(() => output.writeLine(bad), ProtocolError);
    assertEquals(text(output.toByteArray()), "bc");
  });
});

describe("AbstractMessageParser.parseHeaders", () => {
  const parse = (wire, options, end) => {
    const input = new SessionInputBuffer();
    const results = [...wire].map((
      char,
    ) => (input.feed(bytes(char)), AbstractMessageParser.parseHeaders(input, options)));
    if (end) input.end(), AbstractMessageParser.parseHeaders(input);
    return results.filter(Boolean).map(pairs);
  };

  it("resumes byte by byte, and then starts afresh", () => {
    assertEquals(parse("A : 1\r\n 2\r\n\r\nB: 3\n\n"), [[["A", "1 2"]], [["B", "3"]]]);
  });

  it("holds to its options", () => {
    assertThrows(() => parse("A: 1\r\nB: 2\r\n", { maxHeaderCount: 1 }), MessageConstraintError);
    assertThrows(() => parse("A : 1\r\n", { kind: "request" }), ParseError);
    assert(assertThrows(() => parse("A: 1\r\n", {}, true), ConnectionClosedError).message.includes("offset 6"));
  });
});
