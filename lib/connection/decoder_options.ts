import type { DecoderOptions } from "../codec/decoder.ts";
import type { ParserOptions } from "../codec/limits.ts";
import type { HttpMessageParser } from "../codec/message_parser.ts";
import type { SessionInputBuffer } from "../codec/session_input_buffer.ts";
import type { HttpMessage } from "../message/message.ts";

/** Picks what a connection's decoder needs from the connection's options. */
export function decoderOptions<T extends HttpMessage>(
  options: ParserOptions & { createParser?: (options: ParserOptions) => HttpMessageParser<T> },
  input: SessionInputBuffer,
): DecoderOptions<T> {
  const { strict, maxHeadSize, maxLineLength, maxHeaderCount, lineParser } = options;
  const parser = options.createParser?.(options);
  return { strict, maxHeadSize, maxLineLength, maxHeaderCount, lineParser, parser, input };
}
