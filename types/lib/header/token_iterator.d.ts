import type { Header } from "./header.js";
/**
 * Yields the comma-separated tokens of several headers, and throws `ParseError` on reaching anything else.
 */ export declare class BasicTokenIterator implements Iterable<string> {
  /** The characters that no token holds. */ static readonly HTTP_SEPARATORS: string;
  /** The headers that have not been reached. */ protected readonly headerIt: Iterator<Header>;
  /** The value being searched. */ protected currentHeader: string;
  /** The token that was found and not yet handed out. */ protected currentToken: string | null;
  /** Where the search goes on in {@linkcode currentHeader}; −1 before the first token. */ protected searchPos: number;
  /** Iterates over the tokens of `headers`. Nothing is read before the first token is asked for. */ constructor(headers: Iterable<Header>);
  /** Tells whether another token follows. */ hasNext(): boolean;
  /** Gives the next token. */ nextToken(): string;
  /** Yields the tokens that are left. */ [Symbol.iterator](): IterableIterator<string>;
  /** Sets {@linkcode currentToken} to the token after `from`, and returns its end; −1 if there is none. */ protected findNext(from: number): number;
  /** Makes the token that lies from `start` to `end` in `value`. */ protected createToken(value: string, start: number, end: number): string;
  /** Finds where the next token starts, going on to later headers; −1 if there is none. */ protected findTokenStart(from: number): number;
  /** Finds the separator that follows a token, or the end of the value. */ protected findTokenSeparator(from: number): number;
  /** Finds the end of the token that starts at `from`. */ protected findTokenEnd(from: number): number;
  /** Tells whether a character separates tokens. */ protected isTokenSeparator(char: string): boolean;
  /** Tells whether a character may surround a token. */ protected isWhitespace(char: string): boolean;
  /** Tells whether a token may hold a character: any but controls and separators, also beyond ASCII. */ protected isTokenChar(char: string): boolean;
  /** Tells whether a character is one of {@linkcode HTTP_SEPARATORS}. */ protected isHttpSeparator(char: string): boolean;
}
