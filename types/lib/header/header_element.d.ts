import { BasicNameValuePair, type NameValuePair } from "./name_value_pair.js";
/** One of the comma-separated parts of a header value. */ export interface HeaderElement extends NameValuePair {
  /** The pairs that follow semicolons, in order. */ readonly parameters: readonly NameValuePair[];
}
/**
 * An immutable part of a header value: a name, an optional value, and parameters.
 */ export declare class BasicHeaderElement implements HeaderElement {
  /** The name, in its own case. */ readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */ readonly value: string | null;
  /** The pairs that follow semicolons, in order. */ readonly parameters: readonly BasicNameValuePair[];
  /** Makes an element with a copy of the parameters. */ constructor(name: string, value?: string | null, parameters?: readonly NameValuePair[] | null);
  /** The number of parameters. */ get parameterCount(): number;
  /** Gives the parameter at `index`. */ getParameter(index: number): BasicNameValuePair;
  /** Finds the first parameter of this name, in any case. */ getParameterByName(name: string): BasicNameValuePair | null;
  /** Tells whether `other` is an element with exactly this name, value and parameters. */ equals(other: unknown): boolean;
  /** Hashes the element; equal elements hash alike. */ hashCode(): number;
  /** Shows the element for people, without quoting. */ toString(): string;
}
