import fc from "fast-check";

/** Checks a property with a fixed seed, so that a run is repeatable. */
export const holds = (arbitraries, predicate, numRuns = 300) =>
  fc.assert(fc.property(...arbitraries, (...values) => void predicate(...values)), { seed: 20261220, numRuns });

export const stringOf = (units, constraints = {}) => fc.string({ unit: fc.constantFrom(...units), ...constraints });

/** Cuts `whole` at these offsets, taken modulo its length. */
export function cut(whole, offsets) {
  const stops = [0, ...offsets.map((offset) => offset % (whole.length + 1)).sort((a, b) => a - b), whole.length];
  return stops.slice(1).map((stop, i) => whole.slice(stops[i], stop));
}
