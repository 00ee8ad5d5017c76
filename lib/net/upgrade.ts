import type { Buffer } from "node:buffer";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { HttpServerConnection } from "../connection/server_connection.ts";
import type { HttpContext } from "../protocol/context.ts";
import { STATE, TAKEN_OVER } from "../protocol/context_state.ts";

/**
 * A listener of the `"upgrade"` event of `node:http`. It writes the response, and must close the socket in the end.
 *
 * @category Server
 */
export type UpgradeListener = (message: IncomingMessage, socket: Duplex, head: Buffer) => unknown;

/**
 * Leaves a request and its connection to a listener written for `node:http`, such as a WebSocket server of `ws`.
 *
 * The handler must return the result, which is never sent. If it throws, or a middleware answers with another status,
 * that is sent as usual and the listener is not called.
 *
 * @category Server
 * @example
 * ```ts
 * import { delegateUpgrade, HttpServer } from "@wirekit/core/net";
 * import { assertEquals } from "@std/assert";
 * import { WebSocketServer } from "ws";
 *
 * const sockets = new WebSocketServer({ noServer: true });
 * await using server = await HttpServer.listen({
 *   handler: (_, context) =>
 *     delegateUpgrade(context, (message, socket, head) => {
 *       sockets.handleUpgrade(message, socket, head, (peer: WebSocket) => peer.close(1000, "bye"));
 *     }),
 * });
 *
 * const client = new WebSocket(server.origin.replace("http", "ws"));
 * assertEquals(await new Promise((resolve) => client.onclose = ({ reason }) => resolve(reason)), "bye");
 * ```
 */
export function delegateUpgrade(context: HttpContext, listener: UpgradeListener): Response {
  if (!(context?.connection instanceof HttpServerConnection) || !context.request) {
    throw new TypeError(
      "Cannot delegate an upgrade without a server's context: pass the handler's second argument, or c.env in Hono",
    );
  }
  if (typeof listener !== "function") {
    throw new TypeError("Cannot delegate an upgrade without a listener: pass (message, socket, head) => { … }");
  }
  const { request, isSecure } = context;
  context[STATE].takeOver = async (transport) => {
    // Imported only now, so that a server without upgrades does not load `node:http`.
    const { upgradeArguments } = await import("./runtime/node_upgrade.ts");
    const [message, socket, head] = upgradeArguments(request, transport, isSecure);
    try {
      await listener(message, socket, head);
    } catch (error) {
      socket.destroy();
      throw error;
    }
  };
  return new Response(null, { status: TAKEN_OVER });
}
