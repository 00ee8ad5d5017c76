// Each runtime has its own way to trust `ca`: to add it to the roots, and to end a path at an intermediate.
import { readFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import { type Anchor, anchorsOf, isRoot, mayEndEarly } from "../tls/anchors.ts";
import { readsTrustSettings } from "../tls/credentials.ts";
import { hasTrailer } from "../tls/der.ts";
import type { TlsSettings } from "../tls/options.ts";
import { blockOf } from "../tls/pem.ts";
import type { Peer } from "../tls/x509.ts";

/** Node 20 lacks the function, and cannot change its roots either. */
const listing = tls as { getCACertificates?(type: "default"): string[] };

/** Gives the roots that a new context would trust, as one and the same array until they are replaced. */
export function defaultRoots(): readonly string[] | undefined {
  // To list them takes Deno a permission, and its contexts look them up at each handshake.
  return "Deno" in globalThis ? undefined : listing.getCACertificates?.("default");
}

/** Makes a client's context, which trusts `ca` and the runtime's roots. */
export function contextTrusting(options: tls.SecureContextOptions, ca: string[]): tls.SecureContext {
  if (ca.length === 0) return tls.createSecureContext(options);
  if ("Bun" in globalThis) return tls.createSecureContext({ ...options, ca: [...defaultRoots()!, ...ca] });
  // Node does not list the roots of `--use-openssl-ca`.
  const context = tls.createSecureContext(options);
  // Deno 2.7 lacks the method, but there the option does add to the roots.
  if (!context.context?.addCACert) return tls.createSecureContext({ ...options, ca });
  for (const certificate of [...ca, ...extraRoots()]) context.context.addCACert(certificate);
  return context;
}

/** What `node:tls` is given in place of `ca`. */
export interface Trust {
  ca: string[];
  /** Lets a path end at every certificate of `ca`, and not only at a root. */
  allowPartialTrustChain: boolean;
}

/**
 * Arranges `ca` so that a path ends only where the issuer is not in `ca`, and keeps all limits on its way.
 *
 * Node can be told so for each authority. Bun has one switch for all, which Node also needs for a server's own
 * certificate. With the switch on, a certificate under a stricter issuer is left out, and the peer must send it. Deno
 * stops anywhere, so `checkDenoPeer` follows the rest of the path.
 */
export function trustFor(settings: TlsSettings, peer: Peer): Trust {
  const anchors = anchorsOf(settings);
  const ends = anchors.filter((it) => it.issuers.length === 0 && !isRoot(it));
  const mayBeServer = (it: Anchor) => !it.canIssue || it.names.length > 0;
  const allowPartialTrustChain = "Bun" in globalThis
    ? ends.length > 0
    : readsTrustSettings() && peer === "server" && ends.some(mayBeServer);
  const kept = allowPartialTrustChain ? anchors.filter((it) => mayEndEarly(it, peer)) : anchors;
  return { ca: kept.map((it) => ends.includes(it) ? markedAsEnd(it, peer) : it.pem), allowPartialTrustChain };
}

/** The trust settings of `openssl x509 -addtrust`, but for the last byte of the purpose. */
const TRUSTED_FOR = [0x30, 12, 0x30, 10, 6, 8, 0x2b, 6, 1, 5, 5, 7, 3];

/** Trust settings override a certificate's extended key usage, so they are added only where that agrees. */
function markedAsEnd({ pem, der, serves }: Anchor, peer: Peer): string {
  if (!readsTrustSettings() || hasTrailer(der) || !serves(peer)) return pem;
  return blockOf("TRUSTED CERTIFICATE", Uint8Array.from([...der, ...TRUSTED_FOR, peer === "server" ? 1 : 2]));
}

/** Node 20 forgets these once a certificate is added. */
function extraRoots(): string[] {
  const path = listing.getCACertificates ? undefined : process.env.NODE_EXTRA_CA_CERTS;
  try {
    return path ? [readFileSync(path, "latin1")] : [];
  } catch {
    // Node has warned of the file at its start, and goes on without it.
    return [];
  }
}
