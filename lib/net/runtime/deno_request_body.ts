/** The part of the Fetch standard's "request" that is read here. A body that was a stream has no source. */
type InnerRequest = { readonly body?: { readonly source?: unknown } | null } | undefined;

/** Takes the body of a `Request` that has a source in the inner record, which Deno hangs on a symbol. */
export function finiteBodyInDeno(request: Request): ReadableStream | null | undefined {
  const key = Object.getOwnPropertySymbols(request).find(({ description }) => description === "request");
  const record = key && (request as unknown as Record<symbol, InnerRequest>)[key];
  return record?.body?.source == null ? undefined : request.body;
}
