import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BufferDataError, BufferUnderflowError, IllegalStateError, StreamReader } from "@wirekit/core/buffer";
import { piecesOf, reusing } from "../support/messages.ts";
import { cut, stringOf } from "../support/property.ts";
import { callLists, checkCalls, holdsAsync, live } from "../support/streams.ts";
import { bytes, collect, streamOf, text, textOf, unhex } from "../support/wire.ts";

const line = (input) => input.getLine();
const short = (input) => input.getShort();
const chars = (count) => (input) => input.getText(count);
const wires = stringOf(["a", "a", "b", "c", "\n", "\r", "\r\n"], { maxLength: 80, size: "max" });

describe("any mix of a StreamReader's calls", () => {
  it("gives the same in every cut, and leaves the rest to other code", () =>
    holdsAsync([wires, callLists, fc.array(fc.nat(), { maxLength: 40, size: "max" })], async (wire, calls, offsets) => {
      const pieces = cut(bytes(wire), offsets);
      for (const source of [reusing(pieces), streamOf(...pieces.map(text))]) {
        const stream = new StreamReader(source);
        const rest = await checkCalls(stream, wire, calls, { canSeek: false, reach: 9 });
        let unread = text(await stream.release());
        await stream.close();
        for await (const piece of source) unread += text(piece);
        assertEquals(unread, rest);
      }
    }));

  it("gives the same from bytes and from a Blob, which also seek", () =>
    holdsAsync([wires, callLists, fc.constantFrom(1, 1, 1, 3000)], async (unit, calls, times) => {
      const [wire, options] = [unit.repeat(times), { canSeek: true, reach: 30 * times }];
      const [ofBytes, ofBlob] = [new StreamReader(bytes(wire)), new StreamReader(new Blob([bytes(wire)]))];
      const rest = await checkCalls(ofBytes, wire, calls, options);
      await checkCalls(ofBlob, wire, calls, options);
      assert(text(await ofBytes.release()) === rest && await textOf(ofBlob.stream()) === rest);
    }, 60));
});

describe("the options of a StreamReader", () => {
  it("hold for one call, and the reader's for the others", async () => {
    const stream = new StreamReader(unhex("0100 0100 e9 c3a9 0100 0100"), {
      order: "little-endian",
      charset: "latin1",
    });
    assertEquals([await stream.peek(short, { order: "big-endian" }), await stream.peek(short, {})], [256, 1]);
    assertEquals([await stream.read(short, { order: "big-endian" }), await stream.read(short, { maxLength: 2 })], [
      256,
      1,
    ]);
    assertEquals([await stream.read(chars(1)), await stream.read(chars(2), { charset: "utf-8" })], ["é", "é"]);
    await assertRejects(() => stream.readAll(short, { maxLength: 1 }).next(), BufferDataError, "maxLength is 1");
    assertEquals(await collect(stream.readAll(short, { order: "big-endian" })), [256, 256]);
    assertEquals(await new StreamReader(bytes("long\n"), { maxLength: 2 }).read(line, { maxLength: 0 }), "long");
  });

  it("may be one object, with keys that are not ours", async () => {
    const abort = new AbortController();
    const options = { order: "little-endian", signal: abort.signal, timeout: 5, maxCapacity: 1 };
    const stream = new StreamReader(unhex("01000200"), options);
    assertEquals(await stream.read(short, options), 1);
    abort.abort(new Error("Enough"));
    await assertRejects(() => stream.read(short), Error, "Enough");
    assertEquals(await stream.read(short, new AbortController()), 2);
  });

  it("follow a change of order in a loop, and in calls that overlap", async () => {
    const stream = new StreamReader(piecesOf(unhex("0001 0002 0300 0004 0500"), 1));
    const first = stream.read(short);
    stream.order = "little-endian";
    assertEquals(await Promise.all([first, stream.read(short)]), [1, 512]);
    const values = [];
    for await (const value of stream.readAll(short)) {
      stream.order = values.push(value) % 2 ? "big-endian" : "little-endian";
    }
    assertEquals(values, [3, 4, 5]);
    assertThrows(() => stream.order = "LE", RangeError);
  });
});

describe("what a StreamReader's message holds", () => {
  it("stays valid while lines, whose memory is used again, go past", async () => {
    const records = Array.from({ length: 20 }, (_, i) => `${i}`.padEnd(4, "-"));
    const wire = records.map((record) => `${record}${"line\n".repeat(4000)}end\n`).join("");
    for (const size of [700, 40_000]) {
      const [stream, kept] = [new StreamReader(reusing([...piecesOf(bytes(wire), size)])), []];
      for await (const view of stream.readAll((input) => input.viewBytes(4))) {
        kept.push(view);
        for await (const line of stream.readLines()) if (line !== "line") break;
      }
      assertEquals(kept.map(text), records);
    }
  });
});

describe("a call that parse makes", () => {
  it("comes after the message", async () => {
    for (const size of [1, 9]) {
      const stream = new StreamReader(piecesOf(bytes("2ab1c"), size));
      const parse = async (input) => await stream.read(chars(Number(input.getText(1))));
      assertEquals([await stream.read(parse), await stream.read(parse)], ["ab", "c"]);
    }
  });
});

describe("StreamReader.release", () => {
  it("recalls a read of a stream that was given up, and ends the reader", async () => {
    const [source, abort] = [live(), new AbortController()];
    const stream = new StreamReader(source.stream);
    source.send("hi\na");
    assertEquals(await stream.read(line), "hi");
    const waiting = stream.read(line, abort);
    abort.abort();
    await assertRejects(() => waiting);
    assertEquals([text(await stream.release()), stream.position], ["a", 3]);
    await stream.close();
    source.send("b");
    source.end();
    assertEquals(await textOf(source.stream), "b");
    for (const call of [() => stream.read(line), () => stream.skip(0), () => stream.release()]) {
      await assertRejects(call, IllegalStateError, "released");
    }
  });

  it("tells of a failure that no call has heard, and then gives the bytes", async () => {
    const abort = new AbortController();
    const stream = new StreamReader(async function* () {
      yield bytes("a");
      abort.abort();
      throw new Error("Reset");
    }());
    await assertRejects(() => stream.read(line, abort));
    await assertRejects(() => stream.release(), Error, "Reset");
    assertEquals(text(await stream.release()), "a");
  });

  it("waits for a read that cannot be recalled, and may be given up itself", async () => {
    let answer;
    const stream = new StreamReader({ read: (into) => new Promise((end) => answer = () => end(into.fill(97) && 2)) });
    for (const call of [(options) => stream.atEnd(options), (options) => stream.release(options)]) {
      const abort = new AbortController();
      const waiting = call(abort);
      abort.abort(new Error("Too slow"));
      await assertRejects(() => waiting, Error, "Too slow");
    }
    const unread = stream.release();
    answer();
    assertEquals(text(await unread), "aa");
  });
});

describe("a stream of a StreamReader", () => {
  it("is followed by the next entry when a loop over its pipe is left", async () => {
    let state = 1;
    const noise = Uint8Array.from({ length: 300_000 }, () => (state = state * 48271 % 2147483647) & 255);
    const packed = new Blob([noise]).stream().pipeThrough(new CompressionStream("gzip"));
    const entry = new Uint8Array(await new Response(packed).arrayBuffer());
    const stream = new StreamReader([...piecesOf(entry, 1000), ...piecesOf(entry, 1000), bytes("next\n")]);
    for (let i = 0; i < 2; i++) {
      for await (const piece of stream.stream(entry.length).pipeThrough(new DecompressionStream("gzip"))) {
        assertEquals(piece[0], noise[0]);
        break;
      }
      assertEquals(stream.position, (i + 1) * entry.length);
    }
    assertEquals(await stream.read(line), "next");
  });

  it("has its end as the position once its pipe is left or has failed, and its progress before", async () => {
    // This pipe passes the news back only when the test lets it.
    const slowPipe = (delay, fails) => {
      const { readable, writable } = new TransformStream();
      const reader = readable.getReader();
      const passBack = () => void delay.then(() => reader.cancel());
      const pull = async (out) => fails ? (passBack(), out.error(new Error("Bad"))) : out.enqueue(await reader.read());
      return { writable, readable: new ReadableStream({ pull, cancel: passBack }, { highWaterMark: 0 }) };
    };
    for (const [fails, isChained] of [[false, false], [false, true], [true, false], [true, true]]) {
      let letPass;
      const stream = new StreamReader(piecesOf(bytes(`${"x".repeat(100)}next\n`), 1));
      let piped = stream.stream(100).pipeThrough(slowPipe(new Promise((resolve) => letPass = resolve), fails));
      if (isChained) piped = piped.pipeThrough(new TransformStream());
      const reader = piped.getReader();
      if (fails) await assertRejects(() => reader.read(), Error, "Bad");
      else {
        await reader.read();
        assert(stream.position > 0 && stream.position < 100);
        await reader.cancel();
      }
      assertEquals(stream.position, 100);
      letPass();
      assertEquals(await stream.read(line), "next");
    }
  });

  it("may be piped to a transform whose own end is read, and tells how far a pipe came that was cut short", async () => {
    const [stream, transform] = [new StreamReader(bytes("abcde")), new TransformStream()];
    stream.stream(2).pipeThrough(transform);
    assertEquals(await textOf(transform.readable), "ab");
    await assertRejects(() => collect(stream.stream(9).pipeThrough(new TransformStream())), BufferUnderflowError);
    assertEquals(stream.position, 5);
  });

  it("is waited for while its cancel is on its way, but not if nothing reads it", async () => {
    const stream = new StreamReader(piecesOf(bytes("abcdef"), 1));
    const reader = stream.stream(2).getReader();
    setTimeout(() => reader.cancel(), 30);
    assertEquals([await textOf(stream.stream(1)), await stream.read(chars(1))], ["c", "d"]);
    const forgotten = stream.stream(1);
    assertThrows(() => stream.stream(1), IllegalStateError, "read or cancel it");
    await assertRejects(() => stream.atEnd(), IllegalStateError, "read or cancel it");
    assertEquals([await textOf(forgotten), await stream.read(chars(1))], ["e", "f"]);
  });

  it("that was cancelled beyond the end does not stand in the way of a seek", async () => {
    const stream = new StreamReader(bytes("abc"));
    await stream.stream(9).cancel();
    await assertRejects(() => stream.atEnd(), BufferUnderflowError, "up to position 9");
    await stream.seek(1);
    assertEquals([stream.position, await stream.read(chars(2))], [1, "bc"]);
  });
});
