import { CharArrayBuffer } from "../buffer/char_array_buffer.js";
import { type Header } from "../header/header.js";
import { type RequestLine, type StatusLine } from "./start_line.js";
import type { ProtocolVersion } from "./version.js";
/** Formats the lines of a head, without their line ends. Each method fills a buffer, or a new one for `null`. */ export interface LineFormatter {
  /** Appends a version; unlike the other methods, it does not clear the buffer first. */ appendProtocolVersion(buffer: CharArrayBuffer | null, version: ProtocolVersion): CharArrayBuffer;
  /** Formats the first line of a request. */ formatRequestLine(buffer: CharArrayBuffer | null, line: RequestLine): CharArrayBuffer;
  /** Formats the first line of a response. */ formatStatusLine(buffer: CharArrayBuffer | null, line: StatusLine): CharArrayBuffer;
  /** Formats a header. */ formatHeader(buffer: CharArrayBuffer | null, header: Header): CharArrayBuffer;
}
/**
 * Formats start lines and headers, and throws `ProtocolError` for any that would not be one line of bytes.
 *
 * Static methods give strings. Instance methods clear and fill a buffer, or a new one for `null`.
 */ export declare class BasicLineFormatter implements LineFormatter {
  /** The formatter that serves when none is given. */ static readonly INSTANCE: BasicLineFormatter;
  /** Formats a version. */ static formatProtocolVersion(version: ProtocolVersion, formatter?: LineFormatter | null): string;
  /** Formats the first line of a request. */ static formatRequestLine(line: RequestLine, formatter?: LineFormatter | null): string;
  /** Formats the first line of a response. */ static formatStatusLine(line: StatusLine, formatter?: LineFormatter | null): string;
  /** Formats a header. */ static formatHeader(header: Header, formatter?: LineFormatter | null): string;
  /** Appends a version, without clearing the buffer. */ appendProtocolVersion(buffer: CharArrayBuffer | null, version: ProtocolVersion): CharArrayBuffer;
  /** Formats the first line of a request. */ formatRequestLine(buffer: CharArrayBuffer | null, line: RequestLine): CharArrayBuffer;
  /** Formats the first line of a response. */ formatStatusLine(buffer: CharArrayBuffer | null, line: StatusLine): CharArrayBuffer;
  /** Formats a header. */ formatHeader(buffer: CharArrayBuffer | null, header: Header): CharArrayBuffer;
  /** Gives an empty buffer: this one cleared, or a new one. */ protected initBuffer(buffer: CharArrayBuffer | null): CharArrayBuffer;
  /** Fills an empty buffer with a request line that has been checked. */ protected doFormatRequestLine(buffer: CharArrayBuffer, line: RequestLine): void;
  /** Fills an empty buffer with a status line that has been checked. */ protected doFormatStatusLine(buffer: CharArrayBuffer, line: StatusLine): void;
  /** Fills an empty buffer with a header that has been checked. */ protected doFormatHeader(buffer: CharArrayBuffer, header: Header): void;
}
