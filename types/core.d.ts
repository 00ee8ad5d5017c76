// Written by `deno task types`.
import { AbortOptions, ByteArrayBuffer, CharArrayBuffer, Charset } from "./buffer.js";
export { AbortOptions, ArrayBufferOptions, BufferDataError, BufferOverflowError, BufferUnderflowError, ByteArrayBuffer, ByteOrder, ByteReader, ByteReaderOptions, CachedBufferAllocator, CachedBufferAllocatorOptions, CharArrayBuffer, CharSource, CharacterCodingError, Charset, CursorBuffer, FrameDecoder, GrowableByteBuffer, GrowableByteBufferOptions, GrowableDataBuffer, GrowableDataBufferOptions, IllegalStateError, InvalidMarkError, IoBuffer, IoBufferAllocator, IoBufferOptions, IoBufferWrapper, Lanes, LengthPrefix, MessageReaderOptions, ObjectCodec, PrefixLength, PrefixedStringArguments, PrefixedStringOptions, ReadOnlyBufferError, ScalarView, StreamReader, StreamSource, StringArguments, StringCharset, StringOptions, TextOptions } from "./buffer.js";

/**
 * Reads heads from a session buffer, in linear time however they are split. A subclass reads the start line.
 *
 * @category Codec
 */
export declare abstract class AbstractMessageParser<T extends HttpMessage> implements HttpMessageParser<T> {
  /** The parser of single lines. */
  protected readonly lineParser: LineParser;
  /** Makes a parser for one stream of requests or of responses. */
  constructor(kind: MessageKind, options?: ParserOptions);
  /**
   * Takes header lines up to and including an empty one, by default under the rules for responses.
   *
   * It gives `undefined` until they are all there; call it again with the same buffer after more input.
   */
  static parseHeaders(input: SessionInputBuffer, options?: ParserOptions & {
    kind?: MessageKind;
  }): BasicHeader[] | undefined;
  /**
   * Takes a head from `input`, or gives `undefined` until the head is whole.
   *
   * @throws {ParseError} If the head breaks the grammar of HTTP.
   * @throws {MessageConstraintError} If the head crosses a limit.
   * @throws {ConnectionClosedError} If the input has ended inside a head.
   */
  parse(input: SessionInputBuffer): T | undefined;
  /** Makes a message from its start line, which is never empty; `undefined` skips the line. */
  protected abstract parseHead(line: string): T | undefined;
}

/**
 * Shares a bounded number of client connections, serving those who wait in the order in which they came.
 *
 * A connection that closes, for whatever reason, frees its slot. Idle ones keep no process alive.
 *
 * @category Client
 */
export declare class BasicConnPool {
  /** Makes an empty pool. */
  constructor(options: ConnPoolOptions);
  /** The most connections in all. */
  get maxTotal(): number;
  set maxTotal(max: number);
  /** The most connections to an origin that has no limit of its own. */
  get defaultMaxPerRoute(): number;
  set defaultMaxPerRoute(max: number);
  /** The state of the whole pool. */
  get totalStats(): PoolStats;
  /** Gives the state of one origin. */
  getStats(target: HttpHost | string | URL): PoolStats;
  /** Gives the most connections to one origin. */
  getMaxPerRoute(target: HttpHost | string | URL): number;
  /** Sets the most connections to one origin. */
  setMaxPerRoute(target: HttpHost | string | URL, max: number): void;
  /**
   * Gives an idle or a new connection, once there is a slot for it. It must be released.
   *
   * @throws {TimeoutError} If no slot comes free in time.
   * @throws {IllegalStateError} If the pool is closed.
   */
  lease(target: HttpHost | string | URL, options?: LeaseOptions): Promise<PoolEntry>;
  /**
   * Ends a lease. The connection is kept if `reusable` is true and its last exchange is over, and closed otherwise.
   *
   * `validFor` shortens the time for which it may stay idle; see `getKeepAliveDuration`.
   */
  release(entry: PoolEntry, reusable: boolean, validFor?: number): void;
  /** Closes the connections that have been idle for at least this many milliseconds. */
  closeIdle(idleTime?: number): void;
  /** Closes the idle connections that would no longer be leased out. */
  closeExpired(): void;
  /** Calls `visit` with each idle entry, which it may close. */
  enumAvailable(visit: (entry: PoolEntry) => void): void;
  /** Calls `visit` with each leased entry, which it may close. */
  enumLeased(visit: (entry: PoolEntry) => void): void;
  /** Closes every connection, leased ones too, and fails the leases that are waiting. */
  close(): void;
  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void;
}

/**
 * An immutable header field. It is checked when it is written, not when it is made.
 *
 * @category Headers
 */
export declare class BasicHeader implements Header {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, one character for each byte on the wire. */
  readonly value: string;
  /** Makes a header. */
  constructor(name: string, value: string);
  /** The elements of the value, parsed on each access. */
  get elements(): BasicHeaderElement[];
  /** Shows `name: value`, unchecked. */
  toString(): string;
}

/**
 * An immutable part of a header value: a name, an optional value, and parameters.
 *
 * @category Headers
 */
export declare class BasicHeaderElement implements HeaderElement {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */
  readonly value: string | null;
  /** The pairs that follow semicolons, in order. */
  readonly parameters: readonly BasicNameValuePair[];
  /** Makes an element with a copy of the parameters. */
  constructor(name: string, value?: string | null, parameters?: readonly NameValuePair[] | null);
  /** The number of parameters. */
  get parameterCount(): number;
  /**
   * Gives the parameter at `index`.
   *
   * @throws {RangeError} If there is no parameter at `index`.
   */
  getParameter(index: number): BasicNameValuePair;
  /** Finds the first parameter of this name, in any case. */
  getParameterByName(name: string): BasicNameValuePair | null;
  /** Tells whether `other` is an element with exactly this name, value and parameters. */
  equals(other: unknown): boolean;
  /** Hashes the element; equal elements hash alike. */
  hashCode(): number;
  /** Shows the element for people, without quoting. */
  toString(): string;
}

/**
 * Yields the elements of several headers as one list, parsing each header when it is reached.
 *
 * @category Headers
 */
export declare class BasicHeaderElementIterator implements Iterable<BasicHeaderElement> {
  /** Iterates over the elements of `headers`. */
  constructor(headers: Iterable<Header>, parser?: BasicHeaderValueParser);
  /** Yields each element that is not empty. */
  [Symbol.iterator](): IterableIterator<BasicHeaderElement>;
}

/**
 * Writes header elements and parameters, quoting values so that they read back as they were.
 *
 * Static methods give strings. Instance methods append to `buffer`, or make a new buffer if it is `null`. Text that
 * could change the structure of a header throws `ProtocolError`, and leaves the buffer as it was.
 *
 * @category Headers
 */
export declare class BasicHeaderValueFormatter {
  /** The characters that make a value need quotes. */
  static readonly SEPARATORS: string;
  /** The characters that need a backslash within quotes. */
  static readonly UNSAFE_CHARS: string;
  /** The default formatter. */
  static readonly INSTANCE: BasicHeaderValueFormatter;
  /**
   * Formats elements, separated by commas; `quote` forces quotes around values.
   *
   * @throws {ProtocolError} If a name or a value would not read back as it is.
   */
  static formatElements(elements: Iterable<HeaderElement>, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /**
   * Formats one element with its parameters.
   *
   * @throws {ProtocolError} If a name or a value would not read back as it is.
   */
  static formatHeaderElement(element: HeaderElement, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Formats pairs, separated by semicolons. */
  static formatParameters(pairs: Iterable<NameValuePair>, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Formats one pair. */
  static formatNameValuePair(pair: NameValuePair, quote?: boolean, formatter?: BasicHeaderValueFormatter | null): string;
  /** Appends elements, separated by commas; `quote` forces quotes around values. */
  formatElements(buffer: CharArrayBuffer | null, elements: Iterable<HeaderElement>, quote?: boolean): CharArrayBuffer;
  /** Appends one element with its parameters. Its name need not be a token: `text/html` is allowed. */
  formatHeaderElement(buffer: CharArrayBuffer | null, element: HeaderElement, quote?: boolean): CharArrayBuffer;
  /** Appends pairs, separated by semicolons, with none before the first. */
  formatParameters(buffer: CharArrayBuffer | null, pairs: Iterable<NameValuePair>, quote?: boolean): CharArrayBuffer;
  /** Appends one pair, whose name must be a token. */
  formatNameValuePair(buffer: CharArrayBuffer | null, pair: NameValuePair, quote?: boolean): CharArrayBuffer;
  /** Appends a value, without the `=` before it. */
  protected doFormatValue(buffer: CharArrayBuffer, value: string, quote: boolean): void;
  /** Tells whether a character makes a value need quotes. */
  protected isSeparator(char: string): boolean;
  /** Tells whether a character needs a backslash. */
  protected isUnsafe(char: string): boolean;
}

/**
 * Splits header values into elements and parameters.
 *
 * Any text parses. A comma within quotes, or within a leading `<uri>`, splits nothing. `Set-Cookie` is not a list, so
 * read it with `parseSetCookie`.
 *
 * @category Headers
 */
export declare class BasicHeaderValueParser {
  /** The default parser. */
  static readonly INSTANCE: BasicHeaderValueParser;
  /** Parses all the elements of a value. */
  static parseElements(value: string, parser?: BasicHeaderValueParser | null): BasicHeaderElement[];
  /** Parses the first element of a value. */
  static parseHeaderElement(value: string, parser?: BasicHeaderValueParser | null): BasicHeaderElement;
  /** Parses pairs separated by semicolons, up to a comma. */
  static parseParameters(value: string, parser?: BasicHeaderValueParser | null): BasicNameValuePair[];
  /** Parses the first pair of a value. */
  static parseNameValuePair(value: string, parser?: BasicHeaderValueParser | null): BasicNameValuePair;
  /** Parses the elements from the cursor on, leaving out empty ones. */
  parseElements(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicHeaderElement[];
  /** Parses one element, and moves the cursor past its comma. */
  parseHeaderElement(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicHeaderElement;
  /** Parses pairs separated by semicolons, and moves the cursor past the comma that ends them. */
  parseParameters(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicNameValuePair[];
  /** Parses one pair, and moves the cursor past its delimiter. */
  parseNameValuePair(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicNameValuePair;
}

/**
 * A body that can be read once, whose stream and length can be set after it is made.
 *
 * @category Bodies
 */
export declare class BasicHttpEntity extends HttpEntity {
  /** Makes an entity with no content yet. */
  constructor(options?: StreamEntityOptions | ContentType | string);
  /** The stream. Asking for it before it is set, or once it is being read or closed, throws `IllegalStateError`. */
  get content(): ReadableStream<Uint8Array>;
  set content(content: ReadableStream<Uint8Array>);
  /** The number of bytes, or −1 if that is unknown. */
  get contentLength(): number;
  set contentLength(length: number);
  /** Cancels the stream, unless a reader holds it. */
  close(): void;
}

/**
 * An HTTP request.
 *
 * @category Start here
 */
export declare class BasicHttpRequest extends HttpMessage implements RequestLine {
  /** The method, such as `GET`. */
  method: string;
  /** The request target, as on the wire: neither decoded nor normalised. */
  uri: string;
  /** Makes a request, by default of HTTP/1.1. */
  constructor(method: string, uri: string, protocolVersion?: ProtocolVersion);
  /**
   * Makes an HTTP/1.1 request, with a body and headers if they are given.
   *
   * @throws {TypeError} If the method or the target is not a string, or the body is not a {@linkcode BodySource}.
   */
  static of(method: string, uri: string, body?: BodySource | null, headers?: HeaderSource): BasicHttpRequest;
  /** The first line, as it is now. */
  get requestLine(): BasicRequestLine;
  /** Copies the head; the entity is shared. */
  clone(): BasicHttpRequest;
  /** Shows the first line. */
  toString(): string;
}

/**
 * An HTTP response.
 *
 * @category Start here
 */
export declare class BasicHttpResponse extends HttpMessage implements StatusLine {
  /** The status, from 100 to 999. */
  statusCode: number;
  /** Makes a response, by default with the registered reason phrase. */
  constructor(protocolVersion: ProtocolVersion, statusCode: number, reasonPhrase?: string | null);
  /**
   * Makes an HTTP/1.1 response, with a body and headers if they are given.
   *
   * @throws {TypeError} If the status is not a number, or the body is not a {@linkcode BodySource}.
   */
  static of(statusCode: number, body?: BodySource | null, headers?: HeaderSource): BasicHttpResponse;
  /** The text after the status, or `""`. When the status changes, its registered phrase takes over. */
  get reasonPhrase(): string;
  set reasonPhrase(reasonPhrase: string);
  /** The first line, as it is now. */
  get statusLine(): BasicStatusLine;
  /** Copies the head; the entity is shared. */
  clone(): BasicHttpResponse;
  /** Shows the first line. */
  toString(): string;
}

/**
 * Formats start lines and headers. It throws `ProtocolError` for text that cannot be written as one line of bytes.
 *
 * Static methods give strings. Instance methods clear and fill `buffer`, or make a new buffer if it is `null`.
 *
 * @category Codec
 */
export declare class BasicLineFormatter implements LineFormatter {
  /** The default formatter. */
  static readonly INSTANCE: BasicLineFormatter;
  /** Formats a version. */
  static formatProtocolVersion(version: ProtocolVersion, formatter?: LineFormatter | null): string;
  /** Formats the first line of a request. */
  static formatRequestLine(line: RequestLine, formatter?: LineFormatter | null): string;
  /** Formats the first line of a response. */
  static formatStatusLine(line: StatusLine, formatter?: LineFormatter | null): string;
  /** Formats a header. */
  static formatHeader(header: Header, formatter?: LineFormatter | null): string;
  /** Appends a version, without clearing the buffer. */
  appendProtocolVersion(buffer: CharArrayBuffer | null, version: ProtocolVersion): CharArrayBuffer;
  /** Formats the first line of a request. */
  formatRequestLine(buffer: CharArrayBuffer | null, line: RequestLine): CharArrayBuffer;
  /** Formats the first line of a response. */
  formatStatusLine(buffer: CharArrayBuffer | null, line: StatusLine): CharArrayBuffer;
  /** Formats a header. */
  formatHeader(buffer: CharArrayBuffer | null, header: Header): CharArrayBuffer;
  /** Clears `buffer` and gives it back, or makes a new buffer if it is `null`. */
  protected initBuffer(buffer: CharArrayBuffer | null): CharArrayBuffer;
  /** Fills an empty buffer with a request line that has been checked. */
  protected doFormatRequestLine(buffer: CharArrayBuffer, line: RequestLine): void;
  /** Fills an empty buffer with a status line that has been checked. */
  protected doFormatStatusLine(buffer: CharArrayBuffer, line: StatusLine): void;
  /** Fills an empty buffer with a header that has been checked. */
  protected doFormatHeader(buffer: CharArrayBuffer, header: Header): void;
}

/**
 * Parses start lines and header lines by the same grammar as the decoders, or throws `ParseError`.
 *
 * @category Codec
 */
export declare class BasicLineParser implements LineParser {
  /** The default parser. */
  static readonly INSTANCE: BasicLineParser;
  /** Makes a parser. */
  constructor(options?: LineParserOptions);
  /** Parses a version such as `HTTP/1.1`. */
  static parseProtocolVersion(text: string, parser?: BasicLineParser | null): ProtocolVersion;
  /** Parses the first line of a request. */
  static parseRequestLine(line: string, parser?: BasicLineParser | null): BasicRequestLine;
  /** Parses the first line of a response. */
  static parseStatusLine(line: string, parser?: BasicLineParser | null): BasicStatusLine;
  /** Parses a header line, by the rules for responses. */
  static parseHeader(line: string, parser?: BasicLineParser | null): FormattedHeader;
  /** Tells whether the protocol's name and a slash follow the cursor. The cursor does not move. */
  hasProtocolVersion(text: string | CharArrayBuffer, cursor?: ParserCursor): boolean;
  /** Parses a version after any blanks, and moves the cursor past it. */
  parseProtocolVersion(text: string | CharArrayBuffer, cursor?: ParserCursor): ProtocolVersion;
  /** Parses a request line, and moves the cursor to its end. */
  parseRequestLine(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicRequestLine;
  /** Parses a status line, and moves the cursor to its end. */
  parseStatusLine(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicStatusLine;
  /** Parses a header line. Blanks before the colon pass only in a response, and only if the parser is not strict. */
  parseHeader(text: string | CharArrayBuffer, kind?: MessageKind): FormattedHeader;
}

/**
 * An immutable name with an optional value, such as a parameter of a header element.
 *
 * @category Headers
 */
export declare class BasicNameValuePair implements NameValuePair {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */
  readonly value: string | null;
  /** Makes a pair. */
  constructor(name: string, value?: string | null);
  /** Tells whether `other` is a pair with exactly this name and value. */
  equals(other: unknown): boolean;
  /** Hashes the pair; equal pairs hash alike. */
  hashCode(): number;
  /** Shows the pair for people, without quoting. */
  toString(): string;
}

/**
 * An immutable request line.
 *
 * @category Messages
 */
export declare class BasicRequestLine implements RequestLine {
  /** The method, such as `GET`. */
  readonly method: string;
  /** The request target, as on the wire. */
  readonly uri: string;
  /** The version of the protocol. */
  readonly protocolVersion: ProtocolVersion;
  /** Makes a request line, by default of HTTP/1.1. */
  constructor(method: string, uri: string, protocolVersion?: ProtocolVersion);
  /** Shows the line, unchecked. */
  toString(): string;
}

/**
 * An immutable status line.
 *
 * @category Messages
 */
export declare class BasicStatusLine implements StatusLine {
  /** The version of the protocol. */
  readonly protocolVersion: ProtocolVersion;
  /** The status, from 100 to 999. */
  readonly statusCode: number;
  /** The text after the status, or `""`. */
  readonly reasonPhrase: string;
  /** Makes a status line, by default with the registered reason phrase. */
  constructor(protocolVersion: ProtocolVersion, statusCode: number, reasonPhrase?: string | null);
  /** Shows the line, unchecked. */
  toString(): string;
}

/**
 * Yields the comma-separated tokens of several headers, and throws `ParseError` on reaching anything else.
 *
 * @category Headers
 */
export declare class BasicTokenIterator implements Iterable<string> {
  /** The characters that no token holds. */
  static readonly HTTP_SEPARATORS: string;
  /** The headers that have not been reached. */
  protected readonly headerIt: Iterator<Header>;
  /** The value being searched. */
  protected currentHeader: string;
  /** The token that was found and not yet handed out. */
  protected currentToken: string | null;
  /** Where the search goes on in {@linkcode currentHeader}; −1 before the first token. */
  protected searchPos: number;
  /** Iterates over the tokens of `headers`. Nothing is read before the first token is asked for. */
  constructor(headers: Iterable<Header>);
  /** Tells whether another token follows. */
  hasNext(): boolean;
  /**
   * Gives the next token.
   *
   * @throws {ParseError} If a header holds something other than tokens and commas.
   * @throws {IllegalStateError} If no token is left.
   */
  nextToken(): string;
  /** Yields the tokens that are left. */
  [Symbol.iterator](): IterableIterator<string>;
  /** Sets {@linkcode currentToken} to the token after `from`, and returns its end; −1 if there is none. */
  protected findNext(from: number): number;
  /** Makes the token that lies from `start` to `end` in `value`. */
  protected createToken(value: string, start: number, end: number): string;
  /** Finds where the next token starts, going on to later headers; −1 if there is none. */
  protected findTokenStart(from: number): number;
  /** Finds the separator that follows a token, or the end of the value. */
  protected findTokenSeparator(from: number): number;
  /** Finds the end of the token that starts at `from`. */
  protected findTokenEnd(from: number): number;
  /** Tells whether a character separates tokens. */
  protected isTokenSeparator(char: string): boolean;
  /** Tells whether a character may surround a token. */
  protected isWhitespace(char: string): boolean;
  /** Tells whether a token may hold a character: any but controls and separators, also beyond ASCII. */
  protected isTokenChar(char: string): boolean;
  /** Tells whether a character is one of {@linkcode HTTP_SEPARATORS}. */
  protected isHttpSeparator(char: string): boolean;
}

/**
 * What a {@linkcode FileEntity} needs of a `Blob` or a `File`.
 *
 * @category Bodies
 */
export interface BlobLike {
  /** The number of bytes. */
  readonly size: number;
  /** The media type, or `""`. */
  readonly type: string;
  /** Gives a new stream of the bytes. */
  stream(): ReadableStream<Uint8Array>;
}

/**
 * How the end of a body is found: by its length in bytes, by its last chunk, or by the end of the input.
 *
 * `"none"` means that the message has no body. `"tunnel"` means that the bytes after the message are no longer HTTP.
 *
 * @category Codec
 */
export type BodyFraming = number | "chunked" | "until-close" | "none" | "tunnel";

/**
 * A body in any common shape: an entity, text, bytes, a `Blob`, a form, or a stream of bytes or text.
 *
 * @category Bodies
 */
export type BodySource = HttpEntity | string | ArrayBufferView | ArrayBuffer | BlobLike | URLSearchParams | FormData | ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/**
 * Makes any entity repeatable, by holding its content in memory. One that is repeatable already is passed through.
 *
 * @category Bodies
 */
export declare class BufferedHttpEntity extends HttpEntityWrapper {
  /** Reads `entity` whole when the content is first wanted. */
  constructor(entity: HttpEntity, options?: ReadEntityOptions);
  /** Reads `entity` whole now, so that its length is known and its connection is free. */
  static from(entity: HttpEntity, options?: ReadEntityOptions): Promise<BufferedHttpEntity>;
  /** A new stream of the content. */
  get content(): ReadableStream<Uint8Array>;
  /** The number of bytes held, or what the wrapped entity says until they are. */
  get contentLength(): number;
  /** As for the wrapped entity, but false once the content is held and has no trailers. */
  get isChunked(): boolean;
  /** Always true. */
  get isRepeatable(): boolean;
  /** As for the wrapped entity, but false once the content is held. */
  get isStreaming(): boolean;
}

/**
 * A repeatable body of bytes in memory.
 *
 * @category Bodies
 */
export declare class ByteArrayEntity extends HttpEntity {
  /** Shares `bytes`, which should not change while the entity is in use. */
  constructor(bytes: Uint8Array, options?: EntityOptions | ContentType | string);
  /** The bytes themselves. */
  get array(): Uint8Array;
  /** A new stream of a copy of the bytes. */
  get content(): ReadableStream<Uint8Array>;
  /** The number of bytes. */
  get contentLength(): number;
  /** Always true. */
  get isRepeatable(): boolean;
}

/**
 * Something to write bytes to.
 *
 * @category Shared types
 */
export interface ByteSink {
  /** Writes at least one byte from the start of `bytes`, and tells how many. The caller may then reuse the array. */
  write(bytes: Uint8Array): Promise<number>;
}

/**
 * Something to read bytes from.
 *
 * @category Shared types
 */
export interface ByteSource {
  /** Fills the start of `into` and tells with how many bytes, or gives `null` at the end. */
  read(into: Uint8Array): Promise<number | null>;
}

/**
 * One way to authenticate that a server offers (RFC 9110, section 11.3).
 *
 * @category Headers
 */
export interface Challenge {
  /** The scheme, such as `Basic`, in its own case. */
  readonly scheme: string;
  /** The one opaque value that some schemes have in place of parameters, or `null`. */
  readonly token68: string | null;
  /** The parameters, unquoted, in their own order and case. */
  readonly parameters: readonly BasicNameValuePair[];
}

/**
 * An iterator over a body whose `return` also ends a `next` that is waiting, which a generator's cannot.
 *
 * @category Bodies
 */
export interface ChunkIterator {
  /** Gives the next bytes, which the caller may keep. */
  next(): Promise<IteratorResult<Uint8Array, undefined>>;
  /** Gives up the rest. */
  return(): Promise<IteratorResult<Uint8Array, undefined>>;
}

/**
 * Options for an {@linkcode HttpClientConnection}.
 *
 * @category Connections
 */
export interface ClientConnectionOptions extends ParserOptions {
  /**
   * How many milliseconds to wait for a response head once the request is sent, for each piece of its body, and for
   * the peer to take each 256 KiB; 0 for no limit. Default 60 s, and 300 s for `client.fetch`.
   */
  timeout?: number;
  /** Makes the parser of response heads, once for each connection. */
  createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpResponse>;
  /** Writes request heads in place of the default writer. */
  writer?: HttpMessageWriter<BasicHttpRequest>;
}

/**
 * Options for a `BasicConnPool`.
 *
 * @category Client
 */
export interface ConnPoolOptions extends PoolLimits {
  /** Opens a connection. The signal fires if nobody wants it any more. */
  connect: (route: HttpHost, options: {
    signal: AbortSignal;
  }) => Promise<HttpClientConnection>;
}

/**
 * A connection could not be opened; `cause` holds the runtime's own error.
 *
 * @category Errors
 */
export declare class ConnectError extends Error {
  /** The name of the class. */
  readonly name: string;
  /** Identifies the error in every release. */
  readonly code: string;
}

/**
 * The input ended inside a message, or the connection is closed or broken.
 *
 * @category Errors
 */
export declare class ConnectionClosedError extends Error {
  /** The name of the class. */
  readonly name: string;
  /** Identifies the error in every release. */
  readonly code: string;
}

/**
 * Decides whether a connection can carry another exchange.
 *
 * @category Connections
 */
export interface ConnectionReuseStrategy {
  /** Tells whether the connection can be kept after this response. */
  keepAlive(response: BasicHttpResponse, context?: HttpContext | null): boolean;
}

/**
 * A body is larger than the `maxLength` of the call that reads it into memory.
 *
 * @category Errors
 */
export declare class ContentTooLongError extends ProtocolError {
  /** The name of the class. */
  readonly name: "ContentTooLongError";
  /** Identifies the error in every release. */
  readonly code: "CONTENT_TOO_LONG";
  /** The entity that was too long. */
  readonly entity: object;
  /** Names the entity and the limit. */
  constructor(entity: object, maxLength: number);
}

/**
 * An immutable media type with its parameters.
 *
 * @category Bodies
 */
export declare class ContentType {
  /** `application/json`. */
  static readonly APPLICATION_JSON: ContentType;
  /** `application/x-www-form-urlencoded`. */
  static readonly APPLICATION_FORM_URLENCODED: ContentType;
  /** `application/octet-stream`. */
  static readonly APPLICATION_OCTET_STREAM: ContentType;
  /** `application/xml` in UTF-8. */
  static readonly APPLICATION_XML: ContentType;
  /** `text/html` in UTF-8. */
  static readonly TEXT_HTML: ContentType;
  /** `text/plain` in UTF-8. */
  static readonly TEXT_PLAIN: ContentType;
  /** The `type/subtype`, in lower case. */
  readonly mimeType: string;
  /** The parameters, in their own order and case. */
  readonly parameters: readonly NameValuePair[];
  private constructor();
  /** Makes a content type from a `type/subtype` and either a charset or parameters. */
  static create(mimeType: string, parameters?: string | Readonly<Record<string, string>>): ContentType;
  /** Parses the value of a `Content-Type` header, or throws `ParseError`. */
  static parse(value: string): ContentType;
  /** Parses the content type of an entity; `null` if it has none. */
  static get(entity: {
    readonly contentType: Header | null;
  } | null): ContentType | null;
  /** The `charset` parameter, as it was spelled. */
  get charset(): string | null;
  /** Finds the value of the first parameter of this name, in any case. */
  getParameter(name: string): string | null;
  /** Makes a copy with this charset. */
  withCharset(charset: string): ContentType;
  /** Makes a copy with these parameters in place of any of the same names. */
  withParameters(parameters: Readonly<Record<string, string>>): ContentType;
  /** Formats the value of a `Content-Type` header. */
  toString(): string;
}

/**
 * A step of a message: its head, any number of pieces of its body, and its end.
 *
 * @category Codec
 */
export type DecoderEvent<T extends HttpMessage> = {
  type: "head";
  message: T;
} | {
  type: "data";
  bytes: Uint8Array;
} | {
  type: "end";
  trailers: BasicHeader[];
};

/**
 * Options for a decoder.
 *
 * @category Codec
 */
export interface DecoderOptions<T extends HttpMessage> extends ParserOptions {
  /** Reads heads in place of the default parser. It applies its own limits. Do not share it with another decoder. */
  parser?: HttpMessageParser<T>;
  /** The buffer to read from, for a caller that fills it directly. */
  input?: SessionInputBuffer;
}

/**
 * An event of a decoder's stream, which also passes on the bytes after a 101 or a CONNECT.
 *
 * @category Codec
 */
export type DecoderStreamEvent<T extends HttpMessage> = DecoderEvent<T> | {
  type: "tunnel";
  bytes: Uint8Array;
};

/**
 * Keeps a connection if the response's end can be found without closing, and neither side asks to close.
 *
 * `Proxy-Connection` stands in for a missing `Connection`. HTTP/1.0 must say `keep-alive`.
 *
 * @category Connections
 */
export declare class DefaultConnectionReuseStrategy implements ConnectionReuseStrategy {
  /** The strategy that serves when none is given. */
  static readonly INSTANCE: DefaultConnectionReuseStrategy;
  /** Tells whether the connection can be kept; a context adds what its connection and its request say. */
  keepAlive(response: BasicHttpResponse, context?: HttpContext | null): boolean;
  /** Gives the tokens of the `Connection` headers. */
  protected createTokenIterator(headers: Iterable<Header>): Iterable<string>;
}

/**
 * Reads request heads.
 *
 * @category Codec
 */
export declare class DefaultHttpRequestParser extends AbstractMessageParser<BasicHttpRequest> {
  /** Makes a parser for one stream of requests. */
  constructor(options?: ParserOptions);
  /** Makes a request from its first line; an override may return `undefined` to skip the line. */
  protected parseHead(line: string): BasicHttpRequest | undefined;
}

/**
 * Writes request heads. If a head cannot be written, it throws `ProtocolError` and adds nothing to the output.
 *
 * @category Codec
 */
export declare class DefaultHttpRequestWriter implements HttpMessageWriter<BasicHttpRequest> {
  /** Makes a writer, which any number of streams can share. */
  constructor(options?: WriterOptions);
  /** Adds the head to `output`, with the empty line that ends it. */
  write(request: BasicHttpRequest, output: SessionOutputBuffer): void;
}

/**
 * Reads response heads.
 *
 * @category Codec
 */
export declare class DefaultHttpResponseParser extends AbstractMessageParser<BasicHttpResponse> {
  /** Makes a parser for one stream of responses. */
  constructor(options?: ParserOptions);
  /** Makes a response from its first line; an override may return `undefined` to skip the line. */
  protected parseHead(line: string): BasicHttpResponse | undefined;
}

/**
 * Writes response heads. If a head cannot be written, it throws `ProtocolError` and adds nothing to the output.
 *
 * @category Codec
 */
export declare class DefaultHttpResponseWriter implements HttpMessageWriter<BasicHttpResponse> {
  /** Makes a writer, which any number of streams can share. */
  constructor(options?: WriterOptions);
  /** Adds the head to `output`, with the empty line that ends it. */
  write(response: BasicHttpResponse, output: SessionOutputBuffer): void;
}

/**
 * Options for a {@linkcode MessageEncoder}.
 *
 * @category Codec
 */
export interface EncoderOptions {
  /** Writes request heads in place of the default writer. */
  requestWriter?: HttpMessageWriter<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */
  responseWriter?: HttpMessageWriter<BasicHttpResponse>;
}

/**
 * What any entity can say about its content.
 *
 * @category Bodies
 */
export interface EntityOptions {
  /** The value for `Content-Type`. */
  contentType?: ContentType | string;
  /** The value for `Content-Encoding`. */
  contentEncoding?: string;
  /** Whether to send chunks even if the length is known. Default: whether there are trailers. */
  chunked?: boolean;
  /** The fields to send after the content, or a function that is asked for them once the content has been sent. */
  trailers?: HeaderSource | (() => HeaderSource);
}

/**
 * A repeatable body that a function writes each time it is wanted.
 *
 * @category Bodies
 */
export declare class EntityTemplate extends HttpEntity {
  /** Takes the function. The body ends when it closes the sink, or when it returns and its promise has resolved. */
  constructor(produce: (sink: WritableStream<Uint8Array>) => void | Promise<void>, options?: StreamEntityOptions | ContentType | string);
  /** A stream of a new run of the function. */
  get content(): ReadableStream<Uint8Array>;
  /** The length that was given, or −1. */
  get contentLength(): number;
  /** Always true. */
  get isRepeatable(): boolean;
}

/**
 * Reads whole entities. A missing entity counts as an empty one, and an entity that fails to be read is closed.
 *
 * @category Start here
 */
export declare class EntityUtils {
  private constructor();
  /**
   * Reads the content into a new array.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   */
  static toByteArray(entity: HttpEntity | null, options?: ReadEntityOptions): Promise<Uint8Array<ArrayBuffer>>;
  /**
   * Reads the content as text, in the charset of its content type. A string in place of the options is the
   * default charset.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   * @throws {CharacterCodingError} If the bytes are not valid in the charset, or the charset is unknown.
   */
  static toString(entity: HttpEntity | null, options?: ReadTextOptions | ContentType | string): Promise<string>;
  /**
   * Reads the content as JSON, which may start with a byte-order mark. `T` is not checked.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   * @throws {ParseError} If the content is not JSON.
   */
  static toJson<T = unknown>(entity: HttpEntity | null, options?: ReadTextOptions): Promise<T>;
  /**
   * Reads a URL-encoded or a multipart form.
   *
   * Text is in the charset that its part, the content type or a `_charset_` field names, or else in `defaultCharset`. A
   * part with a filename, or with binary content, is a `File`.
   *
   * @throws {ContentTooLongError} If the content is longer than `maxLength`.
   * @throws {ParseError} If the form is malformed.
   * @throws {ProtocolError} With the status 415, if the content is not a form.
   */
  static toFormData(entity: HttpEntity | null, options?: ReadTextOptions): Promise<FormData>;
  /** Reads a streaming entity to its end and drops the bytes, so that its connection can be reused. */
  static consume(entity: HttpEntity | null, options?: AbortOptions): Promise<void>;
}

/**
 * Hears of a failed exchange, after which the service carries on.
 *
 * @category Server
 */
export type ErrorListener = (error: unknown, context: HttpContext) => void;

/**
 * Options for one exchange. Its `signal` holds until the response body has been read.
 *
 * @category Client
 */
export interface ExecuteOptions extends AbortOptions {
  /** What the interceptors share. Default: a new context. */
  context?: HttpContext;
  /** Hears of each 1xx response but 100 and 101, such as 103 Early Hints. */
  onInformational?: (response: BasicHttpResponse) => void | Promise<void>;
}

/**
 * The meaning of a parameter such as `filename*` (RFC 8187).
 *
 * @category Headers
 */
export interface ExtendedValue {
  /** The decoded text. */
  value: string;
  /** The language tag, or `""`. */
  language: string;
}

/**
 * A function that is called as the standard `fetch` is.
 *
 * @category Fetch
 */
export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/**
 * Options for {@linkcode fromFetchHandler}.
 *
 * @category Fetch
 */
export interface FetchHandlerOptions {
  /** The most bytes of a request body, however it is read; a longer one gets a 413. Default 0, for no limit. */
  maxLength?: number;
}

/**
 * Options for {@linkcode fromFetchResponse}.
 *
 * @category Fetch
 */
export interface FetchResponseOptions {
  /**
   * Whether the body has been decoded, so that its `Content-Encoding` and `Content-Length` no longer hold and are
   * dropped. Default: what this runtime's `fetch` does. A response made with `new Response` keeps them, unless it is
   * served and its first bytes show that they are wrong.
   */
  decoded?: boolean;
}

/**
 * A repeatable body streamed from a `Blob` or a `File`. For a path, use `openFileEntity` of `@wirekit/core/net`.
 *
 * @category Bodies
 */
export declare class FileEntity extends HttpEntity {
  /** Takes the file, whose own type serves unless the options give one. */
  constructor(file: BlobLike, options?: EntityOptions | ContentType | string);
  /** A new stream of the file. */
  get content(): ReadableStream<Uint8Array>;
  /** The size of the file. */
  get contentLength(): number;
  /** Always true. */
  get isRepeatable(): boolean;
}

/**
 * A header that was parsed, and can still show its line as it came.
 *
 * @category Headers
 */
export declare class FormattedHeader extends BasicHeader {
  /** Makes a header from its name and value. Pass its `line` too if that differs from `name: value`. */
  constructor(name: string, value: string, line?: string);
  /** The line, with folds joined and without its line end. */
  get line(): string;
  /** A copy of {@linkcode line} in a buffer. */
  get buffer(): CharArrayBuffer;
  /** The index just after the colon in {@linkcode buffer}. */
  get valuePos(): number;
}

/**
 * A header or trailer field.
 *
 * @category Headers
 */
export interface Header {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, one character for each byte on the wire. */
  readonly value: string;
}

/**
 * One of the comma-separated parts of a header value.
 *
 * @category Headers
 */
export interface HeaderElement extends NameValuePair {
  /** The pairs that follow semicolons, in order. */
  readonly parameters: readonly NameValuePair[];
}

/**
 * Headers in any common shape: a list of headers or of pairs, web `Headers`, or a record.
 *
 * @category Headers
 */
export type HeaderSource = Iterable<Header | readonly [name: string, value: string]> | Readonly<Record<string, string>>;

/**
 * What a handler answers with: one of our responses or a web `Response`, now or later.
 *
 * @category Server
 */
export type HttpAnswer = BasicHttpResponse | Response | Promise<BasicHttpResponse | Response>;

/**
 * The client's end of HTTP/1.x over any transport. It sends heads as they are given; `HttpRequestExecutor` adds the
 * protocol. A response may be received while its request is still being sent.
 *
 * @category Connections
 */
export declare class HttpClientConnection extends HttpConnection {
  /** The `timeout` option, with `Infinity` for no limit. */
  readonly timeout: number;
  /** Takes over `transport`. */
  constructor(transport: Transport, options?: ClientConnectionOptions);
  /** Whether every exchange is over and nothing else has arrived, so that a new request would get its own response. */
  get isReusable(): boolean;
  /** Sends a head. One that is refused sends nothing, and leaves the connection as it was. */
  sendRequestHeader(request: BasicHttpRequest, options?: AbortOptions): Promise<void>;
  /**
   * Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished.
   *
   * It stops early, without an error, once a response of 300 or more has been received.
   */
  sendRequestEntity(request: BasicHttpRequest, options?: AbortOptions): Promise<void>;
  /** Sends a head and its body, in one write if they are small. If not a byte leaves, the entity stays unread. */
  sendRequest(request: BasicHttpRequest, options?: AbortOptions): Promise<void>;
  /** Waits for a head, which may be an interim one. If that fails, the connection shuts down. */
  receiveResponseHeader(options?: AbortOptions): Promise<BasicHttpResponse>;
  /** Sets the entity of the response that was received last, if it has a body. Nothing is read until the entity is. */
  receiveResponseEntity(response: BasicHttpResponse): void;
  /** Calls `listener` once the last response has been read or given up; at once if that is so already. */
  whenResponseEnds(listener: () => void): void;
  /**
   * Idles until the next request without keeping the process alive, and closes if the peer closes or speaks unasked.
   */
  park(): void;
  /** Takes the transport over, as after a 101 or a CONNECT. Its reads start with the bytes not yet read. */
  detach(): Transport;
}

/**
 * What client and server connections share. Use the class as a type for code that takes either.
 *
 * A `signal` that fires during a call shuts the connection down, since half a message cannot be taken back.
 *
 * @category Connections
 */
export declare abstract class HttpConnection {
  protected constructor();
  /** Whether messages can still be exchanged, as far as this side knows. */
  get isOpen(): boolean;
  /** Resolves once the transport is closed, by the connection or by whoever detached it. */
  get closed(): Promise<void>;
  /** The counts so far. */
  get metrics(): HttpConnectionMetrics;
  /** This end, if the transport has one. */
  get localAddr(): SocketAddress | undefined;
  /** The other end, if the transport has one. */
  get remoteAddr(): SocketAddress | undefined;
  /** What the TLS handshake agreed on, or `null` without TLS. */
  get tls(): TlsInfo | null;
  /** Sends what is buffered, and then closes. It never rejects, and does nothing after {@linkcode detach}. */
  close(): Promise<void>;
  /** Closes at once; calls that are waiting reject with `reason`. It does nothing after {@linkcode detach}. */
  shutdown(reason?: unknown): void;
  /** Takes the transport over, as after a 101 or a CONNECT. Its reads start with the bytes not yet read. */
  detach(): Transport;
  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void>;
}

/**
 * What has passed over a connection.
 *
 * @category Connections
 */
export interface HttpConnectionMetrics {
  /** The number of request heads. */
  readonly requestCount: number;
  /** The number of final response heads. */
  readonly responseCount: number;
  /** The number of bytes written. */
  readonly sentBytesCount: number;
  /** The number of bytes read. */
  readonly receivedBytesCount: number;
}

/**
 * What handlers and interceptors share during an exchange. Pass the same one to several exchanges to make a session.
 *
 * Exchanges that overlap share its attributes, while each sees its own connection, request, response and target.
 * You may also keep keys of your own on a context.
 *
 * @category Interceptors
 */
export declare class HttpContext {
  /** The connection of the exchange. */
  connection: HttpConnection | null;
  /** The request; `null` while answering one that could not be parsed. */
  request: BasicHttpRequest | null;
  /** The response, once there is one. */
  response: BasicHttpResponse | null;
  /** On a client, where the request goes. */
  targetHost: HttpHost | null;
  /** On a server, whether the request came over TLS. */
  isSecure: boolean;
  /** On a server, the client's address, as `Deno.serve` gives it. Only a TCP address has `hostname` and `port`. */
  remoteAddr: SocketAddress;
  /**
   * Set by a handler that answers 101, or 2xx to a CONNECT. It is given the transport once the response is sent, and
   * must close that in the end. Without it the connection closes.
   */
  onUpgrade: ((transport: Transport) => void | Promise<void>) | null;
  /** Makes an empty context. */
  constructor();
  /**
   * On a server, fires if the client leaves, or the server drops the connection, before the response is complete.
   *
   * A client that has only closed its sending side looks the same, and still gets whatever the handler goes on to send.
   */
  get signal(): AbortSignal;
  /** On a server, resolves once the response is complete, or has been given up. It never rejects. */
  get completed(): Promise<void>;
  /** A value that you set takes the place of the promise. The server never reads it. */
  set completed(value: Promise<void>);
  /** Gives {@linkcode remoteAddr} as `Bun.serve` does, or `null` without TCP. The argument is ignored. */
  requestIP(_request?: unknown): {
    address: string;
    family: "IPv4" | "IPv6";
    port: number;
  } | null;
  /** Gives the value of an attribute, or `undefined`. */
  getAttribute(key: string | symbol): unknown;
  /** Sets an attribute. */
  setAttribute(key: string | symbol, value: unknown): this;
  /** Removes an attribute, and gives the value it had. */
  removeAttribute(key: string | symbol): unknown;
}

/**
 * The body of a message. A subclass supplies {@linkcode content}, and overrides what else it knows.
 *
 * @category Bodies
 */
export declare abstract class HttpEntity implements AsyncIterable<Uint8Array> {
  /** Describes the content, with options or just its type. */
  constructor(options?: EntityOptions | ContentType | string);
  /** The bytes: a new stream each time if the entity is repeatable, and otherwise the same one. */
  abstract get content(): ReadableStream<Uint8Array>;
  /** The number of bytes, or −1 if that is unknown. */
  get contentLength(): number;
  /** The `Content-Type` header. */
  get contentType(): Header | null;
  /** The `Content-Encoding` header. */
  get contentEncoding(): Header | null;
  /** Whether the content came in chunks, or should go in chunks even if its length is known. */
  get isChunked(): boolean;
  /** Whether the content can be read more than once. */
  get isRepeatable(): boolean;
  /** Whether the content comes from a stream that must be read to its end or closed. */
  get isStreaming(): boolean;
  /** The fields after the content, known once that has been read. */
  get trailers(): readonly Header[];
  /** Writes the content to `sink`, and closes that. An override decides what is sent. */
  writeTo(sink: WritableStream<Uint8Array>, options?: AbortOptions): Promise<void>;
  /** Gives up what is unread, and frees what the entity holds. It is safe to call again. */
  close(): void;
  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void;
  /** Yields the content in pieces. For a received body this is faster than {@linkcode content}. */
  [Symbol.asyncIterator](): ChunkIterator;
}

/**
 * An entity that takes everything from another, so that a subclass can change just a part.
 *
 * @category Bodies
 */
export declare class HttpEntityWrapper extends HttpEntity {
  /** The entity within. */
  readonly wrappedEntity: HttpEntity;
  /** Wraps `entity`. */
  constructor(entity: HttpEntity);
  /** What the wrapped entity would send. */
  get content(): ReadableStream<Uint8Array>;
  /** As for the wrapped entity. */
  get contentLength(): number;
  /** As for the wrapped entity. */
  get contentType(): Header | null;
  /** As for the wrapped entity. */
  get contentEncoding(): Header | null;
  /** As for the wrapped entity. */
  get isChunked(): boolean;
  /** As for the wrapped entity. */
  get isRepeatable(): boolean;
  /** As for the wrapped entity. */
  get isStreaming(): boolean;
  /** As for the wrapped entity. */
  get trailers(): readonly Header[];
  /** Closes the wrapped entity. */
  close(): void;
}

/**
 * Answers a request as an {@linkcode HttpRequestHandler} does, or with a web `Response`.
 *
 * @category Server
 */
export type HttpHandler = (request: BasicHttpRequest, context: HttpContext) => HttpAnswer;

/**
 * An immutable origin: a scheme, a host and a port.
 *
 * @category Messages
 */
export declare class HttpHost {
  /** The name or address in lower case, without brackets. */
  readonly hostName: string;
  /** The port, also when it is the scheme's default. */
  readonly port: number;
  /** The scheme. */
  readonly schemeName: "http" | "https";
  /** Makes an origin, by default on the port of its scheme. */
  constructor(hostName: string, port?: number, schemeName?: "http" | "https");
  /**
   * Takes the origin of an `http:` or `https:` URL.
   *
   * @throws {TypeError} If the URL is invalid, has another scheme, or holds credentials, which would not be sent.
   */
  static create(target: string | URL | HttpHost): HttpHost;
  /** Formats the value of a `Host` header, which leaves out a default port. */
  toHostString(): string;
  /** Formats the origin as a URL; equal origins give equal strings. */
  toString(): string;
}

/**
 * What requests and responses share: a version, ordered headers, and perhaps a body.
 *
 * Headers keep their order and case, and are found by name in any case.
 *
 * @category Messages
 */
export declare abstract class HttpMessage {
  /** The version of the protocol. */
  protocolVersion: ProtocolVersion;
  /** The body. */
  entity: HttpEntity | null;
  /** All the headers, in order. Change them through the methods, which are safe to call in a loop over this array. */
  readonly headers: readonly BasicHeader[];
  /** Makes a message without headers or a body. */
  protected constructor(protocolVersion: ProtocolVersion);
  /** Tells whether there is a header of this name. */
  containsHeader(name: string): boolean;
  /** Finds the first header of this name. */
  getFirstHeader(name: string): BasicHeader | null;
  /** Finds the last header of this name. */
  getLastHeader(name: string): BasicHeader | null;
  /** Lists the headers of this name. */
  getHeaders(name: string): BasicHeader[];
  /** Iterates over the headers of this name, or over all. */
  headerIterator(name?: string): IterableIterator<BasicHeader>;
  /** Adds a header after the others. */
  addHeader(header: Header): this;
  /** Adds a header after the others. */
  addHeader(name: string, value: string): this;
  /** Adds headers, pairs, web `Headers` or a record after the others. */
  addHeaders(source: HeaderSource): this;
  /** Sets the only header of this name. It takes the place of the first header of that name, or else goes last. */
  setHeader(header: Header): this;
  /** Sets the only header of this name. It takes the place of the first header of that name, or else goes last. */
  setHeader(name: string, value: string): this;
  /** Replaces all the headers with headers, pairs, web `Headers` or a record. */
  setHeaders(source: HeaderSource): this;
  /** Removes the first header with this name and value. */
  removeHeader({}: Header): this;
  /** Removes all the headers of this name. */
  removeHeaders(name: string): this;
  /** Sets {@linkcode entity}, in a chain of calls. */
  setEntity(entity: HttpEntity | null): this;
  /** Closes the entity. For a response whose body was not read, that frees the connection. */
  close(): void;
  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void;
  /** Calls {@linkcode close}. */
  [Symbol.asyncDispose](): Promise<void>;
}

/**
 * Reads the heads of one stream of messages.
 *
 * @category Codec
 */
export interface HttpMessageParser<T extends HttpMessage> {
  /**
   * Takes a head from `input`, or gives `undefined` until the head is whole. Between calls, the parser must remember
   * what it has taken.
   *
   * @throws {ConnectionClosedError} If the input has ended inside a head.
   */
  parse(input: SessionInputBuffer): T | undefined;
}

/**
 * Writes the heads of messages.
 *
 * @category Codec
 */
export interface HttpMessageWriter<T extends HttpMessage> {
  /** Adds the head to `output`, with the empty line that ends it. */
  write(message: T, output: SessionOutputBuffer): void;
}

/**
 * Runs interceptors over each message, in order.
 *
 * @category Interceptors
 */
export declare class HttpProcessor {
  /** Makes a processor of exactly these interceptors. */
  constructor(options?: HttpProcessorOptions);
  /**
   * Makes a processor of these interceptors and then `requestTargetHost`, `requestContent` and `requestConnControl`.
   */
  static forClient(options?: HttpProcessorOptions): HttpProcessor;
  /** Makes a processor of these interceptors and then `responseDate`, `responseContent` and `responseConnControl`. */
  static forServer(options?: HttpProcessorOptions): HttpProcessor;
  /** Runs the interceptors for this kind of message. It gives a promise only if one of them does. */
  process(message: BasicHttpRequest | BasicHttpResponse, context: HttpContext): void | Promise<void>;
}

/**
 * The interceptors of an {@linkcode HttpProcessor}, in the order in which they run.
 *
 * @category Interceptors
 */
export interface HttpProcessorOptions {
  /** Those for requests. */
  request?: readonly HttpRequestInterceptor[];
  /** Those for responses. */
  response?: readonly HttpResponseInterceptor[];
}

/**
 * The client's side of the protocol: it sends a request over a connection, and waits for the final response.
 *
 * @category Client
 */
export declare class HttpRequestExecutor {
  /** Makes an executor, which any number of connections can share. */
  constructor(options?: HttpRequestExecutorOptions);
  /**
   * Runs the interceptors over a copy of the request, sends it, and gives the final response with its body unread.
   *
   * If the exchange fails, the connection shuts down. A connection that cannot be kept shuts down once the body has
   * been read.
   *
   * @throws {NoHttpResponseError} If the server closes the connection without an answer.
   * @throws {ProtocolError} If the request cannot be written, or the response is malformed.
   * @throws {TimeoutError} If the server takes longer than the connection's `timeout`.
   */
  execute(request: BasicHttpRequest, connection: HttpClientConnection, options?: ExecuteOptions): Promise<BasicHttpResponse>;
}

/**
 * Options for an `HttpRequestExecutor`.
 *
 * @category Client
 */
export interface HttpRequestExecutorOptions {
  /** The interceptors. Default `HttpProcessor.forClient()`. */
  processor?: HttpProcessor;
  /** Decides whether to keep the connection. Default `DefaultConnectionReuseStrategy`. */
  reuseStrategy?: ConnectionReuseStrategy;
  /** How many milliseconds a request that expects a 100 waits before sending its body anyway. Default 1 s. */
  waitForContinue?: number;
  /** The most 1xx responses to accept before the final one, or 0 for no limit. Default 100. */
  maxInterimResponses?: number;
}

/**
 * Answers a request. The response is not changed, so one with a repeatable entity can be returned again and again.
 *
 * @category Server
 */
export type HttpRequestHandler = (request: BasicHttpRequest, context: HttpContext) => BasicHttpResponse | Promise<BasicHttpResponse>;

/**
 * Chooses the handler of each request. A server takes one whose handlers are any {@linkcode HttpHandler}.
 *
 * @category Server
 */
export interface HttpRequestHandlerMapper<Handler extends HttpHandler = HttpRequestHandler> {
  /** Finds the handler; `null` leads to a 404. */
  lookup(request: BasicHttpRequest): Handler | null;
}

/**
 * Looks at or changes a request, before it is sent or after it is received.
 *
 * @category Interceptors
 */
export type HttpRequestInterceptor = (request: BasicHttpRequest, context: HttpContext) => void | Promise<void>;

/**
 * Looks at or changes a response, before it is sent or after it is received.
 *
 * @category Interceptors
 */
export type HttpResponseInterceptor = (response: BasicHttpResponse, context: HttpContext) => void | Promise<void>;

/**
 * The server's end of HTTP/1.x over any transport. It sends heads as they are given; `HttpService` adds the protocol.
 *
 * @category Connections
 */
export declare class HttpServerConnection extends HttpConnection {
  /** Takes over `transport`. */
  constructor(transport: Transport, options?: ServerConnectionOptions);
  /** Whether the client is waiting for a 100 before it sends its body. Reading the entity sends that. */
  get awaitsContinue(): boolean;
  /** How many bytes of the request body are unread; −1 if some are, but their number is unknown. */
  get unreadLength(): number;
  /** Why a request could not be received, if one could not. The connection can still send an answer. */
  get receiveError(): unknown;
  /** Whether {@linkcode closeWhenIdle} has been called. */
  get isRetiring(): boolean;
  /** Waits for a head. If the peer leaves or stays idle instead, it closes the connection and gives `null`. */
  receiveRequestHeader(options?: AbortOptions): Promise<BasicHttpRequest | null>;
  /** Sets the entity of the request that was received last, if it has a body. Nothing is read until the entity is. */
  receiveRequestEntity(request: BasicHttpRequest): void;
  /** Drops what is unread of the request body, and tells whether it ended within `maxLength` more bytes. */
  discardRequestEntity(maxLength: number, options?: AbortOptions): Promise<boolean>;
  /** Sends a 100 if {@linkcode awaitsContinue} is true. */
  sendContinue(options?: AbortOptions): Promise<void>;
  /**
   * Sends a head. One that is refused sends nothing, and leaves the connection as it was.
   *
   * HTTP/1.0 knows no 1xx, so for such a request a 101 is refused, and any other is left out.
   */
  sendResponseHeader(response: BasicHttpResponse, options?: AbortOptions): Promise<void>;
  /** Sends the body that the head declared. If its source fails, the connection shuts down with the body unfinished. */
  sendResponseEntity(response: BasicHttpResponse, options?: AbortOptions): Promise<void>;
  /** Sends a head and its body, in one write if they are small. */
  sendResponse(response: BasicHttpResponse, options?: AbortOptions): Promise<void>;
  /** Closes now if no request has started, and otherwise in place of waiting for the next. */
  closeWhenIdle(): void;
}

/**
 * The server's side of the protocol: it receives a request, has it answered, and keeps or closes the connection.
 *
 * @category Server
 */
export declare class HttpService {
  /** Makes a service, which any number of connections can share. */
  constructor(options: HttpServiceOptions);
  /** Serves one request. It never rejects; call it again for as long as the connection is open. */
  handleRequest(connection: HttpServerConnection, context?: HttpContext): Promise<void>;
}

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
 * The registered status codes, under the names of RFC 9110.
 *
 * @category Messages
 */
export declare const HttpStatus: {
  readonly SC_CONTINUE: 100;
  readonly SC_SWITCHING_PROTOCOLS: 101;
  readonly SC_PROCESSING: 102;
  readonly SC_EARLY_HINTS: 103;
  readonly SC_OK: 200;
  readonly SC_CREATED: 201;
  readonly SC_ACCEPTED: 202;
  readonly SC_NON_AUTHORITATIVE_INFORMATION: 203;
  readonly SC_NO_CONTENT: 204;
  readonly SC_RESET_CONTENT: 205;
  readonly SC_PARTIAL_CONTENT: 206;
  readonly SC_MULTI_STATUS: 207;
  readonly SC_ALREADY_REPORTED: 208;
  readonly SC_IM_USED: 226;
  readonly SC_MULTIPLE_CHOICES: 300;
  readonly SC_MOVED_PERMANENTLY: 301;
  readonly SC_FOUND: 302;
  readonly SC_SEE_OTHER: 303;
  readonly SC_NOT_MODIFIED: 304;
  readonly SC_USE_PROXY: 305;
  readonly SC_TEMPORARY_REDIRECT: 307;
  readonly SC_PERMANENT_REDIRECT: 308;
  readonly SC_BAD_REQUEST: 400;
  readonly SC_UNAUTHORIZED: 401;
  readonly SC_PAYMENT_REQUIRED: 402;
  readonly SC_FORBIDDEN: 403;
  readonly SC_NOT_FOUND: 404;
  readonly SC_METHOD_NOT_ALLOWED: 405;
  readonly SC_NOT_ACCEPTABLE: 406;
  readonly SC_PROXY_AUTHENTICATION_REQUIRED: 407;
  readonly SC_REQUEST_TIMEOUT: 408;
  readonly SC_CONFLICT: 409;
  readonly SC_GONE: 410;
  readonly SC_LENGTH_REQUIRED: 411;
  readonly SC_PRECONDITION_FAILED: 412;
  readonly SC_CONTENT_TOO_LARGE: 413;
  readonly SC_URI_TOO_LONG: 414;
  readonly SC_UNSUPPORTED_MEDIA_TYPE: 415;
  readonly SC_RANGE_NOT_SATISFIABLE: 416;
  readonly SC_EXPECTATION_FAILED: 417;
  readonly SC_MISDIRECTED_REQUEST: 421;
  readonly SC_UNPROCESSABLE_CONTENT: 422;
  readonly SC_LOCKED: 423;
  readonly SC_FAILED_DEPENDENCY: 424;
  readonly SC_TOO_EARLY: 425;
  readonly SC_UPGRADE_REQUIRED: 426;
  readonly SC_PRECONDITION_REQUIRED: 428;
  readonly SC_TOO_MANY_REQUESTS: 429;
  readonly SC_REQUEST_HEADER_FIELDS_TOO_LARGE: 431;
  readonly SC_UNAVAILABLE_FOR_LEGAL_REASONS: 451;
  readonly SC_INTERNAL_SERVER_ERROR: 500;
  readonly SC_NOT_IMPLEMENTED: 501;
  readonly SC_BAD_GATEWAY: 502;
  readonly SC_SERVICE_UNAVAILABLE: 503;
  readonly SC_GATEWAY_TIMEOUT: 504;
  readonly SC_HTTP_VERSION_NOT_SUPPORTED: 505;
  readonly SC_VARIANT_ALSO_NEGOTIATES: 506;
  readonly SC_INSUFFICIENT_STORAGE: 507;
  readonly SC_LOOP_DETECTED: 508;
  readonly SC_NETWORK_AUTHENTICATION_REQUIRED: 511;
};

/**
 * What has passed through a session buffer.
 *
 * @category Codec
 */
export interface HttpTransportMetrics {
  /** The number of bytes taken in, or given out. */
  readonly bytesTransferred: number;
}

/**
 * A version of HTTP.
 *
 * @category Messages
 */
export declare class HttpVersion extends ProtocolVersion {
  /** `HTTP/1.0`. */
  static readonly HTTP_1_0: HttpVersion;
  /** `HTTP/1.1`. */
  static readonly HTTP_1_1: HttpVersion;
  /** Makes a version from two digits. */
  constructor(major: number, minor: number);
}

/**
 * A body that is read once from a stream or any iterable. It stops at `contentLength`, if that is given.
 *
 * A stream or an async iterable may also give text, which is sent as UTF-8.
 *
 * @category Bodies
 */
export declare class InputStreamEntity extends BasicHttpEntity {
  /**
   * Takes over `source`, with options, a content type, or a length and perhaps a content type. If it ends before its
   * length, reading fails with `ConnectionClosedError`.
   */
  constructor(source: ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>, options?: StreamEntityOptions | ContentType | string | number, contentType?: ContentType | string);
}

/**
 * A repeatable body of a value as JSON, by default `application/json`.
 *
 * @category Bodies
 */
export declare class JsonEntity extends StringEntity {
  /** Spells `value` now, as `JSON.stringify` does, or throws `TypeError` if JSON cannot hold it. */
  constructor(value: unknown, options?: EntityOptions | ContentType | string);
}

/**
 * Options for one lease.
 *
 * @category Client
 */
export interface LeaseOptions extends AbortOptions {
  /** How long to wait for a free slot, in place of the pool's `leaseTimeout`. */
  timeout?: number;
  /** Whether to open a new connection even if one is idle. */
  fresh?: boolean;
}

/**
 * Formats the lines of a head, without their line ends. Each method fills `buffer`, or a new buffer if it is `null`.
 *
 * @category Codec
 */
export interface LineFormatter {
  /** Appends a version; unlike the other methods, it does not clear the buffer first. */
  appendProtocolVersion(buffer: CharArrayBuffer | null, version: ProtocolVersion): CharArrayBuffer;
  /** Formats the first line of a request. */
  formatRequestLine(buffer: CharArrayBuffer | null, line: RequestLine): CharArrayBuffer;
  /** Formats the first line of a response. */
  formatStatusLine(buffer: CharArrayBuffer | null, line: StatusLine): CharArrayBuffer;
  /** Formats a header. */
  formatHeader(buffer: CharArrayBuffer | null, header: Header): CharArrayBuffer;
}

/**
 * Parses the lines of a head, which come without their line ends.
 *
 * @category Codec
 */
export interface LineParser {
  /** Parses the first line of a request. */
  parseRequestLine(line: string): RequestLine;
  /** Parses the first line of a response. */
  parseStatusLine(line: string): StatusLine;
  /** Parses a header line. A folded header is parsed again once its folds have been joined. */
  parseHeader(line: string, kind: MessageKind): Header;
}

/**
 * Options for a {@linkcode BasicLineParser}.
 *
 * @category Codec
 */
export interface LineParserOptions {
  /** Whether to refuse the irregular input that is read by default, such as a control character. Default false. */
  strict?: boolean;
  /** The protocol name to expect in versions, such as `RTSP`. Default `HTTP`. */
  protocol?: string;
}

/**
 * A head, a line or the number of headers exceeds its limit.
 *
 * @category Errors
 */
export declare class MessageConstraintError extends ProtocolError {
  /** The name of the class. */
  readonly name: "MessageConstraintError";
  /** Identifies the error in every release. */
  readonly code: "MESSAGE_CONSTRAINT";
}

/**
 * Turns a stream of bytes, split anywhere, into the events of its messages. It does no I/O.
 *
 * Use the class as a type for code that takes either decoder.
 *
 * @category Codec
 */
export declare abstract class MessageDecoder<T extends HttpMessage> {
  protected constructor();
  /** How the body of the latest head ends. */
  get framing(): BodyFraming;
  /** Whether the decoder has paused after a 101 or a CONNECT. No event comes until {@linkcode detach} is called. */
  get isTunnel(): boolean;
  /**
   * Adds a copy of `bytes` to the input. After this call, the `bytes` of earlier events are no longer valid.
   *
   * @throws {IllegalStateError} If {@linkcode end} has been called.
   */
  feed(bytes: Uint8Array): void;
  /** Marks the end of the input. */
  end(): void;
  /**
   * Gives the next event, or `undefined` until more input has come. After one error, every call throws that error.
   *
   * @throws {ParseError} If the input breaks the grammar of HTTP.
   * @throws {MessageConstraintError} If the input crosses a limit, such as `maxHeadSize`.
   * @throws {ConnectionClosedError} If the input has ended inside a message.
   */
  next(): DecoderEvent<T> | undefined;
  /**
   * Takes the unread bytes, between two messages. Input that is fed afterwards is read as HTTP again.
   *
   * @throws {IllegalStateError} If the decoder is inside a body.
   */
  detach(): Uint8Array<ArrayBuffer>;
  /** Gives a stream that feeds this decoder, and yields its events with bytes that the reader may keep. */
  asTransformStream(): TransformStream<Uint8Array, DecoderStreamEvent<T>>;
}

/**
 * Turns messages into bytes, framing each body as its head declares. It does no I/O, and adds no header.
 *
 * Each call returns bytes for the caller to keep. A call that throws `ProtocolError` changes nothing.
 *
 * @category Codec
 */
export declare class MessageEncoder {
  /** Makes an encoder for one stream of messages. */
  constructor(options?: EncoderOptions);
  /**
   * Notes the method of a request, because the response to a HEAD or a CONNECT ends differently.
   *
   * Call it once for each request, in order. Without a call, the method is taken to be GET.
   */
  expect(method: string): void;
  /**
   * Starts a message, and gives its head. The `entity` of the message is ignored: pass the body to {@linkcode data}.
   *
   * @throws {ProtocolError} If a line cannot be written, or the headers leave in doubt where the body ends.
   * @throws {IllegalStateError} If the body of the previous message has not ended.
   */
  head(message: BasicHttpRequest | BasicHttpResponse): Uint8Array<ArrayBuffer>;
  /**
   * Frames a piece of the body.
   *
   * @throws {ProtocolError} If the head declares no body, or the body grows past its `Content-Length`.
   * @throws {IllegalStateError} If no message has been started.
   */
  data(bytes: Uint8Array): Uint8Array<ArrayBuffer>;
  /**
   * Ends the message. Only a chunked message can have trailers.
   *
   * @throws {ProtocolError} If the body is shorter than its `Content-Length`, or the trailers cannot be written.
   * @throws {IllegalStateError} If no message has been started.
   */
  end(trailers?: HeaderSource): Uint8Array<ArrayBuffer>;
}

/**
 * Which way a message travels. Requests are held to stricter rules than responses.
 *
 * @category Codec
 */
export type MessageKind = "request" | "response";

/**
 * A name with an optional value.
 *
 * @category Headers
 */
export interface NameValuePair {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */
  readonly value: string | null;
}

/**
 * The connection closed before any byte of a response; the server may or may not have acted on the request.
 *
 * @category Errors
 */
export declare class NoHttpResponseError extends ConnectionClosedError {
  /** The name of the class. */
  readonly name: "NoHttpResponseError";
  /** Identifies the error in every release. */
  readonly code: "NO_HTTP_RESPONSE";
}

/**
 * Input does not follow the grammar.
 *
 * @category Errors
 */
export declare class ParseError extends ProtocolError {
  /** The name of the class. */
  readonly name: "ParseError";
  /** Identifies the error in every release. */
  readonly code: "PARSE";
}

/**
 * The bounds of a parse, and how far it has come.
 *
 * @category Headers
 */
export declare class ParserCursor {
  /** Where the text starts. */
  readonly lowerBound: number;
  /** Where the text ends. */
  readonly upperBound: number;
  /** Starts at the lower bound. */
  constructor(lowerBound: number, upperBound: number);
  /** Where parsing goes on. */
  get pos(): number;
  /** Whether the position has reached the upper bound. */
  get atEnd(): boolean;
  /** Moves the position, within the bounds. */
  updatePos(pos: number): void;
  /** Shows `[lowerBound>pos>upperBound]`. */
  toString(): string;
}

/**
 * How heads, trailers and chunk lines are read.
 *
 * @category Codec
 */
export interface ParserOptions {
  /** Whether to refuse the irregular input that is read by default, such as a control character. Default false. */
  strict?: boolean;
  /** The most bytes in a head or in trailers, line ends included, or 0 for no limit. Default 128 KiB. */
  maxHeadSize?: number;
  /** The most bytes in a line and its folds, or 0 for no limit. Default 64 KiB. */
  maxLineLength?: number;
  /** The most headers in a head or in trailers, or 0 for no limit. Default 1,000. */
  maxHeaderCount?: number;
  /** Parses each line. Default: a `BasicLineParser`. */
  lineParser?: LineParser;
}

/**
 * The certificate that the other end proved itself with.
 *
 * @category TLS and proxies
 */
export interface PeerCertificate {
  /** The distinguished name of its holder, such as `CN=sensor 7,O=Acme\, Inc,C=DE`. */
  readonly subject: string;
  /** The distinguished name of who signed it. */
  readonly issuer: string;
  /** Its other names, such as `DNS:example.com, IP Address:192.0.2.1`; empty if it has none. */
  readonly subjectAltName: string;
  /** The number that its issuer gave it, in lower-case hex without leading zeros. */
  readonly serialNumber: string;
  /** When it starts to be valid. */
  readonly validFrom: Date;
  /** When it expires. */
  readonly validTo: Date;
  /** Its SHA-256 digest in lower-case hex, without colons. */
  readonly fingerprint: string;
  /** The whole certificate, in DER. */
  readonly raw: Uint8Array;
}

/**
 * A pooled connection. Each lease has an entry of its own, so releasing an old one again does no harm.
 *
 * @category Client
 */
export interface PoolEntry extends Disposable {
  /** Where the connection leads. */
  readonly route: HttpHost;
  /** The connection. */
  readonly connection: HttpClientConnection;
  /** When it was opened, as from `Date.now()`. */
  readonly created: number;
  /** When it was last leased or released. */
  readonly updated: number;
  /** From when it is no longer leased out; perhaps `Infinity`. */
  readonly expiry: number;
  /** Closes the connection and frees its slot, unless the pool has passed it on. */
  close(): void;
  /** Releases the connection, for reuse if it is fit for that. */
  [Symbol.dispose](): void;
}

/**
 * The limits of a pool. Times are in milliseconds, with 0 for no limit.
 *
 * @category Client
 */
export interface PoolLimits {
  /** The most connections in all. Default 20. */
  maxTotal?: number;
  /** The most connections to one origin. Default 2. */
  maxPerRoute?: number;
  /** How long a lease waits for a free slot. Default 60 s. */
  leaseTimeout?: number;
  /** How long a connection may be idle and still be reused. Default 30 s. */
  idleTimeout?: number;
  /** How old a connection may be and still be reused. Default: no limit. */
  timeToLive?: number;
}

/**
 * The state of a pool, or of one route.
 *
 * @category Client
 */
export interface PoolStats {
  /** Connections that are in use or being opened. */
  readonly leased: number;
  /** Connections that are idle. */
  readonly available: number;
  /** Leases that are waiting for a slot. */
  readonly pending: number;
  /** The limit. If an `HttpClient` was given none, this is where its pacing starts, and the counts may be higher. */
  readonly max: number;
}

/**
 * A message breaks the rules of HTTP, on its way in or out.
 *
 * @category Errors
 */
export declare class ProtocolError extends Error {
  /** The name of the class. */
  readonly name: string;
  /** Identifies the error in every release. */
  readonly code: string;
  /** What was wrong: the message without the offset. */
  readonly reason: string;
  /** The status to answer with: 4xx or 505 for a bad request, 502 for a bad response, 500 for a refused write. */
  readonly status: number;
  /** The index of the fault. A decoder counts in its stream, and a line or value parser counts in its text. */
  readonly offset: number | undefined;
  /** Says what was wrong. */
  constructor(reason: string, options?: ProtocolErrorOptions);
}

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
 * An immutable protocol name and version, such as `HTTP/1.1`.
 *
 * @category Messages
 */
export declare class ProtocolVersion {
  /** The name of the protocol. */
  readonly protocol: string;
  /** The digit before the dot. */
  readonly major: number;
  /** The digit after the dot. */
  readonly minor: number;
  /** Makes a version from a token and two digits. */
  constructor(protocol: string, major: number, minor: number);
  /** Tells whether `other` is a version of the same protocol. */
  isComparable(other: ProtocolVersion): boolean;
  /**
   * Orders versions of one protocol; the result is negative, zero or positive.
   *
   * @throws {TypeError} If `other` is a version of another protocol.
   */
  compareToVersion(other: ProtocolVersion): number;
  /** Tells whether this is `other` or a later version of its protocol. */
  greaterEquals(other: ProtocolVersion): boolean;
  /** Tells whether this is `other` or an earlier version of its protocol. */
  lessEquals(other: ProtocolVersion): boolean;
  /** Tells whether `other` is the same version of the same protocol. */
  equals(other: unknown): boolean;
  /** Formats the version as it goes on the wire. */
  toString(): string;
}

/**
 * A proxy refused to open a tunnel, or asked for other credentials. The origin has seen no request.
 *
 * @category Errors
 */
export declare class ProxyError extends ConnectError {
  /** The name of the class. */
  readonly name: "ProxyError";
  /** Identifies the error in every release. */
  readonly code: "PROXY";
  /** The status that the proxy answered with. */
  readonly status: number;
  /** Says what was refused, and with which status. */
  constructor(message: string, status: number);
}

/**
 * Options for reading an entity into memory.
 *
 * @category Bodies
 */
export interface ReadEntityOptions extends AbortOptions {
  /** The most bytes to accept before `ContentTooLongError`, or 0 for no limit. Default 64 MiB. */
  maxLength?: number;
}

/**
 * Options for reading an entity as text.
 *
 * @category Bodies
 */
export interface ReadTextOptions extends ReadEntityOptions {
  /** The charset to use if the content type names none. Default UTF-8. */
  defaultCharset?: string;
}

/**
 * Decodes the requests that a server receives. After a CONNECT it pauses until `detach` is called.
 *
 * @category Codec
 */
export declare class RequestDecoder extends MessageDecoder<BasicHttpRequest> {
  /** Makes a decoder for one stream of requests. */
  constructor(options?: DecoderOptions<BasicHttpRequest>);
}

/**
 * The first line of a request. A `BasicHttpRequest` has these members too.
 *
 * @category Messages
 */
export interface RequestLine {
  /** The method, such as `GET`. */
  readonly method: string;
  /** The request target, as on the wire. */
  readonly uri: string;
  /** The version of the protocol. */
  readonly protocolVersion: ProtocolVersion;
}

/**
 * Decodes the responses that a client receives. After a 101, or a 2xx to a CONNECT, it pauses until `detach` is called.
 *
 * @category Codec
 */
export declare class ResponseDecoder extends MessageDecoder<BasicHttpResponse> {
  /** Makes a decoder for one stream of responses. */
  constructor(options?: DecoderOptions<BasicHttpResponse>);
  /**
   * Notes the method of a request, because the response to a HEAD or a CONNECT ends differently.
   *
   * Call it once for each request, in order. Without a call, the method is taken to be GET.
   */
  expect(method: string): void;
}

/**
 * Options for an {@linkcode HttpServerConnection}. Times are in milliseconds, with 0 for no limit.
 *
 * @category Connections
 */
export interface ServerConnectionOptions extends ParserOptions {
  /** How long to wait for a request to start. Default 60 s; for the first request, no more than `headTimeout`. */
  idleTimeout?: number;
  /** How long a head may take from its first byte. Default 30 s. */
  headTimeout?: number;
  /**
   * How long to wait for each KiB of a request body, and for the peer to take each 256 KiB of a response. Default 30 s.
   */
  bodyTimeout?: number;
  /** How long a close goes on dropping input, so that the peer gets to read the last response. Default 2 s. */
  lingerTimeout?: number;
  /** Makes the parser of request heads, once for each connection. */
  createParser?: (options: ParserOptions) => HttpMessageParser<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */
  writer?: HttpMessageWriter<BasicHttpResponse>;
}

/**
 * Holds input until it is read as bytes or as lines. Feed it by hand, or let its async methods wait for a source.
 *
 * @category Codec
 */
export declare class SessionInputBuffer {
  /** Makes an empty buffer. A number is its capacity. */
  constructor(options?: SessionInputBufferOptions | number);
  /** The number of unread bytes. */
  get length(): number;
  /** The size of the storage, which grows as needed. */
  get capacity(): number;
  /** How many more bytes fit before the storage grows. */
  get available(): number;
  /** Whether any byte is unread. */
  get hasData(): boolean;
  /** Whether no more input will come. */
  get isEnded(): boolean;
  /** The offset in the whole input of the first unread byte. */
  get offset(): number;
  /** How many bytes have come in so far. */
  get metrics(): HttpTransportMetrics;
  /** The storage, whose unread bytes start at {@linkcode position}; valid until more input comes. */
  get view(): DataView;
  /** The index of the first unread byte in {@linkcode view}. */
  get position(): number;
  /**
   * Adds a copy of `bytes`.
   *
   * @throws {IllegalStateError} If the input has ended, or a read from a source is waiting.
   */
  feed(bytes: Uint8Array): void;
  /** Marks the end of the input. */
  end(): void;
  /**
   * Gives a view of the next `count` bytes, without moving past them. The view is valid until more input comes.
   *
   * @throws {BufferUnderflowError} If fewer bytes are unread.
   */
  peek(count?: number): Uint8Array;
  /** Moves past `count` bytes. */
  skip(count: number): void;
  /**
   * Gives a view of the next `count` bytes, and moves past them. The view is valid until more input comes.
   *
   * @throws {BufferUnderflowError} If fewer bytes are unread.
   */
  take(count?: number): Uint8Array;
  /** Counts the unread bytes before the next LF; −1 if there is none yet. No byte is searched twice. */
  indexOfLineEnd(): number;
  /**
   * Takes a line as ISO-8859-1, without its LF or CRLF. Gives `undefined` until the line is whole. Once the input has
   * ended, the last line needs no line end.
   *
   * @throws {MessageConstraintError} If the line is longer than `maxLineLength`.
   */
  takeLine(): string | undefined;
  /** Reads once from `source`, and tells how many bytes came; −1 at its end. Calls that overlap share one read. */
  fill(source: ByteSource, options?: AbortOptions): Promise<number>;
  /** Reads one unsigned byte, waiting for `source` if there is none; −1 at the end. */
  read(source: ByteSource, options?: AbortOptions): Promise<number>;
  /**
   * Fills the start of `target`, waiting for `source` if nothing is unread, and tells with how many bytes; −1 at the
   * end.
   */
  read(target: Uint8Array, source: ByteSource, options?: AbortOptions): Promise<number>;
  /** Appends a line to `line`, waiting for `source` until it is whole, and tells its length; −1 at the end. */
  readLine(line: CharArrayBuffer, source: ByteSource, options?: AbortOptions): Promise<number>;
  /** Goes back to the initial capacity, if nothing is unread and no read is waiting. */
  shrink(): void;
}

/**
 * Options for a {@linkcode SessionInputBuffer}.
 *
 * @category Codec
 */
export interface SessionInputBufferOptions {
  /** The size of the storage until more is needed. Default 4 KiB. */
  capacity?: number;
  /** The longest line that `takeLine` and `readLine` accept, or 0 for no limit. Default 64 KiB. */
  maxLineLength?: number;
}

/**
 * Collects bytes and lines until they are flushed to a sink.
 *
 * @category Codec
 */
export declare class SessionOutputBuffer extends ByteArrayBuffer {
  /** Whether any byte is waiting to be flushed. */
  get hasData(): boolean;
  /** How many bytes have been flushed so far. */
  get metrics(): HttpTransportMetrics;
  /** Adds a byte, or a copy of some bytes. */
  write(bytes: number | Uint8Array): this;
  /**
   * Adds a line as ISO-8859-1, and a CRLF.
   *
   * @throws {ProtocolError} If the line holds CR, LF, NUL or a character above U+00FF.
   */
  writeLine(line?: string | CharArrayBuffer): this;
  /** Writes all bytes to `sink`, also those added during the flush. If a write fails, the unwritten bytes stay. */
  flush(sink: ByteSink, options?: AbortOptions): Promise<void>;
}

/**
 * One end of a socket.
 *
 * @category Connections
 */
export interface SocketAddress {
  /** The kind of socket, such as `"tcp"` or `"unix"`. */
  readonly transport: string;
  /** The IP address. */
  readonly hostname?: string;
  /** The port. */
  readonly port?: number;
  /** The path of a Unix socket. */
  readonly path?: string;
}

/**
 * The first line of a response. A `BasicHttpResponse` has these members too.
 *
 * @category Messages
 */
export interface StatusLine {
  /** The version of the protocol. */
  readonly protocolVersion: ProtocolVersion;
  /** The status, from 100 to 999. */
  readonly statusCode: number;
  /** The text after the status, or `""`. */
  readonly reasonPhrase: string;
}

/**
 * Options for an entity whose length cannot be seen from its source.
 *
 * @category Bodies
 */
export interface StreamEntityOptions extends EntityOptions {
  /** The number of bytes, or −1 if that is unknown. Default −1. */
  contentLength?: number;
}

/**
 * A repeatable body of text, by default `text/plain` in UTF-8.
 *
 * @category Bodies
 */
export declare class StringEntity extends HttpEntity {
  /**
   * Takes `text`, with options, a content type or a charset. It throws `CharacterCodingError` if the charset cannot
   * carry the text.
   */
  constructor(text: string, options?: StringEntityOptions | ContentType | string);
  /** Takes `text`, with its content type and its charset. */
  constructor(text: string, contentType: ContentType | string, charset: string);
  /** A new stream of the encoded text. */
  get content(): ReadableStream<Uint8Array>;
  /** The number of bytes. */
  get contentLength(): number;
  /** Always true. */
  get isRepeatable(): boolean;
}

/**
 * Options for a {@linkcode StringEntity}.
 *
 * @category Bodies
 */
export interface StringEntityOptions extends EntityOptions {
  /** The charset, which is also named in the content type. Default: that of the content type, or else UTF-8. */
  charset?: Charset;
}

/**
 * A peer, or a pool, kept the caller waiting for too long.
 *
 * @category Errors
 */
export declare class TimeoutError extends Error {
  /** The name of the class. */
  readonly name: "TimeoutError";
  /** Identifies the error in every release. */
  readonly code: "TIMEOUT";
}

/**
 * What a TLS handshake agreed on.
 *
 * @category TLS and proxies
 */
export interface TlsInfo {
  /** The version, such as `"TLSv1.3"`. */
  readonly protocol: string;
  /** The cipher suite, as OpenSSL names it. */
  readonly cipher: string;
  /** The host name that the client asked for by SNI, in lower case, or `null`. Only a user's own transport omits it. */
  readonly serverName?: string | null;
  /** The other end's certificate, or `null` for a client that was not asked for one. */
  readonly peerCertificate: PeerCertificate | null;
}

/**
 * Any two-way stream of bytes; a `Deno.Conn` is one as it stands. One read and one write may be waiting at a time.
 *
 * The bytes that `write` is given are reused once it has resolved, so copy any that you keep.
 *
 * @category Connections
 */
export interface Transport extends ByteSource, ByteSink {
  /** Closes both ways. */
  close(): void;
  /** Tells the peer that nothing more will be written, while reading goes on. */
  closeWrite?(): Promise<void>;
  /** Lets a waiting read keep the process alive, as it does at first. */
  ref?(): void;
  /** Stops a waiting read from keeping the process alive. */
  unref?(): void;
  /** This end. */
  readonly localAddr?: SocketAddress;
  /** The other end. */
  readonly remoteAddr?: SocketAddress;
  /** What the handshake agreed on, if the bytes travel over TLS. */
  readonly tls?: TlsInfo;
}

/**
 * Chooses handlers by path, with the patterns `/exact`, `/prefix*`, `*suffix` and `*`.
 *
 * An exact match wins, then the longest pattern, then a prefix. The path is matched as sent, without its query: it is
 * neither decoded nor normalised.
 *
 * @category Server
 */
export declare class UriHttpRequestHandlerMapper implements HttpRequestHandlerMapper {
  /** Sets the handler of a pattern. */
  register(pattern: string, handler: HttpHandler): this;
  /** Removes the handler of a pattern. */
  unregister(pattern: string): this;
  /** Finds the handler of a request, or `null`. It is the function that was registered, so it may give a `Response`. */
  lookup(request: BasicHttpRequest): HttpRequestHandler | null;
}

/**
 * Options for the default writers.
 *
 * @category Codec
 */
export interface WriterOptions {
  /** Formats each line. A line from it is still refused if it holds CR, LF, NUL or a character above U+00FF. */
  lineFormatter?: LineFormatter;
}

/**
 * Encodes any text as the value of a parameter such as `filename*` (RFC 8187).
 *
 * @throws {ProtocolError} If `language` is not a language tag.
 * @throws {CharacterCodingError} If `value` holds a lone surrogate.
 * @category Headers
 */
export declare function formatExtendedValue(value: string, language?: string): string;

/**
 * Writes a cookie and its attributes as a `Set-Cookie` value.
 *
 * @throws {ProtocolError} If a name is not a token, or a value holds a line end or a `;`. Cookies have no quoting.
 * @category Headers
 */
export declare function formatSetCookie(cookie: HeaderElement): string;

/**
 * Makes a request handler of any `(Request) => Response` function.
 *
 * The second argument also serves a function that was written for `Deno.serve`, and may be typed as it is there.
 *
 * A request that Fetch cannot express gets a 501 for its method (CONNECT, TRACE), or a 400 for its target.
 *
 * @category Fetch
 */
export declare function fromFetchHandler<Address extends SocketAddress = SocketAddress>(handler: (request: Request, context: HttpContext & {
  remoteAddr: Address;
}) => HttpAnswer, options?: FetchHandlerOptions): HttpRequestHandler;

/**
 * Makes a request of a Fetch `Request`, taking over its body.
 *
 * @category Fetch
 */
export declare function fromFetchRequest(request: Request): BasicHttpRequest;

/**
 * Makes a response of a Fetch `Response`, taking over its body, and saying whether that has been decoded.
 *
 * @category Fetch
 */
export declare function fromFetchResponse(response: Response, options: FetchResponseOptions | undefined): BasicHttpResponse;

/**
 * Makes a response of a Fetch `Response`, taking over its body.
 *
 * @category Fetch
 */
export declare function fromFetchResponse(response: Response): BasicHttpResponse;

/**
 * Tells for how many milliseconds a connection is safe to reuse, by the response's `Keep-Alive: timeout=N`.
 *
 * It leaves a margin of up to a second, so that a request does not cross the server's close. Without a hint it gives
 * `Infinity`.
 *
 * @category Client
 */
export declare function getKeepAliveDuration(response: BasicHttpResponse): number;

/**
 * Gives the registered reason phrase of a status code, or `""`.
 *
 * @category Messages
 */
export declare function getReasonPhrase(statusCode: number): string;

/**
 * Parses a `WWW-Authenticate` or `Proxy-Authenticate` value. An `Authorization` value has the same form as one
 * challenge.
 *
 * @throws {ParseError} If the value is malformed.
 * @category Headers
 */
export declare function parseChallenges(value: string): Challenge[];

/**
 * Decodes the value of a parameter such as `filename*`, in UTF-8 or ISO-8859-1 (RFC 8187).
 *
 * @throws {ParseError} If the text is malformed, or its bytes are not valid in its charset.
 * @category Headers
 */
export declare function parseExtendedValue(text: string): ExtendedValue;

/**
 * Reads a `Set-Cookie` value as one cookie and its attributes, with commas and quotes as data (RFC 6265, section 5.2).
 *
 * @category Headers
 */
export declare function parseSetCookie(value: string): BasicHeaderElement;

/**
 * Removes the headers that concern only one connection, as a proxy must (RFC 9110, section 7.6.1).
 *
 * A `Transfer-Encoding` with more than `chunked` stays, since the body is still in that coding.
 *
 * @category Interceptors
 */
export declare function removeHopByHopHeaders<T extends HttpMessage>(message: T): T;

/**
 * Adds `Connection: keep-alive` to an HTTP/1.0 request that has no such header; HTTP/1.1 needs none.
 *
 * @category Interceptors
 */
export declare function requestConnControl(request: BasicHttpRequest): void;

/**
 * Makes the framing and content headers of a request match its entity. A client needs it.
 *
 * @category Interceptors
 */
export declare function requestContent(request: BasicHttpRequest): void;

/**
 * Adds `Date` to a request that has an entity and no such header.
 *
 * @category Interceptors
 */
export declare function requestDate(request: BasicHttpRequest): void;

/**
 * Adds `Expect: 100-continue` to an HTTP/1.1 request whose entity is not empty.
 *
 * @category Interceptors
 */
export declare function requestExpectContinue(request: BasicHttpRequest): void;

/**
 * Puts `Host` first in a request that has none. A client needs it.
 *
 * It is the host that the request's own target names (RFC 9112, section 3.2), or else the context's, or else the peer.
 *
 * @category Interceptors
 */
export declare function requestTargetHost(request: BasicHttpRequest, context: HttpContext): void;

/**
 * Makes an interceptor that adds this `User-Agent` to a request that has none.
 *
 * @category Interceptors
 */
export declare function requestUserAgent(userAgent: string): HttpRequestInterceptor;

/**
 * Adds `Connection: close` if the connection cannot be kept, or `keep-alive` if an HTTP/1.0 client can keep it.
 *
 * @category Interceptors
 */
export declare function responseConnControl(response: BasicHttpResponse, context: HttpContext): void;

/**
 * Makes the framing and content headers of a response match its entity, its status and its request. A server needs it.
 *
 * @category Interceptors
 */
export declare function responseContent(response: BasicHttpResponse, context: HttpContext): void;

/**
 * Adds `Date` to a final response that has none.
 *
 * @category Interceptors
 */
export declare function responseDate(response: BasicHttpResponse): void;

/**
 * Makes an interceptor that adds this `Server` to a response that has none.
 *
 * @category Interceptors
 */
export declare function responseServer(server: string): HttpResponseInterceptor;

/**
 * Makes a transport of a pair of web streams, such as those of a serial port. Closing it closes and unlocks both.
 *
 * @category Connections
 */
export declare function streamTransport(streams: {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<Uint8Array>;
}): Transport;

/**
 * Makes a Fetch `Request`, with a URL from the target and `Host`. Fetch allows a GET or a HEAD no body.
 *
 * `secure` says whether the request came over TLS. If it is left out, a target that is a whole URL keeps its scheme.
 *
 * @throws {TypeError} If the target has another scheme, or its path has a dot segment or a backslash.
 * @throws {TypeError} In Firefox, if the body is not in memory. The body is then left unread.
 *
 * @category Fetch
 */
export declare function toFetchRequest(request: BasicHttpRequest, options?: {
  secure?: boolean;
}): Request;

/**
 * Makes a Fetch `Response`, which allows a status from 200 to 599, and no body for 204, 205 and 304.
 *
 * If it throws, it has closed `response`.
 *
 * @category Fetch
 */
export declare function toFetchResponse(response: BasicHttpResponse): Response;

/**
 * Makes a list of headers from pairs, web `Headers` or a record, in their order.
 *
 * @throws {TypeError} If `source` has none of these shapes.
 * @category Headers
 */
export declare function toHeaderList(source: HeaderSource): BasicHeader[];

/**
 * Makes `[name, value]` pairs, in order and in the headers' own case.
 *
 * @category Headers
 */
export declare function toHeaderPairs(headers: Iterable<Header>): [name: string, value: string][];

/**
 * Makes web `Headers`. They sort the names, put them in lower case, and join repeated headers other than `Set-Cookie`.
 *
 * @throws {ProtocolError} If a header could not be written as one line.
 * @category Headers
 */
export declare function toWebHeaders(headers: Iterable<Header>): Headers;

export {};
