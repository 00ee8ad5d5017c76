// Runs ratios.ts in Deno, Bun and Node, one after another.   deno task bench:ratios [--json] [filter]
// The filter is a regular expression for the names of the works. With --json it prints one array of
// { work, runtime, entrant, peer, ratio }, where ratio is the entrant's speed over the peer's.
import { build, stop } from "esbuild";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { which } from "../tests/support/machine.ts";

const args = process.argv.slice(2);
const isJson = args.includes("--json");

// Node 20 cannot run TypeScript. The bundle lies where the peers can be found from.
const bundle = "node_modules/.cache/wirekit/ratios.mjs";
await build({
  entryPoints: ["bench/ratios.ts"],
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  alias: { "@wirekit/core": "./mod.ts", "@wirekit/core/buffer": "./lib/buffer/mod.ts" },
  outfile: bundle,
});
await stop();

const commands = { deno: ["run", "-A", "bench/ratios.ts"], bun: [bundle], node: [bundle] };
const rows = [];
for (const [runtime, command] of Object.entries(commands)) {
  console.error(`\n== ${runtime}`);
  const { error, status, stdout } = spawnSync(which(runtime) ?? runtime, [...command, ...args], {
    stdio: ["ignore", isJson ? "pipe" : "inherit", "inherit"],
    encoding: "utf8",
  });
  if (error) console.error(`Skipped: ${error.message}`);
  else if (status !== 0) process.exit(status ?? 1);
  else if (isJson) rows.push(...JSON.parse(stdout));
}
if (isJson) console.log(JSON.stringify(rows, null, 2));
