import { createServer } from "node:http";
import { Readable } from "node:stream";
import { fromFetchHandler } from "@wirekit/core";
import { HttpServer } from "@wirekit/core/net";
import { started } from "./peers.ts";

/** Serves a Fetch handler with `Deno.serve`, `Bun.serve` or `node:http`. */
function ownServer(handler) {
  const described = (port, stop) => ({ port, origin: `http://127.0.0.1:${port}`, [Symbol.asyncDispose]: stop });
  const address = { hostname: "127.0.0.1", port: 0 };
  if (globalThis.Deno) {
    const server = Deno.serve({ ...address, onListen() {} }, (request) => handler(request));
    return described(server.addr.port, () => server.shutdown());
  }
  if (globalThis.Bun) {
    const server = Bun.serve({ ...address, fetch: (request) => handler(request) });
    return described(server.port, () => Promise.resolve(void server.stop(true)));
  }
  return started(createServer((incoming, outgoing) => bridge(handler, incoming, outgoing)));
}

/** Does what the adapters of Fetch frameworks do in Node. */
async function bridge(handler, incoming, outgoing) {
  const { method, headers, url } = incoming;
  const controller = new AbortController();
  outgoing.on("close", () => outgoing.writableFinished || controller.abort());
  const body = method === "GET" ? null : Readable.toWeb(incoming);
  const request = new Request(`http://a${url}`, { method, headers, body, duplex: "half", signal: controller.signal });
  // The signal of a request fires only while the request lives.
  outgoing.request = request;
  const response = await handler(request);
  outgoing.writeHead(response.status, [...response.headers].flat()).flushHeaders();
  const reader = response.body?.getReader();
  outgoing.on("close", () => reader?.cancel());
  for (let read; reader && !(read = await reader.read()).done;) outgoing.write(read.value);
  outgoing.end();
}

/** Two ways to serve a Fetch handler, so that a test can hold ours to what the runtime's own does. */
export const SERVERS = {
  "our server": (handler) => HttpServer.listen({ handler: fromFetchHandler(handler) }),
  "the runtime's own server": ownServer,
};
