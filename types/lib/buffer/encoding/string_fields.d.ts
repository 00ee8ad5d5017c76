import type { Charset } from "./charset.js";
/** How `IoBuffer.getString` and `putString` lay out a string. */ export interface StringOptions {
  /** Default UTF-8. */ charset?: Charset;
  /** The exact size of the field in bytes. Shorter text is padded with NULs; longer is cut at a whole character. */ fieldSize?: number;
  /** Whether a NUL follows the text even without a field, or when that cuts it shorter. Only for writing. */ nulTerminated?: boolean;
}
/** The size of a length prefix, in bytes. */ export type PrefixLength = 1 | 2 | 4;
/** How `IoBuffer.getPrefixedString` and `putPrefixedString` lay out a string. */ export interface PrefixedStringOptions {
  /** Default UTF-8. */ charset?: Charset;
  /** Default 2. */ prefixLength?: PrefixLength;
  /**
   * Text that is not empty gets from 1 to this many pad bytes, up to a multiple of it, and the prefix counts them.
   * A reader given the same number drops up to that many again. Default 0.
   */ padding?: 0 | 1 | 2 | 4;
  /** The pad byte. Default 0. */ padValue?: number;
}
