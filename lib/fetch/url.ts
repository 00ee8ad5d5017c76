import { excerpt } from "../header/syntax.ts";
import { isAuthority, splitTarget } from "../message/host.ts";
import type { BasicHttpRequest } from "../message/request.ts";

/** A path that needs no closer look, as most do not. */
const PLAIN = /^[\w/?&=-]*$/;

/** What a URL parser would change in the structure of a path: a dot segment, a backslash, or a blank that it drops. */
const REWRITTEN = /^[^?#]*?(?:\/(?:\.|%2e){1,2}(?:[/?#]|$)|[\\\0- ])/i;

/** Percent-encodes the bytes above ASCII in wire text, which a URL parser would encode as characters. */
export function escapeBytes(text: string): string {
  return text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/**
 * Spells the URL of a request, or throws `TypeError`.
 *
 * Routes and interceptors have seen the target as it was sent. One that would become another path as a URL is refused,
 * since it would reach that path without their checks.
 */
export function urlOf(request: BasicHttpRequest, isSecure: boolean): string {
  const { uri } = request;
  const scheme = isSecure ? "https" : "http";
  const absolute = splitTarget(uri);
  const host = absolute?.authority ?? (request.getFirstHeader("Host")?.value || "localhost");
  const path = absolute?.path ?? (uri === "*" ? "/" : uri);
  if (absolute ? absolute.scheme !== scheme : path[0] !== "/") {
    throw refusal(uri, `it is not a path or an ${scheme} URL`);
  }
  if (host === "" || !isAuthority(host)) throw refusal(uri, `${excerpt(host)} is not a valid host`);
  const isPlain = PLAIN.test(path);
  if (!isPlain && REWRITTEN.test(path)) throw refusal(uri, "its path has a dot segment, a backslash or a blank");
  // Resolving the path against the origin would let `//other/path` change the host.
  return `${scheme}://${host}${isPlain ? path : escapeBytes(path)}`;
}

function refusal(uri: string, reason: string): TypeError {
  return new TypeError(`Cannot make a URL of the target ${excerpt(uri)}: ${reason}`);
}

/** Gives the path and the query of a URL, with the `?` of an empty query, which `search` leaves out. */
export function targetOf({ pathname, search, href }: URL): string {
  return pathname + (search || (/^[^#]*\?(?:#|$)/.test(href) ? "?" : ""));
}
