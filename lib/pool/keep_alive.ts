import { parseLength } from "../codec/framing.ts";
import type { BasicHttpResponse } from "../message/response.ts";

/**
 * Tells for how many milliseconds a connection is safe to reuse, by the response's `Keep-Alive: timeout=N`.
 *
 * It leaves a margin of up to a second, so that a request does not cross the server's close. Without a hint it gives
 * `Infinity`.
 *
 * @category Client
 * @example
 * ```ts
 * import { BasicHttpResponse, getKeepAliveDuration, HttpVersion } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const response = new BasicHttpResponse(HttpVersion.HTTP_1_1, 204).addHeader("Keep-Alive", "timeout=5, max=99");
 * assertEquals(getKeepAliveDuration(response), 4000);
 * ```
 */
export function getKeepAliveDuration(response: BasicHttpResponse): number {
  const hint = response.getFirstHeader("Keep-Alive")?.elements.find(({ name }) => name.toLowerCase() === "timeout");
  const duration = parseLength(hint?.value ?? "") * 1000;
  return duration < 0 ? Infinity : duration - Math.min(duration / 4, 1000);
}
