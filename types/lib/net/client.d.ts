import { type Fetch } from "../fetch/client_fetch.js";
import { HttpHost } from "../message/host.js";
import { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import { BasicConnPool, type PoolLimits } from "../pool/conn_pool.js";
import { type ClientExecuteOptions } from "../pool/pooled_exchange.js";
import { type HttpRequestExecutorOptions } from "../protocol/requester.js";
import { type ConnectorOptions } from "./connector.js";
export type { ClientExecuteOptions };
/** Options for an {@linkcode HttpClient}. */ export interface HttpClientOptions extends PoolLimits, ConnectorOptions, HttpRequestExecutorOptions {
  /** The most connections to one origin. Default 8. */ maxPerRoute?: number;
  /** The most connections in all. Default 64, or `maxPerRoute` if that is more. */ maxTotal?: number;
}
/**
 * An HTTP/1.1 client with a connection pool. `execute` sends and gives messages exactly as they are, while `fetch`
 * follows redirects and decodes content. Neither keeps cookies.
 */ export declare class HttpClient {
  /** The pool, for its stats and limits. */ readonly pool: BasicConnPool;
  /** The standard `fetch`, over this client's connections. It is bound, so it can be passed around. */ readonly fetch: Fetch;
  /** Makes a client, which connects when it is first used. */ constructor(options?: HttpClientOptions);
  /**
   * Sends a request to the origin of `target`, and gives the final response; without a request, a GET of that URL.
   *
   * Reading the entity to its end, or closing the response, frees the connection. If the connection turns out to be
   * stale, a request is sent once more on a new one if none of it had left, or if it is idempotent and repeatable.
   */ execute(target: HttpHost | string | URL, request?: BasicHttpRequest, options?: ClientExecuteOptions): Promise<BasicHttpResponse>;
  /** Closes every connection, failing the requests that are under way. */ close(): Promise<void>;
  /** Calls {@linkcode close}. */ [Symbol.asyncDispose](): Promise<void>;
}
