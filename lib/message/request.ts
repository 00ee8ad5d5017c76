import type { BodySource } from "../entity/body_source.ts";
import type { HeaderSource } from "../header/header_list.ts";
import { fill, HttpMessage, listItems } from "./message.ts";
import { BasicRequestLine, type RequestLine, requestLineText } from "./start_line.ts";
import { checkVersion, HttpVersion, isBefore1_1, type ProtocolVersion } from "./version.ts";

/**
 * An HTTP request.
 *
 * @category Start here
 * @example
 * ```ts
 * import { BasicHttpRequest } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const request = BasicHttpRequest.of("PUT", "/notes/1", "new text", { "If-Match": '"v1"' });
 * assertEquals(request.requestLine.toString(), "PUT /notes/1 HTTP/1.1");
 * ```
 */
export class BasicHttpRequest extends HttpMessage implements RequestLine {
  /** The method, such as `GET`. */
  method: string;
  /** The request target, as on the wire: neither decoded nor normalised. */
  uri: string;

  /** Makes a request, by default of HTTP/1.1. */
  constructor(method: string, uri: string, protocolVersion: ProtocolVersion = HttpVersion.HTTP_1_1) {
    super(checkVersion(protocolVersion, "BasicHttpRequest.of(method, uri, body, headers)"));
    this.method = method;
    this.uri = uri;
  }

  /**
   * Makes an HTTP/1.1 request, with a body and headers if they are given.
   *
   * @throws {TypeError} If the method or the target is not a string, or the body is not a {@linkcode BodySource}.
   */
  static of(method: string, uri: string, body?: BodySource | null, headers?: HeaderSource): BasicHttpRequest {
    if (typeof method !== "string" || typeof uri !== "string") {
      throw new TypeError('Cannot make a request without a method and a target: call BasicHttpRequest.of("GET", "/")');
    }
    return fill(new BasicHttpRequest(method, uri), body, headers);
  }

  /** The first line, as it is now. */
  get requestLine(): BasicRequestLine {
    return new BasicRequestLine(this.method, this.uri, this.protocolVersion);
  }

  /** Copies the head; the entity is shared. */
  clone(): BasicHttpRequest {
    return this.copyInto(new BasicHttpRequest(this.method, this.uri, this.protocolVersion));
  }

  /** Shows the first line. */
  override toString(): string {
    return requestLineText(this);
  }
}

/** Tells whether a request asks for a 100 before its body, which HTTP/1.0 cannot (RFC 9110, section 10.1.1). */
export function expectsContinue(request: BasicHttpRequest): boolean {
  return !isBefore1_1(request.protocolVersion) && listItems(request, "Expect").includes("100-continue");
}
