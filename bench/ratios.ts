// Prints our speed as a multiple of the fastest peer's, in whichever runtime runs it.   ratios.ts [--json] [PATTERN]
import process from "node:process";
import { readArguments, refusePattern, RUNTIME_FLAGS } from "./arguments.ts";
import { checkAgreement, entrantsOf, geometricMean, type Group, meanTimes, type Series, targetOf } from "./group.ts";
import { groups } from "./groups/mod.ts";
import { RUNTIME } from "./runtime.ts";

const { pattern, flags } = readArguments(["--json", ...RUNTIME_FLAGS]);
const isJson = flags.includes("--json");
const rows: { work: string; runtime: string; entrant: string; peer: string; ratio: number }[] = [];

const format = (milliseconds: number) =>
  milliseconds < 1 ? `${(milliseconds * 1000).toFixed(1)} µs` : `${milliseconds.toFixed(2)} ms`;

function print(line: string): void {
  if (!isJson) console.log(line);
}

function printRatio(entrant: string, time: string, ratio: number, target: number): void {
  const verdict = ratio < target ? `  below the target of ${target.toFixed(2)}` : "";
  print(`  ${entrant.padEnd(26)} ${time.padStart(10)}  ${ratio.toFixed(2)}×${verdict}`);
}

function keep(work: string, entrant: string, peer: string, ratio: number): void {
  rows.push({ work, runtime: RUNTIME.toLowerCase(), entrant, peer, ratio: Number(ratio.toPrecision(3)) });
}

async function measure(group: Group): Promise<void> {
  const entrants = entrantsOf(group);
  const times = await meanTimes(entrants.map(([, run]) => run), group.sliceTime);
  const peerTimes = times.splice(0, Object.keys(group.peers).length);
  const best = Math.min(...peerTimes);
  const peer = Object.keys(group.peers)[peerTimes.indexOf(best)];
  print(`${group.name}: ${peer} ${format(best)}`);
  for (const [index, [entrant]] of entrants.slice(peerTimes.length).entries()) {
    const isOurs = entrant in group.ours;
    if (isOurs) keep(group.name, entrant, peer, best / times[index]);
    printRatio(entrant, format(times[index]), best / times[index], isOurs ? targetOf(group) : 0);
  }
}

/** A mean over only some of the sizes would pass for the whole, so there is none until all are measured. */
function summarize(series: Series): void {
  const members = groups.filter((group) => group.series === series);
  const parts = members.map(({ name }) => rows.filter(({ work }) => work === name));
  if (parts.some((part) => part.length === 0)) return;
  print(`${series.name}: the geometric mean of ${members.length} sizes`);
  for (const [entrant, own] of Map.groupBy(parts.flat(), ({ entrant }) => entrant)) {
    const mean = geometricMean(own.map(({ ratio }) => ratio));
    keep(series.name, entrant, "the fastest at each size", mean);
    printRatio(entrant, "", mean, targetOf(series));
  }
}

const chosen = new Set(groups.filter(({ name, series }) => pattern.test(name) || series && pattern.test(series.name)));
if (chosen.size === 0) refusePattern(pattern, groups.map(({ name }) => name));

// Every group runs once, so that all the classes are in use before any is timed. Only a chosen group fails the run.
for (const group of groups) {
  try {
    await checkAgreement(group);
  } catch (error) {
    console.error(`Cannot run "${group.name}": ${chosen.has(group) ? error : String(error).split("\n")[0]}`);
    if (chosen.delete(group)) process.exitCode = 1;
  }
}

for (const group of chosen) {
  await measure(group);
  if (group.series) summarize(group.series);
}
if (isJson) console.log(JSON.stringify(rows));
