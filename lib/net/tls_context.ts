import { constants, createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import process from "node:process";
import tls from "node:tls";
import type { TlsSettings } from "./tls_options.ts";

/**
 * Gives `build` what both ends pass to `node:tls`, and turns what it refuses into a `TypeError`.
 *
 * The certificates and the key are parsed here first, since Deno finds fault with them only at each handshake.
 */
export function withContextOptions<T>(settings: TlsSettings, build: (options: tls.SecureContextOptions) => T): T {
  const { ca, cert, key, minVersion, maxVersion, ciphers } = settings;
  for (const certificate of ca) parsed("tls.ca", () => new X509Certificate(certificate));
  if (cert && key) {
    const certificate = parsed("tls.cert", () => new X509Certificate(cert));
    if (!certificate.checkPrivateKey(parsed("tls.key", () => createPrivateKey(key)))) {
      throw new TypeError("Cannot use tls.key: it is not the key of the first certificate in tls.cert");
    }
  }
  // A second handshake costs a server dearly, and could replace the certificate that was checked.
  const secureOptions = constants.SSL_OP_NO_RENEGOTIATION;
  return parsed("the TLS options", () => build({ cert, key, minVersion, maxVersion, ciphers, secureOptions }));
}

const clientContexts = new WeakMap<TlsSettings, tls.SecureContext>();

/** Gives the context that all connections with these settings share. */
export function clientContext(settings: TlsSettings): tls.SecureContext {
  let context = clientContexts.get(settings);
  if (!context) {
    context = withContextOptions(settings, tls.createSecureContext);
    // The option `ca` would replace the runtime's roots, and to list those takes Deno a permission.
    const added = settings.ca.length > 0 ? [...settings.ca, ...extraRoots()] : [];
    for (const certificate of added) context.context.addCACert(certificate);
    clientContexts.set(settings, context);
  }
  return context;
}

/** Node 20 forgets these once a certificate is added. */
function extraRoots(): string[] {
  const path = "getCACertificates" in tls ? undefined : process.env.NODE_EXTRA_CA_CERTS;
  try {
    return path ? [readFileSync(path, "latin1")] : [];
  } catch {
    // Node has warned of the file at its start, and goes on without it.
    return [];
  }
}

function parsed<T>(what: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    throw new TypeError(`Cannot use ${what}: ${(cause as Error).message}`, { cause });
  }
}
