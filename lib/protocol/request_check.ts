import { ProtocolError } from "../errors.ts";
import { equalsIgnoreCase, excerpt } from "../header/syntax.ts";
import { isAuthority, splitTarget } from "../message/host.ts";
import { listItems } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { isBefore1_1 } from "../message/version.ts";

/** Refuses a request that parses, but that no server may act on. A target that is a whole URL replaces its `Host`. */
export function checkRequest(request: BasicHttpRequest, isSecure = false): void {
  checkHost(request);
  if (request.uri[0] !== "/" || request.method === "CONNECT") checkTarget(request, isSecure);
  // RFC 9112, section 6.1: the handler would take bytes that are still coded for the content.
  if (request.entity?.isChunked && listItems(request, "Transfer-Encoding").length > 1) {
    throw new ProtocolError("No transfer coding but chunked is supported", { status: 501 });
  }
  // RFC 9110, section 10.1.1.
  if (request.containsHeader("Expect") && listItems(request, "Expect").some((item) => item !== "100-continue")) {
    throw new ProtocolError("No expectation but 100-continue is supported", { status: 417 });
  }
}

/** RFC 9112, section 3.2, has four forms of target. Beside OPTIONS, extension methods such as M-SEARCH use `*`. */
function checkTarget(request: BasicHttpRequest, isSecure: boolean): void {
  const { method, uri } = request;
  const absolute = method === "CONNECT" ? undefined : splitTarget(uri);
  const isValid = method === "CONNECT"
    ? isAuthority(uri) && /.:\d+$/.test(uri)
    : absolute
    ? /^[^:]/.test(absolute.authority)
    : uri === "*" && !/^(?:GET|HEAD|POST|PUT|PATCH|DELETE|TRACE)$/.test(method);
  if (!isValid) throw new ProtocolError(`${excerpt(uri)} is not a valid target for ${excerpt(method)}`);
  if (!absolute) return;
  // RFC 9110, section 7.4. An `http` target may come over TLS, as it does to a forward proxy.
  if (absolute.scheme !== "http" && !(isSecure && absolute.scheme === "https")) {
    throw new ProtocolError(`The scheme of ${excerpt(uri)} is not served on this connection`);
  }
  // A handler can rely on `Host` being valid, and an empty one names no host.
  const name = request.getFirstHeader("Host")?.name ?? "Host";
  request.setHeader(name, isAuthority(absolute.authority) ? absolute.authority : "");
}

/** RFC 9112, section 3.2. */
function checkHost(request: BasicHttpRequest): void {
  let count = 0;
  for (const { name, value } of request.headers) {
    if (!equalsIgnoreCase(name, "Host")) continue;
    if (!isAuthority(value)) throw new ProtocolError(`${excerpt(value)} is not a valid Host`);
    count++;
  }
  if (count > 1 || count === 0 && !isBefore1_1(request.protocolVersion)) {
    throw new ProtocolError(`Expected one Host header but found ${count}`);
  }
}
