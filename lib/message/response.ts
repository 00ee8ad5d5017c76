import type { BodySource } from "../entity/body_source.ts";
import type { HeaderSource } from "../header/header_list.ts";
import { fill, HttpMessage } from "./message.ts";
import { BasicStatusLine, type StatusLine, statusLineText } from "./start_line.ts";
import { getReasonPhrase } from "./status.ts";
import { checkVersion, HttpVersion, type ProtocolVersion } from "./version.ts";

/**
 * An HTTP response.
 *
 * @category Start here
 * @example
 * ```ts
 * import { BasicHttpResponse } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const response = BasicHttpResponse.of(201, "saved", { Location: "/notes/1" });
 * assertEquals(response.statusLine.toString(), "HTTP/1.1 201 Created");
 * ```
 */
export class BasicHttpResponse extends HttpMessage implements StatusLine {
  /** The status, from 100 to 999. */
  statusCode: number;
  #reasonPhrase: string | null;
  /** The status that the phrase was given for. */
  #phrased: number;

  /** Makes a response, by default with the registered reason phrase. */
  constructor(protocolVersion: ProtocolVersion, statusCode: number, reasonPhrase: string | null = null) {
    super(checkVersion(protocolVersion, "BasicHttpResponse.of(status, body, headers)"));
    this.statusCode = this.#phrased = statusCode;
    this.#reasonPhrase = reasonPhrase;
  }

  /**
   * Makes an HTTP/1.1 response, with a body and headers if they are given.
   *
   * @throws {TypeError} If the status is not a number, or the body is not a {@linkcode BodySource}.
   */
  static of(statusCode: number, body?: BodySource | null, headers?: HeaderSource): BasicHttpResponse {
    if (typeof statusCode !== "number") {
      throw new TypeError(`Cannot use this ${typeof statusCode} as a status: call BasicHttpResponse.of(200, body)`);
    }
    return fill(new BasicHttpResponse(HttpVersion.HTTP_1_1, statusCode), body, headers);
  }

  /** The text after the status, or `""`. When the status changes, its registered phrase takes over. */
  get reasonPhrase(): string {
    return (this.#phrased === this.statusCode ? this.#reasonPhrase : null) ?? getReasonPhrase(this.statusCode);
  }

  set reasonPhrase(reasonPhrase: string) {
    this.#reasonPhrase = reasonPhrase;
    this.#phrased = this.statusCode;
  }

  /** The first line, as it is now. */
  get statusLine(): BasicStatusLine {
    return new BasicStatusLine(this.protocolVersion, this.statusCode, this.reasonPhrase);
  }

  /** Copies the head; the entity is shared. */
  clone(): BasicHttpResponse {
    return this.copyInto(new BasicHttpResponse(this.protocolVersion, this.statusCode, this.reasonPhrase));
  }

  /** Shows the first line. */
  override toString(): string {
    return statusLineText(this);
  }
}
