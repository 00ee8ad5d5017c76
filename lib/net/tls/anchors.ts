// A runtime takes what it is given in `ca` on trust, whatever its dates. So it is given only what is in date.
import { credentialsOf } from "./credentials.ts";
import type { TlsSettings } from "./options.ts";
import { derOf } from "./pem.ts";
import { type CertificateFields, fieldsOf, isInDate } from "./x509.ts";

/** A certificate of `ca`. */
export interface Anchor extends CertificateFields {
  readonly pem: string;
}

const parsedAnchors = new WeakMap<string[], Anchor[]>();
const narrowed = new WeakMap<TlsSettings, TlsSettings>();

/** Reads `ca`, once for all handshakes, or throws a `TypeError`. */
export function anchorsOf(settings: TlsSettings): Anchor[] {
  const { ca } = settings;
  if (!parsedAnchors.has(ca)) {
    const pems = credentialsOf({ ...settings, cert: undefined }).ca;
    parsedAnchors.set(ca, pems.map((pem) => ({ ...fieldsOf(derOf(pem)), pem })));
  }
  return parsedAnchors.get(ca)!;
}

/** Gives the settings without what is out of date in `ca`, as one and the same object until that changes. */
export function currentSettings(settings: TlsSettings): TlsSettings {
  const ca = anchorsOf(settings).filter(isInDate).map(({ pem }) => pem);
  if (ca.length === settings.ca.length) return settings;
  const last = narrowed.get(settings);
  if (last?.ca.length === ca.length && last.ca.every((pem, i) => pem === ca[i])) return last;
  const current = { ...settings, ca, hasOutdatedCa: true };
  narrowed.set(settings, current);
  return current;
}

/** Tells whether `ca` holds this very certificate. */
export function isAnchor({ der }: CertificateFields, anchors: Anchor[]): boolean {
  return anchors.some((it) => it.der.length === der.length && it.der.every((byte, i) => byte === der[i]));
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
