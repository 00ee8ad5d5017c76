import { checkHeader, type Header } from "../header/header.ts";
import { checkWritable } from "../header/syntax.ts";
import { checkOptions } from "../internal/options.ts";
import { BasicLineFormatter, type LineFormatter } from "../message/line_formatter.ts";
import type { HttpMessage } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import {
  checkRequestLine,
  checkStatusLine,
  requestLineText,
  type StatusLine,
  statusLineText,
} from "../message/start_line.ts";
import { writeSection } from "./section_writer.ts";
import type { SessionOutputBuffer } from "./session_output_buffer.ts";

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
 * Options for the default writers.
 *
 * @category Codec
 */
export interface WriterOptions {
  /** Formats each line. A line from it is still refused if it holds CR, LF, NUL or a character above U+00FF. */
  lineFormatter?: LineFormatter;
}

function formatterOf(options: WriterOptions): LineFormatter | undefined {
  const usage = "it with { lineFormatter }";
  checkOptions(options, usage);
  if ("formatHeader" in options) throw new TypeError(`Cannot use a formatter as options: call ${usage}`);
  return options.lineFormatter;
}

function writeHead(
  startLine: string,
  fields: readonly Header[],
  output: SessionOutputBuffer,
  formatter?: LineFormatter,
): void {
  if (!formatter) return writeSection(startLine, fields, output);
  fields.forEach(checkHeader);
  const lines = [startLine, ...fields.map((field) => BasicLineFormatter.formatHeader(field, formatter)), ""];
  for (const line of lines) checkWritable(line, "a line");
  for (const line of lines) output.writeLine(line);
}

/**
 * Writes request heads. If a head cannot be written, it throws `ProtocolError` and adds nothing to the output.
 *
 * @category Codec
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
    this.#formatter = formatterOf(options);
  }

  /** Adds the head to `output`, with the empty line that ends it. */
  write(request: BasicHttpRequest, output: SessionOutputBuffer): void {
    checkRequestLine(request);
    const line = this.#formatter
      ? BasicLineFormatter.formatRequestLine(request, this.#formatter)
      : requestLineText(request);
    writeHead(line, request.headers, output, this.#formatter);
  }
}

/**
 * Writes response heads. If a head cannot be written, it throws `ProtocolError` and adds nothing to the output.
 *
 * @category Codec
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
    this.#formatter = formatterOf(options);
  }

  /** Adds the head to `output`, with the empty line that ends it. */
  write(response: BasicHttpResponse, output: SessionOutputBuffer): void {
    if (!this.#formatter) return writeSection(checkedStatusLine(response), response.headers, output);
    checkStatusLine(response);
    writeHead(
      BasicLineFormatter.formatStatusLine(response, this.#formatter),
      response.headers,
      output,
      this.#formatter,
    );
  }
}

let lastStatus: StatusLine & { text: string } | undefined;

/** Most responses have the same status line as the previous response, and then need no check and no new string. */
function checkedStatusLine({ protocolVersion, statusCode, reasonPhrase }: StatusLine): string {
  const last = lastStatus;
  if (
    last && last.statusCode === statusCode && last.reasonPhrase === reasonPhrase &&
    last.protocolVersion === protocolVersion
  ) {
    return last.text;
  }
  const line = { protocolVersion, statusCode, reasonPhrase, text: "" };
  checkStatusLine(line);
  line.text = statusLineText(line);
  return (lastStatus = line).text;
}
