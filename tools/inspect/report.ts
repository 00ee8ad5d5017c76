import { type BasicHeader, type BasicHeaderElement, BasicLineFormatter, parseSetCookie } from "../../mod.ts";
import type { Capture } from "./capture.ts";
import type { CapturedMessage } from "./message_reader.ts";
import { bytesOf, utf8Of } from "./text.ts";

/** Headers whose commas and semicolons are part of one value. */
const SINGLE_VALUE =
  /^(?:date|expires|last-modified|if-(?:un)?modified-since|if-range|retry-after|user-agent|server|referer|(?:content-)?location|(?:proxy-)?authorization)$/i;

function elementsOf(header: BasicHeader): BasicHeaderElement[] {
  if (SINGLE_VALUE.test(header.name)) return [];
  return /^(?:set-)?cookie$/i.test(header.name) ? [parseSetCookie(header.value)] : header.elements;
}

function formatHead({ head }: CapturedMessage): string[] {
  const start = "method" in head
    ? BasicLineFormatter.formatRequestLine(head)
    : BasicLineFormatter.formatStatusLine(head);
  return [start, ...head.headers.map((header) => BasicLineFormatter.formatHeader(header))];
}

/** Spells out control characters, which in a capture could otherwise drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Describes a capture as JSON. */
export function jsonReport({ messages, tunnelLength, error }: Capture): string {
  const field = (header: BasicHeader) => ({ ...header, elements: elementsOf(header) });
  const described = messages.map((message) => {
    const { head, framing, body, trailers, complete } = message;
    return {
      ..."method" in head
        ? { kind: "request", method: head.method, uri: head.uri }
        : { kind: "response", statusCode: head.statusCode, reasonPhrase: head.reasonPhrase },
      version: head.protocolVersion.toString(),
      headers: head.headers.map(field),
      framing,
      bodyLength: body.length,
      bodyText: utf8Of(body.toByteArray()),
      trailers: trailers.map(field),
      complete,
      formatted: `${formatHead(message).join("\r\n")}\r\n\r\n`,
    };
  });
  return printable(JSON.stringify({ messages: described, tunnelLength, error }, null, 2));
}

/** Describes a capture for people. */
export function textReport({ messages, tunnelLength }: Capture): string {
  const blocks = messages.map((message, index) => {
    const { head, trailers } = message;
    return [
      readable(`${"method" in head ? "Request" : "Response"} ${index + 1}: ${head}`),
      ...section("Header elements", head.headers.flatMap(elementLines).map(readable)),
      ...section("Body", bodyLines(message)),
      ...section("Trailers", trailers.map(String).map(readable)),
      ...section("Formatted again", formatHead(message).map(readable)),
    ].join("\n");
  });
  if (tunnelLength > 0) {
    blocks.push(`${byteCount(tunnelLength)} of another protocol follow${tunnelLength === 1 ? "s" : ""}.`);
  }
  return printable(blocks.join("\n\n"));
}

/** Shows a line of a head, which has a character for each byte, as UTF-8 where it is that. */
function readable(line: string): string {
  return utf8Of(bytesOf(line)) ?? line;
}

function byteCount(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [`  ${title}`, ...lines.map((line) => `    ${line}`)];
}

function elementLines(header: BasicHeader): string[] {
  const elements = elementsOf(header).map(({ name, value, parameters }) =>
    [value === null ? name : `${name} = ${value}`, ...parameters.map((pair) => `[${pair}]`)].join(" ")
  );
  return (elements.length > 0 ? elements : [header.value]).map((text, i) =>
    `${(i ? "" : header.name).padEnd(18)} ${text}`
  );
}

function bodyLines({ framing, body, complete }: CapturedMessage): string[] {
  if (framing === "none" || framing === "tunnel") return [];
  const summary = `${byteCount(body.length)}, ${typeof framing === "number" ? "counted" : framing}${
    complete ? "" : ", unfinished"
  }`;
  const text = utf8Of(body.toByteArray());
  return text ? [summary, JSON.stringify(text.slice(0, 100)) + (text.length > 100 ? "..." : "")] : [summary];
}
