/** A version of TLS. The older ones are deprecated (RFC 8996), and never used. */ export type TlsVersion = "TLSv1.2" | "TLSv1.3";
/** What either end may restrict its handshakes to. */ export interface TlsOptions {
  /** The oldest version to accept. Default `"TLSv1.2"`. */ minVersion?: TlsVersion;
  /** The newest version to accept. Default `"TLSv1.3"`. */ maxVersion?: TlsVersion;
  /** The cipher suites, as an OpenSSL list. Deno cannot choose them, and Bun only those of TLS 1.2. */ ciphers?: string;
}
/** How a client checks a server, and proves itself. The server is always verified. */ export interface ClientTlsOptions extends TlsOptions {
  /** Certificates in PEM to trust besides the runtime's own. */ ca?: string | readonly string[];
  /** The name to send by SNI and to expect in the certificate. Default: the host name. */ serverName?: string;
  /** The SHA-256 digest in hex of the one certificate to accept, whatever its issuer, names and dates. */ fingerprint?: string;
  /** The certificate chain in PEM to show a server that asks for one. */ cert?: string;
  /** The private key of `cert`, in PEM. */ key?: string;
}
/** What a server proves itself with, and how it checks its clients. */ export interface ServerTlsOptions extends TlsOptions {
  /** The certificate chain, in PEM. */ cert: string;
  /** The private key, in PEM. */ key: string;
  /** Refuses each client that has no certificate from `ca`. Default false. */ requestCert?: boolean;
  /** The only certificates, in PEM, that `requestCert` trusts. */ ca?: string | readonly string[];
}
