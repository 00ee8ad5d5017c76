/**
 * The bounds of a parse, and how far it has come.
 */ export declare class ParserCursor {
  /** Where the text starts. */ readonly lowerBound: number;
  /** Where the text ends. */ readonly upperBound: number;
  /** Starts at the lower bound. */ constructor(lowerBound: number, upperBound: number);
  /** Where parsing goes on. */ get pos(): number;
  /** Whether the position has reached the upper bound. */ get atEnd(): boolean;
  /** Moves the position, within the bounds. */ updatePos(pos: number): void;
  /** Shows `[lowerBound>pos>upperBound]`. */ toString(): string;
}
