import {
  type BasicHeader,
  type BasicHttpRequest,
  type BasicHttpResponse,
  type BodyFraming,
  ByteArrayBuffer,
  ConnectionClosedError,
  HttpVersion,
  ProtocolError,
  RequestDecoder,
  ResponseDecoder,
} from "../../mod.ts";
import { CaptureError, type Notes } from "./notes.ts";
import { bytesOf, type Line } from "./text.ts";

/** A message of a capture, as far as it could be read. */
export interface CapturedMessage {
  head: BasicHttpRequest | BasicHttpResponse;
  framing: BodyFraming;
  body: ByteArrayBuffer;
  trailers: BasicHeader[];
  complete: boolean;
}

/** Passes the pieces of one message to a decoder, and places its errors in the file that the pieces came from. */
export class MessageReader {
  /** Set once the head has been fed. */
  message!: CapturedMessage;
  /** The method that this response answers, if the capture or the user names it. */
  readonly answers: string | undefined;
  readonly isResponse: boolean;
  /** How the first line ends, which shows whether the file kept its CRs. */
  readonly ending: string;
  #decoder: RequestDecoder | ResponseDecoder;
  #laterVersion: HttpVersion | undefined;
  #pieces: { fed: number; offset: number }[] = [];
  #fed = 0;

  /** Starts a message with its first line. `method` is that of the oldest request that has no answer yet. */
  constructor(start: Line, method: string | undefined, readonly notes: Notes) {
    const { strict } = notes;
    this.isResponse = start.text.startsWith("HTTP/");
    this.answers = this.isResponse ? method : undefined;
    this.ending = start.ending;
    this.#decoder = this.isResponse ? new ResponseDecoder({ strict }) : new RequestDecoder({ strict });
    if (this.#decoder instanceof ResponseDecoder) this.#decoder.expect(method ?? "GET");
    const text = start.text.replace(/^HTTP\/([23])(?:\.0)?(?= )|(?<= )HTTP\/([23])(?:\.0)?$/, (_, first, last) => {
      notes.assume(start.offset, "The version is HTTP/2 or HTTP/3", "read as the text that curl prints for it");
      this.#laterVersion = new HttpVersion(Number(first ?? last), 0);
      return "HTTP/1.1";
    });
    this.feedLine({ ...start, text });
  }

  /** Whether the message was sent in frames, of which the capture shows nothing. */
  get wasFramed(): boolean {
    return this.#laterVersion !== undefined;
  }

  /** Feeds a line of a head or of chunk framing, with a CRLF for whichever end it has. */
  feedLine({ text, ending, offset }: Line): void {
    if (ending.endsWith("\n") && ending !== "\r\n") {
      this.notes.assume(offset + text.length, "A line does not end in CRLF", "read as if it did");
    }
    this.feed(`${text}\r\n`, offset);
  }

  /** Feeds text that stands at `offset` in the file. */
  feed(text: string, offset: number): void {
    this.#pieces.push({ fed: this.#fed, offset });
    this.#fed += text.length;
    this.#decoder.feed(bytesOf(text));
    this.#drain(offset);
  }

  /** Ends the input at `offset`, which throws if the message is unfinished. */
  end(offset: number): void {
    this.#decoder.end();
    this.#drain(offset);
  }

  /** Finishes the message with a body that its head does not describe. */
  finishWith(body: string, framing: BodyFraming = this.message.framing): void {
    this.message.body.append(bytesOf(body));
    Object.assign(this.message, { framing, complete: true });
  }

  #drain(offset: number): void {
    try {
      for (let event; !this.message?.complete && (event = this.#decoder.next());) {
        if (event.type === "data") {
          this.message.body.append(event.bytes);
        } else if (event.type === "end") {
          Object.assign(this.message, { trailers: event.trailers, complete: true });
        } else {
          const { message: head } = event;
          head.protocolVersion = this.#laterVersion ?? head.protocolVersion;
          const { framing } = this.#decoder;
          this.message = { head, framing, body: new ByteArrayBuffer(0), trailers: [], complete: false };
        }
      }
    } catch (error) {
      if (error instanceof ConnectionClosedError) {
        const reason = error.message.replace(/ \(at offset.*/, "").replace(/\b1 bytes/, "1 byte");
        throw new CaptureError(reason, offset, error.code);
      }
      if (!(error instanceof ProtocolError)) throw error;
      const at = error.offset ?? 0;
      const piece = this.#pieces.findLast(({ fed }) => fed <= at)!;
      throw new CaptureError(error.reason, piece.offset + at - piece.fed, error.code);
    }
  }
}
