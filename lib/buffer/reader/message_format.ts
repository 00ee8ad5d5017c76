import { limitOf } from "../../internal/checks.ts";
import { checkBufferOptions, defaultCodecIn, isLittleEndianIn } from "../buffer_options.ts";
import type { CharsetCodec } from "../encoding/charset.ts";
import { MAX_CAPACITY } from "../growth.ts";
import { type LooseOptions, refusedOption } from "../refused_options.ts";
import type { ByteReaderOptions } from "./byte_reader.ts";

/**
 * Options for a `FrameDecoder` or a `StreamReader`.
 *
 * @category Readers
 */
export interface MessageReaderOptions extends ByteReaderOptions {
  /** The most bytes that one message may have, or 0 for as many as a buffer holds. Default 64 MiB. */
  maxLength?: number;
}

/** How a message is read: `MessageReaderOptions`, checked and with their defaults. */
export interface MessageFormat {
  readonly littleEndian: boolean;
  readonly maxLength: number;
  readonly codec: CharsetCodec;
  /** Whether the user named the charset, which a byte-order mark then cannot select. */
  readonly hasCharset: boolean;
}

const DEFAULT_MAX_LENGTH = 67108864;

/** Gives the format that the options of a constructor ask for. `usage` shows the right call. */
export function formatOf(options: MessageReaderOptions | undefined, usage: string): MessageFormat {
  checkBufferOptions(options, usage);
  // Ignoring a limit would let a peer take more memory than the user allows.
  if (!isGiven(options?.maxLength) && isGiven((options as LooseOptions | undefined)?.maxFrameLength)) {
    throw refusedOption("maxFrameLength", "pass { maxLength }");
  }
  return {
    littleEndian: isLittleEndianIn(options),
    maxLength: Math.min(limitOf("maxLength", options?.maxLength, DEFAULT_MAX_LENGTH), MAX_CAPACITY),
    codec: defaultCodecIn(options),
    hasCharset: isGiven(options?.charset),
  };
}

/** Gives `format` with the changes that the options of one call ask for. */
export function formatFor(
  options: MessageReaderOptions | undefined,
  format: MessageFormat,
  usage: string,
): MessageFormat {
  checkBufferOptions(options, usage);
  if (!isGiven(options?.order ?? options?.maxLength ?? options?.charset)) return format;
  const own = formatOf(options, usage);
  return {
    littleEndian: (isGiven(options!.order) ? own : format).littleEndian,
    maxLength: (isGiven(options!.maxLength) ? own : format).maxLength,
    codec: (own.hasCharset ? own : format).codec,
    hasCharset: own.hasCharset || format.hasCharset,
  };
}

function isGiven(option: unknown): boolean {
  return option !== undefined && option !== null;
}
