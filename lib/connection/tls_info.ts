/** The certificate that the other end proved itself with. */
export interface PeerCertificate {
  /** The distinguished name of its holder. */
  readonly subject: string;
  /** Its SHA-256 digest in hex. */
  readonly fingerprint: string;
}

/** What a TLS handshake agreed on. */
export interface TlsInfo {
  /** The version, such as `"TLSv1.3"`. */
  readonly protocol: string;
  /** The name of the cipher suite. */
  readonly cipher: string;
  /** The other end's certificate, or `null` for a client that was not asked for one. */
  readonly peerCertificate: PeerCertificate | null;
}
