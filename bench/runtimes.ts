// Runs ratios.ts in Deno, Bun and Node, one after another.   deno task bench:ratios [--json] [filter]
// The filter is a regular expression for the names of the works. With --json it prints one array of
// { work, runtime, entrant, peer, ratio }, where ratio is the entrant's speed over the peer's.
import { spawnSync } from "node:child_process";
import { commandFor, isAvailable, RUNTIMES } from "./commands.ts";

const isJson = Deno.args.includes("--json");

const rows = [];
for (const runtime of RUNTIMES.filter(isAvailable)) {
  console.error(`\n== ${runtime.toLowerCase()}`);
  const [program, ...args] = commandFor(runtime, "ratios.ts");
  const { error, status, stdout } = spawnSync(program, [...args, ...Deno.args], {
    stdio: ["ignore", isJson ? "pipe" : "inherit", "inherit"],
    encoding: "utf8",
  });
  if (error) throw error;
  if (status !== 0) Deno.exit(status ?? 1);
  if (isJson) rows.push(...JSON.parse(stdout));
}
if (isJson) console.log(JSON.stringify(rows, null, 2));
