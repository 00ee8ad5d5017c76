import { which } from "../tests/support/machine.ts";
import { buildDist } from "../tools/dist.mjs";
import { pathOf } from "../tools/matrix/runtimes.ts";
import type { Runtime } from "./runtime.ts";

let node: string | undefined;

/** Gives the program of a runtime, or throws. Node is the pinned Node 24, whichever is on the `PATH`. */
export function programOf(runtime: Runtime): string {
  if (runtime === "Deno") return Deno.execPath();
  if (runtime === "Node") return node ??= preparedNode();
  const bun = which("bun");
  if (!bun) throw new Error("Cannot find bun");
  return bun;
}

/** Node takes the package from dist/, as it does for users, so that must be current. */
function preparedNode(): string {
  const path = pathOf("node24");
  buildDist(Deno.execPath());
  return path;
}

/** Gives the command that runs a script of bench/ as it is, since a bundle would run at another speed. */
export function commandFor(runtime: Runtime, script: string): string[] {
  return [programOf(runtime), ...runtime === "Deno" ? ["run", "-A"] : [], `${import.meta.dirname}/${script}`];
}

/** Tells whether a runtime can be had, and prints the reason if not. */
export function isAvailable(runtime: Runtime): boolean {
  try {
    return !!programOf(runtime);
  } catch (error) {
    console.error(`Skipping ${runtime}: ${(error as Error).message}`);
    return false;
  }
}
