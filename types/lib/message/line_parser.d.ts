import type { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import type { FormattedHeader, Header } from "../header/header.js";
import { type ParserCursor } from "../header/parser_cursor.js";
import type { BasicRequestLine, BasicStatusLine, RequestLine, StatusLine } from "./start_line.js";
import type { ProtocolVersion } from "./version.js";
/** Which way a message travels. Requests are held to stricter rules than responses. */ export type MessageKind = "request" | "response";
/** Parses the lines of a head, which come without their line ends. */ export interface LineParser {
  /** Parses the first line of a request. */ parseRequestLine(line: string): RequestLine;
  /** Parses the first line of a response. */ parseStatusLine(line: string): StatusLine;
  /** Parses a header line. A folded header is parsed again once its folds have been joined. */ parseHeader(line: string, kind: MessageKind): Header;
}
/** Options for a {@linkcode BasicLineParser}. */ export interface LineParserOptions {
  /** Whether to refuse what is otherwise tolerated. Default false. */ strict?: boolean;
  /** The protocol name to expect in versions, such as `RTSP`. Default `HTTP`. */ protocol?: string;
}
/**
 * Parses start lines and header lines by the same grammar as the decoders, or throws `ParseError`.
 */ export declare class BasicLineParser implements LineParser {
  /** The parser that serves when none is given. */ static readonly INSTANCE: BasicLineParser;
  /** Makes a parser. */ constructor(options?: LineParserOptions);
  /** Parses a version such as `HTTP/1.1`. */ static parseProtocolVersion(text: string, parser?: BasicLineParser | null): ProtocolVersion;
  /** Parses the first line of a request. */ static parseRequestLine(line: string, parser?: BasicLineParser | null): BasicRequestLine;
  /** Parses the first line of a response. */ static parseStatusLine(line: string, parser?: BasicLineParser | null): BasicStatusLine;
  /** Parses a header line, as of a response. */ static parseHeader(line: string, parser?: BasicLineParser | null): FormattedHeader;
  /** Tells whether the protocol's name and a slash follow the cursor, which stays. */ hasProtocolVersion(text: string | CharArrayBuffer, cursor?: ParserCursor): boolean;
  /** Parses a version after any blanks, and moves the cursor past it. */ parseProtocolVersion(text: string | CharArrayBuffer, cursor?: ParserCursor): ProtocolVersion;
  /** Parses a request line, and moves the cursor to its end. */ parseRequestLine(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicRequestLine;
  /** Parses a status line, and moves the cursor to its end. */ parseStatusLine(text: string | CharArrayBuffer, cursor?: ParserCursor): BasicStatusLine;
  /** Parses a header line. Blanks before the colon pass only in a response, and only if the parser is not strict. */ parseHeader(text: string | CharArrayBuffer, kind?: MessageKind): FormattedHeader;
}
