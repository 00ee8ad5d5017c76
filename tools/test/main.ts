// Runs the tests and the examples in Deno.
//   deno task test [FILE or FOLDER]... [--ignore=PATH,...] [--junit-path=FILE] [FLAG OF deno test]...
// `test:all` adds --all for the long tests, and `test:jsr` adds --jsr for the real @std packages.
import { writeFileSync } from "node:fs";
import { normalize } from "node:path/posix";
import { type Batch, batchesOf, type Outcome, runBatch } from "./batches.ts";
import { isLong, projectFiles } from "./files.ts";
import { TemporaryModules } from "./modules.ts";

/** Tests of sockets mostly wait, so more processes than cores run at once. */
const PROCESSES = 2 * navigator.hardwareConcurrency;

const IMPORT_MAP = Deno.args.includes("--jsr") ? [] : ["--import-map=tests/adapters/import_map.json"];
const DENO_TEST = ["test", "-A", "--no-check", ...IMPORT_MAP];

/** The arguments that only a single `deno test` can follow: a path, the value of a flag, and these flags. */
const NEEDS_ONE_PROCESS = /^(?!--)|^--(?:watch|inspect|clean|reporter|shard|changed|related|help)/;

function secondsSince(began: number): string {
  return ((performance.now() - began) / 1000).toFixed(1);
}

async function runBatches(waiting: Batch[], flags: string[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  await Promise.all(Array.from({ length: PROCESSES }, async () => {
    for (let batch; (batch = waiting.shift());) {
      const began = performance.now();
      const outcome = await runBatch(batch, [...DENO_TEST, ...flags]);
      outcomes.push(outcome);
      console.log("%s", `${outcome.success ? "ok" : "FAILED"} (${secondsSince(began)} s) ${batch.name}`);
    }
  }));
  return outcomes;
}

/** Counts the tests in a JUnit report, which also lists each `describe` as a case. */
function summaryOf(report: string): string {
  const cases = report.split("<testcase ").slice(1).map((xml) => ({ xml, name: /name="(.*?)"/s.exec(xml)![1] }));
  const groups = new Set(cases.map(({ name }) => name.split(" &gt; ").slice(0, -1).join(" &gt; ")));
  const tests = cases.filter(({ name }) => !groups.has(name));
  const count = (pattern: RegExp) => tests.filter(({ xml }) => pattern.test(xml)).length;
  const [failed, ignored] = [count(/<(?:failure|error)\b/), count(/<skipped\b/)];
  return `${tests.length - failed - ignored} passed | ${failed} failed | ${ignored} ignored`;
}

async function runProject(flags: string[]): Promise<boolean> {
  const valuesOf = (name: string) =>
    flags.filter((flag) => flag.startsWith(`${name}=`)).map((flag) => flag.slice(name.length + 1));
  const ignored = valuesOf("--ignore").flatMap((list) => list.split(",")).map(normalize);
  const files = projectFiles().filter((path) =>
    (Deno.args.includes("--all") || !isLong(path)) && !ignored.some((start) => path.startsWith(start))
  );
  using modules = new TemporaryModules();
  const forDeno = flags.filter((flag) => !/^--(?:ignore|junit-path)=/.test(flag));
  const outcomes = await runBatches(batchesOf(files, modules), forDeno);
  const report = `<testsuites>\n${outcomes.map(({ suites }) => suites).join("\n")}\n</testsuites>\n`;
  for (const path of valuesOf("--junit-path")) writeFileSync(path, report);

  const failures = outcomes.filter(({ success }) => !success);
  for (const { name, printed } of failures) console.log("%s", `\n== ${name}\n${printed}`);
  const success = outcomes.length > 0 && failures.length === 0;
  console.log(`\n${success ? "ok" : "FAILED"} | ${summaryOf(report)} (${secondsSince(0)} s)`);
  return success;
}

/** Leaves the run to one `deno test`, which prints each test as it goes. */
async function runNamed(args: string[]): Promise<boolean> {
  return (await new Deno.Command(Deno.execPath(), { args: [...DENO_TEST, "--doc", ...args] }).spawn().status).success;
}

const args = Deno.args.filter((arg) => arg !== "--all" && arg !== "--jsr");
Deno.exitCode = await (args.some((arg) => NEEDS_ONE_PROCESS.test(arg)) ? runNamed(args) : runProject(args)) ? 0 : 1;
