import { deepStrictEqual } from "node:assert";
import { RUNTIME, type Runtime } from "./runtime.ts";

/** The least speed that ours should reach, as a multiple of the fastest peer's. */
type Target = number | Record<Runtime, number>;

/** The same work at several sizes, which is judged by the geometric mean of the sizes' ratios. */
export interface Series {
  name: string;
  target: Target;
}

/** Entrants that do the same work, each as a function that does one batch of it, and may give a promise. */
export interface Group {
  name: string;
  target?: Target;
  series?: Series;
  peers: Record<string, () => unknown>;
  ours: Record<string, () => unknown>;
  /** Entrants that are shown but not compared with, because they do less than ours promises. */
  others?: Record<string, () => unknown>;
  /** The milliseconds of each turn, where the default is too short for an entrant to pay for its own garbage. */
  sliceTime?: number;
  /** Turns what an entrant returns into something that can be compared; it is not timed. */
  digest?: (result: never) => unknown;
}

/** Gives the target in this runtime, or 0 if there is none. */
export function targetOf({ target = 0 }: Group | Series): number {
  return typeof target === "number" ? target : target[RUNTIME];
}

/** Lists the entrants of a group, its peers first. */
export function entrantsOf({ peers, ours, others }: Group): [string, () => unknown][] {
  return Object.entries({ ...peers, ...ours, ...others });
}

/** Throws unless all the entrants give the same result. It also puts every class to use before any is timed. */
export async function checkAgreement(group: Group): Promise<void> {
  const { name, digest = (result) => result } = group;
  const results: [string, unknown][] = [];
  for (const [entrant, run] of entrantsOf(group)) results.push([entrant, digest(await run() as never)]);
  for (const [entrant, result] of results) {
    deepStrictEqual(result, results[0][1], `${name}: ${entrant} differs from ${results[0][0]}`);
  }
}

/**
 * Gives the milliseconds that a call of each function takes, in turns, so that a noisy moment hits all alike.
 *
 * It is the mean over all of its turns. The cost of garbage and of fresh pages comes in bursts, which a median would
 * count in full or not at all. Each function first runs untimed for `warmUp` milliseconds, so that it gets compiled.
 */
export async function meanTimes(
  entrants: (() => unknown)[],
  sliceTime = 9,
  rounds = 9,
  warmUp = 80,
): Promise<number[]> {
  const totals = entrants.map(() => ({ time: 0, calls: 0 }));
  for (const run of entrants) await runFor(run, warmUp);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      // Every other round runs backwards, so that no entrant always follows the same one.
      const index = (round + entrants.length + (round % 2 ? entrants.length - turn : turn)) % entrants.length;
      const [run, total] = [entrants[index], totals[index]];
      // An entrant that overruns its turns would take most of the whole run.
      if (round >= 3 && total.time > 1.5 * rounds * sliceTime) continue;
      // The start of a turn goes untimed, so that no entrant pays for the garbage of the one before it.
      await runFor(run, sliceTime / 3);
      const { time, calls } = await runFor(run, sliceTime);
      total.time += time;
      total.calls += calls;
    }
  }
  return totals.map(({ time, calls }) => time / calls);
}

async function runFor(run: () => unknown, milliseconds: number): Promise<{ time: number; calls: number }> {
  const start = performance.now();
  let calls = 0;
  do {
    const result = run();
    sink.value = result instanceof Promise ? await result : result;
    calls++;
  } while (performance.now() - start < milliseconds);
  return { time: performance.now() - start, calls };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: number[]): number {
  return values.reduce((product, value) => product * value) ** (1 / values.length);
}

/** Keeps a result alive, so that the work cannot be optimised away. */
export const sink: { value?: unknown } = {};

/** Reads a string, so that one that is built lazily has to be built. */
export function touch(text: string): number {
  return text.length + (text.charCodeAt(text.length >> 1) || 0);
}
