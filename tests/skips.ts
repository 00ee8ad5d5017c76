// The tests that `deno task test:runtimes` leaves out in some runtime. One that names no existing test fails the run.
import type { Runtime } from "../tools/matrix/runtimes.ts";

interface Skip {
  on: Runtime[];
  because: string;
  /** For each file, the full names of its tests. */
  tests: Record<string, string[]>;
}

export const SKIPS: Skip[] = [];
