import type { ParserOptions } from "../codec/limits.js";
import type { HttpMessageParser } from "../codec/message_parser.js";
import type { HttpMessageWriter } from "../codec/message_writer.js";
import type { AbortOptions } from "../internal/abort.js";
import { type BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import { HttpConnection } from "./connection.js";
import type { Transport } from "./transport.js";
/** Options for an {@linkcode HttpClientConnection}. */ export interface ClientConnectionOptions extends ParserOptions {
  /**
   * How many milliseconds to wait for a response head once the request is sent, for each piece of its body, and for
   * the peer to take each 256 KiB; 0 for no limit. Default 60 s.
   */ timeout?: number;
  /** Makes the parser of response heads, once for each connection. */ createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpResponse>;
  /** Writes request heads in place of the default writer. */ writer?: HttpMessageWriter<BasicHttpRequest>;
}
/**
 * The client's end of HTTP/1.x over any transport. It sends heads as they are given; `HttpRequestExecutor` adds the
 * protocol. A response may be received while its request is still being sent.
 */ export declare class HttpClientConnection extends HttpConnection {
  /** The `timeout` option, with `Infinity` for no limit. */ readonly timeout: number;
  /** Takes over `transport`. */ constructor(transport: Transport, options?: ClientConnectionOptions);
  /** Whether every exchange is over and nothing else has arrived, so that a new request would get its own response. */ get isReusable(): boolean;
  /** Whether the server may have closed the connection as idle, just as a request set out. @internal */ get mayBeStale(): boolean;
  /** The number of bytes that may have reached the server. @internal */ get offeredBytes(): number;
  /** Sends a head. One that is refused sends nothing, and leaves the connection as it was. */ sendRequestHeader(request: BasicHttpRequest, options?: AbortOptions): Promise<void>;
  /**
   * Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished.
   *
   * It stops early, without an error, once a response of 300 or more has been received.
   */ sendRequestEntity(request: BasicHttpRequest, options?: AbortOptions): Promise<void>;
  /** Sends a head and its body, in one write if they are small. If not a byte leaves, the entity stays unread. */ sendRequest(request: BasicHttpRequest, options?: AbortOptions): Promise<void>;
  /** Waits for a head, which may be an interim one. If that fails, the connection shuts down. */ receiveResponseHeader(options?: AbortOptions): Promise<BasicHttpResponse>;
  /** Sets the entity of the response that was received last, if it has a body. Nothing is read until the entity is. */ receiveResponseEntity(response: BasicHttpResponse): void;
  /** Calls `listener` once the last response has been read or given up; at once if that is so already. */ whenResponseEnds(listener: () => void): void;
  /** Shuts down once the last response has been read or given up. @internal */ closeAfterResponse(): void;
  /** Moves what has arrived of the last body into memory, which ends the response if that is all of it. @internal */ preloadBody(): void;
  /**
   * Idles until the next request without keeping the process alive, and closes if the peer closes or speaks unasked.
   */ park(): void;
  /** Takes the transport over, as after a 101 or a CONNECT. Its reads start with the bytes not yet read. */ override detach(): Transport;
  /** Flushes. @internal */ protected finish(): Promise<void>;
}
