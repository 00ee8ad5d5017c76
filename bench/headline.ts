import type { Row } from "./readings.ts";

/** The rows of the README's chart: the work and the class as the full tables name them, and the chart's words. */
const HEADLINE: [work: string, entrant: string, words: string][] = [
  [
    "10,000 canvas commands, against a buffer and an array",
    "GrowableDataBuffer",
    "Record and replay a canvas, against a buffer and an array",
  ],
  [
    "10,000 canvas commands, against command objects",
    "GrowableDataBuffer",
    "Record and replay a canvas, against an array of objects",
  ],
  [
    "100 small messages from a reused buffer",
    "GrowableByteBuffer",
    "Write a 120-byte message, against @jsonjoy.com/buffers",
  ],
  ["100 small messages read", "ByteReader", "Read a 120-byte message, against @jsonjoy.com/buffers"],
  [
    "100,000 records decoded from 16 KiB pieces",
    "FrameDecoder",
    "Decode records from pieces, against a loop over Buffer",
  ],
  ["20,000 lines of a log read from a stream", "StreamReader", "Read the lines of a log, against node:readline"],
  ["100 500-byte requests, against llhttp", "RequestDecoder", "Parse a 500-byte request, against native llhttp"],
  ["Server: small responses", "HttpServer", "Serve small responses, against the runtime's own server"],
  ["Server: 1 MiB up", "HttpServer", "Take 1 MiB uploads, against node:http"],
  ["Server: a Hono app", "fromFetchHandler", "Serve a Hono app, against Hono's usual server"],
  ["Client: small responses, against fetch", "HttpClient.execute", "Make small requests, against fetch"],
  ["Client: small responses, against fetch", "HttpClient.fetch", "Make small requests, against fetch"],
];

/** Picks the rows of the README's chart, and gives them its words. */
export function headlineOf(rows: Row[]): Row[] {
  return HEADLINE.map(([work, entrant, words]) => {
    const row = rows.find((row) => row.work === work && row.entrant === entrant);
    if (!row) throw new Error(`Cannot find the README's row for ${entrant} in "${work}"`);
    return { ...row, work: words };
  });
}
