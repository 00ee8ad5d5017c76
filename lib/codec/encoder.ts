import { type HeaderSource, toHeaderList } from "../header/header_list.ts";
import { checkOptions } from "../internal/options.ts";
import { Queue } from "../internal/queue.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { isInterim } from "./framing.ts";
import type { HttpMessageWriter } from "./message_writer.ts";
import { Serializer } from "./serializer.ts";
import { SessionOutputBuffer } from "./session_output_buffer.ts";

/** Options for a {@linkcode MessageEncoder}. */
export interface EncoderOptions {
  /** Writes request heads in place of the default writer. */
  requestWriter?: HttpMessageWriter<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */
  responseWriter?: HttpMessageWriter<BasicHttpResponse>;
}

/**
 * Turns messages into bytes, framing each body as its head declares. It does no I/O, and adds no header.
 *
 * Each call returns bytes for the caller to keep. One that throws `ProtocolError` changes nothing.
 *
 * @example
 * ```ts
 * import { BasicHttpResponse, HttpVersion, MessageEncoder } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const encoder = new MessageEncoder();
 * encoder.head(new BasicHttpResponse(HttpVersion.HTTP_1_1, 200).addHeader("Transfer-Encoding", "chunked"));
 * const parts = [encoder.data(new TextEncoder().encode("hi")), encoder.end({ Checksum: "7" })];
 * assertEquals(await new Blob(parts).text(), "2\r\nhi\r\n0\r\nChecksum: 7\r\n\r\n");
 * ```
 */
export class MessageEncoder {
  #options: EncoderOptions;
  #serializer = new Serializer();
  /** It starts with no storage, so that it grows to just the size of a head, which then needs no copy. */
  #output = new SessionOutputBuffer(0);
  #methods = new Queue<string>();

  /** Makes an encoder for one stream of messages. */
  constructor(options: EncoderOptions = {}) {
    checkOptions(options, "new MessageEncoder({ requestWriter, responseWriter })");
    this.#options = options;
  }

  /** Queues the method of a request, on which the framing of its response depends. With none queued it is GET. */
  expect(method: string): void {
    this.#methods.push(method);
  }

  /** Starts a message. Its `entity` plays no part. */
  head(message: BasicHttpRequest | BasicHttpResponse): Uint8Array<ArrayBuffer> {
    if ("method" in message) {
      this.#serializer.request(message, this.#output, this.#options.requestWriter);
    } else {
      this.#serializer.response(message, this.#methods.first ?? "GET", this.#output, this.#options.responseWriter);
      if (!isInterim(message)) this.#methods.shift();
    }
    return this.#output.takeBytes();
  }

  /** Frames a piece of the body. */
  data(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
    this.#serializer.data(bytes, this.#output);
    return this.#output.takeBytes();
  }

  /** Ends the message. Only a chunked one can have trailers. */
  end(trailers?: HeaderSource): Uint8Array<ArrayBuffer> {
    this.#serializer.end(trailers ? toHeaderList(trailers) : undefined, this.#output);
    return this.#output.takeBytes();
  }
}
