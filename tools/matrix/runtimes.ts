import { join } from "node:path";
import process from "node:process";
import { which } from "../../tests/support/machine.ts";
import { installRuntimes, installVersions } from "../runtimes/install.mjs";

/** The runtimes with sockets. One without a number is the newest, which `npm test` uses too. */
const FULL = [
  "node20.5",
  "node20",
  "node22",
  "node24",
  "node26",
  "deno2.2",
  "deno2.5",
  "deno2.7",
  "deno",
  "bun1.2",
  "bun1.3",
  "bun1.4",
  "bun",
] as const;

/** The runtimes that have only the web's APIs, and so run all but `lib/net/`. */
const WEB = ["chromium", "firefox", "workerd"] as const;

/** Every runtime that the tests run in. */
export const RUNTIMES: readonly Runtime[] = [...FULL, ...WEB];

/** The name of a runtime in one version. */
export type Runtime = (typeof FULL | typeof WEB)[number];

/** Tells whether a runtime has only the web's APIs. */
export function isWeb(runtime: Runtime): boolean {
  return WEB.some((name) => name === runtime);
}

/** Gives the program of a runtime, which is first installed from npm unless it is a browser. */
export function pathOf(runtime: Runtime): string {
  if (runtime === "deno") return installRuntimes().deno;
  if (runtime === "bun") return installRuntimes() && found("bun");
  if (runtime === "chromium") return found("chromium");
  if (runtime === "firefox") return found("firefox-esr", "firefox");
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error(`Cannot install ${runtime}: its package is for Linux on x64`);
  }
  const program = runtime.replace(/[\d.]+$/, "");
  return join(installVersions(), runtime, program === "deno" ? "" : "bin", program);
}

function found(...names: string[]): string {
  // A name that comes back as it went in was not found.
  const path = names.map(which).find((path) => path && !names.includes(path));
  if (!path) throw new Error(`Cannot find ${names.join(" or ")}: install it, or name the runtimes to run`);
  return path;
}
