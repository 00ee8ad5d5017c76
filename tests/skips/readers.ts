import type { Skip } from "./skip.ts";

/** The tests of the readers of streams. */
export const READERS: Skip[] = [];
