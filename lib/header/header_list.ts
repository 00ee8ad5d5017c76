import { BasicHeader, checkHeader, type Header } from "./header.ts";
import { equalsIgnoreCase } from "./syntax.ts";

/**
 * Headers in any common shape: a list of headers or of pairs, web `Headers`, or a record.
 *
 * @category Headers
 */
export type HeaderSource = Iterable<Header | readonly [name: string, value: string]> | Readonly<Record<string, string>>;

/** Returns a header, or a pair, as a `BasicHeader`. */
export function toBasicHeader(item: Header | readonly [string, string]): BasicHeader {
  if (item instanceof BasicHeader) return item;
  if (typeof item !== "object" || item === null) {
    throw new TypeError(`Cannot use this ${typeof item} as a header: pass [name, value] or { name, value }`);
  }
  return "name" in item ? new BasicHeader(item.name, item.value) : new BasicHeader(item[0], item[1]);
}

/**
 * Makes a list of headers from pairs, web `Headers` or a record, in their order.
 *
 * @throws {TypeError} If `source` has none of these shapes.
 * @category Headers
 */
export function toHeaderList(source: HeaderSource): BasicHeader[] {
  if (typeof source !== "object" || source === null) {
    throw new TypeError(`Cannot use this ${typeof source} as headers: pass a record or pairs, as in { Accept: "a/b" }`);
  }
  const list = [];
  if (Symbol.iterator in source) { for (const item of source) list.push(toBasicHeader(item)); }
  else for (const name of Object.keys(source)) list.push(new BasicHeader(name, source[name]));
  return list;
}

/**
 * Makes `[name, value]` pairs, in order and in the headers' own case.
 *
 * @category Headers
 */
export function toHeaderPairs(headers: Iterable<Header>): [name: string, value: string][] {
  return Array.from(headers, ({ name, value }) => [name, value]);
}

/**
 * Makes web `Headers`. They sort the names, put them in lower case, and join repeated headers other than `Set-Cookie`.
 *
 * @throws {ProtocolError} If a header could not be written as one line.
 * @category Headers
 */
export function toWebHeaders(headers: Iterable<Header>): Headers {
  const result = new Headers();
  for (const [name, value] of toWebPairs(headers)) result.append(name, value);
  return result;
}

/** Makes checked pairs for web `Headers`. `Cookie` lines are joined here, since Deno would join them with a comma. */
export function toWebPairs(headers: Iterable<Header>): [name: string, value: string][] {
  const pairs: [string, string][] = [];
  let cookie: [string, string] | undefined;
  for (const header of headers) {
    checkHeader(header);
    const { name, value } = header;
    if (!equalsIgnoreCase(name, "Cookie")) pairs.push([name, value]);
    else if (cookie) cookie[1] += `; ${value}`;
    else pairs.push(cookie = [name, value]);
  }
  return pairs;
}
