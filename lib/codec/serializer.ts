import { IllegalStateError } from "../buffer/errors.ts";
import { ParseError } from "../errors.ts";
import type { Header } from "../header/header.ts";
import { refusal } from "../header/syntax.ts";
import { checkBytes } from "../internal/checks.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { type BodyFraming, requestFraming, responseFraming } from "./framing.ts";
import { DefaultHttpRequestWriter, DefaultHttpResponseWriter, type HttpMessageWriter } from "./message_writer.ts";
import { writeSection } from "./section_writer.ts";
import type { SessionOutputBuffer } from "./session_output_buffer.ts";

const REQUEST_WRITER = /* @__PURE__ */ new DefaultHttpRequestWriter();
const RESPONSE_WRITER = /* @__PURE__ */ new DefaultHttpResponseWriter();

/**
 * Writes messages to a buffer, and holds each body to the framing that its head declares. A refused call adds nothing.
 */
export class Serializer {
  /** The framing of the message being written, if there is one. */
  framing: BodyFraming | undefined;
  #remaining = 0;

  /** Whether the peer would take another head for part of a body. */
  get owesBody(): boolean {
    return this.#remaining > 0 || this.framing === "chunked" || this.framing === "until-close";
  }

  request(
    request: BasicHttpRequest,
    output: SessionOutputBuffer,
    writer: HttpMessageWriter<BasicHttpRequest> = REQUEST_WRITER,
  ): void {
    this.#head(output, () => (writer.write(request, output), requestFraming(request, true)));
  }

  response(
    response: BasicHttpResponse,
    method: string,
    output: SessionOutputBuffer,
    writer: HttpMessageWriter<BasicHttpResponse> = RESPONSE_WRITER,
  ): void {
    this.#head(output, () => (writer.write(response, output), responseFraming(response, method, true)));
  }

  data(bytes: Uint8Array, output: SessionOutputBuffer): void {
    const framing = this.#current();
    // An empty chunk would end the body.
    if (checkBytes(bytes).length === 0) return;
    if (framing === "chunked") return void output.writeLine(bytes.length.toString(16)).write(bytes).writeLine();
    if (framing !== "until-close") {
      if (typeof framing !== "number") throw refusal("a body: the head declares none, or cannot have one");
      if (bytes.length > this.#remaining) throw refusal(`more than the ${framing} bytes that Content-Length declares`);
      this.#remaining -= bytes.length;
    }
    output.write(bytes);
  }

  end(trailers: readonly Header[], output: SessionOutputBuffer): void {
    const framing = this.#current();
    if (this.#remaining > 0) {
      throw refusal(`the end of a body that is ${this.#remaining} bytes short of its Content-Length`);
    }
    if (framing === "chunked") writeLastChunk(trailers, output);
    else if (trailers.length > 0) throw refusal("trailers: the body is not chunked");
    this.framing = undefined;
  }

  #head(output: SessionOutputBuffer, write: () => BodyFraming): void {
    if (this.owesBody) throw new IllegalStateError("Cannot write a head before the last body has ended");
    const { length } = output;
    try {
      this.framing = write();
      this.#remaining = typeof this.framing === "number" ? this.framing : 0;
    } catch (error) {
      output.length = length;
      throw error instanceof ParseError ? refusal(`this head. ${error.reason}`) : error;
    }
  }

  #current(): BodyFraming {
    if (this.framing === undefined) throw new IllegalStateError("Cannot write a body before its head");
    return this.framing;
  }
}

function writeLastChunk(trailers: readonly Header[], output: SessionOutputBuffer): void {
  // RFC 9110, section 6.5.1: a peer that merged these into the head would frame the message anew.
  const framer = trailers.find(({ name }) => /^(?:content-length|transfer-encoding)$/i.test(name));
  if (framer) throw refusal(`${framer.name} as a trailer`);
  writeSection("0", trailers, output);
}
