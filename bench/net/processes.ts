import { commandFor } from "../commands.ts";
import type { Runtime } from "../runtime.ts";

/** Servers run on core 0, and whatever loads them on core 1. */
function pinned(core: 0 | 1, args: string[], stdin: "piped" | "null"): Deno.Command {
  return new Deno.Command("taskset", { args: ["-c", `${core}`, ...args], stdin, stdout: "piped", stderr: "inherit" });
}

/** Runs a program on the core of the load, and gives its output. */
export async function outputOf(...args: string[]): Promise<string> {
  const { success, stdout } = await pinned(1, args, "null").output();
  if (!success) throw new Error(`${args[0]} failed`);
  return new TextDecoder().decode(stdout);
}

/** Starts a script of this folder, and waits for its first line. */
export async function start(runtime: Runtime, core: 0 | 1, script: string, ...args: string[]) {
  const child = pinned(core, [...commandFor(runtime, `net/${script}`), ...args], "piped").spawn();
  const [reader, writer] = [child.stdout.getReader(), child.stdin.getWriter()];
  async function nextLine(): Promise<string> {
    const { value } = await reader.read();
    if (!value) throw new Error(`${script} ${args.join(" ")} ended in ${runtime}`);
    return new TextDecoder().decode(value).trim();
  }
  return {
    firstLine: await nextLine(),
    /** Sends a line, and gives the answer. */
    ask: (line: string) => writer.write(new TextEncoder().encode(`${line}\n`)).then(nextLine),
    /** Does some work while the script may use both cores. */
    async onBothCores(work: () => Promise<unknown>): Promise<void> {
      const allow = (cores: string) => outputOf("taskset", "--all-tasks", "--cpu-list", "--pid", cores, `${child.pid}`);
      await allow("0,1");
      await work();
      await allow(`${core}`);
    },
    /** The resident size in bytes, now (`VmRSS`) or at its peak (`VmHWM`). */
    memory: (field: "VmRSS" | "VmHWM") =>
      1024 * Number(Deno.readTextFileSync(`/proc/${child.pid}/status`).match(`${field}:\\s*(\\d+)`)![1]),
    async [Symbol.asyncDispose]() {
      await writer.close();
      await reader.cancel();
      await child.status;
    },
  };
}

/** The server that each runtime brings. */
export const OWN_SERVER: Record<Runtime, string> = { Deno: "Deno.serve", Bun: "Bun.serve", Node: "node:http" };
