/** The meaning of a parameter such as `filename*` (RFC 8187). */ export interface ExtendedValue {
  /** The decoded text. */ value: string;
  /** The language tag, or `""`. */ language: string;
}
/**
 * Encodes any text as the value of a parameter such as `filename*` (RFC 8187).
 */ export declare function formatExtendedValue(value: string, language?: string): string;
/**
 * Decodes the value of a parameter such as `filename*`, in UTF-8 or ISO-8859-1 (RFC 8187).
 */ export declare function parseExtendedValue(text: string): ExtendedValue;
