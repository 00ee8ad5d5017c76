import type { SocketAddress } from "../../connection/transport.ts";

/** Describes one end of a TCP socket; a Unix socket, or one that was reset, has no host name. */
export function tcpAddress(hostname: string | undefined, port: number | undefined): SocketAddress | undefined {
  return hostname ? { transport: "tcp", hostname, port } : undefined;
}
