/** The runtimes that are measured. */
export const RUNTIMES = ["Deno", "Bun", "Node"] as const;

export type Runtime = typeof RUNTIMES[number];

/** The runtime of this process. */
export const RUNTIME: Runtime = "Deno" in globalThis ? "Deno" : "Bun" in globalThis ? "Bun" : "Node";
