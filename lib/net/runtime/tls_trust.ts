// Each runtime has its own way to trust certificates besides its roots, which the option `ca` would replace.
import { readFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import { hasTrailer } from "../tls/der.ts";
import { blockOf, derOf } from "../tls/pem.ts";
import { fieldsOf } from "../tls/x509.ts";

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

/** Tells whether the runtime reads OpenSSL's `TRUSTED CERTIFICATE`, which says what a certificate is trusted for. */
export function readsTrustSettings(): boolean {
  return !("Deno" in globalThis || "Bun" in globalThis);
}

/** The trust settings of `openssl x509 -addtrust clientAuth`. */
const FOR_CLIENTS = [0x30, 12, 0x30, 10, 6, 8, 0x2b, 6, 1, 5, 5, 7, 3, 2];

/** Makes an intermediate end a client's chain. A server of Node takes `allowPartialTrustChain`, and ignores it. */
export function asAnchor(certificate: string): string {
  if (!readsTrustSettings()) return certificate;
  const der = derOf(certificate);
  const { subject, issuer } = fieldsOf(der);
  if (subject === issuer || hasTrailer(der)) return certificate;
  return blockOf("TRUSTED CERTIFICATE", Uint8Array.from([...der, ...FOR_CLIENTS]));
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
