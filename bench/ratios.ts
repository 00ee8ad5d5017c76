// Prints our speed as a multiple of the fastest peer's, in whichever runtime runs it. An argument filters the groups.
import process from "node:process";
import { entrantsOf, medianTimes } from "./group.ts";
import { groups } from "./groups/mod.ts";

const format = (milliseconds: number) =>
  milliseconds < 1 ? `${(milliseconds * 1000).toFixed(1)} µs` : `${milliseconds.toFixed(2)} ms`;

for (const group of groups.filter(({ name }) => new RegExp(process.argv[2] ?? "").test(name))) {
  const { name, target, peers } = group;
  const entrants = entrantsOf(group);
  const times = medianTimes(entrants.map(([, run]) => run));
  const peerTimes = times.splice(0, Object.keys(peers).length);
  const best = Math.min(...peerTimes);
  console.log(`${name}: ${Object.keys(peers)[peerTimes.indexOf(best)]} ${format(best)}`);
  for (const [index, [entrant]] of entrants.slice(peerTimes.length).entries()) {
    const ratio = best / times[index];
    const verdict = "Deno" in globalThis && entrant in group.ours && target && ratio < target
      ? `  below the target of ${target.toFixed(2)}`
      : "";
    console.log(`  ${entrant.padEnd(26)} ${format(times[index]).padStart(10)}  ${ratio.toFixed(2)}×${verdict}`);
  }
}
