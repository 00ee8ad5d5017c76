import { type LineParser } from "../message/line_parser.js";
/** How heads, trailers and chunk lines are read. */ export interface ParserOptions {
  /** Whether to refuse what is otherwise tolerated. Default false. */ strict?: boolean;
  /** The most bytes in a head or in trailers, line ends included, or 0 for no limit. Default 128 KiB. */ maxHeadSize?: number;
  /** The most bytes in a line and its folds, or 0 for no limit. Default 64 KiB. */ maxLineLength?: number;
  /** The most headers in a head or in trailers, or 0 for no limit. Default 1,000. */ maxHeaderCount?: number;
  /** Parses each line. Default: a `BasicLineParser`. */ lineParser?: LineParser;
}
