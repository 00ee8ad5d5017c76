import { chunkStream } from "../entity/chunks.ts";
import type { HttpEntity } from "../entity/entity.ts";
import { bytesInMemory } from "../entity/memory_entity.ts";
import { checkOptions, unlessIndex } from "../internal/options.ts";
import { BasicHttpRequest } from "../message/request.ts";
import { headerListOf, webHeadersOf } from "./headers.ts";
import { setStream } from "./read_ahead.ts";
import { targetOf, urlOf } from "./url.ts";

const owners = /* @__PURE__ */ new WeakMap<AbortSignal, Request>();

let canStream: boolean | undefined;

/** In Node the signal of a `Request` follows the one that it was made with only for as long as the request lives. */
export function heldBy(signal: AbortSignal, request: Request): Request {
  owners.set(signal, request);
  return request;
}

/** Tells whether Fetch refuses a method. */
export function isForbiddenMethod(method: string): boolean {
  return method !== "GET" && /^(?:CONNECT|TRAC[EK])$/i.test(method);
}

/**
 * Makes a Fetch `Request`, with a URL from the target and `Host`. Fetch allows a GET or a HEAD no body.
 *
 * `secure` says whether the request came over TLS. If it is left out, a target that is a whole URL keeps its scheme.
 *
 * @throws {TypeError} If the target has another scheme, or its path has a dot segment or a backslash.
 * @throws {TypeError} In Firefox, if the body is not in memory. The body is then left unread.
 *
 * @category Fetch
 */
export function toFetchRequest(request: BasicHttpRequest, options: { secure?: boolean } = {}): Request {
  checkOptions(unlessIndex(options, arguments[2]), "toFetchRequest(request, { secure })");
  if (!(request instanceof BasicHttpRequest)) {
    throw new TypeError("Cannot call toFetchRequest without a BasicHttpRequest: for a Request, call fromFetchRequest");
  }
  return buildRequest(request, options?.secure ?? /^https:/i.test(request.uri), request.entity);
}

/** Makes a `Request` whose body is `entity`. */
export function buildRequest(
  request: BasicHttpRequest,
  isSecure: boolean,
  entity: HttpEntity | null,
  signal?: AbortSignal,
): Request {
  const url = urlOf(request, isSecure);
  const pairs = webHeadersOf(request);
  // Each runtime is slow to convert the headers of an init.
  const result = new Request(url, initOf(request.method, entity, signal));
  const { headers } = result;
  for (const [name, value] of pairs) headers.append(name, value);
  return result;
}

function initOf(method: string, entity: HttpEntity | null, signal: AbortSignal | undefined): RequestInit {
  if (!entity || /^(?:GET|HEAD)$/i.test(method)) return { method, signal };
  // `Request` copies bytes, and reads them many times faster than a stream.
  const body = entity.takeArrived(Infinity) ?? bytesInMemory(entity) ?? streamOf(entity);
  return { method, signal, body, duplex: "half" } as RequestInit;
}

function streamOf(entity: HttpEntity): ReadableStream<Uint8Array> {
  if (holdsStreams()) return chunkStream(entity[Symbol.asyncIterator]());
  throw new TypeError(
    "Cannot give a Request a streamed body in this runtime: first call " +
      "request.setEntity(new ByteArrayEntity(await EntityUtils.toByteArray(request.entity), contentType))",
  );
}

/** Tells whether a `Request` can have a stream as its body. Firefox takes one for text, and gives it that type. */
export function holdsStreams(): boolean {
  const init = () => ({ method: "PUT", body: new ReadableStream(), duplex: "half" }) as RequestInit;
  return canStream ??= !new Request("http://probe/", init()).headers.has("content-type");
}

/**
 * Makes a request of a Fetch `Request`, taking over its body.
 *
 * @category Fetch
 */
export function fromFetchRequest(request: Request): BasicHttpRequest {
  if (typeof request?.url !== "string") {
    throw new TypeError("Cannot call fromFetchRequest without a Request: for a BasicHttpRequest, call toFetchRequest");
  }
  const url = new URL(request.url);
  const result = new BasicHttpRequest(request.method, targetOf(url)).addHeader("Host", url.host);
  return setStream(
    result.addHeaders(headerListOf(request.headers).filter(({ name }) => name !== "host")),
    request.body === undefined ? readBody(request) : request.body,
  );
}

/** Gives the body of a `Request` that has no `body` member, as in Firefox. Reading marks it as used only if it has one. */
function readBody(request: Request): ReadableStream<Uint8Array> | null {
  if (request.bodyUsed) throw new TypeError("Cannot convert a Request whose body has already been read");
  const reading = request.arrayBuffer();
  if (!request.bodyUsed) return null;
  return new ReadableStream({
    async start(stream) {
      stream.enqueue(new Uint8Array(await reading));
      stream.close();
    },
  });
}
