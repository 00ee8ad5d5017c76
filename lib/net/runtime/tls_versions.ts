// These are numbers because no probe can stand in for them. An older Deno's `node:tls` ends the process when it is
// tried, and the worst fault of an older Bun shows only to a client with a certificate from a public authority.

/** The first Deno whose `node:tls` holds. */
export const DENO_WITH_NODE_TLS = "2.7.14";

/** The first Bun whose TLS holds. */
export const BUN_WITH_TLS = "1.4";

/** Says that this Deno cannot do something that a later one can. */
export function needsNewerDeno(what: string): TypeError {
  return new TypeError(`Cannot use ${what} in Deno ${Deno.version.deno}: it needs Deno ${DENO_WITH_NODE_TLS} or later`);
}

/** Tells whether one version comes before another. */
export function isBefore(version: string, other: string): boolean {
  const own = version.split(".").map((part) => parseInt(part));
  return (other.split(".").map((part, i) => own[i] - Number(part)).find((difference) => difference !== 0) ?? 0) < 0;
}
