// The certificates that most tests of TLS share.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { chain, IS_AUTHORITY, IS_LEAF, issue, SERVER_NAMES } from "./issuing.ts";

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
