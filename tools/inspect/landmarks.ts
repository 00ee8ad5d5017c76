// What the lines around a message look like. These patterns only find messages; the decoders judge them.
import { isBlank, type Line, lineAt, linesFrom } from "./text.ts";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE", "CONNECT"];
const KNOWN_METHOD = new RegExp(`^[ \\t]*(?:${METHODS.join("|")}) +(?:[/*{]|[^\\s.:]+[.:]\\S)`);
const HOST = String.raw`(?:localhost|[\w.-]+\.[a-z]+|\d+(?:\.\d+){3}|(?:[\w.-]+|\[[\da-f:]+\])(?=:\d))(?::\d+)?`;

/** The start of a status line, as a part of other patterns. */
export const STATUS = String.raw`HTTP/\d(?:\.\d)? +\d{3}\b`;
/** A request line with its version, as a part of other patterns. */
export const REQUEST = String.raw`[A-Z][A-Z_-]* \S+ HTTP/\d(?:\.\d)?`;
/** A URL with no method before it, which editors send as a GET. */
export const BARE_URL = new RegExp(`^(?:(?:https?://|\\{\\{)\\S+|${HOST}(?:[/?]\\S*)?)(?: HTTP/\\S+)?$`);
/** One state of curl's progress meter, as a part of other patterns. */
export const METER = String.raw`[ \d][ \d]\d [ \d.:kMGTPdh-]{66,74}`;

const STATUS_LINE = new RegExp(`^${STATUS}`);
const METER_LINE = new RegExp(`^(?: +% Total +% Received .*| +Dload +Upload .*|(?:\\r?${METER})+)$`);

/** Tells whether a status line starts at `offset`. */
export function isStatusLineAt(text: string, offset: number): boolean {
  return STATUS_LINE.test(text.slice(offset, offset + 32));
}

/** Tells whether a line is a comment or a `###` of an editor's `.http` file. */
export function isComment({ text }: Line): boolean {
  return /^[ \t]*(?:#|\/\/)/.test(text);
}

/** Names a line that may stand between messages although HTTP has no such line. */
export function fillerKind(line: Line): string | undefined {
  if (isBlank(line)) return line.text === "" ? undefined : "A line holds only blanks";
  if (isComment(line)) return "A line is a comment or a ### separator";
  if (/^@[\w.-]+ *=/.test(line.text)) return "A line sets an editor's variable";
  return METER_LINE.test(line.text) ? "A line is curl's progress meter" : undefined;
}

/** Tells whether the text ends at `offset`, or goes on with a separator or another message, whole or not. */
export function isBoundary(text: string, offset: number): boolean {
  for (const line of linesFrom(text, offset)) {
    if (line.text.startsWith("###")) return true;
    if (line.text !== "" && !fillerKind(line)) return isStartLine(line);
  }
  return true;
}

/** Tells whether a body can end at `offset`. An editor's comments and short request lines never start in mid-line. */
export function isBodyEnd(text: string, offset: number): boolean {
  if (offset > text.length || !isBoundary(text, offset)) return false;
  const rest = lineAt(text, offset);
  return text[offset - 1] === "\n" || isBlank(rest) || METER_LINE.test(rest.text) || isOnWire(rest);
}

function isStartLine(line: Line): boolean {
  return isOnWire(line) || KNOWN_METHOD.test(line.text);
}

/** Tells whether a line starts a message as it is sent, or would if the input did not stop inside it. */
function isOnWire({ text, ending }: Line): boolean {
  if (/^[ \t]*(?:HTTP\/|[\w.!~+-]+ .* HTTP\/\d)/.test(text)) return true;
  return ending === "" &&
    (KNOWN_METHOD.test(text) || [...METHODS, "HTTP/"].some((start) => `${start} `.startsWith(text)));
}
