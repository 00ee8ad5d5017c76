import { checkToken, checkWritable, excerpt, refusal } from "../header/syntax.ts";
import { getReasonPhrase } from "./status.ts";
import { HttpVersion, type ProtocolVersion } from "./version.ts";

const TARGET = /^[!-~\x80-\xff]+$/;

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

/** Refuses a request line that would not read back as itself. */
export function checkRequestLine({ method, uri }: RequestLine): void {
  checkToken("a method", method);
  if (typeof uri === "string" && TARGET.test(uri)) return;
  checkWritable(uri, "the request target");
  throw refusal(`${excerpt(uri)} as a request target: it is empty or holds a blank or a control; percent-encode it`);
}

/** Refuses a status line that would not read back as itself. */
export function checkStatusLine({ statusCode, reasonPhrase }: StatusLine): void {
  if (!Number.isInteger(statusCode) || statusCode < 100 || statusCode > 999) {
    throw refusal(`${statusCode} as a status: expected an integer from 100 to 999`);
  }
  checkWritable(reasonPhrase, "the reason phrase");
}

/** Spells a request line, unchecked. */
export function requestLineText(line: RequestLine): string {
  return line.method + " " + line.uri + " " + line.protocolVersion.toString();
}

/** Spells a status line, unchecked. RFC 9112, section 4, keeps the space before an empty reason. */
export function statusLineText(line: StatusLine): string {
  return `${line.protocolVersion.toString()} ${line.statusCode} ${line.reasonPhrase}`;
}

/**
 * An immutable request line.
 *
 * @category Messages
 * @example
 * ```ts
 * import { BasicRequestLine } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new BasicRequestLine("GET", "/").toString(), "GET / HTTP/1.1");
 * ```
 */
export class BasicRequestLine implements RequestLine {
  /** The method, such as `GET`. */
  readonly method: string;
  /** The request target, as on the wire. */
  readonly uri: string;
  /** The version of the protocol. */
  readonly protocolVersion: ProtocolVersion;

  /** Makes a request line, by default of HTTP/1.1. */
  constructor(method: string, uri: string, protocolVersion: ProtocolVersion = HttpVersion.HTTP_1_1) {
    this.method = method;
    this.uri = uri;
    this.protocolVersion = protocolVersion;
  }

  /** Shows the line, unchecked. */
  toString(): string {
    return requestLineText(this);
  }
}

/**
 * An immutable status line.
 *
 * @category Messages
 * @example
 * ```ts
 * import { BasicStatusLine, HttpVersion } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new BasicStatusLine(HttpVersion.HTTP_1_0, 410).toString(), "HTTP/1.0 410 Gone");
 * ```
 */
export class BasicStatusLine implements StatusLine {
  /** The version of the protocol. */
  readonly protocolVersion: ProtocolVersion;
  /** The status, from 100 to 999. */
  readonly statusCode: number;
  /** The text after the status, or `""`. */
  readonly reasonPhrase: string;

  /** Makes a status line, by default with the registered reason phrase. */
  constructor(protocolVersion: ProtocolVersion, statusCode: number, reasonPhrase?: string | null) {
    this.protocolVersion = protocolVersion;
    this.statusCode = statusCode;
    this.reasonPhrase = reasonPhrase ?? getReasonPhrase(statusCode);
  }

  /** Shows the line, unchecked. */
  toString(): string {
    return statusLineText(this);
  }
}
