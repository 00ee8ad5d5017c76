import { bunSockets } from "./bun_sockets.ts";
import { denoSockets } from "./deno_sockets.ts";
import type { Sockets } from "./sockets.ts";

/** Gives the runtime's own sockets, which in Deno and Bun are faster than their `node:net`. */
export async function runtimeSockets(): Promise<Sockets> {
  if ("Deno" in globalThis) return denoSockets;
  return "Bun" in globalThis ? bunSockets : (await import("./node_sockets.ts")).nodeSockets;
}
