import { MessageConstraintError } from "../errors.ts";
import type { BasicHeader } from "../header/header.ts";
import { toBasicHeader } from "../header/header_list.ts";
import { isBlank, sliceTrimmed } from "../header/syntax.ts";
import { checkText, unexpected } from "../message/line_grammar.ts";
import { type Rules, statusFor } from "./limits.ts";
import { type LineReader, relocate } from "./line_reader.ts";
import type { SessionInputBuffer } from "./session_input_buffer.ts";

/** Reads header or trailer fields line by line, going on where it stopped when more input has come. */
export class FieldReader {
  #rules: Rules;
  #lines: LineReader;
  #fields: BasicHeader[] = [];
  /** The line of the last field, and then its folds. */
  #parts: string[] = [];
  #fieldLength = 0;

  constructor(rules: Rules, lines: LineReader) {
    this.#rules = rules;
    this.#lines = lines;
  }

  /** Gives the fields once the empty line after them has come. */
  read(input: SessionInputBuffer): BasicHeader[] | undefined {
    while (input.hasData) {
      const isFold = isBlank(input.view.getUint8(input.position));
      const line = this.#lines.next(input, isFold ? this.#fieldLength : 0, 431);
      if (line === undefined) break;
      try {
        if (isFold) this.#addFold(line);
        else this.#addLine(line);
      } catch (error) {
        throw relocate(error, this.#lines.lineOffset, this.#rules);
      }
      if (line === "") return this.#fields;
    }
    return undefined;
  }

  #addFold(line: string): void {
    if (this.#rules.strict || this.#fields.length === 0) throw unexpected("a header name", line, 0);
    checkText(line, 0, false);
    this.#parts.push(line);
    this.#fieldLength += line.length;
  }

  #addLine(line: string): void {
    const { lineParser, kind, maxHeaderCount } = this.#rules;
    // Joining once, when the field is over, keeps many folds linear.
    if (this.#parts.length > 1) {
      const joined = this.#parts.map((part) => sliceTrimmed(part)).filter((part) => part !== "").join(" ");
      this.#fields[this.#fields.length - 1] = toBasicHeader(lineParser.parseHeader(joined, kind));
    }
    if (line === "") return;
    if (this.#fields.length >= maxHeaderCount) {
      throw new MessageConstraintError(`There are more than ${maxHeaderCount} headers (maxHeaderCount)`, {
        offset: this.#lines.lineOffset,
        status: statusFor(kind, 431),
      });
    }
    this.#fields.push(toBasicHeader(lineParser.parseHeader(line, kind)));
    this.#parts = [line];
    this.#fieldLength = line.length;
  }
}
