import { DefaultHttpRequestWriter } from "../codec/message_writer.ts";
import { type ClientConnectionOptions, HttpClientConnection } from "../connection/client_connection.ts";
import type { Transport } from "../connection/transport.ts";
import { ProxyError } from "../errors.ts";
import type { AbortOptions } from "../internal/abort.ts";
import { HttpHost } from "../message/host.ts";
import { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { HttpRequestExecutor } from "../protocol/executor.ts";

/** Gives the proxy for a request to an origin, or `undefined` to go direct. `uri` is the target of the request. */
export type ProxyChooser = (origin: HttpHost, uri?: string) => HttpProxy | undefined;

/** Makes a chooser of the option `proxy`. A URL is checked at once, and the result of a function each time. */
export function proxyChooser(
  option: string | URL | ((url: URL) => string | URL | null | undefined) | undefined,
): ProxyChooser {
  if (typeof option !== "function") {
    const proxy = option === undefined ? undefined : new HttpProxy(option);
    return () => proxy;
  }
  return (origin, uri) => {
    const address = option(new URL(uri?.startsWith("/") ? `${origin}${uri}` : `${origin}`));
    if (address instanceof Promise) {
      throw new TypeError("Cannot use a promise as a proxy: the function cannot be async");
    }
    return address == null ? undefined : new HttpProxy(address);
  };
}

/** Gives the credentials that a request to `origin` carries for the client's proxy, if any. */
export function ownCredentials(request: BasicHttpRequest, origin: HttpHost): string | undefined {
  const header = request.getFirstHeader("Proxy-Authorization");
  return header && !asksToRelay(request, origin) ? header.value : undefined;
}

/** Makes a connection that ends at `origin`, which must not get the credentials that are meant for a proxy. */
export function connectionToOrigin(
  transport: Transport,
  origin: HttpHost,
  options: ClientConnectionOptions,
): HttpClientConnection {
  const writer = options.writer ?? new DefaultHttpRequestWriter();
  const write: typeof writer.write = (request, output) => {
    const isClean = ownCredentials(request, origin) === undefined;
    writer.write(isClean ? request : request.clone().removeHeaders("Proxy-Authorization"), output);
  };
  return new HttpClientConnection(transport, { ...options, writer: { write } });
}

/** Tells whether a request treats `origin` itself as a proxy, which its `Proxy-Authorization` is then meant for. */
function asksToRelay({ method, uri }: BasicHttpRequest, origin: HttpHost): boolean {
  return method === "CONNECT" || URL.canParse(uri) && new URL(uri).origin !== new URL(`${origin}`).origin;
}

/** An HTTP proxy. Its credentials go into the heads that are written to it, and nowhere else. */
export class HttpProxy {
  readonly host: HttpHost;
  #authorization: string | undefined;

  /** No error quotes the URL, or has one that does as its cause: a password may be in any part of a malformed one. */
  constructor(address: string | URL) {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.pathname + url.search + url.hash !== "/") {
      throw new TypeError(
        "Cannot use this proxy: expected http://host:port or https://host:port, with any user:password@ percent-encoded",
      );
    }
    this.host = HttpHost.create(url.origin);
    const [user, password] = [url.username, url.password].map(percentDecode);
    // RFC 7617, section 2.
    if (user.includes(":")) throw new TypeError("Cannot use this proxy: its user name contains a colon");
    if (user || password) this.#authorization = `Basic ${btoa(`${user}:${password}`)}`;
  }

  /** Is the same for two proxies only if their address and their credentials are. */
  get id(): string {
    return `${this.host} ${this.#authorization}`;
  }

  /** Gives the same proxy with another value for `Proxy-Authorization`. */
  withCredentials(authorization: string): HttpProxy {
    const proxy = new HttpProxy(`${this.host}`);
    proxy.#authorization = authorization;
    return proxy;
  }

  /** Turns a transport to the proxy into one to `target`, by CONNECT. A failure, or the signal, closes it. */
  async tunnel(transport: Transport, target: HttpHost, signal: AbortSignal): Promise<Transport> {
    const { hostName, port } = target;
    const authority = `${hostName.includes(":") ? `[${hostName}]` : hostName}:${port}`;
    const request = this.#authorize(new BasicHttpRequest("CONNECT", authority).addHeader("Host", authority));
    const connection = new HttpClientConnection(transport, { timeout: 0 });
    try {
      const { statusCode } = await new HttpRequestExecutor().execute(request, connection, { signal });
      if (statusCode < 200 || statusCode > 299) throw this.#refusal(target, statusCode);
      return withoutTls(connection.detach());
    } catch (error) {
      connection.shutdown();
      throw error;
    }
  }

  /** Makes a connection of a transport to the proxy, which then carries plain requests for `target`. */
  forward(transport: Transport, target: HttpHost, options: ClientConnectionOptions): HttpClientConnection {
    const writer = options.writer ?? new DefaultHttpRequestWriter();
    const write: typeof writer.write = (request, output) => {
      const forwarded = this.#authorize(request.clone());
      // RFC 9112, sections 3.2.2 and 3.2.4.
      if (request.uri === "*") forwarded.uri = `${target}`;
      else if (request.uri.startsWith("/")) forwarded.uri = `${target}${request.uri}`;
      writer.write(forwarded, output);
    };
    return new ForwardingConnection(transport, { ...options, writer: { write } }, () => this.#refusal(target, 407));
  }

  #authorize(request: BasicHttpRequest): BasicHttpRequest {
    if (!this.#authorization || request.containsHeader("Proxy-Authorization")) return request;
    return request.addHeader("Proxy-Authorization", this.#authorization);
  }

  /** The proxy's own words are left out, since they may quote the credentials. */
  #refusal(target: HttpHost, status: number): ProxyError {
    return new ProxyError(`Cannot connect to ${target}: the proxy ${this.host} answered with ${status}`, status);
  }
}

/** A connection whose responses may be the proxy's own. Only a 407 surely is. */
class ForwardingConnection extends HttpClientConnection {
  #refusal: () => ProxyError;
  #isLastResponse = false;

  constructor(transport: Transport, options: ClientConnectionOptions, refusal: () => ProxyError) {
    super(transport, options);
    this.#refusal = refusal;
  }

  override get tls(): null {
    return null;
  }

  override detach(): Transport {
    return withoutTls(super.detach());
  }

  override get isReusable(): boolean {
    return !this.#isLastResponse && super.isReusable;
  }

  override async receiveResponseHeader(options?: AbortOptions): Promise<BasicHttpResponse> {
    const response = await super.receiveResponseHeader(options);
    if (response.statusCode === 407) throw this.#refusal();
    // Tinyproxy closes after each response without saying so, which would fail a POST that follows at once.
    this.#isLastResponse = response.getHeaders("Via").some(({ value }) => value.includes("(tinyproxy/"));
    return response;
  }
}

/** TLS with a proxy ends at the proxy, so it must not pass for TLS with the origin. */
function withoutTls(detached: Transport): Transport {
  return { ...detached, tls: undefined };
}

/** Gives one character for each byte, as `btoa` wants. */
function percentDecode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}
