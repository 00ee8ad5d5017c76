// Loading a module of tests, and the package with it, takes Deno longer than most of our files take to run. So several
// files share a module. Each such batch has a process: the threads of `deno test --parallel` would share the
// environment that some tests change, and the memory that others measure.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path/posix";
import { examplesAmong } from "./examples.ts";
import { isLong, testsAmong } from "./files.ts";
import type { TemporaryModules } from "./modules.ts";

const FILES_IN_A_BATCH = 6;

/** A module of tests, and what it stands for. */
export interface Batch {
  name: string;
  module: string;
}

/** What became of a batch. */
export interface Outcome {
  name: string;
  success: boolean;
  printed: string;
  /** The `testsuite` elements of its JUnit report. */
  suites: string;
}

/** Divides the tests and the examples in these files into batches. */
export function batchesOf(files: string[], modules: TemporaryModules): Batch[] {
  const tests = testsAmong(files);
  const groups = tests.filter(isLong).map((path) => [path]);
  const quick = tests.filter((path) => !isLong(path));
  while (quick.length > 0) groups.push(quick.splice(0, FILES_IN_A_BATCH));
  const examples = Map.groupBy(examplesAmong(files), ({ path }) => path.endsWith(".md") ? "pages" : "source");
  return [
    ...groups.map((paths) => ({ name: nameOf(paths), module: modules.ofTestFiles(paths) })),
    ...Array.from(
      examples,
      ([kind, own]) => ({ name: `examples in the ${kind}`, module: modules.ofExampleTests(own) }),
    ),
  ];
}

function nameOf(paths: string[]): string {
  return Array.from(
    Map.groupBy(paths, dirname),
    ([folder, own]) => `${folder}/ ${own.map((path) => basename(path, "_test.ts")).join(", ")}`,
  ).join("; ");
}

/** Runs a batch with these arguments of `deno`. */
export async function runBatch({ name, module }: Batch, denoArgs: string[]): Promise<Outcome> {
  const report = `${module}.xml`;
  const args = [...denoArgs, `--junit-path=${report}`, module];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, stdin: "null" }).output();
  const suites = existsSync(report) ? /<testsuite [^]*<\/testsuite>/.exec(readFileSync(report, "utf8"))?.[0] : "";
  return { name, success, printed: await new Blob([stdout, stderr]).text(), suites: suites ?? "" };
}
