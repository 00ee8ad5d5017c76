import { BasicHeaderElement, type HeaderElement } from "./header_element.ts";
import type { NameValuePair } from "./name_value_pair.ts";
import { checkToken, checkValue, refusal, sliceTrimmed } from "./syntax.ts";

/**
 * Reads a `Set-Cookie` value as one cookie and its attributes, with commas and quotes as data (RFC 6265, section 5.2).
 *
 * @category Headers
 * @example
 * ```ts
 * import { parseSetCookie } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const cookie = parseSetCookie("id=7; Expires=Fri, 01 Jan 2100 00:00:00 GMT; Secure");
 * assertEquals(cookie.getParameterByName("expires")?.value, "Fri, 01 Jan 2100 00:00:00 GMT");
 * ```
 */
export function parseSetCookie(value: string): BasicHeaderElement {
  const [cookie, ...attributes] = value.split(";").map((part): NameValuePair => {
    const equals = part.indexOf("=");
    return equals < 0
      ? { name: sliceTrimmed(part), value: null }
      : { name: sliceTrimmed(part, 0, equals), value: sliceTrimmed(part, equals + 1) };
  });
  return new BasicHeaderElement(cookie.name, cookie.value, attributes.filter((pair) => pair.name || pair.value));
}

/**
 * Writes a cookie and its attributes as a `Set-Cookie` value.
 *
 * @throws {ProtocolError} If a name is not a token, or a value holds a line end or a `;`. Cookies have no quoting.
 * @category Headers
 * @example
 * ```ts
 * import { formatSetCookie } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatSetCookie({ name: "id", value: "7", parameters: [{ name: "Path", value: "/" }] }), "id=7; Path=/");
 * ```
 */
export function formatSetCookie(cookie: HeaderElement): string {
  return [cookie, ...cookie.parameters].map(({ name, value }) => {
    checkToken("a cookie or attribute name", name);
    if (value === null) return name;
    if (checkValue(name, value).includes(";")) {
      throw refusal(`the value of ${name}: it holds a ";"`);
    }
    return `${name}=${value}`;
  }).join("; ");
}
