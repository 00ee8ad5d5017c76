// Deno's `node:tls` lets through peers that the other runtimes refuse. These checks follow its handshakes, before any
// data passes, and each gives the reason to refuse a peer if there is one.
import { X509Certificate } from "node:crypto";
import type { DetailedPeerCertificate, TLSSocket } from "node:tls";
import type { TlsSettings } from "../tls/options.ts";
import { derOf } from "../tls/pem.ts";
import { fieldsOf } from "../tls/x509.ts";

const CLIENT_AUTHENTICATION = "1.3.6.1.5.5.7.3.2";
const SIGNS_CERTIFICATES = 0x04;
const MAX_CHAIN = 8;

/** Throws the reason to refuse a peer that Deno has accepted. In other runtimes it does nothing. */
export function checkDenoPeer(socket: TLSSocket, settings: TlsSettings, peer: "client" | "server"): void {
  if (!("Deno" in globalThis)) return;
  const fault = peer === "client" && resumptionFault(socket, settings) || chainFault(chainOf(socket), settings);
  if (fault) throw new Error(fault);
}

/**
 * Judges the certificates that a peer has sent, its own first.
 *
 * With one older than X.509 version 3, Deno compares only names: it checks no date and no signature, not even that of
 * the handshake. And it never asks whether an issuer's key may sign certificates.
 */
function chainFault([own, ...others]: Uint8Array[], { ca, fingerprint }: TlsSettings): string | undefined {
  if (!own) return "the peer's certificates cannot be seen";
  const trusted = new Set(others.length > 0 ? ca.map((pem) => derOf(pem).join()) : []);
  const issuers = fingerprint === undefined ? others.filter((der) => !trusted.has(der.join())).map(fieldsOf) : [];
  const chain = [fieldsOf(own), ...issuers];
  if (!chain.every(({ isVersion3 }) => isVersion3)) {
    return "a certificate is older than X.509 version 3, and Deno cannot verify it";
  }
  const signers = new Set(chain.map(({ issuer }) => issuer));
  if (issuers.some(({ subject, keyUsage }) => signers.has(subject) && !(keyUsage & SIGNS_CERTIFICATES))) {
    return "the key usage of an issuer rules out signing certificates";
  }
}

/**
 * Refuses a client that resumes a session without a certificate from `ca`. All the servers of a Deno process take each
 * other's sessions, and do not verify the certificate again.
 */
function resumptionFault(socket: TLSSocket, { ca }: TlsSettings): string | undefined {
  if (!socket.isSessionReused()) return undefined;
  const fault = "it resumed a session without a valid certificate from tls.ca";
  try {
    const chain = chainOf(socket).slice(0, MAX_CHAIN).map((der) => new X509Certificate(der));
    const isForClients = chain[0] && (chain[0].keyUsage?.includes(CLIENT_AUTHENTICATION) ?? true);
    return isForClients && leadsTo(ca.map((pem) => new X509Certificate(pem)), chain) ? undefined : fault;
  } catch {
    // A session keeps whatever its client once sent, also what cannot be parsed.
    return fault;
  }
}

/** Gives all that the peer sent, in DER. The public `issuerCertificate` ends at the first that names itself. */
function chainOf(socket: TLSSocket): Uint8Array[] {
  const { _handle } = socket as { _handle?: { getPeerCertificateChain?(): { certificates: Uint8Array[] } | null } };
  if (_handle?.getPeerCertificateChain) return _handle.getPeerCertificateChain()?.certificates ?? [];
  const chain = new Set<DetailedPeerCertificate>();
  for (let next = socket.getPeerCertificate(true); next?.raw && !chain.has(next); next = next.issuerCertificate) {
    chain.add(next);
  }
  return Array.from(chain, ({ raw }) => raw);
}

function leadsTo(roots: X509Certificate[], [own, ...issuers]: X509Certificate[]): boolean {
  const now = Date.now();
  if (!(Date.parse(own.validFrom) <= now && now <= Date.parse(own.validTo))) return false;
  const hasSigned = (issuer: X509Certificate) => own.issuer === issuer.subject && own.verify(issuer.publicKey);
  if (roots.some(hasSigned)) return true;
  const next = issuers.find((issuer) => issuer.ca && hasSigned(issuer));
  return next !== undefined && leadsTo(roots, [next, ...issuers.filter((issuer) => issuer !== next)]);
}
