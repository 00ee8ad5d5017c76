// Prints the calls that run at less than half the speed of the line that a user would write without us.
//   deno task bench:calls [PATTERN] [--deno] [--bun] [--node] [--all] [--once]
// The pattern is a regular expression for names such as "ByteReader.getText(n), 12 characters of ASCII".
// --all prints the faster calls too, and --once takes one process in place of the median of three.
import { spawnSync } from "node:child_process";
import { readArguments, RUNTIME_FLAGS } from "../arguments.ts";
import { commandFor, isAvailable } from "../commands.ts";
import { isSlow, PROCESSES, type Results, rowsOf, SLOW } from "../readings.ts";

const { pattern, flags, runtimes: named } = readArguments(["--all", "--once", ...RUNTIME_FLAGS]);
const runtimes = named.filter(isAvailable);
const processes = flags.includes("--once") ? 1 : PROCESSES;

const calls: Results[string] = {};
for (let count = 0; count < processes; count++) {
  for (const runtime of runtimes) {
    const [program, ...args] = commandFor(runtime, "calls/process.ts");
    const { error, status, stdout } = spawnSync(program, [...args, pattern.source], {
      stdio: ["ignore", "pipe", "inherit"],
      encoding: "utf8",
    });
    if (error) throw error;
    // A case that is missing or wrong fails the run, but the other cases are still printed.
    if (status !== 0) Deno.exitCode = status ?? 1;
    if (!stdout) Deno.exit();
    (calls[runtime] ??= []).push(JSON.parse(stdout));
  }
}

const rows = rowsOf({ calls }, ["calls"], processes);
const line = (cells: string[], name: string) => `${cells.map((cell) => cell.padStart(6)).join(" ")}  ${name}`;
console.log(line(runtimes, "Call"));
for (const { work, entrant, figures } of flags.includes("--all") ? rows : rows.filter(isSlow)) {
  const cells = runtimes.map((runtime) => figures[runtime]?.median.toFixed(2) ?? "");
  console.log(line(cells, `${entrant}.${work.replaceAll("`", "")}`));
}
console.log(`${rows.filter(isSlow).length} of ${rows.length} calls are below ${SLOW}.`);
