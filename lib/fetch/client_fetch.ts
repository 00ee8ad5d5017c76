import { ProtocolError } from "../errors.ts";
import { excerpt, isToken } from "../header/syntax.ts";
import type { AbortOptions } from "../internal/abort.ts";
import { checkOptions } from "../internal/options.ts";
import { HttpHost } from "../message/host.ts";
import { adoptHeaders, listItems } from "../message/message.ts";
import { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { codingsToUndo, type Decompressor } from "./codings.ts";
import { asFetched } from "./fetched.ts";
import { fetchedBody, fetchFailure, type Fetching } from "./fetched_body.ts";
import { headerListOf, webHeadersOf } from "./headers.ts";
import { heldBy, isForbiddenMethod } from "./request.ts";
import { bodyUsedError, type FiniteBodyOf, setBody, setHiddenBody } from "./request_body.ts";
import { allowsBody } from "./response.ts";
import { escapeBytes, targetOf } from "./url.ts";

/**
 * A function that is called as the standard `fetch` is.
 *
 * @category Fetch
 */
export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** What a `fetch` needs of its client and its runtime. */
export interface FetchParts {
  /** Sends one request, and gives its final response with the body unread. */
  execute(origin: HttpHost, request: BasicHttpRequest, options: AbortOptions): Promise<BasicHttpResponse>;
  loadDecompressor(): Promise<Decompressor>;
  finiteBodyOf: FiniteBodyOf;
  /** Throws for an option that the client can neither follow nor safely ignore. */
  checkInit(init: RequestInit | undefined): void;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;
const BODY_HEADERS = ["content-encoding", "content-language", "content-length", "content-location", "content-type"];
const CREDENTIALS = ["authorization", "cookie", "proxy-authorization"];

/** Makes a `fetch` that sends its requests through `execute`. */
export function createFetch({ execute, loadDecompressor, finiteBodyOf, checkInit }: FetchParts): Fetch {
  return async function fetch(input, init) {
    if (!(init instanceof Request)) checkOptions(init, "fetch(url, { method, headers, body, signal })");
    checkInit(init);
    const base = input instanceof Request ? input : undefined;
    let url = checkUrl(new URL(base?.url ?? `${input}`));
    const signal = (init?.signal === undefined ? base?.signal : init.signal) ?? undefined;
    if (base && signal === base.signal) heldBy(signal, base);
    const redirect = init?.redirect ?? base?.redirect ?? "follow";
    if (redirect !== "follow" && redirect !== "manual" && redirect !== "error") {
      throw new TypeError(`Cannot use ${excerpt(`${redirect}`)} as redirect: expected "follow", "manual" or "error"`);
    }
    if (init?.integrity ?? base?.integrity) throw new TypeError("Cannot check integrity: compare a digest of the body");
    const request = await withBody(headOf(base, init ?? {}), base, init ?? {}, finiteBodyOf, signal);
    let response: BasicHttpResponse | undefined;
    try {
      const decompressor = await loadDecompressor();
      if (!request.containsHeader("accept-encoding")) {
        // A part of a coded body cannot be decoded.
        const offer = request.containsHeader("range") ? "identity" : decompressor.codings.join(", ");
        request.addHeader("accept-encoding", offer);
      }
      for (let hops = 0;; hops++) {
        signal?.throwIfAborted();
        request.uri = targetOf(url);
        response = await execute(HttpHost.create(url), request, { signal });
        const next = redirect === "manual" ? undefined : locationOf(response, url, redirect);
        if (!next) return responseFor(response, hops > 0, { url, signal, decompressor });
        if (hops === MAX_REDIRECTS) throw badResponse(`There are more than ${MAX_REDIRECTS} redirects`);
        response.close();
        prepareRedirect(request, response.statusCode, next.origin !== url.origin);
        url = next;
      }
    } catch (error) {
      response?.close();
      request.close();
      throw fetchFailure(error, url, signal);
    }
  };
}

function checkUrl(url: URL): URL {
  if (url.protocol !== "http:" && url.protocol !== "https:") {
    throw new TypeError(`Cannot fetch a URL of the scheme ${excerpt(url.protocol)}: expected "http:" or "https:"`);
  }
  if (url.username || url.password) throw new TypeError("Cannot fetch a URL with credentials: send Authorization");
  return url;
}

/** Makes the head that `new Request(base, init)` would have. */
function headOf(base: Request | undefined, init: RequestInit): BasicHttpRequest {
  const request = new BasicHttpRequest(checkMethod(`${init.method ?? base?.method ?? "GET"}`), "/");
  adoptHeaders(request, headerListOf(new Headers(init.headers ?? base?.headers)));
  // These belong to the connection, and those of a request that is being forwarded would be wrong.
  request.removeHeaders("host").removeHeaders("transfer-encoding");
  if (!request.containsHeader("accept")) request.addHeader("accept", "*/*");
  return request;
}

/** Adds the body of `init`, or else that of `base`. Either may be a `Request`, which hides a body's length and source. */
function withBody(
  request: BasicHttpRequest,
  base: Request | undefined,
  init: RequestInit,
  finiteBodyOf: FiniteBodyOf,
  signal: AbortSignal | undefined,
): BasicHttpRequest | Promise<BasicHttpRequest> {
  for (const owner of [init, base]) {
    const isHidden = owner instanceof Request;
    if (isHidden && owner.bodyUsed) throw bodyUsedError();
    const finite = isHidden && !takesNoBody(owner) ? finiteBodyOf(owner) : undefined;
    const body = finite ?? owner?.body;
    if (body == null) continue;
    if (takesNoBody(request)) throw new TypeError(`Cannot send a body with a ${request.method} request`);
    return isHidden ? setHiddenBody(request, body as ReadableStream, body === finite, signal) : setBody(request, body);
  }
  return request.removeHeaders("content-length");
}

function takesNoBody({ method }: { method: string }): boolean {
  return method === "GET" || method === "HEAD";
}

function checkMethod(method: string): string {
  if (!isToken(method) || isForbiddenMethod(method)) {
    throw new TypeError(`Cannot fetch with the method ${excerpt(method)}`);
  }
  return /^(?:DELETE|GET|HEAD|OPTIONS|POST|PUT)$/i.test(method) ? method.toUpperCase() : method;
}

/** Gives the URL that a response redirects to, if it does. */
function locationOf(response: BasicHttpResponse, url: URL, redirect: "follow" | "error"): URL | undefined {
  if (!REDIRECTS.includes(response.statusCode)) return undefined;
  if (redirect === "error") throw badResponse(`The response is a ${response.statusCode}, and redirect is "error"`);
  const [location, ...others] = new Set(response.getHeaders("location").map(({ value }) => value));
  if (location === undefined) return undefined;
  if (others.length > 0) throw badResponse("A redirect has more than one Location");
  return checkUrl(new URL(escapeBytes(location), url));
}

/** Changes a request as "HTTP-redirect fetch" in the Fetch standard says. */
function prepareRedirect(request: BasicHttpRequest, status: number, isCrossOrigin: boolean): void {
  const { method } = request;
  if (status !== 303 && request.entity?.isRepeatable === false) {
    throw badResponse(`A body from a stream cannot be sent again after a ${status}`);
  }
  if (status === 303 ? method !== "GET" && method !== "HEAD" : status < 303 && method === "POST") {
    request.setEntity(null).method = "GET";
    for (const name of BODY_HEADERS) request.removeHeaders(name);
  }
  if (isCrossOrigin) { for (const name of CREDENTIALS) request.removeHeaders(name); }
}

function responseFor(response: BasicHttpResponse, redirected: boolean, fetching: Fetching): Response {
  const { url } = fetching;
  const { statusCode: status, reasonPhrase, entity } = response;
  if (status < 200) throw badResponse(`Fetch cannot give a ${status}: call execute with onUpgrade`);
  const codings = codingsToUndo(listItems(response, "content-encoding"), fetching.decompressor);
  const init = {
    status: status > 599 ? 500 : status,
    statusText: /^[\t -~\x80-\xff]*$/.test(reasonPhrase) ? reasonPhrase : "",
    headers: webHeadersOf(response),
  };
  const hasBody = entity && allowsBody(status);
  if (!hasBody) response.close();
  const result = new Response(hasBody ? fetchedBody(entity, codings, status, fetching) : null, init);
  return asFetched(result, { url: url.origin + targetOf(url), redirected, status, decoded: codings.length > 0 });
}

function badResponse(reason: string): ProtocolError {
  return new ProtocolError(reason, { status: 502 });
}
