import { type HeaderSource, toHeaderList } from "../header/header_list.ts";
import { checkOptions } from "../internal/options.ts";
import { Queue } from "../internal/queue.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { isInterim } from "./framing.ts";
import type { HttpMessageWriter } from "./message_writer.ts";
import { Serializer } from "./serializer.ts";
import { SessionOutputBuffer } from "./session_output_buffer.ts";

/**
 * Options for a {@linkcode MessageEncoder}.
 *
 * @category Codec
 */
export interface EncoderOptions {
  /** Writes request heads in place of the default writer. */
  requestWriter?: HttpMessageWriter<BasicHttpRequest>;
  /** Writes response heads in place of the default writer. */
  responseWriter?: HttpMessageWriter<BasicHttpResponse>;
}

/**
 * Turns messages into bytes, framing each body as its head declares. It does no I/O, and adds no header.
 *
 * Each call returns bytes for the caller to keep. A call that throws `ProtocolError` changes nothing.
 *
 * @category Codec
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

  /**
   * Notes the method of a request, because the response to a HEAD or a CONNECT ends differently.
   *
   * Call it once for each request, in order. Without a call, the method is taken to be GET.
   */
  expect(method: string): void {
    this.#methods.push(method);
  }

  /**
   * Starts a message, and gives its head. The `entity` of the message is ignored: pass the body to {@linkcode data}.
   *
   * @throws {ProtocolError} If a line cannot be written, or the headers leave in doubt where the body ends.
   * @throws {IllegalStateError} If the body of the previous message has not ended.
   */
  head(message: BasicHttpRequest | BasicHttpResponse): Uint8Array<ArrayBuffer> {
    if ("method" in message) {
      this.#serializer.request(message, this.#output, this.#options.requestWriter);
    } else {
      this.#serializer.response(message, this.#methods.first ?? "GET", this.#output, this.#options.responseWriter);
      if (!isInterim(message)) this.#methods.shift();
    }
    return this.#output.takeBytes();
  }

  /**
   * Frames a piece of the body.
   *
   * @throws {ProtocolError} If the head declares no body, or the body grows past its `Content-Length`.
   * @throws {IllegalStateError} If no message has been started.
   */
  data(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
    this.#serializer.data(bytes, this.#output);
    return this.#output.takeBytes();
  }

  /**
   * Ends the message. Only a chunked message can have trailers.
   *
   * @throws {ProtocolError} If the body is shorter than its `Content-Length`, or the trailers cannot be written.
   * @throws {IllegalStateError} If no message has been started.
   */
  end(trailers?: HeaderSource): Uint8Array<ArrayBuffer> {
    this.#serializer.end(trailers ? toHeaderList(trailers) : undefined, this.#output);
    return this.#output.takeBytes();
  }
}
