import type { Skip } from "./skip.ts";

/** The tests of serving. */
export const SERVER: Skip[] = [];
