import { type LineFormatter } from "../message/line_formatter.js";
import type { HttpMessage } from "../message/message.js";
import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { SessionOutputBuffer } from "./session_output_buffer.js";
/** Writes the heads of messages. */ export interface HttpMessageWriter<T extends HttpMessage> {
  /** Adds the head to `output`, with the empty line that ends it. */ write(message: T, output: SessionOutputBuffer): void;
}
/** Options for the default writers. */ export interface WriterOptions {
  /** Formats each line. What it gives is still refused if it is more than one line of bytes. */ lineFormatter?: LineFormatter;
}
/**
 * Writes request heads: all of one, or nothing and a `ProtocolError`.
 */ export declare class DefaultHttpRequestWriter implements HttpMessageWriter<BasicHttpRequest> {
  /** Makes a writer, which any number of streams can share. */ constructor(options?: WriterOptions);
  /** Adds the head to `output`, with the empty line that ends it. */ write(request: BasicHttpRequest, output: SessionOutputBuffer): void;
}
/**
 * Writes response heads: all of one, or nothing and a `ProtocolError`.
 */ export declare class DefaultHttpResponseWriter implements HttpMessageWriter<BasicHttpResponse> {
  /** Makes a writer, which any number of streams can share. */ constructor(options?: WriterOptions);
  /** Adds the head to `output`, with the empty line that ends it. */ write(response: BasicHttpResponse, output: SessionOutputBuffer): void;
}
