import { type BasicHeader, type BasicHeaderElement, BasicLineFormatter, parseSetCookie } from "@wirekit/core";
import type { Capture, CapturedMessage } from "./capture.ts";

/** Headers whose commas and semicolons are part of one value. */
const NO_LIST =
  /^(?:date|expires|last-modified|if-(?:un)?modified-since|if-range|retry-after|user-agent|server|referer|(?:content-)?location|(?:proxy-)?authorization)$/i;

function elementsOf(header: BasicHeader): BasicHeaderElement[] {
  if (NO_LIST.test(header.name)) return [];
  return /^(?:set-)?cookie$/i.test(header.name) ? [parseSetCookie(header.value)] : header.elements;
}

function formatHead({ head }: CapturedMessage): string[] {
  const start = "method" in head
    ? BasicLineFormatter.formatRequestLine(head)
    : BasicLineFormatter.formatStatusLine(head);
  return [start, ...head.headers.map((header) => BasicLineFormatter.formatHeader(header))];
}

function textOf(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Spells out control characters, which in a capture could otherwise drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Describes a capture as JSON. */
export function jsonReport({ messages, ...rest }: Capture): string {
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
      bodyText: textOf(body.toByteArray()),
      trailers: trailers.map(field),
      complete,
      formatted: `${formatHead(message).join("\r\n")}\r\n\r\n`,
    };
  });
  return printable(JSON.stringify({ messages: described, ...rest }, null, 2));
}

/** Describes a capture for people. */
export function textReport({ messages, tunnelLength }: Capture): string {
  const blocks = messages.map((message, index) => {
    const { head, trailers } = message;
    return [
      `${"method" in head ? "Request" : "Response"} ${index + 1}: ${head}`,
      ...section("Header elements", head.headers.flatMap(elementLines)),
      ...section("Body", bodyLines(message)),
      ...section("Trailers", trailers.map(String)),
      ...section("Formatted again", formatHead(message)),
    ].join("\n");
  });
  if (tunnelLength > 0) blocks.push(`${tunnelLength} bytes of another protocol follow.`);
  return printable(blocks.join("\n\n"));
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
  const summary = `${body.length} bytes, ${typeof framing === "number" ? "counted" : framing}${
    complete ? "" : ", unfinished"
  }`;
  const text = textOf(body.toByteArray());
  return text ? [summary, JSON.stringify(text.slice(0, 100)) + (text.length > 100 ? "..." : "")] : [summary];
}
