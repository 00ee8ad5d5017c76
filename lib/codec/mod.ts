export { type DecoderOptions, MessageDecoder, RequestDecoder, ResponseDecoder } from "./decoder.ts";
export type { DecoderEvent, DecoderStreamEvent } from "./decoder_event.ts";
export { type EncoderOptions, MessageEncoder } from "./encoder.ts";
export type { BodyFraming } from "./framing.ts";
export type { ParserOptions } from "./limits.ts";
export {
  AbstractMessageParser,
  DefaultHttpRequestParser,
  DefaultHttpResponseParser,
  type HttpMessageParser,
} from "./message_parser.ts";
export {
  DefaultHttpRequestWriter,
  DefaultHttpResponseWriter,
  type HttpMessageWriter,
  type WriterOptions,
} from "./message_writer.ts";
export {
  type ByteSource,
  type HttpTransportMetrics,
  SessionInputBuffer,
  type SessionInputBufferOptions,
} from "./session_input_buffer.ts";
export { type ByteSink, SessionOutputBuffer } from "./session_output_buffer.ts";
