import { readFileSync } from "node:fs";
import type { Random } from "../random.ts";

const capture = (name: string) =>
  readFileSync(new URL(`../../examples/capture/${name}.http`, import.meta.url), "latin1");
const CHUNKED = 'Transfer-Encoding: chunked\r\n\r\n3;a=b;c="d\\"e"\r\nabc\r\nA\r\n0123456789\r\n0\r\nSum: 1\r\n\r\n';

/** Streams to start from, one character a byte. */
export const SAMPLES = {
  request: [
    capture("requests"),
    `POST /a HTTP/1.1\r\nHost: a\r\n${CHUNKED}GET /b HTTP/1.1\r\n\r\n`,
    "PUT /a HTTP/1.1\r\nContent-Length: 19\r\n\r\nGET /b HTTP/1.1\r\n\r\nGET /c HTTP/1.0\r\n\r\n",
    "GET / HTTP/1.1\r\nA: b\r\n c\r\nContent-Length: 1\r\n\r\nxCONNECT a:1 HTTP/1.1\r\n\r\n",
  ],
  response: [
    capture("responses"),
    `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\n${CHUNKED}HTTP/1.1 204 None\r\n\r\n`,
    "HTTP/1.1 304 Same\r\nContent-Length: 3\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhiHTTP/1.0 200\r\n\r\nrest",
    "HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip, chunked\r\n\r\n1\r\nx\r\n0\r\n\r\nHTTP/1.1 101 Up\r\nUpgrade: a\r\n\r\n",
  ],
  value: [
    'text/html; charset="utf-8"; q=0.5, <a,b>; rel="x\\"y"',
    "UTF-8'en'na%C3%AFve",
    "id=1; Expires=Fri, 01 Jan 2100",
    "close, TE",
  ],
};

const WORDS = [
  ...'\r\n\0 \t:;,="\\<>%019afx+-\x7f\x80\xff',
  ...[
    "\r\n",
    "\r\n\r\n",
    "\r\n ",
    "0\r\n\r\n",
    "chunked",
    "identity",
    "HTTP/1.0",
    "ffffffffffffffff",
    "9007199254740993",
  ],
  ...[
    "Content-Length: 0",
    "Content-Length: 5",
    "Transfer-Encoding: chunked",
    "Transfer-Encoding: gzip",
    "Connection: close",
  ].map((line) => `${line}\r\n`),
];

/** Changes `text` in one to three places. */
export function mutate(text: string, random: Random): string {
  for (let count = 1 + random.below(3); count > 0; count--) {
    // Half of the changes fall at the edge of a line, where framing is decided.
    const anywhere = random.below(text.length + 1);
    const at = random.onceIn(2) ? anywhere : Math.max(text.indexOf("\n", anywhere) + 1 - 2 * random.below(2), 0);
    const from = random.below(text.length);
    const inserted = random.pick([
      random.pick(WORDS),
      random.pick(WORDS),
      String.fromCharCode(random.below(256)),
      text.slice(from, from + random.below(30)),
      "",
    ]);
    text = text.slice(0, at) + inserted + text.slice(at + random.pick([0, 0, 1, random.below(20)]));
  }
  return text;
}
