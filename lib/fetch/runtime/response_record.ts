// The Fetch standard keeps facts in a response's inner record that its API hides, and Deno and Node 20 hang that record
// on a symbol. It is only ever read, and a runtime without it takes the public way, which is slower or less sure.

import { bytesOf } from "../../internal/bytes.ts";

/** The part of the standard's "response" that is read here. */
interface InnerResponse {
  readonly body?: { readonly source?: unknown } | null;
  readonly bodyDecoded?: unknown;
}

interface Keys {
  /** Leads to the inner record. */
  readonly record: symbol | undefined;
  /** Leads to text that Deno has not yet put in the record. */
  readonly text: symbol | undefined;
  /** Whether text gives a response a `Content-Type`, as the standard says; Bun adds it only when it serves one. */
  readonly typesText: boolean;
}

let keys: Keys | undefined;

/** Finds the symbols by what they hold in responses of known content, so that no runtime's word is taken on trust. */
function findKeys(): Keys {
  const [text, full] = [new Response("probe"), new Response("probe", { status: 201, headers: { a: "b" } })];
  const symbols = Object.getOwnPropertySymbols(text);
  return {
    record: symbols.find((key) => (slot(full, key) as InnerResponse | undefined)?.body?.source === "probe"),
    text: symbols.find((key) => key.description === "lazy static body" && slot(text, key) === "probe"),
    typesText: text.headers.has("content-type"),
  };
}

function slot(response: Response, key: symbol | undefined): unknown {
  return key && (response as unknown as Record<symbol, unknown>)[key];
}

function recordOf(response: Response): InnerResponse | undefined {
  return slot(response, (keys ??= findKeys()).record) as InnerResponse | undefined;
}

/** Gives the text or bytes that a plain response was made of, if that can be seen. Its stream costs ten times more. */
export function sourceOf(response: Response): string | Uint8Array | undefined {
  // A subclass may have another body than the one it was made with.
  if (response.constructor !== Response) return undefined;
  const source = recordOf(response)?.body?.source ?? slot(response, keys!.text);
  return typeof source === "string" ? source : ArrayBuffer.isView(source) ? bytesOf(source) : undefined;
}

/** Gives the size of the `Blob` that a plain response was made of, if that can be seen. */
export function blobSizeOf(response: Response): number | undefined {
  const source = response.constructor === Response ? recordOf(response)?.body?.source : undefined;
  return source instanceof Blob ? source.size : undefined;
}

/**
 * Gives a way to wait for one turn of the event loop, where only that can find the end of a `Blob`.
 *
 * Node 24 hides the record, and gives each part of a `Blob` in a later turn than the part before.
 */
export function blobTurn(): ((callback: () => void) => unknown) | undefined {
  const { record, typesText } = keys ??= findKeys();
  return !record && typesText
    ? (globalThis as { setImmediate?(callback: () => void): unknown }).setImmediate
    : undefined;
}

/** Tells whether `fetch` decoded a body, if the runtime has kept a note of that. */
export function notedAsDecoded(response: Response): boolean | undefined {
  const decoded = recordOf(response)?.bodyDecoded;
  return typeof decoded === "boolean" ? decoded : undefined;
}

/** Tells whether this runtime gives a body of text its `Content-Type`. */
export function typesText(): boolean {
  return (keys ??= findKeys()).typesText;
}
