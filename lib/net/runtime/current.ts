import { bunSockets } from "./bun_sockets.ts";
import { denoSockets } from "./deno_sockets.ts";
import type { Sockets } from "./sockets.ts";
import { DENO_WITH_NODE_TLS, isBefore, needsNewerDeno } from "./tls_versions.ts";

declare const Bun: { version: string };

/** Gives the runtime's own sockets, which in Deno and Bun are faster than their `node:net`. */
export async function runtimeSockets(): Promise<Sockets> {
  if ("Deno" in globalThis) return denoSockets;
  if (!("Bun" in globalThis)) return (await import("./node_sockets.ts")).nodeSockets;
  return isBefore(Bun.version, "1.4") ? (await import("./legacy/old_bun_sockets.ts")).oldBunSockets() : bunSockets();
}

/** Refuses TLS within TLS where the runtime can secure only a TCP socket. */
export function checkNestedTls(): void {
  if ("Deno" in globalThis && isBefore(Deno.version.deno, DENO_WITH_NODE_TLS)) {
    throw needsNewerDeno("an https: proxy for an https: origin");
  }
}
