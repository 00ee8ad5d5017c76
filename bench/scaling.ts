// Prints how much longer ten times the input takes.
import {
  BasicHeaderValueParser,
  GrowableByteBuffer,
  GrowableDataBuffer,
  IoBuffer,
  RequestDecoder,
} from "@wirekit/core";
import { meanTimes } from "./group.ts";

const UNLIMITED = { maxHeadSize: 0, maxLineLength: 0, maxHeaderCount: 0 };

function growth(make: () => { putInt(value: number): unknown }): (count: number) => () => unknown {
  return (count) => () => {
    const buffer = make();
    for (let i = 0; i < count; i++) buffer.putInt(i);
    return buffer;
  };
}

function head(fields: (count: number) => string, pieceSize: number): (count: number) => () => unknown {
  return (count) => {
    const wire = new TextEncoder().encode(`GET / HTTP/1.1\r\n${fields(count)}\r\n`);
    const pieces = Array.from(
      { length: Math.ceil(wire.length / pieceSize) },
      (_, i) => wire.subarray(i * pieceSize, (i + 1) * pieceSize),
    );
    return () => {
      const decoder = new RequestDecoder(UNLIMITED);
      let event;
      for (const piece of pieces) decoder.feed(piece), event = decoder.next();
      if (event?.type !== "head") throw new Error("The head was not read");
      return event;
    };
  };
}

const headers = (count: number) => Array.from({ length: count }, (_, i) => `X-${10_000 + i}: value\r\n`).join("");

const cases: [string, number, (count: number) => () => unknown][] = [
  ["GrowableDataBuffer, ints", 100_000, growth(() => new GrowableDataBuffer({ valueCapacity: 0 }))],
  ["GrowableByteBuffer, ints", 100_000, growth(() => GrowableByteBuffer.allocate(0))],
  ["IoBuffer, ints", 100_000, growth(() => IoBuffer.allocate(0, { autoExpand: true }))],
  ["headers in a head fed whole", 1000, head(headers, 1 << 30)],
  ["headers in a head fed byte by byte", 100, head(headers, 1)],
  ["bytes in one line fed byte by byte", 6000, head((count) => `A: ${"b".repeat(count)}\r\n`, 1)],
  ["folds of one header", 1000, head((count) => `A: b\r\n${" c\r\n".repeat(count)}`, 1 << 30)],
  ["unclosed brackets in a value", 1000, (count) => () => BasicHeaderValueParser.parseElements("<a,".repeat(count))],
];

for (const [name, count, prepare] of cases) {
  const [small, large] = await meanTimes([prepare(count), prepare(10 * count)]);
  console.log(`${name.padEnd(36)} ${`${count} to ${10 * count}`.padEnd(18)} ${(large / small).toFixed(1)}× the time`);
}
