// Reads a head as it was captured, typed, or written for an editor to send.
import { stripVTControlCharacters } from "node:util";
import { checkNoBar, checkNoErrorAt, meterEnd } from "./curl_stderr.ts";
import { BARE_URL, fillerKind, isBodyEnd, isComment } from "./landmarks.ts";
import { MessageReader } from "./message_reader.ts";
import { CaptureError, CUT_OFF, type Notes } from "./notes.ts";
import { requestLine, withoutIndent } from "./start_line.ts";
import { isBlank, type Line, lineAt, linesFrom, trimBlanks } from "./text.ts";

const HEADER = /^[\w#-]+:/;
/** How JSON, XML, a form and an editor's script start, and no header can. */
const BODY_START = /^(?:\{(?!\{)|[[<>"]|[\w.%-]+=)/;
const CR_ALONE = "The lines end in CR alone; save them with LF";

/** Finds where the next message starts, or else the end of the text. */
export function skipFiller(text: string, offset: number, notes: Notes): number {
  while (offset < text.length) {
    checkNoBar(text, offset);
    checkNoErrorAt(text, offset);
    const afterMeter = meterEnd(text, offset);
    if (afterMeter > offset) {
      notes.assume(offset, "A line is curl's progress meter", "skipped");
      offset = afterMeter;
      continue;
    }
    const line = lineAt(text, offset);
    const isScript = /^< +(?:\{%|\S+\.js$)/.test(line.text);
    const kind = isScript ? "A script stands before a request" : fillerKind(line);
    if (!kind && line.text !== "") break;
    if (/^[^\r]+\r/.test(line.text)) throw new CaptureError(CR_ALONE, offset);
    if (kind) notes.assume(offset, kind, "skipped");
    offset = isScript && line.text.includes("{%") ? scriptEnd(text, offset) : line.end;
  }
  return offset;
}

function scriptEnd(text: string, offset: number): number {
  const close = text.indexOf("%}", offset);
  if (close < 0) throw new CaptureError("The input ended inside a script, which has no %}", offset, CUT_OFF);
  return close + "%}".length;
}

/** Reads the head at `offset`, and says where it ends. `followsExact` is whether an exact message came before it. */
export function readHead(
  text: string,
  offset: number,
  { method, notes, followsExact }: { method: string | undefined; notes: Notes; followsExact: boolean },
): { reader: MessageReader; end: number } {
  const first = lineAt(text, offset);
  const isResponse = /^[ \t]*HTTP\//.test(first.text);
  // People leave out the empty line of a request. An exact response that lacks it can only have been cut off.
  const mayStopAt = (line: Line) =>
    isResponse ? notes.hasAssumed || first.ending === "\n" : line.ending.endsWith("\n") || !followsExact;
  function checkWhole(line: Line): void {
    const looksWhole = mayStopAt(line) && /:| \S|^[ \t]+$/.test(line.text) || isComment(line);
    if (!line.ending.endsWith("\n") && !looksWhole) {
      throw new CaptureError("The input ended inside a head", text.length, CUT_OFF);
    }
  }

  if (/\r[\w-]+: /.test(first.text) || first.text.includes("\r") && !first.ending.endsWith("\n")) {
    throw new CaptureError(CR_ALONE, offset);
  }
  if (!BARE_URL.test(first.text)) checkWhole(first);
  let last = isResponse ? withoutIndent(first, notes) : requestLine(text, first, notes);
  const reader = new MessageReader(last, method, notes);
  const hasBlankEnds = !isResponse && trimBlanks(first.text) !== first.text;
  let length: number | undefined;
  // Between two headers, a line of blanks is a fold, unless the length shows that the body starts after it.
  const endsHead = ({ end }: Line) =>
    !HEADER.test(lineAt(text, end).text) || length !== undefined && length > 0 && isBodyEnd(text, end + length);
  for (const line of linesFrom(text, last.end)) {
    if (line.text.startsWith("###")) break;
    if (!isResponse && notes.hasAssumed) checkNoRequest(line);
    if (BODY_START.test(line.text)) {
      throw new CaptureError("The line is not a header; the empty line before the body is missing", line.offset);
    }
    checkWhole(last = line);
    if (/^content-length:/i.test(line.text)) length = parseInt(line.text.slice("content-length:".length));
    if (line.text === "" || isBlank(line) && endsHead(line)) {
      if (line.text !== "") notes.assume(line.offset, "The empty line after a head holds blanks", "dropped them");
      reader.feedLine({ ...line, text: "" });
      return { reader, end: line.end };
    }
    if (isBlank(line)) {
      const reading = "read the next line as a header; if it is the body, remove the blanks";
      notes.assume(line.offset, "A line inside a head holds only blanks", reading);
    }
    // On the wire, a header's name may start with #.
    if (isComment(line) && (notes.hasAssumed || !HEADER.test(line.text) && !/^[ \t]/.test(line.text))) {
      notes.assume(line.offset, fillerKind(line)!, "skipped");
    } else if (line.text.startsWith("\x1b")) {
      notes.assume(line.offset, "A header has a terminal's style codes", "dropped them");
      reader.feedLine({ ...line, text: stripVTControlCharacters(line.text) });
    } else {
      reader.feedLine(hasBlankEnds && !isBlank(line) ? { ...line, text: trimBlanks(line.text) } : line);
    }
  }
  if (last.end === text.length && !mayStopAt(last)) reader.end(text.length);
  const reading = last.end === text.length ? "read as typed, but if it was captured it is cut off" : "it ends at ###";
  notes.assume(last.end, "A head has no empty line after it", reading, CUT_OFF);
  reader.feed("\r\n", last.end);
  return { reader, end: last.end };
}

/** A URL such as `https://a/` or `localhost:80/` would otherwise pass as a header, since it has a colon. */
function checkNoRequest({ text, offset }: Line): void {
  if (BARE_URL.test(text) && /^[^:]*(?::\d*)?\//.test(text) || /^[A-Z]+ (?:\/|https?:|\{\{)/.test(text)) {
    throw new CaptureError("A request stands where a header should; the ### before it is missing", offset);
  }
}
