/** A name with an optional value. */ export interface NameValuePair {
  /** The name, in its own case. */ readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */ readonly value: string | null;
}
/**
 * An immutable name with an optional value, such as a parameter of a header element.
 */ export declare class BasicNameValuePair implements NameValuePair {
  /** The name, in its own case. */ readonly name: string;
  /** The value, unquoted; `null` if there is no `=`. */ readonly value: string | null;
  /** Makes a pair. */ constructor(name: string, value?: string | null);
  /** Tells whether `other` is a pair with exactly this name and value. */ equals(other: unknown): boolean;
  /** Hashes the pair; equal pairs hash alike. */ hashCode(): number;
  /** Shows the pair for people, without quoting. */ toString(): string;
}
