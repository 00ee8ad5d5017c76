// A streaming reverse proxy that keeps the order and case of headers, and passes on 1xx and trailers. It gives up
// an upstream exchange as soon as its own client has left.
//   deno run -N examples/reverse_proxy.ts UPSTREAM_ORIGIN [PORT]
import {
  BasicHttpResponse,
  ConnectError,
  ConnectionClosedError,
  type HttpRequestHandler,
  type HttpServerConnection,
  HttpVersion,
  ProtocolError,
  removeHopByHopHeaders,
  TimeoutError,
} from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";

const { HTTP_1_1 } = HttpVersion;

/** Makes a handler that forwards every request to `upstream`. */
export function proxyTo(upstream: string, client: HttpClient): HttpRequestHandler {
  return async (request, context) => {
    const downstream = context.connection as HttpServerConnection;
    const version = request.protocolVersion;
    removeHopByHopHeaders(request).addHeader("Via", `${version.major}.${version.minor} wirekit`).protocolVersion =
      HTTP_1_1;
    try {
      const response = await client.execute(upstream, request, {
        signal: context.signal,
        onInformational: (interim) => downstream.sendResponseHeader(removeHopByHopHeaders(interim)),
      });
      response.protocolVersion = HTTP_1_1;
      return removeHopByHopHeaders(response);
    } catch (error) {
      const isUpstreamFault = [TimeoutError, ConnectError, ConnectionClosedError, ProtocolError].some((type) =>
        error instanceof type
      );
      if (!isUpstreamFault || error === downstream.receiveError || context.signal.aborted) throw error;
      return BasicHttpResponse.of(error instanceof TimeoutError ? 504 : 502);
    }
  };
}

if (import.meta.main) {
  const [upstream = "http://127.0.0.1:8080", port = "8081"] = Deno.args;
  const server = await HttpServer.listen({
    port: Number(port),
    handler: proxyTo(upstream, new HttpClient({ maxPerRoute: 64 })),
  });
  console.log(`Forwarding ${server.origin} to ${upstream}`);
}
