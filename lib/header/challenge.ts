import { ParseError } from "../errors.ts";
import { checkString } from "../internal/checks.ts";
import { BasicNameValuePair } from "./name_value_pair.ts";
import { excerpt, skipBlanks, tokenEnd } from "./syntax.ts";

/**
 * One way to authenticate that a server offers (RFC 9110, section 11.3).
 *
 * @category Headers
 */
export interface Challenge {
  /** The scheme, such as `Basic`, in its own case. */
  readonly scheme: string;
  /** The one opaque value that some schemes have in place of parameters, or `null`. */
  readonly token68: string | null;
  /** The parameters, unquoted, in their own order and case. */
  readonly parameters: readonly BasicNameValuePair[];
}

const TOKEN68 = /[\w.~+/-]+=*(?=[ \t]*(?:,|$))/y;

/** Servers send URLs and the like without the quotes that they need. */
const BARE_VALUE = /[^\s",]*/y;

/**
 * Parses a `WWW-Authenticate` or `Proxy-Authenticate` value. An `Authorization` value has the same form as one
 * challenge.
 *
 * @throws {ParseError} If the value is malformed.
 * @category Headers
 * @example
 * ```ts
 * import { parseChallenges } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const [digest, negotiate] = parseChallenges('Digest realm="a, b", qop=auth, Negotiate YWJj==');
 * assertEquals([digest.scheme, digest.parameters[0].value, negotiate.token68], ["Digest", "a, b", "YWJj=="]);
 * ```
 */
export function parseChallenges(value: string): Challenge[] {
  const challenges: Challenge[] = [];
  /** The parameters of the last challenge, while it can take more. A comma alone does not end a challenge. */
  let parameters: BasicNameValuePair[] | undefined;
  let at = skipBlanks(checkString(value), 0);

  function expected(what: string): ParseError {
    const found = at < value.length ? excerpt(value.slice(at)) : "the end";
    return new ParseError(`Expected ${what} in a challenge but found ${found}`, { offset: at });
  }

  function take(pattern: RegExp): string | null {
    pattern.lastIndex = at;
    const text = pattern.exec(value)?.[0] ?? null;
    at += text?.length ?? 0;
    return text;
  }

  function token(): string {
    const text = value.slice(at, tokenEnd(value, at));
    if (text === "") throw expected("a name");
    at = skipBlanks(value, at + text.length);
    return text;
  }

  function quoted(): string {
    const start = ++at;
    while (at < value.length && value[at] !== '"') at += value[at] === "\\" ? 2 : 1;
    at = Math.min(at, value.length);
    if (at === value.length) throw expected("a closing quote");
    return value.slice(start, at++).replace(/\\([^])/g, "$1");
  }

  function parameter(name: string): void {
    if (!parameters) throw expected("a scheme that takes parameters");
    if (value[at] !== "=") throw expected('"="');
    at = skipBlanks(value, at + 1);
    parameters.push(new BasicNameValuePair(name, value[at] === '"' ? quoted() : take(BARE_VALUE)));
  }

  const atComma = () => at >= value.length || value[at] === ",";

  for (; at < value.length; at = skipBlanks(value, at + 1)) {
    if (atComma()) continue;
    const name = token();
    if (value[at] === "=") {
      parameter(name);
    } else {
      const token68 = take(TOKEN68);
      parameters = token68 === null ? [] : undefined;
      challenges.push({ scheme: name, token68, parameters: parameters ?? [] });
      if (parameters && !atComma()) parameter(token());
    }
    at = skipBlanks(value, at);
    if (!atComma()) throw expected("a comma");
  }
  return challenges;
}
