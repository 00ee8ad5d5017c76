import { ConnectionClosedError } from "../../errors.ts";
import { DENO_WITH_NODE_TLS } from "../runtime/tls_versions.ts";
import type { TlsSettings } from "./options.ts";

/** The reason for a certificate that leads to no trusted root. */
export const UNTRUSTED = "the certificate is not from a trusted authority";

/** The reason for a handshake that the other end gave up. */
export const PEER_LEFT = "the peer closed the connection";

/** The reason for a key that Deno, and Node from 24 on, will not use. */
export const SHORT_KEY = "an RSA key is too short for this runtime, which needs 2,048 bits";

/** What the runtimes, each in its own words, say of the failures that a mistake in setting up leads to. */
const PLAIN_REASONS: [RegExp, string][] = [
  [/wrong.version.number|http.request|https.proxy.request|InvalidContentType/i, "what the peer sent is not TLS"],
  [/alert.*protocol.?version|unsupported.protocol|Tls1\dNotOffered/i, "the two ends have no version of TLS in common"],
  [/peer.did.not.return.a.certificate|peer sent no certificates/i, "the client sent no certificate"],
  [/socket hang up|handshake eof|disconnected before secure TLS/i, PEER_LEFT],
  [/CERT_HAS_EXPIRED/, "the certificate has expired"],
  [
    /CaUsedAsEndEntity/,
    `the certificate is an authority's, and for a server to use that needs Deno ${DENO_WITH_NODE_TLS} or later`,
  ],
  [/\bee.key.too.small/i, SHORT_KEY],
  [/no.cipher.match/i, "tls.ciphers names no suite that the runtime has"],
  [
    /unable to (?:verify the first|get (?:local )?issuer) certificate|self.signed.cert|UnknownIssuer|VERIFY_LEAF_SIG/i,
    UNTRUSTED,
  ],
];

/** Gives the words of a TLS error, whose message may bury them in OpenSSL's codes and source paths. */
export function reasonOf(error: Error & { library?: string; reason?: string }): string {
  const reason = error.library && error.reason || error.message.replace(/^error:\w+:.*:OPENSSL_internal:/, "");
  return PLAIN_REASONS.find(([pattern]) => pattern.test(reason))?.[1] ?? reason;
}

/** Says why a client's certificate was refused, from OpenSSL's code for it. */
export function refusalOf(code: string, { hasOutdatedCa }: TlsSettings): string {
  // Deno gives one code for all three, and `openssl x509 -req` makes version 1 by default.
  const isVague = "Deno" in globalThis && code === "UNABLE_TO_VERIFY_LEAF_SIGNATURE";
  const hint = isVague ? ": it is not from tls.ca, is not meant for clients, or is of X.509 version 1" : "";
  const dates = hasOutdatedCa ? "; a certificate in tls.ca has expired or is not yet valid" : "";
  return `its certificate was refused (${code})${hint}${dates}`;
}

/** Describes a server that closed without a `close_notify`, after the handshake or during it. */
export function cutOff(isSecured: boolean): ConnectionClosedError {
  return new ConnectionClosedError(
    isSecured
      ? "The server closed without a TLS close_notify, so what it sent may be cut off"
      : "The server closed the connection during the TLS handshake",
  );
}
