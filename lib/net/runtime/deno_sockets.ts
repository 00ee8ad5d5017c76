import { closeQuietly, type Transport } from "../../connection/transport.ts";
import { ignore } from "../../internal/abort.ts";
import type { Listener, ListenOptions, Sockets } from "./sockets.ts";

/** How `accept` fails when its client has left in the meantime, which says nothing about the next one. */
const CLIENT_LEFT = ["NotConnected", "ConnectionReset", "ConnectionAborted"];

/** Deno's own sockets, which are transports as they stand. */
export const denoSockets: Sockets = {
  async connect({ hostname, port, socketPath }, signal) {
    if (socketPath !== undefined) return await Deno.connect({ transport: "unix", path: socketPath });
    return tuned(await Deno.connect({ hostname, port, signal: neverThrowing(signal) }));
  },

  listen: (options) => Promise.resolve(denoListener(options, Deno.listen)),
};

/** Binds an address, through `bindTcp` unless it is a Unix socket. */
export function denoListener(
  { hostname, port, socketPath, reusePort }: ListenOptions & { hostname: string; port: number },
  bindTcp: (options: Deno.TcpListenOptions) => Deno.Listener,
): Listener {
  // Without the flag, which also brings `listenDatagram`, Deno would exit instead of throwing.
  if (reusePort && !("listenDatagram" in Deno)) {
    throw new TypeError("Cannot use reusePort: run Deno with --unstable-net");
  }
  const listener = socketPath === undefined
    ? bindTcp({ hostname, port, ...reusePort && { reusePort } })
    : Deno.listen({ transport: "unix", path: socketPath });
  let isClosed = false;
  return {
    port: "port" in listener.addr ? listener.addr.port : 0,
    async accept() {
      while (!isClosed) {
        try {
          return tuned(await listener.accept());
        } catch (error) {
          if (!isClosed && !CLIENT_LEFT.includes((error as Error).name)) throw error;
        }
      }
      return null;
    },
    close() {
      if (isClosed) return;
      isClosed = true;
      closeQuietly(listener);
      if (socketPath !== undefined) removeSocketFile(socketPath);
    },
  };
}

/** Deno 2.5 leaves the file behind, so that its path cannot be bound again. */
function removeSocketFile(path: string): void {
  try {
    Deno.removeSync(path);
  } catch {
    // Deno has removed it.
  }
}

/** `Deno.connect` checks its signal once more after connecting, and then drops the socket without closing it. */
function neverThrowing(signal: AbortSignal): AbortSignal {
  signal.throwIfAborted();
  return Object.assign(AbortSignal.any([signal]), { throwIfAborted: ignore });
}

function tuned(conn: Deno.Conn): Transport {
  try {
    (conn as Partial<Deno.TcpConn>).setNoDelay?.(true);
    // Deno takes no delay, so the system says when the first probe is sent.
    (conn as Partial<Deno.TcpConn>).setKeepAlive?.(true);
  } catch {
    // The peer has reset already, which the first read reports.
  }
  return conn;
}
