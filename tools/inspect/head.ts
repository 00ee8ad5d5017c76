// Reads a head as it was captured, typed, or written for an editor to send.
import { stripVTControlCharacters } from "node:util";
import { BARE_URL, fillerKind, isComment } from "./landmarks.ts";
import { MessageReader } from "./message_reader.ts";
import { CaptureError, CUT_OFF, type Notes } from "./notes.ts";
import { isBlank, type Line, lineAt, linesFrom, trimBlanks } from "./text.ts";

const HEADER = /^[\w#-]+:/;
const WITHOUT_VERSION = /^[A-Z][A-Z_-]* (?!HTTP\/)(?=[/*{]|[^ ]*[.:/]|localhost)[^ ]+$/;

/** Finds where the next message starts, or else the end of the text. */
export function skipFiller(text: string, offset: number, notes: Notes): number {
  for (const line of linesFrom(text, offset)) {
    const kind = fillerKind(line);
    if (kind) notes.assume(line.offset, kind, "skipped");
    else if (line.text !== "") return line.offset;
  }
  return text.length;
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

  if (/\r[\w-]+: /.test(first.text)) throw new CaptureError("The lines end in CR alone; save them with LF", offset);
  if (!BARE_URL.test(first.text)) checkWhole(first);
  let last = isResponse ? withoutIndent(first, notes) : requestLine(text, first, notes);
  const reader = new MessageReader(last, method, notes);
  const hasBlankEnds = !isResponse && trimBlanks(first.text) !== first.text;
  for (const line of linesFrom(text, last.end)) {
    if (line.text.startsWith("###")) break;
    checkWhole(last = line);
    if (line.text === "" || isBlank(line) && !HEADER.test(lineAt(text, line.end).text)) {
      if (line.text !== "") notes.assume(line.offset, "The empty line after a head holds blanks", "dropped them");
      reader.feedLine({ ...line, text: "" });
      return { reader, end: line.end };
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

function withoutIndent(line: Line, notes: Notes): Line {
  const indent = line.text.search(/[^ \t]/);
  if (indent === 0) return line;
  notes.assume(line.offset, "The first line of a message starts with blanks", "dropped them");
  return { ...line, text: line.text.slice(indent), offset: line.offset + indent };
}

/** Completes a request line as an editor would before sending it. */
function requestLine(source: string, first: Line, notes: Notes): Line {
  let { text, ending, offset, end } = withoutIndent(first, notes);
  const assume = (found: string, reading: string) => notes.assume(first.offset, found, reading);
  if (trimBlanks(text) !== text) assume("A request line ends in blanks", "dropped them");
  text = trimBlanks(text);
  for (const line of linesFrom(source, end)) {
    if (!/^[ \t]*[?&]\S+=|^[ \t]+[?&/]/.test(line.text)) break;
    assume("A URL goes on in the next line", "joined them");
    text += trimBlanks(line.text).replace(/^[ \t]+/, "");
    end = line.end;
  }
  if (BARE_URL.test(text)) {
    assume("A request has no method", "read as GET");
    text = `GET ${text}`;
    offset -= "GET ".length;
  }
  if (WITHOUT_VERSION.test(text)) {
    assume("A request has no version", "read as HTTP/1.1");
    text += " HTTP/1.1";
  }
  return { text, ending, offset, end };
}
