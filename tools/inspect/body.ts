// Finds a body in a file that may not hold what the head says. The exact reading always goes first.
import { BasicLineParser } from "../../mod.ts";
import { checkOpenBody } from "./curl_stderr.ts";
import { isBodyEnd, isBoundary, isComment, isStatusLineAt, REQUEST, STATUS } from "./landmarks.ts";
import type { MessageReader } from "./message_reader.ts";
import { CaptureError, CUT_OFF } from "./notes.ts";
import { bytesOf, isBlank, lineAt, linesFrom, search, utf8Of } from "./text.ts";

const NO_PROOF = "nothing shows whether it is whole";
const MAY_BE_CUT = "a cut-off body would look the same";
const AFTER_REQUEST = new RegExp(`(?<=\\n)(?:###|${REQUEST}[ \\t]*\\r?$|${STATUS})`, "gm");

/** Reads the body that starts at `offset`, and says where it ends. */
export function readBody(reader: MessageReader, text: string, offset: number): number {
  const { framing, complete } = reader.message;
  if (framing === "none" && !reader.isResponse) return readUncounted(reader, text, offset);
  if (complete) return offset;
  if (isLeftOut(reader, text, offset)) {
    reader.finishWith("", "none");
    return offset;
  }
  if (typeof framing === "number") return readCounted(reader, text, offset, framing);
  return (framing === "chunked" ? readChunked : readUntilClose)(reader, text, offset);
}

function isLeftOut(reader: MessageReader, text: string, offset: number): boolean {
  const { message: { head, framing }, answers, notes } = reader;
  if (!reader.isResponse) return false;
  const next = search(text, /[^ \t\r\n]/g, offset);
  const fits = typeof framing === "number" && isBodyEnd(text, offset + framing);
  if (next === text.length) {
    if (answers || fits || framing === "until-close") return false;
    const reading = "read as from curl -I or -D, but if a body was sent the capture is cut off";
    notes.assume(offset, "The input ends where a response's body should start", reading, CUT_OFF);
    return true;
  }
  // A body may itself be a response. That of a redirect is not, even if the next head happens to have its length.
  const mayBeBody = answers ? fits || framing === "until-close" : fits && !head.containsHeader("Location");
  if (mayBeBody && !reader.wasFramed || !isStatusLineAt(text, next)) return false;
  notes.assume(offset, "A response is followed by another in place of its body", "read as from curl -I or -L");
  return true;
}

/** Finds the end of a body that nothing frames. curl prints the next response straight after it, even in mid-line. */
function openEnd({ isResponse, ending }: MessageReader, text: string, offset: number): number {
  return search(text, isResponse ? new RegExp(`${STATUS}.{0,100}${ending}[\\w-]+:`, "g") : AFTER_REQUEST, offset);
}

function readUncounted(reader: MessageReader, text: string, offset: number): number {
  if (isBoundary(text, offset)) return offset;
  let end = offset;
  for (const line of linesFrom(text.slice(0, openEnd(reader, text, offset)), offset)) {
    if (!isBlank(line) && !isComment(line)) end = line.offset + line.text.length;
  }
  const reading = `read up to the next message or ###, and ${NO_PROOF}`;
  reader.notes.assume(offset, "A request has a body but no Content-Length", reading);
  reader.finishWith(text.slice(offset, end), end - offset);
  return end;
}

function readCounted(reader: MessageReader, text: string, offset: number, length: number): number {
  const { notes, message: { head } } = reader;
  const body = text.slice(offset, offset + length);
  // A shell or an editor ends the last line, and half of its CRLF would stand in for a missing byte.
  const splitsLineEnd = text.startsWith("\r\n", offset + length - 1) && (notes.isUtf16 || isPlainText(body));
  const fits = !splitsLineEnd && isBodyEnd(text, offset + length);
  if (fits && mayHaveGrown(reader, body)) {
    notes.add(offset, `A body has its Content-Length, but saving it may have added bytes, so ${MAY_BE_CUT}`);
  }
  if (!fits && !notes.strict) {
    const end = openEnd(reader, text, offset);
    const found = text.slice(offset, end);
    const restored = reader.ending === "\n" ? found.replace(/\r?\n/g, "\r\n") : found.replaceAll("\r\n", "\n");
    const endsWhole = !/[^\r\n]/.test(restored.slice(length)) && !restored.startsWith("\r\n", length - 1);
    if (restored !== found && restored.length >= length && endsWhole) {
      const reading = `changed them back, but ${MAY_BE_CUT}`;
      notes.assume(offset, "A body has its Content-Length only with other line ends", reading);
      reader.feed(restored.slice(0, length), offset);
      return end;
    }
    if (reader.isResponse && head.containsHeader("Content-Encoding") && isPlainText(found)) {
      const reading = `read as from curl --compressed, and ${NO_PROOF}`;
      notes.assume(offset, "An encoded body is plain text of another length", reading);
      checkOpenBody(found, offset, notes);
      reader.finishWith(found, found.length);
      return end;
    }
    if (notes.isUtf16 && /[\x80-\xff]/.test(found)) {
      const cause = "PowerShell re-encoded its non-ASCII bytes, or it is cut off; save it with curl -o FILE";
      throw new CaptureError(`The body differs from its Content-Length of ${length}: ${cause}`, offset);
    }
    if (!reader.isResponse && end < offset + length && text.startsWith("###", end)) {
      throw new CaptureError(`The body before ### is shorter than its Content-Length of ${length}`, end);
    }
  }
  const isShort = splitsLineEnd && isBoundary(text, offset + length);
  reader.feed(isShort ? body.slice(0, -1) : body, offset);
  reader.end(isShort ? offset + length - 1 : text.length);
  return offset + length;
}

/** PowerShell lengthens line ends and non-ASCII text, an editor ends the last line, and curl may append its error. */
function mayHaveGrown({ notes, isResponse, ending }: MessageReader, body: string): boolean {
  if (notes.isUtf16 && /[\n\x80-\xff]/.test(body)) return true;
  return isResponse && (ending === "\n" && body.endsWith("\n") || /curl: \(\d+\) .*\s?\s?$/.test(body.slice(-200)));
}

function isPlainText(body: string): boolean {
  return /^[\P{Cc}\t\r\n]+$/u.test(utf8Of(bytesOf(body)) ?? "");
}

function readUntilClose(reader: MessageReader, text: string, offset: number): number {
  const end = reader.wasFramed ? openEnd(reader, text, offset) : text.length;
  reader.notes.add(offset, `A response has no length, so ${NO_PROOF}`);
  checkOpenBody(text.slice(offset, end), offset, reader.notes);
  reader.finishWith(text.slice(offset, end));
  return end;
}

function readChunked(reader: MessageReader, text: string, offset: number): number {
  const first = lineAt(text, offset);
  const startsWithSize = /^[\da-f]+[ \t]*(?:;.*)?$/i.test(first.text) &&
    (first.ending === reader.ending || first.ending !== "\n");
  if (offset < text.length && !startsWithSize && !reader.notes.strict) {
    const end = openEnd(reader, text, offset);
    const body = text.slice(offset, end);
    // A last chunk shows that the framing is there, and broken.
    if (!/\n0\r?\n\r?\n$/.test(body.slice(-8))) {
      checkOpenBody(body, offset, reader.notes);
      finishDechunked(reader, body, offset);
      return end;
    }
  }
  try {
    return readChunks(reader, text, offset);
  } catch (error) {
    const isInFirstChunk = reader.message.body.length <= parseInt(first.text, 16);
    if (error instanceof CaptureError && reader.isResponse && isInFirstChunk) {
      error.message += "; if this is from curl -i, the body only looks like chunks, so add --raw";
    }
    throw error;
  }
}

/** Finishes a message whose chunks were joined. curl prints the trailers straight after the data. */
export function finishDechunked(reader: MessageReader, body: string, offset: number): void {
  const { message, notes } = reader;
  notes.assume(offset, "A chunked body has no chunks", `read as curl prints it without --raw, and ${NO_PROOF}`);
  const names = message.head.getHeaders("Trailer").flatMap(({ value }) => value.match(/[\w-]+/g) ?? []);
  const lowerCase = body.toLowerCase();
  const starts = names.map((name) => lowerCase.lastIndexOf(`${name.toLowerCase()}: `)).filter((at) => at >= 0);
  const start = Math.min(body.length, ...starts);
  const lines = [...linesFrom(body, start)];
  const areTrailers = lines.every(({ text, ending }) => /^[\w-]+: [^\0\r]*$/.test(text) && ending === reader.ending);
  if (areTrailers) message.trailers = lines.map(({ text }) => BasicLineParser.parseHeader(text));
  reader.finishWith(areTrailers ? body.slice(0, start) : body);
}

/** Feeds chunks. The decoders refuse a bare LF in their framing; a file that lost all its CRs gets them back. */
function readChunks(reader: MessageReader, text: string, offset: number): number {
  function feedLine(): string {
    const line = lineAt(text, offset);
    if (line.ending === reader.ending) reader.feedLine(line);
    else reader.feed(text.slice(offset, line.end), offset);
    if (!line.ending.endsWith("\n")) reader.end(text.length);
    offset = line.end;
    return line.text;
  }
  for (let size; (size = parseInt(feedLine(), 16)) > 0; feedLine()) {
    reader.feed(text.slice(offset, offset + size), offset);
    offset = Math.min(offset + size, text.length);
  }
  while (!reader.message.complete) feedLine();
  return offset;
}
