import { checkString } from "../internal/checks.ts";

/**
 * A name with an optional value.
 *
 * @category Headers
 */
export interface NameValuePair {
  /** The name, in its own case. */
  readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */
  readonly value: string | null;
}

/** Hashes text to a 32-bit integer. */
export function hashText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash, 31) + text.charCodeAt(i) | 0;
  return hash;
}

/**
 * An immutable name with an optional value, such as a parameter of a header element.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicNameValuePair } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(`${new BasicNameValuePair("q", "0.5")}; ${new BasicNameValuePair("secure")}`, "q=0.5; secure");
 * ```
 */
export class BasicNameValuePair implements NameValuePair {
  /** The name, in its own case. */
  declare readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */
  declare readonly value: string | null;

  /** Makes a pair. */
  constructor(name: string, value: string | null = null) {
    this.name = checkString(name);
    this.value = value;
  }

  /** Tells whether `other` is a pair with exactly this name and value. */
  equals(other: unknown): boolean {
    return other instanceof BasicNameValuePair && other.name === this.name && other.value === this.value;
  }

  /** Hashes the pair; equal pairs hash alike. */
  hashCode(): number {
    return hashText(this.toString());
  }

  /** Shows the pair for people, without quoting. */
  toString(): string {
    return this.value === null ? this.name : `${this.name}=${this.value}`;
  }
}
