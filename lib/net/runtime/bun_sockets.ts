import type { Transport } from "../../connection/transport.ts";
import { Backlog } from "./backlog.ts";
import { type BunSocket, BunTransport, TRANSPORT_HANDLERS } from "./bun_transport.ts";
import { KEEPALIVE_DELAY, type Listener, type ListenOptions, type Sockets } from "./sockets.ts";

declare const Bun: {
  connect(options: object): Promise<BunSocket>;
  listen(options: object): { port?: number; stop(): void };
};

/** Gives Bun's own sockets, which are faster than its `node:net`. */
export function bunSockets(
  transportOf = (socket: BunSocket): BunTransport => new BunTransport(socket),
  events: object = TRANSPORT_HANDLERS,
  keepAliveDelay = KEEPALIVE_DELAY,
): Sockets {
  const handlers = (onOpen?: (transport: Transport) => void) => ({
    ...events,
    open(socket: BunSocket) {
      socket.setKeepAlive(true, keepAliveDelay);
      socket.data = transportOf(socket);
      onOpen?.(socket.data);
    },
  });
  return {
    async connect({ hostname, port, socketPath }) {
      const address = socketPath === undefined ? { hostname, port } : { unix: socketPath };
      return (await Bun.connect({ ...address, allowHalfOpen: true, socket: handlers() }).catch(withCode)).data!;
    },

    listen: (address) => bunListener(address, (admit) => ({ socket: handlers(admit) })),
  };
}

/** Binds with the options that `configure` gives, whose handlers pass each connection that is ready to `admit`. */
export async function bunListener(
  { hostname, port, socketPath, reusePort = false }: ListenOptions,
  configure: (admit: (transport: Transport) => void) => { socket: object; tls?: object },
): Promise<Listener> {
  const address = socketPath === undefined ? { hostname, port, reusePort } : { unix: socketPath };
  const backlog = new Backlog();
  const options = { ...address, allowHalfOpen: true, ...configure((transport) => backlog.admit(transport)) };
  const listener = await Promise.resolve().then(() => Bun.listen(options)).catch(withCode);
  return {
    port: listener.port ?? 0,
    accept: () => backlog.accept(),
    close() {
      listener.stop();
      backlog.close();
    },
  };
}

/** Bun's messages say only that something failed, and keep the reason in `code`. */
function withCode(error: Error & { code?: string }): never {
  if (error.code && !error.message.includes(error.code)) error.message += ` (${error.code})`;
  throw error;
}
