// Deno's TLS lets through peers that the other runtimes refuse. These checks follow its handshakes, before any data
// passes. Where its verdict is in doubt, the chain is verified here once more.
import type { TLSSocket } from "node:tls";
import { type Anchor, anchorsOf } from "../tls/anchors.ts";
import type { TlsSettings } from "../tls/options.ts";
import { isSigned, namedIssuers, namedPaths, NO_AUTHORITY, overlookedFault, pathFault } from "../tls/paths.ts";
import { chainFrom } from "../tls/socket.ts";
import { type CertificateFields, fieldsOf, type Peer } from "../tls/x509.ts";

const TOO_OLD = "a certificate is older than X.509 version 3, and Deno cannot verify it";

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
  const overlooked = overlookedFault(own, sent, anchors, peer);
  if (overlooked) return overlooked;
  const paths = namedPaths(own, sent, anchors);
  // Deno does not say which path it took. It stops at any certificate of `ca`, and applies few of that one's limits.
  const faults = paths.map((path) => pathFault(path, peer));
  const doubt = doubtOf(own, sent, anchors) ?? faults.find(Boolean) ?? resumption;
  // With no path to `ca`, a server's certificate has come from the runtime's own roots.
  if (!doubt) return paths.length > 0 || peer === "server" ? undefined : "its certificate is not from tls.ca";
  return paths.some((path, i) => !faults[i] && isSigned(path)) ? undefined : doubt;
}

/**
 * Gives the reason why Deno's acceptance of a chain proves nothing, wherever the chain ends.
 *
 * If any certificate that is sent is older than X.509 version 3, in the path or not, Deno may compare only names. It
 * does not ask whether an issuer's key may sign certificates.
 */
function doubtOf(own: CertificateFields, sent: CertificateFields[], anchors: Anchor[]): string | undefined {
  if (!sent.every(({ isVersion3 }) => isVersion3)) return TOO_OLD;
  if (!namedIssuers(own, sent, anchors).every(({ canIssue }) => canIssue)) return NO_AUTHORITY;
}

/** Gives all that the peer sent, in DER. The public `issuerCertificate` ends at the first that names itself. */
function chainOf(socket: TLSSocket): Uint8Array[] {
  const { _handle } = socket as { _handle?: { getPeerCertificateChain?(): { certificates: Uint8Array[] } | null } };
  if (_handle?.getPeerCertificateChain) return _handle.getPeerCertificateChain()?.certificates ?? [];
  return chainFrom(socket.getPeerCertificate(true));
}
