import { type HeaderSource } from "../header/header_list.js";
import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { HttpMessageWriter } from "./message_writer.js";
/** Options for a {@linkcode MessageEncoder}. */ export interface EncoderOptions {
  /** Writes request heads in place of the default writer. */ requestWriter?: HttpMessageWriter<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */ responseWriter?: HttpMessageWriter<BasicHttpResponse>;
}
/**
 * Turns messages into bytes, framing each body as its head declares. It does no I/O, and adds no header.
 *
 * Each call returns bytes for the caller to keep. One that throws `ProtocolError` changes nothing.
 */ export declare class MessageEncoder {
  /** Makes an encoder for one stream of messages. */ constructor(options?: EncoderOptions);
  /** Queues the method of a request, on which the framing of its response depends. With none queued it is GET. */ expect(method: string): void;
  /** Starts a message. Its `entity` plays no part. */ head(message: BasicHttpRequest | BasicHttpResponse): Uint8Array<ArrayBuffer>;
  /** Frames a piece of the body. */ data(bytes: Uint8Array): Uint8Array<ArrayBuffer>;
  /** Ends the message. Only a chunked one can have trailers. */ end(trailers?: HeaderSource): Uint8Array<ArrayBuffer>;
}
