// A server with routes, which stops gracefully on Ctrl-C.   deno run -NR examples/server.ts [PORT] [FILE]
import { type BasicHttpRequest, BasicHttpResponse, fromFetchHandler, UriHttpRequestHandlerMapper } from "@wirekit/core";
import { HttpServer, openFileEntity } from "@wirekit/core/net";

const [port = 8080, path = new URL(import.meta.url)] = Deno.args;

/** Sends the file, or the one range of it that is asked for, as by `curl -C -` (RFC 9110, section 14). */
async function download(request: BasicHttpRequest): Promise<BasicHttpResponse> {
  const whole = await openFileEntity(path);
  const size = whole.contentLength;
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(request.getFirstHeader("Range")?.value ?? "") ?? [];
  // Any other range may be ignored. So must one with `If-Range`, since this server sends no validator to match.
  const isRange = first ? !last || Number(last) >= Number(first) : Boolean(last);
  if (!isRange || request.method !== "GET" || request.containsHeader("If-Range")) {
    return BasicHttpResponse.of(200, whole, { "Accept-Ranges": "bytes" });
  }
  const offset = first ? Number(first) : Math.max(size - Number(last), 0);
  const end = first && last ? Math.min(Number(last) + 1, size) : size;
  if (offset >= end) return BasicHttpResponse.of(416, null, { "Content-Range": `bytes */${size}` });
  const part = await openFileEntity(path, { offset, length: end - offset });
  return BasicHttpResponse.of(206, part, { "Content-Range": `bytes ${offset}-${end - 1}/${size}` });
}

const routes = new UriHttpRequestHandlerMapper()
  .register("/headers", (request) => BasicHttpResponse.of(200, `${request.headers.join("\n")}\n`))
  .register("/echo", (request) => BasicHttpResponse.of(200, request.entity))
  .register("/file", download)
  .register("/api/*", fromFetchHandler((request) => Response.json({ url: request.url })));

const server = await HttpServer.listen({ port: Number(port), handler: routes });
console.log(`Try ${server.origin}/headers`);
Deno.addSignalListener("SIGINT", () => server.shutdown());
await server.finished;
