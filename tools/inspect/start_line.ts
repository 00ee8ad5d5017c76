// Turns the first line of a message, as it was typed or written for an editor, into what would be sent.
import { BARE_URL } from "./landmarks.ts";
import { CaptureError, type Notes } from "./notes.ts";
import { type Line, linesFrom, trimBlanks } from "./text.ts";

const WITHOUT_VERSION = /^[A-Z][A-Z_-]* (?!HTTP\/)(?=[/*{]|[^ ]*[.:/]|localhost)[^ ]+$/;
const UP_TO_BLANK = /^(?:[A-Z][A-Z_-]* (?=[/{]|[^ ]*[.:/])|(?=https?:|\{\{))[^ ]+(?= )/;
/** A version that is misspelt or cut off is not a part of the URL. */
const LIKE_VERSION = /^ +(?:HTTP|HT?T?$|\w+\/\d\.\d$)/i;

/** Drops the blanks before a line. */
export function withoutIndent(line: Line, notes: Notes): Line {
  const indent = line.text.search(/[^ \t]/);
  if (indent === 0) return line;
  notes.assume(line.offset, "The first line of a message starts with blanks", "dropped them");
  return { ...line, text: line.text.slice(indent), offset: line.offset + indent };
}

/** Completes a request line as an editor would before sending it. */
export function requestLine(source: string, first: Line, notes: Notes): Line {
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
  text = text.replace(/\{\{([^{}]*)\}\}/g, (variable, name: string) => {
    if (!name.includes(" ")) return variable;
    assume("A {{variable}} in a URL holds blanks", "dropped those at its ends, and wrote the others as %20");
    return `{{${trimBlanks(name).replace(/^ +/, "").replaceAll(" ", "%20")}}}`;
  });
  const blank = UP_TO_BLANK.exec(text)?.[0].length;
  if (blank && !LIKE_VERSION.test(text.slice(blank))) {
    throw new CaptureError("The URL holds a blank; write it as %20", Math.min(offset + blank, end));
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
