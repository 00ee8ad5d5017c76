import { ProtocolError } from "../errors.ts";
import { equalsIgnoreCase, excerpt } from "../header/syntax.ts";
import { isAuthority } from "../message/host.ts";
import { listItems } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import { isBefore1_1 } from "../message/version.ts";

/** Refuses a request that parses, but that no server may act on. */
export function checkRequest(request: BasicHttpRequest): void {
  checkTarget(request);
  checkHost(request);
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
function checkTarget({ method, uri }: BasicHttpRequest): void {
  const isValid = method === "CONNECT" ? isAuthority(uri) && /.:\d+$/.test(uri) : uri[0] === "/" ||
    (uri === "*" ? !/^(?:GET|HEAD|POST|PUT|PATCH|DELETE|TRACE)$/.test(method) : /^[a-z][a-z\d+.-]*:\/\//i.test(uri));
  if (!isValid) throw new ProtocolError(`${excerpt(uri)} is no target for ${excerpt(method)}`);
}

/** RFC 9112, section 3.2. */
function checkHost(request: BasicHttpRequest): void {
  let count = 0;
  for (const { name, value } of request.headers) {
    if (!equalsIgnoreCase(name, "Host")) continue;
    if (!isAuthority(value)) throw new ProtocolError(`${excerpt(value)} is no valid Host`);
    count++;
  }
  if (count > 1 || count === 0 && !isBefore1_1(request.protocolVersion)) {
    throw new ProtocolError(`Expected one Host header but found ${count}`);
  }
}
