import { Buffer } from "node:buffer";
import { createPrivateKey, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";
import { decryptInDeno, isTooShortForDeno } from "../runtime/deno_keys.ts";
import { hasTrailer } from "./der.ts";
import { reasonOf, SHORT_KEY } from "./failure.ts";
import type { TlsSettings } from "./options.ts";
import { blockOf, derOf, isEncrypted } from "./pem.ts";
import { type CertificateFields, fieldsOf, isInDate } from "./x509.ts";

/** Certificates and a key, in the one form that every runtime reads whole. */
export interface Credentials {
  ca: string[];
  cert?: string;
  /** Not encrypted. */
  key?: string;
}

/** Parses the certificates and the key, since Deno passes over a damaged one, or fails only at each handshake. */
export function credentialsOf(settings: TlsSettings): Credentials {
  const { key, passphrase } = settings;
  const ca = certificatesOf("tls.ca", settings.ca);
  if (!settings.cert || !key) return { ca };
  const cert = certificatesOf("tls.cert", settings.cert);
  const plain = isEncrypted(key) ? decrypted(key, passphrase!) : key;
  const ownKey = parsed("tls.key", () => createPrivateKey(plain), "it is damaged or of an unknown kind");
  if (isTooShortForDeno(ownKey)) throw new TypeError(`Cannot use tls.key: ${SHORT_KEY}`);
  if (!parsed("tls.key", () => isKeyOf(cert[0], ownKey))) {
    throw new TypeError("Cannot use tls.key: it is not the key of the first certificate in tls.cert");
  }
  return { ca, cert: cert.join(""), key: plain };
}

/** Reads the first certificate of a chain. */
export function ownCertificateOf(chain: string[]): CertificateFields {
  return fieldsOf(derOf(certificatesOf("tls.cert", chain)[0]));
}

/** Refuses a chain whose own certificate is out of date. */
export function checkInDate(chain: string[]): void {
  const own = ownCertificateOf(chain);
  if (isInDate(own)) return;
  throw new TypeError(`Cannot use tls.cert: it ${own.validFrom > Date.now() ? "is not yet valid" : "has expired"}`);
}

/** Gives what `parse` makes, and turns its failure into a `TypeError` about `what`, unless it is one of ours. */
export function parsed<T>(what: string, parse: () => T, reason?: string): T {
  try {
    return parse();
  } catch (cause) {
    if (cause instanceof TypeError && cause.message.startsWith("Cannot use ")) throw cause;
    throw new TypeError(`Cannot use ${what}: ${reason ?? reasonOf(cause as Error)}`, { cause });
  }
}

/** Tells whether the runtime reads OpenSSL's `TRUSTED CERTIFICATE`, which says what a certificate is trusted for. */
export function readsTrustSettings(): boolean {
  return !("Deno" in globalThis || "Bun" in globalThis);
}

/** Deno and Bun pass over a block under another label than `CERTIFICATE` without a word. */
function certificatesOf(what: string, blocks: string[]): string[] {
  return blocks.map((block, i) => {
    const which = `its certificate ${i + 1}`;
    const check = <T>(parse: () => T) => parsed(what, parse, `${which} is damaged`);
    const der = check(() => derOf(block));
    const isPlain = !check(() => fieldsOf(der) && hasTrailer(der));
    if (!isPlain && !readsTrustSettings()) {
      throw new TypeError(
        `Cannot use ${what}: ${which} has trust settings, which only Node reads and \`openssl x509\` takes off`,
      );
    }
    const readable = isPlain ? blockOf("CERTIFICATE", der) : block;
    check(() => new X509Certificate(readable));
    return readable;
  });
}

function decrypted(key: string, passphrase: string): string {
  const open = () => {
    const plain = "Deno" in globalThis ? decryptInDeno(key, passphrase) : key;
    return createPrivateKey(isEncrypted(plain) ? { key: plain, passphrase } : plain).export({
      type: "pkcs8",
      format: "pem",
    }).toString();
  };
  const reason = "tls.passphrase is wrong, or the runtime lacks its cipher, which `openssl pkey -aes256` replaces";
  return parsed("tls.key", open, reason);
}

function isKeyOf(pem: string, key: KeyObject): boolean {
  const certificate = new X509Certificate(pem);
  // Deno 2.5 lacks `checkPrivateKey`. A JWK, unlike DER, has one spelling for each key.
  try {
    return certificate.checkPrivateKey(key);
  } catch {
    // Nor does it read this kind from a certificate, where it too has one spelling.
    if (key.asymmetricKeyType === "ed25519") {
      return Buffer.from(derOf(pem)).includes(createPublicKey(key).export({ type: "spki", format: "der" }));
    }
    const [own, certified] = [createPublicKey(key), certificate.publicKey].map((it) => it.export({ format: "jwk" }));
    return JSON.stringify(own) === JSON.stringify(certified);
  }
}
