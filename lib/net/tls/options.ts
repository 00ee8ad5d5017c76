import { excerpt } from "../../header/syntax.ts";
import { checkOptions } from "../../internal/options.ts";
import { isEncrypted, keyNumberOf, type Pem, pemBlocks } from "./pem.ts";

export type { Pem };

/**
 * A version of TLS. The older ones are deprecated (RFC 8996), and never used.
 *
 * @category TLS and proxies
 */
export type TlsVersion = "TLSv1.2" | "TLSv1.3";

/**
 * What either end may restrict its handshakes to, and how it opens its key.
 *
 * @category TLS and proxies
 */
export interface TlsOptions {
  /** The oldest version to accept. Default `"TLSv1.2"`. */
  minVersion?: TlsVersion;
  /** The newest version to accept. Default `"TLSv1.3"`. */
  maxVersion?: TlsVersion;
  /** The cipher suites, as an OpenSSL list. Deno cannot choose them, and Bun only those of TLS 1.2. */
  ciphers?: string;
  /** What `key` is encrypted with, if it is. */
  passphrase?: string;
}

/**
 * How a client checks a server, and proves itself. The server is always verified.
 *
 * @category TLS and proxies
 */
export interface ClientTlsOptions extends TlsOptions {
  /** Certificates in PEM to trust besides the runtime's own. */
  ca?: Pem;
  /** The name to send by SNI and to expect in the certificate. Default: the host name. */
  serverName?: string;
  /** The SHA-256 digest in hex of the one certificate to accept, whatever its issuer, names and dates. */
  fingerprint?: string;
  /** The certificate chain in PEM to show a server that asks for one. */
  cert?: Pem;
  /** The private key of `cert`, in PEM. */
  key?: Pem;
}

/**
 * What a server proves itself with, and how it checks its clients.
 *
 * @category TLS and proxies
 */
export interface ServerTlsOptions extends TlsOptions {
  /** The certificate chain, in PEM. */
  cert: Pem;
  /** The private key, in PEM. */
  key: Pem;
  /** Further certificates. Each serves the host names in it, wildcards too; `cert` and `key` serve all other names. */
  certificates?: readonly { cert: Pem; key: Pem; passphrase?: string }[];
  /** Refuses each client that has no certificate from `ca`. Default false. */
  requestCert?: boolean;
  /** The only certificates, in PEM, that `requestCert` trusts. */
  ca?: Pem;
}

/** One entry of `certificates`, checked. */
interface Identity {
  readonly cert: string[];
  readonly key: string;
  readonly passphrase: string | undefined;
}

/** The options of either end, checked and in one form. */
export interface TlsSettings {
  readonly minVersion: TlsVersion;
  readonly maxVersion: TlsVersion;
  readonly ciphers?: string;
  /** One certificate each. */
  readonly ca: string[];
  /** Whether certificates have been left out of `ca` for their dates. */
  readonly hasOutdatedCa?: boolean;
  /** The chain, one certificate each. */
  readonly cert?: string[];
  readonly key?: string;
  readonly passphrase?: string;
  readonly certificates?: readonly Identity[];
  readonly serverName?: string;
  /** In lower case, without colons. */
  readonly fingerprint?: string;
  readonly requestCert?: boolean;
}

const SHARED_NAMES = ["ca", "cert", "key", "passphrase", "minVersion", "maxVersion", "ciphers"];
const NAMES = {
  client: [...SHARED_NAMES, "serverName", "fingerprint"],
  server: [...SHARED_NAMES, "requestCert", "certificates"],
};

/** A name or an IPv4 address; or an IPv6 address, which has two colons at least. */
const SERVER_NAME = /^(?:[\w.-]+|[\da-f]*:[\da-f]*:[\w.:%-]*)$/i;

type Side = keyof typeof NAMES;

/** The options that restrict a connection. `ca` is one of them, since in `node:tls` it replaces the public roots. */
const GUARDS = {
  client: ["ca", "fingerprint", "serverName", "minVersion", "ciphers"],
  server: ["cert", "requestCert", "minVersion", "ciphers"],
};

/** Refuses an option beside `tls` only if ignoring it would leave connections less secure than the caller asked. */
export function checkTlsPlacement(options: { tls?: object }, side: Side): void {
  const get = (holder: unknown, name: string): unknown => Reflect.get(Object(holder), name);
  const name = GUARDS[side].find((name) => get(options, name) && get(options.tls, name) === undefined);
  if (name) throw new TypeError(`Cannot use ${name} outside of tls: write { tls: { ${name} } }`);
  if (side === "client" || options.tls) return;
  // This server was given a certificate, and would speak in clear text.
  const holder = Object.keys(options).find((name) =>
    /^(?:ssl|https|tls)/.test(name) && get(get(options, name), "cert")
  );
  if (holder) throw new TypeError(`Cannot use ${holder} as an option: write { tls: { cert, key } }`);
}

/** Checks a client's options. */
export function clientTlsSettings(options: ClientTlsOptions | undefined): TlsSettings {
  const settings = settingsOf(options ??= {}, "client");
  if ((settings.cert === undefined) !== (settings.key === undefined)) {
    throw new TypeError("Cannot use only one of tls.cert and tls.key");
  }
  const { serverName, fingerprint } = options;
  if (serverName !== undefined && (typeof serverName !== "string" || !SERVER_NAME.test(serverName))) {
    throw invalid("serverName", serverName, "a host name in ASCII or an IP address, without a port");
  }
  return { ...settings, serverName, fingerprint: fingerprint === undefined ? undefined : digestOf(fingerprint) };
}

/** Checks a server's options. */
export function serverTlsSettings(options: ServerTlsOptions): TlsSettings {
  const settings = settingsOf(options, "server");
  const { requestCert = false } = options;
  if (!settings.cert || !settings.key) throw new TypeError("Cannot serve TLS without both tls.cert and tls.key");
  if (typeof requestCert !== "boolean") throw invalid("requestCert", requestCert, "true or false");
  if (requestCert && settings.ca.length === 0) {
    throw new TypeError("Cannot use tls.requestCert without tls.ca, which says whose certificates to accept");
  }
  const { certificates = [] } = options;
  if (!Array.isArray(certificates)) throw invalid("certificates", certificates, "an array of { cert, key }");
  return { ...settings, requestCert, certificates: Array.from(certificates, identityOf) };
}

/** Runs a check of `cert` and `key` for one entry of `certificates`, and makes its error name that entry. */
export function inCertificate<T>(index: number, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const message = error.message.replace(/\btls\.(?=(?:cert|key|passphrase)\b)/g, `tls.certificates[${index}].`);
    throw new TypeError(message, { cause: error.cause });
  }
}

function identityOf(entry: NonNullable<ServerTlsOptions["certificates"]>[number], index: number): Identity {
  const { cert, key, passphrase, ...rest } = entry ?? {};
  const [other] = Object.entries(rest).find(([, value]) => value !== undefined) ?? [];
  if (cert === undefined || key === undefined || other !== undefined) {
    const found = cert === undefined || key === undefined ? "" : `, but found ${excerpt(other!)}`;
    throw new TypeError(`Cannot use tls.certificates[${index}]: expected { cert, key }, with any passphrase${found}`);
  }
  const checked = inCertificate(index, () => settingsOf({ cert, key, passphrase }, "server"));
  return { cert: checked.cert!, key: checked.key!, passphrase };
}

/** Checks a server's settings with some replaced. What is not given stays, so that no renewal drops `requestCert`. */
export function updatedTlsSettings(settings: TlsSettings, changes: Partial<ServerTlsOptions>): TlsSettings {
  checkOptions(changes, "updateTls({ cert, key })");
  const given = Object.entries(changes ?? {}).filter(([, value]) => value !== undefined);
  if (given.length === 0) throw new TypeError("Cannot update TLS with no option: call updateTls({ cert, key })");
  return serverTlsSettings({ ...settings, ...Object.fromEntries(given) } as ServerTlsOptions);
}

function settingsOf(options: ClientTlsOptions | ServerTlsOptions, side: Side): TlsSettings {
  checkOptions(options, `it with { tls: { ${side === "client" ? "ca" : "cert, key"} } }`);
  const names = NAMES[side];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || names.includes(name)) continue;
    throw new TypeError(`Cannot use ${excerpt(name)} as a TLS option of a ${side}: expected ${names.join(", ")}`);
  }
  const { ca, cert, key, passphrase, ciphers } = options;
  const minVersion = versionOf("minVersion", options.minVersion ?? "TLSv1.2");
  const maxVersion = versionOf("maxVersion", options.maxVersion ?? "TLSv1.3");
  if (minVersion > maxVersion) throw new TypeError("Cannot use a tls.minVersion that is above tls.maxVersion");
  if (ciphers !== undefined) checkCiphers(ciphers);
  if (passphrase !== undefined && typeof passphrase !== "string") throw invalid("passphrase", passphrase, "a string");
  return {
    minVersion,
    maxVersion,
    ciphers,
    ca: pemBlocks("ca", ca ?? [], "CERTIFICATE"),
    cert: cert === undefined ? undefined : chainOf(cert),
    key: key === undefined ? undefined : keyOf(key, passphrase),
    passphrase,
  };
}

function chainOf(pem: Pem): string[] {
  const chain = pemBlocks("cert", pem, "CERTIFICATE");
  if (chain.length === 0) throw new TypeError("Cannot use tls.cert: it is an empty array");
  return chain;
}

/** A file may hold one key in several forms. Whether it is the right key is checked later, against the certificate. */
function keyOf(pem: Pem, passphrase: string | undefined): string {
  const blocks = pemBlocks("key", pem, "PRIVATE KEY");
  const plain = blocks.filter((block) => !isEncrypted(block));
  const count = plain.length > 1 ? new Set(plain.map(keyNumberOf)).size : Math.min(blocks.length, 1);
  if (count !== 1) throw new TypeError(`Cannot use tls.key: expected one private key, but found ${count}`);
  const key = plain[0] ?? blocks[0];
  if (isEncrypted(key) && passphrase === undefined) {
    throw new TypeError("Cannot use tls.key: it is encrypted, so give tls.passphrase");
  }
  return key;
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

/** Also takes the whole line that `openssl x509 -fingerprint` prints. */
function digestOf(fingerprint: string): string {
  const text = typeof fingerprint === "string" ? fingerprint.trim().toLowerCase() : "";
  const digits = text.replace(/^sha2?-?256 fingerprint=|:/g, "");
  if (/^[\da-f]{64}$/.test(digits)) return digits;
  throw invalid("fingerprint", fingerprint, "a SHA-256 digest of 64 hex digits");
}

function invalid(name: string, value: unknown, expected: string): TypeError {
  const shown = typeof value === "string" ? excerpt(value) : `this ${value === null ? "null" : typeof value}`;
  return new TypeError(`Cannot use ${shown} as tls.${name}: expected ${expected}`);
}
