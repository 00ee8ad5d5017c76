import { readBody } from "./body.ts";
import { isCurlLog, readCurlLog } from "./curl_log.ts";
import { checkNoBar, errorFrom, meterEnd, nextMeter } from "./curl_stderr.ts";
import { readHead, skipFiller } from "./head.ts";
import { isBodyEnd, isBoundary, isStatusLineAt } from "./landmarks.ts";
import type { CapturedMessage } from "./message_reader.ts";
import { CaptureError, type Note, Notes } from "./notes.ts";
import { lineNumberAt, textOfFile } from "./text.ts";

/** What a capture holds. */
export interface Capture {
  messages: CapturedMessage[];
  /** The number of bytes after a 101 or a CONNECT. */
  tunnelLength: number;
  notes: Note[];
  error?: { code: string; reason: string; offset: number; line: number };
}

/** How to read a capture. */
export interface CaptureOptions {
  strict?: boolean;
  /** The methods of the requests that the responses answer, where the capture lacks those. */
  methods?: string[];
}

const UTF8_MARK = "\xef\xbb\xbf";

/** Decodes a file of requests, of responses, or of both in turn. */
export function readCapture(file: Uint8Array, { strict = false, methods = [] }: CaptureOptions = {}): Capture {
  const { text, isUtf16 } = textOfFile(file);
  const notes = new Notes(text, strict, isUtf16);
  const start = text.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
  const messages: CapturedMessage[] = [];
  try {
    if (isUtf16) {
      notes.assume(0, "The file is in UTF-16", "converted to UTF-8, so lengths and offsets are in its bytes");
    }
    if (isUtf16 && file.length % 2 === 1) notes.add(text.length, "The file ends inside a character, so it is cut off");
    let tunnelLength = 0;
    if (isCurlLog(text, start)) readCurlLog(text, start, notes, messages);
    else tunnelLength = text.length - readMessages(text, start, [...methods], notes, messages);
    if (messages.length === 0) throw new CaptureError("The input holds no message", 0, "EMPTY");
    return { messages, tunnelLength, notes: notes.all };
  } catch (error) {
    if (!(error instanceof CaptureError)) throw error;
    const { code, message: reason, offset } = error;
    const line = lineNumberAt(text, offset);
    return { messages, tunnelLength: 0, notes: notes.all, error: { code, reason, offset, line } };
  }
}

/** Adds to `messages` until the text ends or a tunnel starts, and says where that is. */
function readMessages(text: string, at: number, methods: string[], notes: Notes, messages: CapturedMessage[]): number {
  const hasMeter = meterEnd(text, at) > at;
  let answered = 0;
  let limit = hasMeter ? 0 : text.length;
  let endedAtSeparator = false;
  for (let start; (start = skipFiller(text, at, notes)) < text.length;) {
    if (limit <= start) limit = nextMeter(text, start);
    const part = text.slice(0, limit);
    const followsExact = messages.length > 0 && !notes.hasAssumed;
    try {
      const { reader, end } = readHead(part, start, { method: methods[answered], notes, followsExact });
      messages.push(reader.message);
      at = readBody(reader, part, end);
      checkBodyEnd(reader.message, part, at);
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      if (endedAtSeparator && !isBoundary(text, start)) {
        error.message +=
          "; if this is more of the body before it, a ### line ended that body early, so add a Content-Length";
      }
      // What curl says explains whatever else is wrong with a response.
      throw isStatusLineAt(text, start) && errorFrom(text, start) || error;
    }
    const { head, framing, body } = messages.at(-1)!;
    endedAtSeparator = "method" in head && body.length > 0 && !head.containsHeader("Content-Length") &&
      framing !== "chunked";
    if ("method" in head) methods.push(head.method);
    else if (head.statusCode >= 200 && answered < methods.length) answered++;
    // A CONNECT may be followed by its answer, and curl prints what follows an upgrade to HTTP/2 as text.
    const goesOn = "method" in head ? isStatusLineAt(text, at) : text.startsWith("HTTP/2 ", at);
    if (framing === "tunnel" && !goesOn) return at;
  }
  const last = messages.at(-1)?.head;
  if (last && "statusCode" in last && last.statusCode < 200) {
    notes.add(text.length, "The input ends before the final response, so it is cut off");
  }
  return text.length;
}

/** Refuses text after a body's length that could otherwise pass as an editor's request or comment. */
function checkBodyEnd({ head, framing }: CapturedMessage, text: string, offset: number): void {
  if (typeof framing !== "number" || !head.containsHeader("Content-Length") || isBodyEnd(text, offset)) return;
  checkNoBar(text, offset);
  const reason = `No message starts here; the body before it may be longer than its Content-Length of ${framing}`;
  throw new CaptureError(reason, offset);
}
