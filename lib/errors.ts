/**
 * Options for a {@linkcode ProtocolError}.
 *
 * @category Errors
 */
export interface ProtocolErrorOptions extends ErrorOptions {
  /** The status that a server should answer with. Default 400. */
  status?: number;
  /** Where the fault lies. */
  offset?: number;
}

/**
 * A message breaks the rules of HTTP, on its way in or out.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BasicLineFormatter, ProtocolError } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => BasicLineFormatter.formatHeader({ name: "X", value: "a\r\nb" }), ProtocolError, "U+000D");
 * ```
 */
export class ProtocolError extends Error {
  /** The name of the class. */
  override readonly name: string = "ProtocolError";
  /** Identifies the error in every release. */
  readonly code: string = "PROTOCOL";
  /** What was wrong: the message without the offset. */
  readonly reason: string;
  /** The status to answer with: 4xx or 505 for a bad request, 502 for a bad response, 500 for a refused write. */
  readonly status: number;
  /** The index of the fault. A decoder counts in its stream, and a line or value parser counts in its text. */
  readonly offset: number | undefined;

  /** Says what was wrong. */
  constructor(reason: string, options: ProtocolErrorOptions = {}) {
    super(options.offset === undefined ? reason : `${reason} (at offset ${options.offset})`, options);
    this.reason = reason;
    this.status = options.status ?? 400;
    this.offset = options.offset;
  }
}

/**
 * Input does not follow the grammar.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BasicLineParser, ParseError } from "@wirekit/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(assertThrows(() => BasicLineParser.parseHeader("Bad(name): 1"), ParseError).offset, 3);
 * ```
 */
export class ParseError extends ProtocolError {
  /** The name of the class. */
  override readonly name = "ParseError";
  /** Identifies the error in every release. */
  override readonly code = "PARSE";
}

/**
 * A head, a line or the number of headers exceeds its limit.
 *
 * @category Errors
 * @example
 * ```ts
 * import { MessageConstraintError, RequestDecoder } from "@wirekit/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const decoder = new RequestDecoder({ maxLineLength: 8 });
 * decoder.feed(new TextEncoder().encode("GET /a-long-path"));
 * assertEquals(assertThrows(() => decoder.next(), MessageConstraintError).status, 414);
 * ```
 */
export class MessageConstraintError extends ProtocolError {
  /** The name of the class. */
  override readonly name = "MessageConstraintError";
  /** Identifies the error in every release. */
  override readonly code = "MESSAGE_CONSTRAINT";
}

/**
 * A body is larger than the `maxLength` of the call that reads it into memory.
 *
 * @category Errors
 * @example
 * ```ts
 * import { ContentTooLongError, EntityUtils, StringEntity } from "@wirekit/core";
 * import { assertRejects } from "@std/assert";
 *
 * await assertRejects(() => EntityUtils.toString(new StringEntity("four"), { maxLength: 3 }), ContentTooLongError);
 * ```
 */
export class ContentTooLongError extends ProtocolError {
  /** The name of the class. */
  override readonly name = "ContentTooLongError";
  /** Identifies the error in every release. */
  override readonly code = "CONTENT_TOO_LONG";
  /** The entity that was too long. */
  readonly entity: object;

  /** Names the entity and the limit. */
  constructor(entity: object, maxLength: number) {
    super(`Cannot hold a body of more than ${maxLength} bytes (maxLength)`, { status: 413 });
    this.entity = entity;
  }
}

/**
 * The input ended inside a message, or the connection is closed or broken.
 *
 * @category Errors
 * @example
 * ```ts
 * import { ConnectionClosedError, ResponseDecoder } from "@wirekit/core";
 * import { assertThrows } from "@std/assert";
 *
 * const decoder = new ResponseDecoder();
 * decoder.feed(new TextEncoder().encode("HTTP/1.1 200"));
 * decoder.end();
 * assertThrows(() => decoder.next(), ConnectionClosedError, "inside a head");
 * ```
 */
export class ConnectionClosedError extends Error {
  /** The name of the class. */
  override readonly name: string = "ConnectionClosedError";
  /** Identifies the error in every release. */
  readonly code: string = "CONNECTION_CLOSED";
}

/**
 * The connection closed before any byte of a response; the server may or may not have acted on the request.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BasicHttpRequest, HttpClientConnection, NoHttpResponseError, streamTransport } from "@wirekit/core";
 * import { assertRejects } from "@std/assert";
 *
 * const readable = new ReadableStream({ pull: (stream) => stream.close() });
 * await using connection = new HttpClientConnection(streamTransport({ readable, writable: new WritableStream() }));
 * await connection.sendRequest(new BasicHttpRequest("GET", "/"));
 * await assertRejects(() => connection.receiveResponseHeader(), NoHttpResponseError);
 * ```
 */
export class NoHttpResponseError extends ConnectionClosedError {
  /** The name of the class. */
  override readonly name = "NoHttpResponseError";
  /** Identifies the error in every release. */
  override readonly code = "NO_HTTP_RESPONSE";
}

/**
 * A connection could not be opened; `cause` holds the runtime's own error.
 *
 * @category Errors
 * @example
 * ```ts
 * import { ConnectError, HttpHost } from "@wirekit/core";
 * import { connect } from "@wirekit/core/net";
 * import { assertRejects } from "@std/assert";
 *
 * await assertRejects(() => connect(new HttpHost("localhost"), { socketPath: "./no-such.sock" }), ConnectError);
 * ```
 */
export class ConnectError extends Error {
  /** The name of the class. */
  override readonly name: string = "ConnectError";
  /** Identifies the error in every release. */
  readonly code: string = "CONNECT";
}

/**
 * A proxy refused to open a tunnel, or asked for other credentials. The origin has seen no request.
 *
 * @category Errors
 * @example
 * ```ts
 * import { BasicHttpResponse, HttpVersion, ProxyError } from "@wirekit/core";
 * import { HttpClient, HttpServer } from "@wirekit/core/net";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * await using proxy = await HttpServer.listen({ handler: () => new BasicHttpResponse(HttpVersion.HTTP_1_1, 403) });
 * await using client = new HttpClient({ proxy: proxy.origin });
 * assertEquals((await assertRejects(() => client.execute("https://device.test"), ProxyError)).status, 403);
 * ```
 */
export class ProxyError extends ConnectError {
  /** The name of the class. */
  override readonly name = "ProxyError";
  /** Identifies the error in every release. */
  override readonly code = "PROXY";
  /** The status that the proxy answered with. */
  readonly status: number;

  /** Says what was refused, and with which status. */
  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

/**
 * A peer, or a pool, kept the caller waiting for too long.
 *
 * @category Errors
 * @example
 * ```ts
 * import { HttpClientConnection, streamTransport, TimeoutError } from "@wirekit/core";
 * import { assertRejects } from "@std/assert";
 *
 * const silent = streamTransport({ readable: new ReadableStream(), writable: new WritableStream() });
 * await using connection = new HttpClientConnection(silent, { timeout: 5 });
 * await assertRejects(() => connection.receiveResponseHeader(), TimeoutError);
 * ```
 */
export class TimeoutError extends Error {
  /** The name of the class. */
  override readonly name = "TimeoutError";
  /** Identifies the error in every release. */
  readonly code = "TIMEOUT";
}
