import { type ServerConnectionOptions } from "../connection/server_connection.js";
import { type HttpServiceOptions } from "../protocol/service.js";
import type { ListenOptions } from "./runtime/sockets.js";
/** Options for an {@linkcode HttpServer}. */ export interface HttpServerOptions extends ListenOptions, HttpServiceOptions, ServerConnectionOptions {
  /** The most connections to serve at once, while others wait; 0 for no limit. Default 10,000. */ maxConnections?: number;
}
/**
 * An embedded HTTP/1.1 server, on TCP, TLS or a Unix socket.
 */ export declare class HttpServer {
  /** The port that is bound, or 0 for a Unix socket. */ readonly port: number;
  /** The URL of the address that is bound, without a path; `http://localhost` for a Unix socket. */ readonly origin: string;
  /** Resolves once the server has shut down and its last connection has closed. */ readonly finished: Promise<void>;
  private constructor();
  /** Binds the address, by default a free port of 127.0.0.1, and starts serving. */ static listen(options: HttpServerOptions): Promise<HttpServer>;
  /** The number of open connections, upgraded ones included. */ get connectionCount(): number;
  /**
   * Stops accepting, closes idle connections, and gives the others `gracePeriod` milliseconds (default 5 s) to finish.
   */ shutdown(options?: {
    gracePeriod?: number;
  }): Promise<void>;
  /** Calls {@linkcode shutdown} with the default grace period. */ close(): Promise<void>;
  /** Calls {@linkcode close}. */ [Symbol.asyncDispose](): Promise<void>;
}
