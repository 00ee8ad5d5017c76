import { DefaultHttpResponseParser } from "../codec/message_parser.ts";
import { DefaultHttpRequestWriter } from "../codec/message_writer.ts";
import { type ClientConnectionOptions, HttpClientConnection } from "../connection/client_connection.ts";
import type { Transport } from "../connection/transport.ts";
import { ProxyError } from "../errors.ts";
import { HttpHost } from "../message/host.ts";
import { BasicHttpRequest } from "../message/request.ts";
import { HttpRequestExecutor } from "../protocol/executor.ts";

/** An HTTP proxy. Its credentials go into the heads that are written to it, and nowhere else. */
export class HttpProxy {
  readonly host: HttpHost;
  #authorization: string | undefined;

  /** No error quotes the URL, or has one that does as its cause: a password may be in any part of a malformed one. */
  constructor(address: string | URL) {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url?.protocol !== "http:" || url.pathname + url.search + url.hash !== "/") {
      throw new TypeError(
        "Cannot use this proxy: expected http://host:port or http://user:password@host:port, percent-encoded",
      );
    }
    this.host = HttpHost.create(url.origin);
    const [user, password] = [url.username, url.password].map(percentDecode);
    // RFC 7617, section 2.
    if (user.includes(":")) throw new TypeError("Cannot use this proxy: its user name contains a colon");
    if (user || password) this.#authorization = `Basic ${btoa(`${user}:${password}`)}`;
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
      return connection.detach();
    } catch (error) {
      connection.shutdown();
      throw error;
    }
  }

  /** Gives the options of a connection to the proxy that carries plain requests for `target`. */
  forwarding(target: HttpHost, options: ClientConnectionOptions): ClientConnectionOptions {
    const writer = options.writer ?? new DefaultHttpRequestWriter();
    return {
      ...options,
      writer: {
        write: (request, output) => {
          const forwarded = this.#authorize(request.clone());
          // RFC 9112, sections 3.2.2 and 3.2.4.
          if (request.uri === "*") forwarded.uri = `${target}`;
          else if (request.uri.startsWith("/")) forwarded.uri = `${target}${request.uri}`;
          writer.write(forwarded, output);
        },
      },
      createParser: (parserOptions) => {
        const parser = options.createParser?.(options) ?? new DefaultHttpResponseParser(parserOptions);
        return {
          parse: (input) => {
            const response = parser.parse(input);
            if (response?.statusCode === 407) throw this.#refusal(target, 407);
            return response;
          },
        };
      },
    };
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

/** Gives one character for each byte, as `btoa` wants. */
function percentDecode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}
