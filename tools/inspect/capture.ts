import { readBody } from "./body.ts";
import { isCurlLog, readCurlLog } from "./curl_log.ts";
import { readHead, skipFiller } from "./head.ts";
import { isBoundary, isStatusLineAt } from "./landmarks.ts";
import type { CapturedMessage } from "./message_reader.ts";
import { CaptureError, type Note, Notes } from "./notes.ts";
import { textOfFile } from "./text.ts";

/** What a capture holds. */
export interface Capture {
  messages: CapturedMessage[];
  /** The number of bytes after a 101 or a CONNECT. */
  tunnelLength: number;
  notes: Note[];
  error?: { code: string; reason: string; offset: number };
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
  const notes = new Notes(text, strict);
  const start = text.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
  const messages: CapturedMessage[] = [];
  try {
    if (isUtf16) notes.assume(0, "The file is in UTF-16", "read as UTF-8, whose bytes the lengths and offsets count");
    if (isUtf16 && file.length % 2 === 1) notes.add(text.length, "The file ends inside a character, so it is cut off");
    let tunnelLength = 0;
    if (isCurlLog(text, start)) readCurlLog(text, start, notes, messages);
    else tunnelLength = text.length - readMessages(text, start, [...methods], notes, messages);
    if (messages.length === 0) throw new CaptureError("The input holds no message", 0, "EMPTY");
    return { messages, tunnelLength, notes: notes.all };
  } catch (error) {
    if (!(error instanceof CaptureError)) throw error;
    const { code, message: reason, offset } = error;
    return { messages, tunnelLength: 0, notes: notes.all, error: { code, reason, offset } };
  }
}

/** Adds to `messages` until the text ends or a tunnel starts, and says where that is. */
function readMessages(text: string, at: number, methods: string[], notes: Notes, messages: CapturedMessage[]): number {
  let answered = 0;
  while ((at = skipFiller(text, at, notes)) < text.length) {
    const followsExact = messages.length > 0 && !notes.hasAssumed;
    const { reader, end } = explaining(
      isBoundary(text, at) ? undefined : messages.at(-1),
      () => readHead(text, at, { method: methods[answered], notes, followsExact }),
    );
    const { head, framing } = reader.message;
    messages.push(reader.message);
    if ("method" in head) methods.push(head.method);
    else if (head.statusCode >= 200 && answered < methods.length) answered++;
    at = readBody(reader, text, end);
    // A CONNECT may be followed by its answer, and curl prints what follows an upgrade to HTTP/2 as text.
    const goesOn = "method" in head ? isStatusLineAt(text, at) : text.startsWith("HTTP/2 ", at);
    if (framing === "tunnel" && !goesOn) break;
  }
  return at;
}

/** Runs `read`, and blames a failure on the length of `previous`, whose body may go on where a head was expected. */
function explaining<T>(previous: CapturedMessage | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof CaptureError && typeof previous?.framing === "number") {
      error.message += `; the body before it may be longer than its Content-Length of ${previous.framing}`;
    }
    throw error;
  }
}
