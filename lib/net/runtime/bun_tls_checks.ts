// Bun's TLS lets through two kinds of peer that OpenSSL refuses. This check follows its handshakes, before any data.
import type { PeerCertificate } from "node:tls";
import { anchorsOf } from "../tls/anchors.ts";
import type { TlsSettings } from "../tls/options.ts";
import { overlookedFault } from "../tls/paths.ts";
import { chainFrom } from "../tls/socket.ts";
import { fieldsOf, type Peer } from "../tls/x509.ts";

/** Throws the reason to refuse a peer that Bun has accepted. `see` gives its certificate, linked to the issuers. */
export function checkBunPeer(see: () => PeerCertificate | null | undefined, settings: TlsSettings, peer: Peer): void {
  if (!("Bun" in globalThis) || settings.fingerprint !== undefined) return;
  const [own, ...sent] = chainFrom(see()).map(fieldsOf);
  const fault = own && overlookedFault(own, sent, anchorsOf(settings), peer);
  if (fault) throw new Error(fault);
}
