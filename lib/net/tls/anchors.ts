// The certificates of `ca`, and how they hang together. A runtime takes each one on trust, whatever its dates, so it is
// given only those that hold now.
import { credentialsOf } from "./credentials.ts";
import type { TlsSettings } from "./options.ts";
import { derOf } from "./pem.ts";
import { type CertificateFields, fieldsOf, isInDate, namesAsIssuer, type Peer } from "./x509.ts";

/** A certificate of `ca`. */
export interface Anchor extends CertificateFields {
  readonly pem: string;
  /** Its issuers in `ca`, whose limits bind it. A path may end at this certificate only if there are none. */
  readonly issuers: Anchor[];
}

const parsedAnchors = new WeakMap<string[], Anchor[]>();
const narrowed = new WeakMap<TlsSettings, TlsSettings>();

/** Reads `ca`, once for all handshakes, or throws a `TypeError`. */
export function anchorsOf(settings: TlsSettings): Anchor[] {
  const { ca } = settings;
  if (!parsedAnchors.has(ca)) {
    const pems = credentialsOf({ ...settings, cert: undefined }).ca;
    const anchors = pems.map((pem): Anchor => ({ ...fieldsOf(derOf(pem)), pem, issuers: [] }));
    for (const anchor of anchors) {
      if (!isRoot(anchor)) anchor.issuers.push(...anchors.filter((other) => namesAsIssuer(anchor, other)));
    }
    parsedAnchors.set(ca, anchors);
  }
  return parsedAnchors.get(ca)!;
}

/** Tells whether a certificate names itself as its issuer. */
export function isRoot(certificate: CertificateFields): boolean {
  return namesAsIssuer(certificate, certificate);
}

/** Tells whether a certificate is in `ca` without its issuer. */
export function isLooseEnd(anchor: Anchor): boolean {
  return anchor.issuers.length === 0 && !isRoot(anchor);
}

/** Tells whether a certificate leads to the end of a path in `ca`, by steps that each pass a test. */
export function leadsToEnd(anchor: Anchor, passes: (issuer: Anchor, issued: Anchor) => boolean): boolean {
  const reached = new Set([anchor]);
  for (const issued of reached) {
    if (issued.issuers.length === 0) return true;
    for (const issuer of issued.issuers) if (passes(issuer, issued)) reached.add(issuer);
  }
  return false;
}

/** Tells whether a path may as well end at this certificate, because its issuers in `ca` add no limit to its own. */
export function mayEndEarly(anchor: Anchor, peer: Peer): boolean {
  return leadsToEnd(anchor, (issuer, issued) => {
    const allowsDepth = issuer.maxDepth >= issued.maxDepth + 1;
    return allowsDepth && issuer.canIssue && issuer.serves(peer) && !issuer.nameConstraints && !issuer.hasUnknownLimits;
  });
}

/**
 * Gives the settings without what is out of date in `ca`, and without what hangs from that alone. The result is the
 * same object until that changes.
 */
export function currentSettings(settings: TlsSettings): TlsSettings {
  const ca = anchorsOf(settings).filter((it) => isInDate(it) && leadsToEnd(it, isInDate)).map(({ pem }) => pem);
  if (ca.length === settings.ca.length) return settings;
  const last = narrowed.get(settings);
  if (last?.ca.length === ca.length && last.ca.every((pem, i) => pem === ca[i])) return last;
  const current = { ...settings, ca, hasOutdatedCa: true };
  narrowed.set(settings, current);
  return current;
}

/** Finds this very certificate in `ca`. */
export function findCopy({ der }: CertificateFields, anchors: Anchor[]): Anchor | undefined {
  return anchors.find((it) => it.der.length === der.length && it.der.every((byte, i) => byte === der[i]));
}

/** Says why a server's certificate leads to nothing that these current settings trust. */
export function distrustOf(settings: TlsSettings): string {
  const causes = ["the server may have left an intermediate certificate out of its chain"];
  if (settings.hasOutdatedCa) causes.unshift("a certificate in tls.ca has expired or is not yet valid");
  if (anchorsOf(settings).some(({ canIssue }) => !canIssue)) {
    causes.unshift("a certificate in tls.ca is not an authority's");
  }
  return "the certificate is not from a trusted authority, so give tls.ca its issuer or pin it with tls.fingerprint " +
    `(${causes.join("; ")})`;
}
