// A seeded mutation fuzzer for the parsers.   deno task fuzz [COUNT] [SEED]
import { deepStrictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import {
  BasicHeaderValueFormatter,
  BasicHeaderValueParser,
  BasicLineParser,
  BasicTokenIterator,
  ContentType,
  type MessageKind,
  parseExtendedValue,
  parseSetCookie,
  ProtocolError,
} from "@wirekit/core";
import { Random } from "../random.ts";
import { mutate, SAMPLES } from "./mutate.ts";
import { readLlhttp, readOurs } from "./readers.ts";

const [count = 1_000_000, seed = 1] = Deno.args.map(Number);
const random = new Random(seed);
const tally = { streams: 0, accepted: 0, comparedWithLlhttp: 0, values: 0, findings: 0 };

function checkStream(kind: MessageKind, wire: string): void {
  const bytes = Buffer.from(wire, "latin1");
  const [strict, cut] = [random.onceIn(4), random.below(bytes.length)];
  const ours = readOurs(kind, [bytes], strict);
  tally.streams++;
  deepStrictEqual(
    readOurs(kind, [bytes.subarray(0, cut), bytes.subarray(cut)], strict),
    ours,
    `A split at ${cut} changes the result`,
  );
  if (ours.error) return;
  tally.accepted++;
  const theirs = readLlhttp(kind, bytes);
  if (theirs.error) return;
  tally.comparedWithLlhttp++;
  // After an upgrade, what follows is no longer HTTP to one of the two.
  const shared = ours.isPartial || theirs.isPartial
    ? Math.min(ours.messages.length, theirs.messages.length) - 1
    : Infinity;
  deepStrictEqual(ours.messages.slice(0, shared), theirs.messages.slice(0, shared));
}

function reformat(value: string): void {
  const elements = BasicHeaderValueParser.parseElements(value);
  deepStrictEqual(BasicHeaderValueParser.parseElements(BasicHeaderValueFormatter.formatElements(elements)), elements);
}

const VALUE_READERS: ((value: string) => unknown)[] = [
  reformat,
  parseSetCookie,
  parseExtendedValue,
  (value) => ContentType.parse(value).toString(),
  (value) => [...new BasicTokenIterator([{ name: "A", value }])],
  (value) => BasicLineParser.parseHeader(`A: ${value}`).elements,
];

function checkValue(value: string): void {
  tally.values++;
  for (const read of VALUE_READERS) {
    try {
      read(value);
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
    }
  }
}

for (let i = 0; i < count && tally.findings < 10; i++) {
  const kind = random.pick(["request", "request", "response", "response", "value"] as const);
  const input = mutate(random.pick(SAMPLES[kind]), random);
  try {
    if (kind === "value") checkValue(input);
    else checkStream(kind, input);
  } catch (error) {
    tally.findings++;
    console.error("%s", `Input ${i}, a ${kind}: ${JSON.stringify(input)}\n${error}\n`);
  }
}
console.log(JSON.stringify(tally));
Deno.exitCode = tally.findings > 0 || tally.comparedWithLlhttp === 0 ? 1 : 0;
