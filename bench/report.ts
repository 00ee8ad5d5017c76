// Measures in Deno, Bun and Node, and writes the tables and the charts of docs/performance.md and the README's chart.
//   deno task bench:report            measures everything, in under twenty minutes
//   deno task bench:report PATTERN    measures the benchmarks whose names match, and keeps the results of the others
//   deno task bench:report --resume   measures only what bench/results.json lacks, which may be nothing
import { existsSync } from "node:fs";
import { output } from "../tests/support/machine.ts";
import { readArguments, refusePattern } from "./arguments.ts";
import { chartOf } from "./chart.ts";
import { programOf } from "./commands.ts";
import { headlineOf } from "./headline.ts";
import { type Job, JOBS } from "./measure.ts";
import { PROCESSES, type Results, rowsOf } from "./readings.ts";
import { type Runtime, RUNTIMES } from "./runtime.ts";
import { memoryTable, slowCallsTable, speedTable, withSection } from "./tables.ts";

const RESULTS = "bench/results.json";

const { pattern, flags } = readArguments(["--resume"]);
const names = JOBS.flatMap(({ names }) => names);
const chosen = names.filter((name) => pattern.test(name));
if (chosen.length === 0) refusePattern(pattern, names);
// A runtime that is missing should fail the run now, and not minutes into it.
RUNTIMES.forEach(programOf);

const results: Results = existsSync(RESULTS) ? JSON.parse(Deno.readTextFileSync(RESULTS)) : {};
if (!flags.includes("--resume")) { for (const name of chosen) delete results[name]; }

const processesOf = (name: string, runtime: Runtime) => (results[name] ??= {})[runtime] ??= [];
const rowsIn = (table: Job["table"], from = names) =>
  rowsOf(
    results,
    JOBS.filter((job) => job.table === table).flatMap((job) => job.names.filter((it) => from.includes(it))),
  );

/** Brings the chosen benchmarks of a job up to `count` processes. One that fails does not cost the others their turn. */
async function measure(job: Job, runtime: Runtime, count: number): Promise<void> {
  const due = job.names.filter((name) => chosen.includes(name) && processesOf(name, runtime).length < count);
  if (due.length === 0) return;
  const title = due.length > 1 ? `${due.length} benchmarks` : due[0];
  console.error(
    `${(performance.now() / 1000).toFixed(0).padStart(4)} s  ${count}/${PROCESSES}  ${title} in ${runtime}`,
  );
  try {
    for (const [i, readings] of (await job.run(runtime, due)).entries()) processesOf(due[i], runtime).push(readings);
    Deno.writeTextFileSync(RESULTS, JSON.stringify(results));
  } catch (error) {
    console.error(error);
  }
}

async function write(): Promise<void> {
  const [sockets, local] = [rowsIn("sockets"), rowsIn("in-process")];
  const headline = headlineOf([...sockets, ...local]);
  const sections = {
    sockets: speedTable(sockets),
    memory: memoryTable(rowsIn("memory")),
    "in-process": speedTable(local),
    calls: slowCallsTable(rowsIn("calls")),
  };
  const files = {
    "docs/performance.md": Object.entries(sections).reduce(
      (page, [name, text]) => withSection(page, name, text),
      Deno.readTextFileSync("docs/performance.md"),
    ),
    "docs/performance.svg": chartOf(["Over sockets", ...sockets, "In one process", ...local]),
    "docs/headline.svg": chartOf(headline),
  };
  for (const [path, text] of Object.entries(files)) Deno.writeTextFileSync(path, text);
  await output("deno", ["fmt", ...Object.keys(files)]);
}

// The processes of one figure run minutes apart, so that a noisy minute spoils only one of them.
for (let count = 1; count <= PROCESSES; count++) {
  for (const job of JOBS) for (const runtime of job.runtimes) await measure(job, runtime, count);
}

const [speeds, sizes] = [[...rowsIn("sockets", chosen), ...rowsIn("in-process", chosen)], rowsIn("memory", chosen)];
if (speeds.length > 0) console.log("%s\n", speedTable(speeds));
if (sizes.length > 0) console.log("%s\n", memoryTable(sizes));
if (rowsIn("calls", chosen).length > 0) console.log("%s\n", slowCallsTable(rowsIn("calls")));

const lacking = JOBS.flatMap((job) =>
  job.names.filter((name) => job.runtimes.some((runtime) => processesOf(name, runtime).length < PROCESSES))
);
if (lacking.length === 0) {
  await write();
} else {
  console.error(`The pages are unchanged, since ${lacking.length} benchmarks lack results: --resume measures those.`);
  if (lacking.some((name) => chosen.includes(name))) Deno.exitCode = 1;
}
