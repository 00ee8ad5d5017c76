import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BufferDataError, BufferUnderflowError, StreamReader } from "@wirekit/core/buffer";
import { piecesOf } from "../support/messages.ts";
import { live } from "../support/streams.ts";
import { text } from "../support/wire.ts";

const COUNT = 250_000;
const list = new Uint8Array(Int32Array.from({ length: COUNT }, (_, i) => i).buffer);
const SUM = COUNT * (COUNT - 1) / 2;
const LITTLE = { order: "little-endian" };

/** Makes a function that reads the list, and counts the fields of all its runs. */
function counting() {
  const parse = (input) => {
    let sum = 0;
    for (let i = 0; i < COUNT; i++, parse.fields++) sum += input.getInt();
    return sum;
  };
  return Object.assign(parse, { fields: 0 });
}

describe("a message of very many fields", () => {
  it("is read a few times over from a fast source, by read, peek and readAll", async () => {
    const calls = [
      (it, parse) => it.read(parse),
      (it, parse) => it.peek(parse),
      async (it, parse) => (await it.readAll(parse).next()).value,
    ];
    for (const call of calls) {
      for (const size of [100, 1460]) {
        const parse = counting();
        assertEquals(await call(new StreamReader(piecesOf(list, size), LITTLE), parse), SUM);
        // Running parse for each piece would read each field 340 times, or 5,000 times.
        assert(parse.fields < 10 * COUNT, `${parse.fields}`);
      }
    }
  });

  it("is given when the source pauses after it, and the next piece is kept", async () => {
    const source = live();
    await using stream = new StreamReader(source.stream, LITTLE);
    for (const piece of piecesOf(list, 1460)) source.send(text(piece));
    assertEquals(await stream.read(counting()), SUM);
    source.send("a");
    assertEquals(await stream.read((input) => input.getText(1)), "a");
  });

  it("is given when the source goes on to trickle", async () => {
    let [trickled, tick] = [0, undefined];
    await using stream = new StreamReader(
      async function* () {
        yield* piecesOf(list, 1460);
        for (
          ;
          trickled < 2000;
          trickled++
        ) yield await (tick = new Promise((end) => setTimeout(end, 1, Uint8Array.of(0))));
      }(),
      LITTLE,
    );
    assertEquals(await stream.read(counting()), SUM);
    assert(trickled < 2000);
    await tick;
  });

  it("is given without another read of a source that blocks the thread", async () => {
    const pieces = [...piecesOf(list, 8000)];
    let readsTooMany = 0;
    const stream = new StreamReader({
      read(into) {
        if (pieces.length === 0) return readsTooMany++, null;
        // The first read blocks, as for a peer that has yet to answer. Some clocks stand still meanwhile.
        const start = performance.now();
        for (let i = 0; stream.position === 0 && !into[0] && !into[4] && i < 1e7 && performance.now() < start + 5; i++);
        into.set(pieces[0]);
        return pieces.shift().length;
      },
    }, LITTLE);
    assertEquals([await stream.read(counting()), readsTooMany], [SUM, 0]);
  });

  it("is given before a failure that follows it", async () => {
    const failure = new Error("Reset");
    const pieces = [...piecesOf(list, 1460)];
    const read = (into) =>
      pieces.length ? (into.set(pieces[0]), Promise.resolve(pieces.shift().length)) : Promise.reject(failure);
    const stream = new StreamReader({ read }, LITTLE);
    assertEquals(await stream.read(counting()), SUM);
    assertStrictEquals(await assertRejects(() => stream.atEnd()), failure);
  });

  it("is refused at maxLength or at an early end, and nothing is lost", async () => {
    const stream = new StreamReader(piecesOf(list.subarray(0, -1), 1460), LITTLE);
    await assertRejects(() => stream.read(counting(), { maxLength: 500_000 }), BufferDataError, "maxLength is 500000");
    await assertRejects(() => stream.read(counting()), BufferUnderflowError, "after 999999 of its bytes");
    assertEquals((await stream.release()).length, list.length - 1);
  });
});
