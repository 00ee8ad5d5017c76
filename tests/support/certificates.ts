// X.509 certificates (RFC 5280) made on the spot, so that the tests need neither openssl nor a committed key.
import { Buffer } from "node:buffer";
import { createHash, generateKeyPairSync, sign } from "node:crypto";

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
const IS_AUTHORITY = sequence(oid("551d13"), raw("0101ff"), der(0x04, sequence(raw("0101ff"))));
const IS_LEAF = sequence(oid("551d13"), der(0x04, sequence()));
const SERVER_NAMES = sequence(oid("551d11"), der(0x04, sequence(der(0x82, "wirekit.test"), der(0x87, [127, 0, 0, 1]))));

let serial = 0;

/** Makes a key and its certificate, which without an `issuer` signs itself, and without `extensions` is of version 1. */
function issue(subject, extensions, { issuer, lastDay = 2 } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const key = privateKey.export({ type: "pkcs8", format: "pem" });
  const name = nameOf(typeof subject === "string" ? [["CN", subject]] : subject);
  const content = sequence(
    extensions ? der(0xa0, der(0x02, [2])) : [],
    der(0x02, [++serial]),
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

const issuer = issue("wirekit test authority", [IS_AUTHORITY]);
const stranger = issue("another authority", [IS_AUTHORITY]);

/** An authority, and a certificate from it for `wirekit.test` and 127.0.0.1, with its key. */
export const CERTIFICATES = { ca: issuer.pem.cert, ...issue("wirekit test server", [SERVER_NAMES], { issuer }).pem };

/** A client's certificate from that authority, whose name needs an escape. */
export const CLIENT =
  issue([["O", "Acme, Inc"], ["OU", "a"], ["OU", "b"], ["CN", "sensor 7"]], [IS_LEAF], { issuer }).pem;

/** One from that authority that has expired. */
export const EXPIRED = issue("expired", [SERVER_NAMES], { issuer, lastDay: -1 }).pem;

/** Another authority, and a certificate from it for the same names. */
export const FOREIGN = { ca: stranger.pem.cert, ...issue("foreign", [SERVER_NAMES], { issuer: stranger }).pem };

/** As `openssl req -x509` makes them: its own authority, and named `wirekit.test` by its subject alone. */
export const SELF_SIGNED = issue("wirekit.test", [IS_AUTHORITY]).pem;

/** Self-signed and of version 1, as `openssl x509 -req -signkey` makes them. */
export const VERSION_1 = issue("wirekit.test").pem;

const namesake = issue("wirekit test authority", [IS_AUTHORITY]);
const hidden = issue("middle", null, { issuer: namesake });
const chain = (leaf, ...rest) => ({ ...leaf.pem, cert: [leaf, ...rest].map(({ pem }) => pem.cert).join("") });
const under = (parent, ...rest) => chain(issue("wirekit.test", [SERVER_NAMES], { issuer: parent }), ...rest);
const through = (parent) => under(parent, parent);

/** A chain from the authority of `CERTIFICATES` through an intermediate one. */
export const CHAINED = through(issue("intermediate", [IS_AUTHORITY], { issuer }));

/** Chains for `wirekit.test` that name the authority of `CERTIFICATES`, which has not vouched for them. */
export const FORGED = {
  "version 3": under(namesake),
  "version 1": chain(issue("wirekit.test", null, { issuer: namesake })),
  "version 1, expired": chain(issue("wirekit.test", null, { issuer, lastDay: -1 })),
  "through version 1": through(issue("middle", null, { issuer: namesake })),
  "through a genuine version 1": through(issue("middle", null, { issuer })),
  "beside a stray version 1": under(namesake, issue("stray")),
  "through version 1, behind a stray": under(hidden, issue("stray", [IS_AUTHORITY]), hidden),
  "with a root of version 1": through(issue("wirekit test authority")),
  "expired, beside a stray version 1": chain(
    issue("wirekit.test", [SERVER_NAMES], { issuer, lastDay: -1 }),
    issue("stray"),
  ),
  "an authority itself": chain(issue("wirekit.test", [IS_AUTHORITY, SERVER_NAMES], { issuer: namesake })),
};

/** The SHA-256 digest of a certificate, in hex. */
export const fingerprintOf = ({ cert }) =>
  createHash("sha256").update(Buffer.from(cert.replace(/-----.*-----/g, ""), "base64")).digest("hex");
