import {
  type BasicHeader,
  type BasicHttpRequest,
  type BasicHttpResponse,
  type BodyFraming,
  ByteArrayBuffer,
  ConnectionClosedError,
  ProtocolError,
  RequestDecoder,
  ResponseDecoder,
  SessionInputBuffer,
} from "@wirekit/core";
import { chunkFramingTracker, endsInBareLf, linesOf, withoutByteOrderMark } from "./editor.ts";

/** A message of a capture, as far as it could be read. */
export interface CapturedMessage {
  head: BasicHttpRequest | BasicHttpResponse;
  framing: BodyFraming;
  body: ByteArrayBuffer;
  trailers: BasicHeader[];
  complete: boolean;
}

/** What a capture holds. */
export interface Capture {
  messages: CapturedMessage[];
  /** The number of bytes after a 101 or a CONNECT. */
  tunnelLength: number;
  error?: { code: string; reason: string; offset: number };
}

/** How to read a capture. */
export interface CaptureOptions {
  strict?: boolean;
  /** The methods of the requests that the responses answer, where the capture lacks those. */
  methods?: string[];
}

/** Decodes a stream of requests, of responses, or of both in turn. */
export function readCapture(file: Uint8Array, { strict, methods = [] }: CaptureOptions = {}): Capture {
  const { bytes, skipped } = withoutByteOrderMark(file);
  const lines = linesOf(bytes);
  const input = new SessionInputBuffer();
  let requests = new RequestDecoder({ strict, input });
  const responses = new ResponseDecoder({ strict, input });
  const messages: CapturedMessage[] = [];
  let isFraming: ((line: Uint8Array) => boolean) | undefined;
  let wasBareLf = false;
  /** How many CRs were put back before the last line, and with it. */
  let [addedBefore, added] = [0, 0];
  for (const method of methods) responses.expect(method);

  function feedLine(): void {
    const { value: line } = lines.next();
    if (!line) return input.end();
    addedBefore = added;
    wasBareLf = endsInBareLf(line);
    if (!isFraming?.(line) || !wasBareLf) return input.feed(line);
    input.feed(line.subarray(0, -1));
    input.feed(Uint8Array.of(0x0d, 0x0a));
    added++;
  }

  /** Skips empty lines, and gives the first bytes after them. */
  function lookAhead(): string {
    for (;;) {
      const start = String.fromCharCode(...input.peek(Math.min(input.length, 5)));
      if (/^\r?\n/.test(start)) input.takeLine();
      else if (start === "" && !input.isEnded) feedLine();
      else return start;
    }
  }

  function readMessage(decoder: RequestDecoder | ResponseDecoder): void {
    for (;;) {
      const event = decoder.next();
      if (!event) {
        feedLine();
      } else if (event.type === "data") {
        messages.at(-1)!.body.append(event.bytes);
      } else if (event.type === "end") {
        return void Object.assign(messages.at(-1)!, { trailers: event.trailers, complete: true });
      } else {
        const { message: head } = event;
        messages.push({ head, framing: decoder.framing, body: new ByteArrayBuffer(0), trailers: [], complete: false });
        if ("method" in head) responses.expect(head.method);
        if (wasBareLf && decoder.framing === "chunked") isFraming = chunkFramingTracker();
      }
    }
  }

  try {
    for (let start; (start = lookAhead());) {
      const decoder = start === "HTTP/" ? responses : requests;
      if (decoder.isTunnel) break;
      readMessage(decoder);
      isFraming = undefined;
      if (responses.isTunnel) break;
      // A CONNECT that was answered without a tunnel is followed by more requests.
      if (decoder === responses && requests.isTunnel) requests = new RequestDecoder({ strict, input });
    }
  } catch (error) {
    if (error instanceof ProtocolError) {
      return {
        messages,
        tunnelLength: 0,
        error: { code: error.code, reason: error.reason, offset: (error.offset ?? 0) + skipped - addedBefore },
      };
    }
    if (!(error instanceof ConnectionClosedError)) throw error;
    return {
      messages,
      tunnelLength: 0,
      error: { code: error.code, reason: error.message.replace(/ \(at offset.*/, ""), offset: skipped + bytes.length },
    };
  }
  if (messages.length === 0) {
    return { messages, tunnelLength: 0, error: { code: "EMPTY", reason: "The input holds no message", offset: 0 } };
  }
  return { messages, tunnelLength: bytes.length + added - input.offset };
}
