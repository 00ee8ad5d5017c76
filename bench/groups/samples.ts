import { Buffer } from "node:buffer";

/** The headers of a browser's request; `id` makes each differ. */
export function browserHeaders(id: number): [string, string][] {
  return [
    ["Host", `www${id}.example.com`],
    ["Connection", "keep-alive"],
    [
      "User-Agent",
      "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
    ],
    ["Accept", "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8"],
    ["Accept-Encoding", "gzip, deflate, br, zstd"],
    ["Accept-Language", "en-GB,en;q=0.9"],
    ["Referer", `https://www.example.com/list?page=${id}`],
    ["Sec-Fetch-Mode", "navigate"],
    ["Cache-Control", "max-age=0"],
    ["Cookie", `session=${Math.imul(id + 1, 2654435761) >>> 0}; theme=dark`],
  ];
}

/** A GET with these headers. */
export function requestText(uri: string, headers: [string, string][]): string {
  let text = `GET ${uri} HTTP/1.1\r\n`;
  for (const [name, value] of headers) text += name + ": " + value + "\r\n";
  return text + "\r\n";
}

/** Makes 100 inputs. */
export function hundred<T>(make: (id: number) => T): T[] {
  return Array.from({ length: 100 }, (_, id) => make(id));
}

/** A line of a server's log, of about 80 characters and without its end. */
export function logLine(id: number): string {
  const time = new Date(1_700_000_000_000 + 137 * id).toISOString();
  const path = ["/", "/api/orders", "/static/app.js", "/search?q=growable+buffers&page="][id % 4];
  return `${time} ${id % 9 ? "INFO" : "WARN"} 10.0.${id % 200}.${id % 7} GET ${path}${id} 200 ${id % 977} ms`;
}

/** Copies bytes into pieces, as a socket or a file would give them. */
export function piecesOf(bytes: Uint8Array, size: number): Buffer[] {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += size) pieces.push(Buffer.from(bytes.subarray(at, at + size)));
  return pieces;
}

/** Gives pieces as a stream that never has to wait. */
export async function* arriving(pieces: Buffer[]): AsyncGenerator<Buffer> {
  for (const piece of pieces) yield piece;
}
