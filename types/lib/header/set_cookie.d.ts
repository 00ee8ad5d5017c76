import { BasicHeaderElement, type HeaderElement } from "./header_element.js";
/**
 * Reads a `Set-Cookie` value as one cookie and its attributes, with commas and quotes as data (RFC 6265, section 5.2).
 */ export declare function parseSetCookie(value: string): BasicHeaderElement;
/**
 * Writes a cookie and its attributes as a `Set-Cookie` value. Cookies have no quoting, so a `;` is refused.
 */ export declare function formatSetCookie(cookie: HeaderElement): string;
