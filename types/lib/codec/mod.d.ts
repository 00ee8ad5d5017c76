export { type DecoderOptions, MessageDecoder, RequestDecoder, ResponseDecoder } from "./decoder.js";
export type { DecoderEvent, DecoderStreamEvent } from "./decoder_event.js";
export { type EncoderOptions, MessageEncoder } from "./encoder.js";
export type { BodyFraming } from "./framing.js";
export type { ParserOptions } from "./limits.js";
export { AbstractMessageParser, DefaultHttpRequestParser, DefaultHttpResponseParser, type HttpMessageParser } from "./message_parser.js";
export { DefaultHttpRequestWriter, DefaultHttpResponseWriter, type HttpMessageWriter, type WriterOptions } from "./message_writer.js";
export { type ByteSource, type HttpTransportMetrics, SessionInputBuffer, type SessionInputBufferOptions } from "./session_input_buffer.js";
export { type ByteSink, SessionOutputBuffer } from "./session_output_buffer.js";
