import { ParseError } from "../errors.ts";
import { FormattedHeader, type Header } from "../header/header.ts";
import { equalsIgnoreCase, excerpt, sliceTrimmed } from "../header/syntax.ts";
import { type HttpMessage, listItems } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { isBefore1_1 } from "../message/version.ts";

/**
 * How the end of a body is found: by its length in bytes, by its last chunk, or by the end of the input.
 *
 * `"none"` means that the message has no body. `"tunnel"` means that the bytes after the message are no longer HTTP.
 *
 * @category Codec
 */
export type BodyFraming = number | "chunked" | "until-close" | "none" | "tunnel";

/** Decides the framing of a request (RFC 9112, section 6.3). */
export function requestFraming(request: BasicHttpRequest, strict: boolean): BodyFraming {
  const declared = declaredFraming(request, strict, true) ?? "none";
  if (declared === "until-close") throw new ParseError("The last transfer coding of a request must be chunked");
  if (request.method !== "CONNECT") return declared;
  if (declared !== "none" && declared !== 0) throw new ParseError("A CONNECT request cannot have a body");
  return "tunnel";
}

/** Decides the framing of the response to a request of this method (RFC 9112, section 6.3). */
export function responseFraming(response: BasicHttpResponse, method: string, strict: boolean): BodyFraming {
  return impliedFraming(response.statusCode, method) ?? declaredFraming(response, strict, strict) ?? "until-close";
}

/** Gives the framing of a response that has no body whatever its headers say. */
export function impliedFraming(status: number, method: string): "none" | "tunnel" | undefined {
  if (status === 101 || method === "CONNECT" && status >= 200 && status < 300) return "tunnel";
  return status < 200 || status === 204 || status === 304 || method === "HEAD" ? "none" : undefined;
}

/** Tells whether a response is a 1xx that comes before the final response. */
export function isInterim(response: BasicHttpResponse): boolean {
  return response.statusCode < 200 && response.statusCode !== 101;
}

/** Tells whether a body has a transfer coding other than `chunked`, which is never undone here. */
export function hasOtherCoding(message: HttpMessage): boolean {
  return listItems(message, "Transfer-Encoding").some((coding) => coding !== "chunked");
}

/** Says why peers could disagree on the end of a message that has a `Transfer-Encoding`, if they could. */
export function codingConflict(message: HttpMessage): string | undefined {
  if (message.containsHeader("Content-Length")) {
    return "A message cannot have both Content-Length and Transfer-Encoding";
  }
  return isBefore1_1(message.protocolVersion) ? "An HTTP/1.0 message cannot have Transfer-Encoding" : undefined;
}

function declaredFraming(
  message: HttpMessage,
  refuseRepeats: boolean,
  refuseConflicts: boolean,
): BodyFraming | undefined {
  let lengths: string | undefined;
  let hasCoding = false;
  const { headers } = message;
  for (let i = 0; i < headers.length; i++) {
    const { name, value } = headers[i];
    if (name.length !== "Content-Length".length && name.length !== "Transfer-Encoding".length) continue;
    if (equalsIgnoreCase(name, "Content-Length")) lengths = lengths === undefined ? value : `${lengths},${value}`;
    else hasCoding ||= equalsIgnoreCase(name, "Transfer-Encoding");
  }
  if (!hasCoding) return lengths === undefined ? undefined : parseLengths(lengths, refuseRepeats);
  const conflict = refuseConflicts && codingConflict(message);
  if (conflict) throw new ParseError(conflict);
  const codings = listItems(message, "Transfer-Encoding");
  if (codings.at(-1) !== "chunked") return "until-close";
  // The RFC allows these spellings, but llhttp reads them as another coding, and so ends the body elsewhere.
  if (!/chunked *$/i.test(lineOf(message.getLastHeader("Transfer-Encoding")!))) {
    throw new ParseError("Nothing but spaces may follow chunked in Transfer-Encoding");
  }
  if (refuseConflicts && codings.indexOf("chunked") < codings.length - 1) {
    throw new ParseError("A body cannot be chunked twice");
  }
  return "chunked";
}

function lineOf(header: Header): string {
  return header instanceof FormattedHeader ? header.line : header.value;
}

function parseLengths(list: string, refuseRepeats: boolean): number {
  const single = parseLength(list);
  if (single >= 0) return single;
  const [first, ...others] = list.split(",").map((item) => parseLength(sliceTrimmed(item)));
  if (first < 0) throw new ParseError(`Expected digits below 2^53 as Content-Length but found ${excerpt(list)}`);
  if (others.some((other) => other !== first)) {
    throw new ParseError(`The values of Content-Length differ: ${excerpt(list)}`);
  }
  if (others.length > 0 && refuseRepeats) throw new ParseError("Content-Length is repeated");
  return first;
}

/** Reads decimal digits as a safe integer; −1 for anything else. */
export function parseLength(text: string): number {
  let length = text === "" ? -1 : 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    length = length * 10 + digit;
    if (digit < 0 || digit > 9 || length > Number.MAX_SAFE_INTEGER) return -1;
  }
  return length;
}
