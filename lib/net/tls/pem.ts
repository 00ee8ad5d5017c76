import { elementAt, within } from "./der.ts";

/**
 * PEM as text or as the bytes of a file, alone or in an array.
 *
 * @category TLS and proxies
 */
export type Pem = string | Uint8Array | ArrayBuffer | readonly (string | Uint8Array | ArrayBuffer)[];

const SEQUENCE = 0x30;

type Label = "CERTIFICATE" | "PRIVATE KEY";

/** The blocks of a combined file that an option may pass over. Node and curl pass over a revocation list too. */
const BYSTANDER = /(?:CERTIFICATE|KEY|PARAMETERS|REQUEST|CRL)$/;

/** The two fields with which OpenSSL's traditional format starts an encrypted key (RFC 1421, section 4.6.1). */
const ENCRYPTION = /^\s*Proc-Type:\s*4,ENCRYPTED\s*DEK-Info:\s*([\w-]+,(?:[\dA-F]{16}){1,2})/;

/**
 * Gives each block of one kind in the option `tls.${name}`, and refuses a block that would be lost.
 *
 * The blocks come in the strict form of RFC 7468, section 3, since the runtimes differ in what else they read: a byte
 * order mark, indentation, a key before a certificate. No error quotes the value, which may be a key.
 */
export function pemBlocks(name: string, pem: Pem, label: Label): string[] {
  const refusal = (reason: string) => new TypeError(`Cannot use tls.${name}: ${reason}`);
  return [pem].flat().flatMap((file) => {
    if (typeof Object(file).then === "function") throw refusal("it is a promise, so await it");
    const isBytes = ArrayBuffer.isView(file) || file instanceof ArrayBuffer;
    const text = isBytes ? new TextDecoder().decode(file) : typeof file === "string" ? file : "";
    const parts = text.split("-----BEGIN ").slice(1);
    const labels = parts.map((part) => part.match(/^[A-Z\d #]{1,40}(?=-----)/)?.[0]);
    const blocks = parts.flatMap((part, i) => {
      const found = labels[i];
      if (!found?.endsWith(label)) return [];
      const end = part.indexOf(`-----END ${found}-----`);
      if (end < 0) throw refusal(`a ${label.toLowerCase()} in it has no END line`);
      return strictBlock(found, part.slice(`${found}-----`.length, end));
    });
    if (blocks.length === 0) {
      const instead = labels[0] ? `but found a block of the kind ${labels[0]}` : "and not a path, DER or PKCS #12";
      throw refusal(`expected the text of a ${label.toLowerCase()} in PEM, ${instead}`);
    }
    if (labels.includes(undefined) || text.split("-----END ").length - 1 > parts.length) {
      throw refusal("the BEGIN line of a block in it is damaged or missing");
    }
    const dropped = label === "CERTIFICATE" && labels.find((found) => !BYSTANDER.test(found!));
    if (dropped) throw refusal(`its block of the kind ${dropped} would have no effect, so take that out or convert it`);
    return blocks;
  });
}

/** Tells whether a key from {@linkcode pemBlocks} needs a passphrase. */
export function isEncrypted(key: string): boolean {
  return /^-----BEGIN ENCRYPTED |,ENCRYPTED\n/.test(key);
}

/** Gives what all forms of one unencrypted key share: the modulus of an RSA key, or else the secret number. */
export function keyNumberOf(key: string): string {
  try {
    let body = elementAt(derOf(key));
    // PKCS #8 wraps the traditional form in its third field (RFC 5958, section 2).
    if (key.startsWith("-----BEGIN PRIVATE ")) body = elementAt(within(body)[2].content);
    return (body.tag === SEQUENCE ? within(body)[1] : body).content.join();
  } catch {
    // A damaged block equals no other.
    return key;
  }
}

/** Gives the bytes of a block from {@linkcode pemBlocks}. */
export function derOf(block: string): Uint8Array {
  return Uint8Array.from(atob(block.replace(/-----.*-----|.*:.*/g, "")), (char) => char.charCodeAt(0));
}

/** Makes a block of bytes. */
export function blockOf(label: string, der: Uint8Array): string {
  return strictBlock(label, btoa(Array.from(der, (byte) => String.fromCharCode(byte)).join("")));
}

function strictBlock(label: string, body: string): string {
  // A variable of the environment often spells its line ends out.
  const text = body.replace(/\\[rn]/g, "\n");
  const [fields = "", cipher] = text.match(ENCRYPTION) ?? [];
  const head = cipher ? `Proc-Type: 4,ENCRYPTED\nDEK-Info: ${cipher}\n\n` : "";
  const lines = text.slice(fields.length).replace(/\s/g, "").replace(/.{1,64}/g, "$&\n");
  return `-----BEGIN ${label}-----\n${head}${lines}-----END ${label}-----\n`;
}
