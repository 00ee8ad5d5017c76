import { checkCount, checkRange } from "../internal/checks.ts";

/**
 * The bounds of a parse, and how far it has come.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeaderValueParser, ParserCursor } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const cursor = new ParserCursor(0, 8);
 * assertEquals(BasicHeaderValueParser.INSTANCE.parseHeaderElement("gzip, br", cursor).name, "gzip");
 * assertEquals(cursor.toString(), "[0>5>8]");
 * ```
 */
export class ParserCursor {
  /** Where the text starts. */
  readonly lowerBound: number;
  /** Where the text ends. */
  readonly upperBound: number;
  #pos: number;

  /** Starts at the lower bound. */
  constructor(lowerBound: number, upperBound: number) {
    this.upperBound = checkCount("an upper bound", upperBound);
    this.lowerBound = this.#pos = checkRange("a lower bound", lowerBound, 0, upperBound);
  }

  /** Where parsing goes on. */
  get pos(): number {
    return this.#pos;
  }

  /** Whether the position has reached the upper bound. */
  get atEnd(): boolean {
    return this.#pos >= this.upperBound;
  }

  /** Moves the position, within the bounds. */
  updatePos(pos: number): void {
    this.#pos = checkRange("a position", pos, this.lowerBound, this.upperBound);
  }

  /** Shows `[lowerBound>pos>upperBound]`. */
  toString(): string {
    return `[${this.lowerBound}>${this.#pos}>${this.upperBound}]`;
  }
}

/** Returns a cursor that lies within `text`, by default over all of it. */
export function cursorFor(text: { length: number }, cursor?: ParserCursor): ParserCursor {
  if (cursor) checkRange("an upper bound", cursor.upperBound, 0, text.length);
  return cursor ?? new ParserCursor(0, text.length);
}
