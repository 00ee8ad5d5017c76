import { notedAsDecoded } from "./runtime/response_record.ts";
import { runtimeDecodes } from "./runtime/decoded_codings.ts";

/** What a response knows of the exchange that it came from. */
export interface Provenance {
  readonly url: string;
  readonly redirected: boolean;
  /** The status as it came, which may be above the 599 that a `Response` can be made with. */
  readonly status: number;
  /** Whether the content codings were undone. */
  readonly decoded: boolean;
}

const provenances = /* @__PURE__ */ new WeakMap<Response, Provenance>();

/** The bodies that `client.fetch` decodes, by which a copy of their response is known too. */
const decodedBodies = /* @__PURE__ */ new WeakSet<ReadableStream>();

/** Gives a response, and each clone of it, the properties that only `fetch` can set. */
export function asFetched(response: Response, provenance: Provenance): Response {
  const { url, redirected, status } = provenance;
  provenances.set(response, provenance);
  noteBody();
  // Mocks redefine these, as they can on any other response.
  return Object.defineProperties(response, {
    url: { value: url, configurable: true },
    redirected: { value: redirected, configurable: true },
    status: { value: status, configurable: true },
    type: { value: "basic", configurable: true },
    clone: { value: clone, configurable: true, writable: true },
  });

  function noteBody(): void {
    if (provenance.decoded && response.body) decodedBodies.add(response.body);
  }

  /** Cloning gives the original a new body too. */
  function clone(): Response {
    const copy = Response.prototype.clone.call(response);
    noteBody();
    return asFetched(copy, provenance);
  }
}

/**
 * Tells whether the body of a response is no longer in the codings that it names, if `client.fetch` or the runtime has
 * kept a note of that. `fetch` leaves the header as it came.
 */
export function knownAsDecoded(response: Response): boolean | undefined {
  if (!response.body) return false;
  if (!response.url) return decodedBodies.has(response.body) || undefined;
  return provenances.get(response)?.decoded ?? notedAsDecoded(response);
}

/** Tells whether a response with a `Content-Encoding` is from a `fetch` that decodes such a body. */
export function isExpectedDecoded({ url, headers, status }: Response): boolean {
  return Boolean(url) && runtimeDecodes(headers.get("content-encoding")!, status);
}
