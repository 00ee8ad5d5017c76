import type { ParserOptions } from "../codec/limits.js";
import type { HttpMessageParser } from "../codec/message_parser.js";
import type { HttpMessageWriter } from "../codec/message_writer.js";
import { type AbortOptions } from "../internal/abort.js";
import { type BasicHttpRequest } from "../message/request.js";
import { BasicHttpResponse } from "../message/response.js";
import { HttpConnection } from "./connection.js";
import type { Transport } from "./transport.js";
/** Options for an {@linkcode HttpServerConnection}. Times are in milliseconds, with 0 for no limit. */ export interface ServerConnectionOptions extends ParserOptions {
  /** How long to wait for a request to start. Default 60 s; for the first request, no more than `headTimeout`. */ idleTimeout?: number;
  /** How long a head may take from its first byte. Default 30 s. */ headTimeout?: number;
  /**
   * How long to wait for each KiB of a request body, and for the peer to take each 256 KiB of a response. Default 30 s.
   */ bodyTimeout?: number;
  /** How long a close goes on dropping input, so that the peer gets to read the last response. Default 2 s. */ lingerTimeout?: number;
  /** Makes the parser of request heads, once for each connection. */ createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */ writer?: HttpMessageWriter<BasicHttpResponse>;
}
/**
 * The server's end of HTTP/1.x over any transport. It sends heads as they are given; `HttpService` adds the protocol.
 */ export declare class HttpServerConnection extends HttpConnection {
  /** Takes over `transport`. */ constructor(transport: Transport, options?: ServerConnectionOptions);
  /** Whether the client is waiting for a 100 before it sends its body. Reading the entity sends that. */ get awaitsContinue(): boolean;
  /** How many bytes of the request body are unread; −1 if some are, but their number is unknown. */ get unreadLength(): number;
  /** Why a request could not be received, if one could not. The connection can still send an answer. */ get receiveError(): unknown;
  /** Whether {@linkcode closeWhenIdle} has been called. */ get isRetiring(): boolean;
  /** Whether so much output is queued that it should leave before more is. @internal */ get isFull(): boolean;
  /** Whether more input has arrived. @internal */ get hasInput(): boolean;
  /** Waits for a head. If the peer leaves or stays idle instead, it closes the connection and gives `null`. */ receiveRequestHeader(options?: AbortOptions): Promise<BasicHttpRequest | null>;
  /** Gives the next head if it has arrived, `null` if none will come, and otherwise `undefined`. @internal */ pollRequest(): BasicHttpRequest | null | undefined;
  /** Calls `wake` once {@linkcode pollRequest} may have more to say. @internal */ awaitRequest(wake: () => void): void;
  /** Sets the entity of the request that was received last, if it has a body. Nothing is read until the entity is. */ receiveRequestEntity(request: BasicHttpRequest): void;
  /** Drops what is unread of the request body, and tells whether it ended within `maxLength` more bytes. */ discardRequestEntity(maxLength: number, options?: AbortOptions): Promise<boolean>;
  /** Moves what has arrived of the request body into memory, where it can be read after the exchange. @internal */ preloadBody(): void;
  /** Sends a 100 if {@linkcode awaitsContinue} is true. */ sendContinue(options?: AbortOptions): Promise<void>;
  /**
   * Sends a head. One that is refused sends nothing, and leaves the connection as it was.
   *
   * HTTP/1.0 knows no 1xx, so for such a request a 101 is refused, and any other is left out.
   */ sendResponseHeader(response: BasicHttpResponse, options?: AbortOptions): Promise<void>;
  /** Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished. */ sendResponseEntity(response: BasicHttpResponse, options?: AbortOptions): Promise<void>;
  /** Sends a head and its body, in one write if they are small. */ sendResponse(response: BasicHttpResponse, options?: AbortOptions): Promise<void>;
  /** Queues a response for the next flush. It gives a promise only if the body is written as it goes. @internal */ queueResponse(response: BasicHttpResponse): void | Promise<void>;
  /** Starts to write what is queued, and tells whether all of it has left. @internal */ flushOutbox(): boolean;
  /** Writes what is queued. It gives a promise only if that takes time, or fails. @internal */ drainOutbox(): void | Promise<void>;
  /** Calls back once the output has left, after a {@linkcode flushOutbox} that gave false. @internal */ awaitFlush(resolve: () => void, reject: (error: unknown) => void): void;
  /**
   * Reads ahead in order to tell `listener` when the input ends or the connection shuts down; without one, stops.
   *
   * @internal
   */ watchDeparture(listener: ((reason: unknown) => void) | undefined): void;
  /** Closes now if no request has started, and otherwise in place of waiting for the next. */ closeWhenIdle(): void;
  /** Flushes, and lingers if the peer may still be sending. @internal */ protected finish(): Promise<void>;
}
