// Runs ratios.ts in Deno, Bun and Node, one after another.
import { execFileSync } from "node:child_process";
import process from "node:process";

const filter = process.argv.slice(2);
const run = (program: string, ...args: string[]) => execFileSync(program, args, { stdio: "inherit" });

// Node 20 cannot run TypeScript. The bundle lies where the peers can be found from.
const bundle = "node_modules/.cache/wirekit/ratios.mjs";
const aliases = ["--alias:@wirekit/core=./mod.ts", "--alias:@wirekit/core/buffer=./lib/buffer/mod.ts"];
run(
  "esbuild",
  "bench/ratios.ts",
  "--bundle",
  "--format=esm",
  "--platform=node",
  "--target=node20",
  "--packages=external",
  "--log-level=warning",
  `--outfile=${bundle}`,
  ...aliases,
);

for (const [program, ...args] of [["deno", "run", "-A", "bench/ratios.ts"], ["bun", bundle], ["node", bundle]]) {
  console.log(`\n== ${program}`);
  run(program, ...args, ...filter);
}
