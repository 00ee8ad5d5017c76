import { decodeAscii } from "../buffer/encoding/utf8.ts";
import { ConnectionClosedError } from "../errors.ts";
import { type BasicHeader, FormattedHeader } from "../header/header.ts";
import { sliceTrimmed, SPACE } from "../header/syntax.ts";
import type { LineParser, MessageKind } from "../message/line_parser.ts";
import { adoptHeaders, type HttpMessage } from "../message/message.ts";
import { BasicHttpRequest } from "../message/request.ts";
import { BasicHttpResponse } from "../message/response.ts";
import { FieldReader } from "./field_reader.ts";
import { scanPlainHead } from "./head_scanner.ts";
import { type ParserOptions, type Rules, rulesOf } from "./limits.ts";
import { LineReader, relocate } from "./line_reader.ts";
import type { SessionInputBuffer } from "./session_input_buffer.ts";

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

/** The state of each `parseHeaders` that is waiting for input. */
const suspended = /* @__PURE__ */ new WeakMap<SessionInputBuffer, FieldReader>();

/** Where the parts of the last scanned head lie. All parsers share it, so each reads it before it calls a subclass. */
const marks: number[] = [];

/**
 * Reads heads from a session buffer, in linear time however they are split. A subclass reads the start line.
 *
 * @category Codec
 * @example
 * ```ts
 * import { AbstractMessageParser, SessionInputBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const input = new SessionInputBuffer();
 * input.feed(new TextEncoder().encode("A: 1\r\nB:"));
 * assertEquals(AbstractMessageParser.parseHeaders(input), undefined);
 * input.feed(new TextEncoder().encode(" 2\r\n\r\n"));
 * assertEquals(AbstractMessageParser.parseHeaders(input)?.join(), "A: 1,B: 2");
 * ```
 */
export abstract class AbstractMessageParser<T extends HttpMessage> implements HttpMessageParser<T> {
  /** The parser of single lines. */
  protected readonly lineParser: LineParser;
  #rules: Rules;
  #lines: LineReader;
  /** The most bytes that the scanner may accept without crossing a limit; 0 if the user's parser must see each line. */
  #scanLimit: number;
  /** Whether the scanner has had its one try at this head. */
  #scanned = false;
  #partial: { message: T; fields: FieldReader } | undefined;

  /** Makes a parser for one stream of requests or of responses. */
  constructor(kind: MessageKind, options: ParserOptions = {}) {
    const rules = this.#rules = rulesOf(kind, options);
    this.lineParser = rules.lineParser;
    this.#lines = new LineReader(rules, !rules.strict);
    this.#scanLimit = options.lineParser ? 0 : Math.min(rules.maxHeadSize, rules.maxLineLength, 0x3fffffff) | 0;
  }

  /**
   * Takes header lines up to and including an empty one, by default under the rules for responses.
   *
   * It gives `undefined` until they are all there; call it again with the same buffer after more input.
   */
  static parseHeaders(
    input: SessionInputBuffer,
    options: ParserOptions & { kind?: MessageKind } = {},
  ): BasicHeader[] | undefined {
    const rules = rulesOf(options.kind ?? "response", options);
    const fields = suspended.get(input) ?? new FieldReader(rules, new LineReader(rules, !rules.strict));
    suspended.delete(input);
    const headers = fields.read(input);
    if (!headers && input.isEnded) throw endedInside("a head", input);
    if (!headers) suspended.set(input, fields);
    return headers;
  }

  /**
   * Takes a head from `input`, or gives `undefined` until the head is whole.
   *
   * @throws {ParseError} If the head breaks the grammar of HTTP.
   * @throws {MessageConstraintError} If the head crosses a limit.
   * @throws {ConnectionClosedError} If the input has ended inside a head.
   */
  parse(input: SessionInputBuffer): T | undefined {
    const message = (!this.#scanned && input.hasData ? this.#parsePlain(input) : undefined) ?? this.#parseLines(input);
    if (message) {
      this.#scanned = false;
      this.#partial = undefined;
      this.#lines.size = 0;
    } else if (input.isEnded && (this.#partial || input.hasData)) {
      throw endedInside("a head", input);
    }
    return message;
  }

  /** Makes a message from its start line, which is never empty; `undefined` skips the line. */
  protected abstract parseHead(line: string): T | undefined;

  #parsePlain(input: SessionInputBuffer): T | undefined {
    this.#scanned = true;
    const start = input.position;
    const count = scanPlainHead(input.view, start, start + Math.min(input.length, this.#scanLimit), marks);
    if (count < 0 || count > this.#rules.maxHeaderCount) return undefined;
    const size = marks[2 * count] + 4;
    // One string for the whole head, and slices of it: each call to the decoder has a high fixed cost.
    const text = decodeAscii(input.peek(size));
    const lineEnd = marks[0];
    const headers = sliceHeaders(text, input.view, start, count);
    const message = this.#parseStartLine(text.slice(0, lineEnd), input.offset);
    if (message) adoptHeaders(message, headers);
    this.#lines.size = message ? size : lineEnd + 2;
    input.skip(this.#lines.size);
    return message;
  }

  #parseLines(input: SessionInputBuffer): T | undefined {
    while (!this.#partial) {
      const line = input.hasData ? this.#lines.next(input, 0, 414) : undefined;
      if (line === undefined) return undefined;
      const message = line === "" ? undefined : this.#parseStartLine(line, this.#lines.lineOffset);
      if (message) this.#partial = { message, fields: new FieldReader(this.#rules, this.#lines) };
    }
    const headers = this.#partial.fields.read(input);
    return headers && adoptHeaders(this.#partial.message, headers);
  }

  #parseStartLine(line: string, offset: number): T | undefined {
    try {
      return this.parseHead(line);
    } catch (error) {
      throw relocate(error, offset, this.#rules);
    }
  }
}

function sliceHeaders(text: string, view: DataView, base: number, count: number): BasicHeader[] {
  const headers = new Array<BasicHeader>(count);
  for (let i = 0; i < count; i++) {
    const start = marks[2 * i] + 2;
    const colon = marks[2 * i + 1];
    const end = marks[2 * i + 2];
    const name = text.slice(start, colon);
    const isTidy = view.getUint8(base + colon + 1) === SPACE && view.getUint8(base + colon + 2) !== SPACE &&
      view.getUint8(base + end - 1) !== SPACE;
    headers[i] = isTidy
      ? new FormattedHeader(name, text.slice(colon + 2, end))
      : new FormattedHeader(name, sliceTrimmed(text, colon + 1, end), text.slice(start, end));
  }
  return headers;
}

/** Describes input that ended too soon. */
export function endedInside(part: string, input: SessionInputBuffer): ConnectionClosedError {
  return new ConnectionClosedError(`The input ended inside ${part} (at offset ${input.metrics.bytesTransferred})`);
}

/**
 * Reads request heads.
 *
 * @category Codec
 * @example
 * ```ts
 * import { DefaultHttpRequestParser, SessionInputBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const input = new SessionInputBuffer();
 * input.feed(new TextEncoder().encode("GET /a HTTP/1.1\r\nHost: b\r\n\r\n"));
 * assertEquals(new DefaultHttpRequestParser().parse(input)?.uri, "/a");
 * ```
 */
export class DefaultHttpRequestParser extends AbstractMessageParser<BasicHttpRequest> {
  /** Makes a parser for one stream of requests. */
  constructor(options?: ParserOptions) {
    super("request", options);
  }

  /** Makes a request from its first line; an override may return `undefined` to skip the line. */
  protected parseHead(line: string): BasicHttpRequest | undefined {
    const { method, uri, protocolVersion } = this.lineParser.parseRequestLine(line);
    return new BasicHttpRequest(method, uri, protocolVersion);
  }
}

/**
 * Reads response heads.
 *
 * @category Codec
 * @example
 * ```ts
 * import { type BasicHttpResponse, DefaultHttpResponseParser, ResponseDecoder } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * class SkipsBanner extends DefaultHttpResponseParser {
 *   protected override parseHead(line: string): BasicHttpResponse | undefined {
 *     return line.startsWith("HTTP/") ? super.parseHead(line) : undefined;
 *   }
 * }
 *
 * const decoder = new ResponseDecoder({ parser: new SkipsBanner() });
 * decoder.feed(new TextEncoder().encode("device ready\r\nHTTP/1.1 204 No Content\r\n\r\n"));
 * assertEquals(decoder.next()?.type, "head");
 * ```
 */
export class DefaultHttpResponseParser extends AbstractMessageParser<BasicHttpResponse> {
  /** Makes a parser for one stream of responses. */
  constructor(options?: ParserOptions) {
    super("response", options);
  }

  /** Makes a response from its first line; an override may return `undefined` to skip the line. */
  protected parseHead(line: string): BasicHttpResponse | undefined {
    const { protocolVersion, statusCode, reasonPhrase } = this.lineParser.parseStatusLine(line);
    return new BasicHttpResponse(protocolVersion, statusCode, reasonPhrase);
  }
}
