// A server with routes, which stops gracefully on Ctrl-C.   deno run -N examples/server.ts [PORT]
import { BasicHttpResponse, fromFetchHandler, UriHttpRequestHandlerMapper } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";

const routes = new UriHttpRequestHandlerMapper()
  .register("/headers", (request) => BasicHttpResponse.of(200, `${request.headers.join("\n")}\n`))
  .register("/echo", (request) => BasicHttpResponse.of(200, request.entity))
  .register("/api/*", fromFetchHandler((request) => Response.json({ url: request.url })));

const server = await HttpServer.listen({ port: Number(Deno.args[0] ?? 8080), handler: routes });
console.log(`Try ${server.origin}/headers`);
Deno.addSignalListener("SIGINT", () => server.shutdown());
await server.finished;
