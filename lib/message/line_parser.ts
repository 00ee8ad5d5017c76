import type { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import type { FormattedHeader, Header } from "../header/header.ts";
import { cursorFor, type ParserCursor } from "../header/parser_cursor.ts";
import { checkToken, skipBlanks } from "../header/syntax.ts";
import { checkOptions } from "../internal/options.ts";
import {
  readHeaderLine,
  readRequestLine,
  readStatusLine,
  readVersion,
  unexpected,
  versionLength,
} from "./line_grammar.ts";
import type { BasicRequestLine, BasicStatusLine, RequestLine, StatusLine } from "./start_line.ts";
import type { ProtocolVersion } from "./version.ts";

/**
 * Which way a message travels. Requests are held to stricter rules than responses.
 *
 * @category Codec
 */
export type MessageKind = "request" | "response";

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
 * Parses start lines and header lines by the same grammar as the decoders, or throws `ParseError`.
 *
 * @category Codec
 * @example
 * ```ts
 * import { BasicLineParser } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(BasicLineParser.parseStatusLine("HTTP/1.1 404 Not Found").statusCode, 404);
 * assertEquals(new BasicLineParser({ protocol: "RTSP" }).parseRequestLine("PLAY * RTSP/1.0").method, "PLAY");
 * ```
 */
export class BasicLineParser implements LineParser {
  /** The default parser. */
  static readonly INSTANCE: BasicLineParser = /* @__PURE__ */ new BasicLineParser();

  #strict: boolean;
  #protocol: string;

  /** Makes a parser. */
  constructor(options: LineParserOptions = {}) {
    checkOptions(options, "new BasicLineParser({ strict, protocol })");
    const { strict = false, protocol = "HTTP" } = options;
    this.#strict = strict;
    this.#protocol = checkToken("a protocol name", protocol);
  }

  /** Parses a version such as `HTTP/1.1`. */
  static parseProtocolVersion(text: string, parser?: BasicLineParser | null): ProtocolVersion {
    return (parser ?? BasicLineParser.INSTANCE).parseProtocolVersion(text);
  }

  /** Parses the first line of a request. */
  static parseRequestLine(line: string, parser?: BasicLineParser | null): BasicRequestLine {
    return (parser ?? BasicLineParser.INSTANCE).parseRequestLine(line);
  }

  /** Parses the first line of a response. */
  static parseStatusLine(line: string, parser?: BasicLineParser | null): BasicStatusLine {
    return (parser ?? BasicLineParser.INSTANCE).parseStatusLine(line);
  }

  /** Parses a header line, by the rules for responses. */
  static parseHeader(line: string, parser?: BasicLineParser | null): FormattedHeader {
    return (parser ?? BasicLineParser.INSTANCE).parseHeader(line);
  }

  /** Tells whether the protocol's name and a slash follow the cursor. The cursor does not move. */
  hasProtocolVersion(text: string | CharArrayBuffer, cursor?: ParserCursor): boolean {
    const rest = restOf(text, cursor);
    return rest.startsWith(`${this.#protocol}/`, skipBlanks(rest, 0));
  }

  /** Parses a version after any blanks, and moves the cursor past it. */
  parseProtocolVersion(text: string | CharArrayBuffer, cursor?: ParserCursor): ProtocolVersion {
    const rest = restOf(text, cursor);
    const start = skipBlanks(rest, 0);
    const end = start + versionLength(this.#protocol);
    const version = readVersion(rest, start, this.#protocol);
    if (end < rest.length && skipBlanks(rest, end) === end) throw unexpected("the end of the version", rest, end);
    cursor?.updatePos(cursor.pos + end);
    return version;
  }

  /** Parses a request line, and moves the cursor to its end. */
  parseRequestLine(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicRequestLine {
    const line = readRequestLine(restOf(text, cursor), this.#protocol);
    cursor?.updatePos(cursor.upperBound);
    return line;
  }

  /** Parses a status line, and moves the cursor to its end. */
  parseStatusLine(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicStatusLine {
    const line = readStatusLine(restOf(text, cursor), this.#protocol, this.#strict);
    cursor?.updatePos(cursor.upperBound);
    return line;
  }

  /** Parses a header line. Blanks before the colon pass only in a response, and only if the parser is not strict. */
  parseHeader(text: string | CharArrayBuffer, kind: MessageKind = "response"): FormattedHeader {
    return readHeaderLine(text.toString(), this.#strict, kind === "response" && !this.#strict);
  }
}

function restOf(text: string | CharArrayBuffer, cursor: ParserCursor | undefined): string {
  return cursor ? text.substring(cursorFor(text, cursor).pos, cursor.upperBound) : text.toString();
}
