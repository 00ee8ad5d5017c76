import { constants, createHash, createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import { reasonOf } from "./failure.ts";
import type { TlsSettings } from "./options.ts";

/**
 * Gives `build` what both ends pass to `node:tls`, and turns what it refuses into a `TypeError`.
 *
 * The certificates and the key are parsed here first, since Deno finds fault with them only at each handshake.
 */
export function withContextOptions<T>(settings: TlsSettings, build: (options: tls.SecureContextOptions) => T): T {
  const { ca, key, minVersion, maxVersion, ciphers } = settings;
  parseCertificates("tls.ca", ca);
  const [own] = parseCertificates("tls.cert", settings.cert ?? []);
  const ownKey = key && parsed("tls.key", () => createPrivateKey(key), "it is damaged or of an unknown kind");
  if (ownKey && !own.checkPrivateKey(ownKey)) {
    throw new TypeError("Cannot use tls.key: it is not the key of the first certificate in tls.cert");
  }
  const cert = settings.cert?.join("");
  // A second handshake costs a server dearly, and could replace the certificate that was checked.
  const secureOptions = constants.SSL_OP_NO_RENEGOTIATION;
  return parsed("the TLS options", () => build({ cert, key, minVersion, maxVersion, ciphers, secureOptions }));
}

/** A context with a `ca` takes Node tens of milliseconds to make, and each call of `connect` has new settings. */
const recentContexts = new Map<string, tls.SecureContext>();
const MAX_RECENT = 8;

/** Keeps a client's context for as long as the client lives, however many others there are. */
const heldContexts = new WeakMap<TlsSettings, tls.SecureContext>();

/** Gives the context that all connections with these settings share. */
export function clientContext(settings: TlsSettings): tls.SecureContext {
  const held = heldContexts.get(settings);
  if (held) return held;
  const { ca, cert, key, minVersion, maxVersion, ciphers } = settings;
  const id = createHash("sha256").update(JSON.stringify([ca, cert, key, minVersion, maxVersion, ciphers])).digest(
    "hex",
  );
  const context = recentContexts.get(id) ?? newClientContext(settings);
  recentContexts.delete(id);
  recentContexts.set(id, context);
  if (recentContexts.size > MAX_RECENT) recentContexts.delete(recentContexts.keys().next().value!);
  heldContexts.set(settings, context);
  return context;
}

function newClientContext(settings: TlsSettings): tls.SecureContext {
  const context = withContextOptions(settings, tls.createSecureContext);
  // The option `ca` would replace the runtime's roots, and to list those takes Deno a permission.
  const added = settings.ca.length > 0 ? [...settings.ca, ...extraRoots()] : [];
  for (const certificate of added) context.context.addCACert(certificate);
  return context;
}

/** Node 20 forgets these once a certificate is added. */
function extraRoots(): string[] {
  const path = "getCACertificates" in tls ? undefined : process.env.NODE_EXTRA_CA_CERTS;
  try {
    return path ? [readFileSync(path, "latin1")] : [];
  } catch {
    // Node has warned of the file at its start, and goes on without it.
    return [];
  }
}

function parseCertificates(what: string, blocks: string[]): X509Certificate[] {
  return blocks.map((block, i) =>
    parsed(what, () => new X509Certificate(block), `its certificate ${i + 1} is damaged`)
  );
}

function parsed<T>(what: string, parse: () => T, reason?: string): T {
  try {
    return parse();
  } catch (cause) {
    throw new TypeError(`Cannot use ${what}: ${reason ?? reasonOf(cause as Error)}`, { cause });
  }
}
