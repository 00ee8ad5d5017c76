import { HTTPParser as JsParser } from "http-parser-js";
import { HTTPParser as NativeParser } from "node:_http_common";
import { Buffer } from "node:buffer";
import { RequestDecoder } from "@wirekit/core";
import { type Group, touch } from "../group.ts";
import { browserHeaders, hundred, requestText } from "./samples.ts";

/** Both peers have the interface of Node's binding. */
function peer(Parser: typeof NativeParser, inputs: Buffer[]): () => number {
  // Reading this constant is what makes http-parser-js pass arguments as the binding does.
  void Parser.kOnExecute;
  const parser = new Parser();
  let sum = 0;
  parser.initialize(Parser.REQUEST, {});
  parser[Parser.kOnHeadersComplete] = (
    _major: number,
    _minor: number,
    headers: string[],
    _method: number,
    uri: string,
  ) => {
    sum += touch(uri);
    for (const text of headers) sum += touch(text);
    return 0;
  };
  parser[Parser.kOnBody] = (bytes: Buffer) => void (sum += bytes.length + bytes[0]);
  parser[Parser.kOnMessageComplete] = () => void sum++;
  return () => {
    sum = 0;
    for (const input of inputs) parser.execute(input);
    return sum;
  };
}

function ours(inputs: Buffer[]): Group["ours"] {
  const decoder = new RequestDecoder();
  return {
    RequestDecoder() {
      let sum = 0;
      for (const input of inputs) {
        decoder.feed(input);
        for (let event; (event = decoder.next());) {
          if (event.type === "data") sum += event.bytes.length + event.bytes[0];
          else if (event.type === "end") sum++;
          else {
            sum += touch(event.message.uri);
            for (const { name, value } of event.message.headers) sum += touch(name) + touch(value);
          }
        }
      }
      return sum;
    },
  };
}

function heads(name: string, headersOf: (id: number) => [string, string][]): Group[] {
  const inputs = hundred((id) => Buffer.from(requestText(`/items/${id}`, headersOf(id))));
  return [
    {
      name: `100 ${name} requests, against llhttp`,
      target: 2,
      peers: { llhttp: peer(NativeParser, inputs) },
      ours: ours(inputs),
    },
    {
      name: `100 ${name} requests, against http-parser-js`,
      target: 3,
      peers: { "http-parser-js": peer(JsParser, inputs) },
      ours: ours(inputs),
    },
  ];
}

/** Four requests with 60 KB of chunks, each fed as one read. */
function chunks(name: string, size: number): Group {
  const inputs = [1, 2, 3, 4].map((id) => {
    const chunk = (index: number) => `${size.toString(16)}\r\n${String(id + index % 5).repeat(size)}\r\n`;
    const body = Array.from({ length: Math.floor(60_000 / size) }, (_, index) => chunk(index)).join("");
    return Buffer.from(`POST /${id} HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n${body}0\r\n\r\n`);
  });
  return { name, target: 1, peers: { llhttp: peer(NativeParser, inputs) }, ours: ours(inputs) };
}

const tracing = (id: number) =>
  Array.from({ length: 14 }, (_, i): [string, string] => [`X-Trace-${i}`, `${id}-0123456789abcdef;`.repeat(12)]);

export const parsingGroups: Group[] = [
  ...heads("500-byte", browserHeaders),
  ...heads("tiny", (id) => [["Host", `h${id}`]]),
  ...heads("4 KiB", (id) => [...browserHeaders(id), ...tracing(id)]),
  chunks("chunked bodies, 64-byte chunks", 64),
  chunks("chunked bodies, 16 KiB chunks", 16384),
];
