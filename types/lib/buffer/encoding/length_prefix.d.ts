/** The size of a length prefix, in bytes. */ export type PrefixLength = 1 | 2 | 4;
