// Finds what `2>&1` mixes into curl's output. The body is buffered and these are not, so they may stand anywhere in it.
import { isStatusLineAt, METER } from "./landmarks.ts";
import { CaptureError, CUT_OFF, type Notes } from "./notes.ts";
import { matchAt } from "./text.ts";

const HEADING = String.raw`  % Total +% Received .{0,80}\r*\n +Dload +Upload .{0,50}\r*\n`;
const STATE = String.raw`(?:\r\n?|(?<=\n)\n?)${METER}`;
/** A stretch of the progress meter. */
export const METERS = new RegExp(`${HEADING}|(?:${STATE})+(?: *\\r*\\n)?`, "g");
const METERS_HERE = new RegExp(METERS, "y");
const BAR = /\r[# ]{10,300}\d+\.\d%|\r?(?=[# -]{0,300}[=O])[#=O -]{10,300}\r(?!\n)/y;
const ADD_SILENT = "curl's progress meter is mixed into the response; add -s to curl";
const DROP_BAR = `${ADD_SILENT} and leave out -#`;

/** The line with which curl gives up, as a part of other patterns. */
export const CURL_ERROR = String.raw`curl: \(\d+\) .*`;
const ERRORS = new RegExp(CURL_ERROR, "g");
const ERROR_HERE = new RegExp(CURL_ERROR, "y");
/** curl writes a long body in blocks of this size, and an error lands between two of them. */
const BLOCK = 4096;

/** Finds where the meter that starts at `offset` ends, which is `offset` if none does. */
export function meterEnd(text: string, offset: number): number {
  for (let meter; (meter = matchAt(text, METERS_HERE, offset));) offset += meter[0].length;
  return offset;
}

/** Refuses the bar of `curl -#`, whose last line end cannot be told from one of the body. */
export function checkNoBar(text: string, offset: number): void {
  if (matchAt(text, BAR, offset)) throw new CaptureError(DROP_BAR, offset);
}

/** Finds the next meter, or else the end of the text, and refuses a meter that splits a response. */
export function nextMeter(text: string, offset: number): number {
  const meter = matchAt(text, METERS, offset);
  if (!meter) return text.length;
  const end = meterEnd(text, meter.index);
  if (end === text.length || isStatusLineAt(text, end)) return meter.index;
  checkNoErrorAt(text, end);
  throw new CaptureError(ADD_SILENT, meter.index);
}

/** Throws the error that curl printed at `offset`, if it did. */
export function checkNoErrorAt(text: string, offset: number): void {
  const match = matchAt(text, ERROR_HERE, offset);
  if (match) throw failure(match);
}

/** Gives the first error that curl printed from `offset` on. */
export function errorFrom(text: string, offset: number): CaptureError | undefined {
  const match = matchAt(text, ERRORS, offset);
  return match ? failure(match) : undefined;
}

/** Looks for curl's own text in a body whose end nothing proves. A page may also quote it, so its place decides. */
export function checkOpenBody(body: string, offset: number, notes: Notes): void {
  const lastBar = /\r[# ]{10,300}100\.0%\r?\n$/.exec(body);
  if (lastBar) throw new CaptureError(DROP_BAR, offset + lastBar.index);
  for (const match of body.matchAll(new RegExp(CURL_ERROR, "g"))) {
    const isLastLine = /^\r?\n$/.test(body.slice(match.index + match[0].length));
    if (isLastLine || (offset + match.index) % BLOCK === 0) throw failure(match, offset);
    notes.add(offset + match.index, "A body holds an error of curl; unless it only quotes one, it is cut off");
  }
}

function failure(match: RegExpExecArray, offset = 0): CaptureError {
  return new CaptureError(`The transfer failed: ${match[0]}`, offset + match.index, CUT_OFF);
}
