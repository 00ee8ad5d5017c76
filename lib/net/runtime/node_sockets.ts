import { once } from "node:events";
import net from "node:net";
import { ignore } from "../../internal/abort.ts";
import { NodeClientTransport } from "./node_client_transport.ts";
import { nodeListener } from "./node_listener.ts";
import { NodeTransport } from "./node_transport.ts";
import { KEEPALIVE_DELAY, type Sockets } from "./sockets.ts";

/** The sockets of `node:net`. */
export const nodeSockets: Sockets = {
  async connect({ hostname: host, port, socketPath: path }, signal) {
    const socket = net.connect({ ...path === undefined ? { host, port } : { path }, allowHalfOpen: true });
    try {
      await once(socket, "connect", { signal });
      return new NodeClientTransport(tuned(socket));
    } catch (error) {
      socket.on("error", ignore).destroy();
      throw error;
    }
  },

  listen: (options) =>
    nodeListener(
      options,
      (admit) => net.createServer({ allowHalfOpen: true }, (socket) => admit(new NodeTransport(tuned(socket)))),
    ),
};

function tuned(socket: net.Socket): net.Socket {
  return socket.setNoDelay(true).setKeepAlive(true, KEEPALIVE_DELAY);
}
