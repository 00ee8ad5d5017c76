import { type BodySource, toEntity } from "../entity/body_source.ts";
import { chunkStream, readerChunks, takeIterator } from "../entity/chunks.ts";
import { HttpEntity } from "../entity/entity.ts";
import { FileEntity } from "../entity/file_entity.ts";
import { ByteArrayEntity } from "../entity/memory_entity.ts";
import { ignore, onAbort } from "../internal/abort.ts";
import { copyOf, joinChunks } from "../internal/bytes.ts";
import { after } from "../internal/timers.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { Lookahead, type Read } from "./lookahead.ts";
import { setStream } from "./read_ahead.ts";

/** Takes the body of a `Request` if it is known to have been made of a value, and so to end without anybody's help. */
export type FiniteBodyOf = (request: Request) => ReadableStream | null | undefined;

/** The most of a `Request`'s body to hold, so that it has a length and can follow a redirect. */
const MAX_HELD = { finite: 268435456, unknown: 4194304 };

/** What a piece counts for at least, so that empty ones cannot be held without end. */
const MIN_COST = 1024;

/** The most that is copied into one array, which then shares a write with the head. */
const MAX_JOINED = 65536;

/** Gives a request what was passed to `fetch` as `body`. */
export function setBody(request: BasicHttpRequest, body: unknown): BasicHttpRequest {
  const stream = streamOf(body);
  if (stream) return setLiveBody(request, lookaheadOf(stream));
  const value = textOf(body)?.toWellFormed() ?? body;
  const type = typeof value === "string"
    ? "text/plain;charset=UTF-8"
    : value instanceof URLSearchParams && "application/x-www-form-urlencoded;charset=UTF-8";
  if (type && !request.containsHeader("content-type")) request.addHeader("content-type", type);
  const entity = toEntity(value as BodySource);
  // The caller may change its bytes as soon as `fetch` has returned.
  return request.setEntity(entity instanceof ByteArrayEntity ? new ByteArrayEntity(copyOf(entity.array)) : entity);
}

/**
 * Gives a request the body of a `Request`, which hides any body behind a stream.
 *
 * A body that `isFinite` is read to its end, however long that takes. Any other body is read only until the event loop
 * turns. So a live stream leaves as it comes, and a stream whose pieces are all at hand still gets a length.
 */
export async function setHiddenBody(
  request: BasicHttpRequest,
  stream: ReadableStream,
  isFinite: boolean,
  signal: AbortSignal | undefined,
): Promise<BasicHttpRequest> {
  const body = lookaheadOf(stream);
  const reader = body.rest();
  const chunks: Uint8Array[] = [];
  let stopWaiting = ignore;
  const over = new Promise<void>((resolve) => {
    stopWaiting = isFinite ? onAbort(signal, () => resolve()) : after(0, resolve);
  });
  try {
    for (let room = isFinite ? MAX_HELD.finite : MAX_HELD.unknown;;) {
      const pending = reader.read();
      const read = await Promise.race([pending, over]).catch(ignore);
      if (read?.done) return request.setEntity(entityOf(chunks));
      if (room < 0 || !read || kindOf(read.value) !== "Uint8Array") {
        // A read that failed is given again too, and fails the exchange.
        body.unread([...chunks.map((value) => Promise.resolve<Read>({ done: false, value })), pending]);
        return setLiveBody(request, body);
      }
      // The last piece does not count, so that a large body in one piece is still found to be whole.
      room -= Math.max(chunks.at(-1)?.length ?? 0, MIN_COST);
      // A user's source may fill one array again and again.
      chunks.push(isFinite ? read.value : copyOf(read.value));
    }
  } finally {
    stopWaiting();
  }
}

/** Describes the mistake of sending a body for the second time. */
export function bodyUsedError(): TypeError {
  return new TypeError("Cannot send a body that has already been read");
}

function lookaheadOf(stream: ReadableStream): Lookahead {
  if (stream.locked) throw bodyUsedError();
  return new Lookahead(stream);
}

function setLiveBody(request: BasicHttpRequest, body: Lookahead): BasicHttpRequest {
  return setStream(request, chunkStream(readerChunks(body.rest())));
}

function entityOf(chunks: Uint8Array[]): HttpEntity {
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  if (chunks.length === 1) return new ByteArrayEntity(chunks[0]);
  if (size <= MAX_JOINED) return new ByteArrayEntity(joinChunks(chunks));
  return new FileEntity({ size, type: "", stream: () => chunkStream(chunks.values()) });
}

/** Makes a stream of a body that comes in pieces, which may be text. Bun also takes a generator yet to be called. */
function streamOf(body: unknown): ReadableStream | undefined {
  if (typeof body === "function" && kindOf(body) === "AsyncGeneratorFunction") return streamOf(body());
  if (typeof body !== "object" || body === null || body instanceof HttpEntity) return undefined;
  if ("getReader" in body) return body as ReadableStream;
  if (Symbol.asyncIterator in body) return chunkStream(takeIterator(body as AsyncIterable<Uint8Array>));
  return kindOf(body) === "Generator" ? chunkStream(body as Iterator<Uint8Array>) : undefined;
}

/**
 * Gives the text that `fetch` makes of a value such as a number or a URL. It gives none for what is a body in its own
 * right, nor where the text would be a mistake, as `[object Object]` is, or an array that was meant as JSON.
 */
function textOf(body: unknown): string | undefined {
  if (typeof body === "function" || typeof body === "symbol") return undefined;
  if (typeof body !== "object" || body === null) return `${body}`;
  if (Array.isArray(body) || ArrayBuffer.isView(body) || body instanceof URLSearchParams) return undefined;
  if (body instanceof HttpEntity || "stream" in body || typeof body.toString !== "function") return undefined;
  const text = `${body}`;
  return text.startsWith("[object ") ? undefined : text;
}

/** Unlike `instanceof`, this also knows a value of another realm, as under Jest. */
function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
