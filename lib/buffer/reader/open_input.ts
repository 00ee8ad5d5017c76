// What a `ByteReader` knows of the input that its bytes belong to.
import type { CharsetCodec } from "../encoding/charset.ts";
import type { Delimiter } from "./delimiter.ts";

/**
 * What all the readers of one block share. It is one object because each field of a reader slows every message.
 *
 * @internal
 */
export interface Origin {
  /** Where index 0 lies in the whole input, for errors. */
  readonly position: number;
  /** The charset of the text calls that name none. */
  readonly codec: CharsetCodec;
  /** The `buffer` of the bytes, once it is known. Its getter is slow in V8. */
  readonly memory: ArrayBufferLike | undefined;
}

/**
 * Input that is still arriving, as the reader of its next message sees it.
 *
 * @internal
 */
export interface OpenInput {
  /** Gives what to throw when the bytes up to the index `end` are needed. */
  awaitBytes(end: number): Error;
  /** Gives what to throw when a delimiter is needed that does not lie between the indexes `start` and `end`. */
  awaitDelimiter(delimiter: Delimiter, start: number, end: number): Error;
  /** Gives the line of UTF-8 that starts at the index `at` and ends before `end`, if a batch of lines has it. */
  lineAt(at: number, end: number): string | undefined;
  /** The index after the LF of the line that `lineAt` gave last. */
  readonly lineEnd: number;
}
