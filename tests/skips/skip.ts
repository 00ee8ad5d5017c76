import type { Runtime } from "../../tools/matrix/runtimes.ts";

/** Tests that are left out in some runtimes, for one reason. */
export interface Skip {
  on: Runtime[];
  because: string;
  /** For each file, the full names of its tests. */
  tests: Record<string, string[]>;
}

export const OLD_BUN: Runtime[] = ["bun1.2", "bun1.3"];
export const OLD_DENO: Runtime[] = ["deno2.2", "deno2.5"];
