// Prints our speed as a multiple of the fastest peer's, in whichever runtime runs it.   ratios.ts [--json] [filter]
import process from "node:process";
import { entrantsOf, meanTimes } from "./group.ts";
import { groups } from "./groups/mod.ts";

const args = process.argv.slice(2);
const isJson = args.includes("--json");
const filter = new RegExp(args.find((arg) => arg !== "--json") ?? "", "i");
const runtime = "Deno" in globalThis ? "deno" : "Bun" in globalThis ? "bun" : "node";

const format = (milliseconds: number) =>
  milliseconds < 1 ? `${(milliseconds * 1000).toFixed(1)} µs` : `${milliseconds.toFixed(2)} ms`;

const chosen = groups.filter(({ name }) => filter.test(name));
if (chosen.length === 0) {
  console.error(`No name matches ${filter}. The names are:\n${groups.map(({ name }) => name).join("\n")}`);
  process.exit(2);
}

const rows = [];
for (const group of chosen) {
  const { name: work, target = 0, peers, ours } = group;
  const entrants = entrantsOf(group);
  const times = await meanTimes(entrants.map(([, run]) => run), group.sliceTime);
  const peerTimes = times.splice(0, Object.keys(peers).length);
  const best = Math.min(...peerTimes);
  const peer = Object.keys(peers)[peerTimes.indexOf(best)];
  if (!isJson) console.log(`${work}: ${peer} ${format(best)}`);
  for (const [index, [entrant]] of entrants.slice(peerTimes.length).entries()) {
    const ratio = best / times[index];
    if (entrant in ours) rows.push({ work, runtime, entrant, peer, ratio: Number(ratio.toPrecision(3)) });
    if (isJson) continue;
    const verdict = entrant in ours && ratio < target ? `  below the target of ${target.toFixed(2)}` : "";
    console.log(`  ${entrant.padEnd(26)} ${format(times[index]).padStart(10)}  ${ratio.toFixed(2)}×${verdict}`);
  }
}
if (isJson) console.log(JSON.stringify(rows));
