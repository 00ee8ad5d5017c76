import { BasicNameValuePair } from "./name_value_pair.js";
/** One way to authenticate that a server offers (RFC 9110, section 11.3). */ export interface Challenge {
  /** The scheme, such as `Basic`, in its own case. */ readonly scheme: string;
  /** The one opaque value that some schemes have in place of parameters, or `null`. */ readonly token68: string | null;
  /** The parameters, unquoted, in their own order and case. */ readonly parameters: readonly BasicNameValuePair[];
}
/**
 * Parses a `WWW-Authenticate` or `Proxy-Authenticate` value, or throws `ParseError`. An `Authorization` value has the
 * same form as one challenge.
 */ export declare function parseChallenges(value: string): Challenge[];
