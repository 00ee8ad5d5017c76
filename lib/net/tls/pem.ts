type Label = "CERTIFICATE" | "PRIVATE KEY";

/**
 * Gives each block of one kind in the option `tls.${name}`, which is PEM as text or as the bytes of a file.
 *
 * The blocks come in the strict form of RFC 7468, section 3, since the runtimes differ in what else they read: a byte
 * order mark, indentation, a key before a certificate. No error quotes the value, which may be a key.
 */
export function pemBlocks(name: string, value: string | Uint8Array, label: Label): string[] {
  const refusal = (reason: string) => new TypeError(`Cannot use tls.${name}: ${reason}`);
  const text = value instanceof Uint8Array ? new TextDecoder().decode(value) : value;
  const blocks = [], otherLabels = [];
  for (const part of typeof text === "string" ? text.split("-----BEGIN ").slice(1) : []) {
    const found = part.match(/^[A-Z\d ]{1,40}(?=-----)/)?.[0];
    if (!found?.endsWith(label)) {
      otherLabels.push(found);
      continue;
    }
    const end = part.indexOf(`-----END ${found}-----`);
    if (end < 0) throw refusal(`a ${label.toLowerCase()} in it has no END line`);
    const body = part.slice(`${found}-----`.length, end);
    if (found.startsWith("ENCRYPTED") || body.includes(",ENCRYPTED")) {
      throw refusal("it is encrypted, so decrypt it first, as with `openssl pkey`");
    }
    // A variable of the environment often spells its line ends out.
    const lines = body.replace(/\s|\\[rn]/g, "").replace(/.{1,64}/g, "$&\n");
    blocks.push(`-----BEGIN ${found}-----\n${lines}-----END ${found}-----\n`);
  }
  if (blocks.length > 0) return blocks;
  const instead = otherLabels[0]
    ? `but found a block of the kind ${otherLabels[0]}`
    : "and not a path, DER or PKCS #12";
  throw refusal(`expected the text of a ${label.toLowerCase()} in PEM, ${instead}`);
}
