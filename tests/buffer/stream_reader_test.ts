import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BufferDataError, BufferUnderflowError, IllegalStateError, StreamReader } from "@wirekit/core/buffer";
import { encodeMessages, messageLists, parseMessage, reusing } from "../support/messages.ts";
import { cut } from "../support/property.ts";
import { holdsAsync, live } from "../support/streams.ts";
import { bytes, collect, streamOf, text, textOf } from "../support/wire.ts";

const line = (input) => input.getLine();
const chars = (count) => (input) => input.getText(count);
const tick = () => new Promise((resolve) => setTimeout(resolve));

function abortedSoon() {
  const abort = new AbortController();
  tick().then(() => abort.abort());
  return abort;
}

function reading(pieces, answer) {
  const rest = [...pieces];
  return {
    read(into) {
      if (rest.length === 0) return answer(null);
      into.set(rest[0]);
      return answer(rest.shift().length);
    },
  };
}

const SOURCES = [
  (pieces) => streamOf(...pieces.map(text)),
  reusing,
  async function* (pieces) {
    yield* reusing(pieces);
  },
  (pieces) => pieces.map((piece) => piece.buffer),
  (pieces) => bytes(pieces.map(text).join("")),
  (pieces) => new Blob(pieces),
  (pieces) => reading(pieces, (count) => count),
  (pieces) => reading(pieces, (count) => Promise.resolve(count)),
  (pieces) => reading(pieces.filter(({ length }) => length), (count) => Promise.resolve({ bytesRead: count ?? 0 })),
];

describe("StreamReader", () => {
  it("gives the same messages from every kind of source, however it was cut", () =>
    holdsAsync([messageLists, fc.array(fc.nat(), { maxLength: 40, size: "max" })], async (messages, offsets) => {
      const pieces = cut(encodeMessages(messages), offsets);
      for (const sourceOf of SOURCES) {
        await using all = new StreamReader(sourceOf(pieces)), each = new StreamReader(sourceOf(pieces));
        assertEquals(await collect(all.readAll(parseMessage)), messages);
        assertEquals(await Promise.all(messages.map(() => each.read(parseMessage))), messages);
      }
    }));

  it("keeps its place through any mix of calls", () => {
    const steps = fc.array(fc.tuple(fc.constantFrom("read", "next", "skip", "stream", "cancel", "abort"), fc.nat(9)));
    const whole = Array.from({ length: 100 }, (_, i) => String.fromCharCode(20 + i)).join("");
    return holdsAsync([steps, fc.array(fc.nat(), { maxLength: 40, size: "max" })], async (steps, offsets) => {
      await using stream = new StreamReader(reusing(cut(bytes(whole), offsets)));
      let at = 0;
      for (const [kind, count] of steps) {
        const expected = whole.slice(at, at + count);
        if (kind === "read") assertEquals(await stream.read(chars(count)), expected);
        if (kind === "next" && count) assertEquals((await stream.readAll(chars(count)).next()).value, expected);
        if (kind === "skip") await stream.skip(count);
        if (kind === "stream") assertEquals(await textOf(stream.stream(count)), expected);
        if (kind === "cancel") {
          const reader = stream.stream(count).getReader();
          if (count % 3 === 1) await reader.read();
          if (count % 3 === 2) reader.read();
          await reader.cancel();
        }
        if (kind === "abort") {
          const abort = new AbortController();
          const waiting = stream.read(chars(1000), abort);
          for (let i = 0; i < count; i++) await null;
          abort.abort();
          await assertRejects(() => waiting);
        } else at += count;
        assertEquals(stream.position, at, kind);
      }
      assertEquals(await textOf(stream.stream()), whole.slice(at));
    });
  });

  it("reads no further than a call needs, and lets a loop make other calls or leave", async () => {
    const source = live();
    await using stream = new StreamReader(source.stream);
    source.send("2\nab1\ncend\ntail");
    const bodies = [];
    for await (const size of stream.readAll(line)) {
      if (size === "end") break;
      bodies.push(await stream.read(chars(Number(size))));
    }
    assertEquals([bodies, await stream.read(chars(4)), source.isCancelled], [["ab", "c"], "tail", false]);
  });

  it("throws where the input ends too early, and keeps what came", async () => {
    const stream = new StreamReader(streamOf("ab\nc", "d"));
    await assertRejects(
      () => collect(stream.readAll(line)),
      BufferUnderflowError,
      "position 3: the input ended after 2",
    );
    await assertRejects(() => stream.read(chars(3)), BufferUnderflowError);
    assertEquals([await stream.read(chars(2)), await collect(stream.readAll(line))], ["cd", []]);
    await assertRejects(() => stream.read(line), BufferUnderflowError, "position 5");
    await assertRejects(() => stream.skip(1), BufferUnderflowError, "up to position 6: the input ended at position 5");
    await assertRejects(() => textOf(new StreamReader(streamOf("ab")).stream(3)), BufferUnderflowError);
  });

  it("leaves a message that was refused to another call", async () => {
    const stream = new StreamReader(streamOf("a\ntoo ", "long\nb\n"), { maxLength: 4 });
    await assertRejects(() => collect(stream.readAll(line)), BufferDataError, "position 2");
    assertEquals([await textOf(stream.stream(9)), await stream.read(line)], ["too long\n", "b"]);
  });

  it("loses nothing to an abort", async () => {
    const source = live();
    await using stream = new StreamReader(source.stream);
    source.send("ab");
    for (
      const call of [(options) => stream.read(chars(9), options), (options) => stream.readAll(line, options).next()]
    ) {
      const abort = new AbortController();
      const [first, queued] = [call(abort), call(abort)];
      await tick();
      abort.abort(new Error("Too slow"));
      for (const waiting of [first, queued]) await assertRejects(() => waiting, Error, "Too slow");
      await assertRejects(() => call(abort), Error, "Too slow");
      source.send("c");
    }
    assertEquals(await stream.read(chars(3)), "abc");
    await assertRejects(() => stream.skip(5, abortedSoon()));
    source.send("d");
    assertEquals([stream.position, await stream.read(chars(1))], [4, "d"]);
    await assertRejects(() => textOf(stream.stream(5, abortedSoon())));
    source.send("e");
    assertEquals(await stream.read(chars(1)), "e");
  });

  it("gives what came before a failure, which never passes for the end", async () => {
    const failure = new Error("Reset");
    const stream = new StreamReader(function* () {
      yield bytes("a\nb\nc");
      throw failure;
    }());
    assertEquals([await stream.read(line), await stream.read(line)], ["a", "b"]);
    assertStrictEquals(await assertRejects(() => stream.read(line)), failure);
    assertEquals(await stream.read(chars(1)), "c");
    assertStrictEquals(await assertRejects(() => collect(stream.readAll(line))), failure);
    assertStrictEquals(await assertRejects(() => textOf(stream.stream())), failure);
  });

  it("asks read(into) again after it has failed", async () => {
    const source = reading([bytes("a"), bytes("b\n")], (count) => count);
    let calls = 0;
    const stream = new StreamReader({
      read: (into) => ++calls === 2 ? Promise.reject(new Error("Timeout")) : source.read(into),
    });
    await assertRejects(() => stream.read(line), Error, "Timeout");
    assertEquals(await stream.read(line), "ab");
  });

  it("serves no call while its stream is unfinished", async () => {
    const source = live();
    const stream = new StreamReader(source.stream);
    source.send("abcd");
    const part = stream.stream(2).getReader();
    await assertRejects(() => stream.read(chars(1)), IllegalStateError, "read or cancel it");
    assertEquals(text((await part.read()).value), "ab");
    const rest = stream.stream();
    await rest.cancel();
    assert(source.isCancelled);
    const other = new StreamReader(streamOf("a"));
    const waiting = other.skip(1);
    assertThrows(() => other.stream(), IllegalStateError, "await that first");
    await waiting;
  });

  it("closes each kind of source once, and fails the calls that wait", async () => {
    const [source, closed, never] = [live(), [], () => new Promise(() => {})];
    const sources = [
      source.stream,
      { read: never, close: () => closed.push("read") },
      { [Symbol.asyncIterator]: () => ({ next: never, return: () => (closed.push("iterator"), never()) }) },
    ];
    for (const stream of sources.map((it) => new StreamReader(it))) {
      const calls = [stream.read(line), stream.skip(1), stream.readAll(line).next()];
      const failures = calls.map((call) => assertRejects(() => call, IllegalStateError, "closed"));
      await Promise.all([stream.close(), stream.close(), ...failures]);
      await assertRejects(() => stream.readAll(line).next(), IllegalStateError, "closed");
    }
    assertEquals([closed, source.isCancelled, source.stream.locked], [["read", "iterator"], true, false]);
  });

  it("says what is wrong with a source or an argument", async () => {
    for (const other of ["text", null, new Response(""), streamOf().getReader(), Promise.resolve()]) {
      assertThrows(() => new StreamReader(other), TypeError, "response.body");
    }
    await assertRejects(() => new StreamReader(["text"]).read(line), TypeError, 'the string "text"');
    await assertRejects(() => new StreamReader({ read: () => 0 }).read(line), TypeError, "give null at the end");
    await assertRejects(() => new StreamReader({ read() {} }).read(line), RangeError, "the result of read(into)");
    await assertRejects(
      () => new StreamReader({ read: () => ({}) }).read(line),
      RangeError,
      "the result of read(into)",
    );
    await assertRejects(() => new StreamReader([]).read(4), TypeError, "input.getBytes(4)");
    await assertRejects(() => new StreamReader([]).read(line, AbortSignal.abort()), TypeError, "{ signal }");
  });
});
