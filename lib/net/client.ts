import { createFetch, type Fetch } from "../fetch/client_fetch.ts";
import { BasicHeader } from "../header/header.ts";
import { checkOptions } from "../internal/options.ts";
import { HttpHost } from "../message/host.ts";
import { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { DEFAULTS, type ExchangeDefaults, PACED, type WithClientKeys } from "../pool/client_keys.ts";
import { BasicConnPool } from "../pool/conn_pool.ts";
import type { ConnPoolOptions, PoolLimits } from "../pool/options.ts";
import { type ClientExecuteOptions, executePooled } from "../pool/pooled_exchange.ts";
import { checkExecuteArguments } from "../protocol/executor.ts";
import { type HttpRequestExecutorOptions, Requester } from "../protocol/requester.ts";
import { loadDecompressor } from "./coding/decompress.ts";
import { type Connector, connectorFor, type ConnectorOptions } from "./connector.ts";
import { requestOptionsCheck } from "./request_options.ts";
import { finiteBodyOf } from "./request_source.ts";

export type { ClientExecuteOptions };

/**
 * Options for an {@linkcode HttpClient}.
 *
 * @category Client
 */
export interface HttpClientOptions extends PoolLimits, ConnectorOptions, HttpRequestExecutorOptions {
  /** The most connections to one origin. Default: no limit, though a burst of quick requests shares about 8. */
  maxPerRoute?: number;
  /** The most connections in all. Default: no limit, though a burst shares about 64, or `maxPerRoute` if that is more. */
  maxTotal?: number;
}

/** As long as the `fetch` of Node waits, which libraries written for it count on. */
const FETCH_TIMEOUT = 300_000;

/**
 * An HTTP/1.1 client with a connection pool. `execute` sends and gives messages exactly as they are, while `fetch`
 * follows redirects and decodes content. Neither keeps cookies.
 *
 * @category Start here
 * @example
 * ```ts
 * import { BasicHttpRequest, EntityUtils } from "@wirekit/core";
 * import { HttpClient, HttpServer } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 *
 * await using server = await HttpServer.listen({ handler: () => new Response("hi") });
 * await using client = new HttpClient({ maxPerRoute: 8 });
 * await using reply = await client.execute(server.origin, BasicHttpRequest.of("GET", "/"));
 * assertEquals(await EntityUtils.toString(reply.entity), "hi");
 * ```
 */
export class HttpClient {
  /** The pool, for its stats and limits. */
  readonly pool: BasicConnPool;
  #fetch: Fetch = createFetch({
    execute: (origin, request, { signal }) => {
      const options: WithClientKeys<ClientExecuteOptions> = { signal, [DEFAULTS]: this.#fetchDefaults };
      return this.execute(origin, request, options);
    },
    loadDecompressor,
    finiteBodyOf,
    checkInit: (init) => this.#checkRequestOptions(init),
  });
  #fetchDefaults: ExchangeDefaults;
  #requester: Requester;
  #wayFor: Connector["wayFor"];
  #checkRequestOptions: (options: object | undefined) => void;
  #last: { target: string; route: HttpHost } | undefined;

  /** Makes a client, which connects when it is first used. */
  constructor(options: HttpClientOptions = {}) {
    checkOptions(options, "new HttpClient({ maxPerRoute }), and pass the URL to execute");
    this.#fetchDefaults = {
      timeout: options.timeout == null ? FETCH_TIMEOUT : undefined,
      userAgent: new BasicHeader("user-agent", "wirekit"),
    };
    this.#requester = new Requester(options);
    const { connect, wayFor } = connectorFor(options);
    const paced = { perRoute: 8, total: Math.max(64, options.maxPerRoute ?? 0) };
    const poolOptions: WithClientKeys<ConnPoolOptions> = { ...options, connect, [PACED]: paced };
    this.pool = new BasicConnPool(poolOptions);
    this.#wayFor = wayFor;
    this.#checkRequestOptions = requestOptionsCheck(options);
    // The method is looked up at each call, so that a subclass or a mock can replace it.
    const fetch: Fetch = (...args) => Reflect.get(Object.getPrototypeOf(this), "fetch", this).apply(this, args);
    Object.defineProperty(this, "fetch", { value: fetch, writable: true, enumerable: true, configurable: true });
  }

  /**
   * The standard `fetch`, over this client's connections. It is bound, so it can be passed around.
   *
   * @throws {TypeError} If the request fails. The `cause` says why.
   */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    return this.#fetch(input, init);
  }

  /**
   * Sends a request to the origin of `target`, and gives the final response; without a request, a GET of that URL.
   *
   * Reading the entity to its end, or closing the response, frees the connection.
   *
   * The server may have closed a pooled connection. The request is then sent once more on a new connection, provided
   * that none of it had left, or that it is idempotent and its body can be read again.
   *
   * @throws {ConnectError} If no connection can be made. A proxy's refusal is the subclass `ProxyError`.
   * @throws {TimeoutError} If connecting, the wait for a free connection, or the server takes too long.
   * @throws {NoHttpResponseError} If the server closes the connection without an answer.
   * @throws {ProtocolError} If the request cannot be written, or the response is malformed.
   * @throws {TypeError} If `options` has a `tls` or a `proxy` that differs from the client's.
   */
  execute(
    target: HttpHost | string | URL,
    request?: BasicHttpRequest,
    options?: ClientExecuteOptions,
  ): Promise<BasicHttpResponse> {
    try {
      checkTarget(target);
      if (request === undefined) request = getOf(target);
      if (request?.constructor === Object) {
        throw new TypeError(
          "Cannot use options as a request: call execute(url, undefined, options) for a GET, " +
            "execute(origin, BasicHttpRequest.of(method, path, body)), or client.fetch(url, init)",
        );
      }
      checkExecuteArguments(request, options, "execute(origin, request");
      this.#checkRequestOptions(options);
      return executePooled(this.#requester, this.pool, this.#routeTo(target), request, options ?? {}, this.#wayFor);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Closes every connection, failing the requests that are under way. */
  close(): Promise<void> {
    return Promise.resolve(this.pool.close());
  }

  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Most callers pass the same string each time, which then needs no parsing. */
  #routeTo(target: HttpHost | string | URL): HttpHost {
    if (typeof target !== "string") return HttpHost.create(target);
    if (this.#last?.target !== target) this.#last = { target, route: HttpHost.create(target) };
    return this.#last.route;
  }
}

function checkTarget(target: unknown): void {
  if (typeof target === "string" || target instanceof HttpHost) return;
  if (target instanceof Request) throw new TypeError("Cannot execute a Fetch Request: call client.fetch(request)");
  if (target instanceof BasicHttpRequest) {
    throw new TypeError("Cannot execute a request without its origin: call execute(origin, request)");
  }
}

function getOf(target: HttpHost | string | URL): BasicHttpRequest {
  const { pathname, search } = new URL(target.toString());
  return new BasicHttpRequest("GET", pathname + search);
}
