import { excerpt } from "../header/syntax.ts";
import { checkOptions } from "../internal/options.ts";

/** A version of TLS. The older ones are deprecated (RFC 8996), and never used. */
export type TlsVersion = "TLSv1.2" | "TLSv1.3";

/** What either end may restrict its handshakes to. */
export interface TlsOptions {
  /** The oldest version to accept. Default `"TLSv1.2"`. */
  minVersion?: TlsVersion;
  /** The newest version to accept. Default `"TLSv1.3"`. */
  maxVersion?: TlsVersion;
  /** The cipher suites, as an OpenSSL list. Deno cannot choose them, and Bun only those of TLS 1.2. */
  ciphers?: string;
}

/** How a client checks a server, and proves itself. The server is always verified. */
export interface ClientTlsOptions extends TlsOptions {
  /** Certificates in PEM to trust besides the runtime's own. */
  ca?: string | readonly string[];
  /** The name to send by SNI and to expect in the certificate. Default: the host name. */
  serverName?: string;
  /** The SHA-256 digest in hex of the one certificate to accept, whatever its issuer, names and dates. */
  fingerprint?: string;
  /** The certificate chain in PEM to show a server that asks for one. */
  cert?: string;
  /** The private key of `cert`, in PEM. */
  key?: string;
}

/** What a server proves itself with, and how it checks its clients. */
export interface ServerTlsOptions extends TlsOptions {
  /** The certificate chain, in PEM. */
  cert: string;
  /** The private key, in PEM. */
  key: string;
  /** Refuses each client that has no certificate from `ca`. Default false. */
  requestCert?: boolean;
  /** The only certificates, in PEM, that `requestCert` trusts. */
  ca?: string | readonly string[];
}

/** The options of either end, checked and in one form. */
export interface TlsSettings {
  readonly minVersion: TlsVersion;
  readonly maxVersion: TlsVersion;
  readonly ciphers?: string;
  readonly ca: string[];
  readonly cert?: string;
  readonly key?: string;
  readonly serverName?: string;
  /** In lower case, without colons. */
  readonly fingerprint?: string;
  readonly requestCert?: boolean;
}

const SHARED_NAMES = ["ca", "cert", "key", "minVersion", "maxVersion", "ciphers"];

/** Checks a client's options. */
export function clientTlsSettings(options: ClientTlsOptions | undefined): TlsSettings {
  const settings = settingsOf(options ??= {}, "client", ["serverName", "fingerprint"]);
  if ((settings.cert === undefined) !== (settings.key === undefined)) {
    throw new TypeError("Cannot use only one of tls.cert and tls.key");
  }
  const { serverName, fingerprint } = options;
  if (serverName !== undefined && (typeof serverName !== "string" || !/^[\w.:%-]+$/.test(serverName))) {
    throw invalid("serverName", serverName, "a host name in ASCII, or an IP address");
  }
  return { ...settings, serverName, fingerprint: fingerprint === undefined ? undefined : digestOf(fingerprint) };
}

/** Checks a server's options. */
export function serverTlsSettings(options: ServerTlsOptions): TlsSettings {
  const settings = settingsOf(options, "server", ["requestCert"]);
  const { requestCert = false } = options;
  if (!settings.cert || !settings.key) throw new TypeError("Cannot serve TLS without both tls.cert and tls.key");
  if (typeof requestCert !== "boolean") throw invalid("requestCert", requestCert, "true or false");
  if (requestCert && settings.ca.length === 0) {
    throw new TypeError("Cannot use tls.requestCert without tls.ca, which says whose certificates to accept");
  }
  return { ...settings, requestCert };
}

function settingsOf(options: ClientTlsOptions | ServerTlsOptions, side: string, ownNames: string[]): TlsSettings {
  checkOptions(options, `it with { tls: { ${side === "client" ? "ca" : "cert, key"} } }`);
  const names = [...SHARED_NAMES, ...ownNames];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || names.includes(name)) continue;
    throw new TypeError(`Cannot use ${excerpt(name)} as a TLS option of a ${side}: expected ${names.join(", ")}`);
  }
  const { ca, cert, key, ciphers } = options;
  const minVersion = versionOf("minVersion", options.minVersion ?? "TLSv1.2");
  const maxVersion = versionOf("maxVersion", options.maxVersion ?? "TLSv1.3");
  if (minVersion > maxVersion) throw new TypeError("Cannot use a tls.minVersion that is above tls.maxVersion");
  if (ciphers !== undefined) checkCiphers(ciphers);
  return {
    minVersion,
    maxVersion,
    ciphers,
    ca: [ca ?? []].flat().map((certificate) => pemOf("ca", certificate, "CERTIFICATE")),
    cert: cert === undefined ? undefined : pemOf("cert", cert, "CERTIFICATE"),
    key: key === undefined ? undefined : pemOf("key", key, "PRIVATE KEY"),
  };
}

function versionOf(name: string, version: TlsVersion): TlsVersion {
  if (version === "TLSv1.2" || version === "TLSv1.3") return version;
  throw invalid(name, version, '"TLSv1.2" or "TLSv1.3"');
}

/** The `node:tls` of Deno and of Bun takes these lists without a word, and then ignores them. */
function checkCiphers(ciphers: string): void {
  if (typeof ciphers !== "string" || ciphers === "") throw invalid("ciphers", ciphers, "names joined by colons");
  if ("Deno" in globalThis) throw new TypeError("Cannot use tls.ciphers: Deno does not let a program choose them");
  if ("Bun" in globalThis && /\bTLS_(?:AES|CHACHA20)_/.test(ciphers)) {
    throw new TypeError("Cannot use suites of TLS 1.3 in tls.ciphers: Bun lets a program choose only those of TLS 1.2");
  }
}

/** Also takes the bytes of a file. The error leaves the value out, since it may be a key. */
function pemOf(name: string, value: string | Uint8Array, label: string): string {
  const text = value instanceof Uint8Array ? new TextDecoder().decode(value) : value;
  if (typeof text === "string" && text.includes(`${label}-----`)) return text;
  throw new TypeError(`Cannot use tls.${name}: expected the text of a ${label.toLowerCase()} in PEM`);
}

function digestOf(fingerprint: string): string {
  const digits = typeof fingerprint === "string" ? fingerprint.replaceAll(":", "").toLowerCase() : "";
  if (/^[\da-f]{64}$/.test(digits)) return digits;
  throw invalid("fingerprint", fingerprint, "a SHA-256 digest of 64 hex digits");
}

function invalid(name: string, value: unknown, expected: string): TypeError {
  const shown = typeof value === "string" ? excerpt(value) : `this ${value === null ? "null" : typeof value}`;
  return new TypeError(`Cannot use ${shown} as tls.${name}: expected ${expected}`);
}
