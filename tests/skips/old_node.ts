import type { Skip } from "./skip.ts";

/** What the oldest Node that we name lacks. */
export const OLD_NODE: Skip[] = [];
