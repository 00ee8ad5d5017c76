import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { tempFolder } from "../../tests/support/machine.ts";
import { type Launch, type Launcher, MARK } from "./protocol.ts";
import { pathOf, type Runtime } from "./runtimes.ts";

/** A worker without Node's APIs, which can reach no address. */
const WORKERD_CONFIG = `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [
    (name = "tests", worker = (
      modules = [(name = "tests.mjs", esModule = embed "tests.mjs")],
      compatibilityDate = "2026-12-01",
      compatibilityFlags = ["no_nodejs_compat", "no_nodejs_compat_v2"],
    )),
    (name = "internet", network = (allow = [])),
  ]);`;

/** Runs each script in a process of its own. */
export function processLauncher(runtime: Runtime): Launcher {
  const program = pathOf(runtime);
  const folder = tempFolder();
  const [path, config] = [folder.file("tests.mjs"), folder.file("config.capnp")];
  if (runtime === "workerd") writeFileSync(config, WORKERD_CONFIG);
  const args = runtime === "workerd"
    ? ["test", config]
    : runtime.startsWith("deno")
    ? ["run", "-A", "--no-config", path]
    : [path];
  return {
    launch(script, onReport) {
      writeFileSync(path, script);
      return Promise.resolve(start(program, args, "SIGKILL", (line) => onReport(JSON.parse(line))));
    },
    [Symbol.asyncDispose]: () => Promise.resolve(folder[Symbol.dispose]()),
  };
}

/** Starts a program that `signal` ends, and passes on the reports among its output. */
export function start(
  program: string,
  args: string[],
  signal: "SIGKILL" | "SIGTERM",
  onReport?: (json: string) => void,
  variables?: Record<string, string>,
): Launch {
  const env = { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", ...variables };
  const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "pipe"] });
  let printed = "";
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => {
      if (line.startsWith(MARK)) onReport?.(line.slice(MARK.length));
      else if (line) printed = `${printed}${line}\n`.slice(-4000);
    });
  }
  const exited = once(child, "exit");
  const closed = once(child, "close");
  const ended = exited.then(async ([code, signal]) => {
    // The pipes close once the program's own children have ended, which one that crashed may have left behind.
    await Promise.race([closed, once(AbortSignal.timeout(5000), "abort")]);
    child.stdout.destroy();
    child.stderr.destroy();
    return `${printed}The process ended with ${signal ?? code}`;
  });
  return {
    ended,
    async stop() {
      child.kill(signal);
      await ended;
    },
  };
}
