import { constants, createHash } from "node:crypto";
import type tls from "node:tls";
import { contextTrusting, defaultRoots, trustFor } from "../runtime/tls_trust.ts";
import { credentialsOf, parsed } from "./credentials.ts";
import type { TlsSettings } from "./options.ts";
import type { Peer } from "./x509.ts";

/** Gives `build` what both ends pass to `node:tls`, and turns what it refuses into a `TypeError`. */
export function withContextOptions<T>(
  settings: TlsSettings,
  peer: Peer,
  build: (options: tls.SecureContextOptions, ca: string[]) => T,
): T {
  const { minVersion, maxVersion, ciphers } = settings;
  const { ca, allowPartialTrustChain } = trustFor(settings, peer);
  const { cert, key } = credentialsOf({ ...settings, ca: [] });
  // A second handshake costs a server dearly, and could replace the certificate that was checked.
  const secureOptions = constants.SSL_OP_NO_RENEGOTIATION;
  const options = { cert, key, minVersion, maxVersion, ciphers, secureOptions, allowPartialTrustChain };
  return parsed("the TLS options", () => build(options, ca));
}

/** Gives the flags of a server's context, from those that both ends share. */
export function serverFlags({ secureOptions }: tls.SecureContextOptions, resumesSessions: boolean): number {
  return secureOptions! | constants.SSL_OP_CIPHER_SERVER_PREFERENCE |
    (resumesSessions ? 0 : constants.SSL_OP_NO_TICKET);
}

/** A context with a `ca` takes Node tens of milliseconds to make, and each call of `connect` has new settings. */
const recentContexts = new Map<string, tls.SecureContext>();
const MAX_RECENT = 8;
/** What those contexts trust, which `tls.setDefaultCACertificates` can replace. */
let recentRoots: unknown;

/** Keeps a client's context for as long as the client lives, however many others there are. */
const heldContexts = new WeakMap<TlsSettings, tls.SecureContext>();

/** Gives the context that all connections with these settings share. */
export function clientContext(settings: TlsSettings): tls.SecureContext {
  const held = heldContexts.get(settings);
  if (held) return held;
  const roots = defaultRoots();
  if (roots !== recentRoots) recentContexts.clear();
  recentRoots = roots;
  const options = JSON.stringify({ ...settings, serverName: undefined, fingerprint: undefined });
  const id = createHash("sha256").update(options).digest("hex");
  const context = recentContexts.get(id) ?? withContextOptions(settings, "server", contextTrusting);
  recentContexts.delete(id);
  recentContexts.set(id, context);
  if (recentContexts.size > MAX_RECENT) recentContexts.delete(recentContexts.keys().next().value!);
  heldContexts.set(settings, context);
  return context;
}
