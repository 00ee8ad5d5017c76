// Runs the portable tests in every supported runtime.
//   deno task test:runtimes [RUNTIME]... [FILE or FOLDER]... [--except=RUNTIME] [--filter=TEXT] [--no-skips] [--verbose]
//     [--timeout=SECONDS] [--junit-path=FILE]
import { stop } from "esbuild";
import { writeFileSync } from "node:fs";
import { normalize } from "node:path";
import { parseArgs } from "node:util";
import { SKIPS } from "../../tests/skips/mod.ts";
import { projectFiles, testsAmong } from "../test/files.ts";
import { browserLauncher } from "./browsers.ts";
import { bundleTests } from "./bundle.ts";
import { junit } from "./junit.ts";
import { processLauncher } from "./processes.ts";
import { type Launcher, type Result, WHOLE_FILE } from "./protocol.ts";
import { runFile } from "./run_file.ts";
import { isWeb, type Runtime, RUNTIMES } from "./runtimes.ts";

/** Tests of sockets mostly wait, so more files than cores run at once. */
const PROCESSES = 3;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    "except": { type: "string", multiple: true, default: [] },
    "filter": { type: "string", default: "" },
    "no-skips": { type: "boolean" },
    "verbose": { type: "boolean" },
    "timeout": { type: "string", default: "60" },
    "junit-path": { type: "string" },
  },
});
const timeout = 1000 * Number(flags.timeout);
const named = RUNTIMES.filter((runtime) => positionals.includes(runtime));
const portable = testsAmong(projectFiles("tests/")).filter((path) => !path.endsWith("_deno_test.ts"));
const chosen = positionals.filter((word) => !named.some((runtime) => runtime === word)).flatMap((word) => {
  const matching = portable.filter((file) => file.startsWith(normalize(word)));
  if (matching.length > 0) return matching;
  throw new Error(`Cannot run ${word}: it is neither a portable test nor one of ${RUNTIMES.join(", ")}`);
});
const files = chosen.length > 0 ? [...new Set(chosen)] : portable;

const results: (Result & { where: string })[] = [];

function record(where: string, result: Result): void {
  results.push({ ...result, where });
  const { outcome, name, detail } = result;
  if (outcome !== "failed" && !flags.verbose) return;
  console.log(`${outcome.toUpperCase()} ${where}: ${name}${detail ? `\n${detail.replace(/^/gm, "    ")}` : ""}`);
}

function launcherOf(runtime: Runtime): Launcher {
  return runtime === "chromium" || runtime === "firefox" ? browserLauncher(runtime) : processLauncher(runtime);
}

async function checkCanary(runtime: Runtime, launcher: Launcher): Promise<void> {
  const script = await bundleTests("tools/matrix/inside/canary.ts", isWeb(runtime));
  const { names, results } = await runFile(launcher, script, { without: [], filter: "" }, 60_000);
  const wrong = results.filter(({ name, outcome }) => outcome !== (name.includes("passes") ? "passed" : "failed"));
  const isRight = wrong.length === 0 && results.length === names.length;
  record(runtime, {
    name: "a failing test fails",
    outcome: isRight ? "passed" : "failed",
    detail: isRight ? undefined : JSON.stringify(wrong.length > 0 ? wrong : results, null, 2),
  });
}

async function testFile(runtime: Runtime, launcher: Launcher, file: string): Promise<void> {
  const where = `${runtime} ${file}`;
  const skips = flags["no-skips"] ? [] : SKIPS.filter(({ on }) => on.includes(runtime))
    .flatMap(({ tests, because }) => (tests[file] ?? []).map((name) => ({ name, because })));
  const script = await bundleTests(file, isWeb(runtime)).catch((error: Error) => error);
  if (script instanceof Error) return record(where, { name: WHOLE_FILE, outcome: "failed", detail: script.message });
  const choice = { without: skips.map(({ name }) => name), filter: flags.filter };
  const { names, results } = await runFile(launcher, script, choice, timeout);
  for (const result of results) record(where, result);
  for (const { name, because } of skips) {
    if (!names.includes(name)) record(where, { name, outcome: "failed", detail: "tests/skips/ names no such test" });
    else if (name.includes(flags.filter)) record(where, { name, outcome: "skipped", detail: because });
  }
}

async function testRuntime(runtime: Runtime): Promise<void> {
  const waiting = files.filter((file) => !isWeb(runtime) || !file.startsWith("tests/net/"));
  const isBrowser = runtime === "chromium" || runtime === "firefox";
  await Promise.all(Array.from({ length: isBrowser ? 1 : PROCESSES }, async (_, lane) => {
    await using launcher = launcherOf(runtime);
    if (lane === 0) await checkCanary(runtime, launcher);
    for (let file; (file = waiting.shift());) await testFile(runtime, launcher, file);
  }));
}

function summary(part: Result[]): string {
  const count = (wanted: Result["outcome"]) => part.filter(({ outcome }) => outcome === wanted).length;
  const needNode = count("needsNode") > 0 ? `, ${count("needsNode")} need a Node API` : "";
  return `${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped${needNode}`;
}

for (const file of SKIPS.flatMap(({ tests }) => Object.keys(tests)).filter((file) => !portable.includes(file))) {
  record(file, { name: WHOLE_FILE, outcome: "failed", detail: "tests/skips/ names no such file" });
}
for (const runtime of named.length > 0 ? named : RUNTIMES) {
  if (flags.except.includes(runtime)) continue;
  const [first, began] = [results.length, performance.now()];
  await testRuntime(runtime);
  const seconds = Math.round((performance.now() - began) / 1000);
  console.log(`${runtime.padEnd(8)} ${summary(results.slice(first))} (${seconds} s)`);
}
await stop();
if (flags["junit-path"]) writeFileSync(flags["junit-path"], junit(results));
Deno.exitCode = results.some(({ outcome }) => outcome === "failed") ? 1 : 0;
