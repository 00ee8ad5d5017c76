import type { Row } from "./readings.ts";

const OWN_SERVER = "The runtime's own server";
const FASTEST = "The fastest buffer library";

/** The rows that the README shows: the work and the class as the full tables name them, the README's words, the peer. */
const HEADLINE: [work: string, entrant: string, words: string, peer: string][] = [
  ["Server: small responses", "HttpServer", "Serve small responses", OWN_SERVER],
  ["Server: a POST of JSON", "HttpServer", "Answer a browser's POST of JSON", OWN_SERVER],
  ["Server: 1 MiB up", "HttpServer", "Take 1 MiB uploads", "`node:http`"],
  ["Server: a Hono app", "fromFetchHandler", "Serve a Hono app", "Hono's usual server"],
  ["Client: small responses, against fetch", "HttpClient.execute", "Make small requests", "`fetch`"],
  ["Client: small responses, against fetch", "HttpClient.fetch", "Make small requests", "`fetch`"],
  ["100 500-byte requests, against llhttp", "RequestDecoder", "Parse a 500-byte request", "Native llhttp"],
  ["100,000 records from 64 bytes, and replayed", "GrowableDataBuffer", "Record and replay 100,000 commands", FASTEST],
  ["100 small messages from a reused buffer", "GrowableByteBuffer", "Write a 120-byte message", FASTEST],
  ["100 small messages read", "ByteReader", "Read a 120-byte message", FASTEST],
  ["100,000 records decoded from 16 KiB pieces", "FrameDecoder", "Decode records from pieces", "A loop over `Buffer`"],
  ["100,000 records read from a stream", "StreamReader", "Read records from a stream", "bl"],
];

/** Picks the README's rows, and gives them its words. */
export function headlineOf(rows: Row[]): (Row & { peer: string })[] {
  return HEADLINE.map(([work, entrant, words, peer]) => {
    const row = rows.find((row) => row.work === work && row.entrant === entrant);
    if (!row) throw new Error(`Cannot find the README's row for ${entrant} in "${work}"`);
    return { ...row, work: words, peer };
  });
}
