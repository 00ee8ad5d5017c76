import type { HttpServerConnection } from "../connection/server_connection.js";
import { HttpContext } from "./context.js";
import type { HttpHandler, HttpRequestHandlerMapper } from "./handler_mapper.js";
import { HttpProcessor } from "./processor.js";
import { type ErrorListener } from "./report.js";
import { type ConnectionReuseStrategy } from "./reuse_strategy.js";
/** Options for an {@linkcode HttpService}. */ export interface HttpServiceOptions {
  /** Answers requests, or chooses what does. */ handler: HttpHandler | HttpRequestHandlerMapper<HttpHandler>;
  /** The interceptors. Default `HttpProcessor.forServer()`. */ processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */ reuseStrategy?: ConnectionReuseStrategy;
  /**
   * The most bytes of an unread request body to drop in order to keep the connection. Default 1 MiB; but 64 MiB for a
   * chunked one, since its length is not known in time to announce a close.
   */ maxDrainLength?: number;
  /** Hears of every failure. By default those that are not the client's doing go to `console.error`. */ onError?: ErrorListener;
}
/**
 * The server's side of the protocol: it receives a request, has it answered, and keeps or closes the connection.
 */ export declare class HttpService {
  /** Makes a service, which any number of connections can share. */ constructor(options: HttpServiceOptions);
  /** Serves one request. It never rejects; call it again for as long as the connection is open. */ handleRequest(connection: HttpServerConnection, context?: HttpContext): Promise<void>;
  /**
   * Serves all the requests of a connection, with no promise for those that are answered at once.
   *
   * Responses to requests that arrived together share a write. No more input is read until that has left, which
   * bounds the memory of a client that sends without reading.
   *
   * @internal
   */ serve(connection: HttpServerConnection, isSecure: boolean): void;
}
