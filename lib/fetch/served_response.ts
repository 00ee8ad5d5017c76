import { ByteArrayEntity, memoryEntity } from "../entity/memory_entity.ts";
import { BasicHttpEntity, InputStreamEntity } from "../entity/stream_entity.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { type Answering, mayBeCoded, provesDecoded } from "./coding_check.ts";
import { isExpectedDecoded, knownAsDecoded } from "./fetched.ts";
import { describedBy } from "./headers.ts";
import { Lookahead } from "./lookahead.ts";
import { addType, readAhead, setStream } from "./read_ahead.ts";
import { dropCodings, headOf } from "./response.ts";
import { bodyKindInBun } from "./runtime/bun_response_body.ts";
import { blobSizeOf, sourceOf } from "./runtime/response_record.ts";

/** The most of a body to read ahead, in order to find its length. */
const MAX_HELD = 65536;

/**
 * Makes a response to send from a Fetch `Response`. A body of known size gets a length.
 *
 * A stream is not waited for, unless the response names a coding. Then its first bytes must show whether that holds.
 */
export function responseOf(response: Response, answering: Answering): BasicHttpResponse | Promise<BasicHttpResponse> {
  const head = headOf(response);
  if (response.bodyUsed) throw new TypeError("Cannot send a Response whose body has already been read");
  const source = sourceOf(response);
  if (head.containsHeader("content-encoding") && !mayBeCoded(head, source) && response.body) {
    const known = knownAsDecoded(response);
    if (known === undefined) return withCheckedBody(head, response.body, isExpectedDecoded(response), answering);
    if (known) dropCodings(head);
  }
  if (source !== undefined) return withActualLength(head.setEntity(memoryEntity(source, describedBy(head))));
  const kind = bodyKindInBun(response);
  if (kind === "short") return response.arrayBuffer().then((content) => withBytes(head, content));
  if (kind === "blob") return response.blob().then((blob) => withBlob(head, blob));
  const { body } = response;
  return body ? withStream(head, body, blobSizeOf(response)) : head;
}

function withBytes(head: BasicHttpResponse, content: ArrayBuffer): BasicHttpResponse {
  const bytes = new Uint8Array(content);
  if (bytes.length > 0) addType(head, bytes);
  return withActualLength(head.setEntity(new ByteArrayEntity(bytes, describedBy(head))));
}

/** A device or a pipe has no size. A file of the system may state a wrong small size, so it is read to see. */
async function withBlob(head: BasicHttpResponse, blob: Blob): Promise<BasicHttpResponse> {
  // Once a blob has told its size, it gives no more than that. So a copy is asked first.
  if (blob.slice().size === 0 || blob.size === Infinity) return withStream(head, blob.stream());
  if (blob.size <= MAX_HELD) return withBytes(head, await blob.arrayBuffer());
  if (!head.containsHeader("content-type")) addType(head, new Uint8Array(await blob.slice(0, 512).arrayBuffer()));
  // Before Bun 1.4 the stream of a part of a file may never end, so it is cut off at its length.
  const entity = new InputStreamEntity(blob.stream(), { ...describedBy(head), contentLength: blob.size });
  return withActualLength(head.setEntity(entity));
}

function withStream(
  head: BasicHttpResponse,
  stream: ReadableStream<Uint8Array>,
  size?: number,
): Promise<BasicHttpResponse> {
  return readAhead(head, new Lookahead(stream), MAX_HELD).then(({ entity }) => {
    if (size !== undefined && entity instanceof BasicHttpEntity) entity.contentLength = size;
    return withActualLength(head);
  });
}

/** Gives `head` its body, and drops its codings if the body turns out not to be in them. */
export async function withCheckedBody(
  head: BasicHttpResponse,
  stream: ReadableStream<Uint8Array>,
  isExpected: boolean,
  answering: Answering,
): Promise<BasicHttpResponse> {
  const body = new Lookahead(stream);
  if (await provesDecoded(head, body, isExpected, answering)) dropCodings(head);
  return withActualLength(await readAhead(head, body, MAX_HELD));
}

/**
 * Corrects the declared length of a body of known size, as after `new Response(newText, upstream)`.
 *
 * An empty body keeps the declared length, because it may answer a HEAD. A coded body keeps it too: its coding is then
 * likely to be wrong as well, and the body must fail rather than pass as whole.
 */
function withActualLength(response: BasicHttpResponse): BasicHttpResponse {
  const entity = response.entity!;
  const declared = describedBy(response).contentLength;
  if (declared < 0 || declared === entity.contentLength) return response;
  if (entity.contentLength > 0 && !response.containsHeader("content-encoding")) {
    return response.setHeader("content-length", `${entity.contentLength}`);
  }
  return setStream(response, entity.content);
}
