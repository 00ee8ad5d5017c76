// Finds the tests, and says which are long.
import { readdirSync } from "node:fs";

const NOT_SOURCE = /^(?:\..*|node_modules|dist|types|coverage)$/;

/** The long files whose names do not say so. Each starts many processes, and quick files test the same parts. */
const ALSO_LONG = [
  "tests/net/tls_process_deno_test.ts",
  "tests/net/tls_refusals_test.ts",
];

const SLOWEST_FIRST = ["tests/runtimes", "tests/tools/", "tests/net/", "tests/fetch/", ""];

/** Tells whether a test file is left to `test:all` and `test:runtimes`. */
export function isLong(path: string): boolean {
  return /_long(?:_deno)?_test\.ts$/.test(path) || ALSO_LONG.includes(path);
}

/** Lists the files of the project, by their paths from its root. */
export function projectFiles(folder = ""): string[] {
  return readdirSync(folder || ".", { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => entry.isDirectory() ? projectFiles(`${folder}${entry.name}/`) : folder + entry.name)
    .sort();
}

/** Picks the test files. Those that take longest come first, so that no core is idle at the end of a run. */
export function testsAmong(files: string[]): string[] {
  const rankOf = (path: string) => isLong(path) ? -1 : SLOWEST_FIRST.findIndex((start) => path.startsWith(start));
  return files.filter((path) => path.endsWith("_test.ts")).sort((a, b) => rankOf(a) - rankOf(b));
}
