// Deno's TLS lets through peers that the other runtimes refuse. These checks follow its handshakes, before any data
// passes. Where its verdict is in doubt, the chain is verified here once more.
import { X509Certificate } from "node:crypto";
import type { DetailedPeerCertificate, TLSSocket } from "node:tls";
import { type Anchor, anchorsOf, isAnchor } from "../tls/anchors.ts";
import type { TlsSettings } from "../tls/options.ts";
import { type CertificateFields, fieldsOf, isInDate, type Peer } from "../tls/x509.ts";

const MAX_ISSUERS = 8;
const TOO_OLD = "a certificate is older than X.509 version 3, and Deno cannot verify it";

/** The reason to refuse what was signed by a certificate that may sign no other. */
export const NO_AUTHORITY = "an issuer is not an authority, or its key usage rules out signing certificates";

/** Throws the reason to refuse a peer that Deno has accepted. In other runtimes it does nothing. */
export function checkDenoPeer(socket: TLSSocket, settings: TlsSettings, peer: Peer): void {
  if (!("Deno" in globalThis)) return;
  const fault = faultOf(socket, settings, peer);
  if (fault) throw new Error(fault);
}

function faultOf(socket: TLSSocket, settings: TlsSettings, peer: Peer): string | undefined {
  // All the servers of a Deno process take each other's sessions, and do not verify the certificate again.
  const resumption = peer === "client" && socket.isSessionReused()
    ? "it resumed a session without a valid certificate from tls.ca"
    : undefined;
  const [first, ...rest] = chainOf(socket);
  if (!first) return resumption ?? "the peer's certificates cannot be seen";
  const own = fieldsOf(first);
  // Of such a peer, Deno does not check even the signature of the handshake.
  if (!own.isVersion3) return TOO_OLD;
  if (settings.fingerprint !== undefined) return undefined;
  const [sent, anchors] = [rest.map(fieldsOf), anchorsOf(settings)];
  const issuers = namedIssuers(own, sent);
  const doubt = doubtOf([own, ...issuers], sent, anchors);
  const fault = doubt ?? resumption;
  if (!fault) return undefined;
  // What only Deno can apply, such as a constraint on names, counts against a chain that it may not have verified.
  const isUsable = (it: CertificateFields) => isInDate(it) && it.serves(peer) && !(doubt && it.hasOtherLimits);
  const isVerified = isUsable(own) && (isAnchor(own, anchors) ||
    leadsTo(anchors.filter(isUsable), own, new Set(issuers.filter(isUsable).slice(0, MAX_ISSUERS))));
  return isVerified ? undefined : fault;
}

/**
 * Gives the reason why Deno's acceptance of a chain proves nothing, if there is one.
 *
 * If any certificate that is sent is older than X.509 version 3, in the path or not, Deno may compare only names. And
 * it asks neither whether a certificate of `ca` is an authority's, nor whether an issuer's key may sign certificates.
 */
function doubtOf(path: CertificateFields[], sent: CertificateFields[], anchors: Anchor[]): string | undefined {
  if (!sent.every(({ isVersion3 }) => isVersion3)) return TOO_OLD;
  const signers = new Set(path.map(({ issuer }) => issuer));
  if ([...sent, ...anchors].some(({ subject, canIssue }) => !canIssue && signers.has(subject))) return NO_AUTHORITY;
}

/** Gives the certificates that by their names can be in a path, which no other that is sent can. */
function namedIssuers(own: CertificateFields, sent: CertificateFields[]): CertificateFields[] {
  const names = new Set([own.issuer]);
  for (const name of names) for (const { subject, issuer } of sent) if (subject === name) names.add(issuer);
  return sent.filter(({ subject }) => names.has(subject));
}

/** Each issuer is tried once, and then leaves `untried`, so that a peer cannot make the search long. */
function leadsTo(anchors: Anchor[], own: CertificateFields, untried: Set<CertificateFields>, depth = 0): boolean {
  const hasSigned = (issuer: CertificateFields) =>
    issuer.subject === own.issuer && issuer.canIssue && depth <= issuer.maxDepth &&
    new X509Certificate(own.der).verify(new X509Certificate(issuer.der).publicKey);
  if (anchors.some(hasSigned)) return true;
  for (const issuer of untried) {
    if (!issuer.isAuthority || !hasSigned(issuer)) continue;
    untried.delete(issuer);
    if (leadsTo(anchors, issuer, untried, issuer.subject === issuer.issuer ? depth : depth + 1)) return true;
  }
  return false;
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
