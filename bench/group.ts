import { deepStrictEqual } from "node:assert";

/** Entrants that do the same work, each as a function that does one batch of it, and may give a promise. */
export interface Group {
  name: string;
  /** The least speed that ours should reach, as a multiple of the fastest peer's. */
  target?: number;
  peers: Record<string, () => unknown>;
  ours: Record<string, () => unknown>;
  /** Entrants that are shown but not compared with, because they do less than ours promises. */
  others?: Record<string, () => unknown>;
  /** The milliseconds of each turn, where the default is too short for an entrant to pay for its own garbage. */
  sliceTime?: number;
  /** Turns what an entrant returns into something that can be compared; it is not timed. */
  digest?: (result: never) => unknown;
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

/** The milliseconds for which an entrant runs before it is first timed, so that the engine has compiled it. */
const WARM_UP = 80;

/** Gives the median milliseconds of each function, taking turns so that a noisy moment hits all alike. */
export async function medianTimes(entrants: (() => unknown)[], sliceTime = 18, rounds = 5): Promise<number[]> {
  const samples = entrants.map((): number[] => []);
  for (const run of entrants) await timeSlice(run, WARM_UP);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      // Every other round runs backwards, so that no entrant always follows the same one.
      const index = (round + entrants.length + (round % 2 ? entrants.length - turn : turn)) % entrants.length;
      // An entrant that far overruns its turns would take most of the whole run.
      if (round >= 3 && Math.min(...samples[index]) > 2 * sliceTime) continue;
      const run = entrants[index];
      // The first slice goes untimed, so that no entrant pays for the garbage of the one before it.
      await timeSlice(run, sliceTime / 2);
      samples[index].push(await timeSlice(run, sliceTime));
    }
  }
  return samples.map(median);
}

async function timeSlice(run: () => unknown, sliceTime: number): Promise<number> {
  const start = performance.now();
  let count = 0;
  do {
    const result = run();
    sink.value = result instanceof Promise ? await result : result;
    count++;
  } while (performance.now() - start < sliceTime);
  return (performance.now() - start) / count;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Keeps a result alive, so that the work cannot be optimised away. */
export const sink: { value?: unknown } = {};

/** Reads a string, so that one that is built lazily has to be built. */
export function touch(text: string): number {
  return text.length + (text.charCodeAt(text.length >> 1) || 0);
}
