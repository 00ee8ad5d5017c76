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
const nameOf = (commonName) => sequence(der(0x31, sequence(oid("550403"), der(0x0c, commonName))));
const daysFromNow = (days) =>
  der(0x17, new Date(Date.now() + days * 86_400_000).toISOString().replace(/^20|\.\d+|[-:T]/g, ""));

const ECDSA_WITH_SHA256 = sequence(oid("2a8648ce3d040302"));
const IS_AUTHORITY = sequence(oid("551d13"), raw("0101ff"), der(0x04, sequence(raw("0101ff"))));
const SERVER_NAMES = sequence(oid("551d11"), der(0x04, sequence(der(0x82, "wirekit.test"), der(0x87, [127, 0, 0, 1]))));

function issue(serial, subject, publicKey, authorityKey, extension) {
  const content = sequence(
    der(0xa0, der(0x02, [2])),
    der(0x02, [serial]),
    ECDSA_WITH_SHA256,
    nameOf("wirekit test authority"),
    sequence(daysFromNow(-1), daysFromNow(2)),
    nameOf(subject),
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(extension)),
  );
  const certificate = sequence(content, ECDSA_WITH_SHA256, der(0x03, [0], sign("sha256", content, authorityKey)));
  return `-----BEGIN CERTIFICATE-----\n${
    certificate.toString("base64").replace(/.{1,64}/g, "$&\n")
  }-----END CERTIFICATE-----\n`;
}

const [authority, server] = [1, 2].map(() => generateKeyPairSync("ec", { namedCurve: "P-256" }));

/** An authority, and a certificate from it for `wirekit.test` and 127.0.0.1, with its key. */
export const CERTIFICATES = {
  ca: issue(1, "wirekit test authority", authority.publicKey, authority.privateKey, IS_AUTHORITY),
  cert: issue(2, "wirekit test server", server.publicKey, authority.privateKey, SERVER_NAMES),
  key: server.privateKey.export({ type: "pkcs8", format: "pem" }),
};
