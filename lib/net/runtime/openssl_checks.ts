// Node's OpenSSL and Bun's BoringSSL may end a path too early, and Bun overlooks two rules. These checks follow their
// handshakes, before any data passes.
import type { PeerCertificate } from "node:tls";
import { type Anchor, anchorsOf, isLooseEnd } from "../tls/anchors.ts";
import type { TlsSettings } from "../tls/options.ts";
import { isSigned, leavesCa, namedPaths, overlookedFault, type Path, pathFault } from "../tls/paths.ts";
import { chainFrom } from "../tls/socket.ts";
import { fieldsOf, type Peer } from "../tls/x509.ts";
import { maySkipLimits, rootAnchors } from "./tls_trust.ts";

/** Gives a peer's certificate, linked to its issuers. */
type See = () => PeerCertificate | null | undefined;

/** Throws the reason to refuse a peer that Node or Bun has accepted. In Deno it does nothing. */
export function checkOpensslPeer(see: See, settings: TlsSettings, peer: Peer): void {
  if ("Deno" in globalThis || settings.fingerprint !== undefined) return;
  const fault = faultOf(see, anchorsOf(settings), peer);
  if (fault) throw new Error(fault);
}

function faultOf(see: See, anchors: Anchor[], peer: Peer): string | undefined {
  const [isBun, hasLooseEnd] = ["Bun" in globalThis, anchors.some(isLooseEnd)];
  if (!isBun && !hasLooseEnd) return undefined;
  const [own, ...sent] = chainFrom(see()).map(fieldsOf);
  // `confirmHandshake` refuses a peer without a certificate.
  if (!own) return undefined;
  const overlooked = isBun ? overlookedFault(own, sent, anchors, peer) : undefined;
  const needsProof = maySkipLimits(anchors, peer);
  if (overlooked || !needsProof && !hasLooseEnd) return overlooked;
  const paths = namedPaths(own, sent, anchors);
  if (!needsProof && !paths.some(leavesCa)) return undefined;
  // The runtime shows one chain, which a peer can make differ from the verified one. So a fault that is not seen
  // proves nothing, and a whole path must hold.
  const holds = (path: Path) => !pathFault(path, peer) && isSigned(path);
  if (paths.some(holds) || peer === "server" && namedPaths(own, sent, rootAnchors()).some(holds)) return undefined;
  return paths.map((path) => pathFault(path, peer)).find(Boolean) ?? "its certificates form no path to tls.ca";
}
