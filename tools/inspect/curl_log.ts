// Reads what `curl -v` prints: heads after > and <, remarks after *, and perhaps a response's body among them.
import { finishDechunked, readBody } from "./body.ts";
import { checkNoBar, CURL_ERROR, meterEnd, METERS } from "./curl_stderr.ts";
import { isBoundary, METER, REQUEST, STATUS } from "./landmarks.ts";
import { type CapturedMessage, MessageReader } from "./message_reader.ts";
import { CaptureError, CUT_OFF, type Notes } from "./notes.ts";
import { type Line, lineAt, linesFrom, matchAt, search, trimBlanks } from "./text.ts";

/** What --trace-time and --trace-ids put before a line. */
const STAMP = String.raw`(?:\d\d:\d\d:\d\d\.\d{6} )?(?:\[[\dx]+-[\dx]+\] )?`;
const HEAD_START = new RegExp(`(?<=^|${METER})${STAMP}(?:> ${REQUEST}|< ${STATUS})`, "gm");
const MARK = new RegExp(`^${STAMP}([<>*{}])(?: |$)`);
const FIRST_REMARK = new RegExp(`${STAMP}\\* +(?:Trying |Host\\S* |Could not |Added |Uses proxy |processing: )`, "y");
const BARE_HEAD = new RegExp(`\\s*${STATUS}[^]*?\\n\\r*\\n`, "y");

// The body goes to another stream than the remarks, so one of these may start in the middle of a line of it.
const CLOSING = "Connection #\\d+ to host|Closing connection|closing connection|shutting down connection";
const OPENING = "Issue another request|Found bundle|Re-using existing|Host(?:name)? \\S+ was |  Trying ";
const FAILURE = [
  "transfer closed with|end of response with|Recv failure|Send failure|HTTP/2 stream \\d+ was not|Empty reply from",
  "(?:Operation|Connection|Resolving) timed out|Failed to connect to|Could not resolve (?:host|proxy)",
  "SSL certificate problem|SSL: (?:no alternative|certificate subject)",
  "TLS connect error|OpenSSL\\S{0,20} (?:error|SSL_)",
].join("|");
const REMARK = new RegExp(
  `${STAMP}(?:\\* (?:(${CLOSING})|(${OPENING})|TLSv1\\.\\d \\(|Leftovers after|Excess found)|[{}] \\[\\d+ bytes data\\])`,
);
const COMPLAINT = new RegExp(`(?<=\\* )(?:${FAILURE}).*|${CURL_ERROR}`);

/** Tells whether the text from `offset` on is the log of `curl -v`. */
export function isCurlLog(text: string, offset: number): boolean {
  if (matchAt(text, FIRST_REMARK, meterEnd(text, offset))) return true;
  const start = search(text, HEAD_START, offset);
  // A message may hold such a log as its body, but the log's own first lines start no message.
  return start < text.length && !isBoundary(text, offset) && !/^(?:https?:|\{\{)/.test(text.slice(offset));
}

/** Adds the messages of a log to `messages`. */
export function readCurlLog(text: string, offset: number, notes: Notes, messages: CapturedMessage[]): void {
  notes.assume(offset, "The input is the log of curl -v", "read the lines after > and <, and skipped curl's remarks");
  const hasMeter = /% Total +% Received/.test(text);
  for (const line of linesFrom(text, offset)) checkNoBar(text, line.offset);
  const heads = new Set<string>();
  let method: string | undefined;
  let start = search(text, HEAD_START, offset);
  checkRemarks(text.slice(offset, start), offset, start === text.length, notes);
  if (start === text.length) throw new CaptureError("The log ends before a request", start, CUT_OFF);
  while (start < text.length) {
    const first = unmarked(lineAt(text, start));
    const reader = new MessageReader(first, method, notes);
    const { end, fields } = readFields(reader, text, first.end);
    messages.push(reader.message);
    const { head } = reader.message;
    if ("method" in head) method = head.method;
    else heads.add(withoutSpace(first.text + fields));
    start = search(text, HEAD_START, end);
    const rest = text.slice(end, start);
    readLoggedBody(reader, hasMeter ? rest.replace(METERS, "") : rest, end, heads);
    checkRemarks(rest, end, start === text.length, notes);
    if (start === text.length && ("method" in head || head.statusCode < 200)) {
      notes.add(end, "The log ends before a response, so it is cut off");
    }
  }
}

/** A failure that the log goes on after may have been retried, so only the last one is an error. */
function checkRemarks(remarks: string, offset: number, isLast: boolean, notes: Notes): void {
  const complaint = COMPLAINT.exec(remarks);
  if (!complaint) return;
  if (isLast) throw failure(complaint, offset);
  notes.add(offset + complaint.index, "A transfer failed, as the log says, and curl went on with another");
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

function readFields(reader: MessageReader, text: string, offset: number): { end: number; fields: string } {
  let fields = "";
  for (const line of linesFrom(text, offset)) {
    const mark = MARK.exec(line.text)?.[1];
    // With -i, a terminal also shows each line without its mark.
    if (mark !== (reader.isResponse ? "<" : ">")) continue;
    const field = unmarked(line);
    // curl leaves out the empty line of a 100 Continue.
    if (field.text.startsWith("HTTP/")) {
      reader.feed("\r\n", line.offset);
      return { end: line.offset, fields };
    }
    if (!field.ending.endsWith("\n")) break;
    reader.feedLine(field);
    fields += field.text;
    if (field.text === "") return { end: line.end, fields };
  }
  throw new CaptureError("The input ended inside a head", text.length, CUT_OFF);
}

function readLoggedBody(reader: MessageReader, rest: string, offset: number, heads: Set<string>): void {
  const { message, notes } = reader;
  const { framing } = message;
  if (message.complete) return;
  const complaint = COMPLAINT.exec(rest);
  if (complaint && reader.isResponse) throw failure(complaint, offset);
  // Only its length can show that a body starts with a line like a remark.
  const readings = [true, false].map((isInBody) => withoutRemarks(rest, isInBody));
  const trimmed = readings.map((text) => withoutHeads(text, heads));
  const body = !reader.isResponse
    ? ""
    : [...readings, ...trimmed].find(({ length }) => length === framing) ?? trimmed[1];
  if (body.trim() === "") {
    notes.assume(offset, "The log does not show a body", "left it out, so nothing shows whether it was whole");
    reader.finishWith("", "none");
  } else if (framing === "chunked") {
    finishDechunked(reader, body, offset);
  } else {
    const end = notes.pinnedTo(offset, () => readBody(reader, body, 0));
    if (body.slice(end).trim() === "") return;
    const extent = typeof framing === "number" ? `its Content-Length of ${framing}` : "one body";
    const reason = `The text after this head is longer than ${extent}`;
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
  return body;
}

/** With -i, each head comes a second time, without marks; those of redirects may all wait for the last body. */
function withoutHeads(body: string, heads: Set<string>): string {
  let start = 0;
  for (let head; (head = matchAt(body, BARE_HEAD, start)?.[0]) && heads.has(withoutSpace(head));) start += head.length;
  return body.slice(start);
}

function withoutSpace(text: string): string {
  return text.replace(/\s+/g, "");
}
