// Each runtime has its own way to trust `ca`: to add it to the roots, and to end a path at an intermediate.
import { readFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import { type Anchor, anchorsOf, isLooseEnd, mayEndEarly } from "../tls/anchors.ts";
import { readsTrustSettings } from "../tls/credentials.ts";
import { hasTrailer } from "../tls/der.ts";
import type { TlsSettings } from "../tls/options.ts";
import { blockOf, derOf } from "../tls/pem.ts";
import { fieldsOf, type Peer } from "../tls/x509.ts";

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

/** Arranges `ca` so that a path can end where the issuer is not in `ca`. */
export function trustFor(settings: TlsSettings, peer: Peer): Trust {
  const anchors = anchorsOf(settings);
  return {
    ca: anchors.map((it) => isLooseEnd(it) ? markedAsEnd(it, peer) : it.pem),
    allowPartialTrustChain: endsAnywhere(anchors, peer),
  };
}

/** Tells whether Node or Bun may end a path under a stricter issuer, so that `checkOpensslPeer` must follow the rest. */
export function maySkipLimits(anchors: Anchor[], peer: Peer): boolean {
  return endsAnywhere(anchors, peer) && !anchors.every((it) => mayEndEarly(it, peer));
}

/**
 * Tells whether the runtime must be allowed to end a path at every certificate of `ca`. Deno always does that.
 *
 * Node can mark single authorities as ends, but not a server's own certificate. Bun can mark none. Under name
 * constraints Bun also refuses every peer with only a common name, so it is stopped below such an issuer.
 */
function endsAnywhere(anchors: Anchor[], peer: Peer): boolean {
  if ("Bun" in globalThis) return anchors.some((it) => isLooseEnd(it) || it.issuers.some((up) => up.nameConstraints));
  const mayBeServer = (it: Anchor) => !it.canIssue || it.names.length > 0;
  return readsTrustSettings() && peer === "server" && anchors.some((it) => isLooseEnd(it) && mayBeServer(it));
}

const parsedRoots = new WeakMap<readonly string[], Anchor[]>();

/** Gives the roots that Node or Bun lists, as the ends of paths. */
export function rootAnchors(): Anchor[] {
  const roots = defaultRoots() ?? tls.rootCertificates;
  if (!parsedRoots.has(roots)) {
    const pems = [...roots, ...extraRoots()].join("\n").match(
      /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g,
    );
    parsedRoots.set(roots, Array.from(pems ?? [], (pem) => ({ ...fieldsOf(derOf(pem)), pem, issuers: [] })));
  }
  return parsedRoots.get(roots)!;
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
