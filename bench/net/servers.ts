// One server under test, named by the first argument. It prints its port, and runs until its standard input ends.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { BasicHttpResponse, HttpVersion, InputStreamEntity, StringEntity } from "@wirekit/core";
import { HttpClient, HttpServer } from "@wirekit/core/net";
import { proxyTo } from "../../examples/reverse_proxy.ts";

const [name, argument] = Deno.args;
let count = 0;
const greeting = () => `Hello, number ${100_000 + count++ % 900_000}`;

const servers: Record<string, () => number | Promise<number>> = {
  async wirekit() {
    const server = await HttpServer.listen({
      handler() {
        return new BasicHttpResponse(HttpVersion.HTTP_1_1, 200).setEntity(new StringEntity(greeting()));
      },
    });
    return server.port;
  },
  "node:http"() {
    const server = createServer((_, response) =>
      response.setHeader("Content-Type", "text/plain; charset=UTF-8").end(greeting())
    );
    server.keepAliveTimeout = 60_000;
    return new Promise((resolve) =>
      server.listen(0, "127.0.0.1", () => resolve((server.address() as AddressInfo).port))
    );
  },
  "Deno.serve": () =>
    Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response(greeting())).addr.port,
  /** Parses nothing and sends fixed bytes: the most that any server on `Deno.Conn` can reach. */
  floor() {
    const reply = new TextEncoder().encode(
      `HTTP/1.1 200 OK\r\nDate: ${new Date().toUTCString()}\r\nContent-Length: 20\r\n\r\n${greeting()}`,
    );
    const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    async function respond(socket: Deno.TcpConn) {
      socket.setNoDelay(true);
      for (const input = new Uint8Array(4096); await socket.read(input);) await socket.write(reply);
    }
    (async () => {
      for await (const socket of listener) respond(socket).catch(() => {}).finally(() => socket.close());
    })();
    return listener.addr.port;
  },
  async gibibyte() {
    const server = await HttpServer.listen({
      handler() {
        return new BasicHttpResponse(HttpVersion.HTTP_1_1, 200).setEntity(
          new InputStreamEntity(Array(16384).fill(new Uint8Array(65536).fill(7))),
        );
      },
    });
    return server.port;
  },
  proxy: async () => (await HttpServer.listen({ handler: proxyTo(argument, new HttpClient()) })).port,
};

console.log(`${await servers[name]()}`);
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit();
