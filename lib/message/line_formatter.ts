import { CharArrayBuffer } from "../buffer/char_array_buffer.ts";
import { checkHeader, type Header, headerText } from "../header/header.ts";
import { formatToString } from "../header/scratch.ts";
import { checkRequestLine, checkStatusLine, type RequestLine, type StatusLine } from "./start_line.ts";
import type { ProtocolVersion } from "./version.ts";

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
 * Formats start lines and headers. It throws `ProtocolError` for text that cannot be written as one line of bytes.
 *
 * Static methods give strings. Instance methods clear and fill `buffer`, or make a new buffer if it is `null`.
 *
 * @category Codec
 * @example
 * ```ts
 * import { BasicLineFormatter, BasicRequestLine } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(BasicLineFormatter.formatRequestLine(new BasicRequestLine("GET", "/")), "GET / HTTP/1.1");
 * assertEquals(BasicLineFormatter.INSTANCE.formatHeader(null, { name: "Age", value: "7" }).toString(), "Age: 7");
 * ```
 */
export class BasicLineFormatter implements LineFormatter {
  /** The default formatter. */
  static readonly INSTANCE: BasicLineFormatter = /* @__PURE__ */ new BasicLineFormatter();

  /** Formats a version. */
  static formatProtocolVersion(version: ProtocolVersion, formatter?: LineFormatter | null): string {
    return formatToString((buffer) =>
      (formatter ?? BasicLineFormatter.INSTANCE).appendProtocolVersion(buffer, version)
    );
  }

  /** Formats the first line of a request. */
  static formatRequestLine(line: RequestLine, formatter?: LineFormatter | null): string {
    return formatToString((buffer) => (formatter ?? BasicLineFormatter.INSTANCE).formatRequestLine(buffer, line));
  }

  /** Formats the first line of a response. */
  static formatStatusLine(line: StatusLine, formatter?: LineFormatter | null): string {
    return formatToString((buffer) => (formatter ?? BasicLineFormatter.INSTANCE).formatStatusLine(buffer, line));
  }

  /** Formats a header. */
  static formatHeader(header: Header, formatter?: LineFormatter | null): string {
    if (formatter) return formatToString((buffer) => formatter.formatHeader(buffer, header));
    checkHeader(header);
    return headerText(header);
  }

  /** Appends a version, without clearing the buffer. */
  appendProtocolVersion(buffer: CharArrayBuffer | null, version: ProtocolVersion): CharArrayBuffer {
    return (buffer ?? new CharArrayBuffer()).append(version);
  }

  /** Formats the first line of a request. */
  formatRequestLine(buffer: CharArrayBuffer | null, line: RequestLine): CharArrayBuffer {
    checkRequestLine(line);
    this.doFormatRequestLine(buffer = this.initBuffer(buffer), line);
    return buffer;
  }

  /** Formats the first line of a response. */
  formatStatusLine(buffer: CharArrayBuffer | null, line: StatusLine): CharArrayBuffer {
    checkStatusLine(line);
    this.doFormatStatusLine(buffer = this.initBuffer(buffer), line);
    return buffer;
  }

  /** Formats a header. */
  formatHeader(buffer: CharArrayBuffer | null, header: Header): CharArrayBuffer {
    checkHeader(header);
    this.doFormatHeader(buffer = this.initBuffer(buffer), header);
    return buffer;
  }

  /** Clears `buffer` and gives it back, or makes a new buffer if it is `null`. */
  protected initBuffer(buffer: CharArrayBuffer | null): CharArrayBuffer {
    return buffer?.clear() ?? new CharArrayBuffer();
  }

  /** Fills an empty buffer with a request line that has been checked. */
  protected doFormatRequestLine(buffer: CharArrayBuffer, line: RequestLine): void {
    this.appendProtocolVersion(
      buffer.append(line.method).append(" ").append(line.uri).append(" "),
      line.protocolVersion,
    );
  }

  /** Fills an empty buffer with a status line that has been checked. */
  protected doFormatStatusLine(buffer: CharArrayBuffer, line: StatusLine): void {
    this.appendProtocolVersion(buffer, line.protocolVersion).append(` ${line.statusCode} `).append(line.reasonPhrase);
  }

  /** Fills an empty buffer with a header that has been checked. */
  protected doFormatHeader(buffer: CharArrayBuffer, header: Header): void {
    buffer.append(headerText(header));
  }
}
