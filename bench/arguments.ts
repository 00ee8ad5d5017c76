import process from "node:process";
import { type Runtime, RUNTIMES } from "./runtime.ts";

const flagOf = (runtime: Runtime) => `--${runtime.toLowerCase()}`;

/** The flags that choose runtimes. */
export const RUNTIME_FLAGS: string[] = RUNTIMES.map(flagOf);

/** Reads the command line: a pattern for names, and flags. With no flag for a runtime, all runtimes are chosen. */
export function readArguments(known: string[]): { pattern: RegExp; flags: string[]; runtimes: readonly Runtime[] } {
  const args = process.argv.slice(2);
  const flags = args.filter((arg) => arg.startsWith("--") && arg !== "--");
  const unknown = flags.find((flag) => !known.includes(flag));
  if (unknown) refuse(`Cannot use ${unknown}: the flags are ${known.join(", ")}`);
  const named = RUNTIMES.filter((runtime) => flags.includes(flagOf(runtime)));
  return {
    pattern: new RegExp(args.find((arg) => !arg.startsWith("--")) ?? "", "i"),
    flags,
    runtimes: named.length > 0 ? named : RUNTIMES,
  };
}

/** Ends the process because a pattern matches none of these names. */
export function refusePattern(pattern: RegExp, names: string[]): never {
  refuse(`No name matches ${pattern}. The names are:\n${names.join("\n")}`);
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}
