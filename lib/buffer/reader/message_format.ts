import { limitOf } from "../../internal/checks.ts";
import { checkBufferOptions, defaultCodecIn, isLittleEndianIn } from "../common/buffer_options.ts";
import { MAX_CAPACITY } from "../common/growth.ts";
import { type LooseOptions, refusedOption } from "../common/refused_options.ts";
import { type CharsetCodec, codecOf } from "../encoding/charset.ts";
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
  const defaults = { littleEndian: false, maxLength: DEFAULT_MAX_LENGTH, codec: codecOf(), hasCharset: false };
  const format = formatFor(options, defaults, usage);
  // Ignoring a limit would let a peer take more memory than the user allows.
  const { maxFrameLength, maxLength } = (options ?? {}) as LooseOptions;
  if (maxLength == null && (maxFrameLength ?? format.maxLength) !== format.maxLength) {
    throw refusedOption("maxFrameLength", "pass { maxLength }");
  }
  return format;
}

/** Gives `format` with the changes that the options of one call ask for. */
export function formatFor(
  options: MessageReaderOptions | undefined,
  format: MessageFormat,
  usage: string,
): MessageFormat {
  checkBufferOptions(options, usage);
  if (!options) return format;
  const { order, maxLength, charset } = options;
  return {
    littleEndian: order === undefined && format.littleEndian || isLittleEndianIn(options),
    maxLength: Math.min(limitOf("maxLength", maxLength, format.maxLength), MAX_CAPACITY),
    codec: charset == null ? format.codec : defaultCodecIn(options),
    hasCharset: charset != null || format.hasCharset,
  };
}
