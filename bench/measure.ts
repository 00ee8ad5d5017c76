import { output } from "../tests/support/machine.ts";
import { commandFor } from "./commands.ts";
import { groups } from "./groups/mod.ts";
import { idleMemory, proxyMemory } from "./net/memory.ts";
import { SPEED } from "./net/speed.ts";
import type { Reading } from "./readings.ts";
import { type Runtime, RUNTIMES } from "./runtime.ts";

/** Some benchmarks that one start of their processes measures. */
export interface Job {
  /** The table of docs/performance.md that they belong to. */
  table: "sockets" | "memory" | "in-process" | "calls";
  names: string[];
  runtimes: readonly Runtime[];
  /** Measures those of `names` that are chosen, and gives the readings of each. */
  run(runtime: Runtime, chosen: string[]): Promise<Reading[][]>;
}

/** The turns of each entrant over sockets. More processes tell more than more turns would. */
const ROUNDS = 3;

async function inProcess(runtime: Runtime, chosen: string[]): Promise<Reading[][]> {
  const [program, ...args] = commandFor(runtime, "ratios.ts");
  const filter = `^(?:${chosen.map(RegExp.escape).join("|")})$`;
  const rows: (Reading & { ratio: number })[] = JSON.parse(await output(program, [...args, "--json", filter]));
  return chosen.map((name) =>
    rows.filter(({ work }) => work === name).map(({ work, entrant, ratio }) => ({ work, entrant, value: ratio }))
  );
}

async function calls(runtime: Runtime): Promise<Reading[][]> {
  const [program, ...args] = commandFor(runtime, "calls/process.ts");
  return [JSON.parse(await output(program, args))];
}

async function idle(runtime: Runtime): Promise<Reading[][]> {
  const { ours, peer } = await idleMemory(runtime);
  const work = "An idle connection";
  return [[{ work, entrant: "HttpServer", value: ours }, { work, entrant: "The runtime's own server", value: peer }]];
}

async function proxy(): Promise<Reading[][]> {
  const { rest, peak } = await proxyMemory();
  const entrant = "reverse_proxy.ts";
  return [[{ work: "A proxy at rest", entrant, value: rest }, { work: "A proxy at its peak", entrant, value: peak }]];
}

/** A series takes one row, which is its mean. */
const WORKS = [...new Set(groups.map((group) => (group.series ?? group).name))];

/** Everything that the report measures, in the order of its tables. */
export const JOBS: Job[] = [
  ...Object.entries(SPEED).map(([name, compare]): Job => ({
    table: "sockets",
    names: [name],
    runtimes: RUNTIMES,
    run: async (runtime) => [
      (await compare(runtime, ROUNDS)).map(({ entrant, peer, ratio }) => ({
        work: name.startsWith("Client") ? `${name}, against ${peer}` : name,
        entrant,
        value: ratio,
      })),
    ],
  })),
  { table: "memory", names: ["Memory: idle connections"], runtimes: RUNTIMES, run: idle },
  { table: "memory", names: ["Memory: a proxy"], runtimes: ["Deno"], run: proxy },
  { table: "in-process", names: WORKS, runtimes: RUNTIMES, run: inProcess },
  { table: "calls", names: ["Single calls"], runtimes: RUNTIMES, run: calls },
];
