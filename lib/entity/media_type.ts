// Reads a media type in its usual spelling, in one pass. `ContentType` leaves any other to the full grammar.
import { BasicNameValuePair, type NameValuePair } from "../header/name_value_pair.ts";
import { BACKSLASH, EQUALS, QUOTE, SEMICOLON, SPACE, TOKEN, tokenEnd } from "../header/syntax.ts";

const SLASH = 0x2f;
const CAPITAL = 2;

/** For each byte, 0 unless it belongs in a token, and `CAPITAL` for a capital letter. */
const KINDS = /* @__PURE__ */ TOKEN.map((isToken, code) => code >= 0x41 && code <= 0x5a ? CAPITAL : isToken);

/** Gives the `type/subtype` that `text` starts with, in lower case. */
export function leadingMimeType(text: string): string | undefined {
  const { length } = text;
  let at = 0, slash = -1, kinds = 0;
  for (; at < length; at++) {
    const code = text.charCodeAt(at);
    const kind = code > 0xff ? 0 : KINDS[code];
    if (kind === 0) {
      if (code !== SLASH || slash >= 0) break;
      slash = at;
    }
    kinds |= kind;
  }
  if (slash <= 0 || at === slash + 1) return undefined;
  const type = at === length ? text : text.slice(0, at);
  return kinds & CAPITAL ? type.toLowerCase() : type;
}

/** Reads the parameters from `at` to the end, if each is `; name=token` or `; name="text"` without a backslash. */
export function usualParameters(text: string, at: number): NameValuePair[] | undefined {
  const { length } = text;
  let parameters: NameValuePair[] | undefined;
  while (at < length) {
    if (at + 3 > length || text.charCodeAt(at) !== SEMICOLON) return undefined;
    const start = at + (text.charCodeAt(at + 1) === SPACE ? 2 : 1);
    // The commonest name then needs no string of its own.
    const isCharset = text.startsWith("charset=", start);
    const equals = isCharset ? start + "charset".length : tokenEnd(text, start);
    if (equals === start || equals + 2 > length || text.charCodeAt(equals) !== EQUALS) return undefined;
    const isQuoted = text.charCodeAt(equals + 1) === QUOTE;
    at = isQuoted ? quotedEnd(text, equals + 2) : tokenEnd(text, equals + 1);
    if (at < 0) return undefined;
    const pair = new BasicNameValuePair(
      isCharset ? "charset" : text.slice(start, equals),
      isQuoted ? text.slice(equals + 2, at - 1) : text.slice(equals + 1, at),
    );
    // Most lists hold one pair, and a push to an empty array allocates room for 17.
    if (parameters) parameters.push(pair);
    else parameters = [pair];
  }
  return parameters ?? [];
}

/** Finds what follows the closing quote; −1 if there is none, or a backslash or a control comes first. */
function quotedEnd(text: string, at: number): number {
  for (const { length } = text; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code < SPACE || code === BACKSLASH || code > 0xff) break;
  }
  return -1;
}
