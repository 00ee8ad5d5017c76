import { type LooseOptions, refusedOption } from "./refused_options.ts";

/** Refuses each of the options named in `actual` that was given with another value. */
export function checkSame(options: object, actual: LooseOptions, instead: string): void {
  for (const [name, value] of Object.entries(actual)) {
    if (((options as LooseOptions)[name] ?? value) !== value) throw refusedOption(name, instead);
  }
}
