import type { Charset } from "./charset.js";
import type { PrefixLength } from "./length_prefix.js";
/** A charset for the strings of an `IoBuffer`. `"modified-utf-8"` is that of Java's `DataOutput.writeUTF`. */ export type StringCharset = Charset | "modified-utf-8";
/** How `IoBuffer.getString` and `putString` lay out a string. */ export interface StringOptions {
  /** Default UTF-8. */ charset?: StringCharset;
  /** The exact size of the field in bytes. Shorter text is padded with NULs; longer is cut at a whole character. */ fieldSize?: number;
  /** Whether a NUL follows the text even without a field, or when that cuts it shorter. Only for writing. */ nulTerminated?: boolean;
}
/** How `IoBuffer.getPrefixedString` and `putPrefixedString` lay out a string. */ export interface PrefixedStringOptions {
  /** Default UTF-8. */ charset?: StringCharset;
  /** Default 2. */ prefixLength?: PrefixLength;
  /**
   * Text that is not empty gets from 1 to this many pad bytes, up to a multiple of it, and the prefix counts them.
   * A reader given the same number drops up to that many again. Default 0.
   */ padding?: 0 | 1 | 2 | 4;
  /** The pad byte. Default 0. */ padValue?: number;
}
/** What may follow the text in a call of `putString`, or be passed to `getString`. */ export type StringArguments = [options?: StringOptions] | [charset: StringCharset] | [fieldSize: number, charset?: StringCharset];
/** What may follow the text in a call of `putPrefixedString`, or be passed to `getPrefixedString`. */ export type PrefixedStringArguments = [options?: PrefixedStringOptions] | [charset: StringCharset] | [prefixLength: PrefixLength, charset?: StringCharset] | [prefixLength: PrefixLength, padding: 0 | 1 | 2 | 4, charset?: StringCharset] | [prefixLength: PrefixLength, padding: 0 | 1 | 2 | 4, padValue: number, charset?: StringCharset];
