// No runtime is trusted to have applied an option. Every handshake, at either end, passes through here before any data.
import { isIP } from "node:net";
import type { TlsInfo } from "../../connection/tls_info.ts";
import type { TlsSettings } from "./options.ts";
import { type CertificateFields, fieldsOf } from "./x509.ts";

/** What a runtime shows of a handshake. A fact that it has no way to show is left out. */
export type Seen = Partial<TlsInfo>;

/** The usages `digitalSignature`, `keyEncipherment` and `keyAgreement`, one of which every handshake needs. */
const FOR_HANDSHAKES = 0x80 | 0x20 | 0x08;

/**
 * Throws the reason why a finished handshake breaks the settings, or else gives what it agreed on.
 *
 * `serverName` is given by a client, and left out by a server.
 */
export function confirmHandshake(seen: Seen, settings: TlsSettings, serverName?: string): TlsInfo {
  const fault = versionFault(seen, settings) ?? cipherFault(seen, settings) ?? peerFault(seen, settings, serverName);
  if (fault) throw new Error(fault);
  const { protocol = "unknown", cipher = "unknown", peerCertificate = null } = seen;
  const asked = serverName && !isIP(serverName) ? serverName.toLowerCase() : seen.serverName ?? null;
  return { protocol, cipher, serverName: asked, peerCertificate };
}

/**
 * Does the same for a server, by the settings that hold `now`, though the runtime has judged the client by those with
 * which the handshake `began`.
 */
export function confirmClient(seen: Seen, began: TlsSettings, now: TlsSettings): TlsInfo {
  const info = confirmHandshake(seen, now);
  if (!now.requestCert) return info;
  // Given none, a runtime may turn to its own roots.
  if (began.ca.length === 0) throw new Error("no certificate in tls.ca is in date");
  if (began !== now && !(began.requestCert && began.ca.every((pem) => now.ca.includes(pem)))) {
    throw new Error("tls.ca has changed since the client connected");
  }
  return info;
}

function versionFault({ protocol }: Seen, { minVersion, maxVersion }: TlsSettings): string | undefined {
  // A runtime that hides the version speaks no other than these two.
  const isAllowed = protocol === undefined
    ? minVersion !== maxVersion
    : protocol === minVersion || protocol === maxVersion;
  if (!isAllowed) return `its version, ${protocol ?? "unknown"}, is outside of tls.minVersion and tls.maxVersion`;
}

/** Only the TLS library knows what an alias such as `HIGH` stands for, so a list with one allows all it does not ban. */
function cipherFault({ protocol, cipher }: Seen, { ciphers }: TlsSettings): string | undefined {
  if (ciphers === undefined) return undefined;
  // Each version has its own list, and its defaults if none of its suites is named.
  const words = ciphers.split(/[:, ]/).filter((word) =>
    /^\W?TLS_(?:AES|CHACHA)/.test(word) === (protocol === "TLSv1.3")
  );
  const allowed = words.filter((word) => /^[^-+!@]/.test(word));
  const isClosed = allowed.length > 0 && allowed.every((word) => /^(?:\w+(?:-\w+)+|TLS_(?:AES|CHACHA)\w+)$/.test(word));
  if (!cipher || words.includes(`!${cipher}`) || isClosed && !allowed.includes(cipher)) {
    return `its cipher, ${cipher || "unknown"}, is outside of tls.ciphers`;
  }
}

function peerFault({ peerCertificate }: Seen, settings: TlsSettings, serverName?: string): string | undefined {
  const { fingerprint, requestCert } = settings;
  if (fingerprint !== undefined) {
    const actual = peerCertificate?.fingerprint;
    if (actual === fingerprint) return undefined;
    return `the certificate has the fingerprint ${actual}, which differs from tls.fingerprint`;
  }
  if (serverName === undefined) {
    if (!requestCert) return undefined;
    if (!peerCertificate) return "the client sent no certificate";
  }
  if (peerCertificate === undefined) return undefined;
  if (peerCertificate === null) return "the server sent no certificate";
  const fields = fieldsOf(peerCertificate.raw);
  if (!(fields.keyUsage & FOR_HANDSHAKES)) return "the key usage of the certificate rules out TLS";
  if (serverName !== undefined && !isFor(serverName, fields)) return `the certificate is not for ${serverName}`;
}

/** Matches a name by RFC 9525, section 6. */
export function isFor(name: string, certificate: CertificateFields): boolean {
  if (isIP(name)) return certificate.addresses.some((bytes) => addressOf(bytes) === canonical(name));
  const names = hostNamesOf(certificate);
  return patternsFor(name.toLowerCase()).some((pattern) => names.includes(pattern));
}

/** Gives the DNS names of a certificate, in lower case. Like the runtimes, it falls back on the common name. */
export function hostNamesOf({ dnsNames, attribute }: CertificateFields): string[] {
  const names = dnsNames.length > 0 ? dnsNames : attribute("subject", "CN");
  return names.map((name) => name.toLowerCase().replace(/\.$/, ""));
}

/** Gives what a certificate may say to serve a host. A wildcard is one whole label, and `*.com` serves nothing. */
export function patternsFor(host: string): string[] {
  const [first, ...rest] = host.split(".");
  return first !== "" && rest.length > 1 ? [host, `*.${rest.join(".")}`] : [host];
}

function addressOf(bytes: Uint8Array): string | undefined {
  if (bytes.length !== 16) return bytes.join(".");
  return canonical(Array.from({ length: 8 }, (_, i) => (bytes[2 * i] << 8 | bytes[2 * i + 1]).toString(16)).join(":"));
}

function canonical(address: string): string {
  return address.includes(":") ? new URL(`http://[${address.replace(/%.*/, "")}]`).hostname : address;
}
