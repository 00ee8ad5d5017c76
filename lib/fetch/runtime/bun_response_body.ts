// Bun keeps the source of a `Response` in native code. Only its description of the response tells a body of known size
// from a stream, and only until `body` is first used.

declare const Bun: { inspect(value: unknown): string };

/** A `short` body is in memory and under a megabyte. A `blob` is a longer body in memory, or a file. */
type Kind = "short" | "blob" | undefined;

/** Ends the fields that hold text of the user's. The body is described right after it. */
const LAST_FIELD = "\n  bodyUsed: false";

let isDescribed: boolean | undefined;

/** Tells how Bun holds the body of a plain response. It gives `undefined` for a stream, and in other runtimes. */
export function bodyKindInBun(response: Response): Kind {
  isDescribed ??= "Bun" in globalThis && describedKind(new Response("probe")) === "short" &&
    describedKind(new Response(new ReadableStream())) === undefined;
  return isDescribed && response.constructor === Response ? describedKind(response) : undefined;
}

function describedKind(response: Response): Kind {
  const description = Bun.inspect(response);
  const body = description.slice(description.lastIndexOf(LAST_FIELD) + LAST_FIELD.length);
  if (/^,\n {2}Blob \([\d.]+ (?:bytes?|KB)\)/.test(body)) return "short";
  return /^,\n {2}(?:Blob \(|File \(|FileRef \(")/.test(body) ? "blob" : undefined;
}
