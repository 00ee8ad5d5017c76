import type { Skip } from "./skip.ts";

/** The tests of the client and its proxies. */
export const CLIENT: Skip[] = [];
