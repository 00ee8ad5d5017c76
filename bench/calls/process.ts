// Measures the calls in whichever runtime runs it, and prints the readings as JSON.   process.ts [PATTERN]
import { deepStrictEqual } from "node:assert";
import process from "node:process";
import { readArguments, refusePattern } from "../arguments.ts";
import { meanTimes } from "../group.ts";
import type { Reading } from "../readings.ts";
import { BLOCK_FORMATS } from "./blocks.ts";
import { type Case, methodOf, uncovered, workOf } from "./case.ts";
import { casesOf } from "./format.ts";
import { LANE_CASES } from "./lanes.ts";
import { MESSAGE_CASES } from "./messages.ts";
import { NUMBER_FORMATS } from "./numbers.ts";
import { TEXT_FORMATS } from "./text.ts";

// There are about a thousand loops, so the turns are short. The times are in milliseconds.
const [WARM_UP, SLICE_TIME, ROUNDS] = [8, 2, 3];

const cases = [
  ...[...NUMBER_FORMATS, ...BLOCK_FORMATS, ...TEXT_FORMATS].flatMap(casesOf),
  ...LANE_CASES,
  ...MESSAGE_CASES,
];
const nameOf = (it: Case) => `${it.subject}.${workOf(it).replaceAll("`", "")}`;

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

const { pattern } = readArguments([]);
const chosen = new Set(cases.filter((it) => pattern.test(nameOf(it))));
if (chosen.size === 0) refusePattern(pattern, [...new Set(cases.map(({ call }) => methodOf(call)))]);

for (const name of uncovered(cases)) fail(`Cannot find a case for ${name}: add one in bench/calls/`);

// Every case runs once, so that all the classes are in use before any is timed. Only a chosen case fails the run.
for (const it of cases) {
  try {
    const [ours, peer] = it.results?.() ?? [await it.ours(), await it.peer()];
    deepStrictEqual(ours, peer, "it differs from its peer");
  } catch (error) {
    if (chosen.delete(it)) fail(`Cannot run ${nameOf(it)}: ${String(error).split("\n")[0]}`);
  }
}

const contests = [...Map.groupBy(chosen, ({ peer }) => peer)];
/** A run of a few cases has the time for longer turns. */
const patience = Math.min(Math.max(200 / (chosen.size + contests.length), 1), 5);
const readings: Reading[] = [];
for (const [index, [peer, own]] of contests.entries()) {
  // Engines compile in the background, so the next contest warms up now, and has its code ready when its turn comes.
  for (const [peer, own] of contests.slice(index && index + 1, index + 2)) {
    await meanTimes([peer, ...own.map(({ ours }) => ours)], 0, 0, WARM_UP * patience);
  }
  const [peerTime, ...times] = await meanTimes(
    [peer, ...own.map(({ ours }) => ours)],
    SLICE_TIME * patience,
    ROUNDS,
    1,
  );
  readings.push(...own.map((it, i) => ({ work: workOf(it), entrant: it.subject, value: peerTime / times[i] })));
}
console.log(JSON.stringify(readings));
