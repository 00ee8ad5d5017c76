import { checkRange, checkString } from "../internal/checks.ts";
import { BasicNameValuePair, hashText, type NameValuePair } from "./name_value_pair.ts";
import { equalsIgnoreCase } from "./syntax.ts";

/**
 * One of the comma-separated parts of a header value.
 *
 * @category Headers
 */
export interface HeaderElement extends NameValuePair {
  /** The pairs that follow semicolons, in order. */
  readonly parameters: readonly NameValuePair[];
}

/**
 * An immutable part of a header value: a name, an optional value, and parameters.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeaderElement } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const element = new BasicHeaderElement("gzip", null, [{ name: "Q", value: "0.8" }]);
 * assertEquals(element.getParameterByName("q")?.value, "0.8");
 * ```
 */
export class BasicHeaderElement implements HeaderElement {
  /** The name, in its own case. */
  declare readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */
  declare readonly value: string | null;
  /** The pairs that follow semicolons, in order. */
  declare readonly parameters: readonly BasicNameValuePair[];

  /** Makes an element with a copy of the parameters. */
  constructor(name: string, value: string | null = null, parameters: readonly NameValuePair[] | null = null) {
    this.name = checkString(name);
    this.value = value;
    this.parameters = parameters?.map(toBasicPair) ?? [];
  }

  /** The number of parameters. */
  get parameterCount(): number {
    return this.parameters.length;
  }

  /**
   * Gives the parameter at `index`.
   *
   * @throws {RangeError} If there is no parameter at `index`.
   */
  getParameter(index: number): BasicNameValuePair {
    return this.parameters[checkRange("an index", index, 0, this.parameters.length - 1)];
  }

  /** Finds the first parameter of this name, in any case. */
  getParameterByName(name: string): BasicNameValuePair | null {
    return this.parameters.find((parameter) => equalsIgnoreCase(parameter.name, name)) ?? null;
  }

  /** Tells whether `other` is an element with exactly this name, value and parameters. */
  equals(other: unknown): boolean {
    return other instanceof BasicHeaderElement && other.name === this.name && other.value === this.value &&
      other.parameterCount === this.parameterCount &&
      this.parameters.every((pair, i) => pair.equals(other.parameters[i]));
  }

  /** Hashes the element; equal elements hash alike. */
  hashCode(): number {
    return hashText(this.toString());
  }

  /** Shows the element for people, without quoting. */
  toString(): string {
    return [new BasicNameValuePair(this.name, this.value), ...this.parameters].join("; ");
  }
}

function toBasicPair(pair: NameValuePair): BasicNameValuePair {
  return pair instanceof BasicNameValuePair ? pair : new BasicNameValuePair(pair.name, pair.value);
}
