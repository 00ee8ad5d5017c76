import type { PeerCertificate as NodeCertificate } from "node:tls";
import type { PeerCertificate, TlsInfo } from "../../connection/tls_info.ts";
import { attributesOf } from "../runtime/legacy/deno_names.ts";

/** How many milliseconds a close waits for a peer that has no room for the `close_notify`. */
export const CLOSE_NOTIFY_TIMEOUT = 500;

type LinkedCertificate = { raw: Uint8Array; issuerCertificate?: LinkedCertificate };

/** What the sockets of `node:tls` and of Bun tell in the same way. */
export interface SecuredSocket {
  getPeerCertificate(flag?: boolean): NodeCertificate | null | undefined;
  getCipher(): { name: string };
}

/** Describes a finished handshake, in the same words in every runtime. */
export function tlsInfoOf(socket: SecuredSocket, protocol: string | null): TlsInfo {
  return {
    protocol: protocol ?? "unknown",
    cipher: socket.getCipher().name,
    peerCertificate: describeCertificate(socket.getPeerCertificate()),
  };
}

/** Describes what a runtime gives for a peer's certificate, which is empty if there is none. */
export function describeCertificate(certificate: NodeCertificate | null | undefined): PeerCertificate | null {
  if (!certificate?.raw) return null;
  return {
    subject: nameOf(attributesOf(certificate, "subject")),
    issuer: nameOf(attributesOf(certificate, "issuer")),
    subjectAltName: certificate.subjectaltname ?? "",
    serialNumber: certificate.serialNumber.toLowerCase().replace(/^0+(?=.)/, ""),
    validFrom: new Date(certificate.valid_from),
    validTo: new Date(certificate.valid_to),
    fingerprint: certificate.fingerprint256.replaceAll(":", "").toLowerCase(),
    raw: new Uint8Array(certificate.raw),
  };
}

/** Gives a certificate and the issuers that a runtime has linked to it, in DER. */
export function chainFrom(first: LinkedCertificate | null | undefined): Uint8Array[] {
  const chain = new Set<LinkedCertificate>();
  for (let next = first; next?.raw && !chain.has(next); next = next.issuerCertificate) chain.add(next);
  return Array.from(chain, ({ raw }) => raw);
}

/** The escapes of RFC 4514, section 2.4, keep a value from passing for a further attribute. */
function nameOf(attributes: [string, string[]][]): string {
  return attributes.flatMap(([type, values]) =>
    values.map((value) => `${type}=${value.replace(/["+,;<>\\]|^[ #]| $/g, "\\$&").replaceAll("\0", "\\00")}`)
  ).reverse().join(",");
}
