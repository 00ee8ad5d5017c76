import { Buffer } from "node:buffer";
import { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import type { Transport } from "../../connection/transport.ts";
import { toHeaderPairs } from "../../header/header_list.ts";
import type { BasicHttpRequest } from "../../message/request.ts";
import { TransportDuplex } from "./node_duplex.ts";

/** The headers of which `node:http` keeps only the first, as it documents for `message.headers`. */
const SINGLE = new RegExp(
  "^(?:age|(?:proxy-)?authorization|content-(?:length|type)|etag|expires|from|host|if-(?:un)?modified-since|" +
    "last-modified|location|max-forwards|referer|retry-after|server|user-agent)$",
);

/** Makes what `node:http` gives a listener of `"upgrade"`. Input that came early is read from the socket like the rest. */
export function upgradeArguments(
  request: BasicHttpRequest,
  transport: Transport,
  isSecure: boolean,
): [message: IncomingMessage, socket: Duplex, head: Buffer] {
  const socket = new TransportDuplex(transport, isSecure);
  const { major, minor } = request.protocolVersion;
  const pairs = toHeaderPairs(request.headers);
  const distinct = new Map<string, string[]>();
  for (const [name, value] of pairs) {
    const values = distinct.get(name.toLowerCase());
    if (values) values.push(value);
    else distinct.set(name.toLowerCase(), [value]);
  }
  const message = new IncomingMessage(socket as Duplex as Socket);
  const members = {
    socket,
    method: request.method,
    url: request.uri,
    httpVersion: `${major}.${minor}`,
    httpVersionMajor: major,
    httpVersionMinor: minor,
    rawHeaders: pairs.flat(),
    headers: Object.fromEntries(Array.from(distinct, ([name, values]) => [name, joined(name, values)])),
    headersDistinct: Object.fromEntries(distinct),
    complete: true,
    upgrade: true,
  };
  // Some of these are accessors in some runtimes, which would look for the state of their own parser.
  for (const [key, value] of Object.entries(members)) {
    Object.defineProperty(message, key, { value, writable: true, enumerable: true, configurable: true });
  }
  message.push(null);
  return [message, socket, Buffer.alloc(0)];
}

function joined(name: string, values: string[]): string | string[] {
  if (name === "set-cookie") return values;
  return SINGLE.test(name) ? values[0] : values.join(name === "cookie" ? "; " : ", ");
}
