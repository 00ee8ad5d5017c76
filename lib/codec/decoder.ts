import { IllegalStateError } from "../buffer/errors.ts";
import { ParseError } from "../errors.ts";
import type { BasicHeader } from "../header/header.ts";
import { CR, hexValue, LF } from "../header/syntax.ts";
import { copyOf } from "../internal/bytes.ts";
import { Queue } from "../internal/queue.ts";
import type { MessageKind } from "../message/line_parser.ts";
import type { HttpMessage } from "../message/message.ts";
import type { BasicHttpRequest } from "../message/request.ts";
import type { BasicHttpResponse } from "../message/response.ts";
import { readChunkLine } from "./chunk_line.ts";
import type { DecoderEvent, DecoderStreamEvent } from "./decoder_event.ts";
import { decoderStream } from "./decoder_stream.ts";
import { FieldReader } from "./field_reader.ts";
import { type BodyFraming, isInterim, requestFraming, responseFraming } from "./framing.ts";
import { type ParserOptions, type Rules, rulesOf, statusFor } from "./limits.ts";
import { LineReader, relocate } from "./line_reader.ts";
import {
  DefaultHttpRequestParser,
  DefaultHttpResponseParser,
  endedInside,
  type HttpMessageParser,
} from "./message_parser.ts";
import { SessionInputBuffer } from "./session_input_buffer.ts";

/**
 * Options for a decoder.
 *
 * @category Codec
 */
export interface DecoderOptions<T extends HttpMessage> extends ParserOptions {
  /** Reads heads in place of the default parser. It applies its own limits. Do not share it with another decoder. */
  parser?: HttpMessageParser<T>;
  /** The buffer to read from, for a caller that fills it directly. */
  input?: SessionInputBuffer;
}

type State = "head" | "counted" | "until-close" | "chunk-size" | "chunk-data" | "trailers" | "tunnel" | "failed";

/**
 * Turns a stream of bytes, split anywhere, into the events of its messages. It does no I/O.
 *
 * Use the class as a type for code that takes either decoder.
 *
 * @category Codec
 * @example
 * ```ts
 * import { type HttpMessage, type MessageDecoder, RequestDecoder } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const decoder: MessageDecoder<HttpMessage> = new RequestDecoder();
 * const events = new Blob(["GET / HTTP/1.1\r\n\r\n"]).stream().pipeThrough(decoder.asTransformStream());
 * assertEquals((await Array.fromAsync(events)).map((event) => event.type), ["head", "end"]);
 * ```
 */
export abstract class MessageDecoder<T extends HttpMessage> {
  #input: SessionInputBuffer;
  #parser: HttpMessageParser<T>;
  #rules: Rules;
  #lineReader: LineReader | undefined;
  #trailers: FieldReader | undefined;
  #state: State = "head";
  #framing: BodyFraming = "none";
  /** The bytes still to come of a counted body or of a chunk. */
  #remaining = 0;
  /** Where the head that is being read starts in the input; −1 between heads. */
  #headOffset = -1;
  #failure: unknown;

  /**
   * Makes a decoder.
   *
   * @internal
   * @ignore
   */
  protected constructor(kind: MessageKind, parser: HttpMessageParser<T>, options: DecoderOptions<T>) {
    this.#input = options.input ?? new SessionInputBuffer();
    this.#parser = parser;
    this.#rules = rulesOf(kind, options);
  }

  /** How the body of the latest head ends. */
  get framing(): BodyFraming {
    return this.#framing;
  }

  /** Whether the decoder has paused after a 101 or a CONNECT. No event comes until {@linkcode detach} is called. */
  get isTunnel(): boolean {
    return this.#state === "tunnel";
  }

  /**
   * Adds a copy of `bytes` to the input. After this call, the `bytes` of earlier events are no longer valid.
   *
   * @throws {IllegalStateError} If {@linkcode end} has been called.
   */
  feed(bytes: Uint8Array): void {
    if (this.#state !== "failed") this.#input.feed(bytes);
  }

  /** Marks the end of the input. */
  end(): void {
    this.#input.end();
  }

  /**
   * Gives the next event, or `undefined` until more input has come. After one error, every call throws that error.
   *
   * @throws {ParseError} If the input breaks the grammar of HTTP.
   * @throws {MessageConstraintError} If the input crosses a limit, such as `maxHeadSize`.
   * @throws {ConnectionClosedError} If the input has ended inside a message.
   */
  next(): DecoderEvent<T> | undefined {
    try {
      const event = this.#step();
      if (event || !this.#input.isEnded || this.#state === "head" || this.#state === "tunnel") return event;
      if (this.#state === "until-close") return this.#finish([]);
      throw endedInside(
        this.#state === "counted" ? `a body, ${this.#remaining} bytes short` : "a chunked body",
        this.#input,
      );
    } catch (error) {
      this.#state = "failed";
      throw this.#failure = error;
    }
  }

  /**
   * Takes the unread bytes, between two messages. Input that is fed afterwards is read as HTTP again.
   *
   * @throws {IllegalStateError} If the decoder is inside a body.
   */
  detach(): Uint8Array<ArrayBuffer> {
    if (this.#state === "failed") throw this.#failure;
    const hasNoBody = this.#state === "counted" && this.#remaining === 0;
    if (this.#state !== "head" && this.#state !== "tunnel" && !hasNoBody) {
      throw new IllegalStateError("Cannot detach inside a body");
    }
    const bytes = copyOf(this.#input.take());
    this.#state = "head";
    return bytes;
  }

  /**
   * Reads what follows a 101 or a CONNECT as HTTP after all.
   *
   * @internal
   * @ignore
   */
  leaveTunnel(): void {
    if (this.#state === "tunnel") this.#state = "head";
  }

  /** Gives a stream that feeds this decoder, and yields its events with bytes that the reader may keep. */
  asTransformStream(): TransformStream<Uint8Array, DecoderStreamEvent<T>> {
    return decoderStream(this);
  }

  /**
   * Decides how the body of `message` ends.
   *
   * @internal
   * @ignore
   */
  protected abstract frame(message: T, strict: boolean): BodyFraming;

  get #chunkLines(): LineReader {
    return this.#lineReader ??= new LineReader(this.#rules, false);
  }

  #step(): DecoderEvent<T> | undefined {
    const input = this.#input;
    for (;;) {
      switch (this.#state) {
        case "head":
          return this.#readHead();
        case "counted":
          return this.#remaining === 0 ? this.#finish([]) : this.#readCounted();
        case "chunk-data":
          if (this.#remaining > 0) return this.#readCounted();
          if (!this.#readChunkEnd()) return undefined;
          break;
        case "chunk-size":
          if (!this.#readChunkSize()) return undefined;
          break;
        case "trailers": {
          const trailers = (this.#trailers ??= new FieldReader(this.#rules, this.#chunkLines)).read(input);
          return trailers && this.#finish(trailers);
        }
        case "until-close":
          return input.hasData ? { type: "data", bytes: input.take() } : undefined;
        case "tunnel":
          return undefined;
        case "failed":
          throw this.#failure;
      }
    }
  }

  #readHead(): DecoderEvent<T> | undefined {
    if (this.#headOffset < 0) this.#headOffset = this.#input.offset;
    const message = this.#parser.parse(this.#input);
    if (!message) return undefined;
    let framing;
    try {
      framing = this.#framing = this.frame(message, this.#rules.strict);
    } catch (error) {
      throw relocate(error, this.#headOffset, this.#rules);
    }
    this.#headOffset = -1;
    this.#remaining = typeof framing === "number" ? framing : 0;
    this.#state = framing === "chunked" ? "chunk-size" : framing === "until-close" ? framing : "counted";
    return { type: "head", message };
  }

  #readCounted(): DecoderEvent<T> | undefined {
    const count = Math.min(this.#remaining, this.#input.length);
    if (count === 0) return undefined;
    this.#remaining -= count;
    return { type: "data", bytes: this.#input.take(count) };
  }

  #readChunkSize(): boolean {
    const size = this.#takePlainChunkSize() ?? this.#takeChunkLine();
    if (size === undefined) return false;
    this.#remaining = size;
    this.#state = size > 0 ? "chunk-data" : "trailers";
    return true;
  }

  /**
   * Takes a line that is only a few hex digits, without making a string of it. Nearly all chunk lines are like that.
   */
  #takePlainChunkSize(): number | undefined {
    const { view, position, length } = this.#input;
    const most = Math.min(length - 2, 7, this.#rules.maxLineLength, this.#rules.maxHeadSize - 2);
    let size = 0;
    let count = 0;
    for (let digit; count < most && (digit = hexValue(view.getUint8(position + count))) >= 0; count++) {
      size = size << 4 | digit;
    }
    if (count === 0 || view.getUint16(position + count) !== (CR << 8 | LF)) return undefined;
    this.#input.skip(count + 2);
    return size;
  }

  #takeChunkLine(): number | undefined {
    const line = this.#chunkLines.next(this.#input, 0, 400);
    if (line === undefined) return undefined;
    this.#chunkLines.size = 0;
    try {
      return readChunkLine(line, this.#rules.kind === "response" && !this.#rules.strict);
    } catch (error) {
      throw relocate(error, this.#chunkLines.lineOffset, this.#rules);
    }
  }

  #readChunkEnd(): boolean {
    const { view, position, length } = this.#input;
    if (length > 0 && view.getUint8(position) !== CR || length > 1 && view.getUint8(position + 1) !== LF) {
      throw new ParseError("Expected CRLF after the data of a chunk", {
        offset: this.#input.offset,
        status: statusFor(this.#rules.kind, 400),
      });
    }
    if (length < 2) return false;
    this.#input.skip(2);
    this.#state = "chunk-size";
    return true;
  }

  #finish(trailers: BasicHeader[]): DecoderEvent<T> {
    this.#state = this.#framing === "tunnel" ? "tunnel" : "head";
    this.#trailers = undefined;
    if (this.#lineReader) this.#lineReader.size = 0;
    return { type: "end", trailers };
  }
}

/**
 * Decodes the requests that a server receives. After a CONNECT it pauses until `detach` is called.
 *
 * @category Codec
 * @example
 * ```ts
 * import { RequestDecoder } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const decoder = new RequestDecoder();
 * decoder.feed(new TextEncoder().encode("POST / HTTP/1.1\r\nContent-Length: 2\r\n\r\nhi"));
 * const types = [];
 * for (let event; (event = decoder.next());) types.push(event.type);
 * assertEquals(types, ["head", "data", "end"]);
 * ```
 */
export class RequestDecoder extends MessageDecoder<BasicHttpRequest> {
  /** Makes a decoder for one stream of requests. */
  constructor(options: DecoderOptions<BasicHttpRequest> = {}) {
    super("request", options.parser ?? new DefaultHttpRequestParser(options), options);
  }

  /**
   * Decides how the body of a request ends.
   *
   * @internal
   * @ignore
   */
  protected frame(request: BasicHttpRequest, strict: boolean): BodyFraming {
    return requestFraming(request, strict);
  }
}

/**
 * Decodes the responses that a client receives. After a 101, or a 2xx to a CONNECT, it pauses until `detach` is called.
 *
 * @category Codec
 * @example
 * ```ts
 * import { ResponseDecoder } from "@wirekit/core";
 * import { assertEquals } from "@std/assert";
 *
 * const decoder = new ResponseDecoder();
 * decoder.expect("HEAD");
 * decoder.feed(new TextEncoder().encode("HTTP/1.1 200 OK\r\nContent-Length: 512\r\n\r\n"));
 * assertEquals([decoder.next()?.type, decoder.next()?.type], ["head", "end"]);
 * ```
 */
export class ResponseDecoder extends MessageDecoder<BasicHttpResponse> {
  #methods = new Queue<string>();

  /** Makes a decoder for one stream of responses. */
  constructor(options: DecoderOptions<BasicHttpResponse> = {}) {
    super("response", options.parser ?? new DefaultHttpResponseParser(options), options);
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
   * Decides how the body of a response ends.
   *
   * @internal
   * @ignore
   */
  protected frame(response: BasicHttpResponse, strict: boolean): BodyFraming {
    return responseFraming(response, (isInterim(response) ? undefined : this.#methods.shift()) ?? "GET", strict);
  }
}
