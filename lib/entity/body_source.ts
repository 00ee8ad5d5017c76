import { bytesOf } from "../internal/bytes.ts";
import { isBinary } from "./chunks.ts";
import { ContentType } from "./content_type.ts";
import { HttpEntity } from "./entity.ts";
import { type BlobLike, FileEntity } from "./file_entity.ts";
import { multipartEntity } from "./form_writer.ts";
import { ByteArrayEntity, StringEntity } from "./memory_entity.ts";
import { InputStreamEntity } from "./stream_entity.ts";
import { charsetIn } from "./text.ts";

/**
 * A body in any common shape: an entity, text, bytes, a `Blob`, a form, or a stream of bytes or text.
 *
 * @category Bodies
 */
export type BodySource =
  | HttpEntity
  | string
  | ArrayBufferView
  | ArrayBuffer
  | BlobLike
  | URLSearchParams
  | FormData
  | ReadableStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>;

/** Makes an entity of a body. Text is encoded in the charset of `contentType`, the header that it goes under. */
export function toEntity(body: BodySource, contentType?: string): HttpEntity {
  if (typeof body === "string") {
    const charset = charsetIn(contentType);
    return new StringEntity(body, charset === "" || /^utf-8$/i.test(charset) ? undefined : charset);
  }
  if (body instanceof HttpEntity) return body;
  if (isBinary(body)) return new ByteArrayEntity(bytesOf(body));
  if (body instanceof URLSearchParams) return new StringEntity(`${body}`, ContentType.APPLICATION_FORM_URLENCODED);
  if (body instanceof FormData) return multipartEntity(body);
  if (typeof body === "object") {
    if ("getReader" in body || Symbol.asyncIterator in body) return new InputStreamEntity(body);
    if (typeof body.stream === "function") return new FileEntity(body);
    if ("then" in body) throw new TypeError("Cannot use a promise as a body: await it first");
  }
  throw new TypeError(
    `Cannot use this ${typeof body} as a body: pass text, bytes, a Blob, a form, a stream, or new JsonEntity(value)`,
  );
}
