import { impliedFraming } from "../codec/framing.ts";
import type { Transport } from "../connection/transport.ts";
import { NoHttpResponseError } from "../errors.ts";
import { HttpHost } from "../message/host.ts";
import { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { BasicConnPool, type PoolLimits } from "../pool/conn_pool.ts";
import { getKeepAliveDuration } from "../pool/keep_alive.ts";
import type { PoolEntry } from "../pool/pool_entry.ts";
import { HttpContext } from "../protocol/context.ts";
import { type ExecuteOptions, HttpRequestExecutor, type HttpRequestExecutorOptions } from "../protocol/executor.ts";
import { connectorFor, type ConnectorOptions } from "./connector.ts";

/** Options for an {@linkcode HttpClient}. */
export interface HttpClientOptions extends PoolLimits, ConnectorOptions, HttpRequestExecutorOptions {
  /** The most connections to one origin. Default 8. */
  maxPerRoute?: number;
  /** The most connections in all. Default 64, or `maxPerRoute` if that is more. */
  maxTotal?: number;
}

/** Options for one request of an {@linkcode HttpClient}. */
export interface ClientExecuteOptions extends ExecuteOptions {
  /**
   * Is given the transport after a 101, or a 2xx to a CONNECT, and must close it in the end. Without it the connection
   * closes.
   */
  onUpgrade?: (transport: Transport, response: BasicHttpResponse) => void;
}

/** RFC 9110, section 9.2.2. */
const IDEMPOTENT = ["GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE"];

/**
 * An HTTP/1.1 client with a connection pool. It follows no redirect, keeps no cookie and decodes no content.
 *
 * @example
 * ```ts
 * import { BasicHttpRequest, EntityUtils, fromFetchHandler } from "@wirekit/core";
 * import { HttpClient, HttpServer } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 *
 * await using server = await HttpServer.listen({ handler: fromFetchHandler(() => new Response("hi")) });
 * await using client = new HttpClient({ maxPerRoute: 8 });
 * await using reply = await client.execute(server.origin, new BasicHttpRequest("GET", "/"));
 * assertEquals(await EntityUtils.toString(reply.entity), "hi");
 * ```
 */
export class HttpClient {
  /** The pool, for its stats and limits. */
  readonly pool: BasicConnPool;
  #executor: HttpRequestExecutor;
  #last: { target: string; route: HttpHost } | undefined;

  /** Makes a client, which connects when it is first used. */
  constructor(options: HttpClientOptions = {}) {
    const { maxPerRoute = 8, maxTotal = Math.max(64, maxPerRoute) } = options;
    this.#executor = new HttpRequestExecutor(options);
    this.pool = new BasicConnPool({ ...options, maxPerRoute, maxTotal, connect: connectorFor(options) });
  }

  /**
   * Sends a request to the origin of `target`, and gives the final response; without a request, a GET of that URL.
   *
   * Reading the entity to its end, or closing the response, frees the connection. If a reused connection turns out to
   * be stale, an idempotent request with no entity, or a repeatable one, is sent once more on a new connection.
   */
  async execute(
    target: HttpHost | string | URL,
    request: BasicHttpRequest = getOf(target),
    options: ClientExecuteOptions = {},
  ): Promise<BasicHttpResponse> {
    const { signal, onInformational, context = new HttpContext() } = options;
    const route = context.targetHost = this.#routeTo(target);
    for (let fresh = false;; fresh = true) {
      let entry;
      let isReused = false;
      try {
        entry = await this.pool.lease(route, { signal, fresh });
        isReused = entry.connection.metrics.responseCount > 0;
        const response = await this.#executor.execute(request, entry.connection, { signal, onInformational, context });
        this.#handOver(response, request, entry, options);
        return response;
      } catch (error) {
        entry?.close();
        const canRepeat = context.request?.entity?.isRepeatable !== false && request.entity?.isRepeatable !== false;
        if (isReused && canRepeat && error instanceof NoHttpResponseError && IDEMPOTENT.includes(request.method)) {
          continue;
        }
        if (request.entity?.isRepeatable === false) request.close();
        throw error;
      }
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

  #handOver(
    response: BasicHttpResponse,
    request: BasicHttpRequest,
    entry: PoolEntry,
    { onUpgrade }: ClientExecuteOptions,
  ): void {
    if (onUpgrade && impliedFraming(response.statusCode, request.method) === "tunnel") {
      const transport = entry.connection.detach();
      entry.close();
      try {
        return onUpgrade(transport, response);
      } catch (error) {
        transport.close();
        throw error;
      }
    }
    const validFor = getKeepAliveDuration(response);
    entry.connection.whenResponseEnds(() => this.pool.release(entry, true, validFor));
  }
}

function getOf(target: HttpHost | string | URL): BasicHttpRequest {
  const { pathname, search } = new URL(target.toString());
  return new BasicHttpRequest("GET", pathname + search);
}
