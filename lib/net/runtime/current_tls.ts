import type { TlsEngine } from "../tls/engine.ts";
import { BUN_WITH_TLS, DENO_WITH_NODE_TLS, isBefore } from "./tls_versions.ts";

declare const Bun: { version: string };

let engine: Promise<TlsEngine> | undefined;

/** Loads the runtime's TLS, which plain HTTP never needs, or throws where it has none that holds. */
export function runtimeTls(): Promise<TlsEngine> {
  return engine ??= load();
}

async function load(): Promise<TlsEngine> {
  const isBun = "Bun" in globalThis;
  if (isBun && isBefore(Bun.version, BUN_WITH_TLS)) {
    throw new TypeError(
      `Cannot use TLS in Bun ${Bun.version}, which skips checks: it needs Bun ${BUN_WITH_TLS} or later`,
    );
  }
  if ("Deno" in globalThis && isBefore(Deno.version.deno, DENO_WITH_NODE_TLS)) {
    return (await import("./legacy/deno_own_tls.ts")).denoOwnTls;
  }
  const { prepareHandshake } = await import("../tls/client.ts");
  const { listenTls } = await (isBun ? import("./bun_tls_server.ts") : import("./node_tls_server.ts"));
  return { prepareHandshake, listenTls };
}
