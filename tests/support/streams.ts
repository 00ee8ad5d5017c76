// Sources and checks for the tests of StreamReader.
import { assertEquals, assertRejects } from "@std/assert";
import fc from "fast-check";
import { BufferDataError, BufferUnderflowError, IllegalStateError } from "@wirekit/core/buffer";
import { bytes, text, textOf } from "./wire.ts";

export const holdsAsync = (arbitraries, predicate, numRuns = 100) =>
  fc.assert(fc.asyncProperty(...arbitraries, predicate), { seed: 20261221, numRuns });

/** A stream that the test feeds by hand. */
export function live() {
  const source = { isCancelled: false };
  source.stream = new ReadableStream({
    start(controller) {
      source.send = (wire) => controller.enqueue(bytes(wire));
      source.end = () => controller.close();
    },
    cancel: () => void (source.isCancelled = true),
  });
  return source;
}

const CALLS = "read peek lines getLine atEnd skip skipPast seek size stream cancel order fail limit".split(" ");

/** Calls of every kind, each with a number. */
export const callLists = fc.array(fc.tuple(fc.constantFrom(...CALLS), fc.nat(1000)), { maxLength: 25, size: "max" });

/**
 * Makes the calls on a reader of `whole`, which is Latin-1 text, and checks each against that string.
 *
 * Lengths go up to `reach`. It gives the part of `whole` that is left.
 */
export async function checkCalls(stream, whole, calls, { canSeek, reach }) {
  let at = 0;
  const latin1 = { charset: "latin1" };
  const ended = (call) => assertRejects(call, BufferUnderflowError);
  for (const [kind, number] of calls) {
    const count = Math.floor(number * reach / 1000);
    const rest = whole.slice(at);
    const fits = count <= rest.length;
    const chars = (input) => input.getText(count, latin1);
    if (kind === "read" || kind === "peek") {
      if (!fits) await ended(() => stream[kind](chars));
      else assertEquals(await stream[kind](chars), rest.slice(0, count));
      if (fits && kind === "read") at += count;
    } else if (kind === "lines") {
      const lines = stream.readLines(latin1);
      for (let i = 0; i <= number % 4; i++) {
        const [all, line] = /^([^\r\n]*)(?:\r\n?|\n|$)/.exec(whole.slice(at));
        assertEquals((await lines.next()).value, all ? line : undefined);
        at += all.length;
      }
    } else if (kind === "getLine") {
      const end = rest.indexOf("\n") + 1;
      if (end === 0) await ended(() => stream.read((input) => input.getLine()));
      else assertEquals(await stream.read((input) => input.getLine()), rest.slice(0, end).replace(/\r?\n$/, ""));
      at += end;
    } else if (kind === "atEnd") {
      assertEquals(await stream.atEnd(), rest === "");
    } else if (kind === "skip") {
      await (fits ? stream.skip(count) : ended(() => stream.skip(count)));
      at += Math.min(count, rest.length);
    } else if (kind === "skipPast") {
      const delimiter = ["\n", "aab", "\r\n", "aa"][number % 4];
      const index = rest.indexOf(delimiter);
      await (index < 0 ? ended(() => stream.skipPast(delimiter)) : stream.skipPast(bytes(delimiter)));
      at += index < 0 ? rest.length : index + delimiter.length;
    } else if (kind === "seek" || kind === "size") {
      const position = Math.floor(number * (whole.length + 1) / 900);
      const call = () => kind === "seek" ? stream.seek(position) : stream.size();
      if (!canSeek) await assertRejects(call, IllegalStateError, "cannot seek");
      else if (kind === "size") assertEquals(await call(), whole.length);
      else if (position > whole.length) await ended(call);
      else await call(), at = position;
    } else if (kind === "stream" && fits) {
      assertEquals(await textOf(stream.stream(count)), rest.slice(0, count));
      at += count;
    } else if (kind === "cancel" && fits) {
      const reader = stream.stream(count).getReader();
      if (number % 2) reader.read();
      await reader.cancel();
      at += count;
    } else if (kind === "order" && rest.length >= 2) {
      stream.order = number % 2 ? "little-endian" : "big-endian";
      const expected = new DataView(bytes(rest.slice(0, 2)).buffer).getUint16(0, number % 2 === 1);
      assertEquals(await stream.peek((input) => input.getUnsignedShort()), expected);
    } else if (kind === "fail" && fits) {
      await assertRejects(() => stream.read((input) => JSON.parse(`]${text(input.getBytes(count))}`)), SyntaxError);
    } else if (kind === "limit" && count > 1) {
      await assertRejects(() => stream.read(chars, { maxLength: count - 1 }), BufferDataError);
    }
    assertEquals(stream.position, at, kind);
  }
  return whole.slice(at);
}
