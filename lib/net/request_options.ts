import { type ClientTlsOptions, clientTlsSettings } from "./tls/options.ts";

/** The options that say how a connection is made, as a client or a request may carry them. */
interface Given {
  tls?: object;
  proxy?: unknown;
  socketPath?: unknown;
  fingerprint?: unknown;
  minVersion?: unknown;
}

/**
 * Makes the check of one request's options against the options of its client, which must be valid.
 *
 * A request travels over the client's connections, so it cannot have a `tls` or a `proxy` of its own. It may repeat the
 * client's, since programs pass one object to both.
 */
export function requestOptionsCheck(
  client: { tls?: ClientTlsOptions; proxy?: unknown; socketPath?: string },
): (options: object | null | undefined) => void {
  const ownTls = clientTlsSettings(client.tls);
  const ownValues = { ...client.tls };
  const ownPath = client.socketPath;
  const ownProxy = proxyIdOf(client.proxy);
  // Reading certificates is slow, and a program that repeats its options repeats the very same values.
  const isOwnTls = (tls: object) => hasSameValues(tls, ownValues) || tlsIdOf(tls) === JSON.stringify(ownTls);
  return (options) => {
    if (!options) return;
    const { tls, proxy, socketPath, fingerprint, minVersion } = options as Given;
    if (tls && !isOwnTls(tls)) throw differs("tls", "tls");
    if (proxy != null && proxyIdOf(proxy) !== ownProxy) throw differs("proxy", "proxy");
    if (socketPath && socketPath !== ownPath) throw differs("socketPath", "socketPath");
    // These two are in the wrong place, but a request that ignored them would be less secure than it was told to be.
    if (fingerprint && tlsIdOf({ fingerprint }) !== tlsIdOf({ fingerprint: ownTls.fingerprint })) {
      throw differs("fingerprint", "tls");
    }
    if (minVersion === "TLSv1.3" && ownTls.minVersion !== minVersion) throw differs("minVersion", "tls");
  };
}

function hasSameValues(given: object, own: object): boolean {
  // Any other object may inherit values that its keys do not show.
  if (Object.getPrototypeOf(given) !== Object.prototype) return false;
  return Object.keys({ ...given, ...own }).every((name) => Reflect.get(given, name) === Reflect.get(own, name));
}

/** Gives the same text for options that mean the same, such as a certificate as text and as bytes. */
function tlsIdOf(tls: unknown): string | undefined {
  try {
    return JSON.stringify(clientTlsSettings(tls as ClientTlsOptions));
  } catch {
    // No client has options that are not valid.
    return undefined;
  }
}

/** Gives the same value for a URL in any spelling, and for each way to say that there is no proxy. */
function proxyIdOf(proxy: unknown): unknown {
  const isUrl = proxy instanceof URL || typeof proxy === "string" && URL.canParse(proxy);
  return isUrl ? new URL(proxy).href : proxy || undefined;
}

function differs(name: string, option: string): TypeError {
  return new TypeError(
    `Cannot give one request a ${name} that differs from its client's: pass it to new HttpClient({ ${option} })`,
  );
}
