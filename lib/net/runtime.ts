import { denoSockets } from "./deno_sockets.ts";
import type { Sockets } from "./sockets.ts";

/** Gives Deno's own sockets, which are faster than its `node:net`, and elsewhere those of `node:net`. */
export async function runtimeSockets(): Promise<Sockets> {
  return "Deno" in globalThis ? denoSockets : (await import("./node_sockets.ts")).nodeSockets;
}
