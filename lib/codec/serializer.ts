import { IllegalStateError } from "../buffer/errors.ts";
import { ParseError, type ProtocolError } from "../errors.ts";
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

  /** How many bytes a counted body still lacks. */
  get remaining(): number {
    return this.#remaining;
  }

  request(
    request: BasicHttpRequest,
    output: SessionOutputBuffer,
    writer: HttpMessageWriter<BasicHttpRequest> = REQUEST_WRITER,
  ): BodyFraming {
    return this.#head(output, () => (writer.write(request, output), requestFraming(request, true)));
  }

  response(
    response: BasicHttpResponse,
    method: string,
    output: SessionOutputBuffer,
    writer: HttpMessageWriter<BasicHttpResponse> = RESPONSE_WRITER,
  ): BodyFraming {
    return this.#head(output, () => (writer.write(response, output), responseFraming(response, method, true)));
  }

  data(bytes: Uint8Array, output: SessionOutputBuffer): void {
    this.startData(checkBytes(bytes).length, output);
    // An empty chunk would end the body.
    if (bytes.length > 0) this.endData(output.write(bytes));
  }

  /** Writes what goes before `length` bytes of content, for a caller that sends those itself. */
  startData(length: number, output: SessionOutputBuffer): void {
    const framing = this.#current();
    if (length === 0 || framing === "until-close") return;
    if (framing === "chunked") return void output.writeLine(length.toString(16));
    if (typeof framing !== "number") throw refusal("a body: the head declares none, or cannot have one");
    if (length > this.#remaining) throw this.tooLong();
    this.#remaining -= length;
  }

  /** Writes what goes after the content that `startData` announced. */
  endData(output: SessionOutputBuffer): void {
    if (this.framing === "chunked") output.writeLine();
  }

  end(trailers: readonly Header[] | undefined, output: SessionOutputBuffer): void {
    const framing = this.#current();
    if (this.#remaining > 0) {
      throw refusal(`the end of a body that is ${this.#remaining} bytes short of its Content-Length`);
    }
    if (framing === "chunked") writeLastChunk(trailers ?? [], output);
    else if (trailers?.length) throw refusal("trailers: the body is not chunked");
    this.framing = undefined;
  }

  /** Describes content beyond the declared length. */
  tooLong(): ProtocolError {
    return refusal(`more than the ${this.framing} bytes that Content-Length declares`);
  }

  #head(output: SessionOutputBuffer, write: () => BodyFraming): BodyFraming {
    if (this.owesBody) throw new IllegalStateError("Cannot write a head before the last body has ended");
    const { length } = output;
    try {
      const framing = this.framing = write();
      this.#remaining = typeof framing === "number" ? framing : 0;
      return framing;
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
