/**
 * The certificate that the other end proved itself with.
 *
 * @category TLS and proxies
 */
export interface PeerCertificate {
  /** The distinguished name of its holder, such as `CN=sensor 7,O=Acme\, Inc,C=DE`. */
  readonly subject: string;
  /** The distinguished name of who signed it. */
  readonly issuer: string;
  /** Its other names, such as `DNS:example.com, IP Address:192.0.2.1`; empty if it has none. */
  readonly subjectAltName: string;
  /** The number that its issuer gave it, in lower-case hex without leading zeros. */
  readonly serialNumber: string;
  /** When it starts to be valid. */
  readonly validFrom: Date;
  /** When it expires. */
  readonly validTo: Date;
  /** Its SHA-256 digest in lower-case hex, without colons. */
  readonly fingerprint: string;
  /** The whole certificate, in DER. */
  readonly raw: Uint8Array;
}

/**
 * What a TLS handshake agreed on.
 *
 * @category TLS and proxies
 */
export interface TlsInfo {
  /** The version, such as `"TLSv1.3"`. */
  readonly protocol: string;
  /** The cipher suite, as OpenSSL names it. */
  readonly cipher: string;
  /** The host name that the client asked for by SNI, in lower case, or `null`. Only a user's own transport omits it. */
  readonly serverName?: string | null;
  /** The other end's certificate, or `null` for a client that was not asked for one. */
  readonly peerCertificate: PeerCertificate | null;
}
