import { IllegalStateError } from "../buffer/errors.ts";
import { ParseError } from "../errors.ts";
import type { Header } from "./header.ts";
import { excerpt } from "./syntax.ts";

/**
 * Yields the comma-separated tokens of several headers, and throws `ParseError` on reaching anything else.
 *
 * @category Headers
 * @example
 * ```ts
 * import { BasicHeader, BasicTokenIterator } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...new BasicTokenIterator([new BasicHeader("Connection", "TE,, close")])], ["TE", "close"]);
 * ```
 */
export class BasicTokenIterator implements Iterable<string> {
  /** The characters that no token holds. */
  static readonly HTTP_SEPARATORS: string = ' ,;=()<>@:\\"/[]?{}\t';

  /** The headers that have not been reached. */
  protected readonly headerIt: Iterator<Header>;
  /** The value being searched. */
  protected currentHeader = "";
  /** The token that was found and not yet handed out. */
  protected currentToken: string | null = null;
  /** Where the search goes on in {@linkcode currentHeader}; −1 before the first token. */
  protected searchPos: number = -1;
  #done = false;

  /** Iterates over the tokens of `headers`. Nothing is read before the first token is asked for. */
  constructor(headers: Iterable<Header>) {
    this.headerIt = headers[Symbol.iterator]();
  }

  /** Tells whether another token follows. */
  hasNext(): boolean {
    if (this.currentToken === null && !this.#done) {
      this.searchPos = this.findNext(this.searchPos);
      this.#done = this.currentToken === null;
    }
    return !this.#done;
  }

  /**
   * Gives the next token.
   *
   * @throws {ParseError} If a header holds something other than tokens and commas.
   * @throws {IllegalStateError} If no token is left.
   */
  nextToken(): string {
    if (!this.hasNext()) throw new IllegalStateError("Cannot give another token: none is left");
    const token = this.currentToken!;
    this.currentToken = null;
    return token;
  }

  /** Yields the tokens that are left. */
  *[Symbol.iterator](): IterableIterator<string> {
    while (this.hasNext()) yield this.nextToken();
  }

  /** Sets {@linkcode currentToken} to the token after `from`, and returns its end; −1 if there is none. */
  protected findNext(from: number): number {
    const start = this.findTokenStart(from < 0 ? 0 : this.findTokenSeparator(from));
    if (start < 0) return -1;
    const end = this.findTokenEnd(start);
    this.currentToken = this.createToken(this.currentHeader, start, end);
    return end;
  }

  /** Makes the token that lies from `start` to `end` in `value`. */
  protected createToken(value: string, start: number, end: number): string {
    return value.slice(start, end);
  }

  /** Finds where the next token starts, going on to later headers; −1 if there is none. */
  protected findTokenStart(from: number): number {
    for (;; from = 0) {
      for (let at = from; at < this.currentHeader.length; at++) {
        const char = this.currentHeader[at];
        if (this.isTokenSeparator(char) || this.isWhitespace(char)) continue;
        if (this.isTokenChar(char)) return at;
        throw this.#unexpected("a token", at);
      }
      const next = this.headerIt.next();
      if (next.done) return -1;
      this.currentHeader = next.value.value;
    }
  }

  /** Finds the separator that follows a token, or the end of the value. */
  protected findTokenSeparator(from: number): number {
    for (; from < this.currentHeader.length && !this.isTokenSeparator(this.currentHeader[from]); from++) {
      if (!this.isWhitespace(this.currentHeader[from])) throw this.#unexpected("a separator", from);
    }
    return from;
  }

  /** Finds the end of the token that starts at `from`. */
  protected findTokenEnd(from: number): number {
    do from++; while (from < this.currentHeader.length && this.isTokenChar(this.currentHeader[from]));
    return from;
  }

  /** Tells whether a character separates tokens. */
  protected isTokenSeparator(char: string): boolean {
    return char === ",";
  }

  /** Tells whether a character may surround a token. */
  protected isWhitespace(char: string): boolean {
    return char === " " || char === "\t";
  }

  /** Tells whether a token may hold a character: any but controls and separators, also beyond ASCII. */
  protected isTokenChar(char: string): boolean {
    const code = char.charCodeAt(0);
    return (code >= 0x20 && code < 0x7f || code > 0x9f) && !this.isHttpSeparator(char);
  }

  /** Tells whether a character is one of {@linkcode HTTP_SEPARATORS}. */
  protected isHttpSeparator(char: string): boolean {
    return BasicTokenIterator.HTTP_SEPARATORS.includes(char);
  }

  #unexpected(expected: string, offset: number): ParseError {
    const found = excerpt(this.currentHeader[offset]);
    return new ParseError(`Expected ${expected} but found ${found} in ${excerpt(this.currentHeader)}`, { offset });
  }
}
