import { checkHeader, type Header } from "../header/header.ts";
import { COLON, CR, LF, SPACE, TOKEN } from "../header/syntax.ts";
import { BasicLineFormatter, type LineFormatter } from "../message/line_formatter.ts";
import type { HttpMessage } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { checkRequestLine, checkStatusLine, requestLineText, statusLineText } from "../message/start_line.ts";
import { copyText, type SessionOutputBuffer } from "./session_output_buffer.ts";

/** Writes the heads of messages. */
export interface HttpMessageWriter<T extends HttpMessage> {
  /** Adds the head to `output`, with the empty line that ends it. */
  write(message: T, output: SessionOutputBuffer): void;
}

/** Options for the default writers. */
export interface WriterOptions {
  /** Formats each line. What it gives is still refused if it is more than one line of bytes. */
  lineFormatter?: LineFormatter;
}

/** Adds fields and the empty line after them, checking and copying in one pass. A refused field adds nothing. */
export function writeFields(fields: readonly Header[], output: SessionOutputBuffer): void {
  let at = output.length;
  let size = 2;
  for (const field of fields) {
    if (typeof field.name !== "string" || typeof field.value !== "string") checkHeader(field);
    size += field.name.length + field.value.length + 4;
  }
  const bytes = output.ensureCapacity(at + size).array;
  for (const field of fields) {
    at = copyToken(field.name, bytes, at);
    if (at >= 0) {
      bytes[at] = COLON;
      bytes[at + 1] = SPACE;
      at = copyText(field.value, bytes, at + 2);
    }
    if (at < 0) checkHeader(field);
    bytes[at++] = CR;
    bytes[at++] = LF;
  }
  bytes[at++] = CR;
  bytes[at++] = LF;
  output.length = at;
}

function copyToken(text: string, bytes: Uint8Array, at: number): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0xff || TOKEN[code] === 0) return -1;
    bytes[at++] = code;
  }
  return text === "" ? -1 : at;
}

function writeHead(
  startLine: string,
  fields: readonly Header[],
  formatter: LineFormatter | undefined,
  output: SessionOutputBuffer,
): void {
  const { length } = output;
  try {
    output.writeLine(startLine);
    if (!formatter) return writeFields(fields, output);
    for (const field of fields) {
      checkHeader(field);
      output.writeLine(BasicLineFormatter.formatHeader(field, formatter));
    }
    output.writeLine();
  } catch (error) {
    output.length = length;
    throw error;
  }
}

/**
 * Writes request heads: all of one, or nothing and a `ProtocolError`.
 *
 * @example
 * ```ts
 * import { BasicHttpRequest, DefaultHttpRequestWriter, SessionOutputBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const output = new SessionOutputBuffer();
 * new DefaultHttpRequestWriter().write(new BasicHttpRequest("GET", "/").addHeader("Host", "a"), output);
 * assertEquals(new TextDecoder().decode(output.toByteArray()), "GET / HTTP/1.1\r\nHost: a\r\n\r\n");
 * ```
 */
export class DefaultHttpRequestWriter implements HttpMessageWriter<BasicHttpRequest> {
  #formatter: LineFormatter | undefined;

  /** Makes a writer, which any number of streams can share. */
  constructor(options: WriterOptions = {}) {
    this.#formatter = options.lineFormatter;
  }

  /** Adds the head to `output`, with the empty line that ends it. */
  write(request: BasicHttpRequest, output: SessionOutputBuffer): void {
    checkRequestLine(request);
    const line = this.#formatter
      ? BasicLineFormatter.formatRequestLine(request, this.#formatter)
      : requestLineText(request);
    writeHead(line, request.headers, this.#formatter, output);
  }
}

/**
 * Writes response heads: all of one, or nothing and a `ProtocolError`.
 *
 * @example
 * ```ts
 * import { BasicHttpResponse, DefaultHttpResponseWriter, HttpVersion, SessionOutputBuffer } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const output = new SessionOutputBuffer();
 * new DefaultHttpResponseWriter().write(new BasicHttpResponse(HttpVersion.HTTP_1_1, 204), output);
 * assertEquals(new TextDecoder().decode(output.toByteArray()), "HTTP/1.1 204 No Content\r\n\r\n");
 * ```
 */
export class DefaultHttpResponseWriter implements HttpMessageWriter<BasicHttpResponse> {
  #formatter: LineFormatter | undefined;

  /** Makes a writer, which any number of streams can share. */
  constructor(options: WriterOptions = {}) {
    this.#formatter = options.lineFormatter;
  }

  /** Adds the head to `output`, with the empty line that ends it. */
  write(response: BasicHttpResponse, output: SessionOutputBuffer): void {
    checkStatusLine(response);
    const line = this.#formatter
      ? BasicLineFormatter.formatStatusLine(response, this.#formatter)
      : statusLineText(response);
    writeHead(line, response.headers, this.#formatter, output);
  }
}
