import { type Runtime, RUNTIMES } from "./runtime.ts";
import { median } from "./group.ts";

/** How many separate processes measure each figure. */
export const PROCESSES = 3;

/** What one process measured of one of our classes: a ratio of speeds, or bytes of memory. */
export interface Reading {
  work: string;
  entrant: string;
  value: number;
}

/** For each benchmark and runtime, the readings of each process so far. */
export type Results = Record<string, Partial<Record<Runtime, Reading[][]>>>;

/** The median of the processes' readings, and the lowest and the highest. */
export interface Figure {
  median: number;
  low: number;
  high: number;
}

/** A line of a table or a chart. */
export interface Row {
  work: string;
  entrant: string;
  figures: Partial<Record<Runtime, Figure>>;
}

/** The ratio below which a single call is listed as slow. */
export const SLOW = 0.5;

/** Tells whether a row is below {@linkcode SLOW} in any runtime. */
export function isSlow({ figures }: Row): boolean {
  return Object.values(figures).some(({ median }) => median < SLOW);
}

/** Gives the rows of these benchmarks. A figure that too few processes have measured is left out. */
export function rowsOf(results: Results, names: string[], processes = PROCESSES): Row[] {
  const readings = names.flatMap((name) =>
    RUNTIMES.flatMap((runtime) => (results[name]?.[runtime] ?? []).flat().map((reading) => ({ ...reading, runtime })))
  );
  return Array.from(Map.groupBy(readings, ({ work, entrant }) => `${work}\n${entrant}`).values(), (own) => {
    const row: Row = { work: own[0].work, entrant: own[0].entrant, figures: {} };
    for (const [runtime, each] of Map.groupBy(own, ({ runtime }) => runtime)) {
      const values = each.map(({ value }) => value);
      if (values.length < processes) continue;
      row.figures[runtime] = { median: median(values), low: Math.min(...values), high: Math.max(...values) };
    }
    return row;
  });
}
