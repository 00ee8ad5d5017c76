// A server with routes, which stops gracefully on Ctrl-C.   deno run -N examples/server.ts [PORT]
import {
  BasicHttpResponse,
  fromFetchHandler,
  HttpVersion,
  StringEntity,
  UriHttpRequestHandlerMapper,
} from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";

const routes = new UriHttpRequestHandlerMapper()
  .register("/headers", (request) => {
    return new BasicHttpResponse(HttpVersion.HTTP_1_1, 200).setEntity(
      new StringEntity(`${request.headers.join("\n")}\n`),
    );
  })
  .register("/echo", (request) => {
    return new BasicHttpResponse(HttpVersion.HTTP_1_1, 200).setEntity(request.entity);
  })
  .register("/api/*", fromFetchHandler((request) => Response.json({ url: request.url })));

const server = await HttpServer.listen({ port: Number(Deno.args[0] ?? 8080), handler: routes });
console.log(`Try ${server.origin}/headers`);
Deno.addSignalListener("SIGINT", () => server.shutdown());
await server.finished;
