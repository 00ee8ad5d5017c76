import { readLatin1 } from "../buffer/encoding/charset.ts";
import { MessageConstraintError, ParseError } from "../errors.ts";
import { CR } from "../header/syntax.ts";
import { lineTooLong, type Rules, statusFor } from "./limits.ts";
import type { SessionInputBuffer } from "./session_input_buffer.ts";

/** Takes the lines of one head, trailer section or chunk line at a time, within the limits. */
export class LineReader {
  /** The offset in the input of the last line taken. */
  lineOffset = 0;
  /** The bytes of the section taken so far. */
  size = 0;
  #rules: Rules;
  #allowBareLf: boolean;

  constructor(rules: Rules, allowBareLf: boolean) {
    this.#rules = rules;
    this.#allowBareLf = allowBareLf;
  }

  /**
   * Takes a line, or gives `undefined` until it is whole.
   *
   * `used` is the length of the line that this one continues; `status` answers a request whose line is too long.
   */
  next(input: SessionInputBuffer, used: number, status: number): string | undefined {
    const { maxHeadSize, maxLineLength, kind } = this.#rules;
    const { offset } = input;
    const lf = input.indexOfLineEnd();
    const size = lf < 0 ? input.length : lf + 1;
    const room = maxHeadSize - this.size;
    // Looking no further than the first byte too many picks the same error however the input was split.
    const end = Math.min(lf < 0 ? size : lf, room + 1);
    const hasCr = end > 0 && input.view.getUint8(input.position + end - 1) === CR;
    const length = hasCr ? end - 1 : end;
    if (used + length > maxLineLength) {
      throw lineTooLong(maxLineLength, offset + maxLineLength - used, statusFor(kind, status));
    }
    if (size > room) {
      throw new MessageConstraintError(
        `A head, trailer section or chunk line is larger than ${maxHeadSize} bytes (maxHeadSize)`,
        {
          offset: offset + room,
          status: statusFor(kind, status),
        },
      );
    }
    if (lf < 0) return undefined;
    if (!hasCr && !this.#allowBareLf) {
      throw new ParseError("Expected CRLF but found a bare LF", { offset: offset + lf, status: statusFor(kind, 400) });
    }
    this.lineOffset = offset;
    this.size += size;
    const bytes = input.take(size);
    return length === 0 ? "" : readLatin1(bytes, 0, length);
  }
}

/** Turns an error about a line into one about the input, in which that line starts at `lineOffset`. */
export function relocate(error: unknown, lineOffset: number, { kind }: Rules): unknown {
  if (!(error instanceof ParseError)) return error;
  return new ParseError(error.reason, {
    offset: lineOffset + (error.offset ?? 0),
    status: statusFor(kind, error.status),
  });
}
