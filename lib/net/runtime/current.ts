import { bunSockets } from "./bun_sockets.ts";
import { denoSockets } from "./deno_sockets.ts";
import type { Sockets } from "./sockets.ts";
import { isBefore } from "./tls_versions.ts";

declare const Bun: { version: string };

/** Gives the runtime's own sockets, which in Deno and Bun are faster than their `node:net`. */
export async function runtimeSockets(): Promise<Sockets> {
  if ("Deno" in globalThis) return denoSockets;
  if (!("Bun" in globalThis)) return (await import("./node_sockets.ts")).nodeSockets;
  return isBefore(Bun.version, "1.4") ? (await import("./legacy/old_bun_sockets.ts")).oldBunSockets() : bunSockets();
}
