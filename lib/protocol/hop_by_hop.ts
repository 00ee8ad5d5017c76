import { hasOtherCoding } from "../codec/framing.ts";
import { type HttpMessage, listItems } from "../message/message.ts";

const HOP_BY_HOP = ["connection", "keep-alive", "proxy-connection", "te", "transfer-encoding", "upgrade"];

/**
 * Removes the headers that concern only one connection, as a proxy must (RFC 9110, section 7.6.1).
 *
 * A `Transfer-Encoding` with more than `chunked` stays, since the body is still in that coding.
 *
 * @category Interceptors
 * @example
 * ```ts
 * import { BasicHttpRequest, removeHopByHopHeaders } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const request = new BasicHttpRequest("GET", "/").addHeaders({ Connection: "X-Hop", "X-Hop": "1", Accept: "a/b" });
 * assertEquals(removeHopByHopHeaders(request).headers.join(), "Accept: a/b");
 * ```
 */
export function removeHopByHopHeaders<T extends HttpMessage>(message: T): T {
  const names = new Set([...HOP_BY_HOP, ...listItems(message, "Connection")]);
  if (hasOtherCoding(message)) names.delete("transfer-encoding");
  return message.setHeaders(message.headers.filter(({ name }) => !names.has(name.toLowerCase())));
}
