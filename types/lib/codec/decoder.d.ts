import type { MessageKind } from "../message/line_parser.js";
import type { HttpMessage } from "../message/message.js";
import type { BasicHttpRequest } from "../message/request.js";
import type { BasicHttpResponse } from "../message/response.js";
import type { DecoderEvent, DecoderStreamEvent } from "./decoder_event.js";
import { type BodyFraming } from "./framing.js";
import { type ParserOptions } from "./limits.js";
import { type HttpMessageParser } from "./message_parser.js";
import { SessionInputBuffer } from "./session_input_buffer.js";
/** Options for a decoder. */ export interface DecoderOptions<T extends HttpMessage> extends ParserOptions {
  /** Reads heads in place of the default parser, under its own limits. It must serve this decoder alone. */ parser?: HttpMessageParser<T>;
  /** The buffer to read from, for a caller that fills it directly. */ input?: SessionInputBuffer;
}
/**
 * Turns a stream of bytes, split anywhere, into the events of its messages. It does no I/O.
 *
 * Use the class as a type for code that takes either decoder.
 */ export declare abstract class MessageDecoder<T extends HttpMessage> {
  /** Makes a decoder. @internal */ protected constructor(kind: MessageKind, parser: HttpMessageParser<T>, options: DecoderOptions<T>);
  /** How the body of the latest head ends. */ get framing(): BodyFraming;
  /** Whether a 101 or a CONNECT has ended, so that no event comes until {@linkcode detach} is called. */ get isTunnel(): boolean;
  /** Adds input. The caller may reuse `bytes` at once, and the `bytes` of earlier events are no longer valid. */ feed(bytes: Uint8Array): void;
  /** Marks the end of the input. */ end(): void;
  /** Gives the next event, or `undefined` until more input has come. Once it has thrown, it always does. */ next(): DecoderEvent<T> | undefined;
  /** Takes the unread bytes, between two messages. Input that is fed afterwards is read as HTTP again. */ detach(): Uint8Array<ArrayBuffer>;
  /** Reads what follows a 101 or a CONNECT as HTTP after all. @internal */ leaveTunnel(): void;
  /** Gives a stream that feeds this decoder, and yields its events with bytes that the reader may keep. */ asTransformStream(): TransformStream<Uint8Array, DecoderStreamEvent<T>>;
  /** Decides how the body of `message` ends. @internal */ protected abstract frame(message: T, strict: boolean): BodyFraming;
}
/**
 * Decodes the requests that a server receives. After a CONNECT it pauses until `detach` is called.
 */ export declare class RequestDecoder extends MessageDecoder<BasicHttpRequest> {
  /** Makes a decoder for one stream of requests. */ constructor(options?: DecoderOptions<BasicHttpRequest>);
  /** Decides how the body of a request ends. @internal */ protected frame(request: BasicHttpRequest, strict: boolean): BodyFraming;
}
/**
 * Decodes the responses that a client receives. After a 101, or a 2xx to a CONNECT, it pauses until `detach` is called.
 */ export declare class ResponseDecoder extends MessageDecoder<BasicHttpResponse> {
  /** Makes a decoder for one stream of responses. */ constructor(options?: DecoderOptions<BasicHttpResponse>);
  /** Queues the method of a request, on which the framing of its response depends. With none queued it is GET. */ expect(method: string): void;
  /** Decides how the body of a response ends. @internal */ protected frame(response: BasicHttpResponse, strict: boolean): BodyFraming;
}
