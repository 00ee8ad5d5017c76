// A body that `fetch` has decoded keeps its `Content-Encoding`, and so does each copy that a middleware makes of it. A
// server can wait for the first bytes, and so it goes by those.
import { onAbort } from "../internal/abort.ts";
import { after } from "../internal/timers.ts";
import { listItems } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { hasSigns, isCodedAs, SIGN_LENGTH } from "./coding_signs.ts";
import { describedBy } from "./headers.ts";
import type { Lookahead } from "./lookahead.ts";

/** What a response that is being served needs of its exchange. */
export interface Answering {
  readonly request: BasicHttpRequest | null;
  readonly signal: AbortSignal;
}

/** For how many milliseconds the wait goes on once the client seems to have left, which one that half-closed has not. */
const GRACE = 1000;

/** The types of content that may be compressed by nature. */
const ARCHIVE = /^$|octet-stream|zip|tar\b|tgz|zst|zlib|compress/i;

/** The most of a body that is held in order to measure it. */
const MAX_MEASURED = 1048576;

/**
 * Tells whether the body of `head` is no longer in the codings that it names. `isExpected` is what the runtime's `fetch`
 * would have done, and stands where the body shows nothing.
 */
export async function provesDecoded(
  head: BasicHttpResponse,
  body: Lookahead,
  isExpected: boolean,
  { request, signal }: Answering,
): Promise<boolean> {
  const coding = visibleCoding(head);
  if (!coding) return isExpected;
  const patience = new AbortController();
  let stopTimer: (() => void) | undefined;
  const stopListening = onAbort(signal, () => stopTimer = after(GRACE, () => patience.abort()));
  try {
    for (let count = 1; count <= SIGN_LENGTH; count++) {
      const start = await body.peek(count, patience.signal);
      if (!start) return isExpected;
      // No coding makes an empty body, but the answer to a HEAD may be given one.
      if (start.length === 0) return isExpected || request?.method !== "HEAD";
      const isCoded = isCodedAs(coding, start, start.length < count);
      if (isCoded !== undefined) return !isCoded || isExpected && await isArchive(head, body, patience.signal);
    }
    return isExpected || await hasDecodedLength(head, body, patience.signal);
  } finally {
    stopListening();
    stopTimer?.();
  }
}

/** Tells whether a body is bytes in memory that its codings may hold for, which spares it being read as a stream. */
export function mayBeCoded(head: BasicHttpResponse, source: unknown): boolean {
  if (!(source instanceof Uint8Array) || source.length === 0) return false;
  const coding = visibleCoding(head);
  if (!coding) return true;
  const { contentLength } = describedBy(head);
  return isCodedAs(coding, source, true) ?? (contentLength < 0 || contentLength === source.length);
}

/** Gives the coding that was applied last, if the first bytes of the body can show it. */
function visibleCoding(head: BasicHttpResponse): string | undefined {
  const coding = listItems(head, "content-encoding").findLast((it) => it !== "identity");
  return coding && hasSigns(coding) && startsAtZero(head) ? coding : undefined;
}

/** A later part of a coded body begins with any bytes. */
function startsAtZero(head: BasicHttpResponse): boolean {
  if (head.statusCode !== 206) return head.statusCode !== 304;
  return /^bytes 0-/i.test(head.getFirstHeader("content-range")?.value ?? "");
}

/** Tells a compressed file that was coded once more, and has been decoded, from a body that `fetch` was told to leave. */
async function isArchive(head: BasicHttpResponse, body: Lookahead, signal: AbortSignal): Promise<boolean> {
  const { contentLength, contentType = "" } = describedBy(head);
  if (!ARCHIVE.test(`${contentType}`)) return false;
  if (contentLength < 0 || contentLength > MAX_MEASURED) return true;
  return (await body.peek(contentLength + 1, signal))?.length !== contentLength;
}

/**
 * Tells whether a body has a length that decoding the declared number of bytes would give. One that is much shorter is
 * more likely coded, under the length of its plain form.
 */
async function hasDecodedLength(head: BasicHttpResponse, body: Lookahead, signal: AbortSignal): Promise<boolean> {
  const declared = describedBy(head).contentLength;
  if (declared < 0) return false;
  const wanted = Math.min(declared, MAX_MEASURED) + 1;
  const { length } = await body.peek(wanted, signal) ?? { length: declared };
  // Each coding adds a few bytes to content that it cannot shrink.
  const overhead = listItems(head, "content-encoding").length * (24 + declared / 1024);
  return length > declared || length < wanted && length < declared && declared - length <= overhead;
}
