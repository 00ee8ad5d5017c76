/** A way to turn text into bytes and back without loss. */ export type Charset = "utf-8" | "iso-8859-1" | "us-ascii" | "utf-16be" | "utf-16le";
