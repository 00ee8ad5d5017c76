import { closeQuietly, type Transport } from "../connection/transport.ts";
import { ignore, onAbort } from "../internal/abort.ts";
import { SERVER_PROTOCOLS, type Sockets } from "./sockets.ts";

/** Deno's own sockets, which are transports as they stand. */
export const denoSockets: Sockets = {
  async connect({ hostname, port, socketPath, tls }, signal) {
    if (socketPath !== undefined) return await Deno.connect({ transport: "unix", path: socketPath });
    const tcp = await Deno.connect({ hostname, port, signal: neverThrowing(signal) });
    let conn: Deno.Conn = tcp;
    const stopListening = onAbort(signal, () => closeQuietly(conn));
    try {
      tcp.setNoDelay(true);
      if (!tls) return tcp;
      const secure = conn = await Deno.startTls(tcp, {
        hostname: tls.serverName,
        caCerts: tls.ca,
        alpnProtocols: ["http/1.1"],
      });
      signal.throwIfAborted();
      await secure.handshake();
      return secure;
    } catch (error) {
      closeQuietly(conn);
      throw error;
    } finally {
      stopListening();
    }
  },

  listen({ hostname, port, socketPath, tls, reusePort }) {
    // Without the flag, which also brings `listenDatagram`, Deno would exit instead of throwing.
    if (reusePort && !("listenDatagram" in Deno)) {
      throw new TypeError("Cannot use reusePort: run Deno with --unstable-net");
    }
    const address = { hostname, port, ...reusePort && { reusePort } };
    const listener = socketPath !== undefined
      ? Deno.listen({ transport: "unix", path: socketPath })
      : tls
      ? Deno.listenTls({ ...address, cert: tls.cert, key: tls.key, alpnProtocols: SERVER_PROTOCOLS })
      : Deno.listen(address);
    let isClosed = false;
    return Promise.resolve({
      port: "port" in listener.addr ? listener.addr.port : 0,
      accept: () => listener.accept().then(withoutDelay, (error) => isClosed ? null : Promise.reject(error)),
      close() {
        isClosed = true;
        closeQuietly(listener);
      },
    });
  },
};

/** `Deno.connect` checks its signal once more after connecting, and then drops the socket without closing it. */
function neverThrowing(signal: AbortSignal): AbortSignal {
  signal.throwIfAborted();
  return Object.assign(AbortSignal.any([signal]), { throwIfAborted: ignore });
}

function withoutDelay(conn: Deno.Conn): Transport {
  try {
    (conn as Partial<Deno.TcpConn>).setNoDelay?.(true);
  } catch {
    // The peer has reset already, which the first read reports.
  }
  return conn;
}
