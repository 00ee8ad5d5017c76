/**
 * An immutable origin: a scheme, a host and a port.
 */ export declare class HttpHost {
  /** The name or address in lower case, without brackets. */ readonly hostName: string;
  /** The port, also when it is the scheme's default. */ readonly port: number;
  /** The scheme. */ readonly schemeName: "http" | "https";
  /** Makes an origin, by default on the port of its scheme. */ constructor(hostName: string, port?: number, schemeName?: "http" | "https");
  /** Takes the origin of an `http:` or `https:` URL. Credentials in it are refused, since they would not be sent. */ static create(target: string | URL | HttpHost): HttpHost;
  /** Formats the value of a `Host` header, which leaves out a default port. */ toHostString(): string;
  /** Formats the origin as a URL; equal origins give equal strings. */ toString(): string;
}
