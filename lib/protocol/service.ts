import type { HttpServerConnection } from "../connection/server_connection.ts";
import { checkCount, limitOf } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { HttpContext, renewContext } from "./context.ts";
import { claimContext, releaseContext } from "./context_claim.ts";
import type { HttpHandler, HttpRequestHandlerMapper } from "./handler_mapper.ts";
import { HttpProcessor } from "./processor.ts";
import type { ErrorListener } from "./report.ts";
import { plainResponse, Responder, type ServiceSettings } from "./responder.ts";
import { type ConnectionReuseStrategy, DefaultConnectionReuseStrategy } from "./reuse_strategy.ts";
import { NO_HOST, type ServiceHost } from "./service_host.ts";
import { ServiceLoop } from "./service_loop.ts";

/**
 * Options for an {@linkcode HttpService}.
 *
 * @category Server
 */
export interface HttpServiceOptions {
  /** Answers requests, or chooses what does. */
  handler: HttpHandler | HttpRequestHandlerMapper<HttpHandler>;
  /** The interceptors. Default `HttpProcessor.forServer()`. */
  processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */
  reuseStrategy?: ConnectionReuseStrategy;
  /** The most bytes of a request body, however it is read. A longer body gets a 413. Default 0, for no limit. */
  maxLength?: number;
  /**
   * The most bytes of an unread request body to drop in order to keep the connection. Default 1 MiB. For a chunked body
   * the default is 64 MiB, since its length is not known in time to announce a close.
   */
  maxDrainLength?: number;
  /** Hears of every failure. By default those that are not the client's doing go to `console.error`. */
  onError?: ErrorListener;
}

/**
 * The server's side of the protocol: it receives a request, has it answered, and keeps or closes the connection.
 *
 * @category Server
 * @example
 * ```ts
 * import { BasicHttpResponse, HttpServerConnection, HttpService, streamTransport } from "@wirekit/core";
 * import { assertMatch } from "@std/assert";
 *
 * const service = new HttpService({ handler: () => BasicHttpResponse.of(204) });
 * const out = new TransformStream<Uint8Array, Uint8Array>();
 * const sent = new Response(out.readable).text();
 * const readable = new Blob(["GET / HTTP/1.1\r\nHost: a\r\n\r\n"]).stream();
 *
 * const connection = new HttpServerConnection(streamTransport({ readable, writable: out.writable }));
 * while (connection.isOpen) await service.handleRequest(connection);
 * assertMatch(await sent, /^HTTP\/1.1 204 No Content\r\nDate: /);
 * ```
 */
export class HttpService {
  #settings: ServiceSettings;

  /** Makes a service, which any number of connections can share. */
  constructor(options: HttpServiceOptions) {
    checkOptions(options, "new HttpService({ handler })");
    const { handler, processor, reuseStrategy, maxLength, maxDrainLength, onError } = options ?? {};
    if (typeof handler !== "function" && typeof handler?.lookup !== "function") {
      throw new TypeError("Cannot serve without a handler: expected a function or a mapper");
    }
    this.#settings = {
      handler: typeof handler === "function"
        ? handler
        : (request, context) => (handler.lookup(request) ?? notFound)(request, context),
      processor: processor ?? HttpProcessor.forServer(),
      reuseStrategy: reuseStrategy ?? DefaultConnectionReuseStrategy.INSTANCE,
      maxLength: limitOf("maxLength", maxLength, 0),
      maxDrainLength: checkCount("maxDrainLength", maxDrainLength ?? 1048576),
      maxChunkedDrainLength: maxDrainLength ?? 67108864,
      onError,
    };
  }

  /** Serves one request. It never rejects; call it again for as long as the connection is open. */
  async handleRequest(connection: HttpServerConnection, context: HttpContext = new HttpContext()): Promise<void> {
    if (!connection.isOpen) return;
    const own = claimContext(context);
    renewContext(own, connection);
    const responder = new Responder(this.#settings, connection, own, "sendResponse");
    try {
      const request = await connection.receiveRequestHeader();
      await (request ? responder.answer(request) : connection.close());
    } catch (error) {
      await responder.fail(error);
    } finally {
      releaseContext(own, context);
    }
  }

  /**
   * Serves all the requests of a connection.
   *
   * @internal
   * @ignore
   */
  serve(connection: HttpServerConnection, isSecure: boolean, host: ServiceHost = NO_HOST): void {
    new ServiceLoop(this.#settings, connection, isSecure, host).run();
  }
}

function notFound(): BasicHttpResponse {
  return plainResponse(404);
}
