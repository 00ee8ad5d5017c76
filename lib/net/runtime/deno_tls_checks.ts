// Deno's `node:tls` lets through peers that the other runtimes refuse. These checks follow its handshakes, before any
// data passes, and each gives the reason to refuse a peer if there is one.
import { X509Certificate } from "node:crypto";
import type { DetailedPeerCertificate, TLSSocket } from "node:tls";
import type { TlsSettings } from "../tls/options.ts";

const CLIENT_AUTHENTICATION = "1.3.6.1.5.5.7.3.2";
const MAX_CHAIN = 8;

/**
 * Refuses a chain with a certificate older than X.509 version 3. Deno then compares only names: it checks no date and
 * no signature, not even that of the handshake.
 */
export function oldCertificateFault(socket: TLSSocket, { ca, fingerprint }: TlsSettings): string | undefined {
  const [own, ...issuers] = chainOf(socket);
  const isTrusted = (der: Uint8Array) => ca.some((pem) => new X509Certificate(pem).raw.equals(der));
  const isSound = own && isVersion3(own) &&
    (fingerprint !== undefined || issuers.every((der) => isVersion3(der) || isTrusted(der)));
  return isSound ? undefined : "a certificate is older than X.509 version 3, and Deno cannot verify it";
}

/**
 * Refuses a client that resumes a session without a certificate from `ca`. All the servers of a Deno process take each
 * other's sessions, and do not verify the certificate again.
 */
export function resumptionFault(socket: TLSSocket, { ca }: TlsSettings): string | undefined {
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

/** The version is the first field within two sequences, and version 1 leaves it out (RFC 5280, section 4.1). */
function isVersion3(der: Uint8Array): boolean {
  const contentOf = (at: number) => at + 2 + (der[at + 1] < 0x80 ? 0 : der[at + 1] - 0x80);
  const at = contentOf(contentOf(0));
  return [0xa0, 3, 2, 1, 2].every((byte, i) => der[at + i] === byte);
}

function leadsTo(roots: X509Certificate[], [own, ...issuers]: X509Certificate[]): boolean {
  const now = Date.now();
  if (!(Date.parse(own.validFrom) <= now && now <= Date.parse(own.validTo))) return false;
  const hasSigned = (issuer: X509Certificate) => own.issuer === issuer.subject && own.verify(issuer.publicKey);
  if (roots.some(hasSigned)) return true;
  const next = issuers.find((issuer) => issuer.ca && hasSigned(issuer));
  return next !== undefined && leadsTo(roots, [next, ...issuers.filter((issuer) => issuer !== next)]);
}
