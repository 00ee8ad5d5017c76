// X.509 certificates (RFC 5280) made on the spot, so that the tests need neither openssl nor a committed key.
import { Buffer } from "node:buffer";
import { generateKeyPairSync, sign } from "node:crypto";

const raw = (digits) => Buffer.from(digits, "hex");

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const size = body.length;
  return Buffer.concat([
    Buffer.from([tag, ...size < 128 ? [size] : size < 256 ? [0x81, size] : [0x82, size >> 8, size & 255]]),
    body,
  ]);
}

const sequence = (...parts) => der(0x30, ...parts);
const oid = (digits) => der(0x06, raw(digits));
const ATTRIBUTES = { CN: "550403", O: "55040a", OU: "55040b" };
const nameOf = (pairs) =>
  sequence(...pairs.map(([type, value]) => der(0x31, sequence(oid(ATTRIBUTES[type]), der(0x0c, value)))));
const daysFromNow = (days) =>
  der(0x17, new Date(Date.now() + days * 86_400_000).toISOString().replace(/^20|\.\d+|[-:T]/g, ""));

const ECDSA_WITH_SHA256 = sequence(oid("2a8648ce3d040302"));
export const IS_AUTHORITY = sequence(oid("551d13"), raw("0101ff"), der(0x04, sequence(raw("0101ff"))));

/** The extension of an authority that may have at most `length` others under it. */
export const authority = (length) =>
  sequence(oid("551d13"), raw("0101ff"), der(0x04, sequence(raw("0101ff"), der(0x02, [length]))));
export const IS_LAST_AUTHORITY = authority(0);

/** Text is a host, bytes are an address, and an object is one of `{ email }`, `{ uri }` and `{ directory }`. */
function generalName(name) {
  if (name.directory) return der(0xa4, nameOf(name.directory));
  if (name.email || name.uri) return der(name.email ? 0x81 : 0x86, name.email ?? name.uri);
  return der(typeof name === "string" ? 0x82 : 0x87, name);
}

/** The extension that makes one subtree of names `"permitted"` or `"excluded"`. */
export const constraint = (kind, base) =>
  sequence(oid("551d1e"), der(0x04, sequence(der(kind === "permitted" ? 0xa0 : 0xa1, sequence(generalName(base))))));
export const ONLY_OTHER_NAMES = constraint("permitted", [10, 0, 0, 0, 255, 0, 0, 0]);
export const IS_LEAF = sequence(oid("551d13"), der(0x04, sequence()));

/** The extension that lists names. */
export const names = (...list) => sequence(oid("551d11"), der(0x04, sequence(...list.map(generalName))));

export const SERVER_NAMES = names("wirekit.test", [127, 0, 0, 1]);

const USAGES = { digitalSignature: "0780", keyCertSign: "0204", cRLSign: "0102" };
const PURPOSES = { serverAuth: "01", clientAuth: "02", codeSigning: "03" };

/** The extensions that allow a key one usage, and one purpose. */
export const usage = (name) => sequence(oid("551d0f"), raw("0101ff"), der(0x04, der(0x03, raw(USAGES[name]))));
export const purpose = (name) => sequence(oid("551d25"), der(0x04, sequence(oid(`2b060105050703${PURPOSES[name]}`))));

let serial = 0;

/** Makes a key and its certificate, which without an `issuer` signs itself, and without `extensions` is of version 1. */
export function issue(subject, extensions, { issuer, lastDay = 2 } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const key = privateKey.export({ type: "pkcs8", format: "pem" });
  const name = nameOf(typeof subject === "string" ? [["CN", subject]] : subject);
  const content = sequence(
    extensions ? der(0xa0, der(0x02, [2])) : [],
    der(0x02, ++serial < 128 ? [serial] : [1, serial >> 8, serial & 255]),
    ECDSA_WITH_SHA256,
    issuer?.name ?? name,
    sequence(daysFromNow(lastDay - 3), daysFromNow(lastDay)),
    name,
    publicKey.export({ type: "spki", format: "der" }),
    extensions ? der(0xa3, sequence(...extensions)) : [],
  );
  const signature = sign("sha256", content, issuer?.pem.key ?? key);
  const base64 = sequence(content, ECDSA_WITH_SHA256, der(0x03, [0], signature)).toString("base64");
  const cert = `-----BEGIN CERTIFICATE-----\n${base64.replace(/.{1,64}/g, "$&\n")}-----END CERTIFICATE-----\n`;
  return { name, pem: { cert, key } };
}

/** Gives a leaf's key with a chain of certificates. */
export const chain = (leaf, ...rest) => ({ ...leaf.pem, cert: [leaf, ...rest].map(({ pem }) => pem.cert).join("") });
