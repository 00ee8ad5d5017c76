// Runs ratios.ts in Deno, Bun and Node, one after another.
//   deno task bench:ratios [PATTERN] [--deno] [--bun] [--node] [--json]
// The pattern is a regular expression for the names of the works. With --json it prints one array of
// { work, runtime, entrant, peer, ratio }, where ratio is the entrant's speed over the peer's.
import { spawnSync } from "node:child_process";
import { readArguments, RUNTIME_FLAGS } from "./arguments.ts";
import { commandFor, isAvailable } from "./commands.ts";

const { flags, runtimes } = readArguments(["--json", ...RUNTIME_FLAGS]);
const isJson = flags.includes("--json");

const rows = [];
for (const runtime of runtimes.filter(isAvailable)) {
  console.error(`\n== ${runtime.toLowerCase()}`);
  const [program, ...args] = commandFor(runtime, "ratios.ts");
  const { error, status, stdout } = spawnSync(program, [...args, ...Deno.args], {
    stdio: ["ignore", isJson ? "pipe" : "inherit", "inherit"],
    encoding: "utf8",
  });
  if (error) throw error;
  // Status 1 is a group that failed, which leaves the other groups worth measuring in the next runtime.
  if (status === 1) Deno.exitCode = 1;
  else if (status !== 0) Deno.exit(status ?? 1);
  if (isJson && stdout) rows.push(...JSON.parse(stdout));
}
if (isJson) console.log(JSON.stringify(rows, null, 2));
