// Reads what `curl -v` prints: heads after > and <, remarks after *, and perhaps a response's body among them.
import { finishDechunked, readBody } from "./body.ts";
import { isBoundary, METER, REQUEST, STATUS } from "./landmarks.ts";
import { type CapturedMessage, MessageReader } from "./message_reader.ts";
import { CaptureError, CUT_OFF, type Notes } from "./notes.ts";
import { type Line, lineAt, linesFrom, search, trimBlanks } from "./text.ts";

/** What --trace-time and --trace-ids put before a line. */
const STAMP = String.raw`(?:\d\d:\d\d:\d\d\.\d{6} )?(?:\[[\dx]+-[\dx]+\] )?`;
const HEAD_START = new RegExp(`(?<=^|${METER})${STAMP}(?:> ${REQUEST}|< ${STATUS})`, "gm");
const MARK = new RegExp(`^${STAMP}([<>*{}])(?: |$)`);
const METERS = new RegExp(`(?:(?:\\r\\n?|(?<=\\n)\\n?)${METER})+(?: *\\r?\\n)?`, "g");

// The body goes to another stream than the remarks, so one of these may start in the middle of a line of it.
const CLOSING = "Connection #\\d+ to host|Closing connection|closing connection|shutting down connection";
const OPENING = "Issue another request|Found bundle|Re-using existing|Host(?:name)? \\S+ was |  Trying ";
const FAILURE = "transfer closed with|end of response with|Recv failure|Operation timed out|HTTP/2 stream \\d+ was not";
const REMARK = new RegExp(
  `${STAMP}(?:\\* (?:(${CLOSING})|(${OPENING})|TLSv1\\.\\d \\(|Leftovers after|Excess found)|[{}] \\[\\d+ bytes data\\])`,
);
const COMPLAINT = new RegExp(`(?<=\\* )(?:${FAILURE}).*|curl: \\(\\d+\\) .*`);

/** Tells whether the text from `offset` on is the log of `curl -v`. */
export function isCurlLog(text: string, offset: number): boolean {
  const start = search(text, HEAD_START, offset);
  // A message may hold such a log as its body, but the log's own first lines start no message.
  return start < text.length && !isBoundary(text, offset) && !/^(?:https?:|\{\{)/.test(text.slice(offset));
}

/** Adds the messages of a log to `messages`. */
export function readCurlLog(text: string, offset: number, notes: Notes, messages: CapturedMessage[]): void {
  notes.assume(offset, "The input is the log of curl -v", "read the lines after > and <, and skipped curl's remarks");
  const hasMeter = /% Total +% Received/.test(text);
  let method: string | undefined;
  for (let start = search(text, HEAD_START, offset); start < text.length;) {
    const first = unmarked(lineAt(text, start));
    const reader = new MessageReader(first, method, notes);
    const end = readFields(reader, text, first.end);
    messages.push(reader.message);
    const { head } = reader.message;
    if ("method" in head) method = head.method;
    start = search(text, HEAD_START, end);
    const rest = text.slice(end, start);
    readLoggedBody(reader, hasMeter ? rest.replace(METERS, "") : rest, end);
    if (start < text.length) continue;
    const complaint = COMPLAINT.exec(rest);
    if (complaint) throw failure(complaint, end);
    if ("method" in head || head.statusCode < 200) notes.add(end, "The log ends before a response, so it is cut off");
  }
}

function failure(complaint: RegExpExecArray, offset: number): CaptureError {
  return new CaptureError(`The transfer failed, as the log says: ${complaint[0]}`, offset + complaint.index, CUT_OFF);
}

function unmarked(line: Line): Line {
  const { length } = MARK.exec(line.text)![0];
  // A terminal adds a CR of its own.
  const ending = line.ending.slice(-2);
  return { ...line, text: trimBlanks(line.text.slice(length)), ending, offset: line.offset + length };
}

function readFields(reader: MessageReader, text: string, offset: number): number {
  for (const line of linesFrom(text, offset)) {
    const mark = MARK.exec(line.text)?.[1];
    // With -i, a terminal also shows each line without its mark.
    if (mark !== (reader.isResponse ? "<" : ">")) continue;
    const field = unmarked(line);
    // curl leaves out the empty line of a 100 Continue.
    if (field.text.startsWith("HTTP/")) {
      reader.feed("\r\n", line.offset);
      return line.offset;
    }
    if (field.text !== "" && !field.ending.endsWith("\n")) break;
    reader.feedLine(field);
    if (field.text === "") return line.end;
  }
  throw new CaptureError("The input ended inside a head", text.length, CUT_OFF);
}

function readLoggedBody(reader: MessageReader, rest: string, offset: number): void {
  const { message, notes } = reader;
  if (message.complete) return;
  const complaint = COMPLAINT.exec(rest);
  if (complaint && reader.isResponse) throw failure(complaint, offset);
  // Only its length can show that a body starts with a line like a remark.
  const widest = withoutRemarks(rest, true);
  const body = !reader.isResponse ? "" : widest.length === message.framing ? widest : withoutRemarks(rest, false);
  if (body.trim() === "") {
    notes.assume(offset, "The log does not show a body", "left it out, so nothing shows whether it was whole");
    reader.finishWith("", "none");
  } else if (message.framing === "chunked") {
    finishDechunked(reader, body, offset);
  } else {
    const end = notes.pinnedTo(offset, () => readBody(reader, body, 0));
    if (body.slice(end).trim() === "") return;
    const reason = `The text after this head is longer than its Content-Length of ${message.framing}`;
    throw new CaptureError(`${reason}; remove what is not the body, or give curl -o FILE`, offset);
  }
}

/** Takes curl's own lines out of what follows a head. A line after * belongs to the body if it stands inside it. */
function withoutRemarks(rest: string, isInBody: boolean): string {
  let body = "";
  for (const line of rest.split(/(?<=\n)/)) {
    const remark = REMARK.exec(line);
    if (remark) {
      const [, closing, opening] = remark;
      body += line.slice(0, remark.index);
      if (closing || opening) isInBody = !opening;
    } else if (isInBody || MARK.exec(line)?.[1] !== "*") {
      body += line;
      isInBody = true;
    }
  }
  // With -i, the head comes a second time, without marks.
  return body.replace(new RegExp(`^\\s*${STATUS}[^]*?\\n\\r*\\n`), "");
}
