import { parseLength } from "../codec/framing.ts";
import type { StreamEntityOptions } from "../entity/stream_entity.ts";
import { BasicHeader, type Header } from "../header/header.ts";
import { toWebPairs } from "../header/header_list.ts";
import type { HttpMessage } from "../message/message.ts";

/** Lists the headers of a message for a `Request` or a `Response`, with those that only its entity has. */
export function webHeadersOf(message: HttpMessage): [string, string][] {
  const { entity, headers } = message;
  if (!entity) return toWebPairs(headers);
  const described = [entity.contentType, entity.contentEncoding]
    .filter((header): header is Header => header != null && !message.containsHeader(header.name));
  return toWebPairs([...headers, ...described]);
}

/** Lists web `Headers` as ours. */
export function headerListOf(headers: Headers): BasicHeader[] {
  const list: BasicHeader[] = [];
  headers.forEach((value, name) => list.push(new BasicHeader(name, value)));
  return list;
}

/** Gives what the headers of a message say about its content. */
export function describedBy(message: HttpMessage): StreamEntityOptions & { contentLength: number } {
  const length = message.getFirstHeader("content-length");
  return {
    contentLength: length ? parseLength(length.value) : -1,
    contentType: message.getFirstHeader("content-type")?.value,
    contentEncoding: message.getFirstHeader("content-encoding")?.value,
  };
}
