// The benchmarks over loopback sockets, for Linux with wrk, curl and two cores.
//   deno task bench:net [NAMES] [RUNTIMES] [ROUNDS], where the first two are patterns
import { isAvailable } from "../commands.ts";
import { type Runtime, RUNTIMES } from "../runtime.ts";
import { idleMemory, proxyMemory } from "./memory.ts";
import { OWN_SERVER } from "./processes.ts";
import { SPEED } from "./speed.ts";

const [names, runtimeNames] = [0, 1].map((index) => new RegExp(Deno.args[index] ?? "", "i"));
const rounds = Number(Deno.args[2] ?? 7);
const runtimes = RUNTIMES.filter((runtime) => runtimeNames.test(runtime) && isAvailable(runtime));

async function show(name: string, linesIn: (runtime: Runtime) => Promise<string[]>, where = runtimes): Promise<void> {
  if (!names.test(name)) return;
  console.log(name);
  for (const runtime of where) for (const line of await linesIn(runtime)) console.log(`  ${runtime.padEnd(5)} ${line}`);
}

for (const [name, run] of Object.entries(SPEED)) {
  await show(
    name,
    async (runtime) =>
      (await run(runtime, rounds)).map(({ entrant, peer, ratio, rate }) =>
        `${entrant.padEnd(18)} ${rate.toFixed(0).padStart(7)}/s  ${ratio.toFixed(2)}× ${peer}`
      ),
  );
}

await show("Idle: resident memory of each of 5,000 connections", async (runtime) => {
  const { ours, peer } = await idleMemory(runtime);
  return [`${(ours / 1024).toFixed(1)} KiB; ${(peer / 1024).toFixed(1)} KiB for ${OWN_SERVER[runtime]}`];
});

await show("Proxy: 1 GiB through examples/reverse_proxy.ts to a slow reader", async () => {
  const { rest, peak } = await proxyMemory();
  return [`${(peak / 1e6).toFixed(0)} MB resident at its peak, from ${(rest / 1e6).toFixed(0)} MB at rest`];
}, ["Deno"]);
