import { MessageConstraintError } from "../errors.ts";
import { limitOf } from "../internal/checks.ts";
import { checkOptions } from "../internal/options.ts";
import { BasicLineParser, type LineParser, type MessageKind } from "../message/line_parser.ts";

/**
 * How heads, trailers and chunk lines are read.
 *
 * @category Codec
 */
export interface ParserOptions {
  /** Whether to refuse the irregular input that is read by default, such as a control character. Default false. */
  strict?: boolean;
  /** The most bytes in a head or in trailers, line ends included, or 0 for no limit. Default 128 KiB. */
  maxHeadSize?: number;
  /** The most bytes in a line and its folds, or 0 for no limit. Default 64 KiB. */
  maxLineLength?: number;
  /** The most headers in a head or in trailers, or 0 for no limit. Default 1,000. */
  maxHeaderCount?: number;
  /** Parses each line. Default: a `BasicLineParser`. */
  lineParser?: LineParser;
}

/** {@linkcode ParserOptions} with nothing left out, and `Infinity` for no limit. */
export interface Rules extends Readonly<Required<ParserOptions>> {
  readonly kind: MessageKind;
}

export const DEFAULT_MAX_LINE_LENGTH = 65536;

/** The connections of a server all have the same rules, and need not keep a copy each. */
let lastRules: Rules | undefined;

/** Fills in the defaults. */
export function rulesOf(kind: MessageKind, options: ParserOptions): Rules {
  checkOptions(options, "it with an object, such as { strict, maxHeadSize }");
  if ("parseHeader" in options) throw new TypeError("Cannot use a line parser as options: pass { lineParser }");
  const { strict = false } = options;
  const rules: Rules = {
    kind,
    strict,
    maxHeadSize: limitOf("maxHeadSize", options.maxHeadSize, 131072),
    maxLineLength: limitOf("maxLineLength", options.maxLineLength, DEFAULT_MAX_LINE_LENGTH),
    maxHeaderCount: limitOf("maxHeaderCount", options.maxHeaderCount, 1000),
    lineParser: options.lineParser ?? (strict ? new BasicLineParser({ strict }) : BasicLineParser.INSTANCE),
  };
  const isAsBefore = lastRules?.kind === kind && lastRules.strict === strict &&
    lastRules.maxHeadSize === rules.maxHeadSize && lastRules.maxLineLength === rules.maxLineLength &&
    lastRules.maxHeaderCount === rules.maxHeaderCount && lastRules.lineParser === rules.lineParser;
  return isAsBefore ? lastRules! : lastRules = rules;
}

/** Gives the status for a fault: `status` in a request, and 502 in a response, which only a gateway can answer for. */
export function statusFor(kind: MessageKind, status: number): number {
  return kind === "request" ? status : 502;
}

/** Describes a line that crossed its limit. */
export function lineTooLong(max: number, offset: number, status: number): MessageConstraintError {
  return new MessageConstraintError(`A line is longer than ${max} bytes (maxLineLength)`, { offset, status });
}
