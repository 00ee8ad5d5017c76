import { type BasicHeader } from "../header/header.js";
import type { LineParser, MessageKind } from "../message/line_parser.js";
import { type HttpMessage } from "../message/message.js";
import { BasicHttpRequest } from "../message/request.js";
import { BasicHttpResponse } from "../message/response.js";
import { type ParserOptions } from "./limits.js";
import type { SessionInputBuffer } from "./session_input_buffer.js";
/** Reads the heads of one stream of messages. */ export interface HttpMessageParser<T extends HttpMessage> {
  /**
   * Takes a head from `input`, or gives `undefined` until it is whole; what was taken so far must be remembered.
   *
   * Throws `ConnectionClosedError` if the input has ended inside a head.
   */ parse(input: SessionInputBuffer): T | undefined;
}
/**
 * Reads heads from a session buffer, in linear time however they are split. A subclass reads the start line.
 */ export declare abstract class AbstractMessageParser<T extends HttpMessage> implements HttpMessageParser<T> {
  /** The parser of single lines. */ protected readonly lineParser: LineParser;
  /** Makes a parser for one stream of requests or of responses. */ constructor(kind: MessageKind, options?: ParserOptions);
  /**
   * Takes header lines up to and including an empty one, by default under the rules for responses.
   *
   * It gives `undefined` until they are all there; call it again with the same buffer after more input.
   */ static parseHeaders(input: SessionInputBuffer, options?: ParserOptions & {
    kind?: MessageKind;
  }): BasicHeader[] | undefined;
  /** Takes a head from `input`, or gives `undefined` until it is whole. */ parse(input: SessionInputBuffer): T | undefined;
  /** Makes a message from its start line, which is never empty; `undefined` skips the line. */ protected abstract parseHead(line: string): T | undefined;
}
/**
 * Reads request heads.
 */ export declare class DefaultHttpRequestParser extends AbstractMessageParser<BasicHttpRequest> {
  /** Makes a parser for one stream of requests. */ constructor(options?: ParserOptions);
  /** Makes a request from its first line; an override may return `undefined` to skip the line. */ protected parseHead(line: string): BasicHttpRequest | undefined;
}
/**
 * Reads response heads.
 */ export declare class DefaultHttpResponseParser extends AbstractMessageParser<BasicHttpResponse> {
  /** Makes a parser for one stream of responses. */ constructor(options?: ParserOptions);
  /** Makes a response from its first line; an override may return `undefined` to skip the line. */ protected parseHead(line: string): BasicHttpResponse | undefined;
}
