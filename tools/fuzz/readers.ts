import { Buffer } from "node:buffer";
import { createRequire } from "node:module";
import { ConnectionClosedError, type MessageKind, ProtocolError, RequestDecoder, ResponseDecoder } from "@wirekit/core";

/** A message, in the terms that both parsers report. */
export interface Message {
  start: string;
  names: string[];
  body: string;
}

/** What a parser made of a whole stream. */
export interface Reading {
  messages: Message[];
  error?: string;
  /** Whether it stopped at an upgrade or a tunnel. */
  isPartial: boolean;
}

/** Decodes the pieces of a stream. An error that is not typed escapes. */
export function readOurs(kind: MessageKind, pieces: Uint8Array[], strict: boolean): Reading {
  const decoder = kind === "request" ? new RequestDecoder({ strict }) : new ResponseDecoder({ strict });
  const messages: Message[] = [];
  try {
    for (const piece of [...pieces, null]) {
      if (piece) decoder.feed(piece);
      else decoder.end();
      for (let event; (event = decoder.next());) {
        if (event.type === "data") messages.at(-1)!.body += Buffer.from(event.bytes).toString("latin1");
        if (event.type !== "head") continue;
        const head = event.message;
        messages.push({
          start: "uri" in head ? head.uri : `${head.statusCode}`,
          names: head.headers.map(({ name }) => name),
          body: "",
        });
      }
    }
    return { messages, isPartial: decoder.isTunnel };
  } catch (error) {
    if (!(error instanceof ProtocolError || error instanceof ConnectionClosedError)) throw error;
    return { messages, error: error.message, isPartial: false };
  }
}

interface Binding {
  new (): {
    [callback: number]: unknown;
    initialize(type: number, resource: object): void;
    execute(bytes: Buffer): number | Error;
    finish(): Error | undefined;
    close(): void;
  };
  REQUEST: number;
  RESPONSE: number;
  kOnHeadersComplete: number;
  kOnBody: number;
}

const { HTTPParser }: { HTTPParser: Binding } = createRequire(import.meta.url)("node:_http_common");

/** Decodes a stream with the runtime's llhttp. */
export function readLlhttp(kind: MessageKind, bytes: Buffer): Reading {
  const parser = new HTTPParser();
  const messages: Message[] = [];
  let isPartial = false;
  parser.initialize(kind === "request" ? HTTPParser.REQUEST : HTTPParser.RESPONSE, {});
  parser[HTTPParser.kOnHeadersComplete] = (
    ...[, , fields, , uri, status, , upgrade]: [number, number, string[]?, number?, string?, number?, string?, boolean?]
  ) => {
    messages.push({
      start: kind === "request" ? uri! : `${status}`,
      names: fields?.filter((_, i) => i % 2 === 0) ?? [],
      body: "",
    });
    isPartial ||= upgrade === true;
    return 0;
  };
  parser[HTTPParser.kOnBody] = (piece: Buffer) => void (messages.at(-1)!.body += piece.toString("latin1"));
  const result = parser.execute(bytes);
  const error = typeof result === "number" ? parser.finish() : result;
  parser.close();
  return { messages, error: error instanceof Error ? error.message : undefined, isPartial };
}
