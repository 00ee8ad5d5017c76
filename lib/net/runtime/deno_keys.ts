// Deno has the ciphers of these keys, but does not read the keys: PKCS #8 under Triple DES, which is what `openssl req`
// of OpenSSL 3.0 writes, and in older versions the traditional format.
import { Buffer } from "node:buffer";
import { createDecipheriv, createHash, getCiphers, type KeyObject, pbkdf2Sync } from "node:crypto";
import { elementAt, within } from "../tls/der.ts";
import { blockOf, derOf } from "../tls/pem.ts";
import { needsNewerDeno } from "./tls_versions.ts";

const [PBKDF2, HMAC_SHA256, TRIPLE_DES] = ["2a864886f70d01050c", "2a864886f70d0209", "2a864886f70d0307"];
const KEY_SIZES: Record<string, number> = { "AES-128-CBC": 16, "AES-256-CBC": 32, "DES-EDE3-CBC": 24 };

/** Decrypts an encrypted key of those two kinds, and gives any other as it is. */
export function decryptInDeno(pem: string, passphrase: string): string {
  const [, label, cipher, iv] = pem.match(/^-----BEGIN (.+)-----\n.*\nDEK-Info: (.+),(.+)/) ?? [];
  if (!label) return fromPkcs8(derOf(pem), passphrase) ?? pem;
  return cipher in KEY_SIZES ? blockOf(label, fromTraditional(derOf(pem), passphrase, cipher, iv)) : pem;
}

/** Tells whether this is Deno and an RSA key under 2,048 bits, which some versions take and then fail each handshake. */
export function isTooShortForDeno(key: KeyObject): boolean {
  return "Deno" in globalThis && key.asymmetricKeyType === "rsa" && key.asymmetricKeyDetails!.modulusLength! < 2048;
}

/** RFC 8018, appendix A.2 and A.4. */
function fromPkcs8(der: Uint8Array, passphrase: string): string | undefined {
  const [algorithm, { content: data }] = within(elementAt(der));
  const [[kdf, parameters], [cipher, iv]] = within(within(algorithm)[1]).map(within);
  if (hexOf(kdf.content) !== PBKDF2 || hexOf(cipher.content) !== TRIPLE_DES) return undefined;
  const [salt, rounds, ...rest] = within(parameters);
  const digest = rest.some(({ content }) => hexOf(content).includes(HMAC_SHA256)) ? "sha256" : "sha1";
  const key = pbkdf2Sync(passphrase, salt.content, parseInt(hexOf(rounds.content), 16), 24, digest);
  return blockOf("PRIVATE KEY", decipher("DES-EDE3-CBC", key, iv.content, data));
}

/** The key is that of OpenSSL's `EVP_BytesToKey`, with MD5 and one round. */
function fromTraditional(data: Uint8Array, passphrase: string, cipher: string, digits: string): Uint8Array {
  const iv = Buffer.from(digits, "hex");
  const after = (last: Uint8Array) =>
    createHash("md5").update(last).update(passphrase).update(iv.subarray(0, 8)).digest();
  const first = after(new Uint8Array());
  return decipher(cipher, Buffer.concat([first, after(first)], KEY_SIZES[cipher]), iv, data);
}

function decipher(cipher: string, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const name = cipher.toLowerCase();
  if (!getCiphers().includes(name)) throw needsNewerDeno(`a tls.key under ${cipher}`);
  const stream = createDecipheriv(name, key, iv);
  return Buffer.concat([stream.update(data), stream.final()]);
}

function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}
