import { excerpt } from "../header/syntax.ts";
import { checkRange } from "../internal/checks.ts";

/** Tells whether text is a host with an optional port, as a `Host` header holds (RFC 9110, section 7.2). */
export function isAuthority(text: string): boolean {
  return /^(?:\[[\w.:%~-]+\]|[\w.~%!$&'()*+,;=-]*)(?::\d*)?$/.test(text);
}

/** The parts of a request target that is a whole URL. */
export interface AbsoluteTarget {
  /** The scheme, in lower case. */
  readonly scheme: string;
  /** The host and port, unchecked and without any `user@` before them. */
  readonly authority: string;
  /** The rest as it was sent, from the path on. */
  readonly path: string;
}

/** Splits a request target, if it is a whole URL (RFC 9112, section 3.2.2). */
export function splitTarget(uri: string): AbsoluteTarget | undefined {
  const match = uri[0] === "/" ? null : /^([a-z][a-z\d+.-]*):\/\/([^/?#]*)/i.exec(uri);
  if (!match) return undefined;
  const [start, scheme, authority] = match;
  const rest = uri.slice(start.length);
  return {
    scheme: scheme.toLowerCase(),
    authority: authority.slice(authority.lastIndexOf("@") + 1),
    path: rest[0] === "/" ? rest : `/${rest}`,
  };
}

/**
 * An immutable origin: a scheme, a host and a port.
 *
 * @category Messages
 * @example
 * ```ts
 * import { HttpHost } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const host = HttpHost.create("https://[::1]/any/path");
 * assertEquals([host.hostName, host.port, host.toHostString()], ["::1", 443, "[::1]"]);
 * ```
 */
export class HttpHost {
  /** The name or address in lower case, without brackets. */
  readonly hostName: string;
  /** The port, also when it is the scheme's default. */
  readonly port: number;
  /** The scheme. */
  readonly schemeName: "http" | "https";
  #authority: string;
  #origin: string;

  /** Makes an origin, by default on the port of its scheme. */
  constructor(hostName: string, port?: number, schemeName: "http" | "https" = "http") {
    if (schemeName !== "http" && schemeName !== "https") {
      throw new TypeError(`Cannot use the scheme ${excerpt(schemeName)}: expected "http" or "https"`);
    }
    const defaultPort = schemeName === "https" ? 443 : 80;
    this.hostName = hostName.toLowerCase().replace(/^\[(.*)\]$/, "$1");
    this.port = checkRange("a port", port ?? defaultPort, 1, 65535);
    this.schemeName = schemeName;
    const host = /:.*:/.test(this.hostName) ? `[${this.hostName}]` : this.hostName;
    if (host === "" || !isAuthority(`${host}:`)) throw new TypeError(`Cannot use ${excerpt(hostName)} as a host name`);
    this.#authority = this.port === defaultPort ? host : `${host}:${this.port}`;
    this.#origin = `${schemeName}://${this.#authority}`;
  }

  /**
   * Takes the origin of an `http:` or `https:` URL.
   *
   * @throws {TypeError} If the URL is invalid, has another scheme, or holds credentials, which would not be sent.
   */
  static create(target: string | URL | HttpHost): HttpHost {
    if (target instanceof HttpHost) return target;
    const { protocol, hostname, port, username, password } = new URL(target);
    if (username || password) throw new TypeError("Cannot use a URL with credentials: send an Authorization header");
    return new HttpHost(hostname, port ? Number(port) : undefined, protocol.slice(0, -1) as "http" | "https");
  }

  /** Formats the value of a `Host` header, which leaves out a default port. */
  toHostString(): string {
    return this.#authority;
  }

  /** Formats the origin as a URL; equal origins give equal strings. */
  toString(): string {
    return this.#origin;
  }
}
