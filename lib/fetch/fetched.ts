import { notedAsDecoded, sourceOf } from "./internals.ts";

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
  if (provenance.decoded && response.body) decodedBodies.add(response.body);
  return Object.defineProperties(response, {
    url: { value: url },
    redirected: { value: redirected },
    status: { value: status },
    type: { value: "basic" },
    clone: { value: () => asFetched(Response.prototype.clone.call(response), provenance), writable: true },
  });
}

/**
 * Tells whether the body of a response is no longer in the codings that it names. `fetch` leaves the header as it came,
 * and each runtime undoes other codings.
 */
export function isDecoded(response: Response, codings: readonly string[]): boolean {
  if (!response.url) return sourceOf(response) === undefined && decodedBodies.has(response.body!);
  if (!response.body) return false;
  return provenances.get(response)?.decoded ?? notedAsDecoded(response) ?? runtimeDecodes(codings, response.status);
}

function runtimeDecodes(codings: readonly string[], status: number): boolean {
  // Node 20 has no `navigator`.
  const [, runtime, version] = /^([^/]*)\/?(\d*)/.exec(globalThis.navigator?.userAgent ?? "Node.js/20")!;
  if (runtime === "Deno") return status !== 206 && /^(?:gzip|br)$/.test(codings.join());
  if (runtime === "Bun") {
    return /^(?:(?:x-)?gzip|deflate|br|zstd)$/.test(codings.filter((it) => it !== "identity").join());
  }
  const hasZstd = runtime !== "Node.js" || Number(version) >= 24;
  return codings.every((coding) => /^(?:(?:x-)?gzip|deflate|br)$/.test(coding) || coding === "zstd" && hasZstd);
}
