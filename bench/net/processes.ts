/** Servers run on core 0, and whatever loads them on core 1. */
export function pinned(core: 0 | 1, args: string[], options: Deno.CommandOptions = {}): Deno.Command {
  return new Deno.Command("taskset", {
    args: ["-c", `${core}`, ...args],
    stdout: "piped",
    stderr: "inherit",
    ...options,
  });
}

export function denoScript(name: string, ...args: string[]): string[] {
  return [Deno.execPath(), "run", "-A", `${import.meta.dirname}/${name}`, ...args];
}

export async function outputOf(command: Deno.Command): Promise<string> {
  const { success, stdout } = await command.output();
  if (!success) throw new Error("A benchmark process failed");
  return new TextDecoder().decode(stdout);
}

/** Starts one of the servers of servers.ts. */
export async function startServer(...args: string[]) {
  const child = pinned(0, denoScript("servers.ts", ...args), { stdin: "piped" }).spawn();
  const reader = child.stdout.getReader();
  const port = Number(new TextDecoder().decode((await reader.read()).value));
  return {
    port,
    origin: `http://127.0.0.1:${port}`,
    /** The resident size in bytes, now (`VmRSS`) or at its peak (`VmHWM`). */
    memory: (field: "VmRSS" | "VmHWM") =>
      1024 * Number(Deno.readTextFileSync(`/proc/${child.pid}/status`).match(`${field}:\\s*(\\d+)`)![1]),
    async [Symbol.asyncDispose]() {
      await child.stdin.close();
      await reader.cancel();
      await child.status;
    },
  };
}
