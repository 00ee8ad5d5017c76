import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import process from "node:process";
import type { Transport } from "../../connection/transport.ts";
import { Backlog } from "./backlog.ts";
import type { Listener, ListenOptions } from "./sockets.ts";

/** Binds the Node server that `createServer` makes, which passes each connection that is ready to `admit`. */
export async function nodeListener(
  { hostname: host, port, socketPath: path, reusePort }: ListenOptions,
  createServer: (admit: (transport: Transport) => void) => Server,
): Promise<Listener> {
  if (reusePort && !hasReusePort()) throw new TypeError("Cannot use reusePort: it needs Node 22.12 or later");
  const backlog = new Backlog();
  const server = createServer((transport) => backlog.admit(transport));
  await once(server.listen(path === undefined ? { host, port, ...reusePort && { reusePort } } : { path }), "listening");
  server.on("error", (error) => backlog.fail(error));
  return {
    port: path === undefined ? (server.address() as AddressInfo).port : 0,
    accept: () => backlog.accept(),
    close() {
      server.close();
      backlog.close();
    },
  };
}

function hasReusePort(): boolean {
  const [major, minor] = process.versions.node.split(".").map(Number);
  return major > 23 || major === 23 && minor >= 1 || major === 22 && minor >= 12;
}
